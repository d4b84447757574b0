"""The mean loads of wind, rotor and current, which all act along the waves' heading."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from xlmarine.constants import AIR_DENSITY, WATER_DENSITY
from xlmarine.quantities import Array, Quantity
from xlmarine.rigid_body import resultant
from xlmarine.tlp.inputs import Platform, Site, Thrusts, Turbine
from xlmarine.tlp.rotor import blade_clearance, thrusts_of
from xlmarine.tlp.statics import check_depth, immersion
from xlmarine.tlp.strips import Strips, directions, strips

REFERENCE_HEIGHT = 19.5
_PROFILE = 1 / 7
"""The power of the height with which the wind grows."""
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


@dataclass(frozen=True)
class SteadyLoads:
    hub_wind: Annotated[float, Quantity("Wind at the hub", "m/s")]
    parked: Annotated[bool, Quantity("Whether that wind is outside the thrust table")]
    rotor_thrust: Annotated[float, Quantity("Thrust, or the parked rotor's drag", "kN")]
    rotor_torque: Annotated[float, Quantity("Torque of the rotor", "kN·m")]
    tower_force: Annotated[float, Quantity("Wind on the tower and on any hull above water", "kN")]
    current_force: Annotated[float, Quantity("Current on the hull, the legs and the wet tower", "kN")]
    overturning_moment: Annotated[float, Quantity("Of these forces, about the keel", "kN·m")]


def steady_loads(platform: Platform, turbine: Turbine, site: Site, thrust_table: Thrusts = None) -> SteadyLoads:
    """Rotor thrust and torque, wind on the tower, and current."""
    check_depth(platform, site)
    immersion(platform, turbine, platform.draught)
    return steady_state(
        platform, turbine, site, strips(platform, turbine, site), thrust_table, np.array([site.heading])
    )[0]


def steady_state(
    platform: Platform, turbine: Turbine, site: Site, hull: Strips, thrusts: Thrusts, headings: Array
) -> tuple[SteadyLoads, Array]:
    """The loads at the first heading, and their force and moment about the origin at each."""
    table, along = thrusts_of(turbine, thrusts), directions(headings)
    hub = blade_clearance(platform, turbine) + turbine.rotor_diameter / 2
    wind = site.wind * shear_to(hub)
    parked = not table.hub_wind[0] <= wind <= table.hub_wind[-1]
    thrust = (
        AIR_DENSITY / 2 * turbine.parked_area * wind**2 if parked else np.interp(wind, table.hub_wind, table.thrust)
    )
    thrust = float(thrust) if turbine.thrust is None else turbine.thrust
    torque = 0.0 if parked else turbine.rated_torque * min(1.0, wind / turbine.rated_wind) ** 2

    base = max(platform.deck, 0.0)
    z, lengths = np.concatenate([_nodes(0, base), _nodes(base, platform.deck + turbine.tower_height)], axis=1)
    widths = np.where(z < base, platform.hull_diameter, [turbine.diameter_at(each - platform.deck) for each in z])
    pressures = AIR_DENSITY / 2 * site.wind**2 * (z / REFERENCE_HEIGHT) ** (2 * _PROFILE)
    gusts = turbine.tower_shape * pressures * widths * lengths
    across = np.cross([0, 0, 1], along)
    air = np.hstack([(gusts.sum() + thrust) * along, (gusts @ z + thrust * hub) * across + torque * along])

    flow = along[:, None, :, None]
    speeds = np.linalg.norm(hull.normals @ flow, axis=2)
    pressure = WATER_DENSITY / 2 * site.drag_coefficient * site.current**2
    water = resultant(hull.points, pressure * speeds * (hull.drag_areas @ flow)[..., 0])
    loads = air + water
    moment = loads[0, 3:] @ across[0] + platform.draught * (loads[0, :3] @ along[0])
    return SteadyLoads(wind, parked, thrust, torque, gusts.sum(), float(water[0, :3] @ along[0]), moment), loads


def shear_to(elevation: float) -> float:
    """The wind there, over that at the reference height."""
    return (elevation / REFERENCE_HEIGHT) ** _PROFILE


def _nodes(bottom: float, top: float) -> Array:
    half = (top - bottom) / 2
    return np.array([bottom + half * (1 + _NODES), half * _WEIGHTS])
