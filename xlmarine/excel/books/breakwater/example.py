"""A floating breakwater. The example is a 120 m concrete pontoon in 9 m of water."""

from typing import Any

from xlmarine.excel.cells.registry import as_table

PONTOON = {"module_count": 4, "module_length": 30, "beam": 10, "height": 5.5}
SITE = {"water_depth": 9}
SOUTH_WEST = {"name": "South-west storm", "hs": 4.2, "tp": 9, "wind": 17.4, "current": 1.4}
STORMS = as_table(SOUTH_WEST, {"name": "South storm", "hs": 2.9, "tp": 9.3, "wind": 10.5, "current": 1.6})
MOORING = {"layout": "Study 1"}


def _mirrored(
    layout: str,
    line_type: str,
    fairlead: tuple[float, float],
    reach: tuple[float, float],
    length: float,
    height: float | None = None,
) -> list[dict[str, Any]]:
    """A line in each quarter."""
    line = {"layout": layout, "line_type": line_type, "fairlead_height": height, "length": length}
    (x, y), (far_x, far_y) = fairlead, (round(fairlead[0] + reach[0], 3), round(fairlead[1] + reach[1], 3))
    quarters = ((1, 1), (-1, 1), (-1, -1), (1, -1))
    return [
        line | {"fairlead_x": i * x, "fairlead_y": j * y, "anchor_x": i * far_x, "anchor_y": j * far_y}
        for i, j in quarters
    ]


STUDY = [
    line
    for number, (reach, length) in enumerate([(115.706, 164), (117.951, 167), (123.037, 174)], 1)
    for line in _mirrored(f"Study {number}", "fibre wire 54", (58, 3), (reach, reach), length)
]
SOFT = [
    *_mirrored("Soft", "nylon 128", (58, 5), (150, 200), 250, 1),
    *_mirrored("Soft", "nylon 128", (45, 5), (0, 250), 250, 1),
]
NYLON = {"name": "nylon 128", "mass": 10.6, "weight": 0.0104, "breaking_load": 3300, "stiffness": 16_500}
"""Indicative figures, to be replaced by a maker's."""
