"""Tables whose headings are our own labels: a template's tables, and cases for a batch."""

import datetime
from collections.abc import Collection
from pathlib import Path
from typing import Any

from xlmarine.errors import MarineError
from xlmarine.excel.cells import units
from xlmarine.excel.cells.values import Cell, label_key, split_heading, typed
from xlmarine.excel.tables.reader import Table, plain_number, read_table


def read_labelled(path: Path, labels: Collection[str], units_by_label: dict[str, str], encoding: str = "") -> Table:
    keys = {label_key(label): label for label in labels}

    def is_unit(heading: str, text: str) -> bool:
        expected = units_by_label.get(keys.get(label_key(split_heading(heading)[0]), ""))
        try:
            return bool(expected and units.conversion(text, expected, heading))
        except MarineError:
            return False

    return read_table(path, lambda heading: label_key(split_heading(heading)[0]) in keys, is_unit, encoding)


def cell_value(table: Table, cell: Any) -> Cell:
    """What a cell of the file would be in a worksheet."""
    if isinstance(cell, str):
        return typed(plain_number(table, cell))
    if isinstance(cell, (datetime.date, datetime.time, datetime.timedelta)):
        return str(cell).removesuffix(" 00:00:00")
    return cell if isinstance(cell, bool) else float(cell)
