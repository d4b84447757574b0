"""Meteostat's exports, API and bulk files, with speeds in km/h.

Its Python library can give other units under the same headings, so a table that has been cut down is not taken for one.
"""

import re

from xlmarine.records.layout import Column, Layout, headed, numbered
from xlmarine.records.options import Options
from xlmarine.records.source import Source
from xlmarine.records.table import read_bare

NAME = "Meteostat"
_NOTES = ("Meteostat may fill a station's gaps from a model.",)
_COLUMNS = (
    *(Column(role, role) for role in ("year", "month", "day", "hour")),
    Column("date", "time|date"),
    Column("station", "station"),
    Column("speed", "wspd", "km/h"),
    Column("direction", "wdir", "deg"),
    Column("gust", "wpgt", "km/h"),
)
_BULK = r"\d{4}-\d\d-\d\d,\d\d?(,[-\d.]*){11}"
_BULK_COLUMNS = (*numbered("date", "hour"), Column("speed", "column9", "km/h"), Column("direction", "column8", "deg"))


def recognises(source: Source) -> bool:
    return source.has("wdir", "wspd", "prcp", "pres", "tsun|coco|wspd_source") or _is_bulk(source)


def read(source: Source, options: Options) -> Layout:
    if _is_bulk(source):
        return Layout(read_bare(source), _BULK_COLUMNS, notes=_NOTES)
    return Layout(headed(source, _COLUMNS), _COLUMNS, zone="UTC, unless the download chose another", notes=_NOTES)


def _is_bulk(source: Source) -> bool:
    return (
        bool(source.lines)
        and all(re.fullmatch(_BULK, line) for line in source.lines[:5] if line)
        and bool(source.lines[0])
    )
