"""What the columns of a wind or tide record mean, and which of their values are readings."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from xlmarine import units
from xlmarine.errors import MarineError, Unusable
from xlmarine.excel.tables.dates import each_distinct, serial_times
from xlmarine.excel.tables.reader import Ambiguous, Table, label_and_unit, plain_number, read_table
from xlmarine.labels import label_key, split_heading
from xlmarine.quantities import Array, Field, declared
from xlmarine.site import TideRecord, WindRecord

RECORDS: dict[str, Callable[..., Any]] = {"wind_record": WindRecord, "tide_record": TideRecord}

_ROLES = {
    "date": r"(obs|observation)?(date|datum|tanggal|datetime|dateandtime|timestamp|yyyymmdd)(utc|gmt|local)?|valid",
    "time": r"(obs|local|utc)?(time|hhmm|hrmn)(utc|gmt|local|ofday)?",
    "year": r"year|yr|yy|yyyy",
    "month": r"month|mon|mo|mm",
    "day": r"day|dy|dd",
    "hour": r"hours?|hr|hh",
    "minute": r"minutes?|min|mn|mi",
    "speed": r"(mean|avg|average)?(wind|w)?(speed|spd|velocity)(mean|avg)?((at)?\d+m?)?|wind|ws(\d+m)?|ff(avg)?|u10",
    "direction": r"(mean|avg)?(wind|w)?(direction|dir)(from)?((at)?\d+m?)?|windfrom|wd(\d+m)?|ddd",
    "level": r"(observed)?(water|sea|tide|tidal|gauge)?(level|height|elevation)|tide|wl|eta",
}
_UNIT_SPELLINGS = {
    "degt": "deg",
    "degreestrue": "deg",
    "degtrue": "deg",
    "°t": "deg",
    "º": "deg",
    "compass": "",
    "ms": "m/s",
}
_UNIT_SPELLINGS |= {"mps": "m/s", "m/sec": "m/s", "kph": "km/h", "km/hr": "km/h"}
_COMPASS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split()
_NO_READING = {
    "",
    "-",
    "--",
    "---",
    "–",
    "—",
    "?",
    "*",
    "mm",
    "m",
    "na",
    "n/a",
    *("#n/a", "#div/0!", "#name?", "#null!", "#num!", "#ref!", "#value!"),
    "nan",
    "null",
    "none",
    "missing",
    "vrb",
    "var",
    "variable",
}
_CODES = (9, 99, 99.9, 99.99, 999, 999.9, 999.99, 888, 8888, 9999, 9999.9, 99999, 32767)


@dataclass(frozen=True)
class Imported:
    name: str
    """The defined name of the table that it belongs in."""
    columns: Mapping[str, Array]
    """In the units of cells, in order of time, with NaN where a reading is missing."""
    skipped: int
    missing: int


def read_record(path: Path, option: Callable[[str], str]) -> Imported:
    """``option`` gives the user's answer, if any, for: into, unit, dates, columns and encoding."""
    pairs = (pair.partition("=") for pair in option("columns").split(",") if pair)
    chosen = {label_key(split_heading(heading)[0]): role.strip().casefold() for role, _, heading in pairs}
    if unknown := set(chosen.values()) - set(_ROLES):
        raise Ambiguous(
            f"{unknown.pop()} is not one of {', '.join(_ROLES)}; write, for example, speed=Sensor 2", "columns"
        )

    def meaning(heading: str) -> tuple[str, str]:
        return (role, "") if (role := chosen.get(label_key(split_heading(heading)[0]))) else _meaning(heading)

    try:
        table = read_table(path, lambda heading: bool(meaning(heading)[0]), _is_unit, option("encoding"))
    except Unusable as error:
        raise (
            Ambiguous(f"{error}. Name its columns, as in date=When,speed=V,direction=D", "columns")
            if "no header" in str(error)
            else error
        ) from None
    found: dict[str, list[int]] = {}
    for index, heading in enumerate(table.headings):
        role = meaning(heading)[0]
        role = "minute" if role == "month" and role in found else role  # NDBC has MM and then mm
        if role and (role not in chosen.values() or label_key(split_heading(heading)[0]) in chosen):
            found.setdefault(role, []).append(index)

    name = option("into") or ("tide_record" if "level" in found and "speed" not in found else "wind_record")
    fields = {label: field for label, field in declared(RECORDS[name]).items() if label != "time"}
    for role in (*fields, *(role for role in found if role in _ROLES and role not in ("speed", "direction", "level"))):
        if len(indices := found.get(role, [])) != 1:
            which = (
                " and ".join(table.headings[i] for i in indices) if indices else f"none of {', '.join(table.headings)}"
            )
            raise Ambiguous(f"{which} could be the {role}: name its column, as in {role}=HEADING", "columns")
    time = serial_times(
        {role: table.cells.iloc[:, index].to_numpy() for role, (index, *_) in found.items()}, option("dates")
    )
    if (untimed := np.isnan(time)).sum() > max(5, 0.05 * len(time)) or untimed.all():
        raise Unusable(
            f"{untimed.sum():,} rows of {path} have no time that can be read; the first is row"
            f" {table.cells.index[untimed][0]}"
        )
    times, first = np.unique(time[~untimed], return_index=True)
    rows = np.flatnonzero(~untimed)[first]
    if len(rows) < 0.6 * (~untimed).sum():
        raise Unusable(
            f"most rows of {path} repeat a time: is the column of hours missing, or has it more than one station?"
        )
    readings = {
        label: _readings(table, found[label][0], rows, field, option("unit")) for label, field in fields.items()
    }
    absent = np.isnan(next(iter(readings.values())))
    if "direction" in readings:
        absent |= np.isnan(readings["direction"]) & (readings["speed"] > 0)
    return Imported(name, {"time": times, **readings}, table.skipped + len(time) - len(rows), int(absent.sum()))


