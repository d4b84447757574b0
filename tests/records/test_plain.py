"""Records as people really save them give the same result as a clean file."""

import datetime

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests.support import com, pywin32
from tests.support.books import calculated, make, value
from xlmarine.errors import Unusable
from xlmarine.excel.tables.reader import Ambiguous
from xlmarine.excel.tables.records import read_record

TIMES = [datetime.datetime(2021, 3, 11) + datetime.timedelta(hours=18 * step) for step in range(4)]
SPEEDS, DIRECTIONS = [5.5, 12.25, 0.5, 8.0], [225, 90, 0, 337.5]
POINTS = ["SW", "east", "N", "North-Northwest"]


def table(header, row):
    lines = (
        row.format(t=t, s=s, d=d, p=p, c=str(s).replace(".", ","), k=s * 3600 / 1852)
        for t, s, d, p in zip(TIMES, SPEEDS, DIRECTIONS, POINTS, strict=True)
    )
    return "\n".join([header, *lines]) + "\n"


CLEAN = table("time,speed (m/s),direction", "{t},{s},{d}")
DEGREES = CLEAN.replace("direction", "Direction (°)")
FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": DEGREES.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "code page": DEGREES.replace("\n", "\r\n").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "spaces after commas": table("Date , Wind speed (m/s) , Direction", "{t} , {s} , {d}"),
    "all quoted": table('"Date","Wind speed (m/s)","Direction"', '"{t}","{s}","{d}"'),
    "capitals": CLEAN.upper(),
    "semicolons": table("sep=;\nDate;Time;Wind speed [m/s];Wind direction", "{t:%d.%m.%Y;%H:%M};{c};{p}"),
    "quoted commas": table("time,speed_m_s,dir,", '{t:%Y/%m/%d %H:%M},"{c}",{d},'),
    "titles": table(
        "Wind,,\nStation 4: time series\n\nDATE,Wind Speed (knots),Wind Dir", "\n{t:%m/%d/%Y %I:%M %p},{k},{d}"
    )
    + "End of report\n",
    "units row": table("timestamp\twind_speed\twind_direction\n\tknots\tdeg", "{t:%Y-%m-%dT%H:%M:%SZ}\t{k}\t{d}"),
    "spaces": table("Time   Wind speed (m/s)   Wind direction", "{t}   {s}  {d}"),
    "columns": table(
        "Year,Month,Day,Hour,Speed m/s,Gust speed,Direction", "{t.year},{t:%b},{t.day},{t.hour},{s},30,{d}"
    ),
    "month names": table("date,ws (m/s),wd", '"{t:%a %d %B %Y, %H:%M}",{s},{d}'),
    "compact": table("date,wind,direction", "{t:%Y%m%d%H%M},{s} m/s,{d}°"),
    "hhmm": table("date,time,speed (m/s),direction", "{t:%d-%b-%Y},{t.hour}00,{s},{d}"),
    "offset": table("time,speed (m/s),direction", "{t:%Y-%m-%dT%H}:00+00:00,{s},{d}"),
    "ndbc": table(
        "#YY  MM DD hh mm WDIR WSPD GST  MWD  TIDE\n#yr  mo dy hr mn degT m/s  m/s  degT ft",
        "{t:%Y %m %d %H %M} {d} {s} 99.0 999 99.00",
    ),
    "old ndbc": table("YYYY MM DD hh  WD WSPD  GST", "{t:%Y %m %d %H} {d} {s} 9.0"),
    "backwards and repeated": "\n".join([CLEAN.split("\n")[0], *CLEAN.split("\n")[:0:-1], CLEAN.split("\n")[1]]),
}


def excel(book, notes, sheet):
    notes.write("A1", "Notes on the wind")
    sheet.write_row("B3", ["Date", "Time", "Speed (m/s)", "Direction"])
    for row, (time, speed, point) in enumerate(zip(TIMES, SPEEDS, POINTS, strict=True), 3):
        sheet.write(row, 1, time.date(), book.add_format({"num_format": "dd/mm/yy"}))
        sheet.write(row, 2, time.time(), book.add_format({"num_format": "hh:mm"}))
        sheet.write_row(row, 3, [speed, point])


FORMS["excel"] = make(excel, "Notes", "Data")


@pytest.fixture
def read(tmp_path):
    def run(content, **options):
        (path := tmp_path / "record.txt").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_record(path, lambda name: options.get(name, ""))

    return run


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_file(read, form):
    found = read(FORMS[form])
    assert found.columns["time"] == approx(44_266 + 0.75 * np.arange(4), abs=1e-9)
    assert (found.columns["speed"], found.columns["direction"], found.missing) == (
        approx(SPEEDS),
        approx(DIRECTIONS),
        0,
    )


@pytest.mark.parametrize("mark", ["#DIV/0!", "8888", "9999", "99.0", "-999", "-", "", "MM", "N/A"])
def test_missing_values(read, mark):
    found = read(CLEAN.replace("12.25", mark))
    assert (np.isnan(found.columns["speed"]).tolist(), found.missing) == ([False, True, False, False], 1)


