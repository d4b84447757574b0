"""Numbers as text."""

import re
from decimal import ROUND_HALF_UP, Decimal, localcontext
from typing import Any

from xlmarine.excel.headless.built_ins import single
from xlmarine.excel.headless.built_ins.values import NEEDS_EXCEL, cell_by_cell, is_number, passing_errors, text_of

_WIDTH_OF_GENERAL = 11
_WORDS = r'(?:"[^"]*"|[ $°])*'
_NUMBER = re.compile(
    rf"(?P<before>{_WORDS})(?:(?P<commas>#,##)|(?P<spare>#*))(?P<whole>0+)(?:\.(?P<fixed>0*)(?P<free>#*))?"
    rf"(?:E\+(?P<power>0+)|(?P<percent>%))?(?P<after>{_WORDS})"
)
_DATE = re.compile(r"(?i)(?:(?:y{4}|yy|m{1,4}|d{1,4}|hh?|ss)(?:[-/:., ]+|$))+")


def join(*values: Any) -> Any:
    return cell_by_cell(passing_errors(lambda *cells: "".join(map(text_of, cells))), *values)


@passing_errors
def text(value: Any, look: Any) -> Any:
    """TEXT, for plain formats of numbers and dates. The engine's guess at any other is not used.

    >>> text(1234.5, "0.00E+00"), text(-0.004, '0.0# "m"'), text(1234.5, "#,##0"), text(0.125, "0%")
    ('1.23E+03', '0.0 m', '1,235', '13%')
    """
    look, number = text_of(look), single.number_of(value)
    if isinstance(value, bool) or not is_number(number):
        return text_of(value) if ";" not in look else NEEDS_EXCEL
    if look.casefold() in ("general", "@") and len(text_of(number)) <= _WIDTH_OF_GENERAL:
        return text_of(number)
    if not (parts := _NUMBER.fullmatch(look)) or (
        parts["power"] and (parts["commas"] or parts["spare"] or parts["whole"] != "0")
    ):
        return single.call("TEXT", number, look) if _DATE.fullmatch(look) else NEEDS_EXCEL
    fixed, free = len(parts["fixed"] or ""), len(parts["free"] or "")
    size, power = Decimal(f"{abs(number):.15g}") * (100 if parts["percent"] else 1), ""
    with localcontext(rounding=ROUND_HALF_UP):
        if parts["power"]:
            digits, _, exponent = f"{size:.{fixed + free}E}".partition("E")
            power = f"E{int(exponent) if size else 0:+0{len(parts['power']) + 1}}"
        else:
            digits = f"{size:{',' if parts['commas'] else ''}.{fixed + free}f}"
    whole, _, decimals = digits.partition(".")
    decimals = "" if parts["fixed"] is None else f".{decimals[:fixed]}{decimals[fixed:].rstrip('0')}"
    sign = "-" if number < 0 and digits.strip("0.,") else ""
    shown = f"{whole.zfill(len(parts['whole']))}{decimals}{power}{parts['percent'] or ''}"
    return f"{sign}{parts['before']}{shown}{parts['after']}".replace('"', "")
