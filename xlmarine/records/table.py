"""From a CSV, text or Excel file to a header, units and cells. Nothing here knows what a column means."""

import codecs
import csv
import io
import locale
import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from xlmarine import limits
from xlmarine.errors import Unusable
from xlmarine.excel.xlsx.document import Document
from xlmarine.excel.xlsx.package import Package
from xlmarine.files import read_file
from xlmarine.labels import split_heading

Recognise = Callable[[str], bool]
"""Whether a heading is one that the caller is looking for."""

_SPACES = " "
_SEPARATORS = ("\t", ";", ",", "|", _SPACES)
_SEARCHED = 200
"""Lines in which the header is looked for."""
_SPARE = 8
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_UNIT = re.compile(r"[#(\[]?(?:[^\W\d]|[°%-])[^\d]*[23]?[)\]]?")


class Ambiguous(Unusable):
    """The file can be read in more than one way. ``name`` is the option that settles it."""


@dataclass(frozen=True, eq=False)
class Table:
    headings: list[str]
    units: list[str]
    """From a row under the header."""
    cells: pd.DataFrame
    """Text, or what an Excel file holds, with "" for a blank. The index is the row's number in the file."""
    skipped: int
    """Title rows and blank rows."""
    decimal_comma: bool


def read_table(path: Path, recognise: Recognise, is_unit: Callable[[str, str], bool], encoding: str = "") -> Table:
    """``is_unit`` says whether the text under a heading is that column's unit."""
    content = read_file(path)
    if content.startswith((b"PK\x03\x04", bytes.fromhex("d0cf11e0"))):
        (headings, header_row, body), separator = _from_excel(content, path, recognise), ""
    else:
        headings, header_row, body, separator = _from_text(_decoded(content, path, encoding), path, recognise)
    if len(body) > limits.ROWS:
        raise Unusable(f"{path} has {len(body):,} rows; the limit is {limits.ROWS:,}")
    body.index = pd.RangeIndex(header_row + 2, header_row + 2 + len(body))
    filled = body.to_numpy() != ""
    if (beyond := filled[:, len(headings) :].any(axis=1) & (filled.sum(axis=1) > 1)).any() and separator not in (
        "",
        _SPACES,
    ):
        advice = (
            "put a decimal comma in quotes, or separate the columns with semicolons"
            if separator == ","
            else "give each a heading"
        )
        raise Unusable(f"row {body.index[beyond][0]} of {path} has more cells than the header: {advice}")
    cells = body.iloc[filled.any(axis=1), : len(headings)]
    skipped, units = header_row + len(body) - len(cells), [""] * len(headings)
    first = [str(cell).strip() for cell in cells.iloc[0]] if len(cells) else []
    if all(not text or _UNIT.fullmatch(text) for text in first):
        stated = [text.strip("#()[] ") for text in first]
        if any(text and is_unit(heading, text) for heading, text in zip(headings, stated, strict=False)):
            units, cells = stated, cells.iloc[1:]
    if cells.empty:
        raise Unusable(f"{path} has a header but no rows")
    return Table(headings, units, cells, skipped, _has_decimal_commas(cells, separator))


def _decoded(content: bytes, path: Path, encoding: str) -> str:
    marked = [name for mark, name in _BYTE_ORDER_MARKS.items() if content.startswith(mark)]
    if not marked and content[:200].count(0) > len(content[:200]) / 4:
        marked = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    code_page = locale.getencoding() if sys.platform == "win32" else "cp1252"
    for candidate in [encoding] if encoding else marked[:1] or ["utf-8", code_page, "latin-1"]:
        try:
            text = content.decode(candidate)
        except (UnicodeError, LookupError):
            continue
        if "\0" not in text:
            return re.sub(r"\r+\n?", "\n", text.removeprefix("\ufeff").removesuffix("\x1a"))
    raise Ambiguous(
        f"{path} is not text in {encoding or 'a common encoding'}, nor an Excel file: name its encoding", "encoding"
    )


def _best_row(rows: Sequence[Sequence[str]], recognise: Recognise) -> tuple[int, int]:
    """How many headings the likeliest header has, and its position. A title may hold one, so the widest wins."""
    scores = [(sum(map(recognise, row)), sum(map(bool, row)) > 1, -index) for index, row in enumerate(rows)]
    score, _, position = max(scores, default=(0, False, 0))
    return score, -position


def _no_header(path: Path, rows: Sequence[Sequence[str]]) -> Unusable:
    first = next((", ".join(filter(None, row)) for row in rows if any(row)), "")
    return Unusable(
        f"{path} has no header that is recognised; it starts: {first[:120]}" if first else f"{path} is empty"
    )


