"""The sheets of the design wave: the case, its working, its return values, and its way into the harbour."""

from typing import Any

from xlmarine import site
from xlmarine.excel.books.site import example
from xlmarine.excel.books.site.sheets.climate import YEARS
from xlmarine.excel.cells.registry import as_cells
from xlmarine.excel.cells.writing import heading
from xlmarine.excel.functions.marine import fingerprint
from xlmarine.excel.layout.charts import Series, chart, curves
from xlmarine.excel.layout.kit import Template, Use
from xlmarine.excel.layout.page import BLOCK, EXAMPLE_NOTE, Page
from xlmarine.excel.layout.working import Working, own
from xlmarine.quantities import declared
from xlmarine.site.growth import RADIALS

_WAVES = ("extremes", "storm_sample", "storms", "yearly_wave_maxima")
_INPUTS = ("site", "radials", "harbour", "profile", "yearly_maxima", "typed_heights")
CASE = Use("SITE_CASE", *_INPUTS, "", *_WAVES, when="design_ready", otherwise="none")
BASIS = Use("SITE_BASIS", "site", "yearly_maxima", *_WAVES)
RESULTS = "record_years fitted design_height standard_error upper_height design_period harbour_height"
_PEAKS = ("storms", "storm_sample")
_YEARLY = ("storm_heights", "distribution", "record_years")


def case(template: Template) -> Page:
    page = Page(template, "Case", "Site: design waves", EXAMPLE_NOTE, (BLOCK * 3)[:-1])
    checks = f'IF(design_ready,{CASE.checks},"Import a longer record, or change sector or design_from.")'
    for cell, use in {
        "design_ready": BASIS,
        "INDEX(storms,1,1)": Use("WAVE_STORMS", "wave_record", "sector", "extremes"),
        "INDEX(yearly_maxima,1,1)": Use("WIND_MAXIMA", "wind_record"),
    }.items():
        checks = f"IF(ISERROR({cell}),{use.checks},{checks})"
    withheld = '"No design wave: "&shortfall&". Its climate is on the other sheets."'
    verdict = f"IF(design_ready,{Use('SITE_CASE', *CASE.arguments)['verdict'].formula}&example_note,{withheld})"
    top = page.verdict(3, verdict, checks, lines=4)
    row = page.block(top, 1, "site", site.Site, example.SITE)
    row = page.block(row + 1, 1, "harbour", site.Harbour, example.HARBOUR)
    page.entries(
        page.heading(row + 1, 1, "Depth profile, toward the harbour"), 1, "profile", site.Profile, example.PROFILE, 12
    )
    row = page.headers(page.heading(top, 6, "Open water in the design sector"), 6, ["radial (deg)", "length (m)"])
    page.constants(row, 6, [[angle] for angle in RADIALS], "word")
    template.define("radials", page.constants(row, 7, [[round(1000 * length)] for length in example.RADIALS_KM]))
    page.block(row + len(RADIALS) + 1, 6, "extremes", site.Extremes, {})
    page.results(top, 11, [BASIS["source"], *(CASE[label] for label in RESULTS.split())])
    page.one_page()
    return page


