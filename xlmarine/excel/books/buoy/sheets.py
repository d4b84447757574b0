"""buoy.xlsx: a weather buoy, with its optimiser."""

from typing import Any

from xlmarine import buoy
from xlmarine.excel.addresses import Area
from xlmarine.excel.books.buoy import example
from xlmarine.excel.cells.registry import as_cells
from xlmarine.excel.cells.values import Grid
from xlmarine.excel.cells.writing import write_table
from xlmarine.excel.functions.marine import fingerprint
from xlmarine.excel.layout.case import LEFT, RIGHT, CasePage
from xlmarine.excel.layout.charts import Series, chart, curves, parts
from xlmarine.excel.layout.kit import Template, Use
from xlmarine.excel.layout.page import BLOCK, Page, Table
from xlmarine.excel.layout.solved import committed, hydrodynamics_sheet, solved_table
from xlmarine.excel.layout.working import Working, own

CASE = Use("BUOY_CASE", "buoy", "criteria", "cylinders", "", "sea")
RESULTS = """mass draught kg kb gm reserve_buoyancy allowed_payload floats gz_30 gz_max vanishing_angle heave_period
    roll_period"""
CYLINDER_ROWS, LOADING_ROWS, MOST_ITERATIONS, CHECKS = 8, 8, 300, 8
_AFLOAT: dict[str, Any] = {"when": "floats", "otherwise": "sunk"}
_UPRIGHT: dict[str, Any] = {"when": "upright", "otherwise": "not upright"}
MOTION = Use("BUOY_MOTION", "buoy", "sea", "cylinders", **_UPRIGHT)
_STALE = "No verdict: the inputs have changed since the search. Press Optimise."


def build() -> Template:
    template = Template("Weather buoy")
    hammer: Any = example.BUOY
    case, place = _case(template)
    _working(template)
    gz, sketch = _stability(template)
    looks = {
        "waterline": ("dashes", "#7FB3D5"),
        "centre_of_gravity": ("points", "#000000"),
        "hull": ("line", "#D1541F"),
    }
    drawing = parts(
        sketch,
        "distance",
        "elevation",
        {"waterline": 2, "centre of gravity": 1, "hull": 9 + 4 * CYLINDER_ROWS},
        **looks,
    )
    chart(case, place.sized(place.height, 2), "The buoy", ("m", "Above the keel (m)"), drawing)
    chart(
        case,
        place.cell(0, 2).sized(place.height, 3),
        "Righting lever",
        ("Heel (deg)", "GZ (m)"),
        gz,
        x={"max": 180, "major_unit": 30},
    )
    _waves(template)
    _optimiser(template, buoy.Buoy(**hammer))
    table = solved_table("buoy", "BUOY_SOLVED", [hammer], lambda: buoy.solve_hydrodynamics(buoy.Buoy(**hammer)))
    hydrodynamics_sheet(template, table)
    return template


def _case(template: Template) -> tuple[Page, Area]:
    page = CasePage(template, "Weather buoy", CASE)
    row = page.check_table(page.top, CHECKS)
    values = [CASE[label] for label in RESULTS.split()]
    values += [MOTION[label].named(f"design_{label}") for label in ("heave", "roll", "max_roll")]
    figure, top = page.results_and_figure(row, values)
    row = page.block(top, LEFT, "buoy", buoy.Buoy, example.BUOY)
    row = page.block(row + 1, LEFT, "criteria", buoy.Criteria, example.CRITERIA)
    page.text(row, LEFT, "The first six are IMO's intact criteria (A.749). They were written for ships.", "note", 5)
    row = page.block(top, RIGHT, "sea", buoy.Sea, example.SEA)
    row = page.heading(row + 1, RIGHT, "Further cylinders, if any")
    page.entries(row, RIGHT, "cylinders", buoy.Cylinder, [[]], CYLINDER_ROWS)
    return page, figure


