"""Many ships at one site, and the ones that govern."""

from dataclasses import dataclass, replace
from typing import Annotated

from xlmarine.anchor import inputs
from xlmarine.anchor.assessment import (
    DragDistance,
    Holds,
    Penetration,
    RequiredBurial,
    SafeDistance,
    assess,
    cover_verdict,
)
from xlmarine.anchor.capacity import HoldingCapacity
from xlmarine.anchor.inputs import Anchor, Chain, Pipeline, Ship, Site, Soil
from xlmarine.anchor.ship import Pull
from xlmarine.errors import WrongKind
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
    show,
    subset,
)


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


@dataclass(frozen=True)
class FleetResult:
    name: Name
    pull: Pull
    holding_capacity: HoldingCapacity
    holds: Holds
    penetration: Penetration
    required_burial: RequiredBurial
    drag_distance: DragDistance
    safe_distance: SafeDistance
    warnings: Warnings


@dataclass(frozen=True)
class Governing:
    governing_ship: Annotated[str, Quantity("The ship that drags worst, or else needs most distance")]
    safe_distance: SafeDistance
    deepest_ship: Annotated[str, Quantity("The ship whose anchor goes deepest")]
    required_burial: RequiredBurial
    verdict: Verdict


def assess_member(
    member: FleetShip, ship: Ship, site: Site, anchor: Anchor, chain: Chain, soil: Soil, pipeline: Pipeline
) -> FleetResult:
    """One ship of a fleet, in the case's conditions.

    It shares the case's speed, kind of anchor and chain and, unless it has its own, windage height.
    Sizes are never shared: those of its anchor that it does not give are estimated from the mass.
    """
    windage = ship.windage_height if member.windage_height is None else member.windage_height
    member = replace(member, windage_height=windage)
    kind = Anchor(
        anchor_mass=member.anchor_mass,
        anchor_type=anchor.anchor_type,
        fluke_angle=anchor.fluke_angle,
        holding_factor=anchor.holding_factor,
    )
    case = assess(
        subset(Ship, ship, member),
        site,
        subset(Anchor, kind, member),
        subset(Chain, chain, member),
        soil,
        pipeline,
    )
    return subset(FleetResult, member, case)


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
    fleet = [assess_member(member, ship, site, anchor, chain, soil, pipeline) for member in members]
    deepest = max(fleet, key=lambda ship: ship.required_burial)
    worst = max(fleet, key=lambda ship: (not ship.holds, ship.safe_distance or 0, ship.pull / ship.holding_capacity))
    if worst.safe_distance is None:
        count = sum(not ship.holds for ship in fleet)
        distance = (
            f"The fleet has no safe distance: {count} of {len(fleet)} anchors fail to hold, worst {worst.name}'s."
        )
    else:
        distance = (
            f"Every ship holds. {worst.name} governs: anchor at least {show(worst.safe_distance, 'm')} from the"
            " critical zone."
        )
    cover = cover_verdict(pipeline.burial_depth, deepest.penetration, deepest.required_burial)
    verdict = f"{distance} The anchor of {deepest.name} goes deepest. {cover}"
    return Governing(worst.name, worst.safe_distance, deepest.name, deepest.required_burial, verdict)
