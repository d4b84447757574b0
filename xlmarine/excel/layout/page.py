"""One sheet of a template. Rows and columns count from 1, and each method returns where it ended."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from xlmarine.checks import Check
from xlmarine.excel.addresses import Area
from xlmarine.excel.cells import help
from xlmarine.excel.cells.writing import heading
from xlmarine.excel.layout import style
from xlmarine.excel.layout.kit import Template, Use, Value
from xlmarine.labels import split_heading
from xlmarine.quantities import REQUIRED, Field, declared
from xlmarine.rigid_body import MOTIONS

BLOCK = (19, 12, 7, 44, 1.5)
"""The widths of a block's columns: label, value, unit, meaning, and a gap."""
ROW_HEIGHT = 15
EXAMPLE_NOTE = (
    "Yellow cells are inputs. The values in them are examples: replace them with your own, and confirm those marked"
    " typical. You may type a unit with a number, such as 20 knots."
)


@dataclass(frozen=True)
class Table:
    """A table on a sheet, header included."""

    area: Area
    labels: tuple[str, ...]

    def column(self, label: str, start: int = 0, count: int | None = None) -> Area:
        first = self.area.cell(1 + start, self.labels.index(label))
        return first.sized(count or self.area.height - 1 - start, 1)


class Page:
    meaning_columns = 1
    """How many columns a block gives to its meanings."""

    def __init__(self, template: Template, name: str, title: str, note: str, widths: Sequence[float]) -> None:
        self.template, self.name, self.widths = template, name, widths
        self.sheet = sheet = template.book.add_worksheet(name)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.4, 0.4, 0.5, 0.6)
        sheet.set_footer("&L&8&F, &A&R&8Page &P of &N")
        for index, width in enumerate(widths):
            sheet.set_column(index, index, width)
        self._heights: dict[int, float] = {}
        self.text(1, 1, title, "title")
        self.height(1, 24)
        self.paragraph(2, note)

    def one_page(self) -> None:
        self.sheet.fit_to_pages(1, 1)

    def height(self, row: int, points: float) -> None:
        self._heights[row] = max(points, self._heights.get(row, ROW_HEIGHT))
        self.sheet.set_row(row - 1, self._heights[row])

    def cell(self, row: int, column: int) -> Area:
        return Area.at(self.name, row, column)

    def text(self, row: int, column: int, text: str, look: str = "label", span: int = 1) -> None:
        """Text, in a row that is tall enough if the style wraps it."""
        cell_format = self.template.style(look)
        self.template.constants[self.cell(row, column)] = text
        if span > 1:
            self.sheet.merge_range(row - 1, column - 1, row - 1, column + span - 2, "", cell_format)
        self.sheet.write_string(row - 1, column - 1, text, cell_format) if text else self._blank(row, column, look)
        if style.STYLES[look].get("text_wrap"):
            size = style.STYLES[look].get("font_size", 10)
            fits = sum(self.widths[column - 1 : column - 1 + span]) * 10.5 / size
            self.height(row, 2 + 1.3 * size * math.ceil(len(text) / fits))

    def paragraph(self, row: int, text: str) -> int:
        self.text(row, 1, text, "note", len(self.widths))
        return row + 1

    def heading(self, row: int, column: int, text: str, span: int = 0) -> int:
        """Over ``span`` columns, or else over a block's."""
        for offset in range(span or 3 + self.meaning_columns):
            self.text(row, column + offset, "" if offset else text, "heading")
        return row + 1

    def formula(self, row: int, column: int, formula: str, look: str = "number") -> Area:
        self.sheet.write_formula(row - 1, column - 1, f"={formula}", self.template.style(look))
        if look == "number":
            self._four_figures(self.cell(row, column))
        return self.cell(row, column)

    def value(self, row: int, column: int, value: Value) -> Area:
        return self.formula(row, column, value.formula, _look(value.field))

    def verdict(
        self, row: int, verdict: str, checks: str, good: str = "", prefix: str = "", lines: int = 3, outcome: str = ""
    ) -> int:
        """The verdict and Checks, across the sheet. Checks has room for ``lines``.

        A study's verdict has its ``outcome`` beside it, and takes its colour from that. Any other may have
        ``good``, a formula that is TRUE if all is well.
        """
        for offset, (name, formula) in enumerate({"verdict": verdict, "checks": checks}.items()):
            if not formula:
                continue
            self.text(row + offset, 1, name.capitalize(), "caption")
            self.text(row + offset, 2, "", name, len(self.widths) - 1)
            self.template.define(prefix + name, self.formula(row + offset, 2, formula, name))
            self.height(row + offset, 6 + 14 * (lines if offset else 3))
        coloured = self.cell(row, 2)
        if outcome:
            self.template.define(f"{prefix}outcome", self.formula(row, 1, outcome, "outcome"))
            good, coloured = f'{prefix}outcome="passes"', self.cell(row, 1).sized(1, 2)
            self.highlight(coloured, f'{prefix}outcome="not shown"', style.DOUBTFUL)
        if good:
            self.highlight(coloured, good, style.GOOD)
            self.highlight(coloured, f"NOT(IFERROR({good},FALSE))", style.BAD)
        if checks:
            self.highlight(self.cell(row + 1, 2), f'{prefix}checks<>"No warnings."', style.WARNING)
        return row + 3

    def checks(self, row: int, case: Use, count: int, prefix: str = "") -> int:
        """A case's table of checks, with room for ``count``. Its last column runs on to the edge of the sheet."""
        row, labels = self.heading(row, 1, "Table of checks", len(self.widths)), list(declared(Check))
        area = self.cell(row, 1).sized(count + 1, len(labels))
        looks = ["check", "number", "number", "unit", "utilisation", "case", "remark"]
        self.array(
            area, f"MARINE_PAD({case['check_table'].formula},{count + 1})", ["left header", *[""] * count], looks
        )
        for column in range(2, len(self.widths) + 1):
            self._blank(row, column, "header" if column <= 3 else "left header")
        for cell in self.cell(row + 1, area.right + 1).sized(count, len(self.widths) - area.width).cells():
            self._blank(cell.top, cell.left, "remark")
        self.template.define(f"{prefix}check_table", area)
        used = Table(area, tuple(labels)).column("utilisation")
        first = f"${used.cell().local()}"
        for cells in (area.cell(1).sized(count, 1), used):
            self.highlight(cells, f"AND(ISNUMBER({first}),{first}>1)", style.BAD)
        return area.bottom + 2

    def highlight(self, area: Area, condition: str, look: Mapping[str, Any]) -> None:
        rule = {"type": "formula", "criteria": f"={condition}", "format": self.template.book.add_format(look)}
        self.sheet.conditional_format(area.local(), rule)

    def block(self, row: int, column: int, name: str, kind: Callable[..., Any], example: Mapping[str, Any]) -> int:
        """A record's inputs, each named by its label, and the whole block by ``name``."""
        fields = declared(kind)
        end = self.inputs(row, column, name.replace("_", " ").capitalize(), fields.values(), example)
        self.template.define(name, Area.at(self.name, row + 1, column, len(fields), 3))
        return end

    def inputs(self, row: int, column: int, title: str, fields: Iterable[Field], example: Mapping[str, Any]) -> int:
        row = self.heading(row, column, title)
        for field in fields:
            blank = help.when_blank(field) if field.default is None else ""
            notes = [
                field.quantity.description,
                blank and f"blank: {blank}",
                "typical" * field.quantity.typical,
            ]
            self._line(row, column, field.name, field.quantity.unit, "; ".join(filter(None, notes)))
            self.entry(row, column + 1, field, example)
            row += 1
        return row

    def entry(self, row: int, column: int, field: Field, example: Mapping[str, Any] | None = None) -> None:
        """One input's cell."""
        look = f"{_look(field)} input" if _look(field) in ("date", "truth") else "input"
        self._constant(row, column, (example or {}).get(field.name, _default(field)), look)
        self._validate(self.cell(row, column), field)
        self.template.define(field.name, self.cell(row, column))

    def results(self, row: int, column: int, values: Iterable[Value], title: str = "Results", prefix: str = "") -> int:
        """Results, each named by its label. The first list in a workbook is the one named ``results``."""
        first = row = self.heading(row, column, title)
        for value in values:
            field = value.field
            self._line(row, column, prefix + field.name, field.quantity.unit, field.quantity.description)
            self.template.define(prefix + field.name, self.value(row, column + 1, value))
            row += 1
        if "results" not in self.template.names:
            self.template.define("results", Area(self.name, first, column, row - 1, column + 2))
        return row

    def entries(
        self,
        row: int,
        column: int,
        name: str,
        kind: Callable[..., Any],
        example: Sequence[Sequence[Any]],
        room: int = 0,
    ) -> Table:
        """A table of inputs. ``example`` starts with its labels; there are ``room`` rows in all."""
        fields, room = declared(kind), room or len(example) - 1
        given = [dict(zip(example[0], each, strict=True)) for each in example[1:]]
        for offset, field in enumerate(fields.values()):
            self._header(row, column + offset, heading(field))
            for down in range(room):
                self._constant(
                    row + 1 + down,
                    column + offset,
                    given[down].get(field.name) if down < len(given) else None,
                    "input",
                )
            self._validate(Area.at(self.name, row + 1, column + offset, room, 1), field)
        area = Area.at(self.name, row, column, room + 1, len(fields))
        self.template.define(name, area)
        return Table(area, tuple(fields))

    def spill(
        self, row: int, column: int, use: Use, rows: int, name: str = "", *, pad: str = "", wrap: int = 0
    ) -> Table:
        """A table of ``rows`` results under a header, from one call.

        One whose length varies needs ``pad``. ``wrap`` is a height for rows whose warnings need several lines.
        """
        fields = use.function.results
        area = Area.at(self.name, row, column, rows + 1, len(fields))
        self.array(
            area,
            f'MARINE_PAD({use},{rows + 1},"{pad}")' if pad else str(use),
            ["header", *[""] * rows],
            [_look(field) for field in fields.values()],
        )
        for offset, field in enumerate(fields.values()):
            self._fit_header(row, column + offset, heading(field))
        for down in range(rows if wrap else 0):
            self.height(row + 1 + down, wrap)
            self._blank(row + 1 + down, column + list(fields).index("warnings"), "method")
        if name:
            self.template.define(name, area)
        return Table(area, tuple(fields))

    def array(self, area: Area, formula: str, row_looks: Sequence[str] = (), column_looks: Sequence[str] = ()) -> Area:
        """One formula that fills an area. A row's style comes before a column's; the rest are numbers."""

        def look(cell: Area) -> str:
            by_row = row_looks[cell.top - area.top] if row_looks else ""
            return by_row or (column_looks[cell.left - area.left] if column_looks else "number")

        corners = (area.top - 1, area.left - 1, area.bottom - 1, area.right - 1)
        self.sheet.write_dynamic_array_formula(*corners, f"={formula}", self.template.style(look(area.cell())))
        for cell in list(area.cells())[1:]:
            self._blank(cell.top, cell.left, look(cell))
        for offset in range(area.width):
            if not column_looks or column_looks[offset] == "number":
                self._four_figures(area.cell(0, offset).sized(area.height, 1))
        self.template.spills.append(area)
        return area

    def solved(self, row: int, column: int, name: str, rows: Sequence[Sequence[Any]], room: int = 0) -> Table:
        """A table that a macro writes, holding ``rows``, of which the first is its header."""
        area = Area.at(self.name, row, column, max(room + 1, len(rows)), len(rows[0]))
        self.headers(row, column, rows[0])
        self.constants(row + 1, column, [*rows[1:], *[[None] * area.width] * (area.height - len(rows))], "solved")
        self._four_figures(area.cell(1).sized(area.height - 1, area.width))
        self.template.define(name, area)
        return Table(area, tuple(split_heading(title)[0] for title in rows[0]))

    def matrix(self, row: int, title: str, use: Use, name: str) -> int:
        """A 6×6 result, with its motions named."""
        row = self.headers(self.heading(row, 1, title, 7), 1, ["", *MOTIONS])
        self.constants(row, 1, [[motion] for motion in MOTIONS], "word")
        self.template.define(name, self.array(self.cell(row, 2).sized(6, 6), str(use)))
        return row + 7

    def headers(self, row: int, column: int, texts: Iterable[str], align: str = "right") -> int:
        for offset, text in enumerate(texts):
            self._header(row, column + offset, text, align)
        return row + 1

    def constants(self, row: int, column: int, rows: Sequence[Sequence[Any]], look: str = "input") -> Area:
        for down, values in enumerate(rows):
            for across, value in enumerate(values):
                self._constant(row + down, column + across, value, look)
        return Area.at(self.name, row, column, len(rows), len(rows[0]))

    def _header(self, row: int, column: int, text: str, align: str = "right") -> None:
        self.sheet.write_string(row - 1, column - 1, text, self.template.style("header", align=align))
        self.template.constants[self.cell(row, column)] = text
        self._fit_header(row, column, text)

    def _fit_header(self, row: int, column: int, text: str) -> None:
        self.height(row, 3 + 12 * math.ceil(len(text) / self.widths[column - 1]))

    def _line(self, row: int, column: int, label: str, unit: str, meaning: str) -> None:
        self.text(row, column, label)
        self.text(row, column + 2, unit, "unit")
        self.text(row, column + 3, meaning, "meaning", self.meaning_columns)

    def _blank(self, row: int, column: int, look: str) -> None:
        self.sheet.write_blank(row - 1, column - 1, None, self.template.style(look))

    def _constant(self, row: int, column: int, value: Any, look: str) -> None:
        self.template.constants[self.cell(row, column)] = value
        write = self.sheet.write_string if isinstance(value, str) else self.sheet.write
        write(row - 1, column - 1, value, self.template.style(look))

    def _four_figures(self, area: Area) -> None:
        for test, number_format in style.NUMBER_RULES:
            look = self.template.book.add_format({"num_format": number_format})
            rule = {"type": "formula", "criteria": f"=ABS({area.cell().local()}){test}", "format": look}
            self.sheet.conditional_format(area.local(), rule | {"stop_if_true": True})

    def _validate(self, area: Area, field: Field) -> None:
        text, cell = help.shortened(help.describe(field)), area.cell().local()
        rule: dict[str, Any] = {"validate": "any", "input_title": field.name[:32], "input_message": text}
        if field.choices or field.kind is bool:
            rule |= {"validate": "list", "source": list(field.choices or ("TRUE", "FALSE"))}
        elif limits := field.quantity.limits:  # text may be a number with a unit, which the function checks
            within = ",".join(f"{cell}{operator}{limit:.15g}" for operator, limit in limits.items())
            rule |= {
                "validate": "custom",
                "value": f"=OR(ISTEXT({cell}),AND({within}))",
                "error_message": text,
            }
        self.sheet.data_validation(area.local(), rule)


def _look(field: Field) -> str:
    if field.quantity.unit == "date":
        return "date"
    if field.kind is bool:
        return "truth"
    if field.kind == tuple[str, ...] and field.name == "warnings":
        return "remark"
    return "number" if field.numeric and field.kind is not int else "word"


def _default(field: Field) -> Any:
    if field.default is REQUIRED or field.default is None:
        return None
    if field.numeric:
        return round(field.default / field.quantity.factor, 12)
    return int(field.default) if str(field.default).isdigit() else field.default
