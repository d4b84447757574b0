"""The old workbooks' arithmetic, errors included."""

from xlmarine.excel.cells.registry import register
from xlmarine.legacy import anchor

register("LEGACY_ANCHOR_ROW", anchor.trajectory_row, 13, 0.45)
register("LEGACY_CATENARY", anchor.catenary_point, 320, 567.107, 0.6272)
