"""Tables whose headings are our own labels: a template's tables, and cases for a batch."""

import datetime
import difflib
import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from xlmarine import units
from xlmarine.errors import MarineError, Unusable
from xlmarine.excel.cells.reading import converted
from xlmarine.excel.cells.values import Cell, typed
from xlmarine.excel.tables.headings import Column
from xlmarine.excel.tables.worksheets import Worksheets
from xlmarine.files import read_file
from xlmarine.labels import heading_key, label_key, split_heading
from xlmarine.quantities import Field
from xlmarine.records.source import Source
from xlmarine.records.table import NoHeader, Recognise, Table, read_table


def read_labelled(
    path: Path,
    expected: Mapping[str, str],
    encoding: str = "",
    *,
    sheet: str = "",
    also: Callable[[str], bool] = lambda label: False,
    nearly: bool = False,
) -> Table:
    """``expected`` has the unit of each label. An empty ``sheet`` is asked for, if several would do.

    ``also`` knows any further labels. ``nearly`` lets a header of misspelt labels be found,
    so that the caller can say what is wrong with it.
    """
    keys = {label_key(label): label for label in expected}

    def is_unit(heading: str, text: str) -> bool:
        unit = expected.get(keys.get(heading_key(heading), ""))
        try:
            return bool(unit and units.conversion(text, unit, heading))
        except MarineError:
            return False

    def exact(heading: str) -> bool:
        return heading_key(heading) in keys or also(split_heading(heading)[0])

    def close(heading: str) -> bool:
        return bool(difflib.get_close_matches(heading_key(heading), keys, 1, 0.75))

    source = Source(str(path), read_file(path), encoding)
    sheets = Worksheets(source) if source.is_excel else None
    if sheet and not sheets:
        raise Unusable(f"{path} is not an Excel file, so it has no sheet {sheet}")

    def read(recognise: Recognise) -> Table:
        return read_table(source, recognise, is_unit, sheet=sheets.choose(recognise, sheet) if sheets else "")

    try:
        table = read(exact)
    except NoHeader:
        if not nearly:
            raise
        table = read(close)
    table.refuse_overlong(source.name, table.cells.index)
    _refuse_thousands(path, table)
    if sheets:
        sheets.refuse_false_blanks(table)
    if table.cells.empty:
        raise Unusable(f"{path} has a header but no rows")
    return table


def _refuse_thousands(path: Path, table: Table) -> None:
    """Where the decimal sign is a comma, 3.000 is three thousand. Semicolons suggest that, unless a point is in use."""
    texts = {cell.strip() for cell in table.cells.to_numpy().ravel() if isinstance(cell, str)}
    doubtful = {text for text in texts if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text)}
    has_commas = any(re.fullmatch(r"[-+]?\d+,\d\d?", text) for text in texts)
    has_points = any(re.fullmatch(r"[-+]?\d*\.\d+", text) for text in texts - doubtful)
    if doubtful and (has_commas or (table.separator == ";" and not has_points)):
        raise Unusable(
            f"{path} has {'decimal commas' if has_commas else 'semicolons'}, so {min(doubtful)} may be in thousands:"
            " save it with no such separators, or with another number of decimals"
        )


def column_values(
    path: Path, table: Table, column: Column, label: str, unit: str, field: Field | None
) -> Iterator[Cell]:
    """In the workbook's own ``unit``."""
    is_text = field is not None and field.kind in (str, tuple[str, ...])
    for number, cell in table.cells.iloc[:, column.position].items():
        value = (cell.strip() or None) if is_text and isinstance(cell, str) else cell_value(table, cell)
        try:
            yield converted(value, column.unit, unit, label)
        except MarineError as error:
            raise Unusable(f"row {number} of {path}: {error}") from None


def cell_value(table: Table, cell: Any) -> Cell:
    """What a cell of the file would be in a worksheet."""
    if isinstance(cell, str):
        return typed(table.plain_number(cell))
    if isinstance(cell, (datetime.date, datetime.time, datetime.timedelta)):
        return str(cell).removesuffix(" 00:00:00")
    return cell if isinstance(cell, bool) else float(cell)
