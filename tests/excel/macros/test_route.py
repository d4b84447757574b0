"""From a line and AIS files to the route's verdict and report, on the command line."""

import pytest
from pytest import approx

from tests.support import pages
from tests.support.books import template, value
from tests.support.tracks import TANKER, Sea, across, sail, swing
from xlmarine.cli import main

SEA = Sea()


def line(kilometres):
    return "lon,lat\n" + "".join("{},{}\n".format(*SEA.degrees(0, north)) for north in (0, kilometres * 1e3))


def traffic():
    """Ten days, in which a buoy's tender is always heard."""
    gap = sail(5, (-5000, 30e3), (-3000, 30e3)) + sail(5, (3000, 30e3), (5000, 30e3), start=9000)
    ships = across(1, 2000) + across(2, 14_000, size=TANKER) + across(3, 15_000, size=TANKER) + across(4, 35_900)
    return SEA.text(ships + gap + swing(9, 9000, 0, 50, hours=240))


@pytest.fixture
def bring(tmp_path, capsys):
    def run(content, *options):
        (path := tmp_path / "file.csv").write_text(content)
        book = str(run.book) if run.book.exists() else "route"
        status = main(["macro", "import", book, "--file", str(path), *options, "-o", str(run.book)])
        return status, " ".join("".join(capsys.readouterr()).split())

    run.book = tmp_path / "mine.xlsx"
    return run


def test_crossings_enter_by_zone_and_class(bring, tmp_path):
    assert "first import its line" in bring(traffic())[1]
    assert bring(line(36), "--into", "route_points")[0] == 0
    status, said = bring(traffic())
    assert (status, "4 certain and 1 in gaps" in said, "NOT SHOWN" in said or "FAILS" in said) == (0, True, True)
    book, year = template(str(bring.book)), approx(36.5, rel=1e-3)
    assert [row[:5] for row in value(book, "traffic")[1:] if row[2]] == [
        [0, 3, "Cargo, 125 to 150 m", year, 0],
        [11, 17, "Tanker, 200 to 250 m", approx(73, rel=1e-3), 0],
        [26, 33, "Cargo, 125 to 150 m", 0, year],
        [33, 36, "Cargo, 125 to 150 m", year, 0],
    ]
    assert value(book, "traffic_receipt_state") == "This describes the traffic."
    assert main(["report", str(bring.book), "-o", str(pdf := tmp_path / "a.pdf")]) == 0
    assert "4 certain" in " ".join(pages.texts(pdf))
    assert not list(pages.faults(pdf))
    assert "is removed" in bring(line(35.9), "--into", "route_points")[1]


def test_zones_that_do_not_match_the_line(bring):
    bring(line(30), "--into", "route_points")
    assert "beyond its ends" in bring(traffic())[1]
    bring(line(50), "--into", "route_points")
    assert (bring(traffic())[0], bring(traffic(), "--accept", "part")[0]) == (2, 0)


def test_typed_traffic_is_a_table_like_any_other(bring):
    assert bring("Ship class,Crossings\nFeeder,120\n", "--into", "traffic")[0] == 0
    assert value(template(str(bring.book)), "crossings") == approx(120)


def test_an_overstated_record_does_not_thin_the_traffic_away(bring):
    bring(line(36), "--into", "route_points")
    bring(traffic(), "--set", "record_length=365")
    assert value(template(str(bring.book)), "traffic")[1][3:] == approx([1, 35.5, 10], rel=0.002)


def test_an_input_in_error_is_said_once(capsys):
    assert (main(["run", "route", "--set", "margin=-1"]), len(capsys.readouterr().err.splitlines())) == (1, 1)


class TestShipsThatDoNotCross:
    ZONE = "name,start,end,water_depth,cover,soil\nAll,0,36,40,0.8,Sand\n"
    QUIET = across(1, 2000, size=(70, "Cargo", 40, 8, 3)) + swing(9, 9000, 0, 50, hours=720)

    def judged(self, bring, ships):
        bring(line(36), "--into", "route_points")
        bring(self.ZONE, "--into", "zones")
        assert bring(SEA.text(self.QUIET + ships))[0] == 0
        book = template(str(bring.book))
        return value(book, "outcome"), [row[0] for row in value(book, "doubts")[1:] if row[0]]

    def test_those_that_are_far_off_raise_no_doubt(self, bring):
        assert self.judged(bring, []) == ("passes", [])

    def test_a_lane_beside_the_line(self, bring):
        lane = [sail(20 + day, (100, 0), (100, 36e3), start=day * 86_400, every=300, size=TANKER) for day in range(29)]
        assert self.judged(bring, [each for trip in lane for each in trip]) == ("not shown", ["lane alongside"])

    def test_a_ship_at_anchor_beside_the_line(self, bring):
        assert self.judged(bring, swing(3, 400, 9000, 150)) == ("not shown", ["ships at anchor"])
