"""Ships under way beside the line, which may drift on to it before they let go."""

import numpy as np

from xlmarine.anchor.route.exposure import Exposure
from xlmarine.anchor.route.inputs import Nearby
from xlmarine.anchor.route.stretches import Stretches, filled
from xlmarine.quantities import Array, Floats

DRIFT_DISTANCE = 1000.0
"""The mean, in m, before a ship that has lost power lets go: our estimate."""
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def strike_chance(offset: Floats, drag: Floats, drift_distance: float) -> Floats:
    """That an anchor crosses a straight line, when its ship drifts any way for an exponential distance and then drags.

    With the line at r = offset/cos θ along her way, it is (1/π)∫ exp(−max(r − drag, 0)/s) − exp(−r/s) dθ.

    >>> round(float(strike_chance(100, 300, 1000)), 5)
    0.06975
    """
    near, reach = (each[..., None] for each in np.broadcast_arrays(np.abs(offset), drag))
    kink = np.arccos(np.minimum(near / reach, 1))

    def over(first: Floats, last: Floats) -> Array:
        half = (last - first) / 2
        way = near / np.cos(first + half * (1 + _NODES))
        lets_go_in_reach = np.exp(-np.maximum(way - reach, 0) / drift_distance) - np.exp(-way / drift_distance)
        return (half * lets_go_in_reach) @ _WEIGHTS

    return (over(0, kink) + over(kink, np.pi / 2)) / np.pi


def further_crossings(route: Exposure, nearby: Nearby) -> Array:
    """For each row, the crossings that would strike as often as its ships under way do.

    Ships that cross are among those rows too, so a zone and class take the greater of the two and not their sum.
    """
    pieces, count = Stretches.of(route.zones, route.classes, nearby, "nearby"), len(nearby.offset)
    at = pieces.zone[pieces.stretch], pieces.ship_class
    way = filled(nearby.under_way, 0, count)[pieces.row] * pieces.share * route.incidents.drag_speed
    equivalent = way * strike_chance(nearby.offset[pieces.row], route.drag[at], DRIFT_DISTANCE) / route.drag[at]
    by_zone = np.zeros_like(route.crossings)
    np.add.at(by_zone, at, equivalent)
    beyond = np.maximum(by_zone - route.crossings, 0) / np.maximum(by_zone, np.finfo(float).tiny)
    return np.bincount(pieces.row, equivalent * beyond[at], count).astype(float)
