"""Approximate lookups."""

from typing import Any

from xlmarine.excel.headless.built_ins.values import NOT_FOUND, cell_by_cell, passing_errors, rows_of


def search(function: str, wanted: Any, table: Any, index: Any, sense: Any) -> Any:
    """An approximate VLOOKUP, HLOOKUP or MATCH, by Excel's halving, which does not ask that the keys be in order."""
    rows = rows_of(table)
    if function == "HLOOKUP" or (function == "MATCH" and len(rows) == 1):
        rows = [list(column) for column in zip(*rows, strict=True)]

    def one(wanted: Any, index: Any, sense: Any) -> Any:
        if not sense or (function == "MATCH" and len(rows[0]) > 1):
            return NOT_FOUND
        place = _halved([row[0] for row in rows], wanted, falling=function == "MATCH" and sense < 0)
        if place is None or not 1 <= index < len(rows[0]) + 1:
            return NOT_FOUND
        return place + 1 if function == "MATCH" else rows[place][int(index) - 1]

    return cell_by_cell(passing_errors(one), wanted, index, sense)


def _halved(keys: list[Any], wanted: Any, *, falling: bool) -> int | None:
    def ranked(value: Any) -> Any:
        return value.casefold() if isinstance(value, str) else float(value) if type(value) is int else value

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
