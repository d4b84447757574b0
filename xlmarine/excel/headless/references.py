"""What a name, an address or a table reference means in a workbook file."""

import re

from xlmarine.excel.addresses import Area, unquote
from xlmarine.excel.xlsx.document import Document, Table

_ITEM = re.compile(r"\[((?:[^\[\]']|'.)*)\]")


def split_scope(word: str, sheet: str) -> tuple[str, str]:
    """A name, and the sheet from which it is looked up. ``[0]!`` is the workbook itself."""
    scope, mark, name = word.rpartition("!")
    return name, sheet if not mark else "" if scope == "[0]" else unquote(scope)


def resolve(document: Document, word: str, cell: Area, depth: int = 0) -> Area | None:
    """The cells that ``word`` means in a formula at ``cell``, if it is a reference."""
    if area := document.locate(word, cell.sheet):
        return area
    name, bracket, rest = word.partition("[")
    around = (table for table in document.tables.values() if table.area.overlaps(cell))
    if table := document.tables.get(name.casefold()) if name else next(around, None):
        return _part_of(table, (bracket + rest)[1:-1], cell)
    definition = document.definition(*split_scope(word, cell.sheet))
    if definition is None or depth > 20 or is_relative(definition):
        return None
    return resolve(document, definition, cell, depth + 1)


def is_relative(reference: str) -> bool:
    """Whether an address moves with the cell that uses it."""
    local = reference.rpartition("!")[2]
    if not re.fullmatch(r"\$?[A-Z]{1,3}\$?\d+(:\$?[A-Z]{1,3}\$?\d+)?|\$?\w+:\$?\w+", local):
        return False
    return local.count("$") < len(re.findall(r"[A-Z]+|\d+", local))


def _part_of(table: Table, selector: str, cell: Area) -> Area | None:
    """Such as ``[#Headers],[a]:[b]``, ``[#This Row],[a]``, ``@a`` or ``a``."""
    this_row, selector = selector.startswith("@"), selector.removeprefix("@")
    items = _ITEM.findall(selector) if selector.lstrip().startswith("[") else filter(None, [selector])
    whole = table.area
    first, last = whole.top + table.headers, whole.bottom - table.totals
    bands = {
        "#all": (whole.top, whole.bottom),
        "#headers": (whole.top, first - 1),
        "#data": (first, last),
        "#totals": (last + 1, whole.bottom),
        "#this row": (max(cell.top, first), min(cell.top, last)),
    }
    rows, columns = list(bands["#this row"]) if this_row else [], []
    for item in (item.casefold() for item in items):
        if item in bands:
            rows += bands[item]
        elif (name := re.sub(r"'(.)", r"\1", item)) in table.columns:
            columns.append(whole.left + table.columns.index(name))
        else:
            return None
    top, bottom = (min(rows[::2]), max(rows[1::2])) if rows else (first, last)
    columns = columns or [whole.left, whole.right]
    return Area(whole.sheet, top, min(columns), bottom, max(columns)) if top <= bottom else None
