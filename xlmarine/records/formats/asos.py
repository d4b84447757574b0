"""Airport reports from the Iowa Environmental Mesonet. M is missing, and a direction of 0 is a calm's: north is 360."""

from xlmarine.records.layout import Column, Layout, headed
from xlmarine.records.options import Options
from xlmarine.records.source import Source

NAME = "Iowa ASOS"
_COLUMNS = (
    Column("station", "station"),
    Column("date", "valid"),
    Column("speed", "sknt", "knots", of="mean"),
    Column("speed", "sped", "mph", of="mean"),
    Column("direction", "drct", "deg", (0,), of="mean"),
    Column("gust", "gust", "knots"),
    Column("gust", "peakwindgust", "knots", of="peak"),
    Column("gust_direction", "peakwinddrct", "deg", of="peak"),
)


def recognises(source: Source) -> bool:
    return source.has("valid", "drct", "sknt|sped")


def read(source: Source, options: Options) -> Layout:
    zone = source.entry("DEBUG: Time Zone +->") or "UTC, unless the download chose another"
    return Layout(headed(source, _COLUMNS), _COLUMNS, zone=zone, repeats=True)
