"""Slow drift, which follows the mooring's energy.

A slack chain is soft at rest and very stiff when taut, so an offset from the stiffness at rest would give it an absurd
tension. For a force of nearly even spectral density S and a linear damping b, the offset's probability density goes as
exp(−U(x)/E), where U is the mooring's energy about its mean and E = πS/2b. The significant offset therefore has
U = 2E, and the most probable greatest of N cycles has U = E·ln N. For a linear spring these are the usual results.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlmarine.errors import NoSolution
from xlmarine.mooring import elastic
from xlmarine.mooring.spread import Spread, State
from xlmarine.quantities import Array
from xlmarine.rigid_body import levers

SIDES = np.array([1.0, -1.0])
_TINY_OFFSET = 1e-3
"""In m. Below this the mooring is linear, and differences of energy are lost in rounding."""
_PATIENCE = 20
"""Steps, after which only bisection is trusted."""
_TOLERANCE = 1e-3
"""On the logarithm of the energy, before a last step that is not checked."""
_LONGEST_STEP = math.log(8)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_ALONG, _SHARES = np.append(1 - ((1 - _NODES) / 2) ** 2, 1), _WEIGHTS * (1 - _NODES) / 2


@dataclass(frozen=True, eq=False)
class SlowDrift:
    """Arrays run over the cases. Offsets are along the drift force and against it, on a first axis of two."""

    shape: Array
    """The six motions for a metre of offset, in the earth's axes."""
    moves: Array
    """Each fairlead's, for a metre of offset: outward from its anchor, across its line, and upward."""
    significant: Array
    greatest: Array


def placed(mean: State, moves: Array, offsets: Array, rows: Any = slice(None)) -> tuple[Array, Array, Array]:
    """Each line's span and height at an offset, and the span's rate of change."""
    outward, across, upward = np.moveaxis(moves[rows], -1, 0)
    ahead, aside = mean.spans[rows] + outward * offsets, across * offsets
    spans = np.maximum(np.hypot(ahead, aside), 1e-9)
    return spans, np.maximum(mean.heights[rows] + upward * offsets, 0), (ahead * outward + aside * across) / spans


def slow_drift(
    spread: Spread,
    mean: State,
    whole: Array,
    stiffness: Array,
    inertia: Array,
    drifts: Array,
    damping_ratio: float,
    duration: float,
) -> SlowDrift:
    """In the one mode that the drift force bends the mooring into.

    ``drifts`` has the mean force along x and y, and its spectral density. The damping is ``damping_ratio`` of critical
    for the mooring's effective stiffness: that of the linear spring with the same energy at the significant offset.
    """
    angle, density = np.arctan2(drifts[:, 1], drifts[:, 0]), drifts[:, 2]
    push = np.pad(np.column_stack([np.cos(angle), np.sin(angle)]), ((0, 0), (0, 4)))
    yielding = np.linalg.solve(stiffness + 1e-3 * np.eye(6), push[..., None])[..., 0]
    flexibility = (push * yielding).sum(axis=1)
    shape, spring = yielding / flexibility[:, None], 1 / abs(flexibility)
    mass = (shape[:, None] @ inertia @ shape[..., None])[:, 0, 0]
    along = np.stack([mean.outward, np.cross([0, 0, 1], mean.outward), np.broadcast_to([0, 0, 1], mean.arms.shape)], 2)
    moves = (along @ levers(mean.arms) @ shape[:, None, :, None])[..., 0]
    energy = _energy(spread, mean, whole, moves, spring)

    # With k = 2U/x² and b = 2ζ√(km), U = 2E becomes U^1.5/x = πS/(2ζ√(2m)).
    forcing = math.pi * density / (2 * damping_ratio * np.sqrt(2 * mass))
    linear = np.sqrt(forcing) * (2 / spring) ** 0.75
    significant = _offsets(energy, np.tile(linear, (2, 1)), lambda x, rows: (forcing[rows] * x) ** (2 / 3), 2 / 3)
    stored = (forcing * significant) ** (2 / 3)
    frequency = np.sqrt(
        np.where(significant > _TINY_OFFSET, 2 * stored / np.maximum(significant, _TINY_OFFSET) ** 2, spring) / mass
    )
    # As for any extreme, the greatest is no less than the standard deviation.
    growth = np.maximum(np.log(duration * frequency.mean(axis=0) / (2 * math.pi)), 0.5) / 2
    most = (stored * growth).mean(axis=0)
    greatest = _offsets(energy, significant * np.sqrt(growth), lambda _, rows: most[rows], 0)
    return SlowDrift(shape, moves, significant, greatest)


