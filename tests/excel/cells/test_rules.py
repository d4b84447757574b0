"""The rules of a cell."""

import math
import re

import numpy as np
import pytest
from pytest import approx

from tests.support.books import cell, comparable, grid, record
from xlmarine import units
from xlmarine.excel.addresses import reads_as_address
from xlmarine.excel.books import FUNCTIONS
from xlmarine.excel.books.anchor.example import CASE, CHAIN, FLEET
from xlmarine.excel.cells import calls
from xlmarine.excel.cells.registry import Function, Shape, example_arguments
from xlmarine.excel.cells.values import CellError
from xlmarine.excel.headless.engine import is_built_in

HULL = (21.8, 7.27, 15, 0.98)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_names(name):
    arguments = [parameter.name.casefold() for parameter in FUNCTIONS[name].parameters]
    assert re.fullmatch(r"[A-Z]+(_[A-Z]+)+", name)
    assert not reads_as_address(name)
    assert not is_built_in(name)
    assert len({*arguments, name.casefold()}) == len(arguments) + 1


@pytest.mark.parametrize(
    ("text", "unit", "number"),
    [
        ("20 knots", "m/s", 20 * 1852 / 3600),
        ("20 kn", "m/s", 20 * 1852 / 3600),
        ("20 KNOTS", "m/s", 20 * 1852 / 3600),
        ("20 kn", "kN", 20),
        ("2 t", "kN", 2 * 9.80665),
        ("3,78 t", "kg", 3780),
        ("2.125 in", "mm", 53.975),
        ("1,234.5 m", "m", 1234.5),
        ("2 nm", "m", 3704),
        ("1 t/m3", "kN/m³", 9.80665),
        ("3 MN.m", "kN·m", 3000),
        ("45°", "rad", math.pi / 4),
        ("0.5 Hz", "rad/s", math.pi),
        ("50 °F", "degC", 10),
        ("12", "m", 12),
    ],
)
def test_units(text, unit, number):
    assert cell("MARINE_CONVERT", text, unit) == approx(number)


@pytest.mark.parametrize(
    ("wind", "code", "reason"),
    [
        (-1, "#NUM!", "wind is -1 m/s; it must be at least 0"),
        ("1e999", "#NUM!", "wind is inf"),
        ("brisk", "#VALUE!", "wind is 'brisk'; it must be a number"),
        ("nan", "#VALUE!", "must be a number"),
        ("10 kg", "#VALUE!", "converts to m/s"),
        ("1,000", "#VALUE!", "could be 1000 or 1.000"),
        ("10 tons", "#VALUE!", "short, long or metric"),
        ("9**9**9 m/s", "#VALUE!", "converts to m/s"),
        (True, "#VALUE!", "wind is TRUE"),
        (None, "#VALUE!", "wind is blank; it is required"),
        (" ", "#VALUE!", "wind is blank"),
        (CellError("#N/A"), "#N/A", "wind is #N/A"),
    ],
)
def test_errors_carry_their_reasons(wind, code, reason):
    error = cell("SHIP_PULL", *HULL, wind)
    assert error.code == code
    assert reason in error.reason
    assert reason in cell("MARINE_CHECKS", "ship_pull", *HULL, wind)


def test_a_bad_row_spoils_only_itself():
    pulls = [cell("SHIP_PULL", *HULL, wind) for wind in (10, 20)]
    assert comparable(grid("SHIP_PULL", *HULL, [[10], [-1], [None], [20]])) == [pulls[0], "#NUM!", "#VALUE!", pulls[1]]
    names = grid("ANCHOR_FLEET", [*FLEET[:2], ["Bad", -1, *FLEET[1][2:]], [None] * 9, FLEET[2]], *CASE, "name")
    assert comparable(names) == ["Container 1", "#NUM!", "", "Container 2"]
    assert "row 2: ship_length is -1 m" in names[1][0].reason


