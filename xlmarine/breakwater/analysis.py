"""The quasi-static mooring analysis of API RP 2SK, for many storms, headings and broken lines at once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlmarine.breakwater.inputs import ExtraParts, Line, Mooring, Pontoon, Site, Storm
from xlmarine.breakwater.layout import Run, Types, layout_of, line_types, segments_of, spread_of
from xlmarine.breakwater.loads import loading
from xlmarine.breakwater.pontoon import afloat, draught_of
from xlmarine.breakwater.slow_drift import placed, slow_drift
from xlmarine.constants import GRAVITY
from xlmarine.errors import OutOfRange
from xlmarine.floating.free import Floater
from xlmarine.floating.hydrodynamics import Hydrodynamics
from xlmarine.floating.motion import Complex, impedance
from xlmarine.mooring.anchors import horizontal_pull
from xlmarine.mooring.catalogue import Catalogue
from xlmarine.mooring.compound import Segment
from xlmarine.mooring.spread import HORIZONTAL, Spread, State, by_segment
from xlmarine.quantities import Array, show
from xlmarine.rigid_body import levers, rotation
from xlmarine.waves.spectra import spectrum
from xlmarine.waves.statistics import frequency_grid, probable_maximum

POINTS, DEGREE = 101, math.pi / 180
_RESOLVED_ROLL, _RESOLVED_SWAY = 0.05, 0.1
"""The least shares of critical damping whose resonances that many frequencies resolve."""


class Case(NamedTuple):
    storm: Storm
    heading: float
    broken: int
    """The line's number, or 0 for none."""
    level: float = 0.0
    wind: float = 0.0
    current: float = 0.0
    """With the field before: its angle from the waves."""

    def __str__(self) -> str:
        turned = {"wind": self.wind, "current": self.current}
        others = [f"{name} {(self.heading + angle) % math.tau / DEGREE:.3g}" for name, angle in turned.items() if angle]
        others += [f"{'high' if self.level > 0 else 'low'} water"] * bool(self.level)
        others += [f"line {self.broken} broken"] * bool(self.broken)
        return ", ".join([self.storm.name, show(self.heading, "deg"), *others])


class Analysis(NamedTuple):
    """Arrays run over the cases, and then over the motions or the lines."""

    cases: tuple[Case, ...]
    held: NDArray[np.bool_]
    """Whether there is an equilibrium. Where there is none, the rest means nothing."""
    position: Array
    mean_tensions: Array
    swings: Array
    """The greatest of each of the six motions, away from rest."""
    keel_dips: Array
    """The greatest sinking of any corner."""
    spans: Array
    heights: Array
    tensions: Array
    shares: Array
    strengths: Array
    """With the field before: tension over breaking load, and that load, of each line's worst segment."""
    strains: Array
    anchor_pulls: Array
    uplifts: Array
    stiffness: Array
    """Of the lines and the water together, about the equilibrium and in the pontoon's axes."""

    def joined(self, other: "Analysis") -> "Analysis":
        pairs: Any = zip(self[1:], other[1:], strict=True)
        return Analysis._make([self.cases + other.cases, *map(np.concatenate, pairs)])

    def picked(self, rows: list[int]) -> "Analysis":
        arrays: Any = self[1:]
        return Analysis._make([tuple(self.cases[row] for row in rows), *(each[rows] for each in arrays)])

    @property
    def reach(self) -> Array:
        return abs(self.position) + self.swings

    @property
    def offsets(self) -> Array:
        return np.hypot(self.reach[:, 0], self.reach[:, 1])

    @property
    def intact(self) -> NDArray[np.bool_]:
        return np.array([not case.broken for case in self.cases])


