"""site.xlsx: from records of wind and tide to design waves."""

import math

import numpy as np

from xlmarine import limits, site
from xlmarine.excel.addresses import Area
from xlmarine.excel.cells.writing import heading, write_table
from xlmarine.excel.functions import site as example
from xlmarine.excel.functions.marine import fingerprint
from xlmarine.excel.templates.charts import Series, chart, curves
from xlmarine.excel.templates.kit import Template, Use, Value
from xlmarine.excel.templates.page import BLOCK, EXAMPLE_NOTE, Page, Table
from xlmarine.excel.templates.working import Working, own
from xlmarine.quantities import Field, Quantity, declare, declared
from xlmarine.site.hindcast import RADIALS
from xlmarine.site.tides import Latitude

CASE = Use("SITE_CASE", "site", "radials", "harbour", "profile", "yearly_maxima", "typed_heights")
RESULTS = "source record_years fitted design_height standard_error upper_height design_period harbour_height"
YEARS = 110
"""Rows for a record's years."""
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


def build() -> Template:
    template = Template("Site waves")
    case = _case(template)
    _working(template)
    _wind(template)
    _years(template)
    plot = _returns(template)
    chart(case, case.cell(16, 11).sized(21, 4), "Return values", _RETURN_AXES, plot, x={"log_base": 10, "min": 1})
    _harbour(template)
    levels = _synthetic_tide()
    _tides(template, levels)
    _record(
        template,
        "Wind record",
        site.WindRecord,
        [],
        "Import table fills this sheet. While it is empty, the typed tables are used.",
    )
    _record(
        template,
        "Tide record",
        site.TideRecord,
        levels,
        "The example is synthetic: it was generated, not measured. Import table replaces it.",
    )
    return template


_RETURN_AXES = ("Return period (years)", "Hs (m)")


def _case(template: Template) -> Page:
    page = Page(template, "Case", "Site: design waves", EXAMPLE_NOTE, (BLOCK * 3)[:-1])
    checks = f"IF(ISERROR(INDEX(yearly_maxima,1,1)),{Use('WIND_MAXIMA', 'wind_record').checks},{CASE.checks})"
    top = page.verdict(3, CASE["verdict"].formula, checks)
    row = page.block(top, 1, "site", site.Site, example.SITE)
    row = page.block(row + 1, 1, "harbour", site.Harbour, example.HARBOUR)
    page.entries(
        page.heading(row + 1, 1, "Depth profile, toward the harbour"), 1, "profile", site.Profile, example.PROFILE, 12
    )
    row = page.headers(page.heading(top, 6, "Open water in the design sector"), 6, ["radial (deg)", "length (m)"])
    page.constants(row, 6, [[angle] for angle in RADIALS], "word")
    template.define("radials", page.constants(row, 7, [[round(1000 * length)] for length in example.RADIALS_KM]))
    page.results(top, 11, (CASE[label] for label in RESULTS.split()))
    page.one_page()
    return page


def _working(template: Template) -> None:
    sheet = Working(template)
    step = sheet.step
    sheet.section("Hindcast of the strongest wind from the sector, or of 24 knots if there is no record")
    step("F", Use("WAVE_FETCH", "radials").value, "Σ(X·cos α)/Σcos α", "effective_fetch")
    strongest = "IF(COUNT(yearly_winds)>0,MAX(yearly_winds),24*1852/3600)"
    step("", own("strongest_wind", strongest, "Measured wind", "m/s"), "The Years sheet does the same for each year")
    over_sea = Use("WIND_OVER_SEA", "strongest_wind", "anemometer_height", "measured_over")
    step("U", over_sea.value, "× (10/height)^(1/7) × the land-to-sea ratio", "sea_wind")
    wave = Use("WAVE_HINDCAST", "sea_wind", "effective_fetch", "wind_duration")
    step("UA", wave["stress_factor"], "Shore Protection Manual, 1984")
    step("H", wave["height"], "5.112e-4·UA·√F, and at most 2.482e-2·UA²", "hindcast_height")
    step("T", wave["period"], "6.238e-2·(UA·F)^⅓, or 0.830·UA if fully developed", "hindcast_period")
    step("t", wave["needed_duration"], "32.15·(F²/UA)^⅓. A shorter wind_duration shortens the fetch")
    step("", wave["limit"], "", "hindcast_limit")

    fit = Use("WAVE_RETURN_FIT", "storm_heights", "return_period", "distribution", "record_years")
    sheet.section("Return value")
    step("N", own("height_count", "COUNT(storm_heights)", "Heights that are fitted"), "One for each year")
    step("", fit["fitted"], "Goda's least squares, on his plotting positions")
    step("A", fit["slope"], "Least squares of H on y", "fit_slope")
    step("B", fit["intercept"], "The same", "fit_intercept")
    step("r", fit["correlation"], "The best distribution has the highest")
    step("Hr", fit["height"], "A·yr + B; yr = −ln(−ln(1 − 1/λTr)), or (ln λTr)^(1/k)", "design_height")
    step("σr", fit["standard_error"], "s·√((1 + a·(yr − c)²)/N)")
    step("", fit["upper_height"], "From simulated records of this length; the true height is above it one time in 20")
    step("Tp", CASE["design_period"], "Give wave_period if you know it")
    sheet.section("At the harbour")
    step("", CASE["harbour_height"], "Hr·Ks·Kr, and at most breaker_index × depth")
    step("L", CASE["harbour_wavelength"], "ω² = gk·tanh kd")


