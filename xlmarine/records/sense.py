"""Sense checks. What cannot be a reading is set aside and counted; what may all be wrong gets a question."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from xlmarine.errors import Unusable
from xlmarine.quantities import Array
from xlmarine.records.measures import UNITS
from xlmarine.records.options import Ambiguous, Options
from xlmarine.records.values import CODE, Values, is_code

POSSIBLE = {"speed": (0, 120), "east": (-120, 120), "north": (-120, 120), "direction": (0, 360)}
POSSIBLE |= {"level": (-50, 50), "height": (0, 30), "period": (0, 40)}
_TOLERATED = 0.05
"""The share of a column that may be impossible or unreadable, before the column itself is in doubt."""
_GREATEST_MEDIAN = {"speed": 15.0, "height": 7.0}
"""The Southern Ocean's are about 11 m/s and 4 m."""
_LEAST_PEAK = {"speed": 2.5, "height": 0.1}
"""Of a month's readings."""
_GREATEST_RANGE = 20.0
"""The Bay of Fundy's tide is about 16 m."""


def screen(values: Values, role: str, heading: str, rows: Any) -> None:
    """Set aside the codes and the impossible values among one file's readings."""
    (low, high), numbers = POSSIBLE[role], values.numbers
    outside = (numbers < low - 1e-9) | (numbers > high + 1e-9)
    doubtful = outside if role == "direction" else outside | _far_from_the_rest(numbers, values.scale)
    coded = np.zeros(len(numbers), dtype=bool)
    coded[doubtful] = is_code(numbers[doubtful] / values.scale) | (abs(numbers[doubtful]) > 1e15)
    values.set_aside(coded, CODE)
    if values.unreadable and values.faults["not a number"].mean() > _TOLERATED:
        raise Unusable(values.unreadable)
    if (wrong := np.flatnonzero(outside & ~coded)).size > _TOLERATED * len(numbers):
        first = f"row {rows[wrong[0]]}: {heading} is {numbers[wrong[0]] / values.scale:g}"
        allowed = f"it must be at least {low} and at most {high} {UNITS[role]}"
        if role in ("speed", "height", "level") and abs(numbers[wrong[0]]) > high:
            raise Ambiguous(f"{first} {values.unit}; {allowed}. If that unit is wrong, give the right one", "unit")
        raise Unusable(f"{first}; {allowed}")
    values.set_aside(outside, "impossible")
    np.clip(numbers, low, high, out=numbers)
    if role == "period":
        numbers[numbers == 0] = np.nan  # as a calm sea has


def _far_from_the_rest(numbers: Array, scale: float) -> Any:
    """99 km/h is a reading among 80s and 90s; 99 knots among 20s and 30s is not."""
    present = numbers[np.isfinite(numbers)]
    sample = present[:: max(1, len(present) // 5000)]
    if not len(others := sample[~is_code(sample / scale)]):
        return np.isfinite(numbers)
    low, high = np.quantile(others, (0.001, 0.999), method="nearest")
    far = (numbers > high + (high - low) / 2) | (numbers < low - (high - low) / 2)
    # A storm is far from the rest too, but it passes through the values between.
    uncoded = np.zeros(len(numbers), dtype=bool)
    uncoded[far] = ~is_code(numbers[far] / scale)
    near = [
        value for value in np.unique(numbers[far & ~uncoded]) if (abs(numbers[uncoded] / value - 1) < 0.1).sum() > 2
    ]
    return far & ~np.isin(numbers, near)


def question(time: Array, values: Mapping[str, Values], options: Options, *, vouched: bool, confirmed: bool) -> None:
    """Ask about a unit that is hard to believe. A short record from an agency may well be of one storm.

    ``confirmed`` says that the user has given the same unit as the file.
    """
    role, main = next(iter(values.items()))
    numbers, days = main.numbers[~np.isnan(main.numbers)], float(np.ptp(time))
    vouched = vouched and days < 30
    trusted = (vouched and not options.unit) or confirmed or "values" in options.accepted
    if not trusted and (doubt := _implausible(role, numbers, days)):
        lead = f"read in {main.unit}, {doubt}, which is hard to believe"
        if options.unit:
            raise Ambiguous(f"{lead}. Give another unit, or accept the values: answer values", "accept")
        raise Ambiguous(f"{lead}. Give the right unit, or the same again to confirm it", "unit")
    if (direction := values.get("direction")) and not (direction.compass or options.direction_unit or vouched):
        greatest = np.nanmax(direction.numbers, initial=0)
        if 0 < greatest <= 36:
            raise Ambiguous(
                f"no direction is over {greatest:g}, so they may be tens of degrees or radians: say tens, rad or deg",
                "direction_unit",
            )


def _implausible(role: str, numbers: Array, days: float) -> str:
    unit = UNITS[role]
    if role == "level":
        spread = float(np.ptp(np.quantile(numbers, (0.01, 0.99))))
        return (
            f"the tide's range is {spread:.3g} m" if spread > _GREATEST_RANGE or (0 < spread < 0.05 < days - 1) else ""
        )
    if (median := np.median(numbers)) > _GREATEST_MEDIAN[role]:
        return f"half the {role}s are over {median:.3g} {unit}"
    if days >= 30 and len(numbers) >= 100 and 0 < numbers.max() < _LEAST_PEAK[role]:
        return f"no {role} in {days:,.0f} days is over {numbers.max():.3g} {unit}"
    return ""
