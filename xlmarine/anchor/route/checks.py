"""The limit states of a pipeline or cable along its route."""

from xlmarine.anchor.checks import FISHING_GEAR, SEABED_MOBILITY
from xlmarine.anchor.route.case import Case
from xlmarine.anchor.route.consequences import Consequences
from xlmarine.anchor.route.exposure import Exposure, exposed
from xlmarine.checks import Check, Checks, LimitState, Scope
from xlmarine.quantities import Array

STRIKES = LimitState("strikes", "Anchors that are let go under way reach the line more often than the target allows.")
PIPE_FAILURE = LimitState(
    "pipe failure",
    "Dents and hookings leave the pipe in need of repair more often than the target allows.",
    "For a steel pipe, give wall_thickness.",
)
SCOPE = Scope(
    checked=(STRIKES, PIPE_FAILURE),
    left_out=(
        LimitState(
            "anchorages and lanes alongside",
            "Only ships that cross the line are in the frequencies. Others anchor near it, or drift in from a lane.",
            "Import AIS or fill the table nearby: such ships then raise a doubt.",
        ),
        LimitState(
            "anchors towed unnoticed",
            "An anchor that is lost from its hawse can be towed for many kilometres.",
            "Bury the line below every anchor, or assess this from accident records.",
        ),
        LimitState(
            "drag in wind and current",
            "The drag takes up the ship's way alone. In a gale an anchor may not stop her at all.",
            "Try the largest ships in the anchor workbook.",
        ),
        LimitState(
            "other accidents",
            "Sinking and grounding ships, dropped cargo, and sabotage.",
            "Assess them by DNV-RP-F107.",
        ),
        SEABED_MOBILITY,
        FISHING_GEAR,
    ),
)


def checks(case: Case) -> Checks:
    route = exposed(case)
    strikes = _check(route, STRIKES, route.strike_chance, "target_frequency")
    if not route.impact.wall_thickness or (failure := Consequences.of(route).failure) is None:
        return (strikes,)
    return strikes, _check(route, PIPE_FAILURE, failure, "failure_target")


def _check(route: Exposure, state: LimitState, chance: Array, target: str) -> Check:
    demand, start, end = route.basis.worst(route.along(chance))
    case, source = f"from {start / 1e3:g} to {end / 1e3:g} km", f"{target}, for {route.line.target_for}"
    return state.check(demand, getattr(route.line, target), "1/year", case, source)
