"""Stacks of coaxial cylinders afloat. Every array has one row for each design, so that a swarm is one call."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xlmarine.buoy.inputs import VARIABLES, Buoy, Cylinders
from xlmarine.constants import WATER_DENSITY
from xlmarine.quantities import Array
from xlmarine.roots import bracketed_roots

ANGLES = np.radians(np.arange(0, 181, 5))
"""At which the stability criteria are worked out."""

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(7)
# The area of a slice has a power of 3/2 at each end of its range, which this substitution smooths.
_SHARES, _SHARE_WEIGHTS = (1 + np.sin(np.pi / 2 * _NODES)) / 2, _WEIGHTS * np.cos(np.pi / 2 * _NODES) * np.pi / 4


@dataclass(frozen=True, eq=False)
class Stack:
    """Cylinders run along the last axis, from the keel up. Heights are above the keel."""

    radii: Array
    heights: Array
    densities: Array
    point_masses: Array
    point_heights: Array
    """Ballast and payload."""
    own_centre: float | None = None
    own_gyradius: float | None = None
    """Of the cylinders together, where they are given directly."""

    @classmethod
    def of(cls, buoy: Buoy, cylinders: Cylinders = None, designs: Array | None = None) -> "Stack":
        """``designs`` has values of the variables, in place of the buoy's own."""
        values = np.array([[getattr(buoy, name) for name in VARIABLES]], dtype=float) if designs is None else designs
        top_diameter, top_height, diameter, height, density, ballast = values.T
        extra: dict[str, list[tuple[Any, ...]]] = {"above": [], "below": []}
        for each in cylinders or ():
            extra[each.place].append((each.diameter, each.height, each.density or density))
        rows = [
            *extra["below"][::-1],
            (diameter, height, density),
            (top_diameter, top_height, density),
            *extra["above"],
        ]
        diameters, heights, densities = (
            np.column_stack(np.broadcast_arrays(*column, density)[:-1]) for column in zip(*rows, strict=True)
        )
        level = heights.sum(axis=1) if buoy.payload_height is None else buoy.payload_height + 0 * ballast
        points = np.column_stack([ballast, buoy.payload + 0 * ballast]), np.column_stack([0 * ballast, level])
        if buoy.buoy_mass:
            densities = densities * buoy.buoy_mass / (math.pi / 4 * diameters**2 * heights * densities).sum()
        return cls(diameters / 2, heights, densities, *points, buoy.buoy_cg, buoy.buoy_gyradius)

    @cached_property
    def tops(self) -> Array:
        return self.heights.cumsum(axis=1)

    @cached_property
    def bottoms(self) -> Array:
        return self.tops - self.heights

    @cached_property
    def areas(self) -> Array:
        return math.pi * self.radii**2

    @cached_property
    def _hull(self) -> tuple[Array, Array, Array]:
        """The cylinders' mass, their centre, and their inertia in roll about it."""
        masses, centres = self.areas * self.heights * self.densities, self.bottoms + self.heights / 2
        mass = masses.sum(axis=1)
        centre = (masses * centres).sum(axis=1) / mass
        squares = self.radii**2 / 4 + self.heights**2 / 12 + (centres - centre[:, None]) ** 2
        inertia = mass * self.own_gyradius**2 if self.own_gyradius else (masses * squares).sum(axis=1)
        return mass, centre if self.own_centre is None else np.full_like(mass, self.own_centre), inertia

    @cached_property
    def masses(self) -> Array:
        """The hull, the ballast and the payload."""
        return np.column_stack([self._hull[0], self.point_masses])

    @cached_property
    def centres(self) -> Array:
        return np.column_stack([self._hull[1], self.point_heights])

    @cached_property
    def mass(self) -> Array:
        return self.masses.sum(axis=1)

    @cached_property
    def kg(self) -> Array:
        return (self.masses * self.centres).sum(axis=1) / self.mass

    @cached_property
    def roll_inertia(self) -> Array:
        """About the centre of gravity."""
        return self._hull[2] + (self.masses * (self.centres - self.kg[:, None]) ** 2).sum(axis=1)

    @cached_property
    def reserve(self) -> Array:
        """In kg; negative for a buoy that sinks."""
        return WATER_DENSITY * (self.areas * self.heights).sum(axis=1) - self.mass

    @cached_property
    def volume(self) -> Array:
        """Displaced. A buoy that sinks is taken as just awash, so that a swarm can still compare it."""
        return (self.mass + np.minimum(self.reserve - 1e-9 * self.mass, 0)) / WATER_DENSITY

    @cached_property
    def wetted(self) -> Array:
        """The height of each cylinder that is under water, when upright."""
        volumes = self.areas * self.heights
        return np.clip((self.volume[:, None] - volumes.cumsum(axis=1) + volumes) / self.areas, 0, self.heights)

    @cached_property
    def draught(self) -> Array:
        return self.wetted.sum(axis=1)

    @cached_property
    def waterline_radius(self) -> Array:
        return self.radii[np.arange(len(self.radii)), (self.wetted > 0).sum(axis=1) - 1]

    @cached_property
    def kb(self) -> Array:
        return (self.areas * self.wetted * (self.bottoms + self.wetted / 2)).sum(axis=1) / self.volume

    @cached_property
    def bm(self) -> Array:
        return math.pi / 4 * self.waterline_radius**4 / self.volume

    @cached_property
    def gm(self) -> Array:
        return self.kb + self.bm - self.kg

    def waterline(self, angles: Array) -> Array:
        """At each angle and constant displacement, the height of the surface above the middle of the keel."""
        sine, cosine = np.maximum(np.sin(angles), 1e-9), np.cos(angles)
        radii, ends = self.radii[:, None], np.stack([self.bottoms, self.tops])[:, :, None] * cosine[:, None]
        low, high = (
            (ends.min(axis=0) - radii * sine[:, None]).min(axis=2),
            (ends.max(axis=0) + radii * sine[:, None]).max(axis=2),
        )
        volume = self.volume[:, None]
        return bracketed_roots(lambda trial: self._under(trial, sine, cosine)[0] / volume - 1, low, high, 1e-7)

    def heeled(self, angles: Array) -> tuple[Array, Array]:
        """At each angle and constant displacement: GZ, and the area under it from upright.

        That area is the work done, and so is the rise of the centre of gravity over the centre of buoyancy.
        """
        sine, cosine = np.maximum(np.sin(angles), 1e-9), np.cos(angles)
        under, sideways, upward = self._under(self.waterline(angles), sine, cosine, moments=True)
        x, z = sideways / under, upward / under - self.kg[:, None]
        lever = np.where(sine > 1e-9, x * cosine + z * sine, 0.0)
        return lever, x * sine - z * cosine - (self.kg - self.kb)[:, None]

    def _under(self, level: Array, sine: Array, cosine: Array, *, moments: bool = False) -> tuple[Array, ...]:
        """The volume where z·cos θ − x·sin θ is below ``level``, and its moments in x and z."""
        radius, bottom, top = self.radii[:, None], self.bottoms[:, None], self.tops[:, None]
        level, reach, cosine = level[..., None], radius * sine[:, None], cosine[:, None]
        # Slices from `whole` to `dry` are cut by the surface. Those beyond `whole` are under water.
        whole, dry = np.clip((level - reach) / cosine, bottom, top), np.clip((level + reach) / cosine, bottom, top)
        end, cut = np.where(cosine > 0, bottom, top), abs(dry - whole)
        z = whole[..., None] + (dry - whole)[..., None] * _SHARES
        chord = np.clip((z * cosine[..., None] - level[..., None]) / reach[..., None], -1, 1)
        half = np.sqrt(1 - chord * chord)
        segments = np.arccos(chord) - chord * half
        full = math.pi * abs(whole - end)
        volume = (radius**2 * (full + cut * (segments @ _SHARE_WEIGHTS))).sum(axis=2)
        if not moments:
            return (volume,)
        sideways = 2 / 3 * radius**3 * cut * (half * half * half @ _SHARE_WEIGHTS)
        upward = radius**2 * (full * (whole + end) / 2 + cut * (segments * z @ _SHARE_WEIGHTS))
        return volume, sideways.sum(axis=2), upward.sum(axis=2)

    @cached_property
    def stability(self) -> dict[str, Array]:
        """What the criteria judge, by their names, and the greatest GZ. Nothing past a capsize counts."""
        lever, area = self.heeled(ANGLES)
        standing = np.where(np.minimum.accumulate(lever, axis=1) < 0, np.minimum(lever, 0), lever)
        rows, peak = np.arange(len(lever)), np.clip(standing.argmax(axis=1), 1, len(ANGLES) - 2)
        before, at, after = (standing[rows, peak + step] for step in (-1, 0, 1))
        shift = np.clip((after - before) / (2 * np.maximum(2 * at - before - after, 1e-300)), -0.5, 0.5) * (at > 0)
        greatest, angle = (
            np.maximum(at + (after - before) * shift / 4, 0),
            (ANGLES[peak] + shift * ANGLES[1]) * (at > 0),
        )
        beyond = np.where(angle >= ANGLES[6], greatest, standing[:, 6:-1].max(axis=1))
        areas = {"area_30": area[:, 6], "area_40": area[:, 8], "area_between": area[:, 8] - area[:, 6]}
        return areas | {"gz": beyond, "peak_angle": angle, "gm": self.gm, "gz_30": lever[:, 6], "gz_max": greatest}
