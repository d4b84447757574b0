"""Values as xlwings gives and takes them."""

import datetime
from typing import Any

from xlmarine.excel.cells.values import Cell, CellError, Grid
from xlmarine.quantities import DAY_ZERO

CODES = {"#NULL!": 2000, "#DIV/0!": 2007, "#VALUE!": 2015, "#REF!": 2023, "#NAME?": 2029, "#NUM!": 2036}
CODES |= {"#N/A": 2042, "#SPILL!": 2045, "#CALC!": 2050}
"""Excel's error values, and their numbers in VBA."""

_AS_COM = 0x800A0000 - 2**32
_BY_NUMBER = {_AS_COM + number: code for code, number in CODES.items()}


def from_excel(argument: Any) -> Grid | None:
    if argument is None:
        return None
    rows = argument if isinstance(argument, (list, tuple)) else [[argument]]
    return [[value if type(value) is float else _cell(value) for value in row] for row in rows]


def from_com(value: Any) -> Grid:
    """A range's Value2, in which text is always text."""
    rows = value if isinstance(value, (list, tuple)) else [value]
    rows = rows if isinstance(rows[0], (list, tuple)) else [rows]
    return [[cell if isinstance(cell, (float, str)) else _cell(cell) for cell in row] for row in rows]


def _cell(value: Any) -> Cell:
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return CellError(value) if value in CODES else value
    if isinstance(value, datetime.datetime):
        return (value.replace(tzinfo=None) - DAY_ZERO) / datetime.timedelta(days=1)
    if isinstance(value, int) and _AS_COM + 2000 <= value < _AS_COM + 2100:  # an error that xlwings does not know
        return CellError(_BY_NUMBER.get(value, "#VALUE!"))
    return float(value)


def to_excel(rows: Grid) -> list[list[Any]]:
    longest = 255 if len(rows) > 1 or len(rows[0]) > 1 else None
    return [[cell if type(cell) is float else _marked(cell, longest) for cell in row] for row in rows]


def _marked(cell: Cell, longest: int | None) -> Cell:
    if isinstance(cell, CellError):
        return f"{cell.code} {cell.reason}"[:longest]
    return f"#{cell}"[:longest] if isinstance(cell, str) and cell.startswith("#") else cell
