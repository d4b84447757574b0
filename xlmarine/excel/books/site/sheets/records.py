"""The sheets that Import table fills: each record, and its receipt."""

from xlmarine import limits, site
from xlmarine.excel.addresses import Area
from xlmarine.excel.cells.writing import heading
from xlmarine.excel.layout import paper, style
from xlmarine.excel.layout.kit import Template
from xlmarine.excel.layout.page import TOP, Page
from xlmarine.quantities import declared

_EXAMPLE = {
    "File": "The example's synthetic tide",
    "Format": "typed",
    "Station": "none",
    "Columns": "time, level",
    "Units": "m",
    "Time zone": "UTC",
    "Period": "15 days from 2024-01-01",
    "Rows": "hourly",
    "Set aside": "none",
    "Greatest": "not noted",
    "Notes": "It was generated from four constituents, and not measured.",
}
_LINES = {"Set aside": 4, "Notes": 8, "File": 3}
"""The entries that may need more than two lines."""


def sheets(template: Template, levels: list[list[float]]) -> None:
    fills = "Import table fills this sheet."
    for name, kind, rows, note in (
        ("Wind", site.WindRecord, [], f"{fills} Without it the typed tables are used."),
        ("Wave", site.WaveRecord, [], f"{fills} Its heights are taken as in deep water."),
        ("Tide", site.TideRecord, levels, "The example is synthetic, and not measured. Import table replaces it."),
    ):
        _receipt(template, name, rows)
        _record(template, f"{name} record", kind, rows, f"{note} 50 rows print.")


def _receipt(template: Template, name: str, rows: list[list[float]]) -> None:
    """Import table writes the block. The sum of the readings shows whether it still describes the record."""
    note = "What Import table read. Check it against what you meant to give it."
    page = Page(template, f"{name} receipt", f"{name} receipt", note, (12, 88), portrait=True)
    for row, (label, text) in enumerate(_EXAMPLE.items(), TOP + 1):
        page.text(row, 1, label)
        page.text(row, 2, text if rows else "")
        page.lines(row, _LINES.get(label, 2))
    page.text(row + 1, 1, "Sum")
    total = page.constant(row + 1, 2, round(sum(level for _, level in rows), 6), "label").local()
    template.define(f"{name.lower()}_receipt", Area(page.name, TOP + 1, 1, row + 1, 2))
    readings = f"'{name} record'!B:B"
    changed = "The record has been typed or changed since this receipt."
    state = f'IF(IFERROR(ABS(SUM({readings})-{total}),1)<0.001,"This describes the record.","{changed}")'
    page.text(TOP, 1, "State")
    cell = page.formula(TOP, 2, f'IF(COUNT({readings})=0,"There is no record.",{state})', "label")
    template.define(f"{name.lower()}_receipt_state", cell)
    page.highlight(cell, f'{cell.local()}="{changed}"', style.WARNING)


def _record(template: Template, title: str, kind: type, rows: list[list[float]], note: str) -> None:
    """A record has its columns to itself, so that it can be of any length."""
    fields = list(declared(kind).values())
    sheet = template.book.add_worksheet(title)
    sheet.set_column(0, 0, 18, template.style("date", bottom=0))
    sheet.set_column(1, 3, 13)
    sheet.set_column(5, 5, 38)
    sheet.set_column(4, 4, 2)
    sheet.write_row(0, 0, map(heading, fields), template.style("header"))
    sheet.merge_range(0, 5, 2, 5, note, template.style("note"))
    for number, row in enumerate(rows, 1):
        sheet.write_row(number, 0, row)
    sheet.freeze_panes(1, 0)
    sheet.set_paper(9)
    sheet.set_margins(**paper.MARGINS)
    sheet.fit_to_pages(1, 1)
    template.print_areas.append(Area(title, 1, 1, 50, 6))
    template.define(title.lower().replace(" ", "_"), Area(title, 1, 1, limits.ROWS, len(fields)))
