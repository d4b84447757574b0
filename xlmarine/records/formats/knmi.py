"""The Netherlands' KNMI: hourly (uurgeg) and daily (etmgeg) files.

Their legend gives speeds in 0.1 m/s, directions of 0 for calm and 990 for variable, and hours from 1 to 24 UT, each at
its end.
"""

from xlmarine.records.layout import Column, Layout, headed
from xlmarine.records.options import Options
from xlmarine.records.source import Source

NAME = "KNMI"
_DAILY = "Each is the day's greatest hourly mean, with the day's mean direction."
_COLUMNS = (
    Column("station", "stn"),
    Column("date", "yyyymmdd"),
    Column("hour", "hh?"),
    Column("speed", "ff", "0.1 m/s"),
    Column("speed", "fh", "0.1 m/s"),
    Column("speed", "fhx", "0.1 m/s", note=_DAILY),
    Column("speed", "fg|fhvec", "0.1 m/s", note="Each is a daily mean, which understates a storm."),
    Column("gust", "fxx?", "0.1 m/s"),
    Column("direction", "dd|ddvec", "deg", (0, 990)),
)


def recognises(source: Source) -> bool:
    return source.has("STN", "YYYYMMDD")


def read(source: Source, options: Options) -> Layout:
    return Layout(headed(source, _COLUMNS), _COLUMNS)
