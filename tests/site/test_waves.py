import math

import numpy as np
import pytest
from pytest import approx
from scipy import special, stats

from tests.support.books import cell, columns, record, template, value
from xlmarine import site
from xlmarine.excel.books.site.example import RADIALS_KM, SOUTH, SOUTH_WEST


def test_fetch_and_hindcast_check_values():
    fetch = cell("WAVE_FETCH", [[f"{length} km"] for length in RADIALS_KM])
    wave = record("WAVE_HINDCAST", 12.779, fetch)
    assert fetch == approx(424_800, abs=50)
    assert wave["stress_factor"] == approx(16.302, abs=1e-3)
    assert (wave["height"], wave["period"], wave["needed_duration"]) == approx((5.43, 11.89, 19.9), rel=2e-3)
    assert wave["limit"] == "fetch"


def test_the_land_to_sea_correction():
    assert cell("WIND_OVER_SEA", 12.347) == approx(12.779, abs=5e-4)
    assert cell("WIND_OVER_SEA", 10, 20, "sea") == approx(10 / 2 ** (1 / 7))


def test_each_limit_joins_the_next_without_a_jump():
    free = site.hindcast(15, 1e5)
    short = site.hindcast(15, 1e5, free.needed_duration * (1 - 1e-9))
    assert (short.limit, short.height, short.period) == ("duration", approx(free.height), approx(free.period))
    grown = site.hindcast(5, 1e6)
    assert (grown.limit, grown.height) == ("fully developed", approx(2.482e-2 * grown.stress_factor**2))


@pytest.mark.parametrize(("heights", "printed"), [(SOUTH, (2.344, 2.773, 2.875)), (SOUTH_WEST, (3.198, 4.015, 4.209))])
def test_printed_return_values(heights, printed):
    found = [cell("WAVE_RETURN_HEIGHT", [heights], period, "weibull 2") for period in (5, 50, 100)]
    assert found == approx(printed, rel=1e-3)


def test_printed_fit():
    fit = record("WAVE_RETURN_FIT", [SOUTH], 100, "weibull 2")
    assert (fit["slope"], fit["intercept"], fit["standard_error"]) == approx((0.6056, 1.5755, 0.359), rel=1.5e-3)
    assert "three times" in fit["warnings"]


@pytest.mark.parametrize(
    ("name", "truth"),
    [
        ("gumbel", stats.gumbel_r(3, 0.5)),
        ("weibull 1", stats.weibull_min(1, 3, 0.5)),
        ("weibull 2", stats.weibull_min(2, 3, 0.5)),
    ],
)
def test_a_fit_recovers_a_known_distribution(name, truth):
    fit = site.fit_extremes(tuple(truth.rvs(5000, random_state=3)), 100)
    assert (fit.fitted, fit.slope, fit.intercept) == (name, approx(0.5, rel=0.04), approx(3, rel=0.01))
    assert fit.height == approx(truth.isf(0.01), rel=0.02)


def test_the_standard_error_is_the_scatter_of_many_samples():
    fits = [
        site.fit_extremes(tuple(row), 50, "gumbel") for row in stats.gumbel_r(5, 0.5).rvs((400, 30), random_state=1)
    ]
    assert np.mean([fit.standard_error for fit in fits]) == approx(np.std([fit.height for fit in fits]), rel=0.15)


def test_more_storms_a_year_is_a_longer_return_period():
    assert cell("WAVE_RETURN_HEIGHT", [SOUTH], 25, None, 4) == approx(cell("WAVE_RETURN_HEIGHT", [SOUTH], 50))


@pytest.mark.parametrize(
    ("heights", "period", "message"),
    [
        (SOUTH[:3], 50, "too few years"),
        ([2] * 8, 50, "constant"),
        ([None] * 8, 50, "heights is blank"),
        (SOUTH, 1, "mean time between"),
    ],
)
def test_a_series_that_cannot_be_fitted(heights, period, message):
    assert message in cell("WAVE_RETURN_HEIGHT", [heights], period).reason


