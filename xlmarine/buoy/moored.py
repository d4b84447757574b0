"""A buoy on one line to a sinker, by its forces: a small buoy follows the waves, and pulls as hard as it is pushed.

The wind, the current and the greatest wave's own speed act together, at the crest of that wave at high water.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from xlmarine.buoy.inputs import Mooring, Pieces, Sea
from xlmarine.buoy.stack import Stack
from xlmarine.constants import AIR_DENSITY, GRAVITY, WATER_DENSITY
from xlmarine.errors import OutOfRange
from xlmarine.mooring.anchors import horizontal_pull, sinker_mass
from xlmarine.mooring.catalogue import Catalogue, LineType, line_type
from xlmarine.mooring.compound import Compound, Hanging, Segment, links_for
from xlmarine.quantities import needed, show
from xlmarine.waves.linear import wave_number
from xlmarine.waves.statistics import sea_statistics

_LINE_DRAG = 2.0
"""On the diameter of a line's volume."""


@dataclass(frozen=True, eq=False)
class Moored:
    """Each state of the line is solved only when it is asked for, since the checks need one alone."""

    stack: Stack
    mooring: Mooring
    kinds: tuple[LineType, ...]
    segments: tuple[Segment, ...]
    low_depth: float
    high_depth: float
    crest: float
    wave_speed: float
    wind_force: float
    current_force: float
    water_force: float
    line_drag: float

    def _pulled(self, force_on_hull: float, level: float) -> Hanging:
        line = Compound(self.segments, level, link_count=links_for(self.segments, level))
        pull = max(self.wind_force + force_on_hull + self.line_drag, 1e-3 * line.links.scale)
        return line.pulled(np.array([pull]), np.array([level - self.stack.draught[0]]))

    @cached_property
    def hanging(self) -> Hanging:
        """At the crest, at high water."""
        return self._pulled(self.water_force, self.high_depth + self.crest)

    @cached_property
    def swinging(self) -> Hanging:
        """At low water, in still water."""
        return self._pulled(self.water_force, self.low_depth)

    @cached_property
    def steady_pull(self) -> float:
        """Downward, in the wind and the current alone at high water."""
        return max(float(self._pulled(self.current_force, self.high_depth).solution.vertical[0]), 0)

    @property
    def freeboard_lost(self) -> float:
        stack = self.stack
        volumes, levels = np.append(0, (stack.areas * stack.heights)[0].cumsum()), np.append(0, stack.tops[0])
        displaced = stack.volume[0] + self.steady_pull / (WATER_DENSITY * GRAVITY)
        return float(np.interp(displaced, volumes, levels) - stack.draught[0])

    @property
    def sinker(self) -> float:
        """The mass that is needed, with its safety factor."""
        found, mooring = self.hanging.solution, self.mooring
        pull = horizontal_pull(found.anchor_tension, found.uplift)
        return (
            float(sinker_mass(pull, found.uplift, mooring.sinker_density, mooring.sinker_friction)[0])
            * mooring.sinker_factor
        )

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
    return Moored(
        stack,
        mooring,
        kinds,
        segments,
        low_depth=low,
        high_depth=high,
        crest=crest,
        wave_speed=speed,
        wind_force=wind,
        current_force=hull * mooring.current**2,
        water_force=hull * (mooring.current + speed) ** 2,
        line_drag=line_drag,
    )
