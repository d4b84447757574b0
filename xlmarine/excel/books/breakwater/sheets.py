"""breakwater.xlsx: a moored floating breakwater."""

from typing import Annotated, Any

from xlmarine import breakwater
from xlmarine.breakwater.analysis import POINTS
from xlmarine.excel.addresses import Area
from xlmarine.excel.books.breakwater import example
from xlmarine.excel.cells.registry import as_table
from xlmarine.excel.layout.case import LEFT, RIGHT, CasePage
from xlmarine.excel.layout.charts import chart, curves, parts
from xlmarine.excel.layout.kit import Template, Use, editable
from xlmarine.excel.layout.page import Page, Table
from xlmarine.excel.layout.solved import hydrodynamics_sheet, solved_table
from xlmarine.excel.layout.working import Working, own
from xlmarine.floating import Hydrodynamics, Part
from xlmarine.mooring import LineType, standard_catalogue
from xlmarine.mooring.line import GREATEST_STRAIN
from xlmarine.quantities import Quantity, declare

BLOCKS = ("pontoon", "site", "storms", "mooring", "lines", "hydrodynamics", "catalogue", "extra_parts")
CURRENT = "table_current"
CASE = Use("BREAKWATER_CASE", *BLOCKS, when=CURRENT)
HULL = Use("BREAKWATER_STABILITY", "pontoon", "extra_parts")
SHELTER = Use("BREAKWATER_TRANSMISSION", "tp", "beam", "draught", "water_depth")
RESULTS = """max_offset max_tension safety_factor damaged_tension damaged_safety_factor required_strength selected_line
    transmission reflection sheltered_height"""
STORM_ROWS, LINE_ROWS, CHECKS, HEADING_STEP = 4, 36, 5, 15
_STALE = (
    "No verdict: the hydrodynamic table is out of date, because the hull, its draught or the depth has changed."
    " Press Solve hydrodynamics."
)


def build() -> Template:
    template = Template("Floating breakwater")
    case, place = _case(template)
    _lines(template)
    _pontoon(template)
    _working(template)
    _checks(template)
    plan = _curves(template)
    series = parts(plan, "distance", "elevation", {"pontoon": 5, "lines": 3 * LINE_ROWS})
    chart(case, place, "Plan of the mooring", ("x (m)", "y (m)"), series)
    rows = [*editable(standard_catalogue()), list(example.NYLON.values())]
    note = (
        "Change or add lines as you need. Stiffnesses are typical, and the nylon rope is only indicative: use a"
        " maker's figures."
    )
    page = Page(template, "Catalogue", "Catalogue of lines", note, [20] * 5)
    page.entries(4, 1, "catalogue", LineType, rows, len(rows) + 9)
    page.sheet.set_portrait()
    page.one_page()
    hydrodynamics_sheet(
        template, solved_table("breakwater", "BREAKWATER_SOLVED", [example.PONTOON, example.SITE], _solve)
    )
    return template


def _solve() -> Hydrodynamics:
    pontoon, site = breakwater.Pontoon(**example.PONTOON), breakwater.Site(**example.SITE)  # type: ignore[arg-type]
    return breakwater.solve_hydrodynamics(pontoon, site)


def _case(template: Template) -> tuple[Page, Area]:
    page = CasePage(template, "Floating breakwater", CASE, _STALE)
    page.block(page.top, LEFT, "site", breakwater.Site, example.SITE)
    row = page.heading(page.top, RIGHT, "Storms; the first one's cells are named hs, tp, wind and current")
    storms = page.entries(row, RIGHT, "storms", breakwater.Storm, example.STORMS, STORM_ROWS)
    template.define("first_storm", storms.area.sized(2, storms.area.width))
    for label in storms.labels[1:]:
        template.define(label, storms.column(label).cell())
    values = [CASE[label] for label in RESULTS.split()]
    values += [SHELTER.value.named("macagno_transmission"), CASE["heave_period"], CASE["roll_period"]]
    values += [Use("BREAKWATER_SOLVED", "pontoon", "site", "hydrodynamics", "extra_parts").value.named(CURRENT)]
    values += [HULL[label] for label in "mass draught kg gm roll_gyradius pitch_gyradius yaw_gyradius".split()]
    figure, top = page.results_and_figure(page.check_table(storms.area.bottom + 2, CHECKS), values, room=15)
    page.block(top, LEFT, "pontoon", breakwater.Pontoon, example.PONTOON)
    page.block(top, RIGHT, "mooring", breakwater.Mooring, example.MOORING)
    return page, figure


