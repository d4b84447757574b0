"""The restoring forces on an upright body."""

from dataclasses import dataclass

import numpy as np

from xlmarine.constants import GRAVITY, WATER_DENSITY
from xlmarine.quantities import Array


@dataclass(frozen=True)
class Immersion:
    """What is under water, of a hull that is symmetric about the z axis. Elevations are above still water."""

    volume: float
    buoyancy_centre: float
    waterplane: float
    roll_moment: float
    pitch_moment: float
    """With the field before, the waterplane's second moments of area."""

    @property
    def buoyancy(self) -> float:
        return WATER_DENSITY * GRAVITY * self.volume

    def metacentric_height(self, gravity_centre: float) -> float:
        return self.buoyancy_centre + self.roll_moment / self.volume - gravity_centre

    def stiffness(self, mass: float, gravity_centre: float) -> Array:
        """6×6, about the still-water origin: ρg·Awp in heave, and ρg(V·zB + I) − mg·zG in roll and pitch."""
        couple = self.volume * self.buoyancy_centre - mass / WATER_DENSITY * gravity_centre
        diagonal = [0, 0, self.waterplane, couple + self.roll_moment, couple + self.pitch_moment, 0]
        return WATER_DENSITY * GRAVITY * np.diag(diagonal)
