"""Drag on a moored hull: typical coefficients in shallow water, and a current's drag among waves."""

import math

import numpy as np
import scipy
from numpy.typing import ArrayLike

from xlmarine.quantities import Array


def current_coefficients(draught: float, depth: float) -> tuple[float, float]:
    """Along the hull, on breadth × draught; and across it, on length × draught.

    Across: 2, 3, 5 and 6 at depths of 2, 1.5, 1.1 and 1 draughts, and 1.5 in deep water, the top of the usual
    1.0 to 1.5. Along: 0.2 in deep water, rising to 0.6 at 1.5 draughts. Deep is 5 draughts or more.
    """
    share = draught / depth
    along = np.interp(share, [1 / 5, 1 / 1.5], [0.2, 0.6])
    return float(along), float(np.interp(share, [1 / 5, 1 / 2, 1 / 1.5, 1 / 1.1, 1], [1.5, 2, 3, 5, 6]))


def in_waves(current: ArrayLike, deviation: ArrayLike) -> tuple[Array, Array]:
    """The mean of u·|u|, and its mean slope, for a speed u that is normally distributed about ``current``.

    >>> [round(float(each), 4) for each in (*in_waves(2, 0), *in_waves(0, 1))]
    [4.0, 4.0, 0.0, 1.5958]
    """
    ratio = np.divide(current, np.maximum(deviation, 1e-30))
    onward, turning = scipy.special.erf(ratio / math.sqrt(2)), math.sqrt(2 / math.pi) * np.exp(-(ratio**2) / 2)
    size = np.multiply(current, onward) + np.multiply(deviation, turning)
    return np.multiply(current, size) + np.square(deviation) * onward, 2 * size
