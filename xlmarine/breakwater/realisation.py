"""One storm in the time domain: Cummins' equation for the pontoon, on lumped-mass lines."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import scipy

from xlmarine.breakwater.analysis import Case, Moored
from xlmarine.breakwater.inputs import Simulation
from xlmarine.breakwater.loads import Loading, current_drags, loading
from xlmarine.breakwater.pontoon import draught_of
from xlmarine.errors import NoSolution
from xlmarine.floating.hydrodynamics import TERMS
from xlmarine.floating.memory import retardation
from xlmarine.floating.motion import modes
from xlmarine.mooring import kernel
from xlmarine.mooring.lumped import Coefficients, Nodes, lumped
from xlmarine.quantities import Array
from xlmarine.rigid_body import gathered, resultant, rotation
from xlmarine.waves.spectra import spectrum

RAMP, DISCARDED = 50.0, 100.0
"""Seconds: over which the waves grow, and before which nothing counts."""
_LONGEST_STEP, _STEPS_A_WAVE, _STEP_ANGLE = 0.05, 120, 0.15
"""The hull's step is no more than this; than the peak period over this; or than this over its highest frequency."""
_HIGHEST = 8
"""Times the peak frequency, at which the waves end."""
_PIECES = 100
_MOST_ZIGZAG = 0.1
_PAIRS = np.array(sorted({*TERMS, *((j, i) for i, j in TERMS)}))


@dataclass(frozen=True, eq=False)
class History:
    """Arrays run over the steps that count."""

    step: float
    waves: Array
    motions: Array
    tensions: Array
    """At the top of each segment."""
    anchor_pulls: Array
    uplifts: Array
    peaks: Array
    """The greatest anywhere in each segment, at any of the lines' own steps."""


