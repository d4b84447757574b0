"""Figures from outside this code. Printed ones are from the old workbook's study, and are met to their last
digit or 0.1 %. Computed ones are from an independent implementation, and are met to 1 %."""

import math

import pytest
from pytest import approx

from tests.support.books import cell, columns, record
from xlmarine.excel.books.anchor.example import ANCHOR, CHAIN, PIPELINE, SHIP, SITE, SOIL, STUDY_CHAIN

# The study's own chain, bearing factor and shackle distance, which the computed values use.
CHAIN = CHAIN | {"chain_length": STUDY_CHAIN}
CASE = (SHIP, SITE, ANCHOR, CHAIN, SOIL, PIPELINE)
SOIL = SOIL | {"bearing_factor": 23}
AREAS = ANCHOR | {"shackle_distance": 2.37, "bearing_area": 0.35, "shear_area": 2.7, "side_area": 0.5}
CLAY = {"soil_type": "clay", "mudline_strength": 2, "strength_gradient": 1.5}


def test_printed_pull():
    assert cell("SHIP_PULL", 21.8, 7.27, 15, 0.98, 10.3, 0, 2.4) == approx(567.107, abs=5e-4)


def test_computed_example():
    case = record("ANCHOR_CASE", *CASE)
    assert (case["pull"], case["holding_capacity"]) == approx((182.97, 227.6), rel=1e-3)


def test_catenary():
    line = record("MOORING_CATENARY", 567.107, 0.6272, 55)
    assert line["suspended_length"] == approx(320.1, abs=0.05)
    assert line["tension"] == approx(601.603, abs=5e-4)
    assert line["span"] == approx(313.8, abs=0.05)


def test_printed_embedded_chain():
    assert columns("ANCHOR_EMBEDDED_CHAIN", 0.7827, "0.2041 rad", 0.0008)["distance"][-1] == approx(29.26, abs=0.005)


@pytest.mark.parametrize(("mass_ratio", "length_ratio", "angle"), [(0.040, 0.091, 54.1), (0.208, 0.108, 54.5)])
def test_printed_drag_angles(mass_ratio, length_ratio, angle):
    """The study cuts its figures short: the second is 54.57."""
    assert angle <= cell("ANCHOR_DRAG_ANGLE", mass_ratio, length_ratio, 50) < angle + 0.1


@pytest.mark.parametrize(
    ("soil", "friction", "tension", "expected"),
    [
        (SOIL, 0.3, 100, (0.748, 0.780, 10.87, 6.15, 1240)),
        (SOIL, 0.3, 567, (6.252, 3.164, 28.84, 6.15, 1240)),
        (CLAY, 0.4, 60, (9.466, 3.932, 36.67, 6.16, 103)),
    ],
)
def test_computed_embedment(soil, friction, tension, expected):
    found = record("ANCHOR_EMBEDMENT", AREAS, CHAIN | {"chain_friction": friction}, soil, tension)
    labels = ("drag", "depth", "chain_angle", "ultimate_depth", "ultimate_tension")
    assert [found[label] for label in labels] == approx(expected, rel=0.01)


def test_computed_sinking_in_clay():
    assert cell("ANCHOR_EMBEDMENT", AREAS, CHAIN, CLAY, 0, "initial_depth") == approx(1.865, rel=0.01)


def test_a_tension_over_the_ultimate_is_refused():
    error = cell("ANCHOR_EMBEDMENT", AREAS, CHAIN, SOIL, 1300, "drag")
    assert error.code == "#NUM!"
    assert "below the ultimate" in error.reason


@pytest.mark.parametrize(
    ("mass", "kind", "deepest_trial", "limit"),
    [(11_500, "stockless", 0.88, 2), (8500, "high holding power", 0.69, math.inf)],
)
def test_penetration_is_deeper_than_in_the_german_bight_trials(mass, kind, deepest_trial, limit):
    """Deltares 1207052-002, 2013: no anchor went deeper than 1.0 m in sand."""
    anchor, chain = {"anchor_mass": mass, "anchor_type": kind}, CHAIN | {"chain_diameter": 84}
    assert (
        max(deepest_trial, 1.0) < cell("ANCHOR_CASE", SHIP, SITE, anchor, chain, SOIL, PIPELINE, "penetration") < limit
    )
