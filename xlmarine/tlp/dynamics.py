"""The response to a sea state with the rotor stopped, in the frequency domain."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from xlmarine.constants import WATER_DENSITY
from xlmarine.errors import NoSolution
from xlmarine.floating.drag import in_waves
from xlmarine.floating.motion import Complex, impedance
from xlmarine.floating.resonance import resolving_grid
from xlmarine.quantities import Array
from xlmarine.tlp.case import Case
from xlmarine.tlp.inputs import Site
from xlmarine.tlp.modes import HEAVE, PITCH, Model, model_of, widened
from xlmarine.waves.spectra import spectrum
from xlmarine.waves.statistics import probable_maximum

HEADING_STEP = math.radians(7.5)
_ACROSS = np.array([[0.0, -1, 0], [1, 0, 0], [0, 0, 0]])
_AHEAD = np.zeros(1)
_SHARPEST = 0.002
"""The damping for which the frequencies crowd round a resonance. They resolve one that has half as much."""
HIGHEST = 40.0
"""In rad/s. A resonance above this is beyond any waves."""


def headings_of(leg_count: int, step: float = HEADING_STEP) -> Array:
    """From one leg to the next, after which all repeats. The rotor's torque makes the two halves differ."""
    sector = 2 * math.pi / leg_count
    return np.linspace(0, sector, 2 * math.ceil(sector / step / 2 - 1e-9), endpoint=False)


class WaveLoads:
    """At some frequencies and headings, with any linear drag."""

    def __init__(self, model: Model, omega: Array, headings: Array) -> None:
        self._flow = model.strips.in_waves(omega, headings)
        self.inertia = model.hull.excitations(omega, headings) + self._flow.inertia

    def __call__(self, pushes: Array) -> Complex:
        return self.inertia + self._flow.drag(pushes)


def _drag(model: Model, slopes: Array) -> tuple[Array, Array]:
    """The damping, and each strip's push, with drag and lift linearised on the mean slope of its u·|u|."""
    parts, site = model.strips, model.strips.site
    areas = (WATER_DENSITY / 2 * slopes)[:, None, None] * parts.drag_areas
    drag = site.drag_coefficient * areas
    pushes = drag + site.lift_coefficient * parts.on_column[:, None, None] * (_ACROSS @ areas)
    return widened(parts.levers.reshape(-1, 6).T @ (drag @ parts.levers).reshape(-1, 6)), pushes


def _without_drag(model: Model, omega: Array) -> Complex:
    inertia, radiated = model.inertia(omega)
    return impedance(omega, inertia, radiated + model.structural_damping, model.stiffness)


def resolving(model: Model, low: float, high: float, step: float = 0, points: int = 0) -> tuple[Array, Array]:
    step = step or model.strips.site.frequency_step
    return resolving_grid(low, high, model.resonances, _SHARPEST, model.hull.frequencies, step, points)


@dataclass(frozen=True, eq=False)
class Grid:
    """Frequencies that resolve a platform's response, and all that is the same at them in seas of any height."""

    model: Model
    omega: Array
    weights: Array

    @cached_property
    def without_drag(self) -> Complex:
        return _without_drag(self.model, self.omega)

    @cached_property
    def velocities(self) -> Complex:
        return self.model.strips.velocities(self.omega)

    @cached_property
    def _loads(self) -> dict[bytes, WaveLoads]:
        return {}

    def loads(self, headings: Array) -> WaveLoads:
        if (key := headings.tobytes()) not in self._loads:
            self._loads[key] = WaveLoads(self.model, self.omega, headings)
        return self._loads[key]


@lru_cache(maxsize=128)
def grid_of(model: Model, low: float, high: float, step: float = 0) -> Grid:
    return Grid(model, *resolving(model, low, high, step))


