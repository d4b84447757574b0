"""Carrying a saved workbook into today's template."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from xlmarine.checks import listed
from xlmarine.errors import Unusable
from xlmarine.excel import resources
from xlmarine.excel.books import BOOKS, kind_of
from xlmarine.excel.cells.values import Cell, as_text
from xlmarine.excel.diagnosis import causes, said_once
from xlmarine.excel.macro_kit.session import Session
from xlmarine.quantities import figures

if TYPE_CHECKING:
    from xlmarine.excel.headless.book import HeadlessBook

_SAME = 1e-4
"""Results that are within this share of each other have not changed."""
_MOST_CHANGES = 40
_OWN = "Whatever you added outside the named inputs, such as notes, formats and charts, stays in the old workbook."


def upgrade(session: Session) -> str:
    """Save a copy in today's template, with this one's inputs, tables and title block, and say what changes."""
    from xlmarine.excel.headless import summary
    from xlmarine.excel.headless.book import HeadlessBook, headless
    from xlmarine.excel.macros.carrying import Carrier

    old = headless(session.book)
    if (kind := kind_of(old)) is None:
        raise Unusable(f"only a workbook that was made from a template can be upgraded: {', '.join(BOOKS)}")
    path = session.destination("Save the upgraded workbook", " upgraded.xlsx")
    new = HeadlessBook.open(resources.templates()[kind.name])
    new.document.check_destination(path)
    old.calculate()
    carrier = Carrier(old, new, kind)
    carrier.carry()
    new.save(path)

    typed_over = [] if summary.is_values_only(old) else summary.typed_over(old)
    said = [f"Saved {path}.", *said_once(causes(new)), "", *_changes(old, new), ""]
    said += [f"Not carried: {each}." for each in [*carrier.lost, *_own_parts(old, new)]]
    said += [f"Not carried: {each}" for each in typed_over]
    said += [f"New inputs, which are blank or at their defaults: {', '.join(carrier.added)}."] * bool(carrier.added)
    return "\n".join([*said, _OWN, "", f"Verdict: {as_text(new.read(new.names()['verdict'])[0][0])}"])


def _own_parts(old: "HeadlessBook", new: "HeadlessBook") -> Iterator[str]:
    if sheets := listed(name for name in old.document.sheets if name not in new.document.sheets):
        yield f"the sheet(s) {sheets}"
    known = {name.casefold() for name in new.document.names()}
    if names := listed(name for name in old.document.names() if name.casefold() not in known):
        yield f"the defined name(s) {names}"
    if old.document.suffix == ".xlsm":
        yield "its VBA"


def _changes(old: "HeadlessBook", new: "HeadlessBook") -> list[str]:
    """Against the results that the old workbook had saved. The outcome and the main results come first."""
    from xlmarine.excel.headless import summary

    saved, before, after = old.as_saved(), old.names(), new.names()
    first = ["outcome", "passes", "governing_check", "utilisation", *summary.main_results(new)]
    results = [
        name
        for name in dict.fromkeys([*first, *after])
        if name in before and name in after and name not in summary.conclusions(new)
        if before[name].is_cell and after[name].is_cell and new.calculates(after[name])
    ]
    pairs = {name: (saved.values(before[name])[0][0], new.read(after[name])[0][0]) for name in results}
    changed = [
        f"  {name}: {_shown(was)}, and now {_shown(now)}" for name, (was, now) in pairs.items() if not _agree(was, now)
    ]
    if not changed:
        return ["No result has changed."]
    more = [f"  and {len(changed) - _MOST_CHANGES} more"] * (len(changed) > _MOST_CHANGES)
    return [f"{len(changed)} result(s) changed:", *changed[:_MOST_CHANGES], *more]


def _agree(was: Cell, now: Cell) -> bool:
    if isinstance(was, (float, bool)) and isinstance(now, (float, bool)):  # LibreOffice saves TRUE as 1
        return math.isclose(was, now, rel_tol=_SAME, abs_tol=1e-30)
    return as_text(was) == as_text(now)


def _shown(cell: Cell) -> str:
    return figures(cell, 4) if type(cell) is float else as_text(cell) or "blank"
