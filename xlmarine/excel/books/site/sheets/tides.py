"""The sheet of tidal constituents and levels."""

import math

import numpy as np

from xlmarine import site
from xlmarine.excel.books.site import example
from xlmarine.excel.cells.writing import heading, write_table
from xlmarine.excel.functions.marine import fingerprint
from xlmarine.excel.layout.charts import chart, curves
from xlmarine.excel.layout.kit import Template, Use, Value
from xlmarine.excel.layout.page import Page, Table
from xlmarine.quantities import Field, Quantity, declare, declared
from xlmarine.site.tides import SHORTEST, Latitude

LATITUDE, START = 4.1, 45_292.0
STUDY_LEVELS = {
    "hhwl": 1.1634,
    "mhws": 1.0524,
    "mhwl": 0.8035,
    "msl": 0.5568,
    "mlwl": 0.3088,
    "mlws": 0.1194,
    "llwl": 0,
}


def synthetic_record() -> list[list[float]]:
    names, amplitudes, phases = zip(*example.CONSTITUENTS[1:], strict=True)
    tide = site.predict_tide(
        site.Constituents(names, np.array(amplitudes), np.radians(phases)), math.radians(LATITUDE), START, 360
    )
    return [[float(time), round(float(level), 2)] for time, level in zip(tide.time, tide.level, strict=True)]


def sheet(template: Template, record: list[list[float]]) -> None:
    note = (
        "Analyse tides writes the constituents from the Tide record sheet, whose example is synthetic. Levels"
        " are above lowest low water."
    )
    page = Page(template, "Tides", "Tides", note, (19, 13, 9, 52, 14, 2, 12, 13, 11, 9, 2, 17, 9, 11))
    time, level = np.transpose(record)
    solved = site.analyse_tides(site.TideRecord(time, level), math.radians(LATITUDE))
    levels = Use("TIDE_LEVELS", "constituents", "latitude", when="tide_current")
    stale = (
        "No verdict: the tide record or the latitude has changed since the analysis. Press Analyse tides, which needs"
        f" {SHORTEST} days of readings."
    )
    # By the mean and the two largest constituents, which another latitude or another machine hardly changes.
    unchanged = ",".join(
        f"ABS(N(INDEX(constituents,{row},2))-{size:.3f})<0.002" for row, size in enumerate(solved.amplitude[:3], 2)
    )
    note = f'IF(AND({unchanged})," This is the example\'s synthetic tide, not your site\'s.","")'
    verdict = f'{levels.instead(stale)["verdict"].formula}&IF(tide_current,{note},"")'
    top = page.verdict(3, verdict, levels.checks, "tide_current", "tide_")
    first = Field("tide_start", float, Quantity("Start of the prediction", "date", blank="the record's"), None)
    row = page.inputs(top, 1, "Gauge", [declare("latitude", Latitude), first], {"latitude": LATITUDE})
    current = Field("tide_current", bool, Quantity("Whether the constituents are those of the record"))
    values = [levels[label] for label in levels.function.results if label not in ("verdict", "warnings")]
    end = page.results(
        row + 1, 1, [*values, Value("MARINE_FINGERPRINT(tide_record,latitude)=tide_fingerprint", current)], "Levels"
    )
    page.text(row + 1, 5, "Aceh study (m)", "heading")
    page.constants(row + 2, 5, [[level] for level in STUDY_LEVELS.values()], "word")
    page.text(end, 1, "tide_fingerprint")
    header = [heading(field) for field in declared(site.TideRecord).values()]
    template.define(
        "tide_fingerprint", page.constants(end, 2, [[fingerprint([header, *record], [[LATITUDE]])]], "word")
    )

    page.solved(page.heading(top, 7, "Constituents", 4), 7, "constituents", write_table(solved), 75)
    use = Use(
        "TIDE_PREDICTION",
        "constituents",
        "latitude",
        'IF(tide_start="",INDEX(tide_record,2,1),tide_start)',
        when="tide_current",
    )
    curve: Table = page.spill(page.heading(top, 12, "Prediction", 3), 12, use, 361, "predicted_tide")
    chart(
        page,
        page.cell(end + 2, 1).sized(17, 5),
        "Predicted tide",
        ("Days", "Level on the gauge (m)"),
        curves(curve, "day", "level"),
    )
    page.sheet.print_area(0, 0, end + 19, 13)
    page.one_page()
