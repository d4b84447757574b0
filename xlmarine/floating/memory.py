"""A solved hull in the time domain: its retardation, and its added mass at infinite frequency."""

import math

import numpy as np

from xlmarine.floating.hydrodynamics import Hydrodynamics
from xlmarine.quantities import Array

_SPAN = 66.0
"""How long the water remembers, in radians of the table's highest frequency: 30 s for a beam of 10 m."""
_TRUSTED = (0.18, 0.68)
"""The shares of that frequency between which Ogilvie's relation is applied."""
_TAIL, _POINTS = 12, 2400


def retardation(table: Hydrodynamics, step: float) -> tuple[Array, Array]:
    """K(t) = (2/π)∫b cos ωt dω at each half step, tapered over its second half; and A∞ = a + (1/ω)∫K sin ωt dt.

    The damping goes linearly to nothing below the table and as ω⁻³ above it: cut off there, it would turn negative.
    A long hull's coefficients ripple faster than the table samples them, so no K gives both a and b. K is moved
    halfway to that of a, which is the least-squares fit to the two, and its damping at rest is kept.
    """
    low, high = table.frequencies[[0, -1]]
    width = min(_TAIL * high, math.pi / step) / _POINTS
    omega = (np.arange(_POINTS) + 0.5) * width
    damping = (
        table.radiation(np.clip(omega, low, high))[1]
        * (np.minimum(omega / low, 1) * np.minimum(high / omega, 1) ** 3)[:, None, None]
    )
    times = (np.arange(math.ceil(_SPAN / high / step)) + 0.5) * step
    taper = np.cos(math.pi * np.maximum(times / times[-1] - 0.5, 0)) ** 2
    kernel = np.tensordot(2 / math.pi * width * taper[:, None] * np.cos(np.outer(times, omega)), damping, 1)
    first, last = (max(share * high, low) for share in _TRUSTED)
    trusted, spacing = np.linspace(first, last, 200, retstep=True)
    sines = np.sin(np.outer(trusted, times))
    estimates = table.radiation(trusted)[0] + np.tensordot(step * sines / trusted[:, None], kernel, 1)
    infinite = np.median(estimates, axis=0)
    halfway = np.tensordot(spacing / math.pi * taper[:, None] * trusted * sines.T, infinite - estimates, 1)
    return kernel + halfway - np.multiply.outer(taper / taper.sum(), halfway.sum(axis=0)), infinite
