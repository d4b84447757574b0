"""What every template must satisfy."""

import io
import re
from pathlib import Path

import openpyxl
import pytest

from tests.support.books import comparable, parts, same, template, value
from xlmarine.excel import generate, resources
from xlmarine.excel.addresses import Area, reads_as_address
from xlmarine.excel.books import BOOKS, FUNCTIONS
from xlmarine.excel.headless.engine import is_built_in

each_template = pytest.mark.parametrize("name", BOOKS)
REGENERATE = "run: python -m xlmarine.excel.generate"


def contents(content):
    found = {}
    for data_only in (False, True):
        book = openpyxl.load_workbook(io.BytesIO(content), data_only=data_only)
        for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None):
            found[cell.parent.title, cell.coordinate, data_only] = getattr(cell.value, "text", cell.value)
    found |= {name: definition.attr_text for name, definition in book.defined_names.items()}
    found |= {
        (s.title, str(rule.sqref)): f"{rule.formula1} {rule.prompt}"
        for s in book
        for rule in s.data_validations.dataValidation
    }
    return found | {
        name: str(re.findall(rb"<(?:c:f|a:t)>(.*?)<", xml)) for name, xml in parts(content).items() if "charts/" in name
    }


@each_template
def test_the_committed_workbook_is_not_stale(name):
    committed = contents(resources.templates()[name].read_bytes())
    fresh = contents(generate.workbook(name))
    near = {key: pytest.approx(v, rel=1e-5, abs=1e-6) if isinstance(v, (int, float)) else v for key, v in fresh.items()}
    assert committed == near, REGENERATE


def test_the_other_generated_files_are_not_stale():
    assert set(resources.templates()) == set(BOOKS)
    for path, text in generate.text_files().items():
        found = Path("docs", path.name).resolve() if not path.parent.exists() else path  # a wheel has no docs
        assert found.read_text("utf-8") == text, REGENERATE


@each_template
def test_it_recalculates_without_error_in_at_most_250_calls(name):
    book = template(name)
    assert not list(book.errors())
    assert 0 < book.engine.calls <= 250


@each_template
def test_defined_names_hide_nothing(name):
    names = template(name).names()
    assert {"results", "verdict", "checks"} <= set(names)
    assert not [each for each in names if reads_as_address(each) or is_built_in(each) or each.upper() in FUNCTIONS]


@each_template
def test_the_working_agrees_with_the_results(name):
    book = template(name)
    steps = book.read(Area("Working", 4, 2, book.document.sheets["Working"].used().bottom, 4))
    for label, _, found in (step for step in steps if step[0]):
        assert comparable([[found]]) == same([[value(book, label)]]), label


@each_template
def test_sheets_print_on_a4(name):
    book = openpyxl.load_workbook(resources.templates()[name])
    assert all(sheet.page_setup.paperSize == 9 and sheet.sheet_properties.pageSetUpPr.fitToPage for sheet in book)
