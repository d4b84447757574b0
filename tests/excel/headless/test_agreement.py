"""Where the engine alone would differ from Excel, and the command that finds such places."""

import openpyxl
import pytest

from tests.support.books import calculated, edited, make, value, with_cells
from xlmarine.excel import resources
from xlmarine.excel.cells.values import CellError

TABLE = {f"A{row}": key for row, key in enumerate([1, 2, 3, 4, 3.5], 1)} | {f"B{row}": 10 * row for row in range(1, 6)}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ('="x"&(A1/10+A2/10)', "x0.3"),
        ('=A1/10+A2/10&C1&TRUE="0.3TRUE"', True),
        ('=CONCATENATE(1E-7,"|",1E+21)&LEN(0.1+0.2)', "0.0000001|1E+213"),
        ('=IFERROR("x"&1/0,"error")', "error"),
        (f"=LEN({'&'.join(['A1'] * 300)})", 300),
        ("=INDEX(LINEST({3;5;7},{1;2;3},,TRUE),1,1)", 2),
        ("=VLOOKUP(2.5,A1:B5,2)", 20),
        ("=HLOOKUP(2.5,{1,2,3,4,3.5;1,2,3,4,5},2,TRUE)", 2),
        ("=MATCH(2.5,A1:A5)", 2),
        ("=ISNA(VLOOKUP(0.5,A1:B5,2))", True),
        ("=ISNA(VLOOKUP(2.5,A1:B5,2,A1=0))", True),
        ("=NORM.DIST(A:A,2,1,TRUE)", 0.5),
        ("=A1/10+A2/10=0.3", True),
        ('=AND(C1=0,C1="",C1=C2,C1=FALSE,A1<>C1)', True),
        ("=SUMPRODUCT(--ISNUMBER(A1:A9))", 5),
        ("=SUMPRODUCT(SQRT(A1:A4*A1:A4),LEN(B1:B4))", 20),
        ("=SUMPRODUCT(NORM.DIST({1;3},2,1,TRUE))", 1),
        ("=SUMPRODUCT(VLOOKUP({1;3},A1:B4,2,FALSE))", 40),
        ("=SUM(A1:A4*10)", 20),
        ("=MAX(ABS(A1:A4))", 2),
        ("=SUM(IF(A1=1,B1:B2,A1:A2))", 30),
        ('=COUNTIF(A1:A9,"<>2")', 8),
        ('=COUNTIF(A:A,"<>2")', 1_048_575),
        ('=COUNTIFS(A1:A5,">=3",B1:B5,"<50")', 2),
        ('=SUMIF(A1:A5,">3",B1)', 90),
        ('=SUMIFS(E:E,A:A,">2")+SUMIFS(A:A,E:E,7)', 10),
        ('=SUMIFS(B1:B4,A1:A5,">2")', "#VALUE!"),
        ('=COUNTIF(G:G,">2")+SUMIF(G:G,">2")', 0),
        ("=SUMPRODUCT(SUMIF(A1:A5,{1,4},B1:B5))", 50),
        ('=ISERROR(AVERAGEIF(A1:A5,">9"))', True),
        ("=FLOOR(7.1,0.1)+CEILING(-7.9,-7)+FLOOR.MATH(-2.5,,1)", 7.1 - 14 - 2),
        ("=SUM(MMULT(MINVERSE({1,2;3,4}),{5;11}))", 3),
        ("=MODE({2,2,1,1})", 2),
        ("=INDEX(FREQUENCY(A1:A5,{3,1}),1)", 2),
        ("=T.DIST(1,1.9,TRUE)", 0.75),
        ('=TEXT(1234.5,"0.00E+00")&TEXT(45000," ")', "#NAME?"),
        ('=TEXT(1234.5,"0.00E+00")&TEXT(45000,"yyyy-mm-dd")', "1.23E+032023-03-15"),
        ("=LOOKUP(9,A1:A9,B1:B9)+LOOKUP(2,1/(E1:E8<>0),B1:B8)", 80),
        ('=SUMPRODUCT(LARGE(B1:B5,ROW(INDIRECT("1:3"))))', 120),
        ('=SUMPRODUCT(ROW(OFFSET(A1,0,0,5)))+SUMPRODUCT(ROW(INDIRECT("A3:A"&A4)))', 22),
        ("=XLOOKUP(3.2,A1:A9,B1:B9,,1)+XMATCH(3.7,A1:A9,-1)", 55),
        ('=SUMPRODUCT({1;"5";TRUE},A1:A3)', 1),
        ("=SUMPRODUCT(A1:A2,A1:B1)", "#VALUE!"),
        ("=VLOOKUP(26,CHOOSE({1,2},B1:B5,A1:A5),2,TRUE)", 2),
        ('=ROWS(UNIQUE({"sand";"Sand";"clay"}))', 2),
        ("=SUMX2PY2(A1:A9,E1:E9)", 58),
        ("=SUM(S:S!A1:A2)", 3),
        ('=IFERROR(CONVERT(20,"kn","m/s"),0)', "#NAME?"),
        ('=IFERROR(TEXT(12345,"##0.0E+0"),0)', "#NAME?"),
        ("=IFERROR(AGGREGATE(15,6,B1:B5/(B1:B5>20),1),0)", "#NAME?"),
        ("=FORMULATEXT(A1)", "#NAME?"),
    ],
    ids=lambda each: str(each)[:40],
)
def test_a_formula_gives_what_excel_gives(formula, expected):
    """Or #NAME?, which says that it needs Excel."""
    found = value(calculated(with_cells(TABLE | {"D2": formula, "E3": 7, "E9": 1})), "S!D2")
    assert getattr(found, "code", found) == pytest.approx(expected)


