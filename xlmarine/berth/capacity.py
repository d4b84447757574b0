"""What layered soil gives a pile: fixity, and capacity in compression, uplift and sideways."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Literal

import numpy as np
import scipy

from xlmarine.berth.pile import Pile, pile_section
from xlmarine.constants import STEEL_DENSITY, SUBMERGED_STEEL
from xlmarine.errors import OutOfRange
from xlmarine.quantities import Quantity, Record, Warnings, needed, show

_BEARING = np.radians([20, 25, 30, 35, 40, 45]), np.log([12.4, 26, 56.7, 143, 346, 930])
_CRITICAL_DIAMETERS = 14.3
_SUBGRADE = 1.471e6


@dataclass(frozen=True, kw_only=True)
class Layer(Record):
    top: Annotated[float, Quantity("Below the seabed", "m", at_least=0)]
    bottom: Annotated[float, Quantity("Below the seabed", "m", above=0)]
    soil_type: Annotated[Literal["sand", "clay"], Quantity("Kind of soil")]
    unit_weight: Annotated[float, Quantity("Submerged", "kN/m³", above=0, at_most=15)]
    spt: Annotated[float, Quantity("SPT count N", at_least=0.5, at_most=100)]
    friction_angle: Annotated[float | None, Quantity("Sand: friction angle", "deg", at_least=20, at_most=45)] = None
    strength: Annotated[float | None, Quantity("Clay: undrained strength", "kPa", above=0, at_most=1000)] = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.bottom <= self.top:
            raise OutOfRange(
                f"bottom is {show(self.bottom, 'm')}; it must be below the top, {show(self.top, 'm')}", "bottom"
            )
        _ = self.phi if self.soil_type == "sand" else self.cu

    @property
    def phi(self) -> float:
        return needed(self.friction_angle, "friction_angle", "for sand")

    @property
    def cu(self) -> float:
        return needed(self.strength, "strength", "for clay")

    def above(self, depth: float) -> float:
        """How much of the layer lies above a depth."""
        return min(max(depth, self.top), self.bottom) - self.top


@dataclass(frozen=True)
class PileCapacity:
    beta: Annotated[float, Quantity("β = (kh·D/4EI)^¼, with kh = 1,471·N kN/m³ over the top 1/β", "1/m")]
    fixity_depth: Annotated[float, Quantity("Below the seabed", "m")]
    end_bearing: Annotated[float, Quantity("Ultimate, at the tip", "kN")]
    shaft_resistance: Annotated[float, Quantity("Ultimate, along the shaft", "kN")]
    pile_weight: Annotated[float, Quantity("Submerged, after corrosion", "kN")]
    compression_capacity: Annotated[float, Quantity("Ultimate, less the pile's weight", "kN")]
    uplift_capacity: Annotated[float, Quantity("Ultimate, with the pile's weight", "kN")]
    lateral_capacity: Annotated[float, Quantity("Ultimate, at a free head", "kN")]
    lateral_failure: Annotated[str, Quantity("long: the steel yields; short: the soil does")]
    relative_length: Annotated[float, Quantity("L/T in sand, long above 4; or βL in clay, long above 2.25")]
    warnings: Warnings


@lru_cache(maxsize=16)
def pile_capacity(pile: Pile, layers: tuple[Layer, ...]) -> PileCapacity:
    """Depth of fixity, and ultimate capacities in compression, uplift and sideways, in layered soil.

    End bearing is Meyerhof's, the shaft is Das and Seeley's, and the lateral capacity is Broms' for a free
    head, in the weakest layer above the depth of fixity.
    """
    layers = _in_order(layers, pile.embedment)
    section, diameter, length = pile_section(pile), pile.pile_diameter, pile.embedment
    rigidity = pile.modulus * section.second_moment

    def beta_over(depth: float) -> float:
        count = np.average([layer.spt for layer in layers], weights=[layer.above(depth) for layer in layers])
        return float((_SUBGRADE * count * diameter / (4 * rigidity)) ** 0.25)

    beta = 1 / scipy.optimize.brentq(lambda depth: depth * beta_over(depth) - 1, 1e-6, 1e4)
    fixity = pile.fixity_factor / beta

    # A tip on a boundary bears on the weaker layer.
    tips = [layer for layer in layers if layer.top <= length <= layer.bottom]
    bearing = (
        pile.plug_factor * math.pi / 4 * diameter**2 * min(_bearing(tip, _overburden(layers, length)) for tip in tips)
    )
    shaft = math.pi * diameter * sum(_shaft(pile, layer, layers) for layer in layers)
    weight = section.steel_area * STEEL_DENSITY * SUBMERGED_STEEL * (pile.free_length + length)
    lateral, failure, layer = min(
        ((*_broms(pile, each), each) for each in layers if each.top < fixity), key=lambda found: found[0]
    )
    if layer.soil_type == "sand":
        growth = 1.2e6 if layer.phi < math.radians(30) else 4e6 if layer.phi <= math.radians(36) else 10.5e6
        relative = length / (rigidity / growth) ** 0.2
    else:
        relative = beta * length
    warnings = ["The pile is short for a fixed base: its embedment is under 3/β."] * (beta * length < 3)
    if any(length < each.top < length + 3 * diameter and each.spt < tips[0].spt for each in layers):
        warnings.append("A weaker layer lies within three diameters of the tip, and the end bearing ignores it.")
    compression = bearing + shaft * pile.shaft_friction - weight
    return PileCapacity(
        beta, fixity, bearing, shaft, weight, compression, shaft + weight, lateral, failure, relative, tuple(warnings)
    )


def _in_order(layers: tuple[Layer, ...], tip: float) -> tuple[Layer, ...]:
    ordered, reached = tuple(sorted(layers, key=lambda layer: layer.top)), 0.0
    for layer in ordered:
        if abs(layer.top - reached) > 1e-6:
            fault = "overlap" if layer.top < reached else "leave a gap"
            start, end = (show(depth, "m") for depth in sorted((layer.top, reached)))
            raise OutOfRange(f"the soil layers {fault} from {start} to {end}", "layers")
        reached = layer.bottom
    if reached < tip:
        raise OutOfRange(
            f"the soil layers stop at {show(reached, 'm')}, above the pile's tip at {show(tip, 'm')}", "layers"
        )
    return ordered


def _overburden(layers: tuple[Layer, ...], depth: float) -> float:
    return sum(layer.unit_weight * layer.above(depth) for layer in layers)


def _bearing(layer: Layer, overburden: float) -> float:
    if layer.soil_type == "clay":
        return 9 * layer.cu
    return math.exp(np.interp(layer.phi, *_BEARING)) * min(overburden, 50e3 * math.tan(layer.phi))


def _shaft(pile: Pile, layer: Layer, layers: tuple[Layer, ...]) -> float:
    """Per metre of the perimeter."""
    thickness = layer.above(pile.embedment)
    if layer.soil_type == "clay":
        return thickness * layer.cu * (0.715 - 0.0191e-3 * layer.cu if layer.cu <= 27e3 else 0.2)
    critical, bottom = _CRITICAL_DIAMETERS * pile.pile_diameter, layer.top + thickness
    depths = [layer.top, min(max(critical, layer.top), bottom), bottom]
    stress = np.trapezoid([_overburden(layers, min(depth, critical)) for depth in depths], depths)
    return float(pile.uplift_coefficient * math.tan(pile.friction_ratio * layer.phi) * stress)


def _broms(pile: Pile, layer: Layer) -> tuple[float, str]:
    """The lesser of the loads that yield the steel and that turn the pile in the soil."""
    moment, d, e, length = pile_section(pile).yield_moment, pile.pile_diameter, pile.free_length, pile.embedment
    if layer.soil_type == "sand":
        passive = layer.unit_weight * d * math.tan(math.pi / 4 + layer.phi / 2) ** 2
        long = scipy.optimize.brentq(lambda load: load * (e + 0.54 * math.sqrt(load / passive)) - moment, 0, 1e12)
        short = passive * length**3 / (2 * (e + length))
    else:
        resistance, arm, below = 9 * layer.cu * d, e + 1.5 * d, max(length - 1.5 * d, 1e-9)
        long = resistance * (math.sqrt(arm**2 + 2 * moment / resistance) - arm)
        short = resistance * (math.hypot(2 * arm + below, below) - 2 * arm - below)
    return (long, "long") if long <= short else (short, "short")