@dataclass(frozen=True, eq=False)
class Moored:
    """The pontoon on one layout of lines."""

    pontoon: Pontoon
    site: Site
    mooring: Mooring
    floater: Floater[Hydrodynamics]
    lines: tuple[Run, ...]
    types: Types

    @cached_property
    def segments(self) -> tuple[tuple[Segment, ...], ...]:
        return segments_of(self.lines, self.types, self.mooring.seabed_friction)

    @cached_property
    def spreads(self) -> dict[float, Spread]:
        """At each level of the water."""
        draught, depth = draught_of(self.floater), self.site.water_depth
        if depth - self.site.low_water <= draught:
            raise OutOfRange(
                f"low_water is {show(self.site.low_water, 'm')}, which leaves less than the draught of"
                f" {show(draught, 'm')} in a water_depth of {show(depth, 'm')}: it is aground",
                "low_water",
            )
        return {
            each: spread_of(self.pontoon, draught, depth + each, self.lines, self.segments) for each in self.site.levels
        }

    @cached_property
    def breaking_loads(self) -> Array:
        return by_segment([[kind.breaking_load for kind in kinds] for kinds in self.types])

    @cached_property
    def couple(self) -> Array:
        """Of weight that is off the centre."""
        x, y, _ = self.floater.body.centre
        return self.floater.body.mass * GRAVITY * np.array([0, 0, 0, -y, x, 0])

    @cached_property
    def omega(self) -> Array:
        sharpness = max(_RESOLVED_ROLL / self.pontoon.roll_damping, _RESOLVED_SWAY / self.mooring.mooring_damping)
        low, high = self.floater.table.frequencies[[0, -1]]
        return np.linspace(low, high, math.ceil(sharpness - 1e-9) * (POINTS - 1) + 1)

    @cached_property
    def _radiation(self) -> tuple[Array, Array]:
        """The inertia and the wave damping, for each frequency."""
        added, radiated = self.floater.table.radiation(self.omega)
        return self.floater.inertia + added, radiated

    def analyse(self, cases: Sequence[Case], start: Array | None = None) -> Analysis:
        """``start`` has a position near each case's equilibrium, if one is known."""
        groups = [[row for row, case in enumerate(cases) if case.level == level] for level in self.site.levels]
        parts = (
            self._at_one_level([cases[row] for row in rows], None if start is None else start[rows])
            for rows in groups
            if rows
        )
        return reduce(Analysis.joined, parts).picked(np.argsort(np.concatenate(groups)).tolist())

    def _at_one_level(self, cases: Sequence[Case], start: Array | None) -> Analysis:
        spread = self.spreads[cases[0].level]
        mean, held, drifts = self._settled(cases, start)
        axes, stiffness = self._linearised(mean)
        motions, omega, duration = self._motions(cases, stiffness), self.omega, self.site.duration
        storms = {case.storm for case in cases}
        seas = {storm: self._variances(storm) for storm in storms}
        variances = np.array([seas[case.storm] for case in cases])
        covariances = [
            ((motions * (variances * omega**order)[..., None]).swapaxes(1, 2) @ motions.conj()).real for order in (0, 2)
        ]
        whole, turned = self._whole(cases), axes.swapaxes(1, 2)
        slow = slow_drift(
            spread,
            mean,
            whole,
            axes @ stiffness @ turned,
            axes @ self._radiation[0][0] @ turned,
            drifts,
            self.mooring.mooring_damping,
            duration,
        )

        def fast(outputs: Array) -> tuple[Array, Array]:
            """The significant amplitude and the most probable maximum, to go with the opposite two of slow drift."""
            m0, m2 = (abs((outputs @ each * outputs).sum(axis=-1)) for each in covariances)
            return 2 * np.sqrt(m0), probable_maximum(m0, m2, duration)

        def drifted(rates: Array) -> list[Array]:
            """The greatest and the significant offset, each on the side that raises what has these rates."""
            return [
                np.where(rates >= 0, each[0, :, None], -each[1, :, None]) for each in (slow.greatest, slow.significant)
            ]

        def swing(outputs: Array) -> Array:
            rates = (outputs @ turned @ slow.shape[..., None])[..., 0]
            return np.max(
                [rates * offset + wave for offset, wave in zip(drifted(rates), fast(outputs), strict=True)], axis=0
            )

        # Waves move each fairlead along its chord, and along its line's top; whichever pulls harder counts.
        places = []
        for slope in np.arctan2([mean.heights, mean.lines.vertical], [mean.spans, mean.lines.horizontal]):
            level, upward = np.cos(slope), np.sin(slope)
            direction = level[..., None] * mean.outward + upward[..., None] * [0, 0, 1]
            waves = fast((direction[..., None, :] @ levers(mean.arms))[..., 0, :] @ axes)
            for offset, wave in zip(
                drifted(level * slow.moves[..., 0] + upward * slow.moves[..., 2]), waves, strict=True
            ):
                span, height, _ = placed(mean, slow.moves, offset)
                places.append((span + wave * level, height + wave * upward))
        spans, heights = np.swapaxes(places, 0, 1)
        found, peaks = spread.loaded(spans, heights)
        hardest, peaks = found.tension.argmax(axis=0)[None], peaks.max(axis=0) * whole[..., None]
        spans, heights = (np.take_along_axis(each, hardest, 0)[0] for each in (spans, heights))
        shares = peaks / self.breaking_loads

        corners = [(x * self.pontoon.length / 2, y * self.pontoon.beam / 2, 0) for x in (-1, 1) for y in (-1, 1)]
        sinking, senses = -levers(corners)[:, 2], np.where(mean.position[..., None] < 0, -1, 1) * np.eye(6)
        senses[:, :3] = senses[:, :3] @ axes  # offsets are along the earth's axes, as the position is
        return Analysis(
            cases=tuple(cases),
            held=held,
            position=mean.position,
            mean_tensions=mean.lines.tension,
            swings=swing(senses),
            keel_dips=(swing(sinking) + mean.position @ sinking.T).max(axis=1),
            spans=spans,
            heights=heights,
            tensions=peaks.max(axis=2),
            shares=shares.max(axis=2),
            strengths=self.breaking_loads[np.arange(len(self.lines)), shares.argmax(axis=2)],
            strains=(peaks / spread.stiffnesses).max(axis=2),
            anchor_pulls=horizontal_pull(found.anchor_tension, found.uplift).max(axis=0) * whole,
            uplifts=found.uplift.max(axis=0) * whole,
            stiffness=stiffness,
        )

    def raos(self, case: Case) -> Complex:
        """About that case's equilibrium, at each of the frequencies."""
        return self._motions([case], self._linearised(self._settled([case], None)[0])[1])[0]

    def viscous_damping(self, stiffness: Array) -> Array:
        """In roll, and in the motions that only the lines restore."""
        critical = 2 * np.sqrt(abs(stiffness * self._radiation[0][0])) * np.diag(np.isin(range(6), HORIZONTAL))
        return self.floater.damping + self.mooring.mooring_damping * critical

    def beyond(self, storm: Storm) -> tuple[float, float]:
        """The shares of a storm's energy that are below the table's frequencies, and above them."""
        omega, weights = frequency_grid(0.8 * math.pi / storm.tp, 60 * math.pi / storm.tp, step=0.005)
        shares = np.cumsum(weights * spectrum(omega, 1.0, storm.tp, self.site.peakedness))
        below, within = np.interp(self.omega[[0, -1]], omega, shares / shares[-1])
        return below, 1 - within

    def _variances(self, storm: Storm) -> Array:
        """Waves that are too short for the table are taken to move the pontoon as much as its shortest do."""
        variances = spectrum(self.omega, storm.hs, storm.tp, self.site.peakedness) * (self.omega[1] - self.omega[0])
        variances[-1] += self.beyond(storm)[1] * storm.hs**2 / 16
        return variances

    def _whole(self, cases: Sequence[Case]) -> Array:
        return 1 - np.eye(len(self.lines) + 1)[[case.broken for case in cases], 1:]

    def _settled(self, cases: Sequence[Case], start: Array | None) -> tuple[State, NDArray[np.bool_], Array]:
        """The equilibria; whether each exists; and the drift force's two parts with its slow spectral density."""
        loads, drifts = np.empty((len(cases), 6)), np.empty((len(cases), 3))
        for storm in {case.storm for case in cases}:
            rows = [row for row, case in enumerate(cases) if case.storm == storm]
            angles = [(cases[row].heading, cases[row].wind, cases[row].current) for row in rows]
            weathers, which = np.unique(angles, axis=0, return_inverse=True)
            found = loading(
                self.pontoon, self.site, self.floater, storm, weathers[:, 0], weathers[:, 1:], cases[0].level
            )
            loads[rows], drifts[rows] = (
                found.load[which],
                np.column_stack([found.parts[:, 2], found.slow_density])[which],
            )
        spread = self.spreads[cases[0].level]
        return *spread.settle(loads, self.floater.stiffness, self._whole(cases), start, self.couple), drifts

    def _linearised(self, mean: State) -> tuple[Array, Array]:
        """The pontoon's own axes, turned by its mean yaw, and the stiffness in them."""
        axes = np.zeros_like(mean.stiffness)
        axes[:, :3, :3] = axes[:, 3:, 3:] = rotation(mean.position[:, 3:] * [0, 0, 1])
        return axes, axes.swapaxes(1, 2) @ mean.stiffness @ axes + self.floater.stiffness

    def _motions(self, cases: Sequence[Case], stiffness: Array) -> Complex:
        inertia, damping = self._radiation
        headings, which = np.unique([case.heading for case in cases], return_inverse=True)
        forces = self.floater.table.excitations(self.omega, headings)[which]
        matrices = impedance(self.omega, inertia, damping, np.zeros((6, 6))) + stiffness[:, None]
        matrices.imag -= self.omega[:, None, None] * self.viscous_damping(stiffness)[:, None]
        return np.asarray(np.linalg.solve(matrices, forces[..., None])[..., 0])


def moored(
    pontoon: Pontoon,
    site: Site,
    mooring: Mooring,
    lines: tuple[Line, ...],
    hydrodynamics: Hydrodynamics,
    catalogue: Catalogue,
    extra_parts: ExtraParts,
) -> Moored:
    """On the layout that ``mooring`` names. The same inputs give the same object, whatever names the layout."""
    floater, chosen = afloat(pontoon, site, hydrodynamics, extra_parts), layout_of(lines, mooring.layout)
    return _moored(pontoon, site, replace(mooring, layout=""), floater, chosen, line_types(chosen, catalogue))


_moored = lru_cache(maxsize=16)(Moored)