def test_without_a_record_the_typed_heights_drive_the_chain():
    book = template("site", sector="S", distribution="weibull 2")
    assert (value(book, "source"), value(book, "design_height")) == ("typed heights", approx(2.773, abs=1e-3))
    assert "typed heights for N is empty" in value(template("site", sector="N"), "checks")


def test_a_profile_keeps_its_energy_until_the_wave_breaks():
    depths = [500, 20, 8, 2, 6]
    table = columns("WAVE_NEARSHORE", 3, 9, [["distance", "depth"], *map(list, enumerate(depths))], 30)
    angles = np.radians(table["angle"])
    flux = np.square(table["height"]) * [cell("WAVE_GROUP_SPEED", 9, d) for d in depths] * np.cos(angles)
    assert (table["height"][0], flux[1], flux[2], flux[4]) == approx((3, flux[0], flux[0], flux[3]))
    assert np.sin(angles) / table["wavelength"] == approx(0.5 / table["wavelength"][0])
    assert (table["height"][3], table["state"][2:]) == (
        approx(0.78 * 2),
        ["unbroken", "breaking", "broken farther out"],
    )


@pytest.mark.parametrize("incidence", [0, 0.6, -0.9])
def test_diffraction_agrees_with_the_bessel_series_for_a_half_plane(incidence):
    random, orders = np.random.default_rng(0), np.arange(200)[:, None] / 2
    radius, bearing = random.uniform(0.05, 6, 40), random.uniform(0, math.pi, 40)
    source = 1.5 * math.pi - incidence
    terms = (
        (-1j) ** orders * special.jv(orders, 2 * math.pi * radius) * np.cos(orders * bearing) * np.cos(orders * source)
    )
    found = site.diffraction(radius * np.cos(bearing), radius * np.sin(bearing), 1.0, incidence)
    assert found == approx(abs(2 * terms.sum(axis=0) - terms[0]), abs=1e-9)


def test_diffraction_limits():
    assert site.diffraction(0, 1e5, 1) == approx(0.5, abs=1e-3)
    assert site.diffraction(30, 5, 1, transmission=1) == approx(1)
    assert site.diffraction(0, 5, 1, gap=1e6) == approx(1, abs=1e-3)
    assert site.diffraction(3, 5, 1, 0.3, 4) == approx(site.diffraction(-3, 5, 1, -0.3, 4))
    assert site.diffraction(0, 2000, 1, gap=5) == approx(5 / math.sqrt(2000), rel=0.02)


TRUTHS = {"gumbel": stats.gumbel_r(3, 0.5)} | {f"weibull {k}": stats.weibull_min(k, 2, 0.7) for k in (0.75, 1, 1.4, 2)}


def outside_the_band(name, years, distribution, records=2500):
    """The shares of seeded records whose true 50-year height is below the band, and above it."""
    truth = TRUTHS[name].isf(1 / 50)
    fits = [
        site.fit_extremes(tuple(row), 50, distribution) for row in TRUTHS[name].rvs((records, years), random_state=5)
    ]
    return np.mean([(truth < fit.lower_height, truth > fit.upper_height) for fit in fits], axis=0)


@pytest.mark.parametrize("years", [8, 20])
@pytest.mark.parametrize("name", TRUTHS)
@pytest.mark.slow
def test_the_band_covers_what_it_says_whichever_distribution_is_true(name, years):
    assert outside_the_band(name, years, "best") == approx([0.05, 0.05], abs=0.02)


@pytest.mark.parametrize("name", ["gumbel", "weibull 1.4"])
def test_the_band_of_a_named_distribution_covers_what_it_says(name):
    assert outside_the_band(name, 8, name) == approx([0.05, 0.05], abs=0.015)


def test_the_band_of_the_greatest_storms_among_many_covers_what_it_says():
    truth = TRUTHS["weibull 1.4"]
    records = np.sort(truth.rvs((1500, 60), random_state=2))[:, -15:]
    uppers = [site.fit_extremes(tuple(row), 50, "weibull 1.4", 10, 60).upper_height for row in records]
    assert np.mean(np.less(uppers, truth.isf(10 / 60 / 50))) == approx(0.05, abs=0.015)


def test_checks_says_when_the_period_is_given():
    assert "wave_period is given as 12 s" in value(template("site", wave_period=12), "checks")
