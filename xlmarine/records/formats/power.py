"""NASA POWER, hourly or daily. Its header gives the time standard and the missing value, -999; speeds are in m/s."""

import re

from xlmarine.errors import Unusable
from xlmarine.records import stations
from xlmarine.records.layout import NOT_STATED, Column, Layout, headed
from xlmarine.records.options import Options
from xlmarine.records.source import Source

NAME = "NASA POWER"
_COLUMNS = (
    Column("year", "year"),
    Column("month", "mo"),
    Column("day", "dy"),
    Column("day_of_year", "doy"),
    Column("hour", "hr"),
    Column("station", "point"),
    *(
        column
        for height in (10, 50, 2)
        for column in (
            Column(
                "speed",
                f"ws{height}mmax",
                "m/s",
                (-999,),
                of=f"{height} m",
                height=height,
                note="Each is the day's greatest.",
            ),
            Column("speed", f"ws{height}m", "m/s", (-999,), of=f"{height} m", height=height),
            Column("direction", f"wd{height}m", "deg", (-999,), of=f"{height} m"),
        )
    ),
)


def recognises(source: Source) -> bool:
    return source.has("NASA/POWER") or source.has("YEAR", "DY|DOY", r"WS\d+M(_MAX)?")


def read(source: Source, options: Options) -> Layout:
    if source.has("PARAMETER", "YEAR", "JAN"):
        raise Unusable(f"{source} has monthly means, which hold no storms: download hourly values")
    zone = "UTC" if source.has("Dates", "UTC") else "local solar" if source.has("Dates", "LST") else NOT_STATED
    place = re.findall(r"-?\d+\.?\d*", source.entry("Location"))
    table = stations.with_points(headed(source, _COLUMNS), "lat", "lon")
    return Layout(table, _COLUMNS, zone=zone, station=stations.point(*place) if len(place) == 2 else "")
