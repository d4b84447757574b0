"""The platform as strips: the drag on every part, and the legs' added mass and wave load."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlmarine.constants import GRAVITY, WATER_DENSITY
from xlmarine.floating.motion import Complex
from xlmarine.quantities import Array
from xlmarine.rigid_body import gathered, levers, rotation
from xlmarine.tlp.inputs import Platform, Site, Turbine
from xlmarine.waves.linear import decay, wave_number

_LEVEL, _UPRIGHT = np.diag([1.0, 1, 0]), np.diag([0.0, 0, 1])
_LEG_STRIPS, _COLUMN_STRIPS = 3, 10
_GAUSS = {count: np.polynomial.legendre.leggauss(count) for count in (_LEG_STRIPS, _COLUMN_STRIPS)}


@dataclass(frozen=True, eq=False)
class Strips:
    """Each strip has a point, and 3×3 matrices for the directions in which it acts."""

    site: Site
    points: Array
    normals: Array
    """Projects a velocity on to the directions across the strip."""
    drag_areas: Array
    added_masses: Array
    wave_masses: Array
    """What the water's acceleration acts on. With the field before, it is 0 but on the legs."""
    on_column: Array
    on_axis: slice
    on_legs: slice
    leg_count: int

    @cached_property
    def added_mass(self) -> Array:
        return gathered(self.points, self.added_masses)

    @cached_property
    def levers(self) -> Array:
        return levers(self.points)

    def over_legs(self, speeds: Array) -> Array:
        """With each leg's speeds replaced by the rms of all the legs', so that drag favours no heading."""
        legs = speeds[self.on_legs].reshape(self.leg_count, -1)
        return np.concatenate([speeds[self.on_axis], np.tile(np.sqrt((legs**2).mean(axis=0)), self.leg_count)])

    def _flow(self, omega: Array, among: slice) -> tuple[Array, Array, Array]:
        """The wave numbers, and the water's speeds along the heading and upward at each of these strips."""
        k = wave_number(omega, self.site.water_depth)[:, None]
        level, upward = decay(k, self.points[among, 2], self.site.water_depth)
        return k, GRAVITY * k / omega[:, None] * level, GRAVITY * k / omega[:, None] * upward

    def velocities(self, omega: Array) -> Complex:
        """The water's at each frequency and strip, in waves that travel along +x."""
        k, level, upward = self._flow(omega, slice(None))
        return np.stack([level, 0 * level, -1j * upward], axis=-1) * np.exp(1j * k * self.points[:, 0])[..., None]

    def in_waves(self, omega: Array, headings: Array) -> "Flow":
        k, level, upward = self._flow(omega, self.on_legs)
        along = directions(headings)
        phases = np.exp(1j * k * (along @ self.points[self.on_legs].T)[:, None])
        at_legs = np.concatenate([phases * level, -1j * phases * upward], axis=2)
        _, level, upward = self._flow(omega, self.on_axis)
        turns = rotation(np.outer(headings, [0, 0, 1])).swapaxes(1, 2)
        return Flow(self, omega, along, turns, np.hstack([level, -1j * upward]), at_legs)


@dataclass(frozen=True, eq=False)
class Flow:
    """The water's speeds along each heading and then upward, at each frequency and strip.

    What stands on the axis is the same from every side, so its load is worked out once and turned.
    """

    strips: Strips
    omega: Array
    along: Array
    turns: Array
    at_axis: Complex
    at_legs: Complex

    def _on_legs(self, pushes: Array) -> Complex:
        loads = (pushes.swapaxes(1, 2) @ self.strips.levers)[self.strips.on_legs]
        upward = np.broadcast_to(loads[:, 2], (len(self.along), len(loads), 6))
        return self.at_legs @ np.concatenate([(self.along @ loads).swapaxes(0, 1), upward], axis=1)

    @cached_property
    def inertia(self) -> Complex:
        """The legs' load, for each heading and frequency."""
        return -1j * self.omega[:, None] * self._on_legs(self.strips.wave_masses)

    def drag(self, pushes: Array) -> Complex:
        """``pushes`` takes the water's velocity at each strip to a force there."""
        loads = (pushes.swapaxes(1, 2) @ self.strips.levers)[self.strips.on_axis]
        ahead = np.vstack([loads[:, 0], loads[:, 2]])
        turned = np.concatenate([ahead[:, :3] @ self.turns, ahead[:, 3:] @ self.turns], axis=2)
        return self.at_axis @ turned + self._on_legs(pushes)


def directions(headings: Array) -> Array:
    return np.column_stack([np.cos(headings), np.sin(headings), np.zeros(len(headings))])


def strips(platform: Platform, turbine: Turbine, site: Site) -> Strips:
    radius, keel, deck, none = platform.hull_diameter / 2, -platform.draught, platform.deck, np.zeros((3, 3))
    columns, faces = [(keel, min(deck, 0), radius)], [(keel, radius**2)]
    if deck < 0:
        columns.append((deck, 0, turbine.diameter_at(-deck / 2) / 2))
        faces.append((deck, abs(radius**2 - turbine.tower_base_diameter**2 / 4)))

    rows = []  # point, normal, drag area, added mass, wave mass
    for bottom, top, r in columns:
        rows += [
            ((0, 0, z), _LEVEL, 2 * r * length * _LEVEL, none, none)
            for z, length in _nodes(bottom, top, _COLUMN_STRIPS)
        ]
    on_column = len(rows)
    rows += [((0, 0, z), _UPRIGHT, math.pi / 2 * square * _UPRIGHT, none, none) for z, square in faces]
    on_axis, width, height = len(rows), platform.leg_width, platform.leg_height
    for outward in platform.leg_directions if platform.leg_length and (width or height) else ():
        sideways = _LEVEL - np.outer(outward, outward)
        area = height * sideways + width * _UPRIGHT
        added = WATER_DENSITY * (site.inertia_coefficient - 1) * (height**2 * sideways + width**2 * _UPRIGHT)
        wave = added + WATER_DENSITY * width * height * np.eye(3)
        for r, length in _nodes(radius, platform.fairlead_radius, _LEG_STRIPS):
            point = (r * outward[0], r * outward[1], keel + height / 2)
            rows.append((point, sideways + _UPRIGHT, length * area, length * added, length * wave))
    points, normals, areas, added_masses, wave_masses = (
        np.array(column, dtype=float) for column in zip(*rows, strict=True)
    )
    flags, parts = (np.arange(len(rows)) < on_column).astype(float), (slice(on_axis), slice(on_axis, None))
    return Strips(site, points, normals, areas, added_masses, wave_masses, flags, *parts, platform.leg_count)


def _nodes(start: float, end: float, count: int) -> list[tuple[float, float]]:
    half = (end - start) / 2
    return [(start + half * (1 + node), half * weight) for node, weight in zip(*_GAUSS[count], strict=True)]
