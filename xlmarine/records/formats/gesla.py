"""GESLA, the Global Extreme Sea Level Analysis, in metres.

Its header gives the null value, the time zone and the flags: 3 is doubtful, 4 wrong and 5 missing, and a last column
of 0 says not to use the reading.
"""

import re

from xlmarine.records.layout import Column, Layout, numbered
from xlmarine.records.options import Options
from xlmarine.records.source import Source
from xlmarine.records.table import read_bare

NAME = "GESLA"


def recognises(source: Source) -> bool:
    return bool(source.entry("SITE NAME") and source.entry("NULL VALUE"))


def read(source: Source, options: Options) -> Layout:
    table = read_bare(source)
    if len(table.headings) >= 5:
        pairs = zip(table.column(3), table.column(len(table.headings) - 1), strict=True)
        table = table.with_column("flags", [f"{quality} {use}" for quality, use in pairs])
    unit = re.search(r"\((\w+)\)", source.entry("COLUMN 3"))
    null = source.number("NULL VALUE")
    level = Column(
        "level", "column3", unit[1] if unit else "m", () if null is None else (null,), flag="flags", bad="[345] .|. 0"
    )
    offset = source.number("TIME ZONE HOURS")
    return Layout(
        table,
        (*numbered("date", "time"), level),
        station=source.entry("SITE NAME"),
        zone=f"UTC{offset:+g}" if offset else "UTC",
        latitude=source.number("LATITUDE"),
    )