def _working(template: Template) -> None:
    sheet = Working(template)
    step = sheet.step
    sheet.section("Hydrostatics")
    step("m", CASE["mass"], "Σ density·πR²h, or buoy_mass; + ballast + payload")
    step("", CASE["reserve_buoyancy"], "ρ·ΣπR²h − m")
    step("", own("floats", "reserve_buoyancy>0", "Whether it floats", kind=bool), "")
    step("T", CASE["draught"], "Where the displaced mass is m")
    step("KG", CASE["kg"], "Σm·z/m")
    step("KB", CASE["kb"], "The centre of the wet cylinders")
    step("BM", CASE["bm"], "πR⁴/4∇, with R at the waterline")
    step("GM", own("gm", 'IF(floats,kb+bm-kg,"sunk")', "Metacentric height", "m"), "KB + BM − KG")
    step("", CASE["upright"], "GM > 0")
    sheet.section("Stability")
    step("", Use("BUOY_GZ", 30, "buoy", "cylinders", **_AFLOAT).value, "From the true wet shape at 30 deg", "gz_30")
    step(
        "",
        own("small_angle_gz", 'IF(floats,gm/2,"sunk")', "GM·sin 30 deg", "m"),
        "Wrong once an edge goes under; not used",
    )
    step("", CASE["gz_max"], "A parabola through the highest of the levers at every 5 deg")
    step("", CASE["peak_angle"], "The same")
    step("", CASE["vanishing_angle"], "Where GZ first falls below 0")
    sheet.section("Motion, by exact linear theory")
    step("", CASE["heave_period"], "2π·√((m + A33)/(ρg·πR²)), with A33 at that period")
    step("", CASE["roll_period"], "2π·√((M55 − M15²/M11)/(ρg∇·GM)); each M has its added mass")
    step("Hs", MOTION["hs"], "hs, or that of sea_state", "design_hs")
    step("Tp", MOTION["tp"], "tp, or that of sea_state", "design_tp")
    step("", MOTION["heave"], "2·√∫|RAO|²·S dω", "design_heave")
    step("", MOTION["roll"], "The same", "design_roll")
    step("", MOTION["max_roll"], "√(2·m0·ln N); a pass needs it below vanishing_angle", "design_max_roll")
    step("", MOTION["following_error"], "√(∫|RAO − 1|²·S dω/∫S dω)")
    sheet.outcome(CASE)


def _stability(template: Template) -> tuple[list[Series], Table]:
    page = Page(
        template,
        "Stability",
        "Stability",
        "The chart is on the Case sheet.",
        (36, *[12] * 4, 3, *[12] * 3, 3, 17, 12, 12),
    )
    use = Use("BUOY_CRITERIA", "buoy", "criteria", "cylinders", **_AFLOAT)
    judged = page.spill(page.heading(4, 1, "The criteria", 5), 1, use, 6, "criteria_results")
    row = page.headers(page.heading(judged.area.bottom + 2, 1, "For the chart", 3), 1, ["", "angle (deg)", "gz (m)"])
    for offset, angle in enumerate((30, 180)):
        page.constants(row + offset, 1, [["least_gz", angle]], "word")
        page.formula(row + offset, 3, f"IF(floats,{judged.column('required').cell(3).local()},0)")
    curve = page.spill(
        page.heading(4, 7, "GZ", 3), 7, Use("BUOY_GZ_CURVE", "buoy", "cylinders", **_AFLOAT), 91, "gz_points"
    )
    sketch = Use("BUOY_SKETCH", "buoy", "cylinders")
    drawing = page.spill(
        page.heading(4, 11, "The outline; the last repeats", 3), 11, sketch, 12 + 4 * CYLINDER_ROWS, pad="repeat"
    )
    page.sheet.set_portrait()
    page.one_page()
    limit = Series(
        "least GZ, at 30 deg or more", page.cell(row, 2).sized(2, 1), page.cell(row, 3).sized(2, 1), "dashes"
    )
    return [Series("GZ", curve.column("angle"), curve.column("gz")), limit], drawing


