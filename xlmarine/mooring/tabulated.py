"""A compound line solved once over pulls and heights, for a search that asks of it thousands of times.

What is interpolated is the chord from anchor to fairlead, since a taut line's hardly changes with the height.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import scipy

from xlmarine.errors import OutOfRange
from xlmarine.mooring import elastic
from xlmarine.mooring.compound import LINKS, Compound, Segment, links_for
from xlmarine.quantities import Array

_PULLS, _HEIGHTS, _LINKS, _FINER = 64, 11, 48, 8
_SWING = 6.0
"""m that a fairlead moves up and down within the table, but from a fifth to half of its height."""
_STEEPEST = 0.9
"""A fairlead's height, over its line's length."""


@dataclass(frozen=True, eq=False)
class Table:
    heights: Array
    chords: Array
    """For each height and pull."""
    forces: Array
    """For each of those: the first six results of a solution, and then each segment's tension."""

    def solve(self, spans: Array, heights: Array) -> tuple[elastic.Solution, Array]:
        """The forces, and the greatest tension in each segment."""
        step, count = self.heights[1] - self.heights[0], self.chords.shape[1]
        within = np.clip(heights, self.heights[0], self.heights[-1])
        first = np.clip(((within - self.heights[0]) / step).astype(int) - 1, 0, len(self.heights) - 4)
        rows, powers = first[:, None] + np.arange(4), ((within - self.heights[first]) / step)[:, None] ** np.arange(4)
        weights = powers @ _CUBIC
        rates = powers[:, :3] * [1, 2, 3] @ _CUBIC[1:] / step * (within == heights)[:, None]

        def at(table: Array, columns: Any, shares: Array = weights) -> Array:
            return np.einsum("qk,qk...->q...", shares, table[rows, columns[:, None]])

        chord, low = np.hypot(spans, heights), np.zeros(len(spans), dtype=int)
        for stride in 2 ** np.arange(count.bit_length())[::-1]:
            trial = np.minimum(low + stride, count - 2)
            low = np.where(at(self.chords, trial) <= chord, trial, low)
        start, below = at(self.chords, low), at(self.forces, low)
        width = np.maximum(at(self.chords, low + 1) - start, 1e-12)
        share = np.maximum(chord - start, 0) / width
        by_chord = (at(self.forces, low + 1) - below) / width[:, None] * (chord > start)[:, None]
        found = below + by_chord * (share * width)[:, None]

        def rising(table: Array) -> Array:
            ends = at(table, low, rates).T, at(table, low + 1, rates).T
            return ends[0] + share * (ends[1] - ends[0])

        by_span, tightening = by_chord[:, :2].T * spans / chord, heights / chord - rising(self.chords)
        by_height = by_chord[:, :2].T * tightening + rising(self.forces[..., :2])
        found[:, 2:] = np.maximum(found[:, 2:], 0)
        results = (*found[:, :6].T, by_span[0], by_height[0], by_span[1], by_height[1])
        return elastic.Solution(*results), found[:, 6:]


_CUBIC = np.linalg.inv(np.vander(np.arange(4), increasing=True))
"""From the powers of a position to the weights of four evenly spaced points."""


@lru_cache(maxsize=64)
def table(segments: tuple[Segment, ...], surface: float, height: float) -> Table:
    """About a fairlead's ``height`` at rest."""
    line = Compound(segments, surface, link_count=links_for(segments, surface, _LINKS, LINKS))
    if height > _STEEPEST * line.length:
        raise OutOfRange("a line of several segments must be longer than 1.11 times its fairlead's height", "lines")
    swing = max(min(_SWING, height / 2), height / 5)
    heights = np.linspace(height - swing, min(height + swing, (height + line.length) / 2), _HEIGHTS)
    stiffness = 1 / sum(each.length / line.length / each.stiffness for each in segments)
    logs = np.linspace(np.log(1e-4 * line.links.scale), np.log(0.2 * stiffness + 10 * line.links.scale), _PULLS)
    found = line.pulled(np.tile(np.exp(logs), _HEIGHTS), heights.repeat(_PULLS))
    chords = np.linalg.norm(found.rest.places[:, -1], axis=1)
    solved = np.column_stack([chords, *found.solution[:6], found.tensions]).reshape(_HEIGHTS, _PULLS, -1)
    finer = np.exp(np.linspace(logs[0], logs[-1], _FINER * _PULLS))
    dense = scipy.interpolate.PchipInterpolator(np.exp(logs), solved, axis=1)(finer)
    dense[..., 1] = finer - finer[0] * (finer == finer[0])
    return Table(heights, dense[..., 0], dense[..., 1:])