def working(template: Template) -> None:
    sheet = Working(template)
    step = sheet.step
    sheet.section("What the design wave rests on")
    step("", BASIS["by_peaks"], "A wave record, unless extremes_by says otherwise")
    step("", BASIS["by_maxima"], "A wind record's hindcast, typed heights, or a wave record's maxima")
    step("", own("design_ready", "OR(by_peaks,by_maxima)", "Whether there is enough to fit", kind=bool), "")
    step("", BASIS["shortfall"], "")
    step(
        "", own("example_note", _example_note(), "What is still the example's", kind=str), "By the inputs' fingerprints"
    )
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

    fit = Use(
        "WAVE_RETURN_FIT",
        "storm_heights",
        "return_period",
        "distribution",
        "record_years",
        when="by_maxima",
        otherwise="not used",
    )
    sheet.section("Return value, from yearly heights")
    step("N", own("height_count", "COUNT(storm_heights)", "Heights that are fitted"), "One for each year")
    step("", fit["fitted"], "Goda's least squares, on his plotting positions", "maxima_fitted")
    step("A", fit["slope"], "Least squares of H on y", "fit_slope")
    step("B", fit["intercept"], "The same", "fit_intercept")
    step("r", fit["correlation"], "The best distribution has the highest")
    step("Hr", fit["height"], "A·yr + B; yr = −ln(−ln(1 − 1/λTr)), or (ln λTr)^(1/k)", "maxima_height")
    step("σr", fit["standard_error"], "s·√((1 + a·(yr − c)²)/N)", "maxima_error")

    peaks = Use("WAVE_PEAKS_FIT", *_PEAKS, "return_period", when="by_peaks", otherwise="not used")
    sheet.section("Return value, from storms' peaks")
    step("λ", peaks["storm_rate"], "Those on the Storms sheet, over sampled_years")
    step("ξ", peaks["shape"], "Generalised Pareto, by maximum likelihood", "pareto_shape")
    step("σ", peaks["scale"], "The same", "pareto_scale")
    step(
        "Hr",
        peaks["height"],
        "u + σ·((λ·Tr)^ξ − 1)/ξ, where u is sampled_threshold; at most that for all directions",
        "peaks_height",
    )
    period = Use("WAVE_STORM_PERIOD", "storms", "design_height", when="by_peaks", otherwise="not used")
    step("a", period["period_factor"], "Least squares of ln Tp on ln Hs, over the storms")
    step("b", period["period_exponent"], "The same")
    step("", period["shortest_period"], "a·Hr^b, less 1.645 times the storms' scatter")
    step("", period["longest_period"], "And more by the same")

    sheet.section("The design wave")
    step("Hr", CASE["design_height"], "From whichever is used")
    step("", CASE["upper_height"], "The true height is above it one time in 20")
    step("Tp", CASE["design_period"], "Give wave_period if you know it")
    sheet.section("At the harbour")
    step("", CASE["harbour_height"], "Hr·Ks·Kr, and at most breaker_index × depth")
    step("L", CASE["harbour_wavelength"], "ω² = gk·tanh kd")


def _example_note() -> str:
    def same(name: str, rows: list[list[Any]]) -> str:
        return f'MARINE_FINGERPRINT({name})="{fingerprint(as_cells(rows))}"'

    heights = ",".join(same("storm_heights", [[h] for h in each]) for each in (example.SOUTH, example.SOUTH_WEST))
    radials = same("radials", [[round(1000 * length)] for length in example.RADIALS_KM])
    profile = same("profile", [[heading(field) for field in declared(site.Profile).values()], *example.PROFILE[1:]])
    coarse = ",".join(f'ISNUMBER(SEARCH("{word}",INDEX(wind_receipt,11,2)))' for word in ("overstate", "understate"))
    notes = {
        f'AND(source="typed heights",OR({heights}))': "The heights are the example's, not your site's.",
        f'AND(source="wind record",{radials})': "The radials are still the example's.",
        f'AND(source="wind record",OR({coarse}))': "The winds are gusts or daily means: see the receipt.",
        profile: "The profile is still the example's.",
    }
    return "&".join(f'IF({test}," {words}","")' for test, words in notes.items())


