"""The anchor and its chain, with estimates for whatever the engineer does not know."""

import math
from dataclasses import dataclass
from typing import Annotated

from xlmarine.anchor.inputs import Anchor, Chain, FlukeAngle
from xlmarine.constants import STEEL_DENSITY, SUBMERGED_STEEL
from xlmarine.mooring import LineProperties, chain_properties, wire_properties
from xlmarine.quantities import Quantity, checked


@dataclass(frozen=True)
class AnchorProperties:
    weight: Annotated[float, Quantity("Submerged weight", "kN")]
    fluke_length: Annotated[float, Quantity("Length of the flukes", "m")]
    anchor_width: Annotated[float, Quantity("Width across the crown", "m")]
    shackle_distance: Annotated[float, Quantity("From the centre to the shackle", "m")]
    bearing_area: Annotated[float, Quantity("Bearing area", "m²")]
    shear_area: Annotated[float, Quantity("Shear area in the flukes' plane", "m²")]
    side_area: Annotated[float, Quantity("Shear area at the sides", "m²")]


def anchor_properties(anchor: Anchor) -> AnchorProperties:
    """The anchor's weight, dimensions and areas: those given, and estimates from its mass for the rest.

    Hall anchor proportions (GB/T 546), with m in kg: fluke length Lf = 0.0884·m^⅓, width
    Wc = 0.126·m^⅓, shank 0.1634·m^⅓. Rough estimates, with V the steel's volume: bearing area V/Lf,
    shear area Lf·Wc, side area 2V/Wc, shackle distance 0.8 of the shank.
    """
    size, volume = math.cbrt(anchor.anchor_mass), anchor.anchor_mass / STEEL_DENSITY
    length = anchor.fluke_length or 0.0884 * size
    width = anchor.anchor_width or 0.126 * size
    return AnchorProperties(
        weight=anchor.anchor_mass * SUBMERGED_STEEL,
        fluke_length=length,
        anchor_width=width,
        shackle_distance=anchor.shackle_distance or 0.8 * 0.1634 * size,
        bearing_area=anchor.bearing_area or volume / length,
        shear_area=anchor.shear_area or length * width,
        side_area=anchor.side_area or 2 * volume / width,
    )


@checked
def drag_angle(
    mass_ratio: Annotated[float, Quantity("Mass of the shank over that of the fluke", at_least=0, at_most=10)],
    length_ratio: Annotated[
        float,
        Quantity("From the fluke's centre to the shank's root, over the shank's length", at_least=0, at_most=1),
    ],
    shank_angle: Annotated[float, Quantity("Angle between shank and fluke", "deg", above=0, below=90)],
) -> FlukeAngle:
    """The drag angle from the anchor's geometry, for use as its fluke_angle.

    tan θa = (2 + r) sin θs / ((2 + r) cos θs − 2·L1/Ls).
    """
    arm = 2 + mass_ratio
    return math.atan2(arm * math.sin(shank_angle), arm * math.cos(shank_angle) - 2 * length_ratio)


def line_properties(chain: Chain) -> LineProperties:
    """Mass, submerged weight, breaking load and stiffness of the anchor's chain or wire."""
    if chain.chain_type == "wire":
        return wire_properties(chain.chain_diameter)
    return chain_properties(chain.chain_diameter, chain.chain_grade)


def bearing_width(chain: Chain) -> float:
    """The width over which the line bears on the soil."""
    return chain.chain_diameter * (1.0 if chain.chain_type == "wire" else 2.5)