def test_a_row_broadcasts_against_a_column_and_other_sizes_do_not():
    table = grid("SHIP_PULL", *HULL[:3], [[1], [2]], [[10, 20, 30]])
    assert table == [[cell("SHIP_PULL", *HULL[:3], current, wind) for wind in (10, 20, 30)] for current in (1, 2)]
    assert "2×1 and 3×1" in cell("SHIP_PULL", *HULL[:3], [[1], [2]], [[1], [2], [3]]).reason


def test_labels_match_loosely_and_a_third_column_gives_units():
    expected = record("ANCHOR_CHAIN", CHAIN)
    assert record("ANCHOR_CHAIN", [[" Chain Diameter", 54], [None, None], ["CHAINGRADE", None]]) == expected
    assert record("ANCHOR_CHAIN", [["chain_diameter", 5.4, "cm"]]) == approx(expected)


@pytest.mark.parametrize(
    ("block", "reason"),
    [
        ([["chain_diameter", 54], ["chain_grad", 3]], "did you mean 'chain_grade'?"),
        ([["chain_diameter", 54], ["chain diameter", 56]], "twice"),
        ([["chain_diameter", 54], [None, 3]], "no label"),
        ([["chain_grade", 3]], "chain_diameter is blank"),
        ([["chain_diameter", 54], ["chain_type", "rope"]], "use one of chain, wire"),
        (54, "must be a block"),
    ],
)
def test_a_bad_block(block, reason):
    error = cell("ANCHOR_CHAIN", block)
    assert (error.code, reason in error.reason) == ("#VALUE!", True)


def test_true_is_not_remembered_as_one():
    assert isinstance(cell("ANCHOR_CHAIN", CHAIN | {"chain_friction": 1}, "mass"), float)
    assert cell("ANCHOR_CHAIN", CHAIN | {"chain_friction": True}, "mass").code == "#VALUE!"


def test_records_spill_and_result_picks():
    assert grid("MOORING_CHAIN", 50)[0] == ["mass", approx(54.75), "kg/m"]
    assert cell("MOORING_CHAIN", 50, None, None, "Mass") == approx(54.75)
    assert "did you mean 'mass'" in cell("MOORING_CHAIN", 50, None, None, "mas").reason
    assert grid("MOORING_CHAIN", [[50], [60]])[0][:2] == ["mass (kg/m)", "weight (kN/m)"]


def test_many_results_cost_one_solve():
    calls._solve.cache_clear()
    for label in FUNCTIONS["ANCHOR_CASE"].results:
        grid("ANCHOR_CASE", *CASE, label)
    assert calls._solve.cache_info().misses == 1


@pytest.mark.parametrize(
    ("fault", "code"), [(lambda: math.nan, "#NUM!"), (lambda: 1 / 0, "#NUM!"), (lambda: {}[0], "#VALUE!")]
)
def test_a_fault_of_ours_is_an_error_value(fault, code):
    def compute() -> float:
        return fault()

    assert calls.call(Function("A_B", compute, ()), [])[0][0].code == code


@pytest.mark.parametrize("name", FUNCTIONS)
def test_odd_inputs_give_a_finite_answer_or_a_stated_reason(name):
    function, random = FUNCTIONS[name], np.random.default_rng(1)
    for _ in range(30):
        arguments = example_arguments(function)
        index = random.integers(len(arguments))
        odd = [0.0, -1.0, 1e-9, 0.01, 1.0, 1e3, 1e12, None, "x", True][random.integers(10)]
        if isinstance(rows := arguments[index], list):
            row = rows[random.integers(len(rows))]
            row[1 if function.parameters[index].shape is Shape.BLOCK else random.integers(len(row))] = odd
        else:
            arguments[index] = odd
        for found in (each for row in calls.call(function, arguments) for each in row):
            assert not isinstance(found, float) or math.isfinite(found)
            assert not isinstance(found, CellError) or (found.reason and "unexpectedly" not in found.reason), arguments


@pytest.mark.parametrize(("given", "expected"), units.COMMON)
def test_the_common_units_are_those_of_pint(given, expected):
    assert units.COMMON[given, expected] == approx(units._factor(given, expected), rel=1e-12)
