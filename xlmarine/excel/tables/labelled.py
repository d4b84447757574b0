"""Tables whose headings are our own labels: a template's tables, and cases for a batch."""

import datetime
import difflib
from collections.abc import Collection
from pathlib import Path
from typing import Any

from xlmarine import units
from xlmarine.errors import MarineError, Unusable
from xlmarine.excel.cells.values import Cell, typed
from xlmarine.excel.tables.reader import Table, plain_number, read_table
from xlmarine.labels import label_key, split_heading


def read_labelled(
    path: Path, labels: Collection[str], units_by_label: dict[str, str], encoding: str = "", *, nearly: bool = False
) -> Table:
    """``nearly`` lets a header of misspelt labels be found, so that the caller can say what is wrong with it."""
    keys = {label_key(label): label for label in labels}

    def is_unit(heading: str, text: str) -> bool:
        expected = units_by_label.get(keys.get(label_key(split_heading(heading)[0]), ""))
        try:
            return bool(expected and units.conversion(text, expected, heading))
        except MarineError:
            return False

    def exact(heading: str) -> bool:
        return label_key(split_heading(heading)[0]) in keys

    def close(heading: str) -> bool:
        return bool(difflib.get_close_matches(label_key(split_heading(heading)[0]), keys, 1, 0.75))

    try:
        return read_table(path, exact, is_unit, encoding)
    except Unusable as error:
        if nearly and "no header" in str(error):
            return read_table(path, close, is_unit, encoding)
        raise


def cell_value(table: Table, cell: Any) -> Cell:
    """What a cell of the file would be in a worksheet."""
    if isinstance(cell, str):
        return typed(plain_number(table, cell))
    if isinstance(cell, (datetime.date, datetime.time, datetime.timedelta)):
        return str(cell).removesuffix(" 00:00:00")
    return cell if isinstance(cell, bool) else float(cell)
