"""The IOC's Sea Level Station Monitoring Facility: its table, as a page or pasted, and its JSON.

Levels are in metres and UTC. Nothing in them has been checked, and each sensor has its own zero.
"""

from xlmarine.records.layout import Column, Layout, headed
from xlmarine.records.options import Options
from xlmarine.records.source import Source

NAME = "IOC sea level monitoring"
_SENSORS = "aqu|bub|bwl|ecs|en[cb2]|flt|pr[st123]|pwl|ra[ds23]|stp|wls"
_NOTES = ("The IOC checks none of its readings, and each sensor has its own zero.",)
_COLUMNS = (
    Column("date", "time|stime"),
    Column("level", f"{_SENSORS}|slevel", "m"),
    Column("station", "sensor"),
)


def recognises(source: Source) -> bool:
    return source.has("Time", rf"(?:{_SENSORS}) ?\(m") or source.has("slevel", "stime")


def read(source: Source, options: Options) -> Layout:
    station = source.entry("Tide gauge at")
    return Layout(headed(source, _COLUMNS), _COLUMNS, station=station, notes=_NOTES, guessed=True)
