"""Rounding to a multiple, matrices, and statistics."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np

from xlmarine.excel.headless.built_ins import single
from xlmarine.excel.headless.built_ins.values import (
    BY_ZERO,
    NEEDS_EXCEL,
    NOT_FOUND,
    OUT_OF_RANGE,
    WRONG_KIND,
    cells_of,
    is_number,
    passing_errors,
    rows_of,
    to_15_digits,
)


def _multiple(whole: Callable[[float], int], number: float, step: float) -> float:
    return whole(to_15_digits(number / step)) * step + 0.0 if step else 0.0


def _floor(number: float, step: float) -> Any:
    return (
        OUT_OF_RANGE if step < 0 < number else BY_ZERO if number and not step else _multiple(math.floor, number, step)
    )


def _ceiling(number: float, step: float) -> Any:
    return OUT_OF_RANGE if step < 0 < number else _multiple(math.ceil, number, step)


def _floor_math(number: float, step: float = 1.0, to_zero: float = 0.0) -> float:
    return _multiple(math.ceil if to_zero and number < 0 else math.floor, number, abs(step))


def _ceiling_math(number: float, step: float = 1.0, from_zero: float = 0.0) -> float:
    return 0.0 - _floor_math(-number, step) if number >= 0 or not from_zero else _floor_math(number, step)


def _of_numbers(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *values: passing_errors(function)(*map(single.number_of, values))


def _of_matrices(function: Callable[..., Any]) -> Callable[..., Any]:
    def calculated(*matrices: Any) -> Any:
        if not all(map(is_number, cells_of(*matrices))):
            return WRONG_KIND
        arrays = [np.array(rows_of(each), dtype=float) for each in matrices]
        if arrays[0].shape[1] != arrays[-1].shape[0]:
            return WRONG_KIND
        try:
            with np.errstate(all="raise", under="ignore"):
                return function(*arrays).tolist()
        except (np.linalg.LinAlgError, FloatingPointError):
            return OUT_OF_RANGE

    return passing_errors(calculated)


def _sum_of_products(*arrays: Any) -> Any:
    """Text and truth values count as 0."""
    if len({(len(rows), len(rows[0])) for rows in map(rows_of, arrays)}) > 1:
        return WRONG_KIND
    return sum(math.prod(cells) for cells in zip(*map(cells_of, arrays), strict=True) if all(map(is_number, cells)))


def _of_pairs(name: str) -> Callable[..., Any]:
    """The engine's function, given only the rows that have a number in both of its last two ranges."""

    def calculated(*values: Any) -> Any:
        first, second = (list(cells_of(each)) for each in values[-2:])
        if len(first) != len(second):
            return NOT_FOUND
        pairs = [pair for pair in zip(first, second, strict=True) if all(map(is_number, pair))]
        return (
            single.call(name, *values[:-2], *([list(each)] for each in zip(*pairs, strict=True))) if pairs else BY_ZERO
        )

    return passing_errors(calculated)


def _convert(*values: Any) -> Any:
    """The engine knows few of Excel's units."""
    return NEEDS_EXCEL if (found := single.call("CONVERT", *values)) == NOT_FOUND else found


def _modes(*values: Any) -> Any:
    """In the order in which they first appear."""
    counts = Counter(filter(is_number, cells_of(*values)))
    most = max(counts.values(), default=0)
    return [[number] for number, count in counts.items() if count == most] if most > 1 else NOT_FOUND


def _mode(*values: Any) -> Any:
    return rows_of(_modes(*values))[0][0]


def _frequency(values: Any, bins: Any) -> Any:
    """The bins may be in any order. Of two that are equal, the first takes the count."""
    edges = list(filter(is_number, cells_of(bins)))
    order = sorted(range(len(edges)), key=edges.__getitem__)
    rising, counts = sorted(edges), [0] * (len(edges) + 1)
    for number in filter(is_number, cells_of(values)):
        place = bisect_left(rising, number)
        counts[order[place] if place < len(edges) else place] += 1
    return [[count] for count in counts]


_PAIRED = """CORREL COVAR COVARIANCE.P COVARIANCE.S FORECAST FORECAST.LINEAR INTERCEPT PEARSON RSQ SLOPE STEYX
    SUMX2MY2 SUMX2PY2 SUMXMY2"""
_MULTIPLES: dict[str, Callable[..., Any]] = {"FLOOR": _floor, "CEILING": _ceiling}
_MULTIPLES |= dict.fromkeys(("FLOOR.MATH", "FLOOR.PRECISE"), _floor_math)
_MULTIPLES |= dict.fromkeys(("CEILING.MATH", "CEILING.PRECISE", "ISO.CEILING"), _ceiling_math)
FUNCTIONS = {name: _of_numbers(function) for name, function in _MULTIPLES.items()} | {
    "SUMPRODUCT": passing_errors(_sum_of_products),
    "CONVERT": passing_errors(_convert),
    **{name: _of_pairs(name) for name in _PAIRED.split()},
    "MMULT": _of_matrices(np.matmul),
    "MINVERSE": _of_matrices(np.linalg.inv),
    "MDETERM": _of_matrices(np.linalg.det),
    "MODE": passing_errors(_mode),
    "MODE.SNGL": passing_errors(_mode),
    "MODE.MULT": passing_errors(_modes),
    "FREQUENCY": passing_errors(_frequency),
}
