"""The mean loads of wind, rotor and current, which all act along the waves' heading."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from xlmarine.constants import AIR_DENSITY, WATER_DENSITY
from xlmarine.quantities import Array, Quantity
from xlmarine.rigid_body import resultant
from xlmarine.tlp.inputs import NREL_THRUST, Platform, Site, Thrusts, Turbine
from xlmarine.tlp.statics import check_depth, immersion
from xlmarine.tlp.strips import Strips, strips

REFERENCE_HEIGHT = 19.5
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
    return steady_state(platform, turbine, strips(platform, turbine, site), thrust_table)[0]


def steady_state(platform: Platform, turbine: Turbine, hull: Strips, thrusts: Thrusts) -> tuple[SteadyLoads, Array]:
    """The loads, and their force and moment about the origin."""
    site, table, along = hull.site, thrusts or NREL_THRUST, hull.direction
    hub = max(platform.deck + turbine.hub_height, 0.0)
    wind = site.wind * (hub / REFERENCE_HEIGHT) ** (1 / 7)
    parked = not table.hub_wind[0] <= wind <= table.hub_wind[-1]
    thrust = (
        AIR_DENSITY / 2 * turbine.parked_area * wind**2 if parked else np.interp(wind, table.hub_wind, table.thrust)
    )
    thrust = float(thrust) if turbine.thrust is None else turbine.thrust
    torque = 0.0 if parked else turbine.rated_torque * min(1.0, wind / turbine.rated_wind) ** 2

    base = max(platform.deck, 0.0)
    z, lengths = np.concatenate([_nodes(0, base), _nodes(base, platform.deck + turbine.tower_height)], axis=1)
    widths = np.where(z < base, platform.hull_diameter, [turbine.diameter_at(each - platform.deck) for each in z])
    gusts = AIR_DENSITY / 2 * turbine.tower_shape * site.wind**2 * (z / REFERENCE_HEIGHT) ** (2 / 7) * widths * lengths
    air = resultant(np.outer([*z, hub], [0, 0, 1]), np.outer([*gusts, thrust], along))

    speeds = np.linalg.norm(hull.normals @ along, axis=1, keepdims=True)
    pressure = WATER_DENSITY / 2 * site.drag_coefficient * site.current**2
    water = resultant(hull.points, pressure * speeds * (hull.drag_areas @ along))
    load = air + water + np.concatenate([np.zeros(3), torque * along])
    moment = load[4] * along[0] - load[3] * along[1] + platform.draught * (load[:3] @ along)
    return SteadyLoads(wind, parked, thrust, torque, gusts.sum(), float(water[:3] @ along), moment), load


def _nodes(bottom: float, top: float) -> Array:
    half = (top - bottom) / 2
    return np.array([bottom + half * (1 + _NODES), half * _WEIGHTS])
