"""The whole route: how often it is struck, what follows, and the cover that it needs."""

import math
from dataclasses import dataclass
from typing import Annotated

from xlmarine.anchor.burial import bounded
from xlmarine.anchor.route import tables
from xlmarine.anchor.route.case import Case
from xlmarine.anchor.route.checks import SCOPE, checks
from xlmarine.anchor.route.consequences import Consequences
from xlmarine.anchor.route.exposure import DRAG_SHARES, exposed
from xlmarine.anchor.route.tables import NO_COVER, NOT_WORKED, Encounter, ZoneResult, yearly
from xlmarine.anchor.route.validity import validity
from xlmarine.cases import from_inputs
from xlmarine.checks import Checks, CheckTable, NotChecked, listed
from xlmarine.judgement import Doubts, GoverningCheck, Judgement, Outcome, Passes, Utilisation, Variations
from xlmarine.quantities import Array, Quantity, Verdict, Warnings, about

LEADING = 25
"""The encounters that an assessment lists."""


@dataclass(frozen=True, kw_only=True)
class RouteAssessment:
    strike_frequency: Annotated[float, yearly("Dragged anchors that reach the line, along the whole route")]
    return_period: Annotated[float | None, Quantity("Between strikes", "years", blank="no strikes")]
    low_frequency: Annotated[float, yearly("Strikes at the low incident rate")]
    high_frequency: Annotated[float, yearly("Strikes at the high incident rate")]
    allowable_rate: Annotated[float | None, yearly("The incident rate that just meets the target for strikes", "any")]
    required_cover: Annotated[
        float | None, Quantity("The greatest of the zones' least covers, for strikes", "m", blank=NO_COVER)
    ]
    rule_frequency: Annotated[float, yearly("Strikes with the depths of the rule of fluke lengths alone")]
    energy_frequency: Annotated[float, yearly("Strikes with the drag that takes up all of a ship's energy")]
    hook_frequency: Annotated[float, yearly("Strikes that hook the line")]
    hook_load: Annotated[float, Quantity("The greatest breaking load of a chain that does", "kN")]
    drop_frequency: Annotated[float, yearly("Anchors that are let go right over the line, and reach it")]
    failure_frequency: tables.FailureFrequency
    release_frequency: Annotated[float | None, yearly("Those with a release", NOT_WORKED)]
    rupture_frequency: Annotated[float | None, yearly("Those with a rupture", NOT_WORKED)]
    route_length: Annotated[float, Quantity("From the first zone's start to the last one's end", "km")]
    crossings: Annotated[float, yearly("Ships that cross the route")]
    verdict: Verdict
    warnings: Warnings
    outcome: Outcome
    passes: Passes
    governing_check: GoverningCheck
    utilisation: Utilisation
    check_table: CheckTable
    zone_results: Annotated[tuple[ZoneResult, ...], Quantity("Each zone's strikes, and its least cover")]
    leading_strikes: Annotated[tuple[Encounter, ...], Quantity(f"The {LEADING} zones and classes that matter most")]
    sensitivity: Annotated[tuple[tables.Sensitivity, ...], Quantity("The answer, over the range of the incident rate")]
    cover_curve: Annotated[tuple[tables.CoverPoint, ...], Quantity("Strikes against one cover along the whole route")]
    cover_profile: Annotated[tuple[tables.ProfilePoint, ...], Quantity("The covers at each end of each zone")]
    leading_zone: Annotated[str, Quantity("The zone that the working follows")]
    leading_class: Annotated[str, Quantity("The class that it follows")]
    leading_crossings: Annotated[float, yearly("That class's crossings in that zone")]
    leading_displacement: Annotated[float, Quantity("Her displacement", "t")]
    leading_anchor: Annotated[float, Quantity("Mass of her anchor", "kg")]
    leading_factor: Annotated[
        float, Quantity("The depth factor times her incident factor; 0 if her chain is too short")
    ]
    leading_holding: Annotated[float, Quantity("What that anchor holds", "kN")]
    leading_drag: Annotated[float, Quantity("How far it drags", "m")]
    leading_depth: Annotated[float | None, Quantity("How deep it goes, with the margin", "m", blank="no end")]
    leading_cover: Annotated[float, Quantity("The zone's cover", "m")]
    leading_bare: Annotated[float, yearly("Strikes by that class in that zone, if the line were bare")]
    leading_frequency: Annotated[float, yearly("Their frequency, with that cover")]
    not_checked: NotChecked = ()
    variations: Variations = ()
    doubts: Doubts = ()


