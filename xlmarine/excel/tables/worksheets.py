"""What a table in an Excel file can hide: other sheets like it, errors, merged cells and formulas with no result."""

import io
import re

from python_calamine import CalamineWorkbook

from xlmarine.errors import Unusable, suggestion
from xlmarine.excel.addresses import Area
from xlmarine.excel.xlsx.document import Document
from xlmarine.excel.xlsx.package import Package
from xlmarine.records.options import Ambiguous, Mistyped
from xlmarine.records.source import Source
from xlmarine.records.table import Recognise, Table, likeliest_headers

_ERROR_OR_FORMULA = re.compile(rb' t="e"|<(\w+:)?f[ >/]')


class Worksheets:
    def __init__(self, source: Source) -> None:
        """pandas gives a blank for an error, so errors are put back. The package checks the file's size and kind."""
        parts = Package(source.content, source.name).parts if source.content.startswith(b"PK\x03\x04") else {}
        calculates = any(map(_ERROR_OR_FORMULA.search, parts.values()))
        self._stored = Document(source.content, source.name).sheets if calculates else {}
        frames = source.sheets
        for name, sheet in self._stored.items():
            for cell, code in sheet.errors():
                frames[name].loc[cell.top - 1, cell.left - 1] = code
        self._source = source

    def choose(self, recognise: Recognise, named: str) -> str:
        """The sheet that is ``named``, or else the one visible sheet that fits."""
        headers = likeliest_headers(self._source, recognise)
        if named:
            if not (found := [each for each in headers if each.casefold() == named.strip().casefold()]):
                raise Mistyped(f"{self._source} has no sheet {named}; {suggestion(named, headers)}", "sheet")
            return found[0]
        hidden = self._source.hidden_sheets
        scores = {name: sum(map(recognise, header)) for name, header in headers.items()}
        best = max(scores, key=lambda name: (scores[name] > 0 and name not in hidden, scores[name]))
        rivals = [
            name
            for name, score in scores.items()
            if score and name not in hidden and score in (scores[best], sum(map(bool, headers[name])))
        ]
        if rivals[1:]:
            raise Ambiguous(f"which sheet of {self._source} is meant: {', '.join(rivals)}?", "sheet")
        return best

    def refuse_false_blanks(self, table: Table) -> None:
        """Cells that read as blank, and were not meant to be."""
        rows, name = set(table.cells.index), table.sheet
        sheet = CalamineWorkbook.from_filelike(io.BytesIO(self._source.content)).get_sheet_by_name(name)
        for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
            if top + 1 in rows and not rows.isdisjoint(range(top + 2, bottom + 2)) and left < len(table.headings):
                cell = Area.at(name, top + 1, left + 1)
                raise Unusable(f"{cell} of {self._source} is merged over several rows: give each row its own value")
        for cell in self._stored[name].uncalculated() if name in self._stored else ():
            if cell.top in rows:
                raise Unusable(f"{cell} of {self._source} is a formula with no saved result: open the file and save it")
