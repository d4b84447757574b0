"""COUNTIF, SUMIF and their kin."""

import operator
import re
import statistics
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

from xlmarine.excel.headless.built_ins.single import number_of
from xlmarine.excel.headless.built_ins.values import (
    BY_ZERO,
    WRONG_KIND,
    cell_by_cell,
    error,
    is_error,
    is_number,
    passing_errors,
    rows_of,
    to_15_digits,
)

_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_ERRORS = {"#DIV/0!": "Div", "#N/A": "Na", "#NAME?": "Name", "#NULL!": "Null", "#NUM!": "Num", "#REF!": "Ref"}
_WORDS = {"TRUE": True, "FALSE": False, "#VALUE!": WRONG_KIND} | {code: error(kind) for code, kind in _ERRORS.items()}
_WITH_NO_TEXT: dict[str, Callable[[Any], bool]] = {
    "": lambda cell: cell in (None, ""),
    "=": lambda cell: cell is None,
    "<>": lambda cell: cell is not None,
}
_number_in = lru_cache(maxsize=4096)(number_of)


def _test(criterion: Any) -> Callable[[Any], bool]:
    if not isinstance(criterion, str):
        return _equals(0.0 if criterion is None else criterion)
    sign = next((each for each in ("<=", ">=", "<>", "<", ">", "=") if criterion.startswith(each)), "")
    text = criterion[len(sign) :]
    if not text:
        return _WITH_NO_TEXT.get(sign, lambda cell: False)
    wanted = number if is_number(number := _number_in(text)) else _WORDS.get(text.upper(), text)
    if sign in _ORDERS:
        return lambda cell: _alike(cell, wanted) and _ORDERS[sign](_ranked(cell), _ranked(wanted))
    equals = _equals(wanted)
    if sign != "<>":
        return equals
    return lambda cell: not (_alike(cell, wanted) and equals(cell))  # here the text 1 is not the number 1


def _equals(wanted: Any) -> Callable[[Any], bool]:
    if isinstance(wanted, str):
        wildcards = {"*": ".*", "?": "."}
        pieces = (wildcards.get(piece) or re.escape(piece[-1]) for piece in re.findall(r"(?s)~[*?~]|.", wanted))
        pattern = re.compile("".join(pieces), re.IGNORECASE | re.DOTALL)
        return lambda cell: isinstance(cell, str) and bool(pattern.fullmatch(cell))
    if is_number(wanted):
        return lambda cell: _same(_number_in(cell) if isinstance(cell, str) else cell, wanted)
    return lambda cell: _same(cell, wanted)


def _same(cell: Any, wanted: Any) -> bool:
    return _alike(cell, wanted) and _ranked(cell) == _ranked(wanted)


def _alike(cell: Any, wanted: Any) -> bool:
    return type(cell) is type(wanted) or (is_number(cell) and is_number(wanted))


def _ranked(value: Any) -> Any:
    return value.casefold() if isinstance(value, str) else value["kind"] if is_error(value) else to_15_digits(value)


def _padded(*ranges: Any) -> list[list[Any]]:
    """Each range's cells. The engine passes only the used part of a whole column or row, so their sizes may differ."""
    tables = list(map(rows_of, ranges))
    height, width = max(map(len, tables)), max(len(rows[0]) if rows else 0 for rows in tables)
    return [
        [cell for row in rows for cell in row + [None] * (width - len(row))] + [None] * width * (height - len(rows))
        for rows in tables
    ]


def _over_matches(summary: Callable[[list[Any]], Any], values: Any, *pairs: Any) -> Any:
    """``pairs`` are ranges and their criteria in turn. Criteria that are arrays give an array."""
    if len(pairs) % 2:
        return WRONG_KIND
    summed, *tested = _padded(values, *pairs[::2])

    def one(*criteria: Any) -> Any:
        places: Any = range(len(summed))
        for cells, test in zip(tested, map(_test, criteria), strict=True):
            places = [place for place in places if test(cells[place])]
        return summary([summed[place] for place in places])

    return cell_by_cell(one, *pairs[1::2])


def _of_numbers(summary: Callable[[list[float]], float], if_none: Any = 0.0) -> Callable[..., Any]:
    def summarised(cells: list[Any]) -> Any:
        numbers = list(filter(is_number, cells))
        return next(filter(is_error, cells), None) or (summary(numbers) if numbers else if_none)

    return partial(_over_matches, summarised)


def _with_one(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda tested, criterion, *values: function(values[0] if values else tested, tested, criterion)


def _count(size: float, *pairs: Any) -> Any:
    """``size`` is the number of cells in each range, unused ones too, or 0 if that is not known."""
    unused = max(0, size - len(_padded(*pairs[::2])[0]))
    in_unused = cell_by_cell(lambda *criteria: unused * all(_test(each)(None) for each in criteria), *pairs[1::2])
    return cell_by_cell(passing_errors(operator.add), _over_matches(len, pairs[0], *pairs), in_unused)


_sum, _average = _of_numbers(sum), _of_numbers(statistics.fmean, BY_ZERO)
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "COUNTIF": _count,
    "COUNTIFS": _count,
    "SUMIF": _with_one(_sum),
    "SUMIFS": _sum,
    "AVERAGEIF": _with_one(_average),
    "AVERAGEIFS": _average,
    "MAXIFS": _of_numbers(max),
    "MINIFS": _of_numbers(min),
}
