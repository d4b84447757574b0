"""A real spreadsheet recalculates every template through the real shims."""

import pytest
from oletools.olevba import VBA_Parser

from tests.support import office
from tests.support.books import comparable, same
from xlmarine.excel import resources
from xlmarine.excel.addin.build import build
from xlmarine.excel.headless.book import HeadlessBook
from xlmarine.excel.xlsx.document import Document


@pytest.mark.slow
def test_libreoffice_agrees_with_the_headless_engine(tmp_path):
    office.program()
    sources = {name.partition(".")[0]: code for *_, name, code in VBA_Parser("a.xlam", build()).extract_macros()}
    expected = {}
    for path in resources.templates().values():
        book = HeadlessBook.open(path)
        bare = tmp_path / path.name
        bare.write_bytes(book.document.to_bytes())  # with no saved results that could pass for answers
        assert not next(iter(Document(bare.read_bytes(), "").sheets.values())).root.xpath(
            "//*[*[local-name()='f']]/*[2]"
        )
        book.calculate()
        expected[bare] = {formula.area: book.read(formula.area) for formula in book.formulas().values()}

    found = office.recalculate(sources, expected, tmp_path)

    for path, areas in expected.items():
        for (area, headless), values in zip(areas.items(), found[path], strict=True):
            numbers = [[float(cell) if isinstance(cell, bool) else cell for cell in row] for row in headless]
            truths = [
                [abs(v) if isinstance(h, bool) else v for v, h in zip(*rows, strict=True)]
                for rows in zip(values, headless, strict=True)
            ]
            assert comparable(truths) == same(numbers), f"{path.name}: {area}"
