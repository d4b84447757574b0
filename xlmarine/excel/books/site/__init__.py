"""A site's design waves and water levels."""

from xlmarine.excel.books.book import Book
from xlmarine.excel.books.site import functions, macros

__all__ = ["BOOK", "functions"]

BOOK = Book(
    "site",
    "Site waves and tides",
    marks=("wind_record", "radials"),
    macros={"import": macros.import_record, "tides": macros.tides},
    imports=("", *macros.KINDS),
)
