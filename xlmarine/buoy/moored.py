"""A buoy on one line to a sinker, by its forces: a small buoy follows the waves, and pulls as hard as it is pushed.

The wind, the current and the greatest wave's own speed act together, at the crest of that wave at high water.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xlmarine.buoy.inputs import Mooring, Pieces, Sea
from xlmarine.buoy.stack import Stack
from xlmarine.constants import AIR_DENSITY, GRAVITY, WATER_DENSITY
from xlmarine.errors import OutOfRange
from xlmarine.mooring.anchors import horizontal_pull, sinker_mass
from xlmarine.mooring.catalogue import Catalogue, LineType, line_type
from xlmarine.mooring.compound import Compound, Hanging, links_for
from xlmarine.quantities import needed, show
from xlmarine.waves.linear import wave_number
from xlmarine.waves.statistics import sea_statistics

_LINE_DRAG = 2.0
"""On the diameter of a line's volume."""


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
