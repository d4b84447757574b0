"""Small motions of a rigid body: surge, sway, heave, roll, pitch and yaw about one origin, with z upward."""

import numpy as np
from numpy.typing import ArrayLike

from xlmarine.quantities import Array

MOTIONS = ("surge", "sway", "heave", "roll", "pitch", "yaw")

_CROSS = -np.cross(np.eye(3)[:, None], np.eye(3)).reshape(3, 9)


def skew(vectors: ArrayLike) -> Array:
    """For each v, the matrix that takes u to v × u.

    >>> skew([1, 0, 0]) @ [0, 1, 0]
    array([0., 0., 1.])
    """
    given = np.asarray(vectors, dtype=float)
    return (given @ -_CROSS).reshape(*given.shape, 3).swapaxes(-1, -2)


def levers(points: ArrayLike) -> Array:
    """For each point, the 3×6 matrix from the body's motion to the point's. Its transpose takes a force there."""
    turning = skew(points)
    matrices = np.empty((*turning.shape[:-1], 6))
    matrices[..., :3], matrices[..., 3:] = np.eye(3), -turning
    return matrices


def rotation(angles: Array) -> Array:
    """For each roll, pitch and yaw, applied in that order, the matrix from the body's axes to the earth's."""
    turns = skew(np.eye(3))
    about = (
        np.eye(3) + np.sin(angles)[..., None, None] * turns + (1 - np.cos(angles))[..., None, None] * (turns @ turns)
    )
    return about[..., 2, :, :] @ about[..., 1, :, :] @ about[..., 0, :, :]


def gathered(points: ArrayLike, matrices: ArrayLike) -> Array:
    """The 6×6 sum of 3×3 masses, dampers or springs, one at each point."""
    lever = levers(points)
    return (lever.swapaxes(-1, -2) @ np.asarray(matrices) @ lever).sum(axis=-3)


def resultant(points: ArrayLike, forces: ArrayLike) -> Array:
    """The force and moment of forces at points."""
    return (np.asarray(forces)[..., None, :] @ levers(points)).sum(axis=(-3, -2))


def attached_stiffness(points: ArrayLike, forces: ArrayLike, springs: ArrayLike) -> Array:
    """The 6×6 stiffness of lines that pull on points: their springs, and the turning of their forces' arms."""
    stiffness = gathered(points, springs)
    stiffness[..., 3:, 3:] -= (skew(forces) @ skew(points)).sum(axis=-3)
    return stiffness


def without_noise(matrix: Array) -> Array:
    """Terms that cancel by symmetry are shown as 0."""
    return np.where(abs(matrix) > 1e-13 * abs(matrix).max(), matrix, 0.0)
