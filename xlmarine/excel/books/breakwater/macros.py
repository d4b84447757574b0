"""The breakwater's slow work."""

from functools import partial

from xlmarine import breakwater
from xlmarine.breakwater.inputs import ExtraParts
from xlmarine.excel.macro_kit.hydrodynamics import solve_into
from xlmarine.excel.macro_kit.named import argument
from xlmarine.excel.macro_kit.session import Session


def solve(session: Session) -> str:
    read = partial(argument, session.book)
    session.book.calculate()
    hull = read("pontoon", breakwater.Pontoon), read("site", breakwater.Site), read("extra_parts", ExtraParts, None)
    return solve_into(session, partial(breakwater.solve_hydrodynamics, *hull))
