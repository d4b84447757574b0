"""Mooring lines."""

from xlmarine import mooring
from xlmarine.excel.cells.registry import as_table, register

OC3 = (848.67, 250, 902.2, 0.69809, 384_243)
"""A line of the OC3 spar."""
SEGMENTS = [["length", "weight", "stiffness"], [300, 1.1, 500_000], [550, 0.2, 230_000], [80, 1.1, 500_000]]
WEIGHTED = [["length", "weight", "stiffness", "joint_load"], [200, 0.5445, 256_600, 29.4], [100, 0.5445, 256_600, None]]
SPREAD = as_table(
    *(
        {
            "fairlead_x": 5.2 * x,
            "fairlead_y": 5.2 * y,
            "fairlead_z": -70,
            "anchor_x": 853.87 * x,
            "anchor_y": 853.87 * y,
        }
        | dict(zip(("length", "weight", "stiffness"), OC3[2:], strict=True))
        for x, y in ((1, 0), (-0.5, 0.75**0.5), (-0.5, -(0.75**0.5)))
    )
)

register("MOORING_CHAIN", mooring.chain_properties, 54, 2)
register("MOORING_WIRE", mooring.wire_properties, 54, "fibre")
register("MOORING_CATENARY", mooring.catenary, 567.107, 0.6272, 55)
register("MOORING_LINE", mooring.line_forces, *OC3)
register("MOORING_SHAPE", mooring.line_shape, *OC3, None, 11)
register("MOORING_SEGMENTS", mooring.segmented_forces, 880, 250, SEGMENTS)
register("MOORING_JOINTS", mooring.joints, 290, 50, WEIGHTED)
register("MOORING_PROFILE", mooring.segmented_shape, 290, 50, WEIGHTED, None, None, 11)
register("MOORING_ROPE", mooring.rope_properties, 64, "polyester")
register("MOORING_EQUILIBRIUM", mooring.equilibrium, SPREAD, 320, 800)
register("MOORING_STIFFNESS", mooring.stiffness_matrix, SPREAD, 320)
register("MOORING_SELECT", mooring.select_line, 851, 2, "wire")
register("MOORING_TENSIONS", mooring.line_tensions, SPREAD, 320, 800)
