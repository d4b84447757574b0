"""One call of a worksheet function: read the arguments, solve each case once, and lay out the results."""

import dataclasses
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np

from xlmarine import limits
from xlmarine.errors import MarineError, OutOfRange, WrongKind
from xlmarine.excel.cells.reading import find_label, read_range, read_value
from xlmarine.excel.cells.registry import RESULT, Function, Parameter, Shape
from xlmarine.excel.cells.values import Argument, Cell, CellError, Grid, as_grid, as_text, is_blank
from xlmarine.excel.cells.writing import fit_for_array, heading, write_result, write_value, write_values
from xlmarine.quantities import Floats

Rows = list[list[Cell]]


def call(function: Function, arguments: Sequence[Argument]) -> Rows:
    """What the formula shows. Nothing is raised: a refusal is an error value that carries its reason."""
    try:
        values, ranges, labels = _bind(function, arguments)
        if ranges or len(labels) > 1 or len(labels[0]) > 1:
            return fit_for_array(_broadcast(function, values, ranges, labels))
        label = _label(function, labels[0][0])
        solution = _solve(function, tuple(values.values()))
        if isinstance(solution, CellError):
            return [[solution]]
        return fit_for_array(write_result(function, solution, label))
    except MarineError as error:
        return [[CellError.of(error)]]


def solutions(function: Function, arguments: Sequence[Argument]) -> list[Any]:
    """The library's own result, or the error, for each case in a call."""
    try:
        values, ranges, _ = _bind(function, arguments)
        return list(_solve_each(function, values, ranges, _shape(ranges.values())))
    except MarineError as error:
        return [CellError.of(error)]


def _bind(
    function: Function, arguments: Sequence[Argument]
) -> tuple[dict[Parameter, Any], dict[Parameter, Grid], Grid]:
    """The value of each argument; the ranges that are still to be read a cell at a time; and ``result``."""
    parameters = function.parameters
    if len(arguments) > len(parameters):
        raise WrongKind(f"{function.name} takes at most {len(parameters)} arguments, not {len(arguments)}")
    values: dict[Parameter, Any] = {}
    ranges: dict[Parameter, Grid] = {}
    labels: Grid = [[None]]
    for index, parameter in enumerate(parameters):
        grid = as_grid(arguments[index] if index < len(arguments) else None)
        if parameter.field is RESULT:
            labels = grid
        elif parameter.shape is Shape.EACH:
            values[parameter], ranges[parameter] = (
                None,
                [[row] for row in read_range(parameter, grid) or [None]],
            )
        elif parameter.shape is not Shape.VALUE:
            values[parameter] = read_range(parameter, grid)
        elif len(grid) == len(grid[0]) == 1:
            values[parameter] = read_value(parameter.field, grid[0][0])
        else:
            values[parameter], ranges[parameter] = None, grid
    return values, ranges, labels


def _label(function: Function, cell: Cell) -> str | None:
    if is_blank(cell):
        return None
    return find_label(as_text(read_value(RESULT, cell)), function.results, "result")


@lru_cache(maxsize=1024)
def _solve(function: Function, values: tuple[Any, ...]) -> Any:
    return _compute(function, values)


def _compute(function: Function, values: Sequence[Any]) -> Any:
    try:
        with np.errstate(all="ignore"):  # what is not finite is refused when it is written
            return function.compute(**dict(zip(function.keywords, values, strict=True)))
    except MarineError as error:
        return CellError.of(error)
    except (ArithmeticError, np.linalg.LinAlgError) as error:
        return CellError("#NUM!", f"{function.name} has no finite answer for these inputs ({error})")
    except Exception as error:  # a fault of ours must not become a traceback in a cell
        return CellError("#VALUE!", f"{function.name} failed unexpectedly ({type(error).__name__}: {error})")


def _shape(grids: Any) -> tuple[int, int]:
    shapes = [(len(grid), len(grid[0])) for grid in grids]
    try:
        rows, columns = np.broadcast_shapes((1, 1), *shapes)
    except ValueError:
        sizes = " and ".join(f"{rows}×{columns}" for rows, columns in dict.fromkeys(shapes))
        raise WrongKind(f"the ranges are {sizes}; they must be of one size, or a row against a column") from None
    if rows * columns > limits.CELLS:
        raise OutOfRange(f"the ranges give {rows * columns:,} results; the limit is {limits.CELLS:,}")
    return rows, columns


