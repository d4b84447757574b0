"""A workbook that is open in Excel, through the COM objects that xlwings provides."""

import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import Any

from xlmarine import limits
from xlmarine.errors import Unusable
from xlmarine.excel.addin.cells import LONGEST_FORMULA, ROWS_A_CALL, Formulas, area_of, evaluate, formula_property
from xlmarine.excel.addin.conversion import from_com
from xlmarine.excel.addresses import Area, parse_area
from xlmarine.excel.cells.values import Cell, CellError, Grid, as_text
from xlmarine.excel.resources import is_our_addin
from xlmarine.excel.workbook import PRINTED_WHEN_SHOWN, Formula, Repair

_VISIBLE = -1  # xlSheetVisible
_EXCEL_LINKS = 1  # xlExcelLinks, and xlLinkTypeExcelLinks


class ExcelBook:
    def __init__(self, api: Any, addin_path: str) -> None:
        self.api, self._addin_path = api, addin_path
        self._names: dict[str, Area] | None = None

    def names(self) -> Mapping[str, Area]:
        if self._names is None:
            areas = {name.Name: parse_area(name.RefersTo[1:], "") for name in self.api.Names}
            self._names = {name: area for name, area in areas.items() if area and "!" not in name and name[:3] != "_xl"}
        return self._names

    def area(self, reference: str, sheet: str) -> Area | None:
        worksheet = self.api.Worksheets(sheet or 1)
        if area := parse_area(reference, worksheet.Name):
            return area
        if not reference.replace("_", "").replace(".", "").isalnum():  # so that nothing is calculated twice
            return None
        found = evaluate(worksheet, reference)
        return parse_area(found.Address, found.Worksheet.Name) if hasattr(found, "Worksheet") else None

    def read(self, area: Area) -> Grid:
        if area.height == limits.ROWS:
            area = area._replace(bottom=area_of(self.api.Worksheets(area.sheet).UsedRange, area.sheet).bottom)
        return from_com(self._range(area).Value2)

    def write(self, area: Area, values: Grid) -> None:
        filled = area.sized(len(values), len(values[0]))
        self._check_writable(area)
        self._check_writable(filled)
        cells = self._range(area)
        (cells.MergeArea if area.is_cell else cells).ClearContents()  # Excel will not clear part of a merged cell
        for start in range(0, len(values), ROWS_A_CALL):
            rows = [[_constant(cell) for cell in row] for row in values[start : start + ROWS_A_CALL]]
            self._range(filled.cell(start).sized(len(rows), filled.width)).Value2 = rows

    def redefine(self, name: str, area: Area) -> None:
        self.api.Names(name).RefersTo = f"={area.absolute}"
        self._names = None

    def show(self, sheet: str) -> None:
        import pywintypes

        with suppress(pywintypes.com_error):  # as when the workbook's structure is protected, or there is no printer
            worksheet = self.api.Worksheets(sheet)
            worksheet.Visible = _VISIBLE
            if not worksheet.PageSetup.PrintArea and (area := self.area(PRINTED_WHEN_SHOWN, sheet)):
                worksheet.PageSetup.PrintArea = area.local("$")

    def formula(self, cell: Area) -> Formula | None:
        first = whole = self._range(cell)
        if getattr(first, "HasSpill", False):
            first = first.SpillParent
            whole = first.SpillingToRange
        elif first.HasArray:
            whole = first.CurrentArray
        return Formula(getattr(first, formula_property(first)), area_of(whole)) if first.HasFormula else None

    def repair(self, respell: Callable[[str], str | None]) -> Repair:
        """Every formula of ours is entered again: one that Excel did not recognise may be hidden by IFERROR."""
        links = [link for link in self.api.LinkSources(_EXCEL_LINKS) or () if is_our_addin(link)]
        foreign = [link for link in links if link.casefold() != self._addin_path.casefold()]
        sheets = [(Formulas(sheet), sheet.ProtectContents) for sheet in self.api.Worksheets]
        changed = [] if any(protected for _, protected in sheets) else foreign  # or ChangeLink would fail
        for link in changed:
            self.api.ChangeLink(link, self._addin_path, _EXCEL_LINKS)
        entered = sum(formulas.enter(_ours(formulas, respell)) for formulas, protected in sheets if not protected)
        saved_here = bool(links) and not foreign  # so Excel knows the calls already
        left = [each.sheet for each, protected in sheets if protected and not saved_here and _may_call(each, respell)]
        return Repair(len(changed), entered, left)

    def evaluate(self, expression: str, cell: Area) -> Grid:
        if len(expression) > LONGEST_FORMULA:
            raise Unusable(f"Excel evaluates at most {LONGEST_FORMULA} characters")
        value = evaluate(self.api.Worksheets(cell.sheet), expression)
        return from_com(getattr(value, "Value2", value))

    def calculate(self) -> None:
        for sheet in self.api.Worksheets:  # this marks the sheet's cells, and leaves other workbooks alone
            if sheet.EnableCalculation:
                sheet.EnableCalculation = False
                sheet.EnableCalculation = True
        self.api.Application.Calculate()

    def errors(self) -> Iterator[Area]:
        for sheet in self.api.Worksheets:
            yield from (cell for cell, _, value in Formulas(sheet).cells() if isinstance(value, CellError))

    def snapshot(self) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, f"copy{PureWindowsPath(self.api.Name).suffix or '.xlsx'}")
            self.api.SaveCopyAs(str(copy))
            return copy.read_bytes()

    def _range(self, area: Area) -> Any:
        return self.api.Worksheets(area.sheet).Range(area.local())

    def _check_writable(self, area: Area) -> None:
        """Excel's answers about a range are None for a mixture."""
        cells = self._range(area)
        if cells.HasFormula is not False or getattr(cells, "HasSpill", False) is not False:
            raise Unusable(f"there is a formula in {area}, which would be lost")
        if cells.Worksheet.ProtectContents and cells.Locked is not False:
            raise Unusable(f"the sheet {area.sheet} is protected: unprotect it, on the Review tab")
        if cells.Worksheet.FilterMode:  # Excel would pass over the hidden rows
            raise Unusable(f"the sheet {area.sheet} has rows that a filter hides: clear the filter")


def _ours(formulas: Formulas, respell: Callable[[str], str | None]) -> dict[Area, str]:
    return {cell: new for cell, text, _ in formulas.cells() if text and (new := respell(text))}


def _may_call(formulas: Formulas, respell: Callable[[str], str | None]) -> bool:
    import pywintypes

    try:
        return bool(_ours(formulas, respell))
    except pywintypes.com_error:  # a protected sheet can hide its formulas
        return True


def _constant(cell: Cell) -> float | str | bool:
    """After an apostrophe, Excel takes no text for a formula, a number or a date."""
    if isinstance(cell, (float, bool)):
        return cell
    return f"'{cell if isinstance(cell, str) else as_text(cell)}" if cell else ""
