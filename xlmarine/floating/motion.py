"""Coupled motion in regular waves. Complex amplitudes go with exp(−iωt), per metre of wave amplitude."""

import numpy as np
from numpy.typing import NDArray

from xlmarine.quantities import Array

Complex = NDArray[np.complex128]


def raos(omega: Array, inertia: Array, damping: Array, stiffness: Array, force: Complex) -> Complex:
    """Six motions for each frequency. Each matrix may be one for all frequencies, or one for each."""
    w = omega[:, None, None]
    return np.asarray(np.linalg.solve(stiffness - w**2 * inertia - 1j * w * damping, force[..., None])[..., 0])


def modes(inertia: Array, stiffness: Array) -> tuple[Array, Array]:
    """The squares of the natural frequencies, in order, and shapes of unit modal mass, as columns."""
    root = np.linalg.inv(np.linalg.cholesky(inertia))
    squares, shapes = np.linalg.eigh(root @ stiffness @ root.T)
    return squares, root.T @ shapes
