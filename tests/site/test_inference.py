"""A short record of a tide that has all its constituents."""

import math

import numpy as np
import pytest
from pytest import approx

from xlmarine import site

# NOAA's published constituents for Mayport, station 8720218: amplitude in m, and Greenwich lag.
MAYPORT = {
    "M2": (0.667, 26.4),
    "S2": (0.105, 49.9),
    "N2": (0.144, 8.2),
    "K1": (0.084, 204.3),
    "M4": (0.031, 163.8),
    "O1": (0.058, 211),
    "NU2": (0.031, 5.8),
    "MU2": (0.015, 30.9),
    "2N2": (0.018, 349.2),
    "Q1": (0.012, 207.6),
    "T2": (0.012, 40.1),
    "P1": (0.029, 201),
    "L2": (0.023, 29.9),
    "K2": (0.027, 47.6),
}
LATITUDE = math.radians(30.4)


def analysed(constituents, start, days, **options):
    amplitudes, lags = np.transpose(list(constituents.values()))
    tide = site.predict_tide(
        site.Constituents(tuple(constituents), amplitudes, np.radians(lags)), LATITUDE, start, 24 * days
    )
    return site.analyse_tides(site.TideRecord(tide.time, tide.level), LATITUDE, **options)


def worst_errors(days, **options):
    """Over records that start in each month of a year."""
    tables = [analysed(MAYPORT, 43_831 + 30 * month, days, **options) for month in range(12)]
    return {
        name: max(abs(each.amplitude_of(name) / MAYPORT[name][0] - 1) for each in tables) for name in ("K1", "N2", "S2")
    }


@pytest.mark.slow
def test_inference_mends_a_months_constituents():
    without, inferred = worst_errors(31, infer=False), worst_errors(31)
    assert min(without.values()) > 0.2
    assert all(inferred[name] < without[name] / 2 for name in without)
    assert max(inferred["K1"], inferred["N2"]) < 0.1


@pytest.mark.parametrize(("days", "some"), [(15, {"N2", "P1", "K2"}), (31, {"P1", "K2"}), (400, set())])
@pytest.mark.slow
def test_what_is_inferred_is_marked(days, some):
    table = analysed(MAYPORT, 43_831, days)
    assert set(table.inferred) & {"N2", "P1", "K2"} == some
    assert any("inferred" in each for each in site.tide_levels(table, LATITUDE).warnings) == bool(some)


def test_a_record_that_contradicts_the_inference_is_believed():
    table = analysed({name: MAYPORT[name] for name in ("M2", "S2", "K1", "O1")}, 43_831, 31)
    assert (table.inferred, table.amplitude_of("K1")) == ([], approx(MAYPORT["K1"][0], rel=1e-3))