def _lines(template: Template) -> None:
    note = (
        "The Case sheet's layout picks its lines from this table; they are numbered in their order here. The"
        " study's three layouts fail. Soft is ours: long nylon lines from low fairleads, which are"
        " strong enough, but roll and uplift keep it from passing."
    )
    page = Page(template, "Lines", "Layouts and their lines", note, (*[16] * 5, 22, 16, 80, 12))
    layouts = Use("BREAKWATER_LAYOUTS", *BLOCKS, when=CURRENT)
    table = page.spill(page.heading(4, 1, "Layouts compared", 9), 1, layouts, 8, "layouts", pad="blank", wrap=62)
    row = page.heading(table.area.bottom + 2, 1, "Lines", 8)
    page.sheet.set_h_pagebreaks([row - 2])
    page.entries(row, 1, "lines", breakwater.Line, as_table(*example.STUDY, *example.SOFT), LINE_ROWS)


def _pontoon(template: Template) -> None:
    note = (
        "Mass properties come from these boxes, unless the Case sheet gives them. The first table follows the Case"
        " sheet; add your own boxes to"
        " the second."
    )
    page = Page(template, "Parts", "Parts of the pontoon", note, (22, *[14] * 8))
    table = page.spill(
        page.heading(4, 1, "One module, about its own centre", 9),
        1,
        Use("BREAKWATER_PARTS", "pontoon"),
        6,
        "module_parts",
    )
    row = page.heading(table.area.bottom + 2, 1, "Further parts, from the centre of the whole pontoon's keel", 9)
    page.entries(row, 1, "extra_parts", Part, [[]], 15)
    page.one_page()


def _working(template: Template) -> None:
    sheet = Working(template)
    step = sheet.step
    sheet.section("Mass and stability")
    step("m", HULL["mass"], "The sum of the boxes on the Parts sheet, or pontoon_mass with the further parts")
    step("KG", HULL["kg"], "Σm·z/Σm")
    step("kxx", HULL["roll_gyradius"], "√(Σm·((width² + height²)/12 + Δy² + Δz²)/Σm)")
    step("kyy", HULL["pitch_gyradius"], "Likewise")
    step("kzz", HULL["yaw_gyradius"], "Likewise")
    step("T", HULL["draught"], "m/(ρ·L·B)")
    step("", HULL["freeboard"], "height − T")
    step("KB", own("kb", "draught/2", "Centre of buoyancy", "m"), "T/2")
    step("BM", HULL["bm"], "B²/12T")
    step("GM", own("gm", "kb+bm-kg", "Metacentric height", "m"), "KB + BM − KG")
    step("", CASE["roll_period"], "With the added mass at that period, and free to sway")

    loads = Use("BREAKWATER_LOADS", 90, "first_storm", "pontoon", "site", "hydrodynamics", "extra_parts", when=CURRENT)
    sheet.section("Steady load in the first storm, on the beam")
    for symbol, label, method in (
        ("Fw", "wind_force", "½ρair·wind_coefficient·L·freeboard·wind²"),
        ("Fc", "current_force", "½ρ·side_coefficient·L·T·current²"),
        ("Fd", "drift_force", "2∫S·D dω, with D from the table"),
        ("F", "force_y", "Their sum"),
    ):
        step(symbol, loads[label], method)

    sheet.section("The line with the least margin")
    step("", CASE["governing_case"], "Of every storm, searched over heading, intact and with each line broken")
    step("", CASE["governing_line"], "")
    step("x", CASE["line_span"], "Mean + the greater of (fast maximum + slow significant) and the reverse")
    step("h", CASE["line_height"], "The same")
    step("L", CASE["line_length"], "From the Lines sheet")
    step("w", CASE["line_weight"], "From the catalogue")
    step("EA", CASE["line_stiffness"], "From the catalogue")
    step("", CASE["line_strain"], "Tension/EA")
    step(
        "",
        Use("MOORING_LINE", *_LINE, **_ELASTIC)["tension"],
        "The elastic catenary at that span and height",
        "line_tension",
    )
    step("", Use("MOORING_LINE", *_LINE, **_ELASTIC)["uplift"], "", "line_uplift")
    step("", CASE["safety_factor"], "Breaking load over tension, for the worst line")
    step("", CASE["damaged_safety_factor"], "The same")
    step("", CASE["required_strength"], "The greatest tension times its safety factor")
    sheet.section("Shelter")
    step("Kt", CASE["transmission"], "The fixed section's waves, with those that its sway, heave and roll make")
    step("Kr", CASE["reflection"], "The same, on the weather side")
    step("", CASE["sea_transmission"], "√(∫Kt²·S dω/∫S dω)")
    step("", CASE["sheltered_height"], "The greatest, over the storms, of that times hs")
    step("", SHELTER.value, "1/√(1 + (kB·sinh kd/(2·cosh k(d − T)))²); not used", "macagno_transmission")
    sheet.outcome(CASE)


