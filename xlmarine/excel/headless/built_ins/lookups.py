"""Lookups that are not exact, and UNIQUE."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from xlmarine.excel.headless.built_ins.values import (
    NOT_FOUND,
    WRONG_KIND,
    cell_by_cell,
    cells_of,
    error,
    fit,
    is_error,
    passing_errors,
    ranked,
    rows_of,
)


def search(function: str, wanted: Any, table: Any, index: Any, sense: Any) -> Any:
    """An approximate VLOOKUP, HLOOKUP or MATCH, by Excel's halving, which does not ask that the keys be in order."""
    rows = rows_of(table)
    if function == "HLOOKUP" or (function == "MATCH" and len(rows) == 1):
        rows = _turned(rows)

    def one(wanted: Any, index: Any, sense: Any) -> Any:
        if not sense or (function == "MATCH" and len(rows[0]) > 1):
            return NOT_FOUND
        place = _halved([row[0] for row in rows], wanted, falling=function == "MATCH" and sense < 0)
        if place is None or not 1 <= index < len(rows[0]) + 1:
            return NOT_FOUND
        return place + 1 if function == "MATCH" else rows[place][int(index) - 1]

    return cell_by_cell(passing_errors(one), wanted, index, sense)


def _lookup(wanted: Any, keys: Any, *results: Any) -> Any:
    rows = rows_of(keys)
    lines = rows if len(rows[0]) > len(rows) else _turned(rows)
    if is_error(wanted) or is_error(keys):
        return wanted if is_error(wanted) else keys
    if (place := _halved(lines[0], wanted, falling=False)) is None:
        return NOT_FOUND
    found = list(cells_of(*results)) if results else lines[-1]
    return found[place] if place < len(found) else NOT_FOUND


def _nearest_place(wanted: Any, keys: Any, mode: float, order: float = 1) -> Any:
    """XMATCH for the next smaller or the next larger key. The keys may be in any order."""
    if is_error(wanted) or mode not in (-1, 0, 1):
        return wanted if is_error(wanted) else WRONG_KIND
    wanted = ranked(wanted)
    alike = [(key, place) for place, key in enumerate(map(ranked, cells_of(keys)), 1) if type(key) is type(wanted)]
    near = [each for each in alike if each[0] == wanted or (mode and (each[0] > wanted) == (mode > 0))]
    nearest = min if mode > 0 else max
    return nearest(near[:: -1 if order < 0 else 1], key=lambda each: each[0])[1] if near else NOT_FOUND


def _nearest(wanted: Any, keys: Any, results: Any, otherwise: Any, *modes: float) -> Any:
    if is_error(place := _nearest_place(wanted, keys, *modes)):
        return otherwise if place is NOT_FOUND else place
    down = len(rows_of(keys)) > 1 or len(rows_of(results)) == len(rows_of(keys)[0]) == 1
    lines = rows_of(results) if down else _turned(rows_of(results))
    if place > len(lines):
        return WRONG_KIND
    return fit([lines[place - 1]], 1, len(lines[0])) if down else fit(_turned([lines[place - 1]]), len(lines[0]), 1)


def _unique(table: Any, by_column: Any = False, only_once: Any = False) -> Any:
    if is_error(table):
        return table
    rows = _turned(rows_of(table)) if by_column else rows_of(table)
    keys = [repr(list(map(ranked, row))) for row in rows]
    counts, first = Counter(keys), dict(zip(keys[::-1], rows[::-1], strict=True))
    kept = [first[key] for key, count in counts.items() if count == 1 or not only_once]
    return error("Calc") if not kept else _turned(kept) if by_column else kept


def _turned(rows: list[list[Any]]) -> list[list[Any]]:
    return [list(column) for column in zip(*rows, strict=True)]


def _halved(keys: list[Any], wanted: Any, *, falling: bool) -> int | None:
    wanted = ranked(0 if wanted is None else wanted)
    alike = [(place, key) for place, key in enumerate(map(ranked, keys)) if type(key) is type(wanted)]
    low, high, found = 0, len(alike) - 1, None
    while low <= high:
        place, key = alike[middle := (low + high) // 2]
        if key == wanted:
            while middle < high and alike[middle + 1][1] == wanted:
                middle += 1
            return alike[middle][0]
        if (key < wanted) != falling:
            low, found = middle + 1, place
        else:
            high = middle - 1
    return found


FUNCTIONS: dict[str, Callable[..., Any]] = {"LOOKUP": _lookup, "UNIQUE": _unique}
FUNCTIONS |= {"XMATCH.NEAREST": _nearest_place, "XLOOKUP.NEAREST": _nearest}
