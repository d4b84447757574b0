import math

import numpy as np
import pytest
from moorpy.Catenary import catenary as moorpy_catenary
from pytest import approx
from scipy.integrate import quad

from tests.support.books import cell, comparable, grid, record
from xlmarine import mooring
from xlmarine.errors import NoSolution
from xlmarine.excel.functions.mooring import OC3


def test_the_oc3_line_meets_map():
    line = record("MOORING_LINE", *OC3)
    assert [line[name] for name in ("horizontal", "vertical", "tension", "grounded")] == approx(
        [736.940, 535.728, 911.090, 134.79], rel=5e-5
    )


@pytest.mark.parametrize(
    ("line", "horizontal"),
    [
        ((5.46259137, 6.26398237, 8.31129062, 5.5255971, 14730734.8), 537.5),
        ((60.8268277, 180.320491, 190.30307, 8.41456474, 44621385800), 36_411),
    ],
)
def test_lines_that_moorpy_gets_wrong(line, horizontal):
    assert mooring.line_forces(*line).horizontal == approx(horizontal, rel=1e-4)


def seeded_lines(count):
    """Slack, ordinary, nearly taut and stretched; level, sloping and vertical."""
    random = np.random.default_rng(0)
    u, pick = (
        (lambda low, high: random.uniform(low, high, count)),
        lambda *kinds: np.choose(random.integers(len(kinds), size=count), kinds),
    )
    length, weight = 10 ** u(0, 3.5), 10 ** u(-1, 4)
    slope = pick(u(0.01, 1.57), u(0.01, 1.57), np.pi / 2 - 10 ** u(-9, -1), np.pi / 2)
    chord = length * pick(u(0.3, 1), 1 - 10 ** u(-8, -1), 1 + 10 ** u(-8, -1))
    return (
        chord * np.cos(slope),
        chord * np.sin(slope),
        length,
        weight,
        weight * length * 10 ** u(1.5, 9),
        pick(0, u(0, 1.5)),
    )


def test_ten_thousand_lines_close_their_own_geometry():
    """By the textbook equations, with the difference of two arcsinh written as one, which loses no digits."""
    lines = seeded_lines(10_000)
    found = mooring.line_forces(*lines)
    span, height, length, w, ea, mu = lines
    h, v = np.maximum(found.horizontal, 1e-40), found.vertical
    hanging = np.minimum(v / w, length)
    foot, lying = np.maximum(v - w * length, 0), length - hanging
    pulled = np.minimum(lying, h / np.maximum(mu * w, 1e-100))
    x = (
        lying
        + h
        / w
        * np.arcsinh(w * hanging * (v + foot) / np.maximum(v * np.hypot(h, foot) + foot * np.hypot(h, v), 1e-100))
        + (h * (hanging + pulled) - mu * w * pulled**2 / 2) / ea
    )
    z = hanging * (v + foot) / (np.hypot(h, v) + np.hypot(h, foot)) + (v - w * hanging / 2) * hanging / ea
    heaped = (found.horizontal == 0) & (span <= lying)
    assert min(heaped.sum(), (foot > 0).sum(), (span < 1e-9).sum(), ((lying > 0) & ~heaped).sum()) > 100
    assert (abs(z - height) / length).max() < 1e-8
    assert (abs(x - span) / length)[~heaped].max() < 1e-8


def test_one_line_gives_what_a_column_gives():
    lines = seeded_lines(500)
    singly = [mooring.line_forces(*line).tension for line in np.transpose(lines).tolist()]
    assert singly == approx(mooring.line_forces(*lines).tension, rel=1e-3)


@pytest.mark.parametrize("friction", [0, 0.7])
@pytest.mark.parametrize("span", [720, 800, 850, 866, 875])
def test_ordinary_lines_agree_with_moorpy_and_their_stiffness_with_differences(span, friction):
    def line(dx=0.0, dz=0.0):
        return mooring.line_forces(span + dx, 250 + dz, 902.2, 698.0, 384e6, friction)

    _, _, h, v, _ = moorpy_catenary(span, 250, 902.2, 384e6, 698, CB=friction, Tol=1e-9)
    assert (line().horizontal, line().vertical) == approx((-h, -v), rel=1e-4)
    slopes = (
        line(1e-3).horizontal - line(-1e-3).horizontal,
        line(0, 1e-3).horizontal - line(0, -1e-3).horizontal,
        line(0, 1e-3).vertical - line(0, -1e-3).vertical,
    )
    assert (line().horizontal_stiffness, line().cross_stiffness, line().vertical_stiffness) == approx(
        np.array(slopes) / 2e-3, rel=1e-4
    )