def _meaning(heading: str) -> tuple[str, str]:
    """A heading's role, and any unit that follows it without brackets, as in speed_knots."""
    label = split_heading(heading)[0]
    for name, unit in [
        (label, ""),
        *((label[: m.start()], label[m.end() :]) for m in re.finditer(r"[ _,]+(?:in )?", label)),
    ]:
        key = re.sub(r"[\W_]", "", name.casefold())
        role = next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, key)), "")
        if role and (not unit or _converts(role, unit)):
            return role, unit
    return "", ""


def _spelt(unit: str) -> str:
    return _UNIT_SPELLINGS.get(label_key(unit), unit.replace("_", "/").casefold())


def _converts(role: str, unit: str) -> bool:
    expected = {"speed": "m/s", "direction": "deg", "level": "m"}.get(role)
    try:
        return bool(expected and units.conversion(_spelt(unit), expected, role))
    except MarineError:
        return False


def _is_unit(heading: str, text: str) -> bool:
    return _converts(_meaning(heading)[0], text)


def _readings(table: Table, column: int, rows: Any, field: Field, chosen_unit: str) -> Array:
    heading, cells, quantity = table.headings[column], table.cells.iloc[rows, column], field.quantity
    is_direction = field.name == "direction"
    stated = label_and_unit(table, column)[1] or _meaning(heading)[1] or {"WSPD": "m/s"}.get(heading, "")  # NDBC's
    unit = _spelt(stated if is_direction else chosen_unit or stated)
    typed: set[str] = set()

    def number(cell: Any) -> float:
        text = plain_number(table, str(cell).strip())
        if text.casefold() in ("calm", "c"):
            return math.nan if is_direction else 0.0
        if text.casefold() in _NO_READING:
            return math.nan
        point = re.sub(r"(?i)(?<=[nsew])(orth|outh|ast|est)|[ -]", "", text).upper()
        if is_direction and point in _COMPASS:
            return _COMPASS.index(point) * 22.5 / units.conversion(unit, "deg", heading)[0]
        try:
            value, suffix = units.parse_number(text, heading)
        except MarineError as error:
            raise Unusable(f"row {cells.index[cells.to_numpy() == cell][0]}: {error}") from None
        typed.update([_spelt(suffix)] if suffix else [])
        return value

    values = each_distinct(cells.to_numpy(), number)
    if np.isnan(values).all():
        raise Unusable(f"the column {heading} is empty: it has no {field.name} readings")
    try:
        scales = {units.conversion(each, quantity.unit, heading)[0] for each in typed | {unit} if each}
    except MarineError as error:
        raise Ambiguous(f"{error}: give its unit", "unit") from None
    if len(scales) > 1:
        raise Unusable(f"the column {heading} mixes units: {', '.join(sorted(typed | {unit} - {''}))}")
    if not scales and not is_direction:
        raise Ambiguous(
            f"the column {heading} has no unit: give one, such as"
            f" {'knots or m/s' if field.name == 'speed' else 'm or cm'}",
            "unit",
        )
    scale = scales.pop() if scales else 1.0
    low, high = (limit / quantity.factor for limit in quantity.interval)
    outside = (values * scale < low) | (values * scale > high + 1e-9)
    coded = np.isin(abs(values), _CODES) & (outside if is_direction else outside | _far_from_the_rest(values))
    if (wrong := np.flatnonzero(outside & ~coded)).size:
        raise Unusable(f"row {cells.index[wrong[0]]}: {heading} is {values[wrong[0]]:g}; it must be {quantity.allowed}")
    if np.isnan(values := np.where(coded, np.nan, values * scale)).all():
        raise Unusable(f"the column {heading} is empty: every value marks a missing reading")
    return values


def _far_from_the_rest(values: Array) -> Any:
    """99 km/h is a reading among 80s and 90s; 99 knots among 20s and 30s is not."""
    others = values[~np.isin(abs(values), _CODES) & ~np.isnan(values)]
    low, high = (others.min(), others.max()) if len(others) else (0, 0)
    margin = (high - low) / 2
    return (abs(values) >= 99) & ((values > high + margin) | (values < low - margin)) | (values == -9) & (low > -5)
