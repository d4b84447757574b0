"""Bringing records and tables into a workbook, and analysing a tide record."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from xlmarine import limits, units
from xlmarine.errors import MarineError, Unusable, suggestion
from xlmarine.excel.addresses import Area
from xlmarine.excel.cells.reading import find_label
from xlmarine.excel.cells.values import Cell, as_text
from xlmarine.excel.cells.writing import heading
from xlmarine.excel.functions.marine import fingerprint
from xlmarine.excel.macros.named import argument, named, put_table, read_named
from xlmarine.excel.macros.session import Session
from xlmarine.labels import split_heading
from xlmarine.quantities import declared
from xlmarine.site import TideRecord, analyse_tides
from xlmarine.site.tides import Latitude

_T = TypeVar("_T")


def import_table(session: Session) -> str:
    """Bring a wind or tide record, or any of the workbook's tables, from a CSV, text or Excel file."""
    from xlmarine.excel.tables.records import RECORDS

    book, path, into = session.book, session.source("Import table"), session.option("into")
    if not into and not RECORDS.keys() & book.names().keys():
        into = session.ask("into", "which table does it go into? Give the table's defined name")
    message = _import_record(session, path) if not into or into in RECORDS else _import_labelled(session, path, into)
    session.progress("Recalculating", 0.6)
    book.calculate()
    session.progress("Recalculating", 1)
    return message


def settled(session: Session, read: Callable[[Callable[[str], str]], _T]) -> _T:
    """Read a file, asking the user about whatever is ambiguous in it."""
    from xlmarine.excel.tables.reader import Ambiguous

    answers: dict[str, str] = {}
    while True:
        try:
            return read(lambda name: answers.get(name) or session.option(name))
        except Ambiguous as doubt:
            answers[doubt.name] = session.ask(doubt.name, str(doubt))


def _import_record(session: Session, path: Path) -> str:
    from xlmarine.excel.tables.records import RECORDS, read_record

    session.progress("Reading", 0)
    record = settled(session, lambda option: read_record(path, option))
    count, area = len(record.columns["time"]), named(session.book, record.name)
    if count >= area.height:
        raise Unusable(f"the record has {count:,} rows, and {record.name} has room for {area.height - 1:,}")
    session.progress("Writing", 0.2)
    columns = ([None if math.isnan(value) else value for value in each.tolist()] for each in record.columns.values())
    header = [heading(field) for field in declared(RECORDS[record.name]).values()]
    session.book.write(area, [header, *zip(*columns, strict=True)])
    message = (
        f"Read {count:,} rows into {record.name}; {record.skipped:,} skipped; {record.missing:,} with a missing value."
    )
    if record.name == "tide_record":
        try:
            message += f" {tides(session)}"
        except MarineError as error:
            raise type(error)(f"the record was read, but {error}") from None
    return message


def _import_labelled(session: Session, path: Path, into: str) -> str:
    from xlmarine.excel.tables.labelled import cell_value, read_labelled
    from xlmarine.excel.tables.reader import label_and_unit

    book = session.book
    if (area := book.names().get(into)) is None or area.height < 2:
        tables = [name for name, each in book.names().items() if each.height > 1]
        raise Unusable(f"{into} is not a table in this workbook; {suggestion(into, tables)}")
    wanted = dict(split_heading(as_text(cell)) for cell in book.read(area.sized(1, area.width))[0])
    table = settled(session, lambda option: read_labelled(path, wanted, wanted, option("encoding")))
    if len(table.cells) >= min(area.height, limits.ROWS):
        raise Unusable(
            f"{path} has {len(table.cells):,} rows, and {into} has room for {area.height - 1:,}: insert rows in it"
        )
    rows: list[list[Cell]] = [[None] * area.width for _ in range(len(table.cells))]
    for index in (index for index, text in enumerate(table.headings) if text):
        label, unit = label_and_unit(table, index)
        try:
            label = find_label(label, wanted, str(path))
            scale, offset = units.conversion(unit, wanted[label], label)
        except MarineError as error:
            raise Unusable(str(error)) from None
        for row, cell in zip(rows, table.cells.iloc[:, index], strict=True):
            value = cell_value(table, cell)
            row[list(wanted).index(label)] = value * scale + offset if isinstance(value, float) else value
    book.write(Area(area.sheet, area.top + 1, area.left, area.bottom, area.right), rows)
    return f"Read {len(rows):,} rows into {into}; {table.skipped:,} skipped."


def tides(session: Session) -> str:
    """Find the constituents of the tide record."""
    book = session.book
    session.progress("Analysing the tide", 0.4)
    table = analyse_tides(argument(book, "tide_record", TideRecord), argument(book, "latitude", Latitude))
    put_table(book, "constituents", table)
    book.write(
        named(book, "tide_fingerprint"), [[fingerprint(read_named(book, "tide_record"), read_named(book, "latitude"))]]
    )
    book.calculate()
    return f"Found {len(table.constituent) - 1} constituents."
