"""Buoyancy, pretension, stability and stiffness."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
import scipy

from xlmarine.constants import GRAVITY, WATER_DENSITY
from xlmarine.errors import NoSolution, OutOfRange
from xlmarine.floating.hydrostatics import Immersion
from xlmarine.floating.mass import Body
from xlmarine.quantities import Array, Quantity, checked, show
from xlmarine.rigid_body import attached_stiffness, without_noise
from xlmarine.tlp.inputs import Platform, Site, Tendons, Turbine
from xlmarine.tlp.structure import whole_body

Pretension = Annotated[float, Quantity("Of all tendons: buoyancy less weight", "kN")]


def immersion(platform: Platform, turbine: Turbine, draught: float) -> Immersion:
    """At any draught. Only what pierces the surface has a waterplane."""
    hull, legs = min(draught, platform.hull_height), min(draught, platform.leg_height)
    leg_area, tower = platform.leg_count * platform.leg_length * platform.leg_width, draught - hull
    if tower >= turbine.tower_height:
        raise OutOfRange(f"draught is {show(draught, 'm')}, which puts the whole tower under water", "draught")
    base, top = turbine.tower_base_diameter / 2, turbine.diameter_at(tower) / 2
    cone = base**2 + base * top + top**2
    volumes = [math.pi / 4 * platform.hull_diameter**2 * hull, leg_area * legs, math.pi / 3 * cone * tower]
    heights = [hull / 2, legs / 2, hull + tower * (cone + base * top + 2 * top**2) / (4 * cone)]

    radius = top if tower else platform.hull_diameter / 2
    area, moment = math.pi * radius**2, math.pi / 4 * radius**4
    if draught < platform.leg_height:
        middle = platform.fairlead_radius - platform.leg_length / 2
        area += leg_area
        moment += leg_area / 2 * (middle**2 + (platform.leg_length**2 + platform.leg_width**2) / 12)
    return Immersion(sum(volumes), float(np.dot(volumes, heights)) / sum(volumes) - draught, area, moment, moment)


def _installed(platform: Platform, turbine: Turbine) -> tuple[Body, Immersion, float]:
    body, wet = whole_body(platform, turbine), immersion(platform, turbine, platform.draught)
    if (weight := body.mass * GRAVITY) >= wet.buoyancy:
        raise NoSolution(
            f"the platform is heavier than its buoyancy: it weighs {show(weight, 'kN')} and displaces"
            f" {show(wet.buoyancy, 'kN')}, which leaves no pretension. Lighten it, or enlarge the hull"
        )
    return body, wet, wet.buoyancy - weight


@dataclass(frozen=True)
class Hydrostatics:
    volume: Annotated[float, Quantity("Displaced volume", "m³")]
    buoyancy: Annotated[float, Quantity("Buoyancy", "kN")]
    weight: Annotated[float, Quantity("Weight", "kN")]
    pretension: Pretension
    buoyancy_centre: Annotated[float, Quantity("Elevation of the centre of buoyancy", "m")]
    waterplane: Annotated[float, Quantity("Area of what pierces the surface", "m²")]
    gm_tethered: Annotated[float, Quantity("Metacentric height, with the pretension as a weight at the keel", "m")]
    gm_free: Annotated[float, Quantity("Metacentric height without tendons, at this draught", "m")]
    towing_draught: Annotated[float, Quantity("Draught when it floats without tendons", "m")]
    gm_towing: Annotated[float, Quantity("Metacentric height at that draught", "m")]


def hydrostatics(platform: Platform, turbine: Turbine) -> Hydrostatics:
    """Buoyancy, pretension, and the metacentric height with and without tendons."""
    body, wet, pretension = _installed(platform, turbine)
    weight, centre, draught = body.mass * GRAVITY, body.centre[2], platform.draught
    towing = scipy.optimize.brentq(
        lambda trial: WATER_DENSITY * immersion(platform, turbine, trial).volume - body.mass, 1e-12, draught
    )
    return Hydrostatics(
        volume=wet.volume,
        buoyancy=wet.buoyancy,
        weight=weight,
        pretension=pretension,
        buoyancy_centre=wet.buoyancy_centre,
        waterplane=wet.waterplane,
        gm_tethered=wet.metacentric_height((weight * centre - pretension * draught) / wet.buoyancy),
        gm_free=wet.metacentric_height(centre),
        towing_draught=towing,
        gm_towing=immersion(platform, turbine, towing).metacentric_height(centre + draught - towing),
    )


@dataclass(frozen=True)
class TendonProperties:
    tendon_length: Annotated[float, Quantity("From the seabed to the keel", "m")]
    static_tension: Annotated[float, Quantity("At the top of one tendon", "kN")]
    axial_stiffness: Annotated[float, Quantity("Of one tendon: EA/L", "kN/m")]
    lateral_stiffness: Annotated[float, Quantity("Of one tendon: its mean tension over L", "kN/m")]


def tendon_properties(platform: Platform, tendons: Tendons, turbine: Turbine, site: Site) -> TendonProperties:
    """Length, tension and stiffness of one tendon."""
    return _tendon(platform, tendons, site, _installed(platform, turbine)[2])


def check_depth(platform: Platform, site: Site) -> None:
    if platform.draught >= site.water_depth:
        depth = show(site.water_depth, "m")
        raise OutOfRange(
            f"draught is {show(platform.draught, 'm')}; it must be less than water_depth, {depth}", "draught"
        )


def _tendon(platform: Platform, tendons: Tendons, site: Site, pretension: float) -> TendonProperties:
    check_depth(platform, site)
    length = site.water_depth - platform.draught
    top, weight = pretension / (platform.leg_count * tendons.tendons_per_leg), tendons.tendon_weight * length
    if top <= weight:
        raise NoSolution(
            f"the tendons are slack at rest: each weighs {show(weight, 'kN')} and has {show(top, 'kN')} at its top",
            "tendon_weight",
        )
    return TendonProperties(length, top, tendons.tendon_modulus * tendons.area / length, (top - weight / 2) / length)


@dataclass(frozen=True, eq=False)
class Statics:
    wet: Immersion
    pretension: float
    tendon: TendonProperties
    stiffness: dict[str, Array]


def statics(platform: Platform, tendons: Tendons, turbine: Turbine, site: Site) -> Statics:
    body, wet, pretension = _installed(platform, turbine)
    one, legs = _tendon(platform, tendons, site, pretension), platform.leg_count
    spring = tendons.tendons_per_leg * np.diag([one.lateral_stiffness, one.lateral_stiffness, one.axial_stiffness])
    moored = attached_stiffness(platform.fairleads, [[0, 0, -pretension / legs]] * legs, spring)
    floating = wet.stiffness(body.mass, body.centre[2])
    return Statics(wet, pretension, one, {"tendons": moored, "hydrostatic": floating, "total": moored + floating})


@checked
def stiffness_matrix(
    platform: Platform,
    tendons: Tendons,
    turbine: Turbine,
    site: Site,
    part: Annotated[Literal["total", "tendons", "hydrostatic"], Quantity("Which stiffness")] = "total",
) -> Annotated[Array, Quantity("Surge to yaw, per m and per rad, with moments times m", "kN")]:
    """The 6×6 stiffness about the still-water origin."""
    return without_noise(statics(platform, tendons, turbine, site).stiffness[part])
