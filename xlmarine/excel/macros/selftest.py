"""The self-test macro."""

from xlmarine.excel.cells.values import as_text
from xlmarine.excel.macros.general import mend
from xlmarine.excel.macros.session import Session


def self_test(session: Session) -> str:
    """Open a small workbook of known answers, to see that formulas, spills and errors work here."""
    from xlmarine.excel.templates import selftest

    session.start(selftest.build().to_bytes(), "self-test")  # it has no saved values that could pass for answers
    book = session.book
    mend(book)
    return as_text(book.read(book.names()["verdict"])[0][0])
