"""The sheets that Import table fills: each record, and its receipt."""

from xlmarine import limits, site
from xlmarine.excel.addresses import Area
from xlmarine.excel.cells.writing import heading
from xlmarine.excel.layout import style
from xlmarine.excel.layout.kit import Template
from xlmarine.excel.layout.page import Page
from xlmarine.quantities import declared

_RECEIPT = {"Set aside": 3, "Notes": 4, "Columns": 2}
"""The entries that need more than a line."""
_ENTRIES = (
    "File",
    "Format",
    "Station",
    "Columns",
    "Units",
    "Time zone",
    "Period",
    "Rows",
    "Set aside",
    "Greatest",
    "Notes",
)


def sheets(template: Template, levels: list[list[float]]) -> None:
    _receipts(template, levels)
    _record(
        template,
        "Wind record",
        site.WindRecord,
        [],
        "Import table fills this sheet. With no record of wind or waves, the typed tables are used.",
    )
    _record(
        template,
        "Wave record",
        site.WaveRecord,
        [],
        "Import table fills this sheet. Its heights are taken to be those in deep water.",
    )
    _record(
        template,
        "Tide record",
        site.TideRecord,
        levels,
        "The example is synthetic: it was generated, not measured. Import table replaces it.",
    )


def _receipts(template: Template, levels: list[list[float]]) -> None:
    """Import table writes each block. The sum of the readings shows whether it still describes the record."""
    note = "What Import table read. Check each against what you meant to give it."
    page, row = Page(template, "Receipts", "Receipts", note, (12, 92)), 3
    page.sheet.set_portrait()
    for name, rows in {"wind": [], "wave": [], "tide": levels}.items():
        title = f"{name.capitalize()} record"
        first = page.heading(row, 1, title, 2) + 1
        for row, label in enumerate((*_ENTRIES, "Sum"), first):
            page.text(row, 1, label)
            page.text(row, 2, "The example's synthetic tide" if rows and label == "File" else "", "entry")
            page.height(row, 13 * _RECEIPT.get(label, 1))
        total = page.constants(row, 2, [[round(sum(level for _, level in rows), 6)]], "entry").local()
        template.define(f"{name}_receipt", Area(page.name, first, 1, row, 2))
        readings = f"'{title}'!B:B"
        changed = "The record has been typed or changed since this receipt."
        state = f'IF(IFERROR(ABS(SUM({readings})-{total}),1)<0.001,"This describes the record.","{changed}")'
        state = f'IF(COUNT({readings})=0,"There is no record.",{state})'
        page.text(first - 1, 1, "State")
        template.define(f"{name}_receipt_state", cell := page.formula(first - 1, 2, state, "entry"))
        page.highlight(cell, f'{cell.local()}="{changed}"', style.WARNING)
        row += 2
    page.one_page()


def _record(template: Template, title: str, kind: type, rows: list[list[float]], note: str) -> None:
    """A record has its columns to itself, so that it can be of any length."""
    fields = list(declared(kind).values())
    sheet = template.book.add_worksheet(title)
    sheet.set_column(0, 0, 18, template.style("date", bottom=0))
    sheet.set_column(1, 3, 15)
    sheet.set_column(5, 5, 40)
    sheet.set_column(4, 4, 2)
    sheet.write_row(0, 0, map(heading, fields), template.style("header"))
    sheet.merge_range(0, 5, 2, 5, note, template.style("note"))
    for number, row in enumerate(rows, 1):
        sheet.write_row(number, 0, row)
    sheet.freeze_panes(1, 0)
    sheet.set_paper(9)
    sheet.fit_to_pages(1, 1)
    sheet.print_area(0, 0, 49, 5)
    template.define(title.lower().replace(" ", "_"), Area(title, 1, 1, limits.ROWS, len(fields)))
