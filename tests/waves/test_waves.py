import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from tests.support.books import cell, comparable, grid, record
from xlmarine import waves
from xlmarine.waves.statistics import frequency_grid

G = 9.80665


@pytest.mark.parametrize(("period", "depth", "length"), [(8.8, 200, 120.87), (9, 9, 78.22)])
def test_check_values(period, depth, length):
    assert cell("WAVE_LENGTH", period, depth) == approx(length, abs=0.005)


def test_dispersion_holds_from_a_puddle_to_the_abyss():
    omega, depth = np.geomspace(1e-4, 100, 300)[:, None], np.geomspace(0.01, 1e6, 50)
    k = waves.wave_number(omega, depth)
    assert G * k * np.tanh(k * depth) / omega**2 == approx(1, rel=1e-13)


def test_a_column_is_solved_at_once_and_a_bad_row_spoils_only_itself():
    lengths = [cell("WAVE_LENGTH", period, 20) for period in (5, 9)]
    assert comparable(grid("WAVE_LENGTH", [[5], [9]], 20)) == approx(lengths)
    assert comparable(grid("WAVE_LENGTH", [[5], [-1], [9]], 20)) == [lengths[0], "#NUM!", lengths[1]]


@pytest.mark.parametrize("depth", [1, 20, 5000])
def test_group_speed_is_the_slope_of_the_dispersion_curve(depth):
    slope = 2e-6 / (waves.wave_number(0.7 + 1e-6, depth) - waves.wave_number(0.7 - 1e-6, depth))
    assert waves.group_speed(2 * math.pi / 0.7, depth) == approx(slope, rel=1e-6)


def test_kinematics_meet_their_boundary_conditions():
    assert waves.kinematics(2, 8, 15).vertical_velocity == approx(2 * math.pi / 8)
    assert waves.kinematics(2, 8, 15, -15).vertical_velocity == approx(0, abs=1e-15)
    assert waves.kinematics(2, 8, 15).pressure_head == approx(1)
    assert "seabed" in cell("WAVE_KINEMATICS", 2, 8, 15, -16).reason


def test_depth_class_and_breaking():
    assert [waves.regular_wave(1, 10, d).depth_class for d in (2, 20, 100)] == ["shallow", "intermediate", "deep"]
    assert "breaks" in waves.regular_wave(4, 10, 4).warnings[0]


@pytest.mark.parametrize(("gamma", "tolerance"), [(1, 1e-6), (3.3, 0.003)])
def test_a_spectrum_has_the_variance_of_its_height(gamma, tolerance):
    area = quad(waves.spectrum, 0, 100, (3.0, 9.0, gamma), points=[0.7, 2], limit=200)[0]
    assert area == approx(9 / 16, rel=tolerance)


def test_bretschneider_periods_have_their_closed_forms():
    sea = waves.sea_statistics(3, 10)
    assert sea.mean_period == approx(10 / (1.25**0.25 * math.gamma(0.75)), rel=2e-3)
    assert sea.zero_crossing_period == approx(10 / (1.25 * math.pi) ** 0.25, rel=1e-2)
    assert sea.maximum_amplitude == approx(0.75 * math.sqrt(2 * math.log(10_800 / sea.zero_crossing_period)), rel=1e-3)


def test_pierson_moskowitz_has_its_known_height():
    assert 4 * math.sqrt(quad(waves.wind_spectrum, 0, 50, (15.0,), points=[0.6])[0]) == approx(
        0.2092 * 15**2 / G, rel=1e-3
    )


def test_a_fetch_limited_spectrum_peaks_where_jonswap_says():
    omega = np.linspace(0.5, 2, 1501)
    assert omega[waves.fetch_spectrum(omega, 15, 80e3).argmax()] == approx(
        22 * G / 15 * (G * 80e3 / 225) ** -0.33, rel=2e-3
    )


def test_statistics_of_a_table():
    found = record("WAVE_STATISTICS", [[1, 2, 3]], [[0, 4, 0]])
    assert (found["m0"], found["significant_amplitude"], found["zero_crossing_period"]) == approx((4, 4, math.pi))
    assert "must increase" in cell("WAVE_STATISTICS", [[1, 3, 2]], [[0, 4, 0]]).reason


def test_head_seas_are_met_sooner():
    assert cell("WAVE_ENCOUNTER", 0.7, 5, 180) == approx(0.7 + 0.49 * 5 / G)


@pytest.mark.parametrize("damping", [0.3, 0.02, 1e-5])
def test_the_grid_integrates_a_resonance_however_sharp(damping):
    omega, weights = frequency_grid(1e-6, 1e3, [0.8], damping)
    variance = weights @ (1 / ((0.64 - omega**2) ** 2 + (1.6 * damping * omega) ** 2))
    assert variance == approx(math.pi / (4 * damping * 0.8**3), rel=1e-4)
