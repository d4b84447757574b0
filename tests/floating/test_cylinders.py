"""The exact solver for coaxial cylinders."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import special

from tests.support.books import columns
from tests.support.hulls import WAMIT, by_capytaine, differences, stack, wamits_hull
from xlmarine import floating, waves
from xlmarine.errors import OutOfRange
from xlmarine.excel.functions.floating import CYLINDERS
from xlmarine.floating.cylinders import Solved, solver, top_frequency, wet_outline
from xlmarine.floating.interpolated import stack_curves

WEIGHT = 1025 * 9.80665


@pytest.mark.parametrize("label", WAMIT)
def test_the_reference_hull_meets_wamit(label):
    theirs = WAMIT[label]
    assert getattr(wamits_hull(), label)[: len(theirs)] == approx(theirs, rel=0.012)


def test_a_submerged_step_meets_an_independent_solution():
    found = columns("FLOATING_CYLINDERS", [[0.4], [0.8], [1.2]], CYLINDERS, 30, 200)
    expected = {
        "surge_added_mass": [4520e3, 4329e3, 3618e3],
        "heave_added_mass": [3884e3, 3564e3, 2845e3],
        "pitch_added_mass": [1728e6, 1635e6, 1443e6],
        "surge_damping": [28.9, 626, 582],
        "surge_force": [1330, 2174, 1141],
        "heave_force": [945, 1649, 737],
        "pitch_moment": [25_033, 38_065, 15_825],
    }
    assert np.array([found[label] for label in expected]) == approx(np.array([*expected.values()]), rel=0.01)


def test_a_keel_on_the_seabed_has_maccamy_and_fuchs_force():
    omega = np.linspace(0.3, 2.5, 8)
    k = waves.wave_number(omega, 20)
    pile = 4 * WEIGHT * np.tanh(20 * k) / (k**2 * abs(special.h1vp(1, 5 * k)))
    assert floating.cylinder_coefficients(omega, stack((10, 30)), 19.995, 20).surge_force == approx(pile, rel=2e-3)


def test_a_thin_disc_far_down_has_lambs_added_mass():
    found = floating.cylinder_coefficients(3.0, stack((2, 0.002)), 15, 40)
    assert found.heave_added_mass == approx(1025 * 8 / 3, rel=0.01)


def seeded(seed):
    """An outline, its depth, and frequencies that span its waves."""
    random = np.random.default_rng(seed)
    size, count = 10 ** random.uniform(-0.3, 1.5), random.integers(1, 4)
    diameters, heights = size * random.uniform(0.4, 2, count), size * random.uniform(0.4, 1, count)
    draught = heights.sum() - 0.1 * heights[-1]
    outline = wet_outline(diameters, heights, draught)
    return outline, draught * random.uniform(1.3, 6), np.sqrt(9.80665 / size * np.array([0.15, 0.5, 1, 2]))


def solved(outline, depth, omega, fineness=1.0):
    return solver(outline, depth, top_frequency(outline, depth), fineness)(omega)


@pytest.mark.parametrize("seed", range(12))
def test_the_matrices_are_symmetric_and_the_damping_is_haskinds(seed):
    outline, depth, omega = seeded(seed)
    added, damping, forces = solved(outline, depth, omega)
    assert np.array([added, damping]) == approx(np.array([added, damping]).swapaxes(2, 3), rel=1e-6)
    carried = waves.wave_number(omega, depth) / (WEIGHT * waves.group_speed(2 * math.pi / omega, depth))
    haskind = carried[:, None] * abs(forces) ** 2 / [8, 4, 8]
    assert abs(damping.diagonal(0, 1, 2) - haskind) / haskind.max(axis=0) == approx(0, abs=1e-3)


@pytest.mark.parametrize("seed", [0, 2, 5])
@pytest.mark.slow
def test_seeded_stacks_agree_with_capytaine(seed):
    """Capytaine's error is up to a fifth. Where it falls only as the panels' size, two meshes are extrapolated."""
    outline, depth, omega = seeded(seed)
    coarse, fine = (by_capytaine(outline, depth, omega[1:], fineness) for fineness in (1, 2))
    limit = Solved(*(2 * near - far for near, far in zip(fine, coarse, strict=True)))
    ours = solved(outline, depth, omega[1:])
    assert np.minimum(differences(fine, ours), differences(limit, ours)).max() < 0.02


HARD = {
    "a 0.5 m buoy": ([0.5], [0.3], 0.1, 2000),
    "a 60 m hull": ([60, 6], [8, 40], 20, 100),
    "a deck just under the surface": ([20, 6], [20, 20], 20.3, 200),
    "a keel just above the seabed": ([20, 6], [20, 20], 30, 30.1),
    "a heave plate": ([3, 0.3, 2], [0.01, 5, 1], 5.5, 2000),
}


@pytest.mark.parametrize("name", HARD)
@pytest.mark.slow
def test_the_splined_curves_are_those_of_a_mesh_twice_as_fine(name):
    diameters, heights, draught, depth = HARD[name]
    outline = wet_outline(np.array(diameters), np.array(heights), draught)
    curves = stack_curves(outline, depth)
    omega = np.geomspace(curves.frequencies[1], curves.frequencies[-1], 25)
    assert differences(curves(omega), solved(outline, depth, omega, 2.0)).max() < 0.005


def test_a_keel_in_the_seabed_is_refused():
    with pytest.raises(OutOfRange, match="less than the depth"):
        floating.cylinder_coefficients(1.0, stack((10, 30)), 20, 20)
