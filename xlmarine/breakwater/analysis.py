"""The quasi-static mooring analysis of API RP 2SK: every storm, heading and broken line, all at once."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from xlmarine.breakwater.inputs import ExtraParts, Line, Mooring, Pontoon, Site, Storm
from xlmarine.breakwater.loads import loading
from xlmarine.breakwater.pontoon import afloat
from xlmarine.errors import NoSolution, WrongKind, suggestion
from xlmarine.floating.free import Floater
from xlmarine.floating.hydrodynamics import Hydrodynamics
from xlmarine.floating.motion import Complex, raos
from xlmarine.mooring.catalogue import Catalogue, LineType, standard_catalogue
from xlmarine.mooring.spread import HORIZONTAL, Lines, Spread, State
from xlmarine.quantities import Array
from xlmarine.rigid_body import levers, rotation
from xlmarine.waves.spectra import spectrum
from xlmarine.waves.statistics import probable_maximum

HEADINGS = tuple(math.radians(degrees) for degrees in (0, 45, 90, 135, 180))
POINTS = 101


class Case(NamedTuple):
    storm: Storm
    heading: float
    broken: int
    """The line's number, or 0 for none."""


@dataclass(frozen=True, eq=False)
class Analysis:
    """Arrays run over the cases, and then over the lines or the frequencies."""

    floater: Floater
    spread: Spread
    types: tuple[LineType, ...]
    cases: tuple[Case, ...]
    mean: State
    omega: Array
    motions: Complex
    extremes: Array
    """The greatest swing of each of the six motions about its mean."""
    spans: Array
    heights: Array
    tensions: Array
    uplifts: Array


def layout_of(lines: tuple[Line, ...], name: str) -> tuple[Line, ...]:
    if chosen := tuple(line for line in lines if line.layout.casefold() == (name or lines[0].layout).casefold()):
        return chosen
    raise WrongKind(
        f"layout is '{name}', which has no lines; {suggestion(name, [line.layout for line in lines])}", "layout"
    )


def _types(lines: tuple[Line, ...], catalogue: Catalogue) -> tuple[LineType, ...]:
    known = {each.name.casefold(): each for each in catalogue or standard_catalogue()}
    for line in lines:
        if line.line_type.casefold() not in known:
            raise WrongKind(
                f"line_type '{line.line_type}' is not in the catalogue; {suggestion(line.line_type, known)}", "lines"
            )
    return tuple(known[line.line_type.casefold()] for line in lines)


def _headings(lines: tuple[Line, ...], floater: Floater) -> tuple[float, ...]:
    """0 to 180 deg; and the other side too, unless it is a mirror image."""

    def places(side: int) -> set[tuple[object, ...]]:
        return {
            (n.line_type, n.fairlead_x, side * n.fairlead_y, n.fairlead_height, n.anchor_x, side * n.anchor_y, n.length)
            for n in lines
        }

    mirrored = places(1) == places(-1) and abs(floater.body.centre[1]) < 1e-9
    return HEADINGS if mirrored else (*HEADINGS, *(heading + math.pi for heading in HEADINGS[1:-1]))


