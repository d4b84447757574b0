"""Environment and Climate Change Canada: hourly and daily climate data, in English or French, and from its API.

Speeds are in km/h, usually at 10 m. Directions are in tens of degrees, with 0 for a calm. Times are local standard.
"""

from dataclasses import replace

from xlmarine.records.layout import Column, Layout, headed
from xlmarine.records.options import Options
from xlmarine.records.source import Source

NAME = "Environment Canada"
_GUSTS = "Each is the day's greatest gust, which overstates the mean wind. Days under 31 km/h have none."
_COLUMNS = (
    Column("date", "datetime|dateheure|localdate"),
    Column("station", "stationname|nomdelastation"),
    Column("speed", "windspd|windspeed|vitduvent", "km/h", of="mean", note="The anemometer is usually at 10 m."),
    Column("direction", "winddir|winddirection|dirduvent", "10s deg", (0,), of="mean"),
    Column("speed", "spdofmaxgust|speedmaxgust|vitdelarafmax", "km/h", (0,), of="gust", note=_GUSTS),
    Column("direction", "dirofmaxgust|directionmaxgust|dirdelarafmax", "10s deg", (0,), of="gust"),
)


def recognises(source: Source) -> bool:
    return source.has("Date/Time|Date/Heure", "10'?s deg") or source.has("CLIMATE_IDENTIFIER", "LOCAL_DATE")


def read(source: Source, options: Options) -> Layout:
    table = headed(source, _COLUMNS)
    table = replace(table, cells=table.cells.replace("<31", ""))
    return Layout(table, _COLUMNS, station=source.entry("Station Name"), zone="LST")
