"""How low the moored pontoon sinks, and how far it can roll before linear theory ends."""

import math

import numpy as np

from xlmarine.breakwater.analysis import Analysis, Moored
from xlmarine.breakwater.pontoon import Stability
from xlmarine.quantities import Array

_STEEPEST_ROLL = math.radians(25)


def sinkages(system: Moored, found: Analysis, *, heeled: bool = True) -> Array:
    """For each case, how far the steady loads take the lowest corner below its draught."""
    heave, roll, pitch = (found.position * found.held[:, None])[:, 2:5].T
    return np.maximum(abs(pitch) * system.pontoon.length / 2 + heeled * abs(roll) * system.pontoon.beam / 2 - heave, 0)


def keel_depths(system: Moored, hull: Stability, found: Analysis) -> Array:
    """For each case, the greatest depth of any corner below the level of ``water_depth``."""
    return (hull.draught + found.keel_dips - [case.level for case in found.cases]) * found.held


def moored_freeboard(system: Moored, hull: Stability, found: Analysis) -> float:
    return float(max(hull.freeboard - sinkages(system, found, heeled=False).max(), 0))


def linear_roll(system: Moored, hull: Stability, found: Analysis) -> float:
    """The roll at which the keel bares or the deck dips, and linear theory ends."""
    room = min(hull.draught, moored_freeboard(system, hull, found))
    return min(math.atan(2 * room / system.pontoon.beam), _STEEPEST_ROLL)