_LINE = ("line_span", "line_height", "line_length", "line_weight", "line_stiffness", "seabed_friction")
_ELASTIC: dict[str, Any] = {"when": f"AND({CURRENT},line_strain<={100 * GREATEST_STRAIN:g})", "otherwise": "no answer"}


def _checks(template: Template) -> None:
    note = (
        "For the Case sheet's layout, whose checks search between these headings. Wind, waves and current travel"
        " along the heading; 90 deg is on the beam. Mirror images are left out."
    )
    page = Page(template, "Storms", "Each storm and heading", note, (18, *[15] * 11, 22))
    use = Use("BREAKWATER_STORMS", *BLOCKS, "", HEADING_STEP, when=CURRENT)
    page.spill(4, 1, use, 360 // HEADING_STEP * STORM_ROWS, "storm_results", pad="blank")
    page.sheet.repeat_rows(3)


def _curves(template: Template) -> Table:
    page = Page(
        template,
        "Curves",
        "RAOs, spectra and the line",
        "Motions are those of the centre of gravity, in the first storm.",
        [13] * 28,
    )
    page.inputs(
        3,
        1,
        "Heading",
        [declare("heading", Annotated[float, Quantity("Of the waves' travel", "deg")])],
        {"heading": 90},
    )
    use = Use("BREAKWATER_CURVES", "heading", *BLOCKS, when=CURRENT)
    table = page.spill(page.heading(58, 1, "By frequency", 19), 1, use, POINTS, "response_curves")
    shape = page.spill(
        page.heading(58, 21, "The governing line", 4), 21, Use("MOORING_SHAPE", *_LINE, **_ELASTIC), 41, "line_points"
    )
    plots = (
        ("Surge and sway", "m/m", "free_surge", "moored_surge", "free_sway", "moored_sway"),
        ("Heave", "m/m", "free_heave", "moored_heave"),
        ("Roll and pitch", "deg/m", "free_roll", "moored_roll", "free_pitch", "moored_pitch"),
        ("Response spectra", "m²·s/rad", "wave_spectrum", "heave_spectrum", "sway_spectrum"),
        ("Roll spectrum", "deg²·s/rad", "roll_spectrum"),
        ("Transmission in beam seas", "Kt", "transmission", "macagno"),
    )
    places = [page.cell(6 + 17 * (index // 3), 1 + 6 * (index % 3)).sized(17, 6) for index in range(8)]
    for place, (title, unit, *labels) in zip(places, plots, strict=False):
        chart(page, place, title, ("Frequency (rad/s)", unit), curves(table, "omega", *labels))
    for place, label, unit in zip(places[6:], ("height", "tension"), ("m", "kN"), strict=True):
        chart(
            page, place, f"The governing line: {label}", ("From the anchor (m)", unit), curves(shape, "distance", label)
        )
    page.sheet.print_area(0, 0, 55, 17)
    page.one_page()
    plan = Use("BREAKWATER_PLAN", "pontoon", "mooring", "lines")
    return page.spill(page.heading(58, 26, "The plan", 3), 26, plan, 5 + 3 * LINE_ROWS, "plan_points", pad="repeat")
