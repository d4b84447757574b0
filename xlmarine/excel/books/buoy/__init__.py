"""A weather buoy."""

from xlmarine.excel.books.book import Book
from xlmarine.excel.books.buoy import functions, macros

__all__ = ["BOOK", "functions"]

BOOK = Book(
    "buoy",
    "Weather buoy",
    marks=("buoy", "search_settings"),
    macros={"solve": macros.solve, "optimise": macros.optimise},
)
