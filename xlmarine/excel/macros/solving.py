"""The panel method, as a macro."""

from xlmarine import breakwater
from xlmarine.excel.macros.named import argument, put_table
from xlmarine.excel.macros.session import Session
from xlmarine.floating.panels import Fineness


def solve(session: Session) -> str:
    """Solve the hull's hydrodynamics by the panel method, and write them to their sheet. It takes about a minute."""
    book = session.book
    book.calculate()

    def progress(fraction: float) -> None:
        session.progress("Solving hydrodynamics", fraction)

    hull = (argument(book, "pontoon", breakwater.Pontoon), argument(book, "site", breakwater.Site))
    extra = argument(book, "extra_parts", breakwater.inputs.ExtraParts, None)
    table = breakwater.solve_hydrodynamics(*hull, extra, argument(book, "mesh_fineness", Fineness, 1.0), progress)
    put_table(book, "hydrodynamics", table)
    book.calculate()
    return f"Solved {table.solved_for[0]}, at {len(table.frequencies)} frequencies."
