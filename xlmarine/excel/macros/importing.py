"""Bringing records and tables into a workbook."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from xlmarine import limits
from xlmarine.errors import Unusable, suggestion
from xlmarine.excel.books import kind_of
from xlmarine.excel.cells.values import Cell
from xlmarine.excel.macro_kit.asking import settled
from xlmarine.excel.macro_kit.named import columns_of, declaration
from xlmarine.excel.macro_kit.session import Session, only
from xlmarine.excel.workbook import Workbook
from xlmarine.labels import label_key, spellings

if TYPE_CHECKING:
    from xlmarine.excel.tables.headings import Column
    from xlmarine.records.table import Table


def import_table(session: Session) -> str:
    """Bring a record of wind, waves or tide, a survey, AIS traffic or any table, from files as they came."""
    book, into = session.book, session.option("into")
    kind = kind_of(book)
    if kind and kind.importer and into in kind.imports:
        tables: list[str] = []

        def labelled(path: Path, into: str) -> str:
            tables.append(into)
            return _import_labelled(session, path, into)

        message = kind.importer(session, labelled)
        if session.option("sheet") and not tables:
            raise Unusable("--sheet is not for a record or a survey: save that sheet as a file of its own")
    else:
        path = only(session.sources("Import table"))
        into = into or session.ask("into", _which_table(book)).strip()
        message = _import_labelled(session, path, into)
        book.calculate()
    session.progress("Recalculating", 1)
    return message


def _import_labelled(session: Session, path: Path, into: str) -> str:
    from xlmarine.excel.tables.headings import Headings
    from xlmarine.excel.tables.labelled import column_values, read_labelled

    book = session.book
    if (area := book.names().get(into)) is None or area.height < 2:
        tables = [name for name, each in book.names().items() if each.height > 1]
        raise Unusable(f"{into} is not a table in this workbook; {suggestion(into, tables)}")
    if unit := session.option("unit") or session.option("direction_unit"):
        raise Unusable(f'each column of {into} has its own unit: give it as --columns "LABEL ({unit})=HEADING"')
    wanted, fields = columns_of(book, area), declaration(book, area)

    def read(option: Callable[[str], str]) -> tuple["Table", dict[str, "Column"]]:
        headings = Headings(wanted, fields, option("columns"))
        table = read_labelled(path, headings.expected, option("encoding"), sheet=option("sheet"))
        return table, headings.columns(path, table)

    table, columns = settled(session, read)
    if len(table.cells) >= min(area.height, limits.ROWS):
        raise Unusable(
            f"{path} has {len(table.cells):,} rows, and {into} has room for {area.height - 1:,}: insert rows in it"
        )
    rows: list[list[Cell]] = [[None] * area.width for _ in range(len(table.cells))]
    for label, column in columns.items():
        values = column_values(
            path, table, column, label, wanted[label], fields.get(spellings(fields).get(label_key(label), ""))
        )
        for row, value in zip(rows, values, strict=True):
            row[list(wanted).index(label)] = value
    if area.height == limits.ROWS:  # whole columns are emptied at a stroke
        book.write(area, [*book.read(area.sized(1, area.width)), *rows])
    else:
        book.write(area._replace(top=area.top + 1), rows)
    said = [f"Read {len(rows):,} rows into {into}; {table.skipped:,} skipped."]
    said += [f"They are from the sheet {table.sheet}."] * bool(table.sheet)
    if measured := [f"{label} in {each.unit or wanted[label]}" for label, each in columns.items() if wanted[label]]:
        said.append(f"The file is taken to give {', '.join(measured)}.")
    return "\n".join(said)


def _which_table(book: Workbook) -> str:
    tables = ", ".join(name for name, area in book.names().items() if declaration(book, area))
    return "which table does it go into? Give its defined name" + f": {tables}" * bool(tables)
