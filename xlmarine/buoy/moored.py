"""A buoy on one line to a sinker, by its forces: a small buoy follows the waves, and pulls as hard as it is pushed.

The wind, the current and the greatest wave's own speed act together, at the crest of that wave at high water.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated

import numpy as np

from xlmarine.buoy.inputs import Sea
from xlmarine.buoy.stack import Stack
from xlmarine.checks import Check
from xlmarine.constants import AIR_DENSITY, GRAVITY, WATER_DENSITY
from xlmarine.errors import OutOfRange
from xlmarine.mooring.anchors import CONCRETE, SLIDING, SinkerDensity, SinkerFriction, horizontal_pull, sinker_mass
from xlmarine.mooring.catalogue import Catalogue, LineType, line_type
from xlmarine.mooring.compound import JOINT_LOAD, Compound, Hanging, links_for
from xlmarine.mooring.line import GREATEST_STRAIN, LENGTH
from xlmarine.quantities import Current, Quantity, Record, Wind, needed, show
from xlmarine.waves.linear import BREAKING_SEA, wave_number
from xlmarine.waves.statistics import sea_statistics

_LINE_DRAG = 2.0
"""On the diameter of a line's volume."""
_SHALLOW = 0.25
"""A depth over the peak wavelength, below which the deep-water motions are rough."""


def _typical(description: str, at_least: float, at_most: float) -> Quantity:
    return Quantity(description, at_least=at_least, at_most=at_most, typical=True)


@dataclass(frozen=True, kw_only=True)
class Mooring(Record):
    water_depth: Annotated[
        float | None, Quantity("Still-water depth", "m", above=0, at_most=11_000, blank="not moored")
    ] = None
    high_water: Annotated[float, Quantity("Above the level of water_depth", "m", at_least=0, at_most=20)] = 0.0
    low_water: Annotated[float, Quantity("Below that level", "m", at_least=0, at_most=20)] = 0.0
    wind: Wind = 0.0
    current: Current = 0.0
    windage_area: Annotated[float, Quantity("Of a mast and all else on deck", "m²", at_least=0, at_most=1000)] = 0.0
    drag_coefficient: Annotated[float, _typical("Of the hull, in wind and water", 0.1, 3)] = 1.0
    line_factor: Annotated[float, _typical("Safety factor needed on the line", 1, 20)] = 5.0
    sinker_mass: Annotated[float | None, Quantity("In air", "kg", above=0, at_most=1e7, blank="no check")] = None
    sinker_density: SinkerDensity = CONCRETE
    sinker_friction: SinkerFriction = SLIDING
    sinker_factor: Annotated[float, _typical("Safety factor on the sinker", 1, 10)] = 1.5


@dataclass(frozen=True, kw_only=True)
class Piece(Record):
    """A segment of the line, which is listed from the sinker up."""

    line_type: Annotated[str, Quantity("A name in the catalogue")]
    length: Annotated[float, LENGTH]
    joint_load: Annotated[float, JOINT_LOAD] = 0.0


Pieces = Annotated[tuple[Piece, ...] | None, Quantity("The line, from the sinker up", blank="none")]


@dataclass(frozen=True, eq=False)
class Moored:
    crest: float
    wave_speed: float
    wind_force: float
    water_force: float
    line_drag: float
    hanging: Hanging
    """At the crest, at high water."""
    swinging: Hanging
    """At low water, in still water."""
    steady_pull: float
    """Downward, in the wind and the current alone at high water."""
    freeboard_lost: float
    kinds: tuple[LineType, ...]
    sinker: float

    @property
    def watch_circle(self) -> float:
        return float(self.swinging.rest.places[0, -1, 0])

    @property
    def downward_pull(self) -> float:
        return float(self.hanging.solution.vertical[0])

    @property
    def weakest(self) -> tuple[float, LineType]:
        """The tension in the segment with the least margin, and its type."""
        return max(
            zip(self.hanging.tensions[0].tolist(), self.kinds, strict=True),
            key=lambda each: each[0] / each[1].breaking_load,
        )


