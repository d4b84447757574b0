from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from tests.support.books import cell, grid
from xlmarine import mooring
from xlmarine.excel.functions.mooring import SPREAD


def test_the_oc3_spread_meets_nrel():
    k = np.array(grid("MOORING_STIFFNESS", SPREAD, 320))
    assert cell("MOORING_EQUILIBRIUM", SPREAD, 320, 0, 0, 0, "downward_pull") == approx(1607, rel=1e-3)
    assert (k[0, 0], k[2, 2], k[4, 4], k[5, 5], k[0, 4]) == approx((41.18, 11.94, 3.111e5, 1.156e4, -2821), rel=2e-3)
    assert k == approx(k.T, abs=1e-6)


def random_lines(seed):
    random = np.random.default_rng(seed)
    count = random.integers(3, 10)
    angle = 2 * np.pi * (np.arange(count) + random.uniform(-0.2, 0.2, count)) / count
    near, far, ones = random.uniform(10, 40, count), random.uniform(300, 500, count), np.ones(count)
    x, y, length = np.cos(angle), np.sin(angle), np.hypot(far - near, 95) * random.uniform(0.998, 1.3)
    return mooring.Lines(near * x, near * y, -5 * ones, far * x, far * y, length, 900 * ones, 5e8 * ones, 0.5 * ones)


@pytest.mark.parametrize("seed", range(5))
def test_stiffness_agrees_with_finite_differences(seed):
    spread, position = random_lines(seed).spread(100), np.array([[30.0, -20, 1, 0, 0, 0]]) / 10
    slopes = (
        spread.state(position - 1e-5 * np.eye(6)).force - spread.state(position + 1e-5 * np.eye(6)).force
    ).T / 2e-5
    assert spread.state(position).stiffness[0] == approx(slopes, rel=1e-3, abs=1e-6 * abs(slopes).max())


@pytest.mark.parametrize("seed", range(30))
def test_the_lines_balance_the_load_from_slack_or_taut(seed):
    random = np.random.default_rng(seed)
    loads = random.normal(size=(10, 6)) * [1, 1, 0, 0, 0, 3] * 10 ** random.uniform(3, 6.3, (10, 1))
    state = random_lines(seed).spread(100).equilibrium(loads)
    assert (abs(state.force + loads)[:, [0, 1, 5]].max(axis=1) < 1e-4 * state.lines.tension.max(axis=1)).all()


def test_moving_the_origin_changes_no_tension():
    lines = random_lines(1)
    moved = replace(lines, fairlead_x=lines.fairlead_x - 15, anchor_x=lines.anchor_x - 15)
    yaw = mooring.equilibrium(lines, 100, 4e5, 3e5).yaw
    moment = -15 * (3e5 * np.cos(yaw) - 4e5 * np.sin(yaw))
    assert mooring.line_tensions(moved, 100, 4e5, 3e5, moment) == approx(
        mooring.line_tensions(lines, 100, 4e5, 3e5), rel=1e-4
    )


@pytest.mark.parametrize("load", [(0, 0, 1e9), (1e6, 0, 0)])
def test_a_load_that_no_equilibrium_resists(load):
    assert "no equilibrium resists this load" in cell("MOORING_EQUILIBRIUM", SPREAD, 320, *load).reason


def test_a_body_on_one_line_swings_to_its_stable_side():
    line = mooring.Lines(*np.array([[20.0], [0], [0], [150], [0], [150], [500], [2e8]]))
    found = mooring.equilibrium(line, 20, 1e5)
    assert (found.surge, found.sway, np.degrees(found.yaw)) == approx((317, 0, 180), abs=0.5)


@pytest.mark.parametrize("seed", range(20))
def test_every_equilibrium_is_stable(seed):
    """The lines are in mirrored pairs with the load between them, which is how an unstable balance arises."""
    u = np.random.default_rng(seed).uniform
    pair, sides = np.ones(2), np.array([1, -1])
    ends = u(-30, 30) * pair, u(0, 5) * sides, 0 * pair, u(-150, 150) * pair, u(0, 20) * sides
    lines, load = mooring.Lines(*ends, 200 * pair, 500 * pair, 2e8 * pair), u(2e4, 3e5) * (-1) ** seed
    stiffness = mooring.stiffness_matrix(lines, 20, load)[np.ix_([0, 1, 5], [0, 1, 5])]
    assert np.linalg.eigvalsh(stiffness)[0] > 0
