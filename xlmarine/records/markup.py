"""Web pages and JSON as lines with tabs, so that one reader serves an agency's table however it is sent."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any


def as_lines(text: str) -> str:
    """Any other text is left as it is.

    >>> print(as_lines('{"name": "Alba", "data": [{"t": "00:00", "v": 1.5}]}').replace("\\t", "|"))
    name|Alba
    <BLANKLINE>
    t|v
    00:00|1.5
    """
    if re.match(r"\s*<[!a-zA-Z]", text) and "<tr" in text.casefold():
        return _joined(_page_rows(text))
    if re.match(r'\s*(\{\s*"|\[\s*\{)', text):
        try:
            return _joined(_json_rows(json.loads(text), {}))
        except (ValueError, RecursionError):
            pass
    return text


def _joined(rows: Iterable[Iterable[Any]]) -> str:
    return "\n".join("\t".join("" if cell is None else " ".join(str(cell).split()) for cell in row) for row in rows)


def _page_rows(text: str) -> Iterator[list[str]]:
    import lxml.html

    page = lxml.html.fromstring(text.encode(), parser=lxml.html.HTMLParser(encoding="utf-8"))
    for each in page.iter("tr", "th"):
        if each.tag == "tr" or not list(each.iterancestors("tr")):
            yield [" ".join(map(str, cell.itertext())) for cell in (each if each.tag == "tr" else [each])]


def _json_rows(value: Any, units: dict[str, Any]) -> Iterator[Iterable[Any]]:
    """A list of objects is a table, and so is an object of lists, whose units Open-Meteo gives beside it."""
    if isinstance(value, list) and value and all(isinstance(each, dict) for each in value):
        yield from ([], headings := list(value[0]))
        yield from ([each.get(heading) for heading in headings] for each in value)
    elif (
        isinstance(value, dict) and value and all(isinstance(each, list) for each in value.values()) and len(value) > 1
    ):
        yield from ([], [f"{name} ({units[name]})" if name in units else name for name in value])
        yield from zip(*value.values(), strict=True)
    elif isinstance(value, dict):
        for name, each in value.items():
            if not isinstance(each, (dict, list)):
                yield name, each
            elif not name.endswith("_units"):
                yield from _json_rows(each, value.get(f"{name}_units") or {})
