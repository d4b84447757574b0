"""A recalculated workbook, as text for people or JSON for programs."""

import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from xlmarine.errors import Unusable
from xlmarine.excel import formulas
from xlmarine.excel.addresses import Area
from xlmarine.excel.books import FUNCTIONS
from xlmarine.excel.cells.values import Cell, CellError, Grid, as_text, is_blank
from xlmarine.excel.diagnosis import Diagnosis
from xlmarine.excel.headless.book import HeadlessBook

_WIDTH = 100
_MOST_LISTED = 50


def main_results(book: HeadlessBook) -> Mapping[str, tuple[Area, str]]:
    """Each main result's cell and unit.

    A template lists them in the block ``results``. In another workbook they are the named formulas or,
    failing those, the cells that call our functions.
    """
    names = book.names()
    if (block := names.get("results")) and block.width == 3:
        rows = enumerate(book.read(block))
        return {as_text(label): (block.cell(down, 1), as_text(unit)) for down, (label, _, unit) in rows if label}
    named = {name: (area, "") for name, area in names.items() if area.is_cell and book.calculates(area)}
    if named := {name: result for name, result in named.items() if name not in {"outcome", *conclusions(book)}}:
        return named
    ours = (cell for cell, formula in book.formulas().items() if formulas.calls(formula.text, FUNCTIONS))
    return {str(cell): (cell, "") for cell in ours}


def conclusions(book: HeadlessBook) -> dict[str, Area]:
    """The verdicts and Checks: the main ones, and then those of other sheets."""
    names = {name: area for name, area in book.names().items() if name.rpartition("_")[2] in ("verdict", "checks")}
    return dict(sorted(names.items(), key=lambda item: (item[0].rpartition("_")[0], "checks" in item[0])))


def summary(book: HeadlessBook) -> str:
    results = main_results(book)
    rows = [[label, book.read(cell)[0][0], unit] for label, (cell, unit) in results.items()][:_MOST_LISTED]
    lines = [table([[label, value, unit if isinstance(value, float) else ""] for label, value, unit in rows])]
    if len(results) > _MOST_LISTED:
        lines.append(f"... and {len(results) - _MOST_LISTED:,} more")
    names = book.names()
    if checks := names.get("check_table"):
        lines += ["", table([row for row in book.read(checks) if not is_blank(row[0])])]
    if outcome := names.get("outcome"):
        lines += ["", f"Outcome: {as_text(book.read(outcome)[0][0])}"]
    for name, cell in conclusions(book).items():
        text = f"{name.replace('_', ' ').capitalize()}: {as_text(book.read(cell)[0][0])}"
        lines += [""] * name.endswith("verdict") + [textwrap.fill(text, _WIDTH, subsequent_indent="  ")]
    return "\n".join(lines).strip("\n")


def table(grid: Grid) -> str:
    """Text to the left and numbers to the right, in columns."""
    texts = [[shown(cell) for cell in row] for row in grid]
    columns = [[text for text in column if len(text) <= 40] for column in zip(*texts, strict=True)]
    widths = [max(map(len, column), default=0) for column in columns]
    numeric = [any(isinstance(cell, float) for cell in column) for column in zip(*grid, strict=True)]

    def aligned(row: list[str]) -> Iterator[str]:
        for text, width, right in zip(row, widths, numeric, strict=True):
            yield text.rjust(width) if right else text.ljust(width)

    return "\n".join("  ".join(aligned(row)).rstrip() for row in texts)


def shown(cell: Cell) -> str:
    if not isinstance(cell, float):
        return as_text(cell)
    return f"{cell:.0f}" if 1e5 <= abs(cell) < 1e12 else f"{cell:.6g}"


def json_value(book: HeadlessBook, area: Area, diagnosis: Diagnosis) -> Any:
    def value(cell: Cell, down: int, across: int) -> Any:
        if not isinstance(cell, CellError):
            return cell
        return {"error": cell.code, "reason": diagnosis.cause(area.cell(down, across)).reason}

    rows = [[value(cell, down, across) for across, cell in enumerate(row)] for down, row in enumerate(book.read(area))]
    return rows[0][0] if area.is_cell else rows


def json_names(book: HeadlessBook) -> dict[str, Any]:
    """Each defined name with its value."""
    diagnosis, areas = Diagnosis(book), book.names()
    return {
        name: json_value(book, areas[name], diagnosis) if name in areas else _json_expression(book, name)
        for name in book.document.names()
    }


def _json_expression(book: HeadlessBook, name: str) -> Any:
    try:
        grid = book.evaluate(name, Area.at(next(iter(book.document.sheets)), 1, 1))
    except Unusable as error:
        return {"error": "#NAME?", "reason": str(error)}
    reason = f"{name} is defined as ={book.document.definition(name, '')}"
    rows = [[{"error": c.code, "reason": reason} if isinstance(c, CellError) else c for c in row] for row in grid]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows
