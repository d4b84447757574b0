"""The steady loads of wind, current and waves, which all act along one heading."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from xlmarine.breakwater.inputs import ExtraParts, Pontoon, Site, Storm
from xlmarine.breakwater.pontoon import afloat
from xlmarine.constants import AIR_DENSITY, GRAVITY, WATER_DENSITY
from xlmarine.floating.drag import current_coefficients
from xlmarine.floating.free import Floater
from xlmarine.floating.hydrodynamics import Hydrodynamics
from xlmarine.quantities import Array, Quantity, checked
from xlmarine.rigid_body import resultant
from xlmarine.waves.linear import Heading
from xlmarine.waves.spectra import spectrum


@dataclass(frozen=True, eq=False)
class Loading:
    parts: Array
    """Wind, current and mean drift, along x and y."""
    load: Array
    """Their force and moment about the origin, with that of any weight that is off centre."""
    slow_density: float
    """The spectral density of the drift force at low frequency, by Newman's approximation."""


def loading(pontoon: Pontoon, site: Site, floater: Floater, storm: Storm, heading: float) -> Loading:
    draught, along = -2 * floater.immersion.buoyancy_centre, np.array([math.cos(heading), math.sin(heading)])
    freeboard, widths = pontoon.height - draught, np.array([pontoon.beam, pontoon.length]) * along
    side = (
        current_coefficients(draught, site.water_depth)[1]
        if pontoon.side_coefficient is None
        else pontoon.side_coefficient
    )
    wind = AIR_DENSITY / 2 * storm.wind**2 * pontoon.wind_coefficient * freeboard * widths
    current = WATER_DENSITY / 2 * storm.current**2 * draught * widths * [pontoon.end_coefficient, side]

    omega = np.linspace(0.5, 8, 301) * 2 * math.pi / storm.tp
    drift = spectrum(omega, storm.hs, storm.tp, site.peakedness)[:, None] * floater.table.drift(omega, heading)
    parts = np.array([wind, current, 2 * drift.sum(axis=0) * (omega[1] - omega[0])])
    upwave = -pontoon.yaw_lever * pontoon.length * along[0]
    points = [
        (upwave, 0, freeboard / 2),
        (upwave, 0, -draught / 2),
        (upwave, 0, 0),
        floater.body.centre * [1, 1, 0],
        (0, 0, 0),
    ]
    weight = floater.body.mass * GRAVITY
    forces = np.vstack([np.column_stack([parts, np.zeros(3)]), [[0, 0, -weight], [0, 0, weight]]])
    return Loading(parts, resultant(np.array(points), forces), 8 * float((drift**2).sum() * (omega[1] - omega[0])))


@dataclass(frozen=True)
class SteadyLoads:
    wind_force: Annotated[float, Quantity("From the wind", "kN")]
    current_force: Annotated[float, Quantity("From the current", "kN")]
    drift_force: Annotated[float, Quantity("Mean wave drift", "kN")]
    force_x: Annotated[float, Quantity("Their sum along the pontoon", "kN")]
    force_y: Annotated[float, Quantity("Their sum across it", "kN")]
    moment: Annotated[float, Quantity("Their moment in yaw", "kN·m")]


@checked
def steady_loads(
    heading: Heading,
    storm: Storm,
    pontoon: Pontoon,
    site: Site,
    hydrodynamics: Hydrodynamics,
    extra_parts: ExtraParts = None,
) -> SteadyLoads:
    """Wind, current and mean wave drift on the pontoon, in one storm from one heading."""
    found = loading(pontoon, site, afloat(pontoon, site, hydrodynamics, extra_parts), storm, heading)
    return SteadyLoads(*(*np.linalg.norm(found.parts, axis=1), *found.load[[0, 1, 5]].round(6)))
