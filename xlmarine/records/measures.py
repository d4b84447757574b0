"""The units of readings, as agencies and people spell them."""

import re
from functools import lru_cache

from xlmarine import units
from xlmarine.errors import MarineError

UNITS = {"speed": "m/s", "east": "m/s", "north": "m/s", "gust": "m/s", "level": "m", "height": "m", "period": "s"}
UNITS |= {"direction": "deg", "wave_direction": "deg"}
"""By the role of a column."""

_SPELLINGS = {
    "m": r"m|met(er|re)s?",
    "m/s": r"m(et(er|re)s?)?(/|p|per)?(s|sec|seconds?|d|dt|det|detik)(\*\*|\^)?(-1|⁻¹)?",
    "km/h": r"km?(/|p)?(h|hr|hour|jam)(-1)?",
    "mph": r"mp/?h|mi/h",
    "knots": r"kn|kts?|knots?",
    "cm": r"cm|centimet(er|re)s?",
    "mm": r"mm|millimet(er|re)s?",
    "ft": r"ft|feet|foot",
    "s": r"s|secs?|seconds?|detik|dt",
    "deg": r"(deg|degs|degrees?|derajat|[°º˚]|â°)(,?t|,?tn|true|n|north|from)?|compass",
}
_SCALES = {r"(10s|tens)(of)?": 10.0, r"(1/10|tenths)(of)?": 0.1}


@lru_cache(maxsize=256)
def scale(unit: str, expected: str, name: str = "") -> float:
    """What a value in ``unit`` is multiplied by to be in ``expected``.

    >>> scale("0.1 m/s", "m/s"), scale("10s deg", "deg"), scale("m s**-1", "m/s"), scale("Millimeters", "m")
    (0.1, 10.0, 1.0, 0.001)
    """
    factor, key = 1.0, re.sub(r"[\s_']", "", unit.casefold()).removeprefix("in") or unit
    for pattern, value in _SCALES.items():
        if prefix := re.match(pattern, key):
            factor, key = value, key[prefix.end() :] or expected
    if prefix := re.match(r"(\d+(?:[.,]\d+)?)[*x×]?(?=\D)", key):
        factor, key = float(prefix[1].replace(",", ".")), key[prefix.end() :]
    spelt = next((usual for usual, pattern in _SPELLINGS.items() if re.fullmatch(pattern, key)), "")
    return factor * units.conversion(spelt or (key if factor != 1 else unit.casefold()), expected, name)[0]


def is_unit(text: str, role: str) -> bool:
    try:
        return role in UNITS and bool(text.strip("-–— ")) and scale(text, UNITS[role]) > 0
    except MarineError:
        return False


def same(first: str, second: str, expected: str) -> bool:
    try:
        return bool(first and second) and scale(first, expected) == scale(second, expected)
    except MarineError:
        return False
