"""What the floating, moored pontoon lets through and sends back: as a section of endless length, in beam seas."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlmarine.breakwater.analysis import Analysis, Case, Moored
from xlmarine.breakwater.inputs import Storm
from xlmarine.breakwater.pontoon import draught_of
from xlmarine.floating.long_box import section_curves
from xlmarine.floating.motion import Complex
from xlmarine.quantities import Array
from xlmarine.waves.spectra import spectrum
from xlmarine.waves.statistics import frequency_grid

_IN_SECTION = (slice(1, 4), slice(1, 4))
"""Sway, heave and roll."""
_STEP = 0.005
"""Between frequencies: enough for a resonance with 1 % of critical damping."""


@dataclass(frozen=True, eq=False)
class Shelter:
    """The lines are as stiff as the storm's steady load makes them, with all of them whole."""

    system: Moored
    storm: Storm
    stiffness: Array
    side: int
    """Whether the waves travel along +y or −y."""

    @cached_property
    def _matrices(self) -> list[Array]:
        """Inertia, damping and stiffness, for a metre of its length and with the waves along +y."""
        whole = (self.system.floater.inertia, self.system.viscous_damping(self.stiffness), self.stiffness)
        turn = np.array([self.side, 1, self.side])
        return [each[_IN_SECTION] * np.outer(turn, turn) / self.system.pontoon.length for each in whole]

    def _solved(self, omega: Array) -> tuple[Complex, Complex]:
        pontoon, draught = self.system.pontoon, draught_of(self.system.floater)
        return section_curves(pontoon.beam, draught, self.system.site.water_depth)(omega).waves(*self._matrices)

    def coefficients(self, omega: Array) -> Array:
        """Of transmission, and then of reflection."""
        return np.minimum(abs(self._solved(omega)[0].T), 1)

    @cached_property
    def at_peak(self) -> Array:
        return self.coefficients(np.array([2 * math.pi / self.storm.tp]))[:, 0]

    @cached_property
    def _over_sea(self) -> Array:
        """In rms, over the wave's: what passes, and the water's rise against the deck's weather edge."""
        omega, weights = frequency_grid(math.pi / self.storm.tp, 20 * math.pi / self.storm.tp, step=_STEP)
        (passed, reflected), (_, heave, roll) = (each.T for each in self._solved(omega))
        rise = 1 + reflected - heave + roll * self.system.pontoon.beam / 2
        sea = weights * spectrum(omega, 1.0, self.storm.tp, self.system.site.peakedness)
        return np.sqrt(np.average(np.abs([passed, rise]) ** 2, axis=1, weights=sea))

    @property
    def sea_transmission(self) -> float:
        return min(float(self._over_sea[0]), 1)

    @property
    def run_up(self) -> float:
        """The significant amplitude of that rise."""
        return float(self.storm.hs / 2 * self._over_sea[1])

    @property
    def height(self) -> float:
        return self.storm.hs * self.sea_transmission


def shelter(system: Moored, storm: Storm, found: Analysis) -> Shelter:
    """From whichever beam lets more through. If the storm comes from neither, it is turned onto them for this."""
    beams = [
        row
        for row, case in enumerate(found.cases)
        if not case.broken and abs(math.cos(case.heading)) < 1e-3 and case.storm == storm
    ]
    across = [
        Case(storm, heading, 0, level) for heading in (math.pi / 2, 3 * math.pi / 2) for level in system.site.levels
    ]
    found = found.picked(beams) if beams else system.analyse(across)
    sides = (
        Shelter(system, storm, stiffness, round(math.sin(case.heading)))
        for case, stiffness in zip(found.cases, found.stiffness, strict=True)
    )
    return max(sides, key=lambda each: each.sea_transmission)