def test_a_range_joined_to_text_spills():
    assert value(calculated(with_cells(TABLE | {"D1:D2": '=A1:A2&"m"'})), "S!D1:D2") == [["1m"], ["2m"]]


def test_a_plain_formula_gives_one_value():
    book = calculated(with_cells({"D1": "=LINEST({3;5;7},{1;2;3})"}))
    assert value(book, "S!D1:E1") == [[pytest.approx(2), None]]


@pytest.mark.parametrize(
    ("formula", "filtered", "expected"),
    [
        ("=SUBTOTAL(109,A1:A5)", False, 13),
        ("=SUBTOTAL(9,A1:A5)", False, 15),
        ("=SUBTOTAL(9,A1:A5)", True, 13),
        ("=AGGREGATE(9,5,A1:A4)", False, CellError),
    ],
)
def test_a_subtotal_leaves_out_hidden_rows_and_other_subtotals(formula, filtered, expected):
    def fill(_, sheet):
        sheet.write_column("A1", [1, 2, 4, 8, "=SUBTOTAL(9,A3:A4)"])
        sheet.set_row(1, options={"hidden": True})
        sheet.write("C1", formula)
        if filtered:
            sheet.autofilter("A1:A4")
            sheet.filter_column("A", "x > 2")

    found = value(calculated(make(fill)), "S!C1")
    assert (type(found) if expected is CellError else found) == expected


@pytest.mark.parametrize("name", resources.templates())
def test_each_template_verifies(xlmarine, name):
    assert xlmarine("run", name, "--verify").status == 0


def test_verify_lists_stale_results_and_spills_that_have_changed(xlmarine, tmp_path):
    def fill(_, sheet):
        sheet.write_formula("A1", "=1+1", None, 2)
        sheet.write_formula("A2", "=2+2", None, 5)
        sheet.write_formula("A3", '="a"', None, "b")
        sheet.write_dynamic_array_formula("C1:C1", "={1;2}", None, 1)

    (tmp_path / "sent.xlsx").write_bytes(make(fill))
    run = xlmarine("run", "sent.xlsx", "--verify")
    assert run.status == 1
    assert sorted(run.out.splitlines()[:-1]) == [
        "S!A2: saved 5, recalculated 4",
        "S!A3: saved 'b', recalculated 'a'",
        "S!C2: saved nothing, recalculated 2",
    ]
    assert xlmarine("run", "sent.xlsx", "--verify", "--set", "B1=1").status == 2


def test_an_error_fails_its_case_and_a_total_is_no_case(xlmarine, tmp_path):
    book = openpyxl.Workbook()
    for row in (["name", "wind"], ["a", 10], ["b", "#N/A"], ["Total", 10]):
        book.active.append(row)
    book.save(tmp_path / "cases.xlsx")
    run = xlmarine("batch", "anchor", "cases.xlsx", "-o", "r.csv")
    assert run.out.startswith(
        "Ran 2 cases, of which 1 could not be calculated. Outcome fails: 1. Left out 1 row(s) of totals."
    )
    assert "case 2: #VALUE! wind is '#N/A'" in run.err


@pytest.mark.parametrize(("version", "warned"), [("16.0300", True), ("12.0000", False)])
def test_a_run_says_where_it_first_parts_from_what_excel_saved(xlmarine, tmp_path, version, warned):
    cells = {"A1": 2, "A2": "=SQRT(A1)", "A3": "=A2+1", "A4": "=WAVE_LENGTH(8,A1)", "A5": "=TODAY()", "A6": "=999"}
    (tmp_path / "a.xlsx").write_bytes(edited(with_cells(cells), "docProps/app.xml", "12.0000", version))
    run = xlmarine("run", "a.xlsx", "--set", "S!A1=4")
    assert run.status == 0
    assert run.err.splitlines()[1:] == ["S!A2: saved 999, recalculated 1.414213562"] * warned


def test_a_unit_is_refused_where_excels_own_functions_would_misread_it(xlmarine, tmp_path):
    cells = {"A1": 20, "A2": 8, "B1": '=IF(depth>30,"deep","shallow")', "B2": "=2*WAVE_LENGTH(period,depth)"}
    (tmp_path / "a.xlsx").write_bytes(with_cells(cells, {"depth": "=S!$A$1", "period": "=S!$A$2"}))
    (tmp_path / "cases.csv").write_text("depth\n25 m\n25\n")
    assert xlmarine("run", "a.xlsx", "--set", "period=9 s").status == 0
    assert "S!B1 uses it outside" in xlmarine("run", "a.xlsx", "--set", "depth=25 m").err
    assert "of which 1 could not be calculated" in xlmarine("batch", "a.xlsx", "cases.csv", "-o", "out.csv").out
