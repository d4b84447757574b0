"""NOAA's ISD-lite: twelve whole numbers an hour, in UTC, with -9999 for none. A direction of 0 is a calm's."""

import re

from xlmarine.records.layout import Column, Layout, numbered
from xlmarine.records.options import Options
from xlmarine.records.source import Source
from xlmarine.records.table import read_bare

NAME = "NOAA ISD-lite"
_COLUMNS = (
    *numbered("year", "month", "day", "hour"),
    Column("speed", "column9", "0.1 m/s", (-9999,)),
    Column("direction", "column8", "deg", (-9999, 0)),
)


def recognises(source: Source) -> bool:
    """The seventh is a pressure, in 0.1 hPa."""
    return source.starts(r"\d{4}( \d\d?){3}( -?\d+){2} (-9999|9\d{3}|10\d{3})( -?\d+){5}")


def read(source: Source, options: Options) -> Layout:
    station = re.search(r"(\w{6}-\d{5})-\d{4}[^/\\]*$", source.name)
    return Layout(read_bare(source), _COLUMNS, station=station[1] if station else "")
