"""The sheet that shows a calculation step by step."""

from xlmarine.excel.layout.kit import Template, Use, Value
from xlmarine.excel.layout.page import Page
from xlmarine.quantities import Field, Quantity

_NOTE = "Each value is one formula on named cells. A step that is also a main result is worked out again here."


class Working:
    def __init__(self, template: Template) -> None:
        self.page = Page(template, "Working", "The working", _NOTE, (46, 23, 8, 22, 9, 56, 66))
        self.row = self.page.headers(3, 1, ["Step", "Name", "Symbol", "Value", "Unit", "Method", "Formula"], "center")
        self.page.sheet.repeat_rows(2)
        self.page.sheet.freeze_panes(3, 0)

    def section(self, title: str) -> None:
        self.row = self.page.heading(self.row, 1, title, 7)

    def step(self, symbol: str, value: Value, method: str, name: str = "") -> None:
        """``name`` is needed where the result's own label would be unclear, or is an input's."""
        page, row, field = self.page, self.row, value.field
        name = name or field.name
        page.text(row, 1, field.quantity.description, "text")
        page.text(row, 2, name)
        page.text(row, 3, symbol)
        cell = page.value(row, 4, value)
        page.text(row, 5, field.quantity.unit, "unit")
        page.text(row, 6, method, "method")
        page.text(row, 7, f"={value.formula}", "method")
        if name not in page.template.names:
            page.template.define(name, cell)
        self.row += 1

    def outcome(self, case: Use) -> None:
        """The steps with which every study ends."""
        self.section("The outcome")
        self.step("", case["governing_check"], "From the table of checks on the Case sheet")
        self.step("", case["utilisation"], "Its demand over its capacity")
        passes = own("passes", 'outcome="passes"', "Whether the outcome is passes", kind=bool)
        self.step("", passes, "No check is over 1, and the case is within the method")


def own(name: str, formula: str, description: str, unit: str = "", kind: type = float) -> Value:
    """A step in the sheet's own arithmetic. It must use results alone, since an input may be text with a unit."""
    return Value(formula, Field(name, kind, Quantity(description, unit)))