def test_99_is_a_reading_where_it_can_be_one(read):
    found = read(CLEAN.replace("m/s", "km/h").replace("12.25,90", "99,99").replace("8.0", "85"))
    assert (found.columns["speed"][1], found.columns["direction"][1]) == approx((27.5, 99))


EARLY = "date,speed (m/s),direction\n01/02/2021,5,90\n02/02/2021,6,90\n"


@pytest.mark.parametrize(
    ("content", "option", "answer"),
    [
        (EARLY, "dates", "dmy"),
        (CLEAN.replace(" (m/s)", ""), "unit", "m/s"),
        (CLEAN.replace("speed", "Sensor 2"), "columns", "speed=Sensor 2"),
        (table("time,speed (m/s),wspd (m/s),direction", "{t},1,{s},{d}"), "columns", "speed=wspd"),
    ],
)
def test_what_is_ambiguous_names_the_option_that_settles_it(read, content, option, answer):
    with pytest.raises(Ambiguous) as doubt:
        read(content)
    assert doubt.value.name == option
    found = read(content, **{option: answer}).columns
    assert np.diff(found["time"])[0] == 1 if option == "dates" else found["speed"] == approx(SPEEDS)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("time,speed (m/s),direction\n", "no rows"),
        (table("time,speed (m/s),direction", "{t},,{d}"), r"speed \(m/s\) is empty"),
        (table("time,speed (m/s),direction", "{t},{c},{d}"), "more cells than the header"),
        (CLEAN.replace("12.25", "-3"), "row 3: .* is -3; it must be at least 0"),
        (CLEAN.replace("12.25", "breezy"), "row 3: .* is 'breezy'"),
        (EARLY.replace("01/02", "13/02").replace("02/02", "02/14"), "some dates have the day first"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(Unusable, match=message):
        read(content)


def six_years(path):
    random, times = np.random.default_rng(0), pd.date_range("2015-01-01", "2021-01-01", freq="12h")
    frame = pd.DataFrame({"Date": times, "Wind speed (knots)": (9 * random.weibull(2, len(times))).round(1)})
    frame.assign(Direction=random.integers(0, 360, len(times))).to_csv(path, index=False)


def test_an_import_drives_the_chain_to_the_return_values(xlmarine, tmp_path):
    six_years(tmp_path / "wind.csv")
    run = xlmarine("macro", "import", "site", "--file", "wind.csv", "-o", "mine.xlsx")
    assert (run.status, run.out) == (0, "Read 4,385 rows into wind_record; 0 skipped; 0 with a missing value.\n")
    assert "Reading" in run.err
    book = calculated((tmp_path / "mine.xlsx").read_bytes())
    assert [value(book, name) for name in ("source", "record_years", "height_count")] == ["wind record", 6, 6]
    assert value(book, "design_height") > value(book, "hindcast_height")
    assert "left out: 2021" in value(book, "checks")

    (tmp_path / "short.csv").write_text(CLEAN)
    run = xlmarine("macro", "import", "mine.xlsx", "--file", "short.csv", "-o", "mine.xlsx")
    assert (run.status, "too few years" in run.err) == (1, True)
    assert len(value(calculated((tmp_path / "mine.xlsx").read_bytes()), "wind_record")) == 5


def test_the_command_line_names_the_option_and_excel_asks(xlmarine, tmp_path):
    (path := tmp_path / "wind.csv").write_text(EARLY)
    run = xlmarine("macro", "import", "site", "--file", path, "-o", "mine.xlsx")
    assert (run.status, "say dmy or mdy (--dates)" in run.err, (tmp_path / "mine.xlsx").exists()) == (2, True, False)
    pywin32.server()
    excel = com.Application()
    excel.press("new site")
    excel.replies = [str(path), "mdy"]
    assert excel.press("import").startswith("Read 2 rows")
    assert value(excel.ActiveWorkbook.book, "'Wind record'!A3") == 44_229


def test_a_tide_record_is_analysed_as_it_is_imported(xlmarine, tmp_path):
    hours = np.arange(24 * 20)
    frame = pd.DataFrame(
        {
            "time": pd.date_range("2020-01-01", periods=len(hours), freq="h"),
            "Level (cm)": 150 + 50 * np.cos(np.pi * hours / 6),
        }
    )
    frame.to_csv(tmp_path / "tide.csv", index=False, sep=";", decimal=",")
    assert xlmarine("macro", "import", "site", "--file", "tide.csv", "-o", "mine.xlsx").status == 0
    book = calculated((tmp_path / "mine.xlsx").read_bytes())
    assert (value(book, "tide_current"), value(book, "msl")) == (True, approx(0.5, abs=0.01))


def test_any_table_can_be_imported_by_its_labels(xlmarine, tmp_path):
    (tmp_path / "t.csv").write_text("Thrust (MN);Hub wind\n0,1;3\n0,5;25\n")
    assert xlmarine("macro", "import", "tlp", "--file", "t.csv", "--into", "thrust_table", "-o", "a.xlsx").status == 0
    assert value(calculated((tmp_path / "a.xlsx").read_bytes()), "thrust_table")[1:4] == [
        [3, 100],
        [25, 500],
        [None, None],
    ]
