"""A line as a string of short links, at rest between a seabed and a surface.

With no friction its energy is convex, so it has one equilibrium, wherever it lies on the bed or floats. A primal-dual
interior-point method finds that: the bed's reaction, and the lift that is lost out of water, each pair with a gap.
Each link's direction is a variable of its own, after Chan, Golub and Mulet (1999), which keeps Newton's steps sound
when it goes slack.

Arrays run over the cases, then the nodes or links from the anchor up, and then x and z.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from xlmarine.errors import NoSolution
from xlmarine.quantities import Array

_MOST_STEPS, _PATIENCE = 600, 40
_CENTRING, _TO_THE_BOUND = 0.15, 0.99
_FINEST = 1e-7
"""The last product of a force and its gap, over the line's weight times a link's length."""
_BALANCE = 1e-6
"""The last step in the forces, and the misfit in the length, each as a share."""


@dataclass(frozen=True, eq=False)
class Links:
    lengths: Array
    stiffnesses: Array
    wet: Array
    dry: Array
    """Each link's whole weight, in water and in air."""
    joint_loads: Array
    """Downward, at each link's upper node. A float's is lost out of water."""

    @cached_property
    def loads(self) -> Array:
        """On the nodes between the ends, under water."""
        return (self.wet[:-1] + self.wet[1:]) / 2 + self.joint_loads[:-1]

    @cached_property
    def lifts(self) -> Array:
        """What each of those nodes gains in weight out of water."""
        gain = self.dry - self.wet
        return (gain[:-1] + gain[1:]) / 2 + np.maximum(-self.joint_loads[:-1], 0)

    @cached_property
    def scale(self) -> float:
        """A force that stands for the line's weight."""
        return float(
            abs(self.wet).sum() + abs(self.joint_loads).sum() + 1e-3 * self.dry.sum() + 1e-9 * self.stiffnesses.min()
        )


@dataclass(frozen=True, eq=False)
class Rest:
    places: Array
    forces: Array
    """With which each link pulls its lower node."""
    reactions: Array
    """Of the seabed, on the nodes between the ends."""
    lost_lifts: Array
    stiffness: Array
    """2×2 at the top, if its span was given."""


def at_rest(
    links: Links,
    heights: Array,
    surface: float,
    slope: float = 0.0,
    *,
    spans: Array | None = None,
    pulls: Array | None = None,
) -> Rest:
    """The top is at these ``spans``, or else is free to move until it has these horizontal ``pulls``."""
    solver = _Solver(links, heights, surface, slope, spans, pulls)
    for count in range(_MOST_STEPS):
        if solver.step(1 if count < _PATIENCE else 0.3):  # whole steps can cycle, where a link is all but slack
            return solver.rest()
    raise NoSolution("the line's equations did not converge")


