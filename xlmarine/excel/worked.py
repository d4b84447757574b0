"""A method's steps, worked through for the inputs of one workbook, whichever release made it."""

import ast
from collections.abc import Callable, Collection, Mapping
from functools import cached_property
from typing import Any

from xlmarine import equations
from xlmarine.errors import Unusable
from xlmarine.excel.cells.calls import call, solutions
from xlmarine.excel.cells.reading import block_input, read_range
from xlmarine.excel.cells.registry import RESULT, Parameter, Shape, function_of
from xlmarine.excel.cells.values import Argument, Cell, CellError, Grid, as_grid
from xlmarine.excel.workbook import Workbook
from xlmarine.steps import Call, Method, Result, Step

Ranges = Callable[[str], Grid | None]
"""The cells of a defined name, if there is one."""


def ranges_of(book: Workbook) -> Ranges:
    areas = {name.casefold(): area for name, area in book.names().items()}
    return lambda name: book.read(area) if (area := areas.get(name.casefold())) else None


class Worked:
    """Where the library has a step's result, that is its value; the equation is there to be checked against it."""

    def __init__(self, method: Method, ranges: Ranges) -> None:
        self.method, self.ranges = method, ranges
        self._steps = {step.symbol: step for step in method}
        self._values: dict[str, Cell] = {}

    def __getitem__(self, name: str) -> Any:
        """A symbol's value, or else an input's, or else a defined name's."""
        if step := self._steps.get(name):
            if name not in self._values:
                self._values[name] = self._work(step)
            return self._values[name]
        for parameter, grid in self.given.items():
            if parameter.shape is Shape.BLOCK and name in parameter.members:
                return block_input(parameter, grid, name)
        cells = self.ranges(name)
        return cells[0][0] if cells and len(cells) == len(cells[0]) == 1 else cells

    def holds(self, condition: str) -> bool:
        return not condition or equations.holds(equations.parse(condition), self.__getitem__)

    def closed_form(self, step: Step) -> ast.expr | None:
        """The one of a step's equations that applies to this case."""
        if step.equation and self.holds(step.when) and self.holds(step.where):
            return equations.branch(equations.parse(step.equation), self.__getitem__)
        return None

    @cached_property
    def given(self) -> Mapping[Parameter, Grid]:
        """The main case's blocks and tables."""
        case = self.method.case
        parameters = (each for each in function_of(case.function).parameters if each.field.name in case.arguments)
        return {each: as_grid(self.ranges(case.arguments[each.field.name])) for each in parameters}

    @cached_property
    def inputs(self) -> Mapping[str, Any]:
        """The same as the library's records, by argument."""
        return {parameter.field.name: read_range(parameter, grid) for parameter, grid in self.given.items()}

    @cached_property
    def case(self) -> Any:
        return self.solution(self.method.case)

    def solution(self, use: Call) -> Any:
        """The library's own result, in SI."""
        found = solutions(function_of(use.function), self._arguments(use))[0]
        if isinstance(found, CellError):
            raise Unusable(found.reason)
        return found

    def unused(self, among: Collection[str] | None = None) -> set[str]:
        """The labels of the inputs that play no part in this case. ``among`` spares the work for any others."""
        groups = {condition: set(labels.split()) for condition, labels in self.method.unused.items()}
        asked = (each for each in groups.items() if among is None or each[1].intersection(among))
        return {label for condition, labels in asked if self.holds(condition) for label in labels}

    def _work(self, step: Step) -> Cell:
        if not self.holds(step.when):
            return step.otherwise
        if step.block:
            use, argument = step.block
            grid = as_grid(self.ranges(use.arguments[argument]))
            return block_input(function_of(use.function).parameter(argument), grid, step.field.name)
        if step.result:
            return self._result(step.result)
        return equations.evaluate(equations.parse(step.equation), self.__getitem__)

    def _result(self, result: Result) -> Cell:
        row, column = result.element or (1, 1)
        return call(function_of(result.call.function), self._arguments(result.call, result.label))[row - 1][column - 1]

    def _arguments(self, use: Call, label: str = "") -> list[Argument]:
        def argument(parameter: Parameter) -> Argument:
            if parameter.field is RESULT:
                return label
            text = use.arguments.get(parameter.field.name)
            if text and parameter.shape is not Shape.VALUE:
                return self.ranges(text)
            return equations.evaluate(equations.parse(text), self.__getitem__) if text else None

        return [argument(each) for each in function_of(use.function).parameters]