def _wind(template: Template) -> None:
    note = (
        "The tables from the record are empty until a wind record is imported. Until then the typed tables are"
        " used; theirs are examples."
    )
    page = Page(template, "Wind", "Wind climate", note, (16, *[10] * 8, 3, 16, *[13] * 4))
    row = page.heading(4, 1, "Occurrence from the record", 9)
    page.spill(row, 1, Use("WIND_OCCURRENCE", "wind_record", "speed_classes"), 6, "recorded_occurrence", pad="blank")
    row = page.heading(row + 8, 1, "Typed occurrence", 9)
    page.entries(row, 1, "typed_occurrence", site.Occurrence, example.OCCURRENCE)
    row = page.heading(row + 8, 1, "Speed classes start at", 9)
    template.define(
        "speed_classes", page.constants(row, 2, [[f"{speed / site.wind.KNOT:g} knots" for speed in site.wind.CLASSES]])
    )
    row = page.heading(row + 2, 1, "Typed yearly wave heights", 9)
    page.entries(row, 2, "typed_heights", site.TypedHeights, example.HEIGHTS, 20)
    page.heading(4, 11, "Wind rose", 5)
    rose = page.spill(5, 11, Use("WIND_ROSE", "recorded_occurrence", "typed_occurrence"), 8, "rose_points")
    series = curves(rose, "sector", "all_winds", "from_class_3", "from_class_4", "from_class_5")
    chart(
        page,
        page.cell(15, 11).sized(26, 5),
        "Where the wind comes from (% of readings)",
        ("", ""),
        series,
        kind="radar",
    )
    page.one_page()


def _years(template: Template) -> None:
    note = "These tables fill when a wind record is imported."
    page = Page(
        template, "Years", "Months and years", note, (*[9] * 11, 12, 2, 7, 10, *[8] * 8, 2, 7, 15, 10, 9, 9, 15)
    )
    page.spill(
        page.heading(4, 1, "Occurrence by month and year", 12),
        1,
        Use("WIND_CALENDAR", "wind_record", "speed_classes"),
        13 + YEARS,
        "by_month_and_year",
        pad="blank",
    )
    page.spill(
        page.heading(4, 14, "Yearly maxima", 10),
        14,
        Use("WIND_MAXIMA", "wind_record"),
        YEARS,
        "yearly_maxima",
        pad="blank",
    )
    use = Use("SITE_YEARLY_WAVES", "site", "radials", "yearly_maxima")
    waves = page.spill(
        page.heading(4, 25, "Hindcast for the design sector", 6), 25, use, YEARS, "yearly_waves", pad="blank"
    )
    template.define("yearly_winds", waves.column("measured_wind"))
    page.sheet.print_area(0, 0, 59, 29)
    page.one_page()


def _returns(template: Template) -> list[Series]:
    page = Page(
        template,
        "Returns",
        "Return values",
        "The band holds 90 %. The chart is on the Case sheet.",
        (13, 3, *[15] * 2, 3, *[15] * 4, 3, *[15] * 3),
    )
    fit = ("storm_heights", "distribution", "record_years")
    page.headers(page.heading(4, 1, "Heights", 1), 1, ["height (m)"])
    heights = Use("SITE_HEIGHTS", "site", "radials", "yearly_maxima", "typed_heights")
    template.define("storm_heights", page.array(page.cell(6, 1).sized(YEARS, 1), f"MARINE_PAD({heights},{YEARS})"))
    points = page.spill(
        page.heading(4, 3, "For the chart; the last repeats", 2),
        3,
        Use("WAVE_RETURN_POINTS", *fit),
        YEARS,
        "return_points",
        pad="repeat",
    )
    curve = page.spill(page.heading(4, 6, "Fitted", 4), 6, Use("WAVE_RETURN_CURVE", *fit), 30, "return_curve")
    row = page.headers(
        page.heading(4, 11, "At other return periods", 3), 11, ["period (years)", "height (m)", "standard error (m)"]
    )
    periods = page.constants(row, 11, [[period] for period in (5, 10, 25, 50, 100)])
    template.define("return_periods", periods)
    for offset, label in enumerate(("height", "standard_error"), 1):
        value = Use("WAVE_RETURN_FIT", fit[0], "return_periods", *fit[1:])[label]
        template.define(f"return_{label}s", page.array(periods.cell(0, offset).sized(periods.height, 1), value.formula))
    page.sheet.print_area(0, 0, 44, 12)
    page.one_page()
    band = (
        Series(f"{edge} 90 %", curve.column("return_period"), curve.column(f"{edge}_height"), "dashes", "#888888")
        for edge in ("lower", "upper")
    )
    return [
        *curves(curve, "return_period", "height"),
        Series("yearly maxima", points.column("return_period"), points.column("height"), "points"),
        *band,
    ]


