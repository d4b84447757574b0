"""The limit states of a moored floating breakwater, after API RP 2SK and PIANC's guidance on floating breakwaters."""

from collections.abc import Iterator

import numpy as np

from xlmarine.breakwater.analysis import Analysis, Moored
from xlmarine.breakwater.anchoring import MEASURES, anchor_loads
from xlmarine.breakwater.attitude import keel_depths, sinkages
from xlmarine.breakwater.case import Case
from xlmarine.breakwater.simulated import DYNAMIC_EXCESS, factor
from xlmarine.breakwater.storms import finite
from xlmarine.breakwater.weathering import Weathered, weathered, worst
from xlmarine.checks import Check, Checks, LimitState, Scope, governing

_CONDITIONS = {"intact": "with all lines whole", "damaged": "with one line broken"}
TENSION = {name: LimitState(f"{name} tension", f"A line breaks, {words}.") for name, words in _CONDITIONS.items()}
ANCHOR = {
    name: LimitState(f"{name} anchor", f"An anchor drags or is pulled out, {words}.", "Give anchor_kind.")
    for name, words in _CONDITIONS.items()
}
DYNAMIC_TENSION = {
    name: LimitState(
        f"dynamic {name} tension",
        f"A line's own inertia and drag break it, {words}. The quasi-static method leaves those out.",
        "Press Simulate storm. A doubt says so if the quasi-static margin is too small to do without it.",
    )
    for name, words in _CONDITIONS.items()
}
DYNAMIC_ANCHOR = LimitState("dynamic anchor", "An anchor fails under the simulated loads.")
UPLIFT = LimitState("anchor uplift", "A line lifts its anchor with more than allowable_uplift.")
FREEBOARD = LimitState("freeboard", "The steady loads pull a corner of the deck under.")
KEEL_CLEARANCE = LimitState("keel clearance", "The keel strikes the seabed.")
SHELTER = LimitState("wave height behind", "The waves behind the pontoon are too high.", "Give allowable_height.")

SCOPE = Scope(
    checked=(
        *TENSION.values(),
        UPLIFT,
        *ANCHOR.values(),
        FREEBOARD,
        KEEL_CLEARANCE,
        SHELTER,
        *DYNAMIC_TENSION.values(),
        DYNAMIC_ANCHOR,
    ),
    left_out=(
        LimitState(
            "strength of the pontoon",
            "Its bending, and the loads on the connectors between its modules, which are taken to be rigid.",
            "Check them separately.",
        ),
        LimitState(
            "fatigue life and wear",
            "A simulation gives the damage of one storm. Corrosion, chafe and marine growth are left out.",
            "Sum the damage over the site's wave climate, and allow for wear in the catalogue.",
        ),
        LimitState(
            "oblique and diffracted waves",
            "The shelter is that of an endless pontoon in beam seas. Waves that round its ends add to it.",
            "Take its shelter into the harbour workbook.",
        ),
        LimitState("damage stability", "Flooded floats, a ship's impact, and ice.", "Check them separately."),
    ),
)


def checks(case: Case) -> Checks:
    found = weathered(case)
    return (
        *_line_checks(case, found),
        *_anchor_checks(found.system, found.analysis),
        *_pontoon_checks(found),
        *_dynamic_checks(case),
    )


def _line_checks(case: Case, found: Weathered) -> Iterator[Check]:
    mooring, analysis, shares = case.mooring, found.analysis, found.shares
    for name, among, needed in (
        ("intact", analysis.intact, mooring.intact_factor),
        ("damaged", ~analysis.intact, mooring.damaged_factor),
    ):
        row, line = worst(np.where(among[:, None], shares, -1))
        strength, source = analysis.strengths[row, line], f"Line {line + 1}'s breaking load over the {name} factor"
        tension = shares[row, line] * strength
        if case.assumed and name in case.assumed.unsimulated:
            tension, needed = tension * DYNAMIC_EXCESS, factor(case.settings, name)
        yield TENSION[name].check(finite(tension), strength / needed, "kN", str(analysis.cases[row]), source)
    if mooring.allowable_uplift is not None:
        row, line = worst(uplifts := analysis.uplifts * analysis.held[:, None])
        source = f"The allowable uplift, at line {line + 1}'s anchor"
        yield UPLIFT.check(uplifts[row, line], mooring.allowable_uplift, "kN", str(analysis.cases[row]), source)


def _anchor_checks(system: Moored, found: Analysis) -> Iterator[Check]:
    if (mooring := system.mooring).anchor_kind == "not checked":
        return
    demands, capacity = anchor_loads(mooring, found.anchor_pulls, found.uplifts)
    demands, (unit, words) = np.where(found.held[:, None], demands, np.inf), MEASURES[mooring.anchor_kind]
    for name, among, needed in (
        ("intact", found.intact, mooring.anchor_factor),
        ("damaged", ~found.intact, mooring.damaged_anchor_factor),
    ):
        row, line = worst(np.where(among[:, None], demands / capacity, -1))
        source = f"{words} over its factor, at line {line + 1}"
        yield ANCHOR[name].check(finite(demands[row, line]), capacity / needed, unit, str(found.cases[row]), source)


def _pontoon_checks(found: Weathered) -> Iterator[Check]:
    system, analysis, hull = found.system, found.analysis, found.hull
    row, _ = worst((sunk := sinkages(system, analysis))[:, None])
    source = "The freeboard, against a corner's steady sinking"
    yield FREEBOARD.check(sunk[row], hull.freeboard, "m", str(analysis.cases[row]), source)
    row, _ = worst((depths := keel_depths(system, hull, analysis))[:, None])
    load_case, source = analysis.cases[row], "The depth then, against the keel's in the waves"
    water = system.site.water_depth + load_case.level
    yield KEEL_CLEARANCE.check(depths[row] + load_case.level, water, "m", str(load_case), source)
    if (limit := system.mooring.allowable_height) is not None:
        roughest = found.roughest
        yield SHELTER.check(roughest.height, limit, "m", f"{roughest.storm.name}, on the beam", "The allowable height")


def _dynamic_checks(case: Case) -> Iterator[Check]:
    """A row for each simulated case's lines, and one for the worst anchor."""
    mooring, anchors = case.mooring, []
    for run in case.runs:
        allowed = run.breaking_load / factor(case.settings, run.condition)
        source = f"Line {run.line}'s breaking load over the dynamic factor"
        yield DYNAMIC_TENSION[run.condition].check(run.tension, allowed, "kN", run.case, source)
        if run.anchor_share is not None:
            allowed = 1 / (mooring.damaged_anchor_factor if run.broken_line else mooring.anchor_factor)
            anchors.append(
                DYNAMIC_ANCHOR.check(run.anchor_share, allowed, "%", run.case, "Its capacity over its factor")
            )
        if (uplift := mooring.allowable_uplift) is not None:
            anchors.append(DYNAMIC_ANCHOR.check(run.uplift, uplift, "kN", run.case, "The allowable uplift"))
    if anchors:
        yield governing(anchors)
