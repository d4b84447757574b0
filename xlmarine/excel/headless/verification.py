"""A workbook's saved results, beside those that it gives when it is recalculated."""

import math
import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from xlmarine.excel import formulas
from xlmarine.excel.addresses import Area
from xlmarine.excel.books import FUNCTIONS
from xlmarine.excel.cells.values import Cell, CellError
from xlmarine.excel.headless.book import HeadlessBook
from xlmarine.excel.headless.references import resolve
from xlmarine.excel.workbook import Formula
from xlmarine.excel.xlsx.document import Document
from xlmarine.excel.xlsx.package import Package

_RELATIVE, _ABSOLUTE = 1e-7, 1e-10
"""Above what machines differ by in solving the same equations."""
_CHANGING = {"NOW", "TODAY", "RAND", "RANDARRAY", "RANDBETWEEN"}
_FIRST_MODERN_EXCEL = 14
"""Libraries that write workbooks call themselves Excel 12, and save no real results."""


class Difference(NamedTuple):
    cell: Area
    saved: Cell
    recalculated: Cell

    def __str__(self) -> str:
        return f"{self.cell}: saved {_shown(self.saved)}, recalculated {_shown(self.recalculated)}"


def differences(book: HeadlessBook, saved: Document) -> Iterator[Difference]:
    """Over every cell that a formula filled when it was saved, or fills now."""
    has_booleans = b"LibreOffice" not in _about(saved.package)
    for stored in (formula for sheet in saved.sheets.values() for formula in sheet.formulas()):
        now = book.formulas()[stored.area.cell()].area
        values = dict(zip(now.cells(), (value for row in book.read(now) for value in row), strict=True))
        for cell in dict.fromkeys([*stored.area.cells(), *values]):
            old = saved.values(cell)[0][0]
            new = 0.0 if values.get(cell, "") is None else values.get(cell)  # Excel saves a blank result as 0
            if not (_agree(old, new) or (old == new and not has_booleans)):
                yield Difference(cell, old, new)


def doubts(content: bytes, name: str) -> list[Difference]:
    """Where a workbook that Excel saved first parts from it, in a formula that uses only Excel's own functions.

    A result that is an error here is left out, since that is reported anyway.
    """
    if not _is_from_excel(Package(content, name)):
        return []
    book = HeadlessBook(content, name)
    book.calculate()
    found = list(differences(book, Document(content, name)))
    differing: dict[tuple[str, int], list[int]] = defaultdict(list)
    for cell in sorted(each.cell for each in found):
        differing[cell.sheet, cell.left].append(cell.top)

    def has_difference(area: Area) -> bool:
        columns = (
            rows for (sheet, left), rows in differing.items() if sheet == area.sheet and area.left <= left <= area.right
        )
        return any(bisect(rows, area.bottom) > bisect(rows, area.top - 1) for rows in columns)

    @cache
    def starts_here(formula: Formula | None) -> bool:
        if formula is None or formulas.calls(formula.text, FUNCTIONS.keys() | _CHANGING):
            return False
        used = (resolve(book.document, word.removesuffix("#"), formula.area) for word in formulas.words(formula.text))
        return not any(has_difference(area) for area in used if area and not area.overlaps(formula.area))

    comparable = (each for each in found if each.saved is not None and not isinstance(each.recalculated, CellError))
    return [each for each in comparable if starts_here(book.formula(each.cell))]


def _about(package: Package) -> bytes:
    return package.parts.get("docProps/app.xml", b"")


def _is_from_excel(package: Package) -> bool:
    about = _about(package)
    version = re.search(rb"AppVersion>(\d+)", about)
    return b"Excel" in about and version is not None and int(version[1]) >= _FIRST_MODERN_EXCEL


def _agree(old: Cell, new: Cell) -> bool:
    if isinstance(old, CellError) and isinstance(new, CellError):
        return old.code == new.code
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE)
    return type(old) is type(new) and old == new


def _shown(cell: Cell) -> str:
    if isinstance(cell, (bool, float)):
        return str(cell).upper() if isinstance(cell, bool) else f"{cell:.10g}"
    return "nothing" if cell is None else cell.code if isinstance(cell, CellError) else repr(cell)
