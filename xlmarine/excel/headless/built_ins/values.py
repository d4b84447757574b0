"""Values as the engine has them: rows for a range, a dict for an error, and None for a blank."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any

_LONGEST_NUMBER = 20


def error(kind: str) -> dict[str, str]:
    return {"type": "Error", "kind": kind}


NOT_FOUND, WRONG_KIND, OUT_OF_RANGE, BY_ZERO, NEEDS_EXCEL = map(error, ("Na", "Value", "Num", "Div", "NImpl"))


def is_error(value: Any) -> bool:
    return isinstance(value, dict)


def is_number(value: Any) -> bool:
    return type(value) in (float, int)


def rows_of(value: Any) -> list[list[Any]]:
    return value if isinstance(value, list) else [[value]]


def cells_of(*values: Any) -> Iterator[Any]:
    return (cell for value in values for row in rows_of(value) for cell in row)


def text_of(value: Any) -> str:
    """A number has 15 digits, and an exponent only if it would be too long without.

    >>> text_of(0.1 + 0.2), text_of(1e-7), text_of(1e21), text_of(True)
    ('0.3', '0.0000001', '1E+21', 'TRUE')
    """
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return str(value).upper()
    short = f"{value + 0.0:.15G}"
    plain = f"{Decimal(short):f}"
    return plain if len(plain.lstrip("-")) <= _LONGEST_NUMBER else short


def to_15_digits(value: Any) -> Any:
    """As Excel takes each side of a comparison."""
    if isinstance(value, list):
        return [[to_15_digits(cell) for cell in row] for row in value]
    return float(f"{value:.15g}") if type(value) is float else value


def ranked(value: Any) -> Any:
    """A value as a lookup compares it."""
    return value.casefold() if isinstance(value, str) else float(value) if type(value) is int else value


def fit(value: Any, height: float, width: float) -> Any:
    """Crops or pads a value to the extent of a Ctrl+Shift+Enter formula."""
    fitted = [[_at(value, row, column) for column in range(int(width))] for row in range(int(height))]
    return fitted[0][0] if height == width == 1 else fitted


def cell_by_cell(function: Callable[..., Any], *values: Any) -> Any:
    ranges = [value for value in values if isinstance(value, list)]
    height, width = max(map(len, ranges), default=1), max((len(each[0]) for each in ranges), default=1)
    results = [[function(*(_at(v, row, column) for v in values)) for column in range(width)] for row in range(height)]
    return results[0][0] if height == width == 1 else results


def passing_errors(function: Callable[..., Any]) -> Callable[..., Any]:
    """An error in any argument is the answer."""
    return lambda *values: next(filter(is_error, cells_of(*values)), None) or function(*values)


def _at(value: Any, row: int, column: int) -> Any:
    """One row or one column repeats, as in any array formula."""
    if not isinstance(value, list):
        return value
    row, column = row if len(value) > 1 else 0, column if len(value[0]) > 1 else 0
    return value[row][column] if row < len(value) and column < len(value[0]) else NOT_FOUND
