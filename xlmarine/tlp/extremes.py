"""The greatest of each response in one state of the turbine, over the directions of the waves and of the wind.

A running rotor damps only the motion along the wind. Each response is then that with the rotor stopped, plus a change
that is the same from every side. So a few spectral moments, found once for each heading, serve every misalignment.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from xlmarine.floating.motion import Complex
from xlmarine.quantities import Array
from xlmarine.tlp.drift import Drift
from xlmarine.tlp.dynamics import Response, grid_of, headings_of
from xlmarine.tlp.modes import ALONG_X, ALONG_Y, HEAVE, PITCH, Model, in_plane
from xlmarine.tlp.steady import current_loads
from xlmarine.tlp.wind import Wind
from xlmarine.waves.statistics import probable_maximum

MISALIGNMENTS = tuple(map(math.radians, sorted(range(-90, 91, 15), key=lambda angle: (abs(angle), -angle))))
_BEARINGS = np.radians(np.arange(0, 180, 15))
"""From the wind: those along which a response that has a direction is tried."""
_TILT, _ACCELERATION, _MOMENT = 1, 2, 3
"""The places of the readings that follow the offset."""
_STOPPED = np.array([0, 1, 4])
"""The terms that a stopped rotor has."""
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
class Bearings:
    """Those along which a response is taken: a row for each heading, with every misalignment's in turn."""

    headings: Array
    misalignments: Array
    x: Array
    y: Array
    downwind: Array
    leftward: Array
    """Across the wind."""
    downwave: Array
    products: Array
    """Of each pair of the five terms' shares: along x and y, the rotor's changes to those, and heave."""

    @staticmethod
    @lru_cache(maxsize=64)
    def of(headings: tuple[float, ...], misalignments: tuple[float, ...], leg_count: int = 0) -> "Bearings":
        """Toward the legs, where heave counts too; or else all round."""
        waves = np.array(headings)[:, None, None]
        winds = waves + np.array(misalignments)[:, None]
        along = math.tau * np.arange(leg_count) / leg_count + 0 * winds if leg_count else winds + _BEARINGS
        x, y, downwind = np.cos(along), np.sin(along), np.cos(along - winds)
        shares = np.stack([x, y, downwind * np.cos(winds), downwind * np.sin(winds), bool(leg_count) + 0 * x], axis=1)
        products = (shares[:, :, None] * shares[:, None]).reshape(len(headings), 25, -1)
        x, y, downwind, leftward, downwave = (
            each.reshape(len(headings), -1) for each in (x, y, downwind, np.sin(along - winds), np.cos(along - waves))
        )
        return Bearings(
            np.array(headings), np.repeat(misalignments, x.shape[-1]), x, y, downwind, leftward, downwave, products
        )

    def worst(self, mean: Array, waves: Array, whole: Array, deviation: Array) -> Extreme:
        totals = mean + whole
        # Of directions that are equally bad, the first is named, on any machine.
        at = divmod(int(np.argmax(totals >= (most := totals.max()) - 1e-9 * abs(most))), totals.shape[1])
        place = self.headings[at[0]], self.misalignments[at[1]]
        return Extreme(*map(float, (mean[at], waves[at], whole[at] - waves[at], *place, deviation.max())))


