"""The quick model of heave and roll, in deep water, for many designs at once."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlmarine.buoy.stack import Stack
from xlmarine.constants import GRAVITY, WATER_DENSITY
from xlmarine.floating.motion import Complex
from xlmarine.quantities import Array


@dataclass(frozen=True, eq=False)
class Oscillator:
    """One motion: (c − aω² + ibω)·exp(−kT)/(c − (m + a)ω² + ibω), summed over the faces that the waves press on."""

    inertia: Array
    stiffnesses: Array
    added: Array
    depths: Array

    @cached_property
    def frequency(self) -> Array:
        return np.sqrt(np.maximum(self.stiffnesses.sum(axis=1), 1e-12) / (self.inertia + self.added.sum(axis=1)))

    def rao(self, omega: Array, damping_ratio: float) -> Complex:
        added, w = self.added.sum(axis=1, keepdims=True), omega[:, None]
        total, natural = self.inertia[:, None] + added, self.frequency[:, None]
        damping = 2 * damping_ratio * total * natural
        faces = self.stiffnesses[:, None] - w * (w + 1j * (damping / added)[:, None]) * self.added[:, None]
        force = (faces * np.exp(-(w**2) / GRAVITY * self.depths[:, None])).sum(axis=2)
        return force / (total * (natural**2 - omega**2) - 1j * omega * damping)


def heave(stack: Stack) -> Oscillator:
    """Each step in radius that is under water is a face, with an added mass of 2ρ times its change in R³."""
    below, wet = np.pad(stack.radii, ((0, 0), (1, 0)))[:, :-1], stack.wetted > 0
    stiffnesses = WATER_DENSITY * GRAVITY * math.pi * (stack.radii**2 - below**2) * wet
    added = 2 * WATER_DENSITY * abs(stack.radii**3 - below**3) * wet
    return Oscillator(stack.mass, stiffnesses, added, np.maximum(stack.draught[:, None] - stack.bottoms, 0))


def roll(stack: Stack) -> Oscillator:
    """Per unit of wave slope, about the centre of gravity, with the waves felt at the centre of buoyancy.

    The added inertia is that of the faces, (8/45)ρ times their change in R⁵, and of strips of the sides.
    """
    below, wet = np.pad(stack.radii, ((0, 0), (1, 0)))[:, :-1], stack.wetted > 0
    start = stack.bottoms - stack.kg[:, None]
    strips = stack.areas * ((start + stack.wetted) ** 3 - start**3) / 3
    added = WATER_DENSITY * (8 / 45 * abs(stack.radii**5 - below**5) * wet + strips).sum(axis=1)
    stiffness = WATER_DENSITY * GRAVITY * stack.volume * stack.gm
    return Oscillator(stack.roll_inertia, stiffness[:, None], added[:, None], (stack.draught - stack.kb)[:, None])


def raos(stack: Stack, omega: Array, damping_ratio: float) -> tuple[Complex, Complex]:
    """Heave and roll, per metre of wave amplitude."""
    return heave(stack).rao(omega, damping_ratio), roll(stack).rao(omega, damping_ratio) * omega**2 / GRAVITY
