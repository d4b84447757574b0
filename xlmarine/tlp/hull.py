"""The hull and the wet part of the tower, by the exact solver for coaxial cylinders."""

from dataclasses import replace
from typing import Annotated, Literal

import numpy as np

from xlmarine.floating.cylinders import Coefficients, Frequencies, wet_outline
from xlmarine.floating.interpolated import StackCurves, stack_curves
from xlmarine.quantities import Array, Quantity, checked
from xlmarine.rigid_body import without_noise
from xlmarine.tlp.inputs import Platform, Sections, Site, Turbine
from xlmarine.tlp.statics import check_depth, immersion
from xlmarine.tlp.strips import strips
from xlmarine.tlp.structure import whole_body
from xlmarine.waves.linear import OMEGA, Omega


def hull_curves(platform: Platform, turbine: Turbine, site: Site) -> StackCurves:
    """The wet tower is taken as a cylinder of its mean diameter."""
    check_depth(platform, site)
    immersion(platform, turbine, platform.draught)
    diameters = np.array([platform.hull_diameter, turbine.diameter_at(max(-platform.deck, 0) / 2)])
    outline = wet_outline(diameters, np.array([platform.hull_height, turbine.tower_height]), platform.draught)
    return stack_curves(outline, site.water_depth, site.fineness)


@checked
def hull_coefficients(omega: Frequencies, platform: Platform, turbine: Turbine, site: Site) -> Coefficients:
    """Added mass, wave damping and wave force of the hull and tower, without the legs, by exact linear theory."""
    return Coefficients.of(hull_curves(platform, turbine, site)(np.ravel(omega).astype(float)), np.shape(omega))


@checked
def inertia_matrix(
    platform: Platform,
    turbine: Turbine,
    site: Site,
    part: Annotated[Literal["total", "structure", "added"], Quantity("Which mass")] = "total",
    omega: Annotated[float | None, replace(OMEGA, blank="very short waves")] = None,
    *,
    tower_sections: Sections = None,
) -> Annotated[Array, Quantity("Surge to yaw, times m for each rotation", "kg")]:
    """The 6×6 mass matrix about the still-water origin: the structure's, the added mass, or their sum."""
    hull = hull_curves(platform, turbine, site)
    added = hull.radiation(np.array([omega or hull.frequencies[-1]]))[0][0] + strips(platform, turbine, site).added_mass
    own = whole_body(platform, turbine, tower_sections).matrix()
    return without_noise({"structure": own, "added": added, "total": own + added}[part])


@checked
def damping_matrix(
    omega: Omega, platform: Platform, turbine: Turbine, site: Site
) -> Annotated[Array, Quantity("Surge to yaw, times m for each rotation", "kN·s/m")]:
    """The 6×6 damping by the waves that the hull and tower make, about the still-water origin."""
    return hull_curves(platform, turbine, site).radiation(np.array([omega]))[1][0]