@lru_cache(maxsize=16)
def moored(stack: Stack, mooring: Mooring, pieces: Pieces, catalogue: Catalogue, sea: Sea | None) -> Moored:
    """The water drags on the whole hull, which the line may pull under; the wind on all that floats dry."""
    depth, pieces = (
        needed(mooring.water_depth, "water_depth", "for a mooring"),
        needed(pieces, "line", "with a water_depth"),
    )
    kinds, draught = tuple(line_type(each.line_type, catalogue, "line") for each in pieces), float(stack.draught[0])
    segments = tuple(kind.segment(each.length, each.joint_load) for kind, each in zip(kinds, pieces, strict=True))
    low, high = depth - mooring.low_water, depth + mooring.high_water
    if low <= draught:
        raise OutOfRange(
            f"water_depth leaves {show(low, 'm')} at low water, and the buoy draws {show(draught, 'm')}: it is aground",
            "water_depth",
        )
    hs, tp = sea.waves if sea else (0, 1)
    crest = sea_statistics(hs, tp, sea.peakedness, sea.duration).maximum_amplitude if sea and hs else 0.0
    speed = crest * math.tau / tp / math.tanh(wave_number(math.tau / tp, low) * low)

    wet, whole = (float(2 * (stack.radii * each).sum()) for each in (stack.wetted, stack.heights))
    wind = AIR_DENSITY / 2 * mooring.drag_coefficient * (whole - wet + mooring.windage_area) * mooring.wind**2
    hull = WATER_DENSITY / 2 * mooring.drag_coefficient * whole
    widths = [math.sqrt(4 / math.pi * (each.dry_weight - each.weight) / (WATER_DENSITY * GRAVITY)) for each in segments]
    balls = sum(
        math.pi / 4 * (6 / math.pi * max(-each.joint_load, 0) / (WATER_DENSITY * GRAVITY)) ** (2 / 3)
        for each in segments
    )
    line_drag = WATER_DENSITY / 2 * (_LINE_DRAG * max(widths) * high + balls) * mooring.current**2

    def hanging(pull: float, level: float) -> Hanging:
        line = Compound(segments, level, link_count=links_for(segments, level))
        return line.pulled(np.array([max(pull, 1e-3 * line.links.scale)]), np.array([level - draught]))

    water = hull * (mooring.current + speed) ** 2
    storm, steady = (
        hanging(wind + water + line_drag, high + crest),
        hanging(wind + hull * mooring.current**2 + line_drag, high),
    )
    pull, found = max(float(steady.solution.vertical[0]), 0), storm.solution
    volumes = np.append(0, (stack.areas * stack.heights)[0].cumsum())
    sunk = float(np.interp(stack.volume[0] + pull / (WATER_DENSITY * GRAVITY), volumes, np.append(0, stack.tops[0])))
    sinker = sinker_mass(
        horizontal_pull(found.anchor_tension, found.uplift),
        found.uplift,
        mooring.sinker_density,
        mooring.sinker_friction,
    )
    return Moored(
        crest,
        speed,
        wind,
        water,
        line_drag,
        storm,
        hanging(wind + water + line_drag, low),
        pull,
        sunk - draught,
        kinds,
        float(sinker[0]) * mooring.sinker_factor,
    )


def checks(stack: Stack, mooring: Mooring, found: Moored) -> list[Check]:
    (tension, kind), case = found.weakest, "the highest crest, at high water"
    rows = [
        Check.of(
            "line tension",
            tension,
            kind.breaking_load / mooring.line_factor,
            "kN",
            case,
            f"The breaking load of {kind.name}, over its factor",
        ),
        Check.of(
            "pulled under", found.downward_pull, stack.reserve[0] * GRAVITY, "kN", case, "The reserve of buoyancy"
        ),
    ]
    if mooring.sinker_mass is not None:
        rows.append(
            Check.of("sinker", found.sinker, mooring.sinker_mass, "kg", case, "Its mass; the demand has its factor")
        )
    return rows


def remarks(stack: Stack, mooring: Mooring, found: Moored, sea: Sea | None) -> tuple[list[str], list[str]]:
    """Doubts, and then cautions."""
    low, (hs, tp) = (mooring.water_depth or 0) - mooring.low_water, sea.waves if sea else (0, 1)
    strain = max(tension / kind.stiffness for tension, kind in zip(found.hanging.tensions[0], found.kinds, strict=True))
    arm = stack.draught[0] / 2 * found.hanging.solution.horizontal[0] / (stack.mass[0] * GRAVITY)
    doubts = {
        "Waves of this height break at low water, and breaking loads are not covered. Check hs against water_depth.": hs
        > BREAKING_SEA * low,
        "In a trough at low water the buoy may strike the seabed. Moor it in deeper water.": found.crest
        + stack.draught[0]
        + found.freeboard_lost
        > low,
        "The line's last joint_load is a float on the buoy itself, which its stability leaves out. Put it on an earlier"
        " row, or make it part of the hull.": found.hanging.line.segments[-1].joint_load < 0,
        f"The line stretches over {GREATEST_STRAIN:.0%}. Lengthen it.": strain > GREATEST_STRAIN,
        f"The drag heels it with a lever of {show(arm, 'm')}, against a greatest GZ of"
        f" {show(stack.stability['gz_max'][0], 'm')},"
        " and its stability on its line is not covered. Lower its centre of gravity.": arm
        > stack.stability["gz_max"][0] + found.downward_pull / (stack.mass[0] * GRAVITY) * stack.kg[0] / 2,
    }
    cautions = {
        "The sinker is not checked: give sinker_mass.": mooring.sinker_mass is None,
        "The motions are those in deep water, and this is not deep for these waves.": hs > 0
        and wave_number(math.tau / tp, low) * low < math.tau * _SHALLOW,
    }
    return [words for words, holds in doubts.items() if holds], [words for words, holds in cautions.items() if holds]