class _Solver:
    def __init__(
        self, links: Links, heights: Array, surface: float, slope: float, spans: Array | None, pulls: Array | None
    ) -> None:
        self.links, self.surface, self.pulls = links, surface, pulls
        self.normal = np.array([-math.sin(slope), math.cos(slope)])
        self.length, count = links.lengths.sum(), len(links.lengths)
        self.least = _FINEST * links.scale * self.length / count**2
        if spans is None:
            spans = np.sqrt(np.maximum(self.length**2 - heights**2, 0.01 * self.length**2))
        top = np.column_stack([spans, heights])
        self.places = np.append(0, links.lengths.cumsum() / self.length)[:, None] * top[:, None]
        chord = np.linalg.norm(top, axis=1)
        tension = (
            links.scale
            + links.stiffnesses.min() * np.maximum(chord / self.length - 1, 0)
            + (0 if pulls is None else pulls)
        )
        self.directions = (
            np.diff(self.places, axis=1) / links.lengths[:, None] / np.maximum(chord / self.length, 1)[:, None, None]
        )
        self.forces = tension[:, None, None] * self.directions
        # The three pairs: the reaction and the gap; lost lift and depth; and the lift that is left, and height.
        self.lifts = np.maximum(links.lifts, 1e-9 * links.scale / count)
        share = np.ones((len(top), count - 1))
        self.multipliers = np.stack([links.scale / count * share, self.lifts / 2 * share, self.lifts / 2 * share])
        self.weights = self.multipliers[:, :1] / (links.scale / count)
        self.done = np.zeros(len(top), dtype=bool)
        self.gaps = np.full_like(self.multipliers, self.length / 2)

    def step(self, longest: float) -> bool:
        """Whether every case has converged."""
        links, (reaction, lost, kept), (gap, below, above) = self.links, self.multipliers, self.gaps
        product = (self.multipliers * self.gaps / self.weights).mean(axis=(0, 2))[:, None]
        target = np.maximum(_CENTRING * product, self.least)
        bed, sea = target * self.weights[0], target * self.weights[1]
        self.springs, misfit, turn = self._linearised(target)
        inner = self.places[:, 1:-1]
        clearance, emergence = inner @ self.normal, inner[..., 1] - self.surface

        # Each node's load after a step is what it would be if the node stayed put, less a spring times its move.
        self.floating = 1 / (above / kept + below / lost)
        self.bearing = reaction / gap
        reacting = bed / gap + self.bearing * (gap - clearance)
        losing = lost + self.floating * (emergence - sea / kept + sea / lost)
        pulled = self.forces + _times(self.springs, misfit)
        residual = np.zeros_like(pulled)
        residual[:, :-1] = self._unbalanced(pulled, reacting, losing)
        if self.pulls is not None:
            residual[:, -1, 0] = self.pulls - pulled[:, -1, 0]
        moves = self._solved(residual[..., None])[..., 0]

        change = pulled - self.forces + _times(self.springs, np.diff(moves, axis=1, prepend=0))
        nearer = moves[:, :-1] @ self.normal
        more = losing + self.floating * moves[:, :-1, 1] - lost
        multipliers = np.stack([reacting - self.bearing * nearer - reaction, more, -more])
        gaps = np.stack(
            [clearance + nearer - gap, (sea - below * more) / lost - below, (sea + above * more) / kept - above]
        )
        steepest = np.maximum(-multipliers / self.multipliers, -gaps / self.gaps).max(axis=(0, 2))
        share = _TO_THE_BOUND / np.maximum(steepest, _TO_THE_BOUND / longest)[:, None]

        self.multipliers += share * multipliers
        self.gaps += share * gaps
        self.places[:, 1:] += share[..., None] * moves
        self.forces += share[..., None] * change
        directions = self.directions + share[..., None] * turn(change)
        self.directions = directions / np.maximum(_size(directions), 1)[..., None]
        greatest = abs(self.forces).max(axis=(1, 2)) + links.scale
        settled = abs(change).max(axis=(1, 2)) < _BALANCE * greatest
        closed = abs(misfit.sum(axis=1)).max(axis=1) < _BALANCE * self.length
        self.done |= settled & closed & (product[:, 0] < 2 * self.least)
        return bool(self.done.all())

    def rest(self) -> Rest:
        last = self.springs[:, -1]
        push = np.zeros((*self.forces.shape, 2))
        push[:, -2] = last
        stiffness = last - last @ self._solved(push)[:, -2]
        return Rest(self.places, self.forces, self.multipliers[0], self.multipliers[1], stiffness)

    def _linearised(self, target: Array) -> tuple[Array, Array, Callable[[Array], Array]]:
        """Each link's stiffness; how far its ends are beyond where its force would put them; and its new direction."""
        lengths, forces, directions = self.links.lengths, self.forces, self.directions
        tension = np.hypot(_size(forces), target / lengths)
        unit, give = forces / tension[..., None], 1 / self.links.stiffnesses
        (x, z), (a, b) = np.moveaxis(unit, -1, 0), np.moveaxis(directions, -1, 0)
        xx, zz, xz = (1 - x * a) / tension, (1 - z * b) / tension, -(x * b + z * a) / (2 * tension)
        determinant = (np.maximum(xx * zz - xz * xz, 0) + give * (xx + zz + give)) * lengths
        springs = (
            np.stack([zz + give, -xz, -xz, xx + give], axis=-1).reshape(*xx.shape, 2, 2) / determinant[..., None, None]
        )
        misfit = np.diff(self.places, axis=1) - lengths[:, None] * (unit + forces * give[:, None])

        def turn(change: Array) -> Array:
            along, up = np.moveaxis(change, -1, 0)
            return unit - directions + np.stack([xx * along + xz * up, xz * along + zz * up], axis=-1)

        return springs, misfit, turn

    def _unbalanced(self, forces: Array, reactions: Array, lost: Array) -> Array:
        residual = np.diff(forces, axis=1) + reactions[..., None] * self.normal
        residual[..., 1] -= self.links.loads + lost
        return residual

    def _solved(self, loads: Array) -> Array:
        """The moves of every node but the anchor. All the cases make one banded matrix."""
        diagonal, beside = self.springs.copy(), np.zeros_like(self.springs)
        beside[:, :-1] = -self.springs[:, 1:]
        diagonal[:, :-1] += self.springs[:, 1:] + self.bearing[..., None, None] * np.outer(self.normal, self.normal)
        diagonal[:, :-1, 1, 1] += self.floating
        free = np.array([self.pulls is not None, False])
        diagonal[:, -1] = diagonal[:, -1] * np.outer(free, free) + np.diag(~free)
        beside[:, -2] *= free
        d, e = diagonal.reshape(-1, 2, 2), beside.reshape(-1, 2, 2)
        bands = np.zeros((4, len(d), 2))
        bands[0] = np.diagonal(d, axis1=1, axis2=2) * (1 + 1e-14)
        bands[1, :, 0], bands[1, :, 1] = d[:, 0, 1], e[:, 1, 0]
        bands[2], bands[3, :, 0] = np.diagonal(e, axis1=1, axis2=2), e[:, 0, 1]
        try:
            moves = scipy.linalg.solveh_banded(
                bands.reshape(4, -1), loads.reshape(2 * len(d), -1), lower=True, check_finite=False
            )
        except np.linalg.LinAlgError:
            raise NoSolution("the line is too stiff for its weight to be solved") from None
        return moves.reshape(loads.shape)


def _size(vectors: Array) -> Array:
    return np.sqrt(vectors[..., 0] ** 2 + vectors[..., 1] ** 2)


def _times(matrices: Array, vectors: Array) -> Array:
    return matrices[..., 0] * vectors[..., :1] + matrices[..., 1] * vectors[..., 1:]
