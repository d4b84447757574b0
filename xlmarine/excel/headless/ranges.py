"""Calls whose meaning depends on where their ranges lie, and not only on the values in them."""

from itertools import groupby

from xlmarine.errors import Unusable
from xlmarine.excel.addresses import Area, unquote
from xlmarine.excel.formulas import Call, Nodes, Word, render
from xlmarine.excel.headless import signatures
from xlmarine.excel.headless.references import resolve
from xlmarine.excel.xlsx.document import Document


def aligned(document: Document, cell: Area, call: Call) -> Call | None:
    """A call with criteria, or None if its ranges differ in shape, which Excel refuses.

    SUMIF and AVERAGEIF take only the first cell of their last range, and the size of their first.
    """
    places = [at for at in range(len(call.arguments)) if at not in signatures.criteria_places(call.function)]
    areas = [resolve(document, render(call.arguments[at]).strip(), cell) for at in places]
    if call.function in ("SUMIF", "AVERAGEIF") and len(areas) == 2 and areas[0] and areas[1]:
        return Call(call.name, (*call.arguments[:2], (Word(areas[1].sized(areas[0].height, areas[0].width).absolute),)))
    return call if len({(area.height, area.width) for area in areas if area}) <= 1 else None


def visible(document: Document, cell: Area, call: Call) -> Call:
    """The engine knows nothing of hidden rows, nor that a subtotal leaves out other subtotals."""
    code, *ranges = (render(each).strip() for each in call.arguments)
    kept: list[Nodes] = []
    for text, argument in zip(ranges, call.arguments[1:], strict=True):
        if (area := resolve(document, text, cell)) is None:
            if call.function == "SUBTOTAL" and any(each.hidden_rows() for each in document.sheets.values()):
                raise Unusable("a SUBTOTAL of a calculated range, beside hidden rows, needs Excel")
            kept.append(argument)
            continue
        sheet = document.sheets[area.sheet]
        hidden = [area._replace(top=row, bottom=row) for row in sheet.hidden_rows() if area.top <= row <= area.bottom]
        nested = [each for each in sheet.subtotals() if each.overlaps(area)]
        if (hidden or nested) and (call.function == "AGGREGATE" or not code.isdigit()):
            raise Unusable(f"this {call.function}, over hidden rows or other subtotals, needs Excel")
        skipped = nested + (hidden if hidden and (int(code) > 100 or document.is_filtered(area.sheet)) else [])
        kept += [(Word(each.absolute),) for each in _without(area, skipped)]
    if not kept:
        raise Unusable("a SUBTOTAL of no visible cells needs Excel")
    return Call(call.name, (call.arguments[0], *kept))


def _without(area: Area, holes: list[Area]) -> list[Area]:
    """The rectangles that are left. Each hole is one row high."""
    left, top = [], area.top
    for row, in_row in groupby(sorted(holes, key=lambda hole: (hole.top, hole.left)), key=lambda hole: hole.top):
        left.append(area._replace(top=top, bottom=row - 1))
        top, column = row + 1, area.left
        for hole in in_row:
            left.append(Area(area.sheet, row, column, row, hole.left - 1))
            column = max(column, hole.right + 1)
        left.append(Area(area.sheet, row, column, row, area.right))
    return [each for each in (*left, area._replace(top=top)) if each.top <= each.bottom and each.left <= each.right]


def through_sheets(document: Document, word: str) -> list[Area]:
    """The same cells on each sheet from one to another, for a reference such as ``Jan:Dec!A1``."""
    span, _, local = word.rpartition("!")
    sheets, ends = list(document.sheets), [document.locate("A1", end) for end in unquote(span).split(":")]
    if len(ends) != 2 or not (ends[0] and ends[1]):
        return []
    first, last = sorted((sheets.index(ends[0].sheet), sheets.index(ends[1].sheet)))
    return [area for sheet in sheets[first : last + 1] if (area := document.locate(local, sheet))]
