"""One formula, in a workbook of its own."""

import io

import xlsxwriter

from xlmarine.errors import Unusable
from xlmarine.excel import formulas
from xlmarine.excel.addresses import Area
from xlmarine.excel.headless.book import HeadlessBook
from xlmarine.excel.headless.engine import UNREADABLE


def calculate_alone(formula: str) -> tuple[HeadlessBook, Area]:
    """The calculated workbook, and the cells that the formula fills."""
    if not formulas.parse(formula):
        raise Unusable("the formula is empty")
    if not formula.replace("\n", " ").replace("\t", " ").replace("\xa0", " ").isprintable():
        raise Unusable("the formula holds a control character")
    file, cell = io.BytesIO(), Area.at("Formula", 1, 1)
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        workbook.add_worksheet(cell.sheet).write_dynamic_array_formula("A1", "=0")
    book = HeadlessBook(file.getvalue(), "the formula")
    for word in formulas.words(formula):
        if book.area(word, cell.sheet):
            raise Unusable(f"{word} refers to a cell, but there is no workbook; write an array such as {{1;2;3}}")
    book.set_formulas({cell: formula})
    book.calculate()
    calculated = book.formulas()[cell]
    if calculated.fault.startswith(UNREADABLE):
        raise Unusable(calculated.fault)
    return book, calculated.area
