"""The one way in which an input is named: for ``--set``, for a batch's headings, and so for Run cases."""

import difflib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from xlmarine import units
from xlmarine.errors import MarineError, Unusable, suggestion
from xlmarine.excel.addresses import Area
from xlmarine.excel.books import kind_of
from xlmarine.excel.cells.reading import converted
from xlmarine.excel.cells.registry import Parameter, Shape, function_of
from xlmarine.excel.cells.values import Cell, as_text
from xlmarine.excel.headless.book import HeadlessBook
from xlmarine.excel.headless.summary import VALUES_ONLY, is_values_only
from xlmarine.excel.macro_kit.named import declared_columns
from xlmarine.excel.workbook import TITLE_BLOCK
from xlmarine.excel.worked import Worked, ranges_of
from xlmarine.labels import label_key, spellings, split_heading

_IN_A_TABLE = re.compile(r"([^\W\d][\w ]*)\.(\d{1,7})\.(.+)")
_ADDRESS = re.compile(r".+!\$?[A-Za-z]{1,3}\$?\d+")
_NOTES = ("name", "id", "no", "number", "note", "notes", "comment")
"""A heading that ends in one of these is never taken for a misspelt input."""


def names_a_cell(label: str) -> bool:
    """Whether it has the form of an address, or of a table's cell."""
    return bool(_IN_A_TABLE.fullmatch(label) or _ADDRESS.fullmatch(label))


@dataclass(frozen=True)
class Input:
    name: str
    cell: Area
    unit: str = ""
    """That in which the cell is read."""
    is_text: bool = False
    """Whether it holds text even if that looks like a number, as a title block does."""

    def check_unit(self, unit: str) -> None:
        try:
            units.conversion(unit, self.unit, self.name)
        except MarineError as error:
            raise Unusable(str(error)) from None

    def entry(self, value: Cell, unit: str) -> Cell:
        """What the cell holds for a value that is given in ``unit``."""
        self.check_unit(unit)
        try:
            return converted(value, unit, self.unit, self.name)
        except MarineError:  # the workbook will refuse it too, and say where
            return value


