"""Bringing a route's line, and the traffic that AIS shows across it, into the route workbook."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np

from xlmarine.anchor.route import Nearby, ShipClass, Traffic, Zone, assess
from xlmarine.anchor.route.exposure import YEAR
from xlmarine.anchor.route.stretches import zone_bounds
from xlmarine.constants import DAY, HOUR
from xlmarine.errors import Unusable
from xlmarine.excel.books.book import Labelled
from xlmarine.excel.books.route import receipt
from xlmarine.excel.cells.values import as_text, is_blank
from xlmarine.excel.macro_kit.asking import settled
from xlmarine.excel.macro_kit.named import argument, named, put_rows, read_named, rows_as
from xlmarine.excel.macro_kit.session import Session, only
from xlmarine.excel.workbook import Workbook
from xlmarine.quantities import Array, CheckedColumns, Quantity, declared

if TYPE_CHECKING:
    import pandas as pd

    from xlmarine.records.ais import Count, Course

_Rows = list[list[Any]]
TABLES = ("route_points", "traffic")
SHOWN = ("Route points", "Traffic receipt", "Nearby")
"""The sheets that are hidden until there is something to fill them."""
_LINES = (".geojson", ".json", ".kml", ".kmz")
_SWINGING = 1000.0
"""In m: how far from a ship her anchor may lie, and then drag."""
_SLACK, _SLACK_SHARE = 100.0, 0.01
"""By which the zones' ends may miss the route's: in metres, or of its length."""


@dataclass(frozen=True, eq=False)
class RoutePoints(CheckedColumns):
    longitude: Annotated[Array, Quantity("East of Greenwich", "deg", at_least=-360, at_most=360)]
    latitude: Annotated[Array, Quantity("North of the equator", "deg", at_least=-90, at_most=90)]
    distance: Annotated[Array | None, Quantity("Along the route", "km", blank="measured from the first point")] = None


def import_files(session: Session, labelled: Labelled) -> str:
    from xlmarine.records.ais.counting import is_ais

    paths, into = session.sources("Import table"), session.option("into")
    if into == "route_points" or (not into and paths[0].suffix.lower() in _LINES):
        said = _line(session, only(paths))
    elif paths[1:] or is_ais(paths[0]):
        said = _traffic(session, paths)
    else:
        question = "which table does it go into: route_points, zones, soils, classes or traffic?"
        into = (into or session.ask("into", question)).strip().lower()
        said = _line(session, paths[0]) if into == "route_points" else [labelled(paths[0], into)]
    session.book.calculate()
    return "\n".join(said)


def _line(session: Session, path: Path) -> list[str]:
    from xlmarine.records.routes import read_route

    book, route = session.book, settled(session, lambda option: read_route(path, option("columns"), option("encoding")))
    columns = [route.longitudes, route.latitudes, *([] if route.distances is None else [route.distances / 1e3])]
    before = read_named(book, "route_points")[1:]
    put_rows(book, "route_points", RoutePoints, rows := np.column_stack(columns).round(8).tolist())
    book.show(SHOWN[0])
    said = [f"Read {len(rows):,} points into route_points.", f"The route: {_course(session)[1]}."]
    header, *traffic = read_named(book, "traffic")
    typed = [row for row in traffic if is_blank(row[len(declared(Traffic)) - 1])]
    if len(typed) < len(traffic) and before != read_named(book, "route_points")[1:]:
        book.write(named(book, "traffic"), [header, *typed])
        if "nearby" in book.names():
            put_rows(book, "nearby", Nearby, [])
        said.append("The traffic that was counted across the last route is removed.")
    return [*said, "Make the zones match those distances, and then import the AIS files."]


def _course(session: Session) -> "tuple[Course, str]":
    """With its description."""
    from xlmarine.records.ais import Course

    if (points := argument(session.book, "route_points", RoutePoints, None)) is None:
        raise Unusable("counting needs the route: first import its line, as CSV, GeoJSON or KML, into route_points")
    marks = None if points.distance is None or np.isnan(points.distance).all() else points.distance
    if marks is not None and not (np.diff(marks) >= 0).all():
        raise Unusable("route_points needs a distance for every point, in order, or for none")
    east, north = np.degrees(points.longitude), np.degrees(points.latitude)
    course = Course.through(east, north, marks)
    ends = (
        f"{course.distances[at] / 1e3:.3f} km at longitude {east[at]:.4f}, latitude {north[at]:.4f}" for at in (0, -1)
    )
    return course, f"from {' to '.join(ends)}"


def _traffic(session: Session, paths: Sequence[Path]) -> list[str]:
    from xlmarine.records.ais import Counting, count_crossings

    book, (course, line) = session.book, _course(session)
    counting, bounds = argument(book, "counting", Counting), zone_bounds(argument(book, "zones", tuple[Zone, ...]))
    reach = _within(session, bounds, course)
    count = settled(
        session,
        lambda option: count_crossings(paths, course, counting, dates=option("dates"), progress=session.progress),
    )
    inside = count.crossings[count.crossings["distance"].between(*reach)]
    nearby = _nearby(count, bounds, reach)
    if inside.empty and not nearby:
        raise Unusable(
            f"no ship crosses the zones or comes near them in these {count.rows:,} rows, so nothing is changed."
            " The route"
            f" is {line}"
        )
    used = {*inside["ship_class"], *(name for _, _, name, *_ in nearby)}
    classes = [list(astuple(each)) for each in count.classes if each.name in used]
    if len(classes) >= named(book, "classes").height:
        raise Unusable(f"classes needs room for {len(classes)} rows: insert rows in it")
    rows = _crossings(count, inside, bounds) or [[None, None, classes[0][0], 0, 0, round(count.evident / DAY, 4)]]
    if "nearby" not in book.names():
        _refuse_unseen_ships(book, classes, rows, nearby)
    entries = receipt.entries(count, inside, line, counting)
    put_rows(book, "classes", ShipClass, classes)
    put_rows(book, "traffic", Traffic, rows)
    if "nearby" in book.names():
        put_rows(book, "nearby", Nearby, nearby)
        book.show(SHOWN[2])
    book.write(named(book, "traffic_receipt"), [*entries.items(), ("Sum", sum(row[3] for row in rows))])
    book.show(SHOWN[1])
    book.calculate()
    return [
        f"Replaced classes with {len(classes)} rows, and traffic with {len(rows):,}."
        + f" The table nearby has {len(nearby):,}." * bool(nearby and "nearby" in book.names()),
        *(f"{label}: {text}" for label, text in entries.items()),
        as_text(read_named(book, "verdict")[0][0]),
    ]


def _crossings(count: "Count", inside: "pd.DataFrame", bounds: Array) -> _Rows:
    """The rows of traffic, by zone and class."""
    zone = np.searchsorted(bounds[1:-1], inside["distance"], side="right")
    totals = inside.groupby([zone, "ship_class"])["certain"].agg(["sum", "size"])
    rows, days = [], round(count.evident / DAY, 4)
    for (at, name), sure, every in totals.itertuples():
        least, most = round(sure * YEAR / count.duration, 3), round(every * YEAR / count.evident, 3)
        rows.append([*(bounds[at : at + 2] / 1e3).tolist(), name, least, round(most - least, 3), days])
    return rows


def _nearby(count: "Count", bounds: Array, reach: tuple[float, float]) -> _Rows:
    """The rows of the table nearby, by zone, class and band. Each is at its ships' mean offset."""
    abreast = count.nearby[count.nearby["distance"].between(reach[0] - _SWINGING, reach[1] + _SWINGING)]
    zone = np.searchsorted(bounds[1:-1], abreast["distance"], side="right")
    totals = abreast.groupby([zone, "ship_class", "band"])[["under_way", "at_anchor", "moment"]].sum()
    hours_a_year = YEAR / count.evident / HOUR
    return [
        [
            *(bounds[at : at + 2] / 1e3).tolist(),
            name,
            round(moment / (under_way + at_anchor)),
            *(float(f"{time * hours_a_year:.4g}") or None for time in (under_way, at_anchor)),
        ]
        for (at, name, _), under_way, at_anchor, moment in totals.itertuples()
    ]


