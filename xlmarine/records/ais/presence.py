"""The time that ships spend near a route, under way and at anchor."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from xlmarine.quantities import Array, Mask
from xlmarine.records.ais.course import Course, Places
from xlmarine.records.ais.reports import Reports

NEAR = 10_000.0
"""In m. Of the ships that drift from further off, under one in 100,000 reaches the line."""
AT_REST = 0.5
"""In m/s: about a knot."""
_BANDS = np.array([50, 100, 200, 350, 500, 750, 1000, 1500, 2000, 3000, 4000, 6000])
"""Of distance from the route, in m."""
_PIECE = 250.0
"""In m along the route. Time is summed over pieces of this length."""
_LEAST_STAY = 1800
"""In s. A ship that is at rest for less has only slowed."""
_SWING = 1000.0


class Steps(NamedTuple):
    """From each report to the next."""

    lengths: Array
    times: Array
    joined: Mask
    """Whether both are of one ship's track."""


def presence(
    reports: Reports, places: Places, near: Mask, resting: Mask, steps: Steps, route: Course, longest_gap: float
) -> pd.DataFrame:
    """The seconds that each ``ship`` spends in each ``band`` of each piece, whose middle is at ``distance``.

    Each report stands for half of the time on either side. ``moment`` is those seconds times the offset.
    """
    stays = steps.joined & resting[1:] & resting[:-1] & (steps.lengths < _SWING)
    stayed = _halves(steps.times * stays)
    moved = _halves(steps.times * (steps.joined & ~stays & (steps.times <= longest_gap)))
    offsets, distances = route.abreast(places[near])
    table = pd.DataFrame(
        {
            "ship": reports["ship"][near],
            "distance": (np.floor(distances / _PIECE) + 0.5) * _PIECE,
            "band": np.copysign(np.searchsorted(_BANDS, np.abs(offsets)) + 1, offsets).astype(int),
            "under_way": moved[near],
            "at_anchor": stayed[near],
            "moment": (moved + stayed)[near] * offsets,
        }
    )[np.abs(offsets) <= NEAR]
    table = table.groupby(["ship", "distance", "band"], as_index=False).sum()
    brief = table.groupby("ship")["at_anchor"].transform("sum") < _LEAST_STAY
    table["under_way"] += table["at_anchor"] * brief
    table["at_anchor"] *= ~brief
    return table[table["under_way"] + table["at_anchor"] > 0]


def _halves(times: Array) -> Array:
    return (np.append(times, 0) + np.append(0, times)) / 2
