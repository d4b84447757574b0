"""One layout of the table of lines, as a spread on the pontoon."""

from dataclasses import dataclass, replace

import numpy as np

from xlmarine.breakwater.inputs import Line, Pontoon
from xlmarine.errors import NoSolution, OutOfRange, WrongKind, suggestion
from xlmarine.mooring.catalogue import Catalogue, LineType, line_type
from xlmarine.mooring.compound import Segment
from xlmarine.mooring.spread import Spread
from xlmarine.quantities import show

Types = tuple[tuple[LineType, ...], ...]
"""For each line and segment."""
_ENDS = ("fairlead_x", "fairlead_y", "anchor_x", "anchor_y")
_BRACKET = 1.0
"""How far, in m, a fairlead may stand out from the hull."""


@dataclass(frozen=True)
class Run:
    """A whole line."""

    layout: str
    fairlead_x: float
    fairlead_y: float
    anchor_x: float
    anchor_y: float
    fairlead_height: float | None
    rows: tuple[Line, ...]
    """Its segments, from the anchor up."""

    @property
    def length(self) -> float:
        return sum(each.length for each in self.rows)


def runs_of(lines: tuple[Line, ...]) -> list[Run]:
    runs: list[Run] = []
    for number, row in enumerate(lines, 1):
        ends = {name: getattr(row, name) for name in _ENDS}
        if None not in ends.values():
            runs.append(Run(row.layout, **ends, fairlead_height=row.fairlead_height, rows=(row,)))
        elif (
            runs
            and {*ends.values(), row.fairlead_height} == {None}
            and row.layout.casefold() in ("layout", runs[-1].layout.casefold())
        ):
            runs[-1] = replace(runs[-1], rows=(*runs[-1].rows, row))
        else:
            raise WrongKind(
                f"lines, row {number}: {next(name for name in _ENDS if ends[name] is None)} is blank. Give a line's"
                " layout and coordinates in its first row, and none for its further segments",
                "lines",
            )
    return runs


def layout_of(lines: tuple[Line, ...], name: str) -> tuple[Run, ...]:
    runs = runs_of(lines)
    if chosen := tuple(run for run in runs if run.layout.casefold() == (name or runs[0].layout).casefold()):
        return chosen
    raise WrongKind(
        f"layout is '{name}', which has no lines; {suggestion(name, [run.layout for run in runs])}", "layout"
    )


def line_types(runs: tuple[Run, ...], catalogue: Catalogue) -> Types:
    return tuple(tuple(line_type(row.line_type, catalogue) for row in run.rows) for run in runs)


def segments_of(runs: tuple[Run, ...], types: Types, friction: float) -> tuple[tuple[Segment, ...], ...]:
    return tuple(
        tuple(kind.segment(row.length, row.joint_load, friction) for row, kind in zip(run.rows, kinds, strict=True))
        for run, kinds in zip(runs, types, strict=True)
    )


def spread_of(
    pontoon: Pontoon, draught: float, depth: float, runs: tuple[Run, ...], lines: tuple[tuple[Segment, ...], ...]
) -> Spread:
    """A plain line of one segment has its submerged weight all along, so that it is one elastic catenary."""
    if len(runs) < 2:
        raise NoSolution("the layout has one line, so no equilibrium resists the load when it breaks", "lines")
    for number, run in enumerate(runs, 1):
        _check_on_hull(pontoon, number, run)
    heights = (pontoon.height if run.fairlead_height is None else run.fairlead_height for run in runs)
    fairleads = np.array(
        [(run.fairlead_x, run.fairlead_y, height - draught) for run, height in zip(runs, heights, strict=True)],
        dtype=float,
    )
    wet = (replace(line[0], air_weight=None) for line in lines)
    simplified = tuple(
        (one,) if len(line) == 1 and one.is_plain else line for line, one in zip(lines, wet, strict=True)
    )
    return Spread(
        fairleads,
        np.array([(run.anchor_x, run.anchor_y) for run in runs], dtype=float),
        simplified,
        depth,
        tabulated=True,
    )


def _check_on_hull(pontoon: Pontoon, number: int, line: Run) -> None:
    for name, size, limit, words in (
        ("fairlead_x", pontoon.length, pontoon.length / 2, "module_count × module_length"),
        ("fairlead_y", pontoon.beam, pontoon.beam / 2, "beam"),
        ("fairlead_height", pontoon.height, pontoon.height, "height"),
    ):
        if abs(place := getattr(line, name) or 0) > limit + _BRACKET:
            raise OutOfRange(
                f"{name} of line {number} is {show(place, 'm')} and {words} is {show(size, 'm')}, which puts the"
                " fairlead off the pontoon",
                "lines",
            )


def is_mirrored(lines: tuple[Run, ...], x: int, y: int) -> bool:
    """Whether the layout is the same with its coordinates multiplied by these signs."""

    def places(i: int, j: int) -> list[tuple[object, ...]]:
        return sorted(
            (
                [(row.line_type.casefold(), row.length, row.joint_load) for row in n.rows],
                i * n.fairlead_x,
                j * n.fairlead_y,
                i * n.anchor_x,
                j * n.anchor_y,
                -1 if n.fairlead_height is None else n.fairlead_height,
            )
            for n in lines
        )

    return places(1, 1) == places(x, y)