def _refuse_unseen_ships(book: Workbook, classes: _Rows, traffic: _Rows, nearby: _Rows) -> None:
    """A workbook with no table nearby would pass, without a word, a line that ships lie over or follow."""
    kept = {
        name: argument(book, name, declared(assess)[name].kind)
        for name in ("zones", "soils", "line", "incidents", "impact")
    }
    counted = {
        "classes": rows_as("classes", tuple[ShipClass, ...], classes),
        "traffic": rows_as("traffic", Traffic, traffic),
    }
    blind, seeing = (
        assess(**kept, **counted, nearby=each).doubts for each in (None, rows_as("nearby", Nearby, nearby))
    )
    if unseen := [doubt for doubt in seeing if doubt not in blind]:
        raise Unusable(
            f"{unseen[0].why} This workbook was made before its verdict could say so: upgrade it, and import into the"
            " new one"
        )


def _within(session: Session, bounds: Array, course: "Course") -> tuple[float, float]:
    """The distances between which crossings count. A route that ends just beyond the zones is all in them."""
    ends = course.distances[[0, -1]]
    slack, beyond = max(_SLACK, _SLACK_SHARE * np.ptp(ends)), (bounds[[0, -1]] - ends) * [-1, 1]
    words = "the zones are from {:g} to {:g} km, and the route from {:g} to {:g}".format(
        *bounds[[0, -1]] / 1e3, *ends / 1e3
    )
    if beyond.max() > slack:
        raise Unusable(f"{words}: no traffic can be counted beyond its ends, so mend the zones")
    if beyond.min() < -slack:
        answer = session.option("accept") or session.ask(
            "accept", f"{words}: mend them, or give 'part' to count in them"
        )
        if answer.strip().casefold() != "part":
            raise Unusable(f"{words}: mend the zones")
    first, last = np.where(beyond < -slack, bounds[[0, -1]], ends)
    return first, last
