"""Any spread of lines on a rigid body: its forces, its 6×6 stiffness and its equilibrium.

A position is surge, sway, heave, roll, pitch and yaw. Many positions are solved at once, along the first axis.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlmarine.errors import NoSolution, OutOfRange
from xlmarine.mooring import elastic
from xlmarine.mooring.compound import Compound, Segment, links_for
from xlmarine.mooring.line import GREATEST_STRAIN
from xlmarine.mooring.tabulated import table
from xlmarine.quantities import Array
from xlmarine.rigid_body import attached_stiffness, resultant, rotation

HORIZONTAL = [0, 1, 5]
"""Surge, sway and yaw."""
_BALANCE, _MOST_STEPS = 1e-6, 300
_OVERSHOOT = 0.7
"""A step is cut back if the force against it at its end is over this share of that along it at its start."""
_UNSTABLE = 1e-4
"""A stiffness below minus this share of the forces over the body's size."""
_LOST = (1, 1, 4 * math.pi)
"""The roll, pitch and yaw beyond which a body has capsized, or spins."""


class State(NamedTuple):
    position: Array
    arms: Array
    """From the body's origin to each fairlead, in the earth's axes."""
    spans: Array
    heights: Array
    outward: Array
    """The level direction from each anchor to its fairlead."""
    lines: elastic.Solution
    force: Array
    stiffness: Array
    pulls: Array
    springs: Array
    """Each line's force on its fairlead, and its 3×3 stiffness there."""


