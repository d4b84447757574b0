"""Rounding to a multiple, matrices, and two statistics."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np

from xlmarine.excel.headless.built_ins.single import number_of
from xlmarine.excel.headless.built_ins.values import (
    BY_ZERO,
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
    return lambda *values: passing_errors(function)(*map(number_of, values))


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


_MULTIPLES: dict[str, Callable[..., Any]] = {"FLOOR": _floor, "CEILING": _ceiling}
_MULTIPLES |= dict.fromkeys(("FLOOR.MATH", "FLOOR.PRECISE"), _floor_math)
_MULTIPLES |= dict.fromkeys(("CEILING.MATH", "CEILING.PRECISE", "ISO.CEILING"), _ceiling_math)
FUNCTIONS = {name: _of_numbers(function) for name, function in _MULTIPLES.items()} | {
    "MMULT": _of_matrices(np.matmul),
    "MINVERSE": _of_matrices(np.linalg.inv),
    "MDETERM": _of_matrices(np.linalg.det),
    "MODE": passing_errors(_mode),
    "MODE.SNGL": passing_errors(_mode),
    "MODE.MULT": passing_errors(_modes),
    "FREQUENCY": passing_errors(_frequency),
}
