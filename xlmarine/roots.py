"""Many bracketed roots at once.

SciPy's ``elementwise.find_root`` does the same job, but its overhead alone is more than the time
allowed for an anchor's trajectory.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from xlmarine.errors import NoSolution

_Array = NDArray[np.float64]


def bracketed_roots(
    residual: Callable[[_Array], _Array], low: ArrayLike, high: ArrayLike, tolerance: _Array | float
) -> _Array:
    """Where ``|residual| <= tolerance``, for each element between ``low`` and ``high``.

    The method is Chandrupatla's (1997): inverse quadratic interpolation where that is safe, and
    bisection elsewhere.

    >>> bracketed_roots(lambda x: x**2 - [4, 9], [0, 0], [5, 5], 1e-12).round(9)
    array([2., 3.])
    """
    a, b = np.asarray(low, dtype=float), np.asarray(high, dtype=float)
    fa, fb = residual(a), residual(b)
    best = np.where(abs(fa) < abs(fb), a, b)
    done = np.minimum(abs(fa), abs(fb)) <= tolerance
    if np.any(~done & ~(fa * fb < 0)):
        raise NoSolution("the equations have no solution within their physical limits")
    step: _Array | float = 0.5
    with np.errstate(divide="ignore", invalid="ignore"):
        for _ in range(200):
            if done.all():
                return best
            x = np.where(done, best, a + step * (b - a))
            fx = residual(x)
            same = (fx < 0) == (fa < 0)
            c, fc = np.where(same, a, b), np.where(same, fa, fb)
            b, fb = np.where(same, b, a), np.where(same, fb, fa)
            best, a, fa = x, x, fx
            done |= abs(fx) <= tolerance
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            quadratic = fa / (fb - fc) * (fc / (fb - fa) - (c - a) / (b - a) * fb / (fc - fa))
            step = np.where((phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi), quadratic, 0.5)
    raise NoSolution("the equations did not converge")
