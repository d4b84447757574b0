"""Why a cell is in error, followed back to where the error starts."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from xlmarine.errors import MarineError
from xlmarine.excel import formulas
from xlmarine.excel.addresses import Area
from xlmarine.excel.books import FUNCTIONS
from xlmarine.excel.cells.calls import call
from xlmarine.excel.cells.registry import Function, Shape
from xlmarine.excel.cells.values import CellError, Grid, as_text
from xlmarine.excel.workbook import Formula, Workbook
from xlmarine.labels import heading_key, label_key

_MEANINGS = {
    "#DIV/0!": "it divides by zero",
    "#N/A": "a value that it looks for is not there",
    "#NAME?": "it uses a name or a function that is not known",
    "#NUM!": "a number is out of range",
    "#REF!": "it refers to a cell that has been deleted",
    "#SPILL!": "its results need cells that are not empty",
    "#VALUE!": "a value is of the wrong kind",
}


@dataclass(frozen=True)
class Cause:
    cell: Area
    """The input at fault, if that is known, or else the first formula that fails."""
    code: str
    reason: str

    def __str__(self) -> str:
        return f"{self.cell}: {self.code} {self.reason}"


def causes(book: Workbook) -> list[Cause]:
    """Where each error starts, once for each place and reason."""
    return list(dict.fromkeys(map(Diagnosis(book).cause, book.errors())))


def said_once(found: Iterable[Cause]) -> list[str]:
    """A line for each reason, with the first place where it arises."""
    groups: dict[tuple[str, str], list[Cause]] = {}
    for cause in found:
        groups.setdefault((cause.code, cause.reason), []).append(cause)
    return [f"{first}{f' (and in {len(rest):,} more cells)' * bool(rest)}" for first, *rest in groups.values()]


@dataclass
class Diagnosis:
    """For one state of a workbook: it remembers what it has found."""

    book: Workbook
    _steps: dict[Area, Cause | Area] = field(default_factory=dict)
    _results: dict[Area, list[tuple[Function, list[Area | None], Grid]]] = field(default_factory=dict)

    def cause(self, cell: Area) -> Cause:
        """``cell`` must be in error."""
        path: dict[Area, None] = {}
        step: Cause | Area = cell
        while isinstance(step, Area):
            if step in path:
                loop = list(path)[list(path).index(step) :]
                step = Cause(
                    min(loop),
                    "#VALUE!",
                    f"circular reference through {', '.join(map(str, sorted(loop)[:5]))}",
                )
            else:
                path[step] = None
                step = self._steps.get(step) or self._step(step)
        self._steps.update(dict.fromkeys(path, step))
        return step

    def _step(self, cell: Area) -> Cause | Area:
        """The cause, or the cell that the error came from."""
        error, formula = self.book.read(cell)[0][0], self.book.formula(cell)
        assert isinstance(error, CellError)
        if formula is None:
            return Cause(cell, error.code, "is typed in this cell")
        if formula.fault:
            return Cause(formula.area.cell(), error.code, formula.fault)
        if not error.reason and (cause := self._refusal(formula, cell, error.code)):
            return cause
        sources = list(self._errors_used(formula))
        same = (source for source, code in sources if code == error.code)
        if source := next(same, None):
            return source
        reason = error.reason or _MEANINGS.get(error.code, "it cannot be calculated")
        return Cause(formula.area.cell(), error.code, f"{reason}: {formula.text}")

    def _refusal(self, formula: Formula, cell: Area, code: str) -> Cause | None:
        """The reason that one of our functions gives, when it is called again with the same arguments."""
        first = formula.area.cell()
        if first not in self._results:
            self._results[first] = list(self._calls(formula))
        down, across = cell.top - first.top, cell.left - first.left
        for function, areas, result in self._results[first]:
            aligned = (len(result), len(result[0])) == (formula.area.height, formula.area.width)
            for value in [result[down][across]] if aligned else (value for row in result for value in row):
                if isinstance(value, CellError) and value.code == code and not value.inherited:
                    return Cause(self._input(function, areas, value) or cell, code, value.reason)
        return None

    def _calls(self, formula: Formula) -> Iterator[tuple[Function, list[Area | None], Grid]]:
        cell = formula.area.cell()
        for found in formulas.calls(formula.text, FUNCTIONS):
            function = FUNCTIONS[found.among(FUNCTIONS) or ""]
            texts = [formulas.render(argument).strip() for argument in found.arguments]
            areas = [None if "[" in text else self.book.area(text, cell.sheet) for text in texts]
            try:
                arguments = [
                    self.book.read(area) if area else self.book.evaluate(text, cell) if text else None
                    for text, area in zip(texts, areas, strict=True)
                ]
            except MarineError:  # an argument that has no meaning outside its formula, as within LET
                continue
            yield function, areas, call(function, arguments)

    def _input(self, function: Function, areas: list[Area | None], error: CellError) -> Area | None:
        """The cell or range that holds the input at fault."""
        for parameter, area in zip(function.parameters, areas, strict=False):
            if area and parameter.field.name == error.name and (area.is_cell or parameter.shape is not Shape.VALUE):
                return area
            block = parameter.shape is Shape.BLOCK and error.name in parameter.members
            if area and (block or (parameter.field.name == "block" and area.width <= 3)):
                keys = (heading_key(as_text(row[0])) for row in self.book.read(area))
                labels = [label_key(parameter.spellings.get(key, key)) for key in keys]
                return area.cell(labels.index(key), 1) if (key := label_key(error.name)) in labels else area
        return None

    def _errors_used(self, formula: Formula) -> Iterator[tuple[Area, str]]:
        for word in formulas.words(formula.text):
            if area := self.book.area(word.removesuffix("#"), formula.area.sheet):
                for down, row in enumerate(self.book.read(area)):
                    yield from ((area.cell(down, i), v.code) for i, v in enumerate(row) if isinstance(v, CellError))
