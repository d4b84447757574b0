"""``python -m xlmarine.excel.generate [TEMPLATE]...``: write the files in a checkout that derive from the code."""

import re
import sys
import textwrap
from pathlib import Path

from xlmarine.excel import reference, resources
from xlmarine.excel.addin import shims
from xlmarine.excel.books import BOOKS
from xlmarine.excel.books.book import Book
from xlmarine.excel.diagnosis import causes, said_once
from xlmarine.excel.headless.book import HeadlessBook
from xlmarine.files import write_file


def workbook(name: str) -> bytes:
    """A template, with its values."""
    template = BOOKS[name].build()
    book = HeadlessBook(template.to_bytes(), name)
    book.calculate()
    faults = said_once(causes(book))
    filled = {formula.area for formula in book.formulas().values()}
    faults += [f"{area} is not what its formula fills" for area in template.spills if area not in filled]
    if faults:
        raise SystemExit("\n".join(faults))
    return book.snapshot()


def study_page(page: str, book: Book) -> str:
    """A study's page of the manual, with what it does not check and its limits as the report has them."""
    rows = (f"| {each.name} | {each.meaning} | {each.what_to_do} |\n" for each in book.scope.not_checked(()))
    table = "".join(["| Limit state | Is | To cover it |\n|---|---|---|\n", *rows])
    items = (textwrap.fill(each, 120, initial_indent="- ", subsequent_indent="  ") for each in book.method.limits)
    page = re.sub(r"(?<=## Not checked\n\n)(?:\|.*\n)+", lambda _: table, page)
    return re.sub(r"(?<=## Limits\n\n)(?:[- ] .*\n)+", lambda _: "\n".join(items) + "\n", page)


def text_files(docs: Path) -> dict[Path, str]:
    vba = resources.folder("vba_shims")
    files = {vba / "Functions.bas": shims.functions_module(), vba / "customUI14.xml": shims.ribbon()}
    files |= {docs / path: text for path, text in reference.pages().items()}
    studies = {docs / f"{name}.md": book for name, book in BOOKS.items()}
    return files | {path: study_page(path.read_text("utf-8"), book) for path, book in studies.items()}


def main(names: list[str]) -> None:
    for name in names or BOOKS:
        write_file(resources.folder("workbooks") / f"{name}.xlsx", workbook(name))
    for path, text in text_files(resources.folder("docs")).items():
        path.parent.mkdir(exist_ok=True)
        write_file(path, text.encode())


if __name__ == "__main__":
    main(sys.argv[1:])
