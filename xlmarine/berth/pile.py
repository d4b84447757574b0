"""A steel pipe pile: its section and its stress."""

import math
from dataclasses import dataclass
from typing import Annotated

from xlmarine.errors import OutOfRange
from xlmarine.quantities import Quantity, Record, checked, show


@dataclass(frozen=True, kw_only=True)
class Pile(Record):
    pile_diameter: Annotated[float, Quantity("Outside diameter", "m", at_least=0.1, at_most=12)]
    wall_thickness: Annotated[float, Quantity("As built", "m", above=0, at_most=0.2)]
    corrosion: Annotated[float, Quantity("Lost from the outside", "m", at_least=0, typical=True)] = 0.003
    yield_stress: Annotated[float, Quantity("Of the steel", "kPa", at_least=1e5, at_most=1e6)] = 3.55e8
    modulus: Annotated[float, Quantity("Young's modulus", "kPa", at_least=1e7, at_most=3e8)] = 2e11
    free_length: Annotated[float, Quantity("From the deck down to the seabed", "m", at_least=0, at_most=100)]
    embedment: Annotated[float, Quantity("From the seabed down to the tip", "m", at_least=1, at_most=150)]
    fixity_factor: Annotated[float, Quantity("Depth of fixity times β", at_least=0.5, at_most=3)] = 1.5
    plug_factor: Annotated[
        float, Quantity("Share of the tip that bears; 1 if closed", above=0, at_most=1, typical=True)
    ] = 1.0
    shaft_friction: Annotated[bool, Quantity("Whether it counts in compression")] = False
    uplift_coefficient: Annotated[float, Quantity("Ku, in sand", at_least=0, at_most=4, typical=True)] = 1.0
    friction_ratio: Annotated[float, Quantity("δ over φ, in sand", at_least=0, at_most=1, typical=True)] = 0.7
    safety_factor: Annotated[float, Quantity("On the soil's capacities; usually 2 to 3", at_least=1, at_most=6)] = 2.5

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.corrosion < self.wall_thickness < self.pile_diameter / 2:
            raise OutOfRange(
                f"wall_thickness is {show(self.wall_thickness, 'm')}; it must be more than the corrosion, and"
                " less than the radius",
                "wall_thickness",
            )


@dataclass(frozen=True)
class Section:
    steel_area: Annotated[float, Quantity("Area of steel, after corrosion", "m²")]
    second_moment: Annotated[float, Quantity("Second moment of area: π(OD⁴ − ID⁴)/64", "m⁴")]
    section_modulus: Annotated[float, Quantity("Section modulus: 2I/OD", "m³")]
    yield_moment: Annotated[float, Quantity("Moment at first yield: fy·Z", "kN·m")]


def pile_section(pile: Pile) -> Section:
    """Area, second moment and section modulus of a pipe pile, after its corrosion allowance."""
    outer, inner = pile.pile_diameter - 2 * pile.corrosion, pile.pile_diameter - 2 * pile.wall_thickness
    moment = math.pi * (outer**4 - inner**4) / 64
    return Section(
        math.pi * (outer**2 - inner**2) / 4, moment, 2 * moment / outer, pile.yield_stress * 2 * moment / outer
    )


@checked
def stress_ratio(
    pile: Pile,
    axial: Annotated[float, Quantity("Axial force; compression is positive", "kN")],
    moment: Annotated[float, Quantity("Bending moment", "kN·m")],
    buckling_length: Annotated[float, Quantity("Effective length", "m", at_least=0)] = 0.0,
) -> Annotated[float, Quantity("Combined stress over the allowable")]:
    """The combined stress ratio of a pile, by allowable stresses.

    fa/Fa + fb/(0.66·fy). Fa is 0.6·fy in tension. In compression it follows the allowable-stress column
    curve, and bending is amplified by 0.85/(1 − fa/Fe), if that is over 1.
    """
    section, fy = pile_section(pile), pile.yield_stress
    direct, bending = abs(axial) / section.steel_area, abs(moment) / section.yield_moment / 0.66
    if axial <= 0 or not buckling_length:
        return direct / (0.6 * fy) + bending
    euler = math.pi**2 * pile.modulus * section.second_moment / section.steel_area / buckling_length**2
    slender = math.sqrt(fy / (2 * euler))
    allowed = (1 - slender**2 / 2) * fy / (5 / 3 + 3 * slender / 8 - slender**3 / 8) if slender < 1 else 12 / 23 * euler
    return direct / allowed + bending * max(1, 0.85 / max(1 - direct / (12 / 23 * euler), 0.01))
