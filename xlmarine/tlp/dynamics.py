"""The response to a sea state, in the frequency domain."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from xlmarine.constants import WATER_DENSITY
from xlmarine.errors import NoSolution
from xlmarine.floating.motion import Complex, impedance
from xlmarine.floating.resonance import resolving_grid
from xlmarine.quantities import Array, show
from xlmarine.tlp.inputs import Platform, Site, Tendons, Turbine
from xlmarine.tlp.modes import Model, model_of
from xlmarine.waves.spectra import spectrum
from xlmarine.waves.statistics import probable_maximum

_ACROSS = np.array([[0.0, -1, 0], [1, 0, 0], [0, 0, 0]])
_AHEAD = np.zeros(1)
_LEAST_DAMPING = 1e-5
"""A resonance with less is too sharp to integrate, and its height would mean nothing."""
_HIGHEST = 40.0
"""In rad/s. A resonance above this is beyond any waves."""


def inertia_loads(model: Model, omega: Array, headings: Array, pushes: Array | None = None) -> Complex:
    """For each heading and frequency: the waves' load on hull, tower and legs, with any linear drag."""
    return model.hull.excitations(omega, headings) + model.strips.loads(omega, headings, pushes)


def _drag(model: Model, speeds: Array) -> tuple[Array, Array]:
    """The damping, and each strip's push, with drag and lift linearised on its rms relative speed."""
    parts, site = model.strips, model.strips.site
    areas = (WATER_DENSITY / 2 * math.sqrt(8 / math.pi) * speeds * parts.end_losses)[:, None, None] * parts.drag_areas
    drag = site.drag_coefficient * areas
    pushes = drag + site.lift_coefficient * parts.on_column[:, None, None] * (_ACROSS @ areas)
    return parts.levers.reshape(-1, 6).T @ (drag @ parts.levers).reshape(-1, 6), pushes


def _without_drag(model: Model, omega: Array) -> Complex:
    inertia, radiated = model.inertia(omega)
    return impedance(omega, inertia, radiated + model.modal_damping, model.stiffness)


def resolving(model: Model, low: float, high: float, site: Site, points: int = 0) -> tuple[Array, Array]:
    known = model.hull.frequencies
    return resolving_grid(low, high, model.resonances, site.damping_ratio, known, site.frequency_step, points)


@dataclass(frozen=True, eq=False)
class Response:
    model: Model
    site: Site
    omega: Array
    variances: Array
    """The waves' variance that each frequency stands for."""
    drag: tuple[Array, Array]
    mobility: Complex
    """Motion over force, at each frequency."""
    damping_ratios: Array
    """Of the modes that the waves drive."""

    @cached_property
    def motions(self) -> Complex:
        """At the site's heading."""
        return self.from_headings(np.array([self.site.heading]))[0]

    def from_headings(self, headings: Array) -> Complex:
        """The RAOs for each heading and frequency."""
        loads = inertia_loads(self.model, self.omega, headings, self.drag[1])
        return (self.mobility @ loads.transpose(1, 2, 0)).transpose(2, 0, 1)

    def at(self, omega: Array) -> Complex:
        """The RAOs at the site's heading and other frequencies, with this sea state's drag."""
        (loads,) = inertia_loads(self.model, omega, np.array([self.site.heading]), self.drag[1])
        matrices = _without_drag(self.model, omega) - 1j * omega[:, None, None] * self.drag[0]
        return np.asarray(np.linalg.solve(matrices, loads[..., None])[..., 0])

    def deviation(self, transfer: Complex) -> Array:
        return np.asarray(np.sqrt(self.variances @ abs(transfer) ** 2))

    def maximum(self, transfer: Complex) -> Array:
        squares = transfer.real**2 + transfer.imag**2
        m0, m2 = (self.omega**order * self.variances @ squares for order in (0, 2))
        return probable_maximum(m0, m2, self.site.duration)


def response(platform: Platform, tendons: Tendons, turbine: Turbine, site: Site) -> Response:
    """Sites that differ only in their wind share one."""
    return _response(platform, tendons, turbine, replace(site, wind=0))


@lru_cache(maxsize=32)
def _response(platform: Platform, tendons: Tendons, turbine: Turbine, site: Site) -> Response:
    model, peak = model_of(platform, tendons, turbine, site), 2 * math.pi / site.tp
    parts, frequencies, shapes = model.strips, model.frequencies, model.shapes
    omega, weights = resolving(model, peak / 2, max(8 * peak, min(1.5 * frequencies.max(), _HIGHEST)), site)
    variances = weights * spectrum(omega, site.hs, site.tp, site.peakedness)
    (load,), velocity, bare = inertia_loads(model, omega, _AHEAD), parts.velocities(omega), _without_drag(model, omega)
    water = np.matmul(velocity.swapaxes(0, 1), parts.normals).swapaxes(0, 1).reshape(len(omega), -1)
    across = (parts.normals @ parts.levers).reshape(-1, 6).T

    def rms(relative: Complex) -> Array:
        squares = variances @ (relative.real**2 + relative.imag**2)
        return parts.over_legs(np.sqrt(squares.reshape(-1, 3).sum(axis=1)))

    speeds = rms(water)
    for _ in range(100):
        damping, pushes = drag = _drag(model, speeds)
        force = load + velocity.reshape(len(omega), -1) @ (pushes.swapaxes(1, 2) @ parts.levers).reshape(-1, 6)
        matrices = bare - 1j * omega[:, None, None] * damping
        motions = np.linalg.solve(matrices, force[..., None])[..., 0]
        previous, speeds = speeds, rms(water + 1j * omega[:, None] * motions @ across)
        if np.allclose(speeds, previous, rtol=1e-4, atol=1e-12):
            break
    else:
        raise NoSolution("the linearised drag does not settle; give damping_ratio a value above 0", "damping_ratio")

    dampers = model.inertia(frequencies)[1] + model.modal_damping + damping
    ratios = np.einsum("im,mij,jm->m", shapes, dampers, shapes) / (2 * frequencies)
    drives = abs(load @ shapes).max(axis=0)
    driven = (frequencies > omega[0]) & (frequencies < omega[-1]) & (drives > 1e-9 * drives.max()) & (site.hs > 0)
    if (undamped := driven & (ratios < _LEAST_DAMPING)).any():
        raise NoSolution(
            f"the resonance at {show(2 * math.pi / frequencies[undamped][0], 's')} has no damping, so the response"
            " has no limit; give damping_ratio a value above 0",
            "damping_ratio",
        )
    return Response(
        model, site, omega, variances, drag, np.asarray(np.linalg.inv(matrices), dtype=complex), ratios[driven]
    )