@dataclass(frozen=True, eq=False)
class Sea:
    """What every state of the turbine shares."""

    waves: Response
    headings: Array

    @classmethod
    def of(cls, waves: Response) -> "Sea":
        return cls(waves, headings_of(waves.model.platform.leg_count))

    @cached_property
    def readings(self) -> Array:
        return readings_of(self.waves.model, self.waves.omega)

    @cached_property
    def stopped(self) -> tuple[Complex, Complex]:
        """By heading, reading, term and frequency: along x and along y, and heave. Then the hub's, along x and y.

        Heave is given as the tilt that would lift a fairlead as far, and only beside the tilt.
        """
        model, motions = self.waves.model, self.waves.from_headings(self.headings).swapaxes(1, 2)
        planes = np.stack([ALONG_X @ motions, ALONG_Y @ motions], axis=2)
        terms = np.zeros((len(motions), 4, 3, motions.shape[-1]), dtype=complex)
        terms[:, :2, :2], terms[:, _TILT, 2] = planes[:, :2], -motions[:, HEAVE] / model.platform.fairlead_radius
        for reading in (_ACCELERATION, _MOMENT):
            terms[:, reading, :2] = (self.readings[:, reading].T[:, None] * planes).sum(axis=1)
        return terms, (model.hub_lever[:, None, None] * planes).sum(axis=1)

    def covariances(self, one: Complex, other: Complex) -> Array:
        """The moments between each term of one and each of the other."""
        weights = _moments(self.waves.omega, self.waves.variances).repeat(2, axis=1)
        first, second = (np.ascontiguousarray(each).view(float) for each in (one, other))
        return np.stack([first * each @ second.swapaxes(-1, -2) for each in weights], axis=2)

    @cached_property
    def stopped_covariances(self) -> Array:
        """By heading, reading and moment, among the five terms. The rotor's two are 0."""
        found = np.zeros((len(self.headings), 4, 2, 5, 5))
        found[..., _STOPPED[:, None], _STOPPED] = self.covariances(self.stopped[0], self.stopped[0])
        return found

    @cached_property
    def drift(self) -> Drift:
        return Drift.of(self.waves)

    @cached_property
    def slow(self) -> tuple[Array, Array, Array, Complex]:
        """Frequencies for gusts and drift, their weights, and the readings and the mobility in a plane at each."""
        model, step = self.waves.model, _SLOW_STEPS * self.waves.site.frequency_step
        grid = grid_of(model, _SLOWEST, 1.5 * model.frequencies[PITCH], step)
        impedance = in_plane(grid.without_drag) - 1j * grid.omega[:, None, None] * in_plane(self.waves.drag[0])
        return grid.omega, grid.weights, readings_of(model, grid.omega), np.linalg.inv(impedance)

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
    misalignments: Sequence[float]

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
        sea, found = self.sea, self.sea.stopped_covariances
        if not self.wind.rotor_damping:
            return found
        (stopped, hub), found = sea.stopped, found.copy()
        changes = self._damped(sea.waves.omega, sea.readings, in_plane(sea.waves.mobility)).T[:, None] * hub[:, None]
        found[..., 2:4, 2:4] = sea.covariances(changes, changes)
        found[..., 2:4, _STOPPED] = 2 * sea.covariances(changes, stopped)  # for both sides of the diagonal
        return found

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

    def _along(self, way: Bearings, readings: slice) -> Array:
        """The mean, the waves' maximum, the whole maximum and the waves' deviation: by reading and bearing."""
        sea, covariances = self.sea, self._covariances[:, readings]
        count, chosen = covariances.shape[:2]
        fast = (covariances.reshape(count, -1, 25) @ way.products).reshape(count, chosen, 2, -1).transpose(2, 1, 0, 3)
        fast = np.maximum(fast, 0)
        slow = np.multiply.outer(self._gusting[:, readings], way.downwind**2)
        slow += np.multiply.outer(sea.drifting[:, readings], way.downwave**2)
        (along, left), (water_x, water_y) = (
            (each[readings, None, None] for each in self._means),
            sea.means[:, readings].T[..., None],
        )
        mean = along * way.downwind + left * way.leftward + water_x * way.x + water_y * way.y
        waves, whole = (probable_maximum(m0, m2, sea.waves.site.duration) for m0, m2 in (fast, fast + slow))
        return np.array([mean, waves, np.maximum(whole, waves), np.sqrt(fast[0])])

    def extremes(self) -> Extremes:
        platform, places = self._model.platform, (tuple(self.sea.headings), tuple(self.misalignments))
        all_round, legs = Bearings.of(*places), Bearings.of(*places, platform.leg_count)
        offset, pitch, acceleration, moment = (
            all_round.worst(abs(mean), *rest) for mean, *rest in self._along(all_round, slice(None)).swapaxes(0, 1)
        )
        per_tilt = self._model.statics.tendon.axial_stiffness * platform.fairlead_radius
        loss, *swings = per_tilt * self._along(legs, slice(_TILT, _TILT + 1))[:, 0]
        return Extremes(offset, pitch, acceleration, moment, legs.worst(-loss, *swings), legs.worst(loss, *swings))
