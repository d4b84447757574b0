"""The rotor: whether it can stand where it does, and the thrust that belongs to its size."""

from dataclasses import replace

import numpy as np

from xlmarine.errors import OutOfRange
from xlmarine.quantities import show
from xlmarine.tlp.inputs import NREL_THRUST, Platform, Thrusts, ThrustTable, Turbine

NREL = Turbine()
SAME = 0.02
"""A table within this share of the NREL turbine's is taken to be that one."""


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