@dataclass(frozen=True, eq=False)
class Response:
    grid: Grid
    site: Site
    variances: Array
    """The waves' variance that each frequency stands for."""
    speeds: Array
    """The rms of the water's, past each strip."""
    drag: tuple[Array, Array]
    mobility: Complex
    """Motion over force, at each frequency."""

    @property
    def model(self) -> Model:
        return self.grid.model

    @property
    def omega(self) -> Array:
        return self.grid.omega

    @cached_property
    def motions(self) -> Complex:
        """At the site's heading."""
        return self.from_headings(np.array([self.site.heading]))[0]

    def from_headings(self, headings: Array) -> Complex:
        """The RAOs for each heading and frequency."""
        loads = self.grid.loads(headings)(self.drag[1])
        return (self.mobility[..., :6] @ loads.transpose(1, 2, 0)).transpose(2, 0, 1)

    def impedance(self, omega: Array) -> Complex:
        """At other frequencies, with this sea state's drag."""
        return _without_drag(self.model, omega) - 1j * omega[:, None, None] * self.drag[0]

    def at(self, omega: Array) -> Complex:
        """The RAOs at the site's heading and other frequencies."""
        (loads,) = WaveLoads(self.model, omega, np.array([self.site.heading]))(self.drag[1])
        return _solved(self.impedance(omega), loads)

    def drags_share(self, mode: int) -> float:
        """Of all the damping in a mode."""
        model, shape = self.model, self.model.shapes[:, mode]
        others = model.resonant_damping[mode]
        return float(shape @ self.drag[0] @ shape / (shape @ (others + self.drag[0]) @ shape))

    def deviation(self, transfer: Complex) -> Array:
        return np.asarray(np.sqrt(self.variances @ abs(transfer) ** 2))

    def maximum(self, transfer: Complex) -> Array:
        squares = transfer.real**2 + transfer.imag**2
        m0, m2 = (self.omega**order * self.variances @ squares for order in (0, 2))
        return probable_maximum(m0, m2, self.site.duration)


def _solved(impedances: Complex, on_the_hull: Complex) -> Complex:
    return np.asarray(np.linalg.solve(impedances, (on_the_hull @ np.eye(6, 8))[..., None])[..., 0])


def response(case: Case) -> Response:
    """Cases that differ only in their wind share one."""
    return _response(model_of(case), case.site.windless)


@lru_cache(maxsize=64)
def _response(model: Model, site: Site) -> Response:
    parts, peak = model.strips, 2 * math.pi / site.tp
    grid = grid_of(model, peak / 2, max(8 * peak, min(1.3 * model.frequencies[[HEAVE, PITCH]].max(), HIGHEST)))
    omega, (load,), velocity, bare = grid.omega, grid.loads(_AHEAD).inertia, grid.velocities, grid.without_drag
    variances = grid.weights * spectrum(omega, site.hs, site.tp, site.peakedness)
    water = np.matmul(velocity.swapaxes(0, 1), parts.normals).swapaxes(0, 1).reshape(len(omega), -1)
    across = (parts.normals @ parts.levers).reshape(-1, 6).T
    currents = parts.over_legs(site.current * np.linalg.norm(parts.normals[:, 0], axis=1))

    def rms(relative: Complex) -> Array:
        squares = variances @ (relative.real**2 + relative.imag**2)
        return parts.over_legs(np.sqrt(squares.reshape(-1, 3).sum(axis=1)))

    speeds = rms(water)
    for _ in range(100):
        damping, pushes = drag = _drag(model, in_waves(currents, speeds)[1])
        force = load + velocity.reshape(len(omega), -1) @ (pushes.swapaxes(1, 2) @ parts.levers).reshape(-1, 6)
        matrices = bare - 1j * omega[:, None, None] * damping
        motions = _solved(matrices, force)[:, :6]
        previous, speeds = speeds, rms(water + 1j * omega[:, None] * motions @ across)
        if np.allclose(speeds, previous, rtol=1e-4, atol=1e-12):
            break
    else:
        raise NoSolution("the linearised drag does not settle; give damping_ratio a value above 0", "damping_ratio")
    return Response(grid, site, variances, speeds, drag, np.asarray(np.linalg.inv(matrices), dtype=complex))
