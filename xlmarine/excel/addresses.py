"""Rectangles of cells, and their A1 spellings."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from xlmarine.limits import COLUMNS, ROWS

_CORNER = r"\$?([A-Za-z]{1,3})?\$?(\d{1,7})?"
_REFERENCE = re.compile(rf"(?:('(?:[^']|'')+'|[^'!:\[\]]+)!)?{_CORNER}(?::{_CORNER})?")


class Area(NamedTuple):
    """Rows and columns count from 1, and both ends are inside."""

    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def at(cls, sheet: str, row: int, column: int, height: int = 1, width: int = 1) -> "Area":
        return cls(sheet, row, column, row + height - 1, column + width - 1)

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def is_cell(self) -> bool:
        return self.top == self.bottom and self.left == self.right

    def cell(self, down: int = 0, across: int = 0) -> "Area":
        return Area.at(self.sheet, self.top + down, self.left + across)

    def sized(self, height: int, width: int) -> "Area":
        return Area.at(self.sheet, self.top, self.left, height, width)

    def cells(self) -> Iterator["Area"]:
        return (self.cell(down, across) for down in range(self.height) for across in range(self.width))

    def overlaps(self, other: "Area") -> bool:
        rows = self.top <= other.bottom and other.top <= self.bottom
        return rows and self.sheet == other.sheet and self.left <= other.right and other.left <= self.right

    def local(self, fix: str = "") -> str:
        """Without the sheet. ``fix`` is "$" for an absolute reference."""
        left, right = f"{fix}{column_letters(self.left)}", f"{fix}{column_letters(self.right)}"
        top, bottom = f"{fix}{self.top}", f"{fix}{self.bottom}"
        if self.height == ROWS or self.width == COLUMNS:
            return f"{left}:{right}" if self.height == ROWS else f"{top}:{bottom}"
        return left + top if self.is_cell else f"{left}{top}:{right}{bottom}"

    @property
    def absolute(self) -> str:
        return f"{quote(self.sheet)}!{self.local('$')}"

    def __str__(self) -> str:
        return f"{quote(self.sheet)}!{self.local()}"


def quote(sheet: str) -> str:
    plain = re.fullmatch(r"[A-Za-z_][A-Za-z_0-9]*", sheet) and not reads_as_address(sheet)
    return sheet if plain else "'" + sheet.replace("'", "''") + "'"


def unquote(sheet: str) -> str:
    return sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet


def reads_as_address(name: str) -> bool:
    """Whether Excel would take a name for a cell, in A1 or R1C1 style."""
    return parse_area(name, "") is not None or bool(re.fullmatch(r"(?i)R\d*(C\d*)?|C\d*", name))


@cache
def column_letters(number: int) -> str:
    return column_letters((number - 1) // 26) + chr(65 + (number - 1) % 26) if number else ""


@cache
def column_number(letters: str) -> int:
    return 26 * column_number(letters[:-1]) + ord(letters[-1].upper()) - 64 if letters else 0


def parse_area(reference: str, sheet: str) -> Area | None:
    """The area that a reference spells, on ``sheet`` unless it names another.

    >>> print(parse_area("'My sheet'!$B$2:C3", "Case"), parse_area("depth", "Case"))
    'My sheet'!B2:C3 None
    """
    if not (match := _REFERENCE.fullmatch(reference)):
        return None
    named, left, top, right, bottom = match.groups()
    if right is None and bottom is None:
        if not (left and top):
            return None
        right, bottom = left, top
    if bool(left) != bool(right) or bool(top) != bool(bottom):
        return None
    rows = sorted((int(top), int(bottom))) if top else [1, ROWS]
    columns = sorted((column_number(left), column_number(right))) if left else [1, COLUMNS]
    if rows[0] < 1 or rows[1] > ROWS or columns[1] > COLUMNS:
        return None
    return Area(unquote(named) if named else sheet, rows[0], columns[0], rows[1], columns[1])
