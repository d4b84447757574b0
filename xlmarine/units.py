"""Numbers typed as text, with or without a unit."""

import math
import re
from functools import cache, lru_cache
from typing import Any

from xlmarine.constants import GRAVITY, KNOT
from xlmarine.errors import WrongKind
from xlmarine.quantities import si_factor

_NUMBER = re.compile(r"\s*([-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*", re.DOTALL)
_FACTOR = r"(?:[^\W\d²³⁴]|[°%])+(?:(?:\^|\*\*)?-?[1-4]|[²³⁴])?"
_UNIT = re.compile(rf"(?:1\s*/\s*)?{_FACTOR}(?:\s*[ ·.*/-]\s*{_FACTOR}){{0,5}}")
_POWER = re.compile(r"(?<=[^\W\d])(?:\^|\*\*)?(-?[1-4])")
_PLAIN = ("", "-", "–", "—")

# Symbols that engineers use for more than one thing. The expected dimension chooses among the readings.
_READINGS = {
    "kn": ("knot", "kilonewton"),
    "kt": ("knot", "kilotonne"),
    "kts": ("knot",),
    "t": ("tonne", "force_metric_ton"),
    "te": ("tonne", "force_metric_ton"),
    "tonne": ("tonne", "force_metric_ton"),
    "tonnes": ("tonne", "force_metric_ton"),
    "mt": ("tonne", "force_metric_ton"),
    "lb": ("pound", "force_pound"),
    "lbs": ("pound", "force_pound"),
    "nm": ("nautical_mile", "(newton*meter)"),
    "knm": ("(kilonewton*meter)",),
    "kpa": ("kilopascal",),
    "kg": ("kilogram",),
    "kmh": ("(kilometer/hour)",),
    "°": ("degree",),
    "shackles": ("(27.5*meter)",),
}

_RATES = {"rad/s": 1.0, "hz": math.tau, "rpm": math.tau / 60}
"""Pint would take a hertz for a radian a second."""

COMMON = {("knots", "m/s"): KNOT, ("km/h", "m/s"): 1 / 3.6, ("mph", "m/s"): 0.44704}
COMMON |= {("mm", "m"): 0.001, ("cm", "m"): 0.01, ("km", "m"): 1000.0, ("ft", "m"): 0.3048}
"""These are answered without Pint, which takes most of a second to start."""


def parse_number(text: str, name: str = "") -> tuple[float, str]:
    """The number that starts ``text``, and what follows it. A lone comma is a decimal comma.

    >>> parse_number("3,78 t"), parse_number("1,234.5")
    ((3.78, 't'), (1234.5, ''))
    """
    match = _NUMBER.fullmatch(text.replace("−", "-"))
    if not match:
        raise WrongKind(f"{name} is '{text}'; it must be a number, with or without a unit", name)
    digits, unit = match.groups()
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        spellings = f"{digits.replace(',', '')} or {digits.replace(',', '.')}"
        raise WrongKind(f"{name} is '{text}', which could be {spellings}; write one of those", name)
    if re.fullmatch(r"[-+]?\d{1,3}(,\d{3})+(\.\d*)?", digits) and (digits.count(",") > 1 or "." in digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[-+]?\d{1,3}(\.\d{3})+,\d*", digits):
        digits = digits.replace(".", "")
    try:
        return float(digits.replace(",", ".")), unit
    except ValueError:
        raise WrongKind(f"{name} is '{text}'; that is not a number", name) from None


def to_si(number: float, given: str, expected: str, name: str) -> float:
    """``number``, in the unit ``given`` or else in ``expected``, as an SI value."""
    if given in _PLAIN or given == expected:
        return number * si_factor(expected)
    scale, offset = conversion(given, expected, name)
    return (number * scale + offset) * si_factor(expected)


@lru_cache(maxsize=256)
def conversion(given: str, expected: str, name: str) -> tuple[float, float]:
    """The scale and offset that take a value from one unit to another."""
    if given in _PLAIN or given == expected:
        return 1.0, 0.0
    if scale := COMMON.get((given, expected)):
        return scale, 0.0
    if re.search(r"\btons?\b", given, re.IGNORECASE):
        raise WrongKind(f"{name} is in '{given}', which could be short, long or metric; use t or kN", name)
    if len(given) <= 40 and _UNIT.fullmatch(given):
        if expected == "degC" and (shift := _TEMPERATURES.get(given.casefold().removeprefix("deg").strip("° "))):
            return shift
        if expected == "g":
            return conversion(given, "m/s²", name)[0] / GRAVITY, 0.0
        if expected == "date":
            raise WrongKind(f"{name} is text; it must be a date", name)
        if (rate := _RATES.get(given.casefold())) and expected.casefold() in _RATES:
            return rate / _RATES[expected.casefold()], 0.0
        for reading in _readings(given):
            if (factor := _factor(reading, expected)) is not None:
                return factor, 0.0
    if re.fullmatch(r":[\d:.]+", given):
        raise WrongKind(f"{name} is a ratio or a time of day; write it as a decimal, such as 0.25 for 1 in 4", name)
    wanted = f"a unit that converts to {expected}" if expected else "no unit"
    raise WrongKind(f"{name} is in '{given}'; it must have {wanted}", name)


_TEMPERATURES = {"c": (1.0, 0.0), "f": (5 / 9, -160 / 9), "k": (1.0, -273.15)}


def _spelt(unit: str) -> str:
    powers = _POWER.sub(r"**\1", unit.translate(str.maketrans("²³⁴", "234")))
    return re.sub(r"(?<=\w)\s*[·.-]\s*(?=[^\W\d])", "*", powers) or "dimensionless"


def _readings(unit: str) -> list[str]:
    def reading(choice: int) -> str:
        def replace(word: re.Match[str]) -> str:
            return _READINGS.get(word[0].casefold(), (word[0],))[choice]

        return re.sub(r"[^\W\d]+|°", replace, _spelt(unit))

    # Capitals throughout carry no meaning: "M/S", "KNOTS". Pint would read M as molar.
    return [reading(0), reading(-1), *([reading(0).lower()] if unit.isupper() or unit.istitle() else [])]


def _factor(given: str, expected: str) -> float | None:
    try:
        source, target = (_registry()(f"1*{unit}").to_root_units() for unit in (given, _spelt(expected)))
    except Exception:  # Pint's parser raises many unrelated types for text that is not a unit
        return None
    # Root units keep the radian, so that an angle is told from a ratio.
    return float(source.magnitude / target.magnitude) if source.units == target.units else None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
