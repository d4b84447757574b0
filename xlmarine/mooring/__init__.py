"""Mooring lines: what they weigh and carry, how they hang, and how they hold a body."""

from xlmarine.mooring.catalogue import (
    LineProperties,
    LineType,
    chain_properties,
    select_line,
    standard_catalogue,
    wire_properties,
)
from xlmarine.mooring.hanging import Catenary, catenary, lifting_load
from xlmarine.mooring.line import LineForces, LineShape, Segment, line_forces, line_shape, segmented_forces
from xlmarine.mooring.spread import Equilibrium, Lines, equilibrium, line_tensions, stiffness_matrix

__all__ = [
    "Catenary",
    "Equilibrium",
    "LineForces",
    "LineProperties",
    "LineShape",
    "LineType",
    "Lines",
    "Segment",
    "catenary",
    "chain_properties",
    "equilibrium",
    "lifting_load",
    "line_forces",
    "line_shape",
    "line_tensions",
    "segmented_forces",
    "select_line",
    "standard_catalogue",
    "stiffness_matrix",
    "wire_properties",
]