@lru_cache(maxsize=16)
def analyse(
    pontoon: Pontoon,
    site: Site,
    storms: tuple[Storm, ...],
    mooring: Mooring,
    lines: tuple[Line, ...],
    hydrodynamics: Hydrodynamics,
    catalogue: Catalogue,
    extra_parts: ExtraParts,
) -> Analysis:
    """``lines`` are those of one layout."""
    if len(lines) < 2:
        raise NoSolution("the layout has one line, so no equilibrium resists the load when it breaks", "lines")
    floater, types = afloat(pontoon, site, hydrodynamics, extra_parts), _types(lines, catalogue)
    keel = 2 * floater.immersion.buoyancy_centre
    rows = [
        (
            n.fairlead_x,
            n.fairlead_y,
            keel + (pontoon.height if n.fairlead_height is None else n.fairlead_height),
            n.anchor_x,
            n.anchor_y,
            n.length,
            t.weight,
            t.stiffness,
            mooring.seabed_friction,
        )
        for n, t in zip(lines, types, strict=True)
    ]
    spread, headings = Spread(Lines(*np.transpose(rows)), site.water_depth), _headings(lines, floater)
    weathers, conditions = list(product(storms, headings)), len(lines) + 1
    cases = tuple(Case(*weather, broken) for weather in weathers for broken in range(conditions))
    loadings = [loading(pontoon, site, floater, *weather) for weather in weathers]
    whole = np.tile(1 - np.eye(conditions)[:, 1:], (len(weathers), 1))
    mean = spread.equilibrium(np.repeat([each.load for each in loadings], conditions, axis=0), floater.stiffness, whole)

    # Small motions are worked out in the pontoon's own axes, turned by its mean yaw.
    turn = rotation(mean.position[:, 3:] * [0, 0, 1])
    axes = np.zeros((len(cases), 6, 6))
    axes[:, :3, :3] = axes[:, 3:, 3:] = turn
    stiffness = axes.swapaxes(1, 2) @ mean.stiffness @ axes + floater.stiffness
    omega = np.linspace(hydrodynamics.frequencies[0], hydrodynamics.frequencies[-1], POINTS)
    added, radiated = hydrodynamics.radiation(omega)
    critical = np.zeros((len(cases), 6))
    critical[:, HORIZONTAL] = (
        2 * np.sqrt(abs(stiffness * (floater.inertia + added[0])).diagonal(axis1=1, axis2=2))[:, HORIZONTAL]
    )
    damping = radiated + floater.damping + mooring.mooring_damping * (critical[:, :, None] * np.eye(6))[:, None]
    forces = {heading: hydrodynamics.excitation(omega, heading) for heading in headings}
    motions = raos(
        omega, floater.inertia + added, damping, stiffness[:, None], np.array([forces[case.heading] for case in cases])
    )
    seas = {storm: spectrum(omega, storm.hs, storm.tp, site.peakedness) * (omega[1] - omega[0]) for storm in storms}
    variances = np.array([seas[case.storm] for case in cases])

    drifts = np.repeat([[*each.parts[2], each.slow_density] for each in loadings], conditions, axis=0)
    slow, slow_frequency = _slow_drift(drifts, stiffness, floater.inertia + added[0], mooring.mooring_damping)

    def swing(outputs: Array) -> Array:
        """The greater of: most probable slow with significant fast, and the reverse."""
        squares = abs(motions @ outputs.swapaxes(-1, -2)) ** 2
        m0, m2 = ((variances * omega**order)[:, None] @ squares for order in (0, 2))
        m0, m2, slow_m0 = m0[:, 0], m2[:, 0], (outputs @ slow[..., None])[..., 0] ** 2
        slow_most = probable_maximum(slow_m0, slow_m0 * slow_frequency[:, None] ** 2, site.duration)
        return np.maximum(probable_maximum(m0, m2, site.duration) + 2 * np.sqrt(slow_m0), slow_most + 2 * np.sqrt(m0))

    # Each fairlead is moved along its chord, and along its line's top; whichever pulls harder counts.
    slopes = np.stack([np.arctan2(mean.heights, mean.spans), np.arctan2(mean.lines.vertical, mean.lines.horizontal)])
    directions = np.cos(slopes)[..., None] * mean.outward + np.sin(slopes)[..., None] * [0, 0, 1]
    outputs = (directions[..., None, :] @ levers(mean.arms))[..., 0, :] @ axes
    moves = np.stack([swing(each) for each in outputs])
    spans, heights = mean.spans + moves * np.cos(slopes), mean.heights + moves * np.sin(slopes)
    found = spread.solve(spans, heights)
    worst = [
        np.where(found.tension[0] >= found.tension[1], *each)
        for each in (spans, heights, found.tension * whole, found.uplift * whole)
    ]
    return Analysis(floater, spread, types, cases, mean, omega, motions, swing(np.eye(6)), *worst)


def _slow_drift(drifts: Array, stiffness: Array, inertia: Array, damping: float) -> tuple[Array, Array]:
    """The standard deviations and frequency of the one mode that the drift force bends the mooring into.

    σ² = π·S/(2·b·k), for a force of nearly even spectral density S.
    """
    angle = np.arctan2(drifts[:, 1], drifts[:, 0])
    push = np.zeros((len(drifts), 6))
    push[:, 0], push[:, 1] = np.cos(angle), np.sin(angle)
    yielding = np.linalg.solve(stiffness + 1e-3 * np.eye(6), push[..., None])[..., 0]
    spring = 1 / abs((push * yielding).sum(axis=1))
    shape = yielding * spring[:, None]
    mass = ((shape @ inertia) * shape).sum(axis=1)
    deviation = np.sqrt(math.pi * drifts[:, 2] / (4 * damping * np.sqrt(spring * mass) * spring))
    return shape * deviation[:, None], np.sqrt(spring / mass)
