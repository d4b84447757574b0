"""The Australian Bureau of Meteorology's sea level stations: metres, m/s and UTC, with -9999 for none.

The header's last cell is the station's name.
"""

from xlmarine.records.layout import Column, Layout, headed
from xlmarine.records.options import Options
from xlmarine.records.source import Source

NAME = "Australian Bureau of Meteorology"
_COLUMNS = (
    Column("date", "dateutctime"),
    Column("level", "sealevel", "m", (-9999,)),
    Column("speed", "windspeed", "m/s", (-9999,)),
    Column("direction", "winddirection", "deg", (-9999,)),
    Column("gust", "windgust", "m/s", (-9999,)),
)


def recognises(source: Source) -> bool:
    return source.has("Date & UTC Time", "Sea Level")


def read(source: Source, options: Options) -> Layout:
    table = headed(source, _COLUMNS)
    named = [heading for index, heading in enumerate(table.headings) if heading and (table.column(index) == "").all()]
    return Layout(table, _COLUMNS, station=named[-1] if named else "")
