"""Mooring lines: what they weigh and carry, how they hang, and how they hold a body."""

from xlmarine.mooring.catalogue import (
    LineProperties,
    LineType,
    chain_properties,
    rope_properties,
    select_line,
    standard_catalogue,
    wire_properties,
)
from xlmarine.mooring.compound import Segment
from xlmarine.mooring.hanging import Catenary, catenary, lifting_load
from xlmarine.mooring.line import LineForces, LineShape, line_forces, line_shape
from xlmarine.mooring.moored import Equilibrium, Lines, equilibrium, line_tensions, stiffness_matrix
from xlmarine.mooring.segments import Joint, joints, segmented_forces, segmented_shape

__all__ = [
    "Catenary",
    "Equilibrium",
    "Joint",
    "LineForces",
    "LineProperties",
    "LineShape",
    "LineType",
    "Lines",
    "Segment",
    "catenary",
    "chain_properties",
    "equilibrium",
    "joints",
    "lifting_load",
    "line_forces",
    "line_shape",
    "line_tensions",
    "rope_properties",
    "segmented_forces",
    "segmented_shape",
    "select_line",
    "standard_catalogue",
    "stiffness_matrix",
    "wire_properties",
]
