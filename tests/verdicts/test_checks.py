import csv
import json

import pytest

from tests.support.books import grid, record
from xlmarine.checks import Check
from xlmarine.excel.books.anchor.example import CASE
from xlmarine.judgement import Judgement

STUDIES = {"anchor": "passes", "tlp": "passes", "breakwater": "fails", "berth": "fails", "buoy": "fails"}


def check(demand, capacity=1.0):
    return Check.of("load", demand, capacity, "m", "a case", "a source")


@pytest.mark.parametrize(
    ("demand", "doubts", "outcome"),
    [
        (1, (), "passes"),
        (1, ("Why.",), "not shown"),
        (1.001, (), "fails"),
        (2, ("Why.",), "fails"),
        (None, (), "fails"),
    ],
)
def test_the_three_outcomes(demand, doubts, outcome):
    said = Judgement((check(0.5), check(demand)), doubts, ("Note.",)).conclusions("It", "All is well.")
    assert (said["outcome"], said["passes"], said["warnings"]) == (outcome, outcome == "passes", (*doubts, "Note."))
    assert ("Why." in said["verdict"], "All is well." in said["verdict"]) == (
        outcome == "not shown",
        outcome != "not shown",
    )


def test_a_failure_is_not_rounded_to_1():
    assert "at a utilisation of 1.01" in Judgement((check(1.0001),)).sentence("It")


def test_a_demand_that_is_not_a_number_never_passes():
    assert Judgement((check(float("nan")),)).outcome == Judgement((check(1, float("nan")),)).outcome == "fails"


def test_the_table_is_one_of_a_cases_results():
    header, *rows = grid("ANCHOR_CASE", *CASE, "check_table")
    assert header == ["name", "demand", "capacity", "unit", "utilisation", "case", "source"]
    assert [row[4] for row in rows] == pytest.approx([row[1] / row[2] for row in rows])
    assert record("ANCHOR_CASE", *CASE)["check_table"] == "a table of 3 rows: pick it with result"


@pytest.mark.parametrize(("name", "outcome"), STUDIES.items())
def test_run_prints_the_table_and_the_outcome(xlmarine, name, outcome):
    printed, values = xlmarine("run", name).out, json.loads(xlmarine("run", name, "--json").out)
    assert (values["outcome"], values["passes"], f"Outcome: {outcome}\n" in printed) == (
        outcome,
        outcome == "passes",
        True,
    )
    assert all(f"\n{row[0]} " in printed for row in values["check_table"][1:] if row[0])


def test_a_batch_has_each_cases_outcome(xlmarine, tmp_path):
    (tmp_path / "c.csv").write_text("friction_angle,burial_depth\n34,2\n34,1\n30,3\n")
    assert xlmarine("batch", "anchor", "c.csv", "-o", "r.csv").status == 0
    rows = list(csv.DictReader((tmp_path / "r.csv").read_text("utf-8-sig").splitlines()))
    assert [row["outcome"] for row in rows] == ["passes", "fails", "not shown"]
    assert (rows[1]["governing_check"], float(rows[1]["utilisation"]) > 1) == ("burial", True)
