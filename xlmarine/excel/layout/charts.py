"""Charts over ordinary ranges, so that they follow the inputs in any spreadsheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from xlmarine.excel.addresses import Area
from xlmarine.excel.layout.page import ROW_HEIGHT, Page, Table
from xlmarine.excel.layout.style import GREY, NAVY, RULE, SERIES

_FONT = {"size": 9, "color": GREY, "bold": False}


@dataclass(frozen=True)
class Series:
    name: str | Area
    x: Area
    y: Area
    look: Literal["line", "dashes", "points", "line and points"] = "line"
    colour: str = ""


def curves(table: Table, x: str, *labels: str) -> list[Series]:
    return [Series(label.replace("_", " "), table.column(x), table.column(label)) for label in labels]


def parts(table: Table, x: str, y: str, counts: Mapping[str, int], **looks: Any) -> list[Series]:
    """The pieces of a drawing, which follow one another in one table. ``looks`` is by name: style and colour."""
    series, start = [], 0
    for name, count in counts.items():
        look = looks.get(name.replace(" ", "_"), ())
        series.append(Series(name, table.column(x, start, count), table.column(y, start, count), *look))
        start += count
    return series


def chart(
    page: Page,
    place: Area,
    title: str,
    axes: tuple[str, str],
    series: Sequence[Series],
    *,
    kind: Literal["scatter", "column", "radar"] = "scatter",
    x: Mapping[str, Any] | None = None,
    y: Mapping[str, Any] | None = None,
    legend: bool = True,
) -> None:
    """A chart that covers the cells of ``place``. ``x`` and ``y`` are further options for the axes."""
    drawing = page.template.book.add_chart({"type": kind} | ({"subtype": "straight"} if kind == "scatter" else {}))
    for index, each in enumerate(series):
        colour = each.colour or SERIES[index % len(SERIES)]
        name = f"={each.name.absolute}" if isinstance(each.name, Area) else each.name
        data = {"name": name, "categories": f"={each.x.absolute}", "values": f"={each.y.absolute}", "name_data": [""]}
        drawing.add_series(
            data | ({"fill": {"color": colour}, "gap": 60} if kind == "column" else _stroke(each, colour))
        )
    drawing.set_title({"name": title, "name_font": {"size": 11, "color": NAVY}})
    for set_axis, name, options in zip((drawing.set_x_axis, drawing.set_y_axis), axes, (x, y), strict=True):
        grid = {"visible": True, "line": {"color": RULE, "width": 0.5}}
        axis = {
            "name": name,
            "name_font": _FONT,
            "num_font": _FONT,
            "num_format": "General",
            "major_gridlines": grid,
        }
        set_axis(axis | {"label_position": "low", "line": {"color": GREY}} | dict(options or {}))
    drawing.set_legend({"position": "bottom", "font": _FONT} if legend and len(series) > 1 else {"none": True})
    drawing.set_chartarea({"border": {"color": RULE}})
    width = sum(7 * each for each in page.widths[place.left - 1 : place.right])
    drawing.set_size({"width": round(width), "height": place.height * ROW_HEIGHT * 4 // 3 - 6})
    page.sheet.insert_chart(place.cell().local(), drawing, {"x_offset": 2, "y_offset": 3, "description": title})


def _stroke(series: Series, colour: str) -> dict[str, Any]:
    line = {"color": colour, "width": 1.75} | ({"dash_type": "dash", "width": 1.25} if series.look == "dashes" else {})
    dot = {"type": "circle", "size": 7, "fill": {"color": colour}, "border": {"color": colour}}
    return {
        "line": {"none": True} if series.look == "points" else line,
        "marker": dot if "points" in series.look else {"type": "none"},
    }
