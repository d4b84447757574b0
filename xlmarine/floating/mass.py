"""Mass properties, with parallel axes."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlmarine.quantities import Array
from xlmarine.rigid_body import gathered, skew


@dataclass(frozen=True, eq=False)
class Body:
    mass: float
    centre: Array
    inertia: Array
    """3×3, about its own centre."""

    @classmethod
    def at(cls, mass: float, centre: ArrayLike, squared_gyradii: ArrayLike = (0, 0, 0)) -> "Body":
        return cls(mass, np.array(centre, dtype=float), mass * np.diag(np.array(squared_gyradii, dtype=float)))

    @classmethod
    def upright(cls, mass: float, elevation: float, spread: float, height: float = 0.0) -> "Body":
        """A body on the z axis. ``spread`` is the mean square of its distance from that axis."""
        across = spread / 2 + height**2 / 12
        return cls.at(mass, (0, 0, elevation), (across, across, spread))

    @classmethod
    def of(cls, parts: Iterable["Body"]) -> "Body":
        bodies = list(parts)
        masses, centres = np.array([body.mass for body in bodies]), np.array([body.centre for body in bodies])
        centre = masses @ centres / masses.sum()
        arms = skew(centres - centre)
        inertia = np.sum([body.inertia for body in bodies], axis=0) - np.tensordot(masses, arms @ arms, 1)
        return cls(float(masses.sum()), centre, inertia)

    @property
    def gyradii(self) -> Array:
        return np.sqrt(np.diag(self.inertia) / self.mass)

    def matrix(self, origin: ArrayLike = (0, 0, 0)) -> Array:
        """The 6×6 mass matrix."""
        matrix = gathered([self.centre - np.asarray(origin)], [self.mass * np.eye(3)])
        matrix[3:, 3:] += self.inertia
        return matrix
