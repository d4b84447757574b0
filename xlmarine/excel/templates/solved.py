"""The sheet that the Solve hydrodynamics macro writes."""

from collections.abc import Sequence
from typing import Any

from xlmarine.excel.templates.kit import Template
from xlmarine.excel.templates.page import Page
from xlmarine.floating.panels import Fineness
from xlmarine.quantities import declare

_NOTE = (
    "Solve hydrodynamics writes this table. a is added mass, b wave damping, f wave force and lag its phase,"
    " with 1 to 6"
    " for surge to yaw about the still-water origin. solved_for is the fingerprint of the hull and the depth."
)


def hydrodynamics_sheet(template: Template, rows: Sequence[Sequence[Any]], room: int) -> None:
    page = Page(template, "Hydrodynamics", "Hydrodynamics", "", (28, 12, 12, 40, *[12] * (len(rows[0]) - 4)))
    page.text(3, 1, _NOTE, "note", 11)
    row = page.inputs(4, 1, "Mesh", [declare("mesh_fineness", Fineness, 1.0)], {})
    page.solved(row + 1, 1, "hydrodynamics", rows, room)
    page.sheet.freeze_panes(row + 1, 3)
    page.sheet.fit_to_pages(2, 1)
