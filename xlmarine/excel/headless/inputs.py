"""Finding a workbook, and setting its inputs by name."""

import re
from collections.abc import Iterable
from pathlib import Path

from xlmarine.errors import Unusable, suggestion
from xlmarine.excel import resources
from xlmarine.excel.addresses import Area
from xlmarine.excel.cells.values import typed
from xlmarine.excel.headless.book import HeadlessBook


def find_book(book: str) -> Path:
    """A template by its name, or else a file by its path."""
    templates, path = resources.templates(), Path(book)
    if book in templates:
        return templates[book]
    if re.fullmatch(r"\w+", book) and not path.is_file():
        raise Unusable(f"{book} is neither a file nor a template; {suggestion(book, templates)}")
    return path


def open_book(book: str, settings: Iterable[str] = ()) -> HeadlessBook:
    return apply(HeadlessBook.open(find_book(book)), settings)


def apply(opened: HeadlessBook, settings: Iterable[str]) -> HeadlessBook:
    """The workbook, with each ``NAME=VALUE`` set."""
    for setting in settings:
        name, equals, text = setting.partition("=")
        if not equals:
            raise Unusable(f"--set {setting} has no value; write NAME=VALUE, or NAME= for a blank")
        opened.write(input_cell(opened, name.strip()), [[typed(text)]])
    return opened


def input_cell(book: HeadlessBook, name: str) -> Area:
    """The cell that a defined name or an address means. It must be one that holds a constant."""
    area = book.area(name, "")
    if area is None:
        inputs = [known for known, cell in book.names().items() if cell.is_cell and not book.calculates(cell)]
        raise Unusable(f"{name} is not an input of this workbook; {suggestion(name, inputs)}")
    if not area.is_cell:
        raise Unusable(f"{name} is the range {area}; only one cell can be set, by its name or its address")
    if book.calculates(area):
        raise Unusable(f"{name} is calculated by a formula at {area}, so it cannot be set")
    return area
