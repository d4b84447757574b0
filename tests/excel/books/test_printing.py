"""Every sheet as LibreOffice prints it, measured from the PDF."""

import pytest

from tests.support import office, pages
from tests.support.books import make, template
from xlmarine.excel.books import BOOKS

HARD = {"anchor": {"soil_type": "clay", "wind": 30}, "tlp": {"hs": 14, "tp": 15, "wind": 30}, "buoy": {"density": 1200}}


def test_no_page_has_small_type_a_clipped_label_or_an_empty_table(tmp_path):
    office.program()
    books = {name: template(name) for name in BOOKS} | {
        f"{name} 2": template(name, **each) for name, each in HARD.items()
    }
    for name, book in books.items():
        (tmp_path / f"{name}.xlsx").write_bytes(pages.values_copy(book))
    for (name, book), pdf in zip(
        books.items(), office.printed([tmp_path / f"{name}.xlsx" for name in books], tmp_path), strict=True
    ):
        texts = pages.texts(pdf)
        assert not [*pages.faults(pdf), *pages.broken_words(book, pdf)], name
        assert name not in BOOKS or not list(pages.empty_tables(book))
        assert not [text for text in texts if "Chart data Page" in text or len(text) < 100], name


@pytest.mark.parametrize("fault", ["points", "clipped", "too narrow"])
def test_the_measurements_find_each_fault(tmp_path, fault):
    def fill(book, sheet):
        small = book.add_format({"font_size": 7 if fault == "points" else 10, "num_format": "0.00"})
        sheet.write_row(0, 0, [{"clipped": "A label that is far too long", "too narrow": 1e15}.get(fault, 1), 2], small)

    (tmp_path / "a.xlsx").write_bytes(make(fill))
    (found,) = pages.faults(*office.printed([tmp_path / "a.xlsx"], tmp_path))
    assert fault in found
