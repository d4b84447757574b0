"""The constituents that a short record cannot tell from their neighbours, and how each follows from its neighbour.

Left out, each would be added to its neighbour or taken from it, by the season: P1 moves K1 by up to a third.
"""

import math
from collections.abc import Mapping
from typing import Any

_NEIGHBOURS = {
    "P1": ("K1",),
    "K2": ("S2",),
    "T2": ("S2",),
    "N2": ("M2",),
    "NU2": ("N2", "M2"),
    "2N2": ("N2", "M2"),
    "Q1": ("O1",),
    "RHO1": ("Q1", "O1"),
}
"""The first of these that is fitted serves."""
_EQUILIBRIUM = {"M2": 1.0, "S2": 0.4652, "N2": 0.1915, "K2": 0.1266, "NU2": 0.0364, "T2": 0.0272, "2N2": 0.0253}
_EQUILIBRIUM |= {"K1": 0.5838, "O1": 0.4151, "P1": 0.1932, "Q1": 0.0795, "RHO1": 0.0151}
"""Amplitudes in the equilibrium tide, over M2's."""
_GREATEST_AGE = math.radians(90)
"""A greater difference of lag across a band is no guide to the lag within it."""


def wanted(lags: Mapping[str, float], utide: Any) -> Any:
    """UTide's ``infer``, or None. ``lags`` are those of the fitted constituents.

    Within a band, lag is taken to vary evenly with frequency, as it does from M2 to S2 or from O1 to K1.
    """

    def frequency(name: str) -> float:
        return float(utide.ut_constants.const.freq[utide.constit_index_dict[name]])

    def slope(name: str) -> float:
        low, high = ("O1", "K1") if name.endswith("1") else ("M2", "S2")
        age = math.remainder(lags[high] - lags[low], math.tau) if {low, high} <= lags.keys() else 0.0
        return age / (frequency(high) - frequency(low)) if abs(age) < _GREATEST_AGE else 0.0

    fitted = {name: [each for each in neighbours if each in lags] for name, neighbours in _NEIGHBOURS.items()}
    pairs = [(name, neighbours[0]) for name, neighbours in fitted.items() if neighbours and name not in lags]
    if not pairs:
        return None
    return utide.utilities.Bunch(
        inferred_names=[name for name, _ in pairs],
        reference_names=[other for _, other in pairs],
        amp_ratios=[_EQUILIBRIUM[name] / _EQUILIBRIUM[other] for name, other in pairs],
        phase_offsets=[math.degrees(slope(name) * (frequency(other) - frequency(name))) for name, other in pairs],
    )