def _spread(grid: Grid, shape: tuple[int, int]) -> list[Any]:
    """The cells of ``grid``, repeated to fill ``shape``, row by row."""
    rows, columns = shape
    if len(grid[0]) < columns:
        grid = [list(row) * columns for row in grid]
    return list(chain.from_iterable(grid)) * (rows // len(grid))


def _solve_each(
    function: Function, values: dict[Parameter, Any], ranges: dict[Parameter, Grid], shape: tuple[int, int]
) -> Iterator[Any]:
    """A solution or an error for each cell of ``shape``; ``None`` for an empty row of a table."""
    spread = {parameter: _spread(grid, shape) for parameter, grid in ranges.items()}
    for index in range(shape[0] * shape[1]):
        try:
            case = {parameter: _read_cell(parameter, cells[index]) for parameter, cells in spread.items()}
        except MarineError as error:
            yield CellError.of(error)
            continue
        empty = function.each and any(p.shape is Shape.EACH and value is None for p, value in case.items())
        yield None if empty else _solve(function, tuple((values | case).values()))


def _read_cell(parameter: Parameter, cell: Any) -> Any:
    if isinstance(cell, MarineError):
        raise cell.with_traceback(None)
    return cell if parameter.shape is Shape.EACH else read_value(parameter.field, cell)


def _broadcast(function: Function, values: dict[Parameter, Any], ranges: dict[Parameter, Grid], labels: Grid) -> Rows:
    if function.gives_table or not function.broadcasts:
        name = next(iter(ranges)).field.name if ranges else "result"
        raise WrongKind(f"{name} is a range; {function.name} gives a table, so it needs one value", name)
    if function.results and len(labels) == len(labels[0]) == 1 and is_blank(labels[0][0]):
        shape = _shape(ranges.values())
        if min(shape) > 1:
            raise WrongKind("result is blank; it is required when the inputs vary down and across", "result")
        names = list(function.results)
        columns = _results(function, values, ranges, shape, [[name] * max(shape) for name in names])
        return [
            [heading(field) for field in function.results.values()],
            *map(list, zip(*columns, strict=True)),
        ]
    shape = _shape([*ranges.values(), labels])
    picks = _spread([[_pick(function, cell) for cell in row] for row in labels], shape)
    (cells,) = _results(function, values, ranges, shape, [picks])
    return [cells[start : start + shape[1]] for start in range(0, len(cells), shape[1])]


def _pick(function: Function, cell: Cell) -> str | CellError:
    try:
        return _label(function, cell) or (CellError("#VALUE!", "result is blank") if function.results else "")
    except MarineError as error:
        return CellError.of(error)


def _results(
    function: Function,
    values: dict[Parameter, Any],
    ranges: dict[Parameter, Grid],
    shape: tuple[int, int],
    picks: Sequence[Sequence[Any]],
) -> Rows:
    """For each list of labels in ``picks``, the result that they pick in each cell of ``shape``."""
    whole = _solve_together(function, values, ranges, shape)
    if whole is not None and all(isinstance(labels[0], str) and len(set(labels)) == 1 for labels in picks):
        with suppress(ValueError):
            size = shape[0] * shape[1]
            parts = (_part(function, whole, labels[0]) for labels in picks)
            return [write_values(field, np.broadcast_to(value, size)) for field, value in parts]
    solved = list(_solve_each(function, values, ranges, shape))
    return [[_cell(function, *pair) for pair in zip(solved, labels, strict=True)] for labels in picks]


def _part(function: Function, solution: Any, label: str) -> tuple[Any, Any]:
    return (function.results[label], getattr(solution, label)) if label else (function.returns, solution)


def _cell(function: Function, solution: Any, label: str | CellError) -> Cell:
    if isinstance(label, CellError):
        return label
    if solution is None or isinstance(solution, CellError):
        return solution or ""
    field, value = _part(function, solution, label)
    return write_value(field, value[()] if isinstance(value, np.ndarray) else value)


def _solve_together(
    function: Function, values: dict[Parameter, Any], ranges: dict[Parameter, Grid], shape: tuple[int, int]
) -> Any:
    """One call on arrays. ``None`` if the function does not take them, or if any cell needs a word of its own."""
    if not ranges or any(parameter.field.kind is not Floats for parameter in ranges):
        return None
    arrays = {}
    for parameter, grid in ranges.items():
        cells = _spread(grid, shape)
        if set(map(type, cells)) != {float}:
            return None
        arrays[parameter] = np.array(cells) * parameter.field.quantity.factor
    solution = _compute(function, tuple((values | arrays).values()))
    return None if isinstance(solution, CellError) else solution


def warnings_of(solution: Any) -> tuple[str, ...]:
    """What a user should know about a solution: why there is none, or where it is outside the method."""
    if isinstance(solution, CellError):
        return (f"Error: {solution.reason}{'' if solution.reason.endswith('?') else '.'}",)
    if isinstance(solution, tuple):
        return tuple(warning for row in solution for warning in warnings_of(row))
    warnings: tuple[str, ...] = getattr(solution, "warnings", ()) if dataclasses.is_dataclass(solution) else ()
    name = getattr(solution, "name", "")
    return tuple(f"{name}: {warning}" for warning in warnings) if name else warnings