def _waves(template: Template) -> None:
    note = (
        "In deep water. The exact solver is always live. The panel method is a check on it, and needs Solve"
        " hydrodynamics"
        " after the wet hull changes."
    )
    page = Page(template, "Waves", "Motion in waves", note, (18, *[14] * 17))
    page.text(3, 1, "table_current")
    template.define("table_current", page.value(3, 2, Use("BUOY_SOLVED", "buoy", "hydrodynamics", "cylinders").value))
    table = page.entries(page.heading(5, 1, "Loadings", 3), 1, "loadings", buoy.Loading, example.LOADINGS, LOADING_ROWS)
    use = Use("BUOY_LOADINGS", "loadings", "buoy", "criteria", "sea", "cylinders")
    row = page.heading(table.area.bottom + 2, 1, "Each loading; significant amplitudes in sea states 2 to 6", 18)
    top = page.spill(row, 1, use, LOADING_ROWS, "loading_results").area.bottom + 2
    seas, raos = {}, {}
    for left, model, prefix, solved, guard in (
        (1, "exact", "quick", "", _UPRIGHT),
        (9, "panel", "panel", "hydrodynamics", {"when": "table_current"}),
    ):
        use = Use("BUOY_RESPONSE", "{2;3;4;5;6}", "buoy", "sea", "cylinders", solved, **guard)
        seas[model] = page.spill(
            page.heading(top, left, f"By sea state: {model}", 7), left, use, 5, f"{prefix}_response"
        )
        use = Use("BUOY_RAOS", "buoy", "sea", "cylinders", solved, **guard)
        raos[model] = page.spill(
            page.heading(top + 44, left, f"By frequency: {model}", 7), left, use, 121, f"{prefix}_raos"
        )
    plots = (
        ("Heave RAO", raos, "omega", "heave", "m/m"),
        ("Roll RAO", raos, "omega", "roll", "deg/m"),
        ("Heave spectrum", raos, "omega", "heave_spectrum", "m²·s/rad"),
        ("Roll spectrum", raos, "omega", "roll_spectrum", "deg²·s/rad"),
        ("Significant heave", seas, "sea_state", "heave", "m"),
        ("Significant roll", seas, "sea_state", "roll", "deg"),
    )
    for index, (title, tables, x, y, unit) in enumerate(plots):
        series = [Series(model, each.column(x), each.column(y)) for model, each in tables.items()]
        place, by_state = page.cell(top + 8 + 17 * (index // 3), 1 + 6 * (index % 3)).sized(17, 6), tables is seas
        chart(
            page,
            place,
            title,
            ("Sea state" if by_state else "Frequency (rad/s)", unit),
            series,
            kind="column" if by_state else "scatter",
        )
    page.sheet.print_area(0, 0, top + 42, 17)
    page.one_page()


def _optimiser(template: Template, hammer: buoy.Buoy) -> None:
    note = (
        "Optimise writes the best design here, and leaves the Case sheet alone. To adopt it, copy its values"
        " there. Equal bounds fix a variable."
    )
    page = Page(
        template, "Optimiser", "A better buoy", note, (*BLOCK, 30, 14, 14, 9, 9, 1.5, *[11] * 3, 1.5, *[11] * 3)
    )
    current = "MARINE_FINGERPRINT(buoy,search_settings,criteria,sea,cylinders)=swarm_fingerprint"
    best = Use("BUOY_CASE", "best_buoy", "criteria", "cylinders", "", "sea")
    top = page.verdict(3, f'IF({current},swarm_message,"{_STALE}")', best.checks, prefix="optimiser_")
    end = page.block(top, 1, "search_settings", buoy.Search, example.SEARCH)
    design, steps, message = _swarm(hammer, _fingerprint(template))

    row = page.heading(top, 6, "The best design", 3)
    template.define("best_buoy", page.constants(row, 6, design, "solved"))
    row = page.headers(page.heading(row + 9, 6, "Before and after", 4), 6, ["", "present", "best", ""])
    for label in "mass draught gm reserve_buoyancy gz_max vanishing_angle heave_period roll_period passes".split():
        page.text(row, 6, label)
        page.value(row, 7, CASE[label])
        template.define(f"best_{label}", page.value(row, 8, best[label]))
        page.text(row, 9, best[label].field.quantity.unit, "unit")
        row += 1
    limits = Use("BUOY_CONSTRAINTS", "best_buoy", "search_settings", "criteria", "cylinders")
    page.spill(
        page.heading(row + 1, 6, "Its constraints, worked out again", 5), 6, limits, 9, "best_constraints", pad="blank"
    )

    for offset, (name, text) in enumerate(
        {"swarm_message": message, "swarm_fingerprint": _fingerprint(template)}.items(), 1
    ):
        page.text(end + offset, 1, name)
        page.text(end + offset, 2, text, "method", 3)
        template.define(name, page.cell(end + offset, 2))
    history = page.solved(page.heading(top + 38, 12, "History", 3), 12, "swarm_history", steps, MOST_ITERATIONS)
    chart(
        page,
        page.cell(top, 12).sized(18, 7),
        "Convergence",
        ("Iteration", "Objective"),
        curves(history, "iteration", "objective"),
    )
    chart(
        page,
        page.cell(top + 18, 12).sized(18, 7),
        "Distance from feasible",
        ("Iteration", "Violation"),
        curves(history, "iteration", "violation"),
    )
    page.sheet.print_area(0, 0, top + 36, 17)
    page.one_page()


def _swarm(hammer: buoy.Buoy, code: str) -> tuple[list[list[Any]], list[list[Any]], str]:
    """The best design, the history and the message, as Optimise writes them."""
    if committed("buoy", "swarm_fingerprint") == [[code]]:
        return (
            committed("buoy", "best_buoy"),
            committed("buoy", "swarm_history"),
            committed("buoy", "swarm_message")[0][0],
        )
    settings: Any = example.SEARCH
    found = buoy.optimise(hammer, buoy.Search(**settings), buoy.Criteria(), buoy.Sea())
    return example.best_block(found.buoy), write_table(found.history), found.verdict


def _fingerprint(template: Template) -> str:
    def cells(area: Area) -> Grid:
        return [
            [template.constants.get(area.cell(down, across)) for across in range(area.width)]
            for down in range(area.height)
        ]

    return fingerprint(
        *(as_cells(cells(template.names[name])) for name in ("buoy", "search_settings", "criteria", "sea", "cylinders"))
    )
