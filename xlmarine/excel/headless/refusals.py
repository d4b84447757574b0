"""Calls that the engine would get wrong. They are refused before it runs, so that IFERROR cannot hide the refusal."""

import re

from xlmarine.excel.formulas import Call, render, walk
from xlmarine.excel.headless import signatures
from xlmarine.excel.headless.built_ins import needs_excel

_WITH_SETTINGS = ("TEXT", "CONVERT")


def reason(call: Call) -> str:
    """Why a call needs Excel, or "" if it does not."""
    name = call.function
    if len(call.arguments) >= signatures.UNTRUSTED.get(name, 256):
        return f"this {name} can be calculated only in Excel"
    if name == "AGGREGATE" and call.arguments and render(call.arguments[0]).strip() in map(str, range(14, 20)):
        return "an AGGREGATE that ranks its values can be calculated only in Excel"
    if name in _WITH_SETTINGS and (settings := _settings(call)) and needs_excel(name, *settings):
        return f"{name} with {' and '.join(settings)} can be calculated only in Excel"
    hidden = walk(call.arguments[0]) if name in signatures.HIDING_ERRORS and call.arguments else ()
    for inner in hidden:
        if isinstance(inner, Call) and inner.function in _WITH_SETTINGS and not _settings(inner):
            return f"{name} could hide that this {inner.function} needs Excel: type its last argument(s) in quotes"
    return ""


def _settings(call: Call) -> list[str]:
    """The format or the units, if they are typed in the formula."""
    texts = [re.fullmatch(r'\s*"((?:[^"]|"")*)"\s*', render(each)) for each in call.arguments[1:]]
    expected = 1 if call.function == "TEXT" else 2
    return [text[1].replace('""', '"') for text in texts if text] if len(texts) == expected and all(texts) else []
