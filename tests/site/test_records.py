import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests.support.books import template, value
from xlmarine import site
from xlmarine.errors import NoSolution
from xlmarine.site.wind import KNOT, SECTORS


def test_the_wind_climate_agrees_with_pandas():
    random, times = np.random.default_rng(0), pd.date_range("2015-01-01", "2017-12-31 23:00", freq="h")
    frame = pd.DataFrame(
        {"speed": 6 * random.weibull(2, len(times)), "direction": random.uniform(0, 360, len(times))}, times
    )
    frame = frame.drop(frame.loc["2016-02"].index)
    frame.iloc[::50, 0] = np.nan
    serials = (frame.index - pd.Timestamp("1899-12-30")) / pd.Timedelta(days=1)
    record = site.WindRecord(serials.to_numpy(), frame.speed.to_numpy(), np.radians(frame.direction.to_numpy()))
    valid = frame.dropna().assign(sector=lambda f: ((f.direction + 22.5) // 45 % 8).astype(int))
    classes = pd.cut(valid.speed / KNOT, [1, 4, 7, 11, 17, 22, 999], right=False)

    table, calendar, maxima = site.occurrence(record), site.calendar(record), site.yearly_maxima(record)

    assert np.transpose([getattr(table, s) for s in SECTORS]) == approx(
        pd.crosstab(classes, valid.sector).to_numpy() / len(valid)
    )
    assert np.transpose([getattr(maxima, s) for s in SECTORS]) == approx(
        valid.groupby([valid.index.year, "sector"]).speed.max().unstack().to_numpy()
    )
    assert (calendar.calm[0], calendar.gaps[0]) == approx(((valid.speed < KNOT).mean(), 1 - len(valid) / len(times)))
    assert calendar.mean_speed[1:13] == approx(valid.groupby(valid.index.month).speed.mean())
    assert maxima.coverage[1] == approx(len(valid.loc["2016"]) / (366 * 24), abs=1e-6)


def test_the_examples_rose_adds_up_its_table():
    rose = dict(row[:2] for row in value(template("site"), "rose_points"))
    assert (rose["S"], rose["SW"]) == approx((20.58, 23.48))


HOURS = {"M2": 12.4206012, "S2": 12.0, "K1": 23.9344721, "O1": 25.8193387}
AMPLITUDES = {"M2": 0.8, "S2": 0.3, "K1": 0.2, "O1": 0.1}
LATITUDE = math.radians(40)


def gauge(days):
    """Plain cosines, late in 2020, when the moon's node leaves M2 nearly unchanged."""
    hours = np.arange(24.0 * days)
    level = 2 + sum(AMPLITUDES[name] * np.cos(2 * np.pi * hours / period - 1) for name, period in HOURS.items())
    return 44_100 + hours / 24, level


def test_known_constituents_are_recovered_from_a_record_with_gaps():
    (time, level), random = gauge(60), np.random.default_rng(0)
    noisy = np.where(random.random(len(time)) < 0.1, np.nan, level + random.normal(0, 0.02, len(time)))
    noisy[500:620] = np.nan
    found = site.analyse_tides(site.TideRecord(time, noisy), LATITUDE)
    assert [found.amplitude_of(name) for name in ("Z0", *HOURS)] == approx([2, *AMPLITUDES.values()], abs=0.01)
    assert math.degrees(found.phase[found.constituent.index("S2")]) == approx(math.degrees(1), abs=1)
    assert site.predict_tide(found, LATITUDE, time[0], len(time)).level == approx(level, abs=0.03)


def test_the_levels_of_a_single_cosine():
    levels = site.tide_levels(site.Constituents(("Z0", "S2"), np.array([3, 1.0]), np.array([0, 0.4])), LATITUDE)
    assert (levels.hhwl, levels.mhws, levels.mhwl, levels.msl, levels.mlwl, levels.datum_level) == approx(
        (2, 2, 2, 1, 0, 2), abs=0.006
    )
    assert "semidiurnal" in levels.verdict


def test_records_that_cannot_be_analysed():
    time, level = gauge(20)
    for levels, count, message in (
        (level, 300, "at least 15"),
        (0 * level, None, "constant"),
        (level * np.nan, None, "empty"),
    ):
        with pytest.raises(NoSolution, match=message):
            site.analyse_tides(site.TideRecord(time[:count], levels[:count]), LATITUDE)


def test_a_changed_record_withholds_the_tide_verdict():
    assert "The tide is mixed" in value(template("site"), "tide_verdict")
    assert "No verdict" in value(template("site", **{"'Tide record'!B9": 3}), "tide_verdict")
