"""The search for the worst heading."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from typing import Any

import numpy as np

from xlmarine.breakwater.analysis import Analysis, Case, Moored
from xlmarine.breakwater.anchoring import anchor_loads
from xlmarine.breakwater.inputs import Storm
from xlmarine.breakwater.layout import is_mirrored
from xlmarine.quantities import Array

FINEST, _TURN = math.radians(2.5), math.radians(15)
_FIRST = np.radians([0, 15, 30, 45, 60, 67.5, 75, 82.5, 90])
"""A long hull's forces change fastest near the beam, where the waves come into step along it."""
_CONTENDER = 0.9
"""A peak within this share of the highest is looked at closely too."""
_MOST_CONTENDERS = 3


def _symmetric(system: Moored, axis: int) -> bool:
    """Whether pontoon and lines are their own mirror image when that coordinate changes sign."""
    body, others = system.floater.body, [each for each in range(3) if each != axis]
    balanced = abs(body.centre[axis]) < 1e-9 and abs(body.inertia[axis, others]).max() < 1e-9 * body.inertia.max()
    return bool(balanced) and is_mirrored(system.lines, *((-1, 1) if axis == 0 else (1, -1)))


def _within(storm: Storm, headings: Array, system: Moored) -> list[float]:
    """Those of these that the storm allows, with the ends of its range. A coarse table has only its own."""
    allowed = [each for each in headings if storm.allows(each)]
    if storm.sector and system.floater.table.resolves_headings:
        allowed += [storm.sector[0], sum(storm.sector)]
    start = storm.sector[0] - 1e-6 if storm.sector else -1e-6
    found = {round(round(float(each), 12) % round(math.tau, 12), 9) for each in allowed or headings}
    return sorted(found, key=lambda each: (each - start) % math.tau)


def stepped(system: Moored, storm: Storm, step: float | None) -> list[float]:
    """Even headings, without those that mirror others. With no ``step`` they are 45 deg apart, to 180 or more."""
    table, any_way = system.floater.table, storm.sector is None
    end = math.pi / 2 if step and _symmetric(system, 0) else math.pi
    step = max(step or math.pi / 4, 0 if table.resolves_headings else table.heading_step)
    return _within(
        storm, np.arange(0, end + 1e-9 if any_way and _symmetric(system, 1) else math.tau - 1e-9, step), system
    )


def _first_headings(system: Moored, storm: Storm) -> list[float]:
    table, any_way = system.floater.table, storm.sector is None
    headings = _FIRST if table.resolves_headings else table.headings
    headings = headings if any_way and _symmetric(system, 0) else np.concatenate([headings, math.pi - headings])
    return _within(
        storm, headings if any_way and _symmetric(system, 1) else np.concatenate([headings, -headings]), system
    )


def weathers(storm: Storm, heading: float) -> list[tuple[float, float]]:
    """The wind's and the current's angles from the waves: none, and as near to each beam as they may come."""
    turns = ((beam - heading + math.pi) % math.tau - math.pi for beam in (math.pi / 2, -math.pi / 2))
    limits = (storm.wind_offset, storm.current_offset)
    nearest = ([round(max(-limit, min(turn, limit)), 6) + 0.0 for limit in limits] for turn in turns)
    return list(dict.fromkeys([(0.0, 0.0), *((wind, current) for wind, current in nearest)]))


def every_case(system: Moored, storm: Storm, headings: Iterable[float]) -> list[Case]:
    return [
        Case(storm, heading, broken, level, *angles)
        for heading in headings
        for level in system.site.levels
        for angles in weathers(storm, heading)
        for broken in range(len(system.lines) + 1)
    ]


def tabulated(system: Moored, storms: tuple[Storm, ...], step: float | None) -> Analysis:
    """Every case at even headings. Those of a usual step are among the search's, and are not worked out twice."""
    cases = [case for storm in storms for case in every_case(system, storm, stepped(system, storm, step))]
    found = searched(system, storms)
    rows = {case: row for row, case in enumerate(found.cases)}
    return found.picked([rows[case] for case in cases]) if rows.keys() >= set(cases) else system.analyse(cases)


@lru_cache(maxsize=16)
def searched(system: Moored, storms: tuple[Storm, ...]) -> Analysis:
    """Every storm, level and broken line at headings all round. Then waves, current and wind near the worst."""
    found = system.analyse(
        [case for storm in storms for case in every_case(system, storm, _first_headings(system, storm))]
    )
    stages = [partial(_beside, system)] * system.floater.table.resolves_headings
    stages += [
        partial(_turned, name)
        for name in ("current", "wind")
        if any(getattr(each, f"{name}_offset") for each in storms)
    ]
    for vary in stages:
        done = set(found.cases)
        closer = {
            case: found.position[row]
            for row in contenders(system, found)
            for case in vary(found.cases[row])
            if case not in done
        }
        found = found.joined(system.analyse(list(closer), np.array(list(closer.values())))) if closer else found
    return found


def _beside(system: Moored, case: Case) -> Iterator[Case]:
    """Without the mirror images that the first search left out."""
    own = np.arctan2(abs(math.sin(case.heading)), abs(math.cos(case.heading)))
    index, done = int(np.argmin(abs(_FIRST - own))), np.array(_first_headings(system, case.storm))
    for count in range(1, round(np.diff(_FIRST[max(index - 1, 0) : index + 2]).max() / FINEST)):
        for heading in ((case.heading + side * count * FINEST) % math.tau for side in (-1, 1)):
            mirrored = (_symmetric(system, 0) and math.cos(heading) < 0) or (
                _symmetric(system, 1) and math.sin(heading) < 0
            )
            if (
                case.storm.allows(heading)
                and not (mirrored and case.storm.sector is None)
                and abs(done - heading).min() > 1e-6
            ):
                yield case._replace(heading=round(heading, 9))


def _turned(name: str, case: Case) -> Iterator[Case]:
    limit = getattr(case.storm, f"{name}_offset")
    angles: Any = np.linspace(-limit, limit, 2 * math.ceil(limit / _TURN - 1e-9) + 1).round(6) + 0.0
    return (case._replace(**{name: each}) for each in angles.tolist())


def contenders(system: Moored, found: Analysis) -> list[int]:
    """The cases at which a tension, an anchor's load or an offset peaks over heading: intact, and damaged."""
    groups: dict[tuple[object, ...], dict[float, list[int]]] = {}
    for row, case in enumerate(found.cases):
        groups.setdefault((case.storm, case.level, case.broken), {}).setdefault(case.heading, []).append(row)
    series = [[by_heading[each] for each in sorted(by_heading)] for by_heading in groups.values()]
    measures = [found.shares, found.uplifts, found.offsets[:, None]]
    measures += (
        [anchor_loads(system.mooring, found.anchor_pulls, found.uplifts)[0]]
        if system.mooring.anchor_kind != "not checked"
        else []
    )
    rows = []
    for measure in measures:
        values, peaks = np.where(found.held, measure.max(axis=1), 0), np.zeros(len(found.cases))
        for each in series:
            worst = [max(at_heading, key=values.item) for at_heading in each]
            along = np.pad(values[worst], 1)
            peaks[worst] = along[1:-1] * ((along[1:-1] >= along[:-2]) & (along[1:-1] >= along[2:]))
        for group in (peaks * found.intact, peaks * ~found.intact):
            best = np.argsort(-group, kind="stable")[:_MOST_CONTENDERS]
            rows += [int(row) for row in best if group[row] > _CONTENDER * group.max()]
    return rows