def _harbour(template: Template) -> None:
    note = (
        "The map is for a regular wave of the design height, at the profile's last depth. The breakwater lies"
        " along its top edge: to the right of 0, or on both sides of a gap."
    )
    page = Page(template, "Harbour", "Into the harbour", note, [7] * 26)
    row = page.heading(4, 1, "Wave height behind the breakwater (m): x across, y down", 26)
    across, down = page.cell(row, 2).sized(1, 25), page.cell(row + 1, 1).sized(20, 1)
    for step in range(25):
        page.formula(row, 2 + step, f"{step - 12}*harbour_wavelength/3", "header")
    for step in range(20):
        page.formula(row + 1 + step, 1, f"{step + 1}*harbour_wavelength/3", "header")
    use = Use(
        "WAVE_DIFFRACTION", across.local(), down.local(), "harbour_wavelength", "incidence", "gap", "transmission"
    )
    area = page.array(page.cell(row + 1, 2).sized(20, 25), f"harbour_height*{use}", column_looks=["map"] * 25)
    template.define("diffraction_map", area)
    colours = {"min_color": "#EAF4FB", "mid_color": "#FFE699", "max_color": "#E8704A"}
    page.sheet.conditional_format(area.local(), {"type": "3_color_scale"} | colours)
    page.one_page()

    page = Page(
        template, "Profile", "Along the profile", "Shoaling, refraction and breaking of the design wave.", [16] * 8
    )
    use = Use("WAVE_NEARSHORE", "design_height", "design_period", "profile", "approach", "breaker_index")
    page.spill(4, 1, use, 12, "nearshore", pad="blank")
    table = page.spill(
        page.heading(37, 1, "The same for the charts; the last row repeats", 8), 1, use, 12, pad="repeat"
    )
    page.sheet.print_area(0, 0, 34, 7)
    for left, label, title in ((1, "height", "Wave height"), (5, "depth", "Water depth")):
        axes = ("Distance (m)", f"{label.capitalize()} (m)")
        chart(
            page,
            page.cell(18, left).sized(17, 4),
            title,
            axes,
            curves(table, "distance", label),
        )
    page.one_page()


def _synthetic_tide() -> list[list[float]]:
    names, amplitudes, phases = zip(*example.CONSTITUENTS[1:], strict=True)
    tide = site.predict_tide(
        site.Constituents(names, np.array(amplitudes), np.radians(phases)), math.radians(LATITUDE), START, 360
    )
    return [[float(time), round(float(level), 2)] for time, level in zip(tide.time, tide.level, strict=True)]


def _tides(template: Template, record: list[list[float]]) -> None:
    note = (
        "Analyse tides writes the constituents from the Tide record sheet, whose example is synthetic. Levels"
        " are above lowest low water."
    )
    page = Page(template, "Tides", "Tides", note, (19, 13, 9, 52, 14, 2, 13, 13, 13, 2, 17, 9, 11))
    levels = Use("TIDE_LEVELS", "constituents", "latitude")
    stale = "No verdict: the tide record or the latitude has changed since the analysis. Press Analyse tides."
    verdict = f'IF(tide_current,{levels["verdict"].formula},"{stale}")'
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

    time, level = np.transpose(record)
    solved = site.analyse_tides(site.TideRecord(time, level), math.radians(LATITUDE))
    page.solved(page.heading(top, 7, "Constituents", 3), 7, "constituents", write_table(solved), 75)
    use = Use("TIDE_PREDICTION", "constituents", "latitude", 'IF(tide_start="",INDEX(tide_record,2,1),tide_start)')
    curve: Table = page.spill(page.heading(top, 11, "Prediction", 3), 11, use, 361, "predicted_tide")
    chart(
        page,
        page.cell(end + 2, 1).sized(17, 5),
        "Predicted tide",
        ("Days", "Level on the gauge (m)"),
        curves(curve, "day", "level"),
    )
    page.sheet.print_area(0, 0, end + 19, 12)
    page.one_page()


def _record(template: Template, title: str, kind: type, rows: list[list[float]], note: str) -> None:
    """A record has its columns to itself, so that it can be of any length."""
    fields = list(declared(kind).values())
    sheet = template.book.add_worksheet(title)
    sheet.set_column(0, 0, 18, template.style("date", bottom=0))
    sheet.set_column(1, 2, 15)
    sheet.set_column(4, 4, 45)
    sheet.write_row(0, 0, map(heading, fields), template.style("header"))
    sheet.merge_range(0, 4, 2, 4, note, template.style("note"))
    for number, row in enumerate(rows, 1):
        sheet.write_row(number, 0, row)
    sheet.freeze_panes(1, 0)
    sheet.set_paper(9)
    sheet.fit_to_pages(1, 1)
    sheet.print_area(0, 0, 49, 4)
    template.define(title.lower().replace(" ", "_"), Area(title, 1, 1, limits.ROWS, len(fields)))