class Inputs:
    """A name is a defined name or its synonym, ``table.row.label``, or an address. It is matched as a label is."""

    def __init__(self, book: HeadlessBook) -> None:
        self._book = book

    def get(self, label: str) -> Input:
        if found := self.find(label):
            return found
        if area := self._book.area(label, ""):
            return self._at(label, area)
        raise Unusable(
            f"{label} is not an input of this workbook; {self._meant(label) or suggestion(label, self._cells)}"
        )

    def find(self, label: str) -> Input | None:
        """``None`` for a word that names no input. An address or a table's cell that is not one is refused."""
        if is_values_only(self._book):
            raise Unusable(VALUES_ONLY)
        if name := self._by_key.get(label_key(label)):
            return self._at(name, self._cells[name])
        if match := _IN_A_TABLE.fullmatch(label):
            return self._in_table(label, *match.groups())
        if _ADDRESS.fullmatch(label):
            if (area := self._book.area(label, "")) is None:
                raise Unusable(f"{label} is not a cell of this workbook")
            return self._at(label, area)
        name = self._synonyms.get(label_key(label))
        return self._at(name, self._cells[name]) if name else None

    def refuse_near_miss(self, label: str) -> None:
        """A misspelt input would be carried through a batch, and every case would quietly use the workbook's value."""
        last_word = re.split(r"[\W_]+", label.casefold())[-1]
        if (
            last_word not in _NOTES
            and label_key(label) not in ("ship", "case", "site", "")
            and (meant := self._meant(label))
        ):
            raise Unusable(
                f"the heading '{label}' is not an input; {meant} If it is only a note, end its heading with 'note'"
            )

    def units(self) -> dict[str, str]:
        """Of the inputs that have defined names, by those and by their synonyms."""
        names = {name: name for name in self._cells} | dict(self._synonyms)
        return {spelling: self._unit(self._cells[name]) for spelling, name in names.items()}

    def idle(self, inputs: Iterable[Input]) -> list[str]:
        """The names of those that play no part in the case, as it has last been calculated."""
        if (kind := kind_of(self._book)) is None:
            return []
        names = {each.name: each.name.partition(".")[0] for each in inputs}
        try:
            unused = Worked(kind.method, ranges_of(self._book)).unused(among=set(names.values()))
        except MarineError:  # the case is in error, which is said elsewhere
            return []
        return [name for name, label in names.items() if label in unused]

    @cached_property
    def _names(self) -> Mapping[str, Area]:
        return self._book.names()

    @cached_property
    def _cells(self) -> Mapping[str, Area]:
        return {name: area for name, area in self._names.items() if area.is_cell and not self._book.calculates(area)}

    @cached_property
    def _by_key(self) -> Mapping[str, str]:
        return {label_key(name): name for name in self._cells}

    @cached_property
    def _arguments(self) -> Mapping[str, Parameter]:
        """Those of a template's main case, by the names of their ranges."""
        if (kind := kind_of(self._book)) is None:
            return {}
        case = kind.method.case
        return {name: function_of(case.function).parameter(argument) for argument, name in case.arguments.items()}

    @cached_property
    def _synonyms(self) -> Mapping[str, str]:
        every = (item for parameter in self._arguments.values() for item in parameter.spellings.items())
        return {key: label for key, label in every if label in self._cells and key not in self._by_key}

    def _at(self, name: str, area: Area) -> Input:
        if not area.is_cell:
            raise Unusable(f"{name} is the range {area}; only one cell can be set, by its name or its address")
        if self._book.calculates(area):
            raise Unusable(f"{name} is calculated by a formula at {area}, so it cannot be set")
        return Input(name, area, self._unit(area), name in TITLE_BLOCK and "results" in self._names)

    def _headings(self, table: Area) -> list[tuple[str, str]]:
        return [split_heading(as_text(cell)) for cell in self._book.document.values(table.sized(1, table.width))[0]]

    def _in_table(self, label: str, table: str, row: str, column: str) -> Input:
        tables = {label_key(name): name for name, area in self._names.items() if not area.is_cell}
        if (name := tables.get(label_key(table))) is None:
            raise Unusable(
                f"{label} is not an input, since there is no table {table}; {suggestion(table, tables.values())}"
            )
        area = self._names[name]
        if self._book.calculates(area):
            raise Unusable(f"{label} is calculated by a formula at {area}, so it cannot be set")
        if not 0 < int(row) < area.height:
            raise Unusable(f"{label} is not in the table, whose rows are 1 to {area.height - 1:,}")
        labels = [each for each, _ in self._headings(area)]
        known = spellings(declared_columns(labels))
        wanted, *keys = (known.get(key, key) for key in map(label_key, [column, *labels]))
        if wanted not in keys:
            raise Unusable(f"{label} has '{column}', which is unknown; {suggestion(column, keys)}")
        return self._at(f"{name}.{int(row)}.{wanted}", area.cell(int(row), keys.index(wanted)))

    def _unit(self, cell: Area) -> str:
        """That of its column, in a table; or else what stands to its right."""
        for area in self._names.values():
            if area.overlaps(cell) and area.top < cell.top:
                labels, column_units = zip(*self._headings(area), strict=True)
                if declared_columns(labels):
                    return column_units[cell.left - area.left]
        beside = self._book.document.values(cell.cell(0, 1))[0][0]
        return beside.strip() if isinstance(beside, str) else ""

    def _meant(self, label: str) -> str:
        """A question that names the input which this is nearest to, if any is near."""
        key, words = label_key(label), re.split(r"[\W_]+", label.casefold())
        tables = {
            name: each for name, each in self._arguments.items() if each.shape is Shape.TABLE and name in self._typed
        }
        for name, table in tables.items():
            for column in (key, key.removeprefix(label_key(name)).strip(".")):
                if (member := table.spellings.get(column)) and table.members[member].numeric:
                    return f"did you mean '{name}.1.{member}', with the number of its row?"
        known = {**self._synonyms, **self._by_key}
        extended = [each for each in known if any("".join(words[:count]) == each for count in range(1, len(words)))]
        shortened = [each for each, name in self._by_key.items() if key in name.split("_")]
        swapped = [each for each in self._by_key if sorted(each) == sorted(key)]
        near = difflib.get_close_matches(key, known, 1, 0.8) or swapped or extended[:1] or shortened[:4]
        return f"did you mean {' or '.join(repr(known[each]) for each in near)}?" if near else ""

    @cached_property
    def _typed(self) -> set[str]:
        """The names of the ranges that no formula fills."""
        return {name for name, area in self._names.items() if not self._book.calculates(area)}