@dataclass(frozen=True, eq=False)
class Model:
    system: Moored
    case: Case
    settings: Simulation
    refinement: float = 1.0
    """By which both steps are divided, to show that they are short enough."""

    @cached_property
    def start(self) -> Array:
        """The static equilibrium, with all lines whole."""
        found = self.system.analyse([self.case._replace(broken=0)])
        if not found.held[0]:
            raise NoSolution(f"no equilibrium resists the steady load of {self.case}, so there is nothing to simulate")
        return found.position[0]

    @property
    def current(self) -> list[float]:
        angle, speed = self.case.heading + self.case.current, self.case.storm.current
        return [speed * math.cos(angle), speed * math.sin(angle)]

    @cached_property
    def nodes(self) -> Nodes:
        spread, settings = self.system.spreads[self.case.level], self.settings
        fairleads = spread.fairleads @ rotation(self.start[3:]).T + self.start[:3]
        water = Coefficients(drag=settings.line_drag, added_mass=settings.line_added_mass)
        return lumped(
            self.system.segments, spread.anchors, fairleads, spread.depth, settings.segments, water, self.current
        )

    @cached_property
    def steps(self) -> int:
        """The hull's highest frequency is that with every line taut."""
        spread, floater = self.system.spreads[self.case.level], self.system.floater
        chords = spread.fairleads - np.column_stack([spread.anchors, np.full(len(spread.anchors), -spread.depth)])
        chords /= np.linalg.norm(chords, axis=1, keepdims=True)
        springs = np.array([1 / sum(each.length / each.stiffness for each in line) for line in spread.lines])
        taut = gathered(spread.fairleads, springs[:, None, None] * chords[:, :, None] * chords[:, None])
        highest = math.sqrt(modes(floater.inertia, floater.stiffness + taut)[0].max())
        step = min(_LONGEST_STEP, self.case.storm.tp / _STEPS_A_WAVE, _STEP_ANGLE / highest) / self.refinement
        return scipy.fft.next_fast_len(math.ceil(self.length / step))

    @property
    def length(self) -> float:
        """A whole storm follows a break, so that a late one cannot spare the other lines."""
        return DISCARDED + self.settings.break_time * bool(self.case.broken) + self.system.site.duration

    @property
    def step(self) -> float:
        return self.length / self.steps

    @cached_property
    def substeps(self) -> int:
        return max(3, math.ceil(self.step * self.refinement / self.nodes.longest_step))

    @cached_property
    def steady(self) -> Loading:
        system, case = self.system, self.case
        return loading(
            system.pontoon,
            system.site,
            system.floater,
            case.storm,
            np.array([case.heading]),
            (case.wind, case.current),
            case.level,
        )

    @cached_property
    def _retardation(self) -> tuple[Array, Array]:
        return retardation(self.system.floater.table, self.step)

    def prepare(self) -> None:
        """Work out what the realisations share, before threads ask for it."""
        _ = self.substeps, self.hull()

    def hull(self) -> kernel.Hull:
        (memory, added), floater, pontoon, case = self._retardation, self.system.floater, self.system.pontoon, self.case
        spread = self.system.spreads[case.level]
        drags = current_drags(pontoon, draught_of(floater), spread.depth)
        return kernel.Hull(
            mobility=np.linalg.inv(floater.inertia + added).astype(float),
            damping=floater.damping,
            stiffness=floater.stiffness,
            memory=np.ascontiguousarray(self.step * memory[::-1, _PAIRS[:, 0], _PAIRS[:, 1]].T),
            pairs=_PAIRS,
            points=spread.fairleads,
            current=np.array(self.current),
            drags=np.append(drags, drags[1] * pontoon.length**3 / 32),
            drag_point=self.steady.points[0, 1].copy(),
            position=self.start.copy(),
            speeds=np.zeros((6, len(memory) + self.steps)),
        )

    def sea(self, number: int) -> tuple[Array, Array, Array]:
        """The surface at the origin, the six forces of the waves, and Newman's drift along x and y, before the ramp.

        Waves that are shorter than the table's push as its shortest do, falling off as ω⁻².
        """
        storm, table, heading = self.case.storm, self.system.floater.table, np.array([self.case.heading])
        spacing = math.tau / self.length
        omega = spacing * np.arange(1, math.ceil(_HIGHEST * self.length / storm.tp), dtype=float)
        phases = np.random.default_rng([self.settings.seed, number]).uniform(0, math.tau, len(omega))
        waves = np.sqrt(2 * spectrum(omega, storm.hs, storm.tp, self.system.site.peakedness) * spacing) * np.exp(
            1j * phases
        )
        low, high = table.frequencies[[0, -1]]
        forces = table.excitations(np.clip(omega, low, high), heading)[0] * np.minimum(high / omega, 1)[:, None] ** 2

        def summed(amplitudes: Array) -> Array:
            """Σ amplitude·exp(−iωt), at every step."""
            return scipy.fft.fft(np.append(0, amplitudes), self.steps)

        drifts = [
            sum(sign * abs(summed(waves * np.sqrt(np.maximum(sign * each, 0)))) ** 2 for sign in (1, -1))
            for each in table.drifts(omega, heading)[0].T
        ]
        return (
            summed(waves).real,
            np.column_stack([summed(waves * each).real for each in forces.T]),
            np.column_stack(drifts),
        )

    def run(self, number: int, report: Callable[[float], None]) -> History:
        """``report`` is told each further share of the work that is done, and may raise to stop it."""
        surface, forces, drifts = self.sea(number)
        ramp = np.sin(math.pi / 2 * np.minimum(np.arange(self.steps) * self.step / RAMP, 1))[:, None] ** 2
        (wind, _, mean_drift), (wind_point, _, drift_point) = self.steady.parts[0], self.steady.points[0]
        pushes = np.pad(np.eye(2), ((0, 0), (0, 1)))[:, None]
        forces = ramp * forces + (mean_drift + ramp * (drifts - mean_drift)) @ resultant([drift_point], pushes)
        forces += wind @ resultant([wind_point], pushes) + self.system.couple

        hull, whole = self.hull(), self.nodes
        nodes = whole._replace(state=whole.state.copy(), springs=whole.springs.copy(), dampers=whole.dampers.copy())
        work, segments = kernel.Work.of(nodes), len(nodes.tops)
        record: Any = np.zeros((self.steps, 6 + segments + 2 * len(nodes.anchors)), dtype=np.float32)
        counted = round(DISCARDED / self.step)
        parts = round((self.length - self.system.site.duration) / self.step)
        marks = np.unique([*np.linspace(0, self.steps, _PIECES + 1).astype(int), counted, parts]).tolist()
        for first, last in pairwise(marks):
            if first == counted:
                work.peaks[:] = 0
            if first == parts and self.case.broken:
                top = nodes.fairleads[self.case.broken - 1] - 1
                nodes.springs[top] = nodes.dampers[top] = 0
            work.zigzag[:] = 0
            kernel.move_hull(hull, nodes, work, forces, first, last, self.step, self.substeps, record)
            self._check(hull, nodes, work, last)
            report((last - first) / self.steps)
        kept, starts = record[counted:], np.append(0, nodes.tops[:-1] + 1)
        anchors = kept[:, 6 + segments :]
        return History(
            self.step,
            surface[counted:],
            kept[:, :6],
            kept[:, 6 : 6 + segments],
            anchors[:, ::2],
            anchors[:, 1::2],
            np.maximum.reduceat(work.peaks, starts),
        )

    def _check(self, hull: kernel.Hull, nodes: Nodes, work: kernel.Work, step: int) -> None:
        """A scheme that is just unstable can stay finite, with tensions that jump from each step to the next."""
        bends, tensions = work.zigzag
        if not (
            np.isfinite(nodes.state).all() and np.isfinite(hull.position).all() and bends <= _MOST_ZIGZAG * tensions
        ):
            raise NoSolution(f"the simulation went unstable within {step * self.step:,.0f} s, so it has no result")