def _from_text(text: str, path: Path, recognise: Recognise) -> tuple[list[str], int, pd.DataFrame, str]:
    lines = text.split("\n", _SEARCHED)
    split = {each: [_fields(line[:20_000], each, recognise) for line in lines[:_SEARCHED]] for each in _SEPARATORS}
    best = {each: _best_row(rows, recognise) for each, rows in split.items()}
    separator = max(best, key=lambda each: best[each][0])
    score, row = best[separator]
    if not score:
        raise _no_header(path, split[","])
    headings, rest = split[separator][row], "\n".join(lines[row + 1 :]).rstrip()
    if separator == _SPACES:
        rest = _rejoined(rest, len(headings))
    try:
        body = pd.read_csv(
            io.StringIO(f"{rest}\n"),
            sep=r"\s+" if separator == _SPACES else separator,
            header=None,
            names=range(len(headings) + _SPARE),
            index_col=False,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=separator != "\t",
            low_memory=False,
        )
    except (pd.errors.ParserError, pd.errors.EmptyDataError) as error:
        raise Unusable(f"{path} cannot be read as a table, counting from its header: {str(error).strip()}") from None
    return headings, row, body, separator


def _fields(line: str, separator: str, recognise: Recognise) -> list[str]:
    line = line.lstrip("#")
    if separator != _SPACES:
        return [field.strip() for field in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])]
    fields: list[str] = []
    if re.search("[,;|]", re.sub(r"[(\[].*?[)\]]", "", line)):  # then spaces are not what separates the columns
        return fields
    for gap, word in re.findall(r'(\s*)("[^"]*"|[(\[][^)\]]*[)\]]|\S+)', line):
        # A unit belongs to the word before it, and so does the second word of a heading such as "Wind speed".
        phrase = fields and len(gap) == 1 and fields[-1].casefold() in ("wind", "water", "sea", "tide", "mean")
        if fields and (word[0] in "([" or (phrase and recognise(f"{fields[-1]} {word}"))):
            fields[-1] += f" {word}"
        else:
            fields.append(word.strip('"'))
    return fields


def _rejoined(body: str, width: int) -> str:
    """Where spaces separate the columns, a date and its time may be two words under one heading."""
    moment = re.compile(r'(?<![\w"])(\d+[-/.]\w+[-/.]\d+ +\d+:[\d:]+(?: [AP]M)?)', re.IGNORECASE)
    sample = moment.search(body[:5000])
    line = sample and body[body.rfind("\n", 0, sample.start()) + 1 :].partition("\n")[0]
    return moment.sub(r'"\1"', body) if line and len(line.split()) > width else body


def _from_excel(content: bytes, path: Path, recognise: Recognise) -> tuple[list[str], int, pd.DataFrame]:
    """From the sheet with the likeliest header."""
    parts = {}
    if content.startswith(b"PK") or "EncryptedPackage".encode("utf-16-le") in content:
        parts = Package(content, str(path)).parts  # it also gives its limits and its messages
    try:
        sheets = pd.read_excel(io.BytesIO(content), None, header=None, dtype=object, na_filter=False, engine="calamine")
    except Exception as error:  # the reader has errors of its own for each format
        raise Unusable(f"{path} cannot be read as an Excel file ({error})") from None
    tops = {
        name: [[str(c).strip() for c in row] for row in sheet.head(_SEARCHED).to_numpy()]
        for name, sheet in sheets.items()
    }
    name = max(tops, key=lambda each: _best_row(tops[each], recognise)[0])
    score, row = _best_row(tops[name], recognise)
    if not score:
        raise _no_header(path, tops[name])
    sheet = sheets[name]
    if any(b' t="e"' in part for part in parts.values()):  # the reader gives a blank for an error
        for cell, code in Document(content, str(path)).sheets[name].errors():
            sheet.loc[cell.top - 1, cell.left - 1] = code
    body = sheet.iloc[row + 1 :].to_numpy(object)
    return tops[name][row], row, pd.DataFrame(np.where(pd.isna(body), "", body), dtype=object)


def _has_decimal_commas(cells: pd.DataFrame, separator: str) -> bool:
    """Whether "1,234" means a little over 1."""
    texts = {cell.strip() for cell in cells.head(2000).to_numpy().ravel() if isinstance(cell, str)}
    if any(re.fullmatch(r"[-+]?\d*\.\d+", text) for text in texts):
        return False
    return separator == ";" or any(re.fullmatch(r"[-+]?(\d+,(\d\d?|\d{4,})|0,\d+)", text) for text in texts)


def label_and_unit(table: Table, column: int) -> tuple[str, str]:
    label, unit = split_heading(table.headings[column])
    return label, unit or table.units[column]


def plain_number(table: Table, text: str) -> str:
    """Text with its decimal comma, if the table uses them, as a point."""
    return re.sub(r"^(\s*[-+]?\d+),(\d+)(?![\d.,])", r"\1.\2", text) if table.decimal_comma else text
