"""A tension leg platform for a floating wind turbine."""

from xlmarine.excel.books.book import Book
from xlmarine.excel.books.tlp import functions, macros

__all__ = ["BOOK", "functions"]

BOOK = Book(
    "tlp", "Tension leg platform", marks=("tendons", "thrust_table"), macros={"export": macros.export}, take=macros.take
)
