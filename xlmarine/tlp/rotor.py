"""The rotor: whether it can stand where it does, and the thrust, damping and speeds that belong to its size."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from xlmarine.errors import OutOfRange
from xlmarine.quantities import show
from xlmarine.tlp.inputs import NREL_THRUST, Platform, Thrusts, ThrustTable, Turbine

NREL = Turbine()
SAME = 0.02
"""A table within this share of the NREL turbine's is taken to be that one."""
BLADES = 3
_DAMPING = 80e3
"""The NREL rotor's ∂T/∂V at its rated wind, in N·s/m, with its speed and its blades' pitch held."""
_SPEEDS = np.array([6.9, 12.1]) * math.tau / 60


def blade_clearance(platform: Platform, turbine: Turbine) -> float:
    """Of the lowest blade's tip, above still water."""
    hub = platform.deck + turbine.hub_height
    if (clearance := hub - turbine.rotor_diameter / 2) <= max(platform.deck, 0):
        fault = f"{show(-clearance, 'm')} under water" if clearance <= 0 else "below the hull's top"
        raise OutOfRange(
            f"rotor_diameter is {show(turbine.rotor_diameter, 'm')} and hub_height is {show(turbine.hub_height, 'm')},"
            f" which put the blades {fault}",
            "rotor_diameter",
        )
    return clearance


@lru_cache(maxsize=16)
def thrusts_of(turbine: Turbine, table: Thrusts) -> ThrustTable:
    """The engineer's own table; or the NREL turbine's, scaled to this rotor's swept area."""
    if table is not None and not is_nrel(table):
        return table
    table = table or NREL_THRUST
    return replace(table, thrust=table.thrust * swept_ratio(turbine))


def swept_ratio(turbine: Turbine) -> float:
    return (turbine.rotor_diameter / NREL.rotor_diameter) ** 2


def is_nrel(table: ThrustTable) -> bool:
    return len(table.thrust) == len(NREL_THRUST.thrust) and np.allclose(table.thrust, NREL_THRUST.thrust, rtol=SAME)


def speeds(turbine: Turbine) -> tuple[float, float]:
    """The least and the rated, in rad/s. One that is blank follows from the other, or from the NREL turbine's tips."""
    scaled = _SPEEDS[1] * NREL.rotor_diameter / turbine.rotor_diameter
    rated = turbine.rated_rotor_speed or max(scaled, turbine.least_rotor_speed or 0)
    if (least := turbine.least_rotor_speed or rated * _SPEEDS[0] / _SPEEDS[1]) > rated:
        raise OutOfRange(
            f"least_rotor_speed is {show(least, 'rpm')}; it must not be above rated_rotor_speed, {show(rated, 'rpm')}",
            "least_rotor_speed",
        )
    return least, rated


def thrust_slope(turbine: Turbine, wind: float, thrust: float) -> float:
    """∂T/∂V of a running rotor. It goes as the rotor's speed, and is at most that of a plate: 2T/V."""
    slower = min(wind, turbine.rated_wind)
    return min(_DAMPING * swept_ratio(turbine) * slower / turbine.rated_wind, 2 * thrust / max(slower, 1e-9))


def damping(turbine: Turbine, wind: float, thrust: float) -> float:
    """Of a running rotor, along the wind."""
    if turbine.rotor_damping is None:
        return thrust_slope(turbine, wind, thrust)
    return turbine.rotor_damping * min(wind / turbine.rated_wind, 1)
