"""Many ships at one site, and the ones that govern."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

from xlmarine.anchor import inputs
from xlmarine.anchor.assessment import Assessment, RequiredBurial, SafeDistance, cover_verdict, judged
from xlmarine.anchor.inputs import Anchor, Chain, Pipeline, Ship, Site, Soil
from xlmarine.checks import CheckTable, Judgement, Outcome
from xlmarine.errors import NoSolution, OutOfRange, WrongKind
from xlmarine.mooring.catalogue import Diameter
from xlmarine.quantities import (
    Breadth,
    Name,
    Quantity,
    Record,
    ShipDraught,
    ShipLength,
    Verdict,
    Warnings,
    about,
    subset,
)

_SHARED = ("anchor_type", "fluke_angle", "holding_factor", "upper_holding_factor")


@dataclass(frozen=True, kw_only=True)
class FleetShip(Record):
    name: Name
    ship_length: ShipLength
    breadth: Breadth
    draught: ShipDraught
    anchor_mass: inputs.AnchorMass
    anchor_width: inputs.AnchorWidth | None = None
    shackle_distance: inputs.ShackleDistance | None = None
    chain_length: inputs.ChainLength
    chain_diameter: Diameter
    displacement: inputs.Displacement | None = None
    windage_height: inputs.WindageHeight | None = None


def _unless(words: str, description: str, unit: str = "") -> Quantity:
    return Quantity(description, unit, blank=words)


@dataclass(frozen=True)
class FleetResult:
    name: Name
    pull: Annotated[float | None, _unless("no answer", "Steady pull of the ship", "kN")]
    holding_capacity: Annotated[float | None, _unless("no answer", "Greatest pull that anchor and chain hold", "kN")]
    holds: Annotated[bool | None, _unless("no answer", "Whether the pull is below the capacity")]
    penetration: Annotated[float | None, _unless("no limit known", "Depth that the fluke's tip reaches", "m")]
    required_burial: Annotated[float | None, _unless("no safe cover", "Penetration with the margin", "m")]
    drag_distance: Annotated[float | None, _unless("does not stop", "Setting plus stopping distance", "m")]
    safe_distance: SafeDistance
    warnings: Warnings
    outcome: Outcome = "not shown"


@dataclass(frozen=True)
class Governing:
    governing_ship: Annotated[str, Quantity("The ship that drags worst, or else needs most distance")]
    safe_distance: SafeDistance
    deepest_ship: Annotated[str, Quantity("The ship whose anchor goes deepest")]
    required_burial: RequiredBurial
    verdict: Verdict
    outcome: Outcome = "not shown"
    check_table: CheckTable = ()


def _judged(
    member: FleetShip, ship: Ship, site: Site, anchor: Anchor, chain: Chain, soil: Soil, pipeline: Pipeline
) -> tuple[Assessment, Judgement] | str:
    """Or else the reason why this ship has no answer, which must not spoil the others'."""
    windage = ship.windage_height if member.windage_height is None else member.windage_height
    member = replace(member, windage_height=windage)
    shared = {name: getattr(anchor, name) for name in _SHARED}
    gear = subset(Anchor, Anchor(anchor_mass=member.anchor_mass, **shared), member), subset(Chain, chain, member)
    try:
        return judged(subset(Ship, ship, member), site, *gear, soil, pipeline)
    except (NoSolution, OutOfRange) as error:
        return f"No answer: {error}."


def assess_member(
    member: FleetShip, ship: Ship, site: Site, anchor: Anchor, chain: Chain, soil: Soil, pipeline: Pipeline
) -> FleetResult:
    """One ship of a fleet, in the case's conditions.

    It shares the case's speed, kind of anchor and chain and, unless it has its own, windage height.
    Sizes are never shared: those of its anchor that it does not give are estimated from the mass.
    """
    found = _judged(member, ship, site, anchor, chain, soil, pipeline)
    if isinstance(found, str):
        return FleetResult(member.name, None, None, None, None, None, None, None, (found,))
    return subset(FleetResult, member, found[0])


def governing(
    members: tuple[FleetShip, ...],
    ship: Ship,
    site: Site,
    anchor: Anchor,
    chain: Chain,
    soil: Soil,
    pipeline: Pipeline,
) -> Governing:
    """The ships that set the safe distance and the burial for a whole fleet, and its verdict."""
    if not members:
        raise WrongKind("members has no ships; it needs at least one", "members")
    fleet, doubts = [], []
    for member in members:
        found = _judged(member, ship, site, anchor, chain, soil, pipeline)
        if isinstance(found, str):
            doubts.append(f"{member.name}: {found} Mend its row, or remove it.")
        else:
            fleet.append((member.name, found[0]))
            doubts += [f"{member.name}: {doubt}" for doubt in found[1].doubts]
    if not fleet:
        raise NoSolution(f"no ship of the fleet has an answer. {doubts[0]}".removesuffix("."), "members")

    by_check = zip(*([replace(check, case=name) for check in case.check_table] for name, case in fleet), strict=True)
    checks = tuple(max(rows, key=lambda check: (check.utilisation, _endless(check.demand))) for rows in by_check)
    deepest_ship, deepest = max(fleet, key=lambda each: _endless(each[1].penetration))
    worst_ship, worst = max(
        fleet, key=lambda each: (_endless(each[1].safe_distance), each[1].pull / each[1].holding_capacity)
    )
    if worst.safe_distance is None:
        count = sum(not case.holds for _, case in fleet)
        distance = f"There is no safe distance: {count} of {len(fleet)} anchors fail to hold, worst {worst_ship}'s."
    else:
        distance = f"{worst_ship} governs: anchor at least {about(worst.safe_distance, 'm')} from the critical zone."
    cover = cover_verdict(pipeline.burial_depth, deepest.penetration, deepest.required_burial)
    left_out = f" {len(members) - len(fleet)} ship(s) have no answer, and are left out." * (len(fleet) < len(members))
    said = Judgement(checks, tuple(doubts)).conclusions(
        "The fleet", f"{distance} The anchor of {deepest_ship} goes deepest. {cover}{left_out}"
    )
    return Governing(
        worst_ship,
        worst.safe_distance,
        deepest_ship,
        deepest.required_burial,
        said["verdict"],
        said["outcome"],
        checks,
    )


def _endless(length: float | None) -> float:
    return math.inf if length is None else length
