"""Times in any common spelling, as Excel's serial numbers. Each distinct text is read once."""

import datetime
import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from xlmarine.errors import Unusable
from xlmarine.excel.tables.reader import Ambiguous
from xlmarine.quantities import DAY_ZERO, Array

ORDERS = ("dmy", "mdy", "ymd")
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
_CLOCK = re.compile(r"(?:^|(?<=[\sT_,]))(\d\d?[:h]\d\d.*|\d\d? ?[ap]m)$", re.IGNORECASE)
_TIME = re.compile(
    r"(\d\d?)(?:[:.h]?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?)?\s*(?:([ap])\.?m\.?)?\s*(?:z|utc|gmt)?\s*(?:([-+])(\d\d):?(\d\d)?)?",
    re.IGNORECASE,
)


def each_distinct(cells: Any, read: Callable[[Any], float]) -> Array:
    codes, distinct = pd.factorize(np.asarray(cells, dtype=object))
    return np.array([read(cell) for cell in distinct], dtype=float)[codes]


def serial_times(columns: Mapping[str, Any], order: str) -> Array:
    """NaN for a row that has no time. ``columns`` are by role: date, time, year, month, day, hour and minute."""
    if {"year", "month", "day"} <= columns.keys():
        parts = (map(_text, columns[name]) for name in ("year", "month", "day"))
        days = each_distinct(list(map(" ".join, zip(*parts, strict=True))), lambda text: _day(text, "ymd"))
        clock = columns.get("time", columns.get("hour"))
    elif "date" in columns or "time" in columns:
        clock = columns.get("time", columns.get("hour")) if "date" in columns else columns.get("hour")
        dates, clocks = zip(*map(_split, columns.get("date", columns.get("time", ()))), strict=True)
        days = _days(dates, order) + (0 if clock is not None else each_distinct(clocks, _fraction))
    else:
        raise Unusable("the table has no time: it needs a date, or a year, a month and a day")
    if clock is not None:
        days += _fractions(clock)
    if "minute" in columns:
        days += (
            each_distinct(
                columns["minute"], lambda cell: float(text) if (text := _text(cell)).isdecimal() else math.nan
            )
            / 1440
        )
    return np.rint(days * 86_400) / 86_400


def _text(cell: Any) -> str:
    return cell.strip() if isinstance(cell, str) else f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _split(cell: Any) -> tuple[str, str]:
    text = cell if type(cell) is str else _text(cell)
    if text[10:11] in ("T", " ") and text[13:14] == ":" and text[4:5] == "-":
        return text[:10], text[11:]
    text = text.strip()
    if clock := _CLOCK.search(text):
        return text[: clock.start()].rstrip(" T_,"), clock[0]
    compact = re.fullmatch(r"(\d{8}|\d{4}-\d\d-\d\d)[ T]?(\d\d(?:\d\d){0,2}Z?)", text)
    return (compact[1], compact[2]) if compact else (text, "0")


def _days(dates: Sequence[str], order: str) -> Array:
    """With day and month in the one order that fits every date."""
    codes, distinct = pd.factorize(np.array(dates, dtype=object))
    if order and order not in ORDERS:
        raise Ambiguous(f"'{order}' is not an order of day, month and year: use dmy, mdy or ymd", "dates")
    readings = {each: np.array([_day(text, each) for text in distinct]) for each in ([order] if order else ORDERS)}
    dated = np.any([~np.isnan(days) for days in readings.values()], axis=0)
    fitting = {each: days for each, days in readings.items() if not np.isnan(days[dated]).any()}
    if not fitting:
        raise Ambiguous("some dates have the day first and some the month: make them alike, or give the order", "dates")
    if len(fitting) > 1 and "ymd" in fitting and (np.diff(fitting["ymd"][dated]) < 0).any():
        del fitting["ymd"]  # with two-digit years, most dates can be read backwards
    first, *others = fitting.values()
    for other in others:
        if (differing := np.flatnonzero(dated & (other != first))).size:
            choices = " or ".join(fitting)
            raise Ambiguous(
                f"the date {distinct[differing[0]]} could have its day or its month first: say {choices}", "dates"
            )
    return first[codes]


def _day(text: str, order: str) -> float:
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        return float(text.replace(",", "."))
    if compact := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text):
        text = " ".join(compact.groups())
    numbers = re.findall(r"\d+", text)
    named = [_MONTHS.index(word[:3]) + 1 for word in re.findall(r"[a-z]{3,}", text.casefold()) if word[:3] in _MONTHS]
    if len(numbers) + len(named) != 3 or len(named) > 1 or len(text) > 32:
        return math.nan
    order = "ymd" if len(numbers[0]) == 4 else order
    if named:
        order = "mdy" if len(numbers[-1]) == 4 else order
        parts = dict(zip(order.replace("m", ""), numbers, strict=True)) | {"m": str(named[0])}
    else:
        parts = dict(zip(order, numbers, strict=True))
    year = int(parts["y"])
    year += 0 if len(parts["y"]) == 4 else 2000 if year < 50 else 1900
    try:
        return (
            float((datetime.datetime(year, int(parts["m"]), int(parts["d"])) - DAY_ZERO).days)
            if 1900 < year < 2400
            else math.nan
        )
    except (ValueError, OverflowError):
        return math.nan


def _fractions(clock: Any) -> Array:
    """A column of whole numbers is hours, unless some are over 24: then it is hhmm."""
    distinct = {_text(cell) for cell in pd.unique(np.asarray(clock, dtype=object))}
    if any(text.isdecimal() and int(text) > 24 for text in distinct):
        return each_distinct(clock, lambda cell: _fraction(_text(cell).zfill(4)))
    return each_distinct(clock, _fraction)


def _fraction(cell: Any) -> float:
    """Of a day. A time with an offset becomes UTC."""
    if isinstance(cell, float) and 0 < cell < 1:
        return cell
    if not (match := _TIME.fullmatch(_text(cell).removesuffix(".0"))):
        return math.nan
    hour, minute, second, half, sign, zone_hours, zone_minutes = match.groups("0")
    hours = int(hour) if half == "0" else int(hour) % 12 + 12 * (half.casefold() == "p")
    seconds = 3600 * hours + 60 * int(minute) + float(second.replace(",", "."))
    zone = (3600 * int(zone_hours) + 60 * int(zone_minutes)) * (-1 if sign == "-" else 1)
    return (seconds - zone) / 86_400 if seconds <= 86_400 and int(minute) < 60 else math.nan
