"""The whole case: whether the anchor holds, how deep and how far it goes, and what that means for the pipe."""

import math
from dataclasses import dataclass
from typing import Annotated

from xlmarine.anchor.capacity import HoldingCapacity, anchor_load, holding
from xlmarine.anchor.diving import SET_FRACTION, embed
from xlmarine.anchor.equilibrium import equilibrium
from xlmarine.anchor.gear import line_properties
from xlmarine.anchor.inputs import Anchor, Chain, Pipeline, Ship, Site, Soil
from xlmarine.anchor.ship import Pull, holding_wind, ship_loads, ship_mass, stopping_distance
from xlmarine.mooring import catenary
from xlmarine.quantities import Quantity, Verdict, Warnings, needed, show

LOOSE_SAND = math.radians(32)
BARELY_HOLDING = 0.9
BREAKING_WAVES = 0.6
"""The significant height, over the depth, from which waves break."""

Holds = Annotated[bool, Quantity("Whether the pull is below the capacity")]
Penetration = Annotated[float, Quantity("Depth that the fluke's tip reaches", "m")]
RequiredBurial = Annotated[float, Quantity("Cover needed: penetration with the margin", "m")]
DragDistance = Annotated[float | None, Quantity("Setting plus stopping distance", "m", blank="does not stop")]
SafeDistance = Annotated[
    float | None, Quantity("From the critical zone's edge, with the margin", "m", blank="no safe distance")
]


@dataclass(frozen=True, kw_only=True)
class Assessment:
    pull: Pull
    holding_capacity: HoldingCapacity
    holds: Holds
    holding_wind: Annotated[float | None, Quantity("Wind below which the anchor holds", "m/s", blank="none")]
    displacement: Annotated[float, Quantity("Mass of the ship", "t")]
    ship_speed: Annotated[float, Quantity("Speed to be stopped", "m/s")]
    anchor_load: Annotated[float, Quantity("Load on the anchor", "kN")]
    setting_load: Annotated[float, Quantity("Load at which the anchor has set", "kN")]
    penetration: Penetration
    required_burial: RequiredBurial
    buried_enough: Annotated[bool, Quantity("Whether the cover is at least the required burial")]
    setting_distance: Annotated[float, Quantity("Drag until the anchor has set", "m")]
    stopping_distance: Annotated[
        float | None, Quantity("Further drag until the ship stops", "m", blank="does not stop")
    ]
    drag_distance: DragDistance
    safe_distance: SafeDistance
    critical_zone: Annotated[float, Quantity("Width of the zone centred on the pipe", "m")]
    clearance: Annotated[float, Quantity("From the drop point to the zone's edge", "m")]
    far_enough: Annotated[bool, Quantity("Whether the clearance is at least the safe distance")]
    line_load: Annotated[float, Quantity("Horizontal load in the chain: the pull, up to the capacity", "kN")]
    suspended_length: Annotated[float, Quantity("Chain that hangs in the water", "m")]
    catenary_span: Annotated[float, Quantity("From touchdown to the hawse", "m")]
    hawse_tension: Annotated[float, Quantity("Tension at the hawse", "kN")]
    verdict: Verdict
    warnings: Warnings


