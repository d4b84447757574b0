"""What a simulation leaves in the workbook, and what the case makes of it."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import astuple, dataclass, replace
from typing import Annotated, Any

import numpy as np
import scipy

from xlmarine.breakwater.analysis import Analysis, Moored
from xlmarine.breakwater.inputs import Simulation, Storm
from xlmarine.checks import Check
from xlmarine.mooring.fatigue import standard_curve
from xlmarine.quantities import Name, Quantity, Record

DYNAMIC_EXCESS = 1.5
"""The most by which a simulated tension is taken to exceed the quasi-static one. The most that we found was 1.39."""
_CONFIDENCE = 0.95
_SAME_CASE = 0.95
"""A simulated case stands for the governing one if its quasi-static tension is this share of that one's."""


@dataclass(frozen=True, kw_only=True)
class Simulated(Record):
    """One case. Each greatest value is the mean, over the realisations, of their greatest."""

    case: Name
    broken_line: Annotated[int, Quantity("The line that breaks, or 0")]
    static_tension: Annotated[float | None, Quantity("By the quasi-static method", "kN", blank=" ")] = None
    tension: Annotated[float, Quantity("Greatest, in the segment with the least margin", "kN")]
    standard_error: Annotated[float, Quantity("Of that mean", "kN")]
    breaking_load: Annotated[float, Quantity("Of that segment", "kN")]
    line: Annotated[int, Quantity("Its line")]
    anchor_share: Annotated[float | None, Quantity("Greatest load over ultimate capacity", "%", blank=" ")] = None
    uplift: Annotated[float, Quantity("Greatest on any anchor", "kN")]
    max_offset: Annotated[float, Quantity("Greatest offset", "m")]
    max_roll: Annotated[float, Quantity("Greatest roll", "deg")]
    fatigue_damage: Annotated[float | None, Quantity("Of this one storm, in the worst segment", blank=" ")] = None
    solved_for: Annotated[str, Quantity("The fingerprint of the inputs")]

    @property
    def condition(self) -> str:
        return "damaged" if self.broken_line else "intact"


Results = Annotated[tuple[Simulated, ...] | None, Quantity("What Simulate storm wrote", blank="not simulated")]
Settings = Annotated[Simulation | None, Quantity("The simulation's settings", blank="their defaults")]


def fingerprint(system: Moored, storms: tuple[Storm, ...], settings: Simulation) -> str:
    """Of all that a simulation depends on, to nine figures."""
    floater, table = system.floater, system.floater.table
    sums = [float(each.sum()) for each in (floater.inertia, table.a22, table.b22, table.f2, table.drift_y)]
    unfactored = replace(settings, dynamic_intact_factor=1.0, dynamic_damaged_factor=1.0)
    mooring = replace(system.mooring, allowable_height=None)
    records: Any = (system.pontoon, system.site, mooring, unfactored, *storms, *system.lines, *sum(system.types, ()))
    text = re.sub(r"\d+\.\d+(e-?\d+)?", lambda number: f"{float(number[0]):.9g}", repr([*map(astuple, records), sums]))
    return f"x{hashlib.sha256(text.encode()).hexdigest()[:12]}"


def current(system: Moored, storms: tuple[Storm, ...], settings: Simulation, results: Results) -> tuple[Simulated, ...]:
    """The results, unless the inputs have changed since."""
    return (
        results if results and {each.solved_for for each in results} == {fingerprint(system, storms, settings)} else ()
    )


def factor(settings: Simulation, condition: str) -> float:
    return float(getattr(settings, f"dynamic_{condition}_factor"))


def checks(system: Moored, settings: Simulation, results: tuple[Simulated, ...]) -> Iterator[Check]:
    """A row for each case's lines, and one for the worst anchor."""
    for each in results:
        allowed = each.breaking_load / factor(settings, each.condition)
        source = f"Line {each.line}'s breaking load over the dynamic factor"
        yield Check.of(f"dynamic {each.condition} tension", each.tension, allowed, "kN", each.case, source)
    mooring, anchors = system.mooring, []
    for each in results:
        if each.anchor_share is not None:
            allowed = 1 / (mooring.damaged_anchor_factor if each.broken_line else mooring.anchor_factor)
            anchors.append(
                Check.of("dynamic anchor", each.anchor_share, allowed, "%", each.case, "Its capacity over its factor")
            )
        if mooring.allowable_uplift is not None:
            anchors.append(
                Check.of(
                    "dynamic anchor", each.uplift, mooring.allowable_uplift, "kN", each.case, "The allowable uplift"
                )
            )
    if anchors:
        yield max(anchors, key=lambda check: check.utilisation)


def greatest_shares(found: Analysis) -> dict[str, float]:
    shares = np.where(found.held, found.shares.max(axis=1), np.inf)
    return {"intact": shares[found.intact].max(), "damaged": shares[~found.intact].max()}


def marginal(found: Analysis, settings: Simulation) -> list[str]:
    """The conditions in which a dynamic tension could be over its limit."""
    return [
        name for name, share in greatest_shares(found).items() if share * DYNAMIC_EXCESS * factor(settings, name) > 1
    ]


def doubts(system: Moored, found: Analysis, settings: Simulation, results: tuple[Simulated, ...]) -> list[str]:
    return [*_unsimulated(system, found, settings, results), *_uncertain(system, settings, results)]


def _uncertain(system: Moored, settings: Simulation, results: tuple[Simulated, ...]) -> list[str]:
    """Checks that other waves could fail, by Student's t. An anchor's load is taken to scatter as the tension does."""
    errors = scipy.special.stdtrit(settings.realisations - 1, _CONFIDENCE)
    close = dict.fromkeys(
        check.name
        for each in results
        for check in checks(system, settings, (each,))
        if check.utilisation <= 1 < check.utilisation * (1 + errors * each.standard_error / each.tension)
    )
    if not close:
        return []
    return [f"The margin on {' and '.join(close)} is within the simulation's own scatter. Run more realisations."]


def _unsimulated(system: Moored, found: Analysis, settings: Simulation, results: tuple[Simulated, ...]) -> list[str]:
    """Only for a condition that passes its quasi-static check, and whose governing case has not been simulated."""
    shares, mooring = greatest_shares(found), system.mooring
    covered = {
        each.condition
        for each in results
        if (each.static_tension or 0) / each.breaking_load >= _SAME_CASE * shares[each.condition]
    }
    needed = {"intact": mooring.intact_factor, "damaged": mooring.damaged_factor}
    open_ones = [each for each in marginal(found, settings) if each not in covered and shares[each] * needed[each] <= 1]
    if not open_ones:
        return []
    advice = "Blank storm_heading, simulated_storm and broken_line, and press" if results else "Press"
    return [
        f"The quasi-static tension, {' and '.join(open_ones)}, could be too low for its factor: a simulated one can be"
        f" {DYNAMIC_EXCESS:g} times as high. {advice} Simulate storm."
    ]


def cautions(system: Moored, settings: Simulation, results: tuple[Simulated, ...], *, stale: bool) -> list[str]:
    if stale:
        return [
            "The inputs have changed since the storm was simulated, so its results are not used. Press Simulate storm."
        ]
    bare = dict.fromkeys(kind.name for kinds in system.types for kind in kinds if not standard_curve(kind, 0))
    if results and bare and settings.fatigue_constant is None:
        return [
            f"Fatigue leaves out {', '.join(bare)}, for want of a curve: give fatigue_constant and fatigue_exponent."
        ]
    return []
