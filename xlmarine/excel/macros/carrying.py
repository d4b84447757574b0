"""Copying one workbook's inputs into another of the same kind, by their names and labels and never by their places."""

from collections.abc import Iterator, Mapping, Sequence

from xlmarine import limits
from xlmarine.errors import MarineError, Unusable
from xlmarine.excel.addresses import Area
from xlmarine.excel.books.book import Book
from xlmarine.excel.cells.reading import block_input, converted
from xlmarine.excel.cells.registry import Parameter, Shape, function_of
from xlmarine.excel.cells.values import Cell, Grid, as_text, filled, is_blank
from xlmarine.excel.headless.book import HeadlessBook
from xlmarine.excel.macro_kit.named import declared_columns, make_room
from xlmarine.labels import heading_key, label_key, spellings, split_heading
from xlmarine.quantities import REQUIRED, Field


class Carrier:
    """``new`` is a fresh template. Of its example, nothing that the main case reads is left."""

    def __init__(self, old: HeadlessBook, new: HeadlessBook, kind: Book) -> None:
        self.old, self.new, case = old, new, kind.method.case
        self._arguments = {name: function_of(case.function).parameter(each) for each, name in case.arguments.items()}
        self._old_names = {name.casefold(): area for name, area in old.names().items()}
        self.lost: list[str] = []
        """In words, what was not carried."""
        self.added: list[str] = []
        """The names of the inputs that the old workbook did not have."""

    def carry(self) -> None:
        for name, area in self._inputs().items():
            source, template = self._old_names.get(name.casefold()), self._template(area)
            if source is None:
                self._start(name, area, template)
                continue
            given = self.old.read(source)
            if _has_labels(name, template):
                self._by_label(name, area, template, given)
            elif _has_header(template):
                self._by_heading(name, area, template[0], given)
            else:
                self._by_place(name, area, given)
            if name != "origins":
                typed = [str(cell) for cell in self.old.formula_texts() if cell.overlaps(source)]
                self.lost += [f"the formula at {cell}, in {name}, whose value is carried" for cell in typed]
        for sheet in self.old.document.visible_sheets():
            self.new.show(sheet)

    def _inputs(self) -> Mapping[str, Area]:
        """The ranges that hold constants, and the cells that are in none of them."""
        typed = {name: area for name, area in self.new.names().items() if not self.new.calculates(area)}
        ranges = [area for area in typed.values() if not area.is_cell]
        found = {name: area for name, area in typed.items() if area in ranges or not any(map(area.overlaps, ranges))}
        if origins := self.new.names().get("origins"):
            found["origins"] = origins.sized(origins.height, origins.width - 1)  # its last column is calculated
        return found

    def _template(self, area: Area) -> Grid:
        return self.new.document.values(area.sized(2, area.width) if area.height == limits.ROWS else area)

    def _start(self, name: str, area: Area, template: Grid) -> None:
        """An input that is new must leave the case as it was."""
        if (parameter := self._arguments.get(name)) is None:
            return
        if parameter.shape is Shape.BLOCK:
            self._by_label(name, area, template, [])
        elif parameter.field.quantity.blank == "none":
            self.new.write(area, template[:1])

    def _by_label(self, name: str, area: Area, template: Grid, given: Grid) -> None:
        labels = [label_key(as_text(row[0])) for row in template]
        fields = declared_columns(labels)
        rows = {_key(row[0], fields): row for row in filled(given)}
        for down, (label, *own) in enumerate(template):
            row = rows.pop(key := _key(label, fields), None)
            if row is None and (parameter := self._arguments.get(name)):
                self.added.append(key)
                self.new.write(area.cell(down, 1), [[_default(parameter, key)]])
            elif row and fields:
                self.new.write(area.cell(down, 1), [[_in_unit(row, as_text(own[1]), key)]])
            elif row:
                self.new.write(area.cell(down, 1).sized(1, len(own)), [row[1 : area.width]])
        self.lost += [
            f"{as_text(row[0])} = {as_text(row[1])}, in {name}" for row in rows.values() if not is_blank(row[1])
        ]

    def _by_heading(self, name: str, area: Area, header: Sequence[Cell], given: Grid) -> None:
        """Rows keep their numbers, unless they then do not fit."""
        fields, rows = declared_columns(heading_key(as_text(cell)) for cell in header), list(given[1:])
        while rows and not filled(rows[-1:]):
            rows.pop()
        rows = filled(rows) if len(rows) >= area.height else rows
        columns = {_key(title, fields): (title, cells) for title, *cells in zip(given[0], *rows, strict=True)}
        carried = []
        for title in header:
            old_title, cells = columns.pop(key := _key(title, fields), (title, [None] * len(rows)))
            old_unit, unit = (split_heading(as_text(each))[1] for each in (old_title, title))
            carried.append(
                cells if old_unit in ("", unit) else [converted(cell, old_unit, unit, key) for cell in cells]
            )
        self.lost += [f"the column {as_text(title)} of {name}" for title, cells in columns.values() if filled([cells])]
        self.new.write(make_room(self.new, name, len(rows)), [header, *zip(*carried, strict=True)])

    def _by_place(self, name: str, area: Area, given: Grid) -> None:
        fitted = [row[: area.width] for row in given[: area.height]]
        if sum(map(len, _values(given))) > sum(map(len, _values(fitted))):
            raise Unusable(
                f"{name} has more values than the {area.height} by {area.width} that the template has room for"
            )
        self.new.write(area, fitted)


def _has_labels(name: str, template: Grid) -> bool:
    labels = [as_text(row[0]) for row in template]
    is_block = len(template[0]) == 3 and all(labels) and bool(declared_columns(labels))
    return is_block or name == "origins" or name.endswith("_receipt")


def _has_header(template: Grid) -> bool:
    header = template[0]
    return len(template) > 1 and all(isinstance(cell, str) for cell in header) and len(set(header)) == len(header)


def _key(label: Cell, fields: Mapping[str, Field]) -> str:
    return spellings(fields).get(key := heading_key(as_text(label)), key)


def _default(parameter: Parameter, label: str) -> Cell:
    return None if parameter.members[label].default in (None, REQUIRED) else block_input(parameter, [[None]], label)


def _in_unit(row: Sequence[Cell], unit: str, label: str) -> Cell:
    """A block's value, whose own unit may have been changed beside its label or in its third column."""
    own = split_heading(as_text(row[0]))[1] or (as_text(row[2]) if row[2:] else "") or unit
    try:
        return row[1] if own == unit else converted(row[1], own, unit, label)
    except MarineError:  # the old workbook refused it, and so must the new
        return f"{as_text(row[1])} {own}"


def _values(grid: Grid) -> Iterator[list[Cell]]:
    return ([cell for cell in row if not is_blank(cell)] for row in grid)