Energy = Callable[[Array, Any], tuple[Array, Array]]
"""For an offset in each of some cases: the energy above the mean's, and its rate of change."""


def _energy(spread: Spread, mean: State, whole: Array, moves: Array, spring: Array) -> Energy:
    """The lines' own, without the seabed's friction; and the rest of the stiffness as a linear spring."""
    smooth = replace(spread, lines=tuple(tuple(replace(each, friction=0.0) for each in line) for line in spread.lines))
    at_mean, closed = smooth.solve(mean.spans, mean.heights), len(spread.plain) == len(spread.lines)

    def stored(spans: Array, heights: Array, found: elastic.Solution) -> Array:
        return elastic.energy(spans, heights, found, *spread.uniform[:3]) if closed else np.zeros_like(spans)

    outward, across, upward = np.moveaxis(moves, -1, 0)
    resting, pull = stored(mean.spans, mean.heights, at_mean), at_mean.horizontal * outward + at_mean.vertical * upward
    tangent = (
        at_mean.h_by_span * outward**2 + 2 * at_mean.h_by_height * outward * upward + at_mean.v_by_height * upward**2
    )
    tangent += at_mean.horizontal / np.maximum(mean.spans, 1e-9) * across**2
    rest = np.maximum(spring - (tangent * whole).sum(axis=1), 1e-3)

    def energy(offsets: Array, rows: Any) -> tuple[Array, Array]:
        spans, heights, rate = placed(mean, moves, offsets[:, None], rows)
        found = smooth.solve(spans, heights)
        gained = stored(spans, heights, found) - resting[rows] - pull[rows] * offsets[:, None]
        force = found.horizontal * rate + found.vertical * upward[rows] - pull[rows]
        return (
            (gained * whole[rows]).sum(axis=1) + rest[rows] * offsets**2 / 2,
            (force * whole[rows]).sum(axis=1) + rest[rows] * offsets,
        )

    def by_work(offsets: Array, rows: Any) -> tuple[Array, Array]:
        """Compound lines have no closed form. The points crowd toward the end, where a line comes taut."""
        forces = energy(np.outer(_ALONG, offsets).ravel(), np.tile(rows, len(_ALONG)))[1].reshape(len(_ALONG), -1)
        return _SHARES @ forces[:-1] * offsets, forces[-1]

    return energy if closed else by_work


def _offsets(energy: Energy, guess: Array, target: Callable[[Array, Any], Array], power: float) -> Array:
    """The offset on each side at which the energy meets a target that goes as the offset to this ``power``.

    Newton's steps are in logarithms, in which a linear spring needs one; they bisect where they would leave the
    interval that is known to hold the answer.
    """
    found = guess.copy()
    sides, rows = np.nonzero(guess > _TINY_OFFSET)
    at = np.log(np.minimum(guess[sides, rows], 100))
    low, high = np.full_like(at, -np.inf), np.full_like(at, np.inf)
    for count in range(100):
        if not rows.size:
            return found
        size = np.exp(at)
        stored, force = energy(SIDES[sides] * size, rows)
        stored = np.maximum(stored, 1e-300)
        excess = np.log(stored / target(size, rows))
        low, high = np.where(excess < 0, at, low), np.where(excess < 0, high, at)
        slope = np.clip(SIDES[sides] * force * size / stored, 1, 1e6) - power
        slope = slope if count < _PATIENCE else np.maximum(abs(excess), 1e-9) / _LONGEST_STEP
        at = at - np.clip(excess / slope, -_LONGEST_STEP, _LONGEST_STEP)
        at = np.where((at < low) | (at > high), (np.maximum(low, at - 99) + np.minimum(high, at + 99)) / 2, at)
        found[sides, rows] = np.exp(at)
        going = (abs(excess) > _TOLERANCE) & (high - low > 1e-7) & (at > math.log(_TINY_OFFSET))
        sides, rows, at, low, high = (each[going] for each in (sides, rows, at, low, high))
    raise NoSolution("the slow drift did not converge")
