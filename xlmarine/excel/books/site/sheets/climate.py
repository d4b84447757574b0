"""The sheets that show what a record of wind or of waves holds."""

from xlmarine import site
from xlmarine.excel.books.site import example
from xlmarine.excel.layout.charts import Series, chart, curves
from xlmarine.excel.layout.kit import Template, Use
from xlmarine.excel.layout.page import Page
from xlmarine.quantities import declare
from xlmarine.site.extremes import Distribution
from xlmarine.site.sea import LEVELS, WorkingHeight
from xlmarine.site.storms import MOST

YEARS = 110
"""Rows for a record's years."""
_HEIGHTS = (0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10)
_PERIODS = (0, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18)


def wind(template: Template) -> None:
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
        page.cell(15, 11).sized(21, 5),
        "Where the wind comes from (% of the time)",
        ("", ""),
        series,
        kind="radar",
    )
    row = page.heading(37, 11, "Wind at return_period, as measured", 5)
    page.text(row, 11, "wind_distribution")
    page.entry(row, 12, declare("wind_distribution", Distribution, "gumbel"))
    use = Use("WIND_SECTOR_RETURNS", "return_period", "yearly_maxima", "wind_distribution")
    page.spill(row + 1, 11, use, 9, "wind_returns")
    page.one_page()


def years(template: Template) -> None:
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


def waves(template: Template) -> None:
    note = "These tables fill when a wave record is imported. Shares are of the recorded time."
    page = Page(template, "Waves", "Wave climate", note, (16, *[13] * 7, 9, *[11] * 5))
    row = page.heading(4, 1, "Height against the record's period (%): each class runs from its figure to the next", 14)
    page.headers(row, 1, ["m down, s across"])
    template.define("scatter_periods", page.constants(row, 2, [_PERIODS]))
    template.define("scatter_heights", page.constants(row + 1, 1, [[height] for height in _HEIGHTS]))
    use = Use("WAVE_SCATTER", "scatter_heights", "scatter_periods", "wave_record")
    area = page.array(
        page.cell(row + 1, 2).sized(len(_HEIGHTS), len(_PERIODS)), str(use), column_looks=["share"] * len(_PERIODS)
    )
    template.define("scatter_table", area)
    page.sheet.conditional_format(
        area.local(), {"type": "2_color_scale", "min_color": "#FFFFFF", "max_color": "#7FB2DD"}
    )

    top = page.heading(area.bottom + 2, 1, "By month", 8)
    page.text(top, 1, "working_height")
    page.entry(top, 2, declare("working_height", WorkingHeight, 1.5))
    page.text(top, 3, "m", "unit")
    page.text(top, 4, "first, second and third heights (m)", "word", 2)
    template.define("height_levels", levels := page.constants(top, 6, [LEVELS]))
    use = Use("WAVE_EXCEEDANCE", "wave_record", "working_height", "height_levels")
    months = page.spill(top + 1, 1, use, 13, "monthly_waves")
    page.heading(top - 1, 10, "Wave rose", 5)
    rose = page.spill(top + 1, 10, Use("WAVE_ROSE", "wave_record", "height_levels"), 8, "wave_rose_points")
    series = curves(rose, "sector", "all_waves")
    for offset, label in enumerate(("over_first", "over_second", "over_third")):
        name = page.formula(rose.area.bottom + 1, 12 + offset, f'"over "&{levels.cell(0, offset).local()}', "word")
        series.append(Series(name, rose.column("sector"), rose.column(label)))
    row = months.area.bottom + 2
    page.sheet.set_h_pagebreaks([area.bottom + 1])
    workable = [Series("workable", months.column("month"), months.column("workable"))]
    title = "Time at or under working_height"
    chart(
        page,
        page.cell(row, 1).sized(17, 8),
        title,
        ("", "% of the time"),
        workable,
        kind="column",
        y={"min": 0, "max": 100},
    )
    chart(
        page,
        page.cell(row - 3, 10).sized(20, 5),
        "Waves from (% of the time)",
        ("", ""),
        series,
        kind="radar",
    )


def storms(template: Template) -> None:
    note = (
        "These tables fill when a wave record is imported. By sector, height and its 90 % band are from the storms'"
        " peaks, at return_period, and from_maxima is from the yearly maxima. Only the first storms and years print."
    )
    page = Page(
        template, "Storms", "Storms and return values", note, (18, 11, 14, 14, 2, 7, 10, 9, 10, 14, 9, 13, 13, 9, 13, 9)
    )
    top = page.heading(4, 1, "The design sector's sample", 4)
    sample = Use("WAVE_STORM_SAMPLE", "wave_record", "sector", "extremes")
    labels = sample.function.results
    area = page.array(page.cell(top, 1).sized(len(labels), 3), str(sample), column_looks=["label", "number", "unit"])
    template.define("storm_sample", area)
    for offset, label in enumerate(labels):
        template.define(label, area.cell(offset, 1))
    use = Use("WAVE_SECTOR_RETURNS", "return_period", "wave_record", "extremes", "sector", "distribution")
    table = page.spill(page.heading(4, 7, "By sector", 9), 7, use, 9, "wave_returns")
    row = max(table.area.bottom, area.bottom) + 2
    use = Use("WAVE_STORMS", "wave_record", "sector", "extremes")
    page.spill(page.heading(row, 1, "Its storms, the highest first", 4), 1, use, MOST, "storms", pad="blank")
    use = Use("WAVE_MAXIMA", "wave_record")
    page.spill(page.heading(row, 6, "Yearly maxima", 11), 6, use, YEARS, "yearly_wave_maxima", pad="blank")
    page.sheet.print_area(0, 0, row + 30, 15)
    page.one_page()
