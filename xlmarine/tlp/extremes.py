"""The greatest of each response in one state of the turbine, over the directions of the waves and of the wind.

A running rotor damps only the motion along the wind. Each response is then that with the rotor stopped, plus a change
that is the same from every side. So a few spectral moments, found once for each heading, serve every misalignment.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlmarine.floating.motion import Complex
from xlmarine.quantities import Array
from xlmarine.tlp.drift import Drift
from xlmarine.tlp.dynamics import Response, headings_of, resolving
from xlmarine.tlp.modes import ALONG_X, ALONG_Y, HEAVE, Model, in_plane
from xlmarine.tlp.steady import current_loads
from xlmarine.tlp.wind import Wind
from xlmarine.waves.statistics import probable_maximum

MISALIGNMENTS = np.radians([0, 15, -15, 30, -30, 45, -45, 60, -60, 75, -75, 90, -90])
_BEARINGS = np.radians(np.arange(0, 180, 15))
"""From the wind: those along which a response that has a direction is tried."""
_OFFSET, _TILT, _ACCELERATION, _MOMENT = range(4)
_SLOWEST, _SLOW_STEPS = 1e-3, 3
"""In rad/s; and the step between the frequencies of gusts and drift, over that between the waves'."""


class Extreme(NamedTuple):
    mean: float
    """From the steady loads."""
    waves: float
    """The most probable maximum about that mean, in the storm's duration, from the waves' own frequencies."""
    slow: float
    """What gusts and slow drift add to that."""
    heading: float
    misalignment: float
    deviation: float
    """The greatest standard deviation at the waves' frequencies, in whichever direction that is."""

    @property
    def swing(self) -> float:
        return self.waves + self.slow

    @property
    def total(self) -> float:
        return self.mean + self.swing


@dataclass(frozen=True)
class Extremes:
    offset: Extreme
    pitch: Extreme
    acceleration: Extreme
    moment: Extreme
    tightening: Extreme
    slackening: Extreme
    """With the field before, the changes of tension in the worst tendon."""


def readings_of(model: Model, omega: Array) -> Array:
    """At each frequency, from the motions in a plane to the offset, tilt, acceleration and moment at the base."""
    (weight, inertia), squares = model.base_levers, omega[:, None] ** 2
    rows = np.broadcast_arrays([1, 0, 0], [0, 1, 0], squares * model.hub_lever, weight + squares * inertia)
    return np.stack(rows, axis=1)


def _moments(omega: Array, variances: Array) -> Array:
    """The weights that give m0 and m2."""
    return np.array([variances, variances * omega**2])


@dataclass(frozen=True, eq=False)
class Sea:
    """What every state of the turbine shares."""

    waves: Response
    headings: Array

    @classmethod
    def of(cls, waves: Response) -> "Sea":
        return cls(waves, headings_of(waves.model.platform.leg_count))

    @cached_property
    def planes(self) -> tuple[Complex, Complex]:
        """For each heading and frequency, the motions along x and along y; and the heave."""
        motions = self.waves.from_headings(self.headings)
        return np.stack([motions @ ALONG_X.T, motions @ ALONG_Y.T], axis=-1), motions[..., HEAVE]

    @cached_property
    def readings(self) -> Array:
        return readings_of(self.waves.model, self.waves.omega)

    @cached_property
    def drift(self) -> Drift:
        return Drift.of(self.waves)

    @cached_property
    def slow(self) -> tuple[Array, Array, Array, Complex]:
        """Frequencies for gusts and drift, their weights, and the readings and the mobility in a plane at each."""
        model, site = self.waves.model, self.waves.site
        top = 1.5 * model.frequencies[4]
        omega, weights = resolving(model, _SLOWEST, top, site, _SLOW_STEPS * site.frequency_step)
        return omega, weights, readings_of(model, omega), np.linalg.inv(in_plane(self.waves.impedance(omega)))

    @cached_property
    def drifting(self) -> Array:
        """The moments of each reading, along the waves. The rotor is given no credit for damping them."""
        omega, weights, readings, mobility = self.slow
        return _moments(omega, weights * self.drift.spectrum(omega)) @ abs(readings @ mobility[..., :1])[..., 0] ** 2

    @cached_property
    def at_rest(self) -> Array:
        """From a steady load in a plane to the readings."""
        model = self.waves.model
        return readings_of(model, np.zeros(1))[0] @ np.linalg.inv(in_plane(model.stiffness))

    @cached_property
    def means(self) -> Array:
        """From current and drift: for each heading, the readings along x and along y."""
        waves, along = self.waves, np.column_stack([np.cos(self.headings), np.sin(self.headings)])
        loads = current_loads(waves.model.strips, waves.site.current, self.headings, waves.speeds) @ np.eye(6, 8)
        loads[:, :2] += self.drift.mean * along
        return self.at_rest @ np.stack([loads @ ALONG_X.T, loads @ ALONG_Y.T], axis=-1)


