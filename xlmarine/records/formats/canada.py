"""Fisheries and Oceans Canada's tide gauge archive. Its first lines give the station, the datum and the time zone."""

from xlmarine.records.layout import NOT_STATED, Column, Layout, headed
from xlmarine.records.options import Options
from xlmarine.records.source import Source

NAME = "Fisheries and Oceans Canada"
_COLUMNS = (Column("date", "obsdate"), Column("level", "slev", "m"))


def recognises(source: Source) -> bool:
    return source.has("Obs_date", "SLEV")


def read(source: Source, options: Options) -> Layout:
    datum = source.entry("Datum")
    return Layout(
        headed(source, _COLUMNS),
        _COLUMNS,
        station=source.entry("Station_Name"),
        zone=source.entry("Time_zone") or NOT_STATED,
        latitude=source.number("Latitude_Decimal_Degrees"),
        notes=[f"The datum is {datum}."] if datum else [],
    )
