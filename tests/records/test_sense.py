"""What is set aside, what is asked, and what is left alone."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from xlmarine.errors import Unusable
from xlmarine.records import Ambiguous

HOURS = np.arange(24 * 40)
RANDOM = np.random.default_rng(0)
WIND = {
    "speed (m/s)": (7 + 3 * np.sin(HOURS / 9) + RANDOM.normal(0, 0.5, len(HOURS))).round(1),
    "direction": RANDOM.integers(1, 361, len(HOURS)),
}
TIDE = {"level (m)": (2 + 0.6 * np.cos(HOURS / 1.977) + 0.3 * np.cos(HOURS / 3.81)).round(3)}
SEA = {"Hs (m)": (1.5 + np.sin(HOURS / 30)).round(2), "Tp": (8 + np.sin(HOURS / 7)).round(1)}


def text(columns, at=slice(0), value=0, **others):
    frame = pd.DataFrame(
        columns | others, pd.date_range("2020-01-01", periods=len(HOURS), freq="h", name="time")
    ).astype(float)
    frame.iloc[at, 0] = value
    return frame.to_csv()


def gaps(record):
    return np.flatnonzero(record.frame().iloc[:, 0].isna()).tolist()


@pytest.mark.parametrize("columns", [WIND, TIDE, SEA])
def test_a_sound_record_loses_nothing(read, columns):
    assert read(text(columns)).receipt.set_aside == {}


@pytest.mark.parametrize(
    ("columns", "at", "value", "reason"),
    [
        (TIDE, slice(100, 500), -32.767, "level, a missing-value code"),
        (TIDE, slice(0, 700), 9.999, "level, a missing-value code"),
        (TIDE, slice(100, 103), 0, "level, a spike"),
        (TIDE, slice(0, 1), 6.2, "level, a spike"),
        (TIDE, slice(100, 110), 2.1, "level, a stuck sensor"),
        (TIDE, slice(100, 105), -7, "level, a spike"),
        (WIND, slice(100, 101), 45, "speed, a spike"),
        (WIND, slice(100, 200), 7.25, "speed, a stuck sensor"),
        (WIND, slice(100, 300), 0, "speed, a stuck sensor"),
        (WIND, slice(100, 102), -3, "speed, impossible"),
        (WIND, slice(100, 102), 99.9, "speed, a missing-value code"),
        (SEA, slice(100, 101), 12, "height, a spike"),
        (SEA, slice(100, 104), 9.99, "height, a missing-value code"),
    ],
)
def test_faults_are_set_aside_and_counted(read, columns, at, value, reason):
    record = read(text(columns, at, value))
    assert gaps(record) == HOURS[at].tolist()
    assert {why: which.partition(",")[0] for why, which in record.receipt.set_aside.items()} == {
        reason: str(len(HOURS[at]))
    }


def test_the_user_can_keep_a_spike(read):
    assert "45 m/s at 2020-01-05 04:00" in read(text(WIND, 100, 45), accept="spikes").receipt.greatest


def test_a_cyclone_with_an_eye_and_a_surge_are_readings(read):
    cyclone = [12, 18, 27, 38, 52, 49, 6, 47, 41, 30, 21, 13]
    assert gaps(read(text(WIND, slice(100, 112), cyclone))) == []
    assert gaps(read(text(SEA, slice(100, 109), [3, 5, 7.5, 9.3, 9.99, 10.4, 9.1, 6, 3]))) == []
    assert gaps(read(text({"level (m)": TIDE["level (m)"] + 3 * np.exp(-(((HOURS - 300) / 4) ** 2))}))) == []


def test_a_change_of_datum_is_noted(read):
    record = read(text({"level (m)": TIDE["level (m)"] + 1.5 * (HOURS >= 480)}))
    assert "The level jumps 1 time(s), first at 2020-01-21 00:00" in " ".join(record.receipt.notes)


def test_a_direction_of_0_that_means_none(read):
    directions = np.where(HOURS % 40, 60 + HOURS % 100, 0)
    assert read(text(SEA, Direction=directions)).frame().direction.isna().sum() == 24
    assert not read(text(SEA, Direction=HOURS % 360)).frame().direction.isna().any()


def test_a_dead_month_of_daily_winds(read):
    days = pd.date_range("2020-01-01", periods=100, name="date")
    speeds = np.where(np.arange(100) < 40, 0, 5 + np.arange(100) % 7)
    assert gaps(read(pd.DataFrame({"speed (m/s)": speeds, "direction": 90}, days).to_csv())) == list(range(40))


def test_a_stuck_vane_loses_only_its_directions(read):
    frame = read(text(WIND, direction=np.where((HOURS >= 100) & (HOURS < 300), 77.5, WIND["direction"]))).frame()
    assert frame.isna().sum().tolist() == [0, 200]


@pytest.mark.parametrize(
    ("content", "option", "answer", "greatest"),
    [
        (text(WIND | {"speed (m/s)": 3.6 * WIND["speed (m/s)"]}), "unit", "km/h", WIND["speed (m/s)"].max()),
        (text(WIND | {"speed (m/s)": 3.6 * WIND["speed (m/s)"]}), "unit", "m/s", 3.6 * WIND["speed (m/s)"].max()),
        (text(WIND | {"speed (m/s)": 10 * WIND["speed (m/s)"]}), "unit", "0.1 m/s", WIND["speed (m/s)"].max()),
        (text({"level (m)": 100 * TIDE["level (m)"]}), "unit", "cm", TIDE["level (m)"].max()),
        (text({"level (cm)": TIDE["level (m)"]}), "unit", "m", TIDE["level (m)"].max()),
    ],
    ids=range(5),
)
def test_a_unit_that_is_hard_to_believe_gets_a_question(read, content, option, answer, greatest):
    with pytest.raises(Ambiguous) as doubt:
        read(content)
    assert doubt.value.name == option
    assert read(content, **{option: answer}).frame().iloc[:, 0].max() == approx(greatest)


def test_a_wrong_answer_is_questioned_too(read):
    content = text({"speed": 3.6 * WIND["speed (m/s)"], "direction": WIND["direction"]})
    with pytest.raises(Ambiguous, match="read in m/s, half the speeds are over 2"):
        read(content, unit="m/s")
    assert read(content, unit="m/s", accept="values").receipt.rows == len(HOURS)


@pytest.mark.parametrize(("unit", "factor"), [("tens", 0.1), ("rad", np.pi / 180)])
def test_directions_that_never_pass_36(read, unit, factor):
    content = text(WIND, direction=WIND["direction"] * factor)
    with pytest.raises(Ambiguous, match="tens of degrees"):
        read(content)
    assert read(content, direction_unit=unit).frame().direction.to_numpy() == approx(WIND["direction"])


def test_a_greatest_speed_with_a_mean_direction(read):
    content = text(WIND).replace("speed (m/s),direction", "Kecepatan angin maksimum (m/s),Arah angin terbanyak")
    with pytest.raises(Ambiguous, match="answer pairing"):
        read(content)
    assert read(content, accept="pairing").kind == "wind"


def test_joined_tables_with_other_units_are_refused(read):
    with pytest.raises(Unusable, match="starts another table"):
        read(text(WIND) + text(WIND).replace("m/s", "knots").replace("2020", "2021"))