@dataclass(frozen=True, eq=False)
class Spread:
    fairleads: Array
    anchors: Array
    """In plan."""
    lines: tuple[tuple[Segment, ...], ...]
    depth: float
    tabulated: bool = False
    """Whether compound lines are read from a table, which is quick for many cases, or solved each time."""

    def __post_init__(self) -> None:
        if (self.fairleads[:, 2] <= -self.depth).any():
            raise OutOfRange("a fairlead is at or below the seabed", "lines")
        self._check_strain(self.state(np.zeros((1, 6))), "is too short to reach its anchor")

    @cached_property
    def lengths(self) -> Array:
        return np.array([sum(each.length for each in line) for line in self.lines])

    @cached_property
    def plain(self) -> list[int]:
        """The lines that are one elastic catenary."""
        return [index for index, line in enumerate(self.lines) if len(line) == 1 and line[0].is_plain]

    @cached_property
    def uniform(self) -> Array:
        """Their lengths, weights, stiffnesses and frictions."""
        segments = (self.lines[index][0] for index in self.plain)
        return np.array([(each.length, each.weight, each.stiffness, each.friction) for each in segments]).T

    @cached_property
    def stiffnesses(self) -> Array:
        return by_segment([[each.stiffness for each in line] for line in self.lines])

    @cached_property
    def _compound(self) -> dict[tuple[tuple[Segment, ...], float], list[int]]:
        """The other lines, by their segments and their fairleads' height."""
        groups: dict[tuple[tuple[Segment, ...], float], list[int]] = {}
        for index, (line, z) in enumerate(zip(self.lines, self.fairleads[:, 2], strict=True)):
            if index not in self.plain:
                groups.setdefault((line, self.depth + z), []).append(index)
        return groups

    def solve(self, spans: Array, heights: Array) -> elastic.Solution:
        return self.loaded(spans, heights)[0]

    def loaded(self, spans: Array, heights: Array) -> tuple[elastic.Solution, Array]:
        """The forces; and on a further axis, the greatest tension in each segment."""
        if not self._compound:
            found = elastic.solve(spans, heights, *self.uniform)
            return found, found.tension[..., None]
        results, tensions = np.zeros((10, *spans.shape)), np.zeros((*spans.shape, self.stiffnesses.shape[1]))
        if plain := self.plain:
            results[..., plain] = found = elastic.solve(spans[..., plain], heights[..., plain], *self.uniform)
            tensions[..., plain, 0] = found.tension
        for (segments, height), group in self._compound.items():
            shape, places = (
                spans[..., group].shape,
                (spans[..., group].ravel(), np.maximum(heights[..., group].ravel(), 0)),
            )
            if self.tabulated:
                found, peaks = table(segments, self.depth, height).solve(*places)
            else:
                hanging = Compound(segments, self.depth, link_count=links_for(segments, self.depth)).placed(*places)
                found, peaks = hanging.solution, hanging.tensions
            results[..., group] = np.reshape(found, (10, *shape))
            tensions[..., group, : len(segments)] = peaks.reshape(*shape, -1)
        return elastic.Solution(*results), tensions

    def state(self, position: Array, whole: Any = 1.0) -> State:
        """``whole`` is 0 for a line that is broken."""
        arms = self.fairleads @ rotation(position[:, 3:]).swapaxes(1, 2)
        apart = arms + position[:, None, :3]
        apart[..., :2] -= self.anchors
        spans, heights = np.hypot(apart[..., 0], apart[..., 1]), apart[..., 2] + self.depth
        found = elastic.Solution(*(np.array(self.solve(spans, heights)) * whole))
        outward, up, plumb = apart * [1, 1, 0], np.array([0.0, 0, 1]), spans < 1e-9
        outward = np.where(plumb[..., None], [1.0, 0, 0], outward / np.maximum(spans, 1e-9)[..., None])
        sideways = np.where(plumb, found.h_by_span, found.horizontal / np.maximum(spans, 1e-9))

        def term(size: Array, force: Array, movement: Array) -> Array:
            return size[..., None, None] * force[..., :, None] * movement[..., None, :]

        springs = term(found.h_by_span - sideways, outward, outward) + sideways[..., None, None] * np.diag([1, 1, 0])
        springs += (
            term(found.h_by_height, outward, up) + term(found.v_by_span, up, outward) + term(found.v_by_height, up, up)
        )
        pulls = -found.horizontal[..., None] * outward - found.vertical[..., None] * up
        return State(
            position,
            arms,
            spans,
            heights,
            outward,
            found,
            resultant(arms, pulls),
            attached_stiffness(arms, pulls, springs),
            pulls,
            springs,
        )

    def equilibrium(self, loads: Array) -> State:
        """In surge, sway and yaw, for loads that the lines must hold."""
        state, held = self.settle(loads)
        if not held.all():
            raise NoSolution(
                "no equilibrium resists this load: the body spins, capsizes or drifts away. Add lines, or spread them"
            )
        self._check_strain(state, "would part, so no equilibrium resists this load")
        return state

    def settle(
        self,
        loads: Array,
        restoring: Array | None = None,
        whole: Any = 1.0,
        start: Array | None = None,
        couple: Any = 0.0,
    ) -> tuple[State, NDArray[np.bool_]]:
        """Where the lines balance each steady load, stably and to a millionth of the forces; and whether they do.

        With no hydrostatic ``restoring`` matrix, the body moves only in surge, sway and yaw. ``couple`` is a load that
        turns with the body. The steps are Newton's, shortened while a slack spread offers no stiffness, and cut back
        where they overshoot. A body that is balanced unstably is pushed off, and from then on steps only downhill.
        """
        free = HORIZONTAL if restoring is None else list(range(6))
        springs = np.zeros((6, 6)) if restoring is None else restoring
        whole = np.broadcast_to(whole, (len(loads), len(self.fairleads)))
        lever = np.repeat([1.0, max(1.0, np.linalg.norm(self.fairleads, axis=1).max())], 3)[free]
        longest_step = min(0.1 * self.lengths.min(), 0.5 * lever[-1] + 5)
        position = np.zeros_like(loads) if start is None else start.copy()
        step, share, promised = np.zeros((len(loads), len(free))), np.ones(len(loads)), np.zeros(len(loads))
        held, rows = np.zeros(len(loads), dtype=bool), np.arange(len(loads))
        pushed = held.copy()
        for _ in range(_MOST_STEPS):
            trial = position[rows]
            trial[:, free] += share[rows, None] * step[rows] / lever
            state = self.state(trial, whole[rows])
            axes = np.tile(np.eye(6), (len(rows), 1, 1))  # roll and pitch are about the yawed body's axes
            axes[:, 3:, 3:] = rotation(trial[:, 3:] * [0, 0, 1])
            residual = (((state.force + loads[rows])[:, None] @ axes)[:, 0] + couple - trial @ springs.T)[
                :, free
            ] / lever
            size = np.linalg.norm(residual, axis=1)
            in_play = np.linalg.norm(loads[rows][:, free] / lever, axis=1) + state.lines.tension.max(axis=1)
            stiffness = (axes.swapaxes(1, 2) @ state.stiffness @ axes + springs)[:, free][:, :, free]
            stiffness /= np.outer(lever, lever)
            balanced, least = size <= _BALANCE * in_play, np.zeros(len(rows))
            least[balanced] = np.linalg.eigvalsh(_symmetric(stiffness[balanced]))[:, 0]
            unstable = least < -_UNSTABLE * in_play / lever[-1]
            held[rows] = done = balanced & ~unstable

            push = _softest(stiffness[unstable]) * longest_step / 10
            stiffness[pushed[rows]] = _upturned(stiffness[pushed[rows]])
            stiffness += (size / longest_step + 1e-9)[:, None, None] * np.eye(len(free))
            newton = np.linalg.solve(stiffness, residual[..., None])[..., 0]
            downhill = np.sign((residual * newton).sum(axis=1))
            newton *= (downhill * longest_step / np.maximum(np.linalg.norm(newton, axis=1), longest_step))[:, None]
            newton[unstable], pushed[rows[unstable]] = push, True

            accepted = balanced | ((residual * step[rows]).sum(axis=1) >= -_OVERSHOOT * promised[rows])
            moved = rows[accepted]
            position[moved], step[moved] = trial[accepted], newton[accepted]
            promised[moved] = np.where(unstable, np.inf, (residual * newton).sum(axis=1))[accepted]
            share[rows] = np.where(accepted, 1, share[rows] / 3)
            lost = (abs(position[rows, 3:]) > _LOST).any(axis=1)
            if not (rows := rows[~done & ~lost]).size:
                break
        return self.state(position * held[:, None], whole), held

    def _check_strain(self, state: State, fault: str) -> None:
        strain = (self.loaded(state.spans, state.heights)[1] / self.stiffnesses).max(axis=(0, 2))
        if strain.max() > GREATEST_STRAIN:
            raise NoSolution(f"line {strain.argmax() + 1} {fault}: it stretches {strain.max():.0%}", "lines")


def by_segment(values: Sequence[Sequence[float]]) -> Array:
    """For each line and segment. A line with fewer has infinities, against which nothing is a share."""
    most = max(map(len, values))
    return np.array([[*each, *[math.inf] * (most - len(each))] for each in values])


def _symmetric(matrices: Array) -> Array:
    return (matrices + matrices.swapaxes(1, 2)) / 2


def _upturned(stiffness: Array) -> Array:
    """With each negative stiffness made positive, so that a step runs away from an unstable balance."""
    values, shapes = np.linalg.eigh(_symmetric(stiffness))
    return stiffness - 2 * (shapes * np.minimum(values, 0)[:, None]) @ shapes.swapaxes(1, 2)


def _softest(stiffness: Array) -> Array:
    """The shape of least stiffness, in the sense that makes its greatest part positive."""
    shapes = np.linalg.eigh(_symmetric(stiffness))[1][..., 0]
    return shapes * np.sign(np.take_along_axis(shapes, abs(shapes).argmax(axis=1, keepdims=True), 1))
