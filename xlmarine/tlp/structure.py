"""The platform's mass, from its parts."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from xlmarine.constants import STEEL_DENSITY
from xlmarine.floating.mass import Body
from xlmarine.quantities import Quantity
from xlmarine.tlp.inputs import Platform, Sections, Turbine
from xlmarine.tlp.tower import tower_of

SHORTEST_LEG = 0.1
"""In m. The end plate of a shorter leg fades away with it."""


@dataclass(frozen=True)
class Masses:
    hull_steel: Annotated[float, Quantity("Plate of the hull's side and ends", "kg")]
    leg_steel: Annotated[float, Quantity("Plate of the legs' sides and outer ends", "kg")]
    mass: Annotated[float, Quantity("Platform, ballast, tower, rotor and nacelle", "kg")]
    gravity_centre: Annotated[float, Quantity("Elevation of the centre of gravity", "m")]
    pitch_inertia: Annotated[float, Quantity("In pitch, about that centre", "kg·m²")]
    yaw_inertia: Annotated[float, Quantity("In yaw", "kg·m²")]


def masses(platform: Platform, turbine: Turbine, *, tower_sections: Sections = None) -> Masses:
    """Mass, centre of gravity and inertia of the whole platform, from its parts with parallel axes."""
    hull, legs = (sum(part.mass for part in parts) for parts in (_hull(platform), _legs(platform)))
    body = whole_body(platform, turbine, tower_sections)
    return Masses(hull, legs, body.mass, body.centre[2], body.inertia[1, 1], body.inertia[2, 2])


def whole_body(platform: Platform, turbine: Turbine, sections: Sections = None) -> Body:
    return Body.of([hull_body(platform), tower_of(turbine, sections).body(platform.deck)])


def hull_body(platform: Platform) -> Body:
    """All that is below the tower."""
    radius, fill = platform.hull_diameter / 2, platform.ballast_height
    ballast = Body.upright(platform.ballast_mass, fill / 2 - platform.draught, radius**2 / 2, fill)
    return Body.of([_steel(platform), ballast])


def _steel(platform: Platform) -> Body:
    """Hull and legs. A mass that is given keeps the plate's gyradii, unless the inertias are given too."""
    plate = Body.of(_hull(platform) + _legs(platform))
    mass = platform.platform_mass or plate.mass
    pitch = platform.platform_pitch_inertia or mass * plate.gyradii[1] ** 2
    yaw = platform.platform_yaw_inertia or mass * plate.gyradii[2] ** 2
    elevation = plate.centre[2] if platform.platform_cg is None else platform.platform_cg
    return Body(mass, np.array([0, 0, elevation]), np.diag([pitch, pitch, yaw]))


def _hull(platform: Platform) -> list[Body]:
    radius, height, plate = platform.hull_diameter / 2, platform.hull_height, STEEL_DENSITY * platform.plate_thickness
    side = Body.upright(plate * 2 * math.pi * radius * height, platform.deck - height / 2, radius**2, height)
    return [
        side,
        *(Body.upright(plate * math.pi * radius**2, z, radius**2 / 2) for z in (-platform.draught, platform.deck)),
    ]


def _legs(platform: Platform) -> list[Body]:
    """Three or more legs, evenly spaced, have the inertia of a ring."""
    length, width, height = platform.leg_length, platform.leg_width, platform.leg_height
    plate = STEEL_DENSITY * platform.plate_thickness * platform.leg_count
    middle, tip, z = platform.fairlead_radius - length / 2, platform.fairlead_radius, height / 2 - platform.draught
    return [
        Body.upright(plate * 2 * (width + height) * length, z, middle**2 + (length**2 + width**2) / 12, height),
        Body.upright(plate * width * height * min(length / SHORTEST_LEG, 1), z, tip**2 + width**2 / 12, height),
    ]