def test_a_tendon_and_a_slack_line():
    tendon, slack = mooring.line_forces(0, 100.1, 100, 50, 1e9), mooring.line_forces(10, 20, 100, 50, 1e12)
    assert (tendon.horizontal, tendon.tension, tendon.vertical_stiffness) == approx((0, 1e6 + 2500, 1e7))
    assert tendon.horizontal_stiffness == approx(1e6 / 100.1, rel=1e-4)
    assert (slack.horizontal, slack.tension, slack.grounded, slack.horizontal_stiffness) == approx((0, 1000, 80, 0))


def test_the_shape_is_the_integral_of_the_lines_direction():
    top, shape = (
        mooring.line_forces(866, 250, 902.2, 698, 384e6),
        mooring.line_shape(866, 250, 902.2, 698, 384e6, points=5),
    )

    def step(s, vertical):
        v = top.vertical - 698 * (902.2 - s)
        return (v if vertical else top.horizontal) * (1 / math.hypot(top.horizontal, v) + 1 / 384e6)

    assert shape.distance == approx([quad(step, 0, s, (False,))[0] for s in shape.length], abs=1e-6)
    assert shape.height == approx([quad(step, 0, s, (True,))[0] for s in shape.length], abs=1e-6)
    assert (shape.tension[0], shape.tension[-1]) == approx((top.anchor_tension, top.tension))


@pytest.mark.parametrize("friction", [0, 0.7])
@pytest.mark.parametrize("span", [500, 720, 850, 875])
def test_a_line_cut_into_segments_is_the_same_line(span, friction):
    segments = tuple(
        mooring.Segment(length=length, weight=698, stiffness=384e6, friction=friction) for length in (100, 500, 302.2)
    )
    whole = vars(mooring.line_forces(span, 250, 902.2, 698, 384e6, friction))
    assert vars(mooring.segmented_forces(span, 250, segments)) == approx(whole, rel=1e-6, abs=1e-6)


def test_chain_wire_chain_is_its_three_lines_end_to_end():
    kinds = [(300, 1100, 5e8), (550, 200, 2.3e8), (80, 1100, 5e8)]
    top = mooring.segmented_forces(
        880, 250, tuple(mooring.Segment(length=s, weight=w, stiffness=ea) for s, w, ea in kinds)
    )
    x, z, h, v = 0, 0, top.horizontal, top.vertical
    for length, w, ea in reversed(kinds):
        foot = max(v - w * length, 0)
        x += length - (v - foot) / w + h / w * (math.asinh(v / h) - math.asinh(foot / h)) + h * length / ea
        z += (math.hypot(h, v) - math.hypot(h, foot)) / w + (v**2 - foot**2) / (2 * w * ea)
        v = foot
    assert (x, z) == approx((880, 250))


def test_a_line_that_is_too_short_spoils_only_its_own_row():
    column = grid("MOORING_LINE", [[848.67], [2000]], *OC3[1:], None, "tension")
    assert comparable(column) == [approx(911.09, abs=0.01), "#NUM!"]
    assert "too short to reach 2,016 m" in column[1][0].reason


def test_the_catalogue_meets_the_printed_wires():
    fibre, steel = record("MOORING_WIRE", 54, "fibre"), record("MOORING_WIRE", 54)
    assert (fibre["mass"], steel["mass"]) == approx((10.53, 11.61), abs=0.005)
    assert (fibre["breaking_load"] / 9.80665, steel["breaking_load"] / 9.80665) == approx((174, 187), abs=0.5)
    assert cell("MOORING_CHAIN", 100, "R4", "studless", "breaking_load") == approx(0.0274 * 1e4 * 36)


def test_selection_takes_the_lightest_that_carries_the_load():
    assert cell("MOORING_SELECT", 850, 2, None, None, "name") == "fibre wire 54"
    assert cell("MOORING_SELECT", 850, 2, "chain", None, "name") == "R3 chain 44"
    assert "strongest breaks at" in cell("MOORING_SELECT", 5000, 2, "wire").reason


def test_no_segment_may_stretch_beyond_the_limit():
    chain, rubber = (
        mooring.Segment(length=length, weight=50, stiffness=stiffness) for length, stiffness in ((195, 1e9), (5, 1e4))
    )
    with pytest.raises(NoSolution, match="segment 2 would stretch"):
        mooring.segmented_forces(210, 20, (chain, rubber))


def test_a_line_that_its_own_weight_overstretches_is_refused():
    with pytest.raises(NoSolution, match="would stretch"):
        mooring.line_forces(10, 100, 150, 500, 1e5)


def test_one_segment_that_lies_flat_is_the_plain_line():
    flat = mooring.segmented_forces(100, 0, (mooring.Segment(length=99, weight=100, stiffness=1e8),))
    assert vars(flat) == approx(vars(mooring.line_forces(100, 0, 99, 100, 1e8)), rel=0.01, abs=0.1)
