"""A cell's value, as a file holds it."""

import re
from collections.abc import Sequence

from xlmarine.excel.cells.values import Cell, CellError
from xlmarine.excel.xlsx.package import Element


def text_of(item: Element) -> str:
    return "".join(each.text or "" for path in ("{*}t", "{*}r/{*}t") for each in item.iterfind(path))


def value_of(cell: Element, strings: Sequence[str]) -> Cell:
    kind, text = cell.get("t", "n"), cell.findtext("{*}v")
    if (inline := cell.find("{*}is")) is not None:
        text = text_of(inline)
    if text is None or (not text and kind == "n"):
        return None
    if kind in ("e", "b"):
        return CellError(text) if kind == "e" else text in ("1", "true")
    try:
        if kind == "n":
            return float(text)
        text = strings[int(text)] if kind == "s" else text
    except (ValueError, IndexError):
        return text
    return re.sub(r"_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), text)
