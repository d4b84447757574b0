"""Water levels, directions, anchors and lines of several segments."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from tests.breakwater.test_simulation import soft
from xlmarine import breakwater
from xlmarine.breakwater import Line
from xlmarine.breakwater.analysis import Case, moored
from xlmarine.errors import MarineError
from xlmarine.mooring import LineType


def inputs(storm=None, site=None, mooring=None, **others):
    given = soft()
    changed = {"site": replace(given["site"], **site or {}), "mooring": replace(given["mooring"], **mooring or {})}
    return given | changed | {"storms": (replace(given["storms"][0], **{"hs": 1.0} | (storm or {})),)} | others


def assessed(**changes):
    return breakwater.assess(**inputs(**changes))


def checks(case):
    return {each.name: each for each in case.check_table}


def test_high_water_tightens_taut_lines_and_low_water_brings_the_keel_near_the_seabed():
    still, high, low = (
        assessed(site=each, storm={"current": 0}) for each in ({}, {"high_water": 2}, {"low_water": 6.5})
    )
    assert high.max_tension > still.max_tension
    assert "high water" in checks(high)["intact tension"].case
    keel = checks(low)["keel clearance"]
    assert (keel.capacity, keel.met, "low water" in keel.case) == (2.5, False, True)
    with pytest.raises(MarineError, match="aground"):
        assessed(site={"low_water": 7.5})


def test_a_range_of_headings_is_searched_to_its_ends_and_no_further():
    def within(first, last):
        return assessed(storm={"first_heading": math.radians(first), "last_heading": math.radians(last)})

    narrow, anywhere = within(-20, 33), assessed()
    assert "33 deg" in checks(narrow)["intact tension"].case
    assert narrow.max_tension < 0.9 * anywhere.max_tension
    assert [within(*each).max_tension for each in ((0, 360), (200, 340), (33, -20))] == approx(
        [anywhere.max_tension] * 3, rel=1e-3
    )
    with pytest.raises(MarineError, match="last_heading is blank"):
        assessed(storm={"first_heading": 0.0})


@pytest.mark.parametrize(("first", "last"), [(0, 30), (60, 120)])
def test_the_search_over_wind_and_current_finds_what_trying_every_direction_does(first, last):
    storm = {"first_heading": first, "last_heading": last, "wind_offset": 30, "current_offset": 180}
    given = inputs({name: math.radians(each) for name, each in storm.items()})
    system = moored(**{name: each for name, each in given.items() if name != "storms"})
    grid = product(np.linspace(first, last, 7), (-30, -15, 0, 15, 30), range(-180, 180, 15))
    every = system.analyse(
        [Case(given["storms"][0], heading, 0, 0.0, *others) for heading, *others in np.radians(list(grid))]
    )
    assert breakwater.assess(**given).max_tension > 0.99 * every.tensions.max()


def test_each_kind_of_anchor_against_the_line_that_governs():
    """In a steady wind on the beam, with nothing else."""
    storm = {"hs": 0, "current": 0, "wind": 60, "first_heading": math.pi / 2, "last_heading": math.pi / 2}
    given = inputs(storm)
    found = moored(**{name: each for name, each in given.items() if name != "storms"}).analyse(
        [Case(given["storms"][0], math.pi / 2, 0)]
    )
    pull, uplift = found.anchor_pulls.max() / 1e3, found.uplifts.max() / 1e3
    assert math.hypot(pull, uplift) == approx(found.tensions.max() / 1e3, rel=1e-3)
    kinds = {
        "sinker": ({"anchor_mass": 9e4}, (uplift + pull / 0.5) / (90 * 9.80665 * (1 - 1025 / 2400))),
        "drag anchor": ({"anchor_mass": 5e3}, math.hypot(pull, uplift) / (8 * 5 * 9.80665)),
        "pile": ({"lateral_capacity": 9e5, "uplift_capacity": 5e4}, math.hypot(pull / 900, uplift / 50)),
    }
    for kind, (sizes, share) in kinds.items():
        case = assessed(storm=storm, mooring={"anchor_kind": kind} | sizes)
        assert checks(case)["intact anchor"].utilisation == approx(1.5 * share, rel=1e-3)
        assert any("a drag anchor will not hold" in each for each in case.warnings) == (kind == "drag anchor")
    with pytest.raises(MarineError, match="anchor_mass is blank"):
        assessed(mooring={"anchor_kind": "sinker"})


def in_two(upper, **joint):
    own = (line for line in soft()["lines"] if line.layout == "Soft")
    return tuple(row for line in own for row in (replace(line, length=100, **joint), Line(line_type=upper, length=150)))


def test_a_line_in_two_segments_is_the_whole_line_and_is_as_strong_as_the_weaker():
    whole, split = assessed(), assessed(lines=in_two("nylon 128"))
    assert (split.max_tension, split.damaged_tension, split.max_offset) == approx(
        (whole.max_tension, whole.damaged_tension, whole.max_offset), rel=0.01
    )
    weak = LineType(name="weak", mass=10.6, weight=10.4, breaking_load=3.3e5, stiffness=16.5e6)
    case = assessed(lines=in_two("weak"), catalogue=(*soft()["catalogue"], weak))
    assert (case.safety_factor, case.outcome) == (approx(split.safety_factor / 10), "fails")


@pytest.mark.parametrize("load", [5e4, -2e4])
def test_a_weight_or_a_float_pulls_the_lines_tighter_at_rest(load):
    calm = {"hs": 0, "wind": 0, "current": 0}
    plain, loaded = (assessed(storm=calm, lines=in_two("nylon 128", joint_load=each)) for each in (0, load))
    assert loaded.max_tension > plain.max_tension
    assert assessed(lines=in_two("nylon 128", joint_load=load)).max_tension > loaded.max_tension


def test_a_row_with_some_of_its_coordinates_is_not_taken_for_a_segment():
    lines = list(in_two("nylon 128"))
    lines[2] = replace(lines[2], anchor_y=None)
    with pytest.raises(MarineError, match="row 3: anchor_y is blank"):
        assessed(lines=tuple(lines))