def assess(ship: Ship, site: Site, anchor: Anchor, chain: Chain, soil: Soil, pipeline: Pipeline) -> Assessment:
    """The whole dragged-anchor case: holding, penetration, drag, safe distance, burial and the verdict."""
    loads, grip = ship_loads(ship, site), holding(anchor, chain, soil, site)
    model = equilibrium(anchor, chain, soil)
    pull, capacity = loads.pull, grip.holding_capacity
    holds = pull < capacity
    mass = ship_mass(ship)
    speed = needed(site.current if ship.ship_speed is None else ship.ship_speed, "ship_speed", "when current is blank")

    load = max(0.0, anchor_load(chain, site, pull)) if holds and not speed else grip.anchor_capacity
    setting_load = min(load, SET_FRACTION * model.ultimate_tension)
    setting = embed(model, setting_load)
    if load >= model.ultimate_tension * (1 - 1e-9):
        tip = model.ultimate_depth
    else:
        tip = (setting if load == setting_load else embed(model, load)).tip_depth
    penetration = max(tip, setting.tip_depth, model.anchor.fluke_length * math.sin(anchor.fluke_angle))
    burial = penetration * (1 + pipeline.margin)

    stopping = stopping_distance(mass, speed, capacity - pull) if holds else None
    drag = None if stopping is None else setting.drag + stopping
    safe = None if drag is None else drag * (1 + pipeline.margin)
    zone = 2 * model.anchor.anchor_width + pipeline.pipe_diameter
    clearance = pipeline.pipe_distance - zone / 2
    wind = holding_wind(ship, loads, capacity)
    line_load = min(pull, capacity)
    line = catenary(line_load, line_properties(chain).weight, site.line_height)

    forces = f"pull {show(pull, 'kN')}, capacity {show(capacity, 'kN')}"
    distance = _drags(forces, wind, grip.limit) if safe is None else _holds(forces, safe, clearance)
    return Assessment(
        pull=pull,
        holding_capacity=capacity,
        holds=holds,
        holding_wind=wind,
        displacement=mass,
        ship_speed=speed,
        anchor_load=load,
        setting_load=setting_load,
        penetration=penetration,
        required_burial=burial,
        buried_enough=pipeline.burial_depth >= burial,
        setting_distance=setting.drag,
        stopping_distance=stopping,
        drag_distance=drag,
        safe_distance=safe,
        critical_zone=zone,
        clearance=clearance,
        far_enough=safe is not None and clearance >= safe,
        line_load=line_load,
        suspended_length=line.suspended_length,
        catenary_span=line.span,
        hawse_tension=line.tension,
        verdict=f"{distance} {cover_verdict(pipeline.burial_depth, penetration, burial)}",
        warnings=grip.warnings + _warnings(ship, site, soil, pull / capacity),
    )


def _holds(forces: str, safe: float, clearance: float) -> str:
    position = "clear" if clearance >= safe else "TOO CLOSE"
    return (
        f"The anchor holds ({forces}). Anchor at least {show(safe, 'm')} from the critical zone:"
        f" at {show(max(clearance, 0), 'm')} this drop point is {position}."
    )


def _drags(forces: str, wind: float | None, limit: str) -> str:
    failure = "The chain breaks" if limit == "chain" else "The anchor drags"
    remedy = "even with no wind" if wind is None else f"unless the wind is below {show(wind, 'm/s')}"
    return f"{failure} ({forces}), so there is no safe distance. It does not hold {remedy}."


def cover_verdict(cover: float, penetration: float, required: float) -> str:
    depths = f"({show(cover, 'm')} of cover, {show(required, 'm')} required)"
    if cover >= required:
        return f"The pipe is buried deeper than the anchor goes {depths}."
    if cover > penetration:
        return f"The pipe is just below the anchor but NOT buried deep enough for the margin {depths}."
    return f"The pipe is NOT buried deep enough: the anchor can reach it {depths}."


def _warnings(ship: Ship, site: Site, soil: Soil, utilisation: float) -> tuple[str, ...]:
    warnings = []
    if BARELY_HOLDING < utilisation < 1:
        warnings.append(f"The anchor barely holds: the pull is {utilisation:.1%} of the capacity.")
    if soil.soil_type == "sand" and soil.friction_angle is not None and soil.friction_angle < LOOSE_SAND:
        warnings.append(
            "Loose sand (friction_angle below 32 deg): centrifuge tests find deeper penetration than this method gives."
        )
    if site.wave_velocity:
        warnings.append(
            "wave_velocity treats the waves as a steady current, as the old workbook did; that overstates the pull."
        )
    if site.wave_height > BREAKING_WAVES * site.water_depth:
        warnings.append("Waves of this height break in this depth; the wave drift force does not cover breaking waves.")
    if ship.draught >= site.water_depth:
        warnings.append("The ship is aground: its draught is not less than water_depth.")
    return tuple(warnings)
