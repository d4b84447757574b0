"""The tower as a tapered tube, and its first bending mode on a fixed base."""

import math
from functools import lru_cache

import numpy as np
from scipy.integrate import cumulative_trapezoid

from xlmarine.quantities import Array
from xlmarine.tlp.inputs import Turbine

MODULUS, DENSITY = 210e9, 8500.0
"""Of the NREL 5 MW tower's steel. The density allows for flanges and paint."""
_STATIONS = 101
_STEEPEST_TAPER = 0.9
"""The most by which the wall at an end may differ from that halfway up, as a share of it."""


def _sections(turbine: Turbine) -> tuple[Array, Array, Array]:
    """Heights, mass per metre and EI, for a wall whose even taper gives the tower its mass and its centre."""
    height = np.linspace(0, turbine.tower_height, _STATIONS)
    diameter = np.linspace(turbine.tower_base_diameter, turbine.tower_top_diameter, _STATIONS)
    along = np.linspace(-1, 1, _STATIONS)
    moments = [np.trapezoid(diameter * share * (height - turbine.tower_cg), height) for share in (1, along)]
    taper = np.clip(-moments[0] / moments[1], -_STEEPEST_TAPER, _STEEPEST_TAPER)
    shape = diameter * (1 + taper * along)
    mass = turbine.tower_mass * shape / np.trapezoid(shape, height)
    return height, mass, MODULUS * mass / DENSITY * diameter**2 / 8


@lru_cache(maxsize=16)
def fixed_base_period(turbine: Turbine) -> float:
    """By Rayleigh's method, on the shape that a load at the hub gives. Its stiffness follows from its mass."""
    if not turbine.tower_mass:
        return math.inf if turbine.nacelle_mass else 0.0
    height, mass, rigidity = _sections(turbine)
    curvature = (max(turbine.hub_height, height[-1]) - height) / rigidity
    slope = cumulative_trapezoid(curvature, height, initial=0)
    deflection = cumulative_trapezoid(slope, height, initial=0)
    at_hub = deflection[-1] + slope[-1] * (turbine.hub_height - height[-1])
    inertia = np.trapezoid(mass * deflection**2, height) + turbine.nacelle_mass * at_hub**2
    return 2 * math.pi * math.sqrt(inertia / np.trapezoid(rigidity * curvature**2, height))