@from_inputs(Case, judges=True)
def assess(case: Case) -> RouteAssessment:
    """How often anchors strike a pipeline or cable along its route, what follows, and the cover that meets a target.

    A zone's strikes in a year are Pwd·Σ crossings·incident rate·drag/(speed·year), over the classes whose anchors reach
    the seabed and dig below its cover. With a wall_thickness in `impact`, the pipe's failures are checked too.
    """
    route = exposed(case)
    zones, classes, incidents = route.zones, route.classes, route.incidents
    after, seabed = Consequences.of(route), route.seabed

    def total(chance: Array) -> float:
        return float((route.crossings * chance).sum())

    judgement = Judgement(case, checks, SCOPE, validity(case), case.exceptions)
    strikes, by_zone, order = total(route.strike_chance), tables.zone_results(route, after), tables.ranked(route)
    at_any_rate, demand = strikes / incidents.incident_rate, route.demand(route.strike_chance)
    low, high = at_any_rate * incidents.low_incident_rate, at_any_rate * incidents.high_incident_rate
    hooking = (route.crossings * after.hooked).sum(axis=0)
    leading = tuple(tables.encounter(route, at) for at in order[:LEADING])
    first, (zone, ship) = leading[0], order[0]
    return RouteAssessment(
        strike_frequency=strikes,
        return_period=1 / strikes if strikes else None,
        low_frequency=low,
        high_frequency=high,
        allowable_rate=incidents.incident_rate * route.line.target_frequency / demand if demand else None,
        required_cover=bounded(route.least_cover(incidents.incident_rate).max()),
        rule_frequency=total(route.chance * (route.with_margin(seabed.rule_depth) > route.cover)),
        energy_frequency=strikes * DRAG_SHARES["energy"] / DRAG_SHARES[incidents.drag_rule],
        hook_frequency=total(after.hooked),
        hook_load=max(each.breaking_load * bool(hooks) for each, hooks in zip(route.vessels, hooking, strict=True)),
        drop_frequency=total(after.dropped),
        failure_frequency=None if after.failure is None else total(after.failure),
        release_frequency=None if after.release is None else total(after.release),
        rupture_frequency=None if after.rupture is None else total(after.rupture),
        route_length=zones[-1].end - zones[0].start,
        crossings=float(route.crossings.sum()),
        zone_results=by_zone,
        leading_strikes=leading,
        sensitivity=tables.sensitivity(route),
        cover_curve=tables.cover_curve(route),
        cover_profile=tables.cover_profile(by_zone),
        leading_zone=first.zone,
        leading_class=first.ship_class,
        leading_crossings=first.crossings,
        leading_displacement=route.vessels[ship].displacement,
        leading_anchor=route.vessels[ship].anchor_mass,
        leading_factor=zones[zone].depth_factor * classes[ship].incident_factor * float(route.lands[zone, ship]),
        leading_holding=first.holding,
        leading_drag=first.drag,
        leading_depth=bounded(route.depth[zone, ship]),
        leading_cover=first.cover,
        leading_bare=first.bare_frequency,
        leading_frequency=first.strike_frequency,
        **judgement.conclusions(
            "The route", f"{_how_often(strikes, low, high)} {_remedy(by_zone, judgement.checks)}".strip()
        ),
    )


@from_inputs(Case)
def encounters(case: Case) -> tuple[Encounter, ...]:
    """Every class in every zone that it crosses: its drag, its depths and its strikes, the greatest first."""
    route = exposed(case)
    return tuple(tables.encounter(route, at) for at in tables.ranked(route))


def _how_often(strikes: float, low: float, high: float) -> str:
    if not strikes:
        return "No strike by a dragged anchor of these classes is expected."
    return (
        f"The line is struck once in {about(float(f'{1 / strikes:.3g}'))} years; over the range of the incident rate,"
        f" once in {about(float(f'{1 / high:.3g}'))} to {about(float(f'{1 / low:.3g}'))}."
    )


def _remedy(zones: tuple[ZoneResult, ...], checks: Checks) -> str:
    """The covers that meet every target which is missed."""
    strikes_fail, pipe_fails = not checks[0].met, not all(each.met for each in checks[1:])
    short = []
    for zone in sorted(zones, key=lambda zone: -(zone.strike_frequency + (zone.failure_frequency or 0))):
        covers = [zone.least_cover] * strikes_fail + [zone.failure_cover] * pipe_fails
        least = max((math.inf if each is None else each for each in covers), default=0)
        if zone.cover < least:
            short.append(f"{zone.name} ({NO_COVER if math.isinf(least) else f'{least:.2f} m'})")
    return "" if not short else f"More cover is needed in {listed(short, 3)}."