@dataclass(frozen=True, eq=False)
class Search:
    sea: Sea
    wind: Wind
    misalignments: Array

    @property
    def _model(self) -> Model:
        return self.sea.waves.model

    def _pushed(self, thrust: float, drags: Array) -> tuple[Array, Array]:
        """The load in a plane; and what it adds directly to the readings, which is its moment about the base."""
        model, z = self._model, self.wind.elevations
        heights = np.maximum(z - model.platform.deck, 0)
        load = thrust * model.hub_lever + [drags.sum(), drags @ z, drags @ model.tower.deflections(heights)]
        return load, np.eye(4)[_MOMENT] * (thrust * model.tower.turbine.hub_height + drags @ heights)

    def _damped(self, omega: Array, readings: Array, mobility: Complex) -> Complex:
        """The change in each reading, per metre that the hub would move along the wind if the rotor were stopped."""
        lever, resistance = self._model.hub_lever, 1j * omega * self.wind.damping(omega)
        motions = mobility @ lever
        force = resistance / (1 - resistance * (motions @ lever))
        return force[:, None] * ((readings @ motions[..., None])[..., 0] + self._pushed(1, 0 * self.wind.drags)[1])

    @cached_property
    def _covariances(self) -> Array:
        """By reading, moment and heading, among five terms: along x and y, the rotor's changes to those, and heave."""
        sea, waves = self.sea, self.sea.waves
        planes, heave = sea.planes
        terms = np.zeros((4, *heave.shape, 5), dtype=complex)
        terms[..., :2] = np.einsum("wrp,hwpd->rhwd", sea.readings, planes, optimize=True)
        if self.wind.rotor_damping:
            changes = self._damped(waves.omega, sea.readings, in_plane(waves.mobility))
            terms[..., 2:4] = changes.T[:, None, :, None] * (self._model.hub_lever @ planes)
        terms[..., 4] = heave
        weighted = _moments(waves.omega, waves.variances)[:, None, :, None] * terms[:, None].conj()
        return (weighted.swapaxes(-1, -2) @ terms[:, None]).real

    @cached_property
    def _gusting(self) -> Array:
        """The moments of each reading, along the wind."""
        omega, weights, readings, mobility = self.sea.slow
        load, direct = self._pushed(*self.wind.gains)
        motions = mobility @ load
        found = (readings @ motions[..., None])[..., 0] + direct
        found += self._damped(omega, readings, mobility) * (motions @ self._model.hub_lever)[:, None]
        return _moments(omega, weights * self.wind.gusts(omega)) @ abs(found) ** 2

    @cached_property
    def _means(self) -> tuple[Array, Array]:
        """The readings along the wind; and to its left, from which the rotor's torque heels the platform away."""
        (load, direct), torque = self._pushed(self.wind.thrust, self.wind.drags), -self.wind.torque
        heeled = self.sea.at_rest @ [0, 1, self._model.tower.bending.slope] + np.eye(4)[_MOMENT]
        return self.sea.at_rest @ load + direct, torque * heeled

    def _along(
        self, reading: int, bearings: Array, scale: float = 1, heave: float = 0
    ) -> tuple[Array, Array, Array, Array]:
        """The mean, the waves' maximum, the whole maximum and the waves' deviation of a reading along these bearings.

        Each is by heading, misalignment and bearing.
        """
        sea, duration = self.sea, self.sea.waves.site.duration
        headings = sea.headings[:, None, None]
        winds = headings + self.misalignments[:, None]
        x, y, downwind = np.cos(bearings), np.sin(bearings), np.cos(bearings - winds)
        terms = np.broadcast_arrays(x, y, downwind * np.cos(winds), downwind * np.sin(winds), heave / scale)
        shares = np.stack(terms, axis=-1).reshape(len(headings), -1, 5)
        fast = ((shares @ self._covariances[reading]) * shares).sum(axis=-1).reshape(2, *downwind.shape).clip(0)
        slow = np.multiply.outer(self._gusting[:, reading], downwind**2)
        slow += np.multiply.outer(sea.drifting[:, reading], np.cos(bearings - headings + 0 * winds) ** 2)
        (along, left), (water_x, water_y) = (
            (each[reading] for each in self._means),
            sea.means[:, reading].T[..., None, None],
        )
        mean = along * downwind + left * np.sin(bearings - winds) + water_x * x + water_y * y
        waves, whole = (probable_maximum(m0, m2, duration) for m0, m2 in (fast, fast + slow))
        return scale * mean, abs(scale) * waves, abs(scale) * np.maximum(whole, waves), abs(scale) * np.sqrt(fast[0])

    def _worst(self, mean: Array, waves: Array, whole: Array, deviation: Array) -> Extreme:
        totals = mean + whole
        # Of directions that are equally bad, the first is named, on any machine.
        at = np.unravel_index(np.argmax(totals >= totals.max() - 1e-9 * abs(totals.max())), totals.shape)
        place = self.sea.headings[at[0]], self.misalignments[at[1]]
        return Extreme(*map(float, (mean[at], waves[at], whole[at] - waves[at], *place, deviation.max())))

    def extremes(self) -> Extremes:
        platform, stiffness = self._model.platform, self._model.statics.tendon.axial_stiffness
        bearings = (self.sea.headings[:, None] + self.misalignments)[..., None] + _BEARINGS
        any_way = (self._along(each, bearings) for each in (_OFFSET, _TILT, _ACCELERATION, _MOMENT))
        legs = math.tau * np.arange(platform.leg_count) / platform.leg_count
        pull, *swings = self._along(_TILT, legs, -stiffness * platform.fairlead_radius, stiffness)
        offset, pitch, acceleration, moment = (self._worst(abs(mean), *rest) for mean, *rest in any_way)
        return Extremes(offset, pitch, acceleration, moment, self._worst(pull, *swings), self._worst(-pull, *swings))