def returns(template: Template, case: Page) -> None:
    page = Page(
        template,
        "Returns",
        "Return values",
        "The band holds 90 %. The chart is on the Case sheet.",
        (13, 3, *[15] * 2, 3, *[15] * 4, 3, *[15] * 3),
    )
    page.headers(page.heading(4, 1, "Yearly heights", 1), 1, ["height (m)"])
    heights = Use(
        "SITE_HEIGHTS",
        "site",
        "radials",
        "yearly_maxima",
        "typed_heights",
        *_WAVES,
        when="by_maxima",
        otherwise="not used",
    )
    template.define("storm_heights", page.array(page.cell(6, 1).sized(YEARS, 1), f"MARINE_PAD({heights},{YEARS})"))
    use = _either("POINTS", (*_PEAKS, YEARS), _YEARLY)
    points = page.spill(
        page.heading(4, 3, "For the chart; the last repeats", 2), 3, use, YEARS, "return_points", pad="repeat"
    )
    curve = page.spill(
        page.heading(4, 6, "Fitted", 4), 6, _either("CURVE", _PEAKS, _YEARLY), 30, "return_curve", pad="blank"
    )
    row = page.headers(
        page.heading(4, 11, "At other return periods", 3), 11, ["period (years)", "height (m)", "standard error (m)"]
    )
    periods = page.constants(row, 11, [[period] for period in (5, 10, 25, 50, 100)])
    template.define("return_periods", periods)
    for offset, label in enumerate(("height", "standard_error"), 1):
        value = _either("FIT", (*_PEAKS, "return_periods"), (_YEARLY[0], "return_periods", *_YEARLY[1:]))[label]
        template.define(f"return_{label}s", page.array(periods.cell(0, offset).sized(periods.height, 1), value.formula))
    page.sheet.print_area(0, 0, 44, 12)
    page.one_page()
    band = (
        Series(f"{edge} 90 %", curve.column("return_period"), curve.column(f"{edge}_height"), "dashes", "#888888")
        for edge in ("lower", "upper")
    )
    plot = [
        *curves(curve, "return_period", "height"),
        Series("recorded", points.column("return_period"), points.column("height"), "points"),
        *band,
    ]
    axes = ("Return period (years)", "Hs (m)")
    chart(case, case.cell(16, 11).sized(21, 4), "Return values", axes, plot, x={"log_base": 10, "min": 1})


def _either(function: str, peaks: tuple[str | int, ...], yearly: tuple[str, ...]) -> Use:
    """Whichever fit gives the design wave."""
    other = Use(f"WAVE_RETURN_{function}", *yearly, when="by_maxima", otherwise="none")
    return Use(f"WAVE_PEAKS_{function}", *peaks, when="by_peaks", otherwise=other)


def harbour(template: Template) -> None:
    note = (
        "The map is for a regular wave of the design height, at the profile's last depth. The breakwater lies"
        " along its top edge: to the right of 0, or on both sides of a gap."
    )
    page = Page(template, "Harbour", "Into the harbour", note, [7] * 26)
    row = page.heading(4, 1, "Wave height behind the breakwater (m): x across, y down", 26)
    across, down = page.cell(row, 2).sized(1, 25), page.cell(row + 1, 1).sized(20, 1)
    for step in range(25):
        page.formula(row, 2 + step, f'IF(design_ready,{step - 12}*harbour_wavelength/3,"")', "header")
    for step in range(20):
        page.formula(row + 1 + step, 1, f'IF(design_ready,{step + 1}*harbour_wavelength/3,"")', "header")
    use = Use(
        "WAVE_DIFFRACTION", across.local(), down.local(), "harbour_wavelength", "incidence", "gap", "transmission"
    )
    area = page.array(
        page.cell(row + 1, 2).sized(20, 25), f'IF(design_ready,harbour_height*{use},"none")', column_looks=["map"] * 25
    )
    template.define("diffraction_map", area)
    colours = {"min_color": "#EAF4FB", "mid_color": "#FFE699", "max_color": "#E8704A"}
    page.sheet.conditional_format(area.local(), {"type": "3_color_scale"} | colours)
    page.one_page()

    page = Page(
        template, "Profile", "Along the profile", "Shoaling, refraction and breaking of the design wave.", [16] * 8
    )
    use = Use(
        "WAVE_NEARSHORE",
        "design_height",
        "design_period",
        "profile",
        "approach",
        "breaker_index",
        when="design_ready",
        otherwise="none",
    )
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
