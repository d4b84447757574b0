"""Fatigue in tension: rainflow counting and Miner's sum, on curves N = K/R^M with R the range over a strength.

The curves are API RP 2SK's, as open codes cite them; the standard itself was not seen.
"""

import math
from dataclasses import dataclass

import numpy as np

from xlmarine.mooring.catalogue import STUDLESS_MASS, STUDLINK_MASS, LineType, chain_strength
from xlmarine.quantities import Array

_ORQ = 0.0211
"""The grade whose strength the curves for chain refer to."""


@dataclass(frozen=True)
class Curve:
    constant: float
    exponent: float
    strength: float

    def damage(self, tensions: Array) -> float:
        ranges, counts = cycles(tensions)
        return float(counts @ (ranges / self.strength) ** self.exponent / self.constant)


def standard_curve(kind: LineType, mean_tension: float) -> Curve | None:
    """By the words chain, studless and wire in its name. None covers a rope."""
    name = kind.name.casefold()
    if "chain" in name or "studless" in name:
        constant, mass = (316, STUDLESS_MASS) if "studless" in name else (1000, STUDLINK_MASS)
        return Curve(constant, 3, chain_strength(math.sqrt(kind.mass / mass), _ORQ))
    if "wire" in name:
        return Curve(10 ** (3.20 - 2.79 * mean_tension / kind.breaking_load), 4.09, kind.breaking_load)
    return None


def cycles(history: Array) -> tuple[Array, Array]:
    """The ranges, and how many cycles have each, by ASTM E1049.

    >>> cycles(np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2]))
    (array([3., 4., 6., 8., 9.]), array([0.5, 1.5, 0.5, 1. , 0.5]))
    """
    import rainflow

    rises = np.diff(history)
    turns = history[np.concatenate([[True], rises[:-1] * rises[1:] <= 0, [True]])]
    ranges, counts = np.reshape(rainflow.count_cycles(turns.tolist()), (-1, 2)).T
    return ranges, counts
