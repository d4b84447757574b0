"""Finding a workbook, and setting its inputs."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path

from xlmarine.errors import Unusable, suggestion
from xlmarine.excel import formulas, resources
from xlmarine.excel.addresses import Area
from xlmarine.excel.books import FUNCTIONS
from xlmarine.excel.cells.values import Cell, typed
from xlmarine.excel.headless.book import HeadlessBook
from xlmarine.excel.headless.naming import Input, Inputs
from xlmarine.excel.workbook import ORIGINS
from xlmarine.labels import split_heading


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


def apply(book: HeadlessBook, settings: Iterable[str]) -> HeadlessBook:
    """The workbook, with each ``NAME=VALUE`` set."""
    for target, value in entries(book, settings):
        check_units(book, target, value)
        book.write(target.cell, [[value]])
    return book


def entries(book: HeadlessBook, settings: Iterable[str]) -> Iterator[tuple[Input, Cell]]:
    inputs = Inputs(book)
    for setting in settings:
        heading, equals, text = setting.partition("=")
        if not equals:
            raise Unusable(f"--set {setting} has no value; write NAME=VALUE, or NAME= for a blank")
        label, unit = split_heading(heading)
        target = inputs.get(label)
        yield target, text or None if target.is_text else target.entry(typed(text), unit)


def check_units(book: HeadlessBook, target: Input, value: Cell) -> None:
    """A number with a unit is text, which Excel's own functions take for 0, or for more than any number."""
    if not (isinstance(value, str) and re.fullmatch(r"[-+]?[\d.,]+ *[^\d\W].*", value)):
        return
    cell = target.cell
    if (user := _used_directly(book).get(cell)) and book.document.sheets[cell.sheet].holds_number(cell):
        raise Unusable(
            f"{target.name} is '{value}', but {user} uses it outside xlmarine's functions: give a plain number"
        )


@lru_cache(maxsize=1)
def _used_directly(book: HeadlessBook) -> dict[Area, Area]:
    """The references that are not within a call of ours, each with a cell whose formula has it."""
    found: dict[Area, Area] = {}
    for cell, text in book.formula_texts().items():
        if cell.sheet == ORIGINS:  # it only asks whether a figure has been changed, as one with a unit has
            continue
        outside = formulas.rewrite(formulas.parse(text), lambda call: "" if call.among(FUNCTIONS) else call)
        words = (node for node in formulas.walk(outside) if isinstance(node, formulas.Word))
        found |= {area: cell for word in words if (area := book.area(word, cell.sheet))}
    return found
