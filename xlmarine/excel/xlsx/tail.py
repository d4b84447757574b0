"""The long table at the foot of a sheet. As text it takes a tenth of the memory of a tree, and far less time."""

import re
from typing import NamedTuple

from xlmarine.excel.addresses import column_number

LONG = 1000
"""Rows above the tail."""
_LARGE = 2_000_000
"""Bytes of a sheet, below which it is all read as a tree."""
_FIRST = re.compile(rb'<row r="(\d{4,})"')
_NEEDS_THE_TREE = (b"<f", b' t="e"', b"hidden=", b"<c>", b"<row>", b"<!", b"'")


class Tail(NamedTuple):
    top: int
    bottom: int
    left: int
    right: int
    xml: bytes


def split(content: bytes) -> tuple[bytes, Tail | None]:
    """A sheet without its tail, and the tail, if that is long and holds only constants in the first 26 columns."""
    start = _FIRST.search(content) if len(content) > _LARGE else None
    if not start or (end := content.rfind(b"</sheetData>")) < start.start():
        return content, None
    xml = content[start.start() : end]
    last = _FIRST.match(xml, xml.rfind(b"<row "))
    if not last or any(each in xml for each in _NEEDS_THE_TREE) or re.search(rb' r="[A-Z]{2}', xml):
        return content, None
    letters, position = b"", 0
    while found := re.compile(rb' r="([^0-9%b])' % letters).search(xml, position):
        letters, position = letters + found[1], found.end()
    if not letters.isalpha():
        return content, None
    columns = [column_number(letter) for letter in letters.decode()]
    return content[: start.start()] + content[end:], Tail(int(start[1]), int(last[1]), min(columns), max(columns), xml)
