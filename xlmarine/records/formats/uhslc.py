"""The University of Hawaii Sea Level Center's hourly levels, in mm and GMT.

Its CSV has no header, and -32767 for none. Its .dat has half a day to a line, 9999 for none, and a header each year.
"""

import re

import numpy as np

from xlmarine.records.layout import Column, Layout, numbered
from xlmarine.records.options import Options
from xlmarine.records.source import Source
from xlmarine.records.table import Table, read_bare

NAME = "UHSLC"
_CSV = r"[12]\d{3}( \d\d?){3} -?\d+"
_HALF_DAY = re.compile(r"\d{3}.{8}([12]\d{3})([ \d]\d)([ \d]\d)([12])((?:[ \d-]{4}\d){12})\s*")
_CSV_COLUMNS = (
    *numbered("year", "month", "day", "hour"),
    Column("level", "column5", "mm", (-32767,), note="With no header, it is taken for UHSLC's by its five columns."),
)


def recognises(source: Source) -> bool:
    return source.starts(_CSV) or any(map(_HALF_DAY.fullmatch, source.lines[:3]))


def read(source: Source, options: Options) -> Layout:
    if source.starts(_CSV):
        station = re.search(r"(?:^|[/\\])h(\d{3})[a-z]?\.[^/\\]*$", source.name)
        return Layout(read_bare(source), _CSV_COLUMNS, station=station[1] if station else "", guessed=True)
    lines = enumerate(source.text.split("\n"), 1)
    halves = [(number, found) for number, line in lines if (found := _HALF_DAY.fullmatch(line))]
    rows = [
        (number, each[0][:3], f"{each[1]} {each[2]} {each[3]}", 12 * int(each[4]) - 12 + hour, each[5][5 * hour :][:5])
        for number, each in halves
        for hour in range(12)
    ]
    numbers, *cells = zip(*rows, strict=True)
    table = Table.of(
        {name: np.array(each, object) for name, each in zip(("station", "date", "hour", "level"), cells, strict=True)},
        numbers,
    )
    columns = (*(Column(role, role) for role in ("station", "date", "hour")), Column("level", "level", "mm", (9999,)))
    header = source.lines[0]
    offset = int(header[64:68]) / 10 if re.fullmatch(r"[-+ \d]{3}\d", header[64:68]) and "LAT=" not in header else 0
    place = re.search(r"(?:LAT=| )(\d\d) ?(\d\d)\.?(\d)([NS]) ", header)
    latitude = place and (int(place[1]) + float(f"{place[2]}.{place[3]}") / 60) * (1 if place[4] == "N" else -1)
    return Layout(table, columns, zone=f"UTC{offset:+g}" if offset else "UTC", latitude=latitude)
