"""berth.xlsx: berthing energy, fenders and piles."""

from xlmarine import berth
from xlmarine.berth.fender import CONE_CURVE, CONES
from xlmarine.excel.addresses import Area
from xlmarine.excel.books.berth import example
from xlmarine.excel.layout.case import LEFT, RIGHT, CasePage
from xlmarine.excel.layout.charts import Series, chart, curves
from xlmarine.excel.layout.kit import Template, Use, editable
from xlmarine.excel.layout.page import Page
from xlmarine.excel.layout.working import Working, own

FENDERING = ("ships", "berth", "fender", "curve")
BLOCKS = ("ships", "berth", "fender", "deck", "pile", "layers", "positions", "curve", "catalogue")
CASE = Use("BERTH_CASE", *BLOCKS)
RESULTS = """governing_ship design_energy fender_reaction selected_fender pile_reaction fender_utilisation
    pressure_utilisation spacing_utilisation stress_utilisation compression_utilisation uplift_utilisation
    lateral_utilisation bollard_pull"""
SHIP_ROWS, CURVE_ROWS, PILE_ROWS, CHECKS = 15, 25, 60, 10


def build() -> Template:
    template = Template("Berth")
    case, place = _case(template)
    _ships(template)
    series = _fenders(template)
    chart(
        case,
        place,
        "The fender's curve, and each ship on it",
        ("Deflection (%)", "% of rated"),
        series,
    )
    _piles(template)
    _working(template)
    return template


def _case(template: Template) -> tuple[Page, Area]:
    page = CasePage(template, "Berth: fenders and piles", CASE)
    row = page.check_table(page.top, CHECKS)
    figure, top = page.results_and_figure(row, (CASE[label] for label in RESULTS.split()))
    row = page.block(top, LEFT, "berth", berth.Berth, example.BERTH)
    page.block(row + 1, LEFT, "fender", berth.Fender, example.FENDER)
    row = page.block(top, RIGHT, "deck", berth.Deck, example.DECK)
    page.block(row + 1, RIGHT, "pile", berth.Pile, example.PILE)
    return page, figure


def _ships(template: Template) -> None:
    note = (
        "A ship needs its deadweight or its displacement. Whatever else is blank is estimated, or is as on the"
        " Case sheet. These ships are examples."
    )
    page = Page(template, "Ships", "The ships that call", note, (16, *[14] * 14, 44))
    table = page.entries(page.heading(4, 1, "Ships", 13), 1, "ships", berth.Ship, example.SHIPS, SHIP_ROWS)
    for title, use, name in (
        ("Each ship against the fender", Use("BERTH_SHIPS", *FENDERING), "ship_results"),
        ("Mass and dimensions that are used", Use("BERTH_PARTICULARS", "ships"), "ship_particulars"),
        ("Wind and current when moored", Use("BERTH_MOORED_LOADS", "ships", "berth"), "moored_loads"),
    ):
        table = page.spill(
            page.heading(table.area.bottom + 2, 1, title, len(use.function.results)), 1, use, SHIP_ROWS, name
        )
    page.sheet.set_h_pagebreaks([template.names["ship_results"].bottom + 1])


def _fenders(template: Template) -> list[Series]:
    note = (
        "The curve and the cones are generic and only indicative: replace them with a maker's. Every fender in"
        " the catalogue is taken to have this curve."
    )
    page = Page(
        template, "Fenders", "Curve and catalogue", note, (14, 14, 14, 3, 20, 12, 16, 16, 3, *[14] * 4, 3, *[14] * 4)
    )
    page.entries(page.heading(4, 1, "Curve", 3), 1, "curve", berth.Curve, editable(CONE_CURVE), CURVE_ROWS)
    page.entries(page.heading(4, 5, "Catalogue", 4), 5, "catalogue", berth.FenderType, editable(CONES), len(CONES) + 8)
    line = page.spill(
        page.heading(4, 10, "For the chart; the last repeats", 4),
        10,
        Use("FENDER_CURVE", "curve"),
        CURVE_ROWS + 1,
        pad="repeat",
    )
    ships = page.spill(
        page.heading(4, 15, "For the chart; the last repeats", 4),
        15,
        Use("FENDER_POINTS", *FENDERING),
        SHIP_ROWS,
        "ship_points",
        pad="repeat",
    )
    page.sheet.print_area(0, 0, len(CONES) + 12, 7)
    page.sheet.set_portrait()
    page.one_page()
    return [
        *curves(line, "deflection", "energy", "reaction"),
        Series("ships' energies", ships.column("deflection"), ships.column("energy"), "points"),
    ]


def _piles(template: Template) -> None:
    note = (
        "x is along the berth and y is away from the ship, from the deck's centre. The soil and the piles are examples."
    )
    page = Page(template, "Piles", "Soil, loads and piles", note, (22, *[17] * 7, 21, 18, 22, 18, 18))
    table = page.entries(page.heading(4, 1, "Soil layers", 7), 1, "layers", berth.Layer, example.LAYERS, 10)
    row = page.heading(table.area.bottom + 2, 1, "Load combinations, each in its worst direction", 11)
    table = page.spill(row, 1, Use("BERTH_COMBINATIONS", *BLOCKS), 7, "load_combinations")
    row = table.area.bottom + 2
    page.sheet.set_h_pagebreaks([row - 1])
    page.entries(page.heading(row, 1, "Piles", 4), 1, "positions", berth.Position, example.POSITIONS, PILE_ROWS)
    page.spill(
        page.heading(row, 6, "The greatest in any combination", 8),
        6,
        Use("BERTH_PILES", *BLOCKS),
        PILE_ROWS,
        "pile_results",
        pad="blank",
    )


def _working(template: Template) -> None:
    sheet = Working(template)
    step = sheet.step
    template.define("first_ship", template.names["ships"].sized(2, template.names["ships"].width))
    size, ship = Use("BERTH_PARTICULARS", "first_ship"), Use("BERTH_SHIPS", "first_ship", *FENDERING[1:])
    sheet.section("The first ship in the table; the Ships sheet has them all")
    step("M", size["displacement"], "As given, or log M = 0.511 + 0.913·log DWT")
    step("L", size["ship_length"], "As given, or 0.856·Loa^1.0193")
    step(
        "v",
        ship["velocity"],
        "As given; or Brolsma's curve, and at least least_velocity; or 0.15 m/s by the Japanese method, 0.2 if small",
    )
    step("Cm", ship["cm"], "By mass_method; the Japanese method uses Ueda's")
    step("Ce", ship["ce"], "(K² + R²cos²γ)/(K² + R²), or 1/(1 + (l/K)²)")
    normal = "0.5*displacement*velocity^2*cm*ce"
    step("E", own("open_berth_energy", normal, "Normal energy, before Cc and Cs", "kN·m"), "½·M·v²·Cm·Ce")
    step("", ship["abnormal_factor"], "As given, or from PIANC 2002 by kind and size")
    step("Ea", ship["design_energy"], "E·Cc·Cs × the abnormal factor", "first_energy")
    step("Ec", ship["energy_capacity"], "Rated energy × (1 − tolerance) × angle factor × hot factor")
    step("", own("first_utilisation", "first_energy/energy_capacity", "Utilisation of the fender"), "Ea/Ec")
    step("δ", ship["deflection"], "From the curve; never beyond the rated energy")
    step("R", ship["reaction"], "Peak of the curve up to δ × (1 + tolerance) × cold factor × speed factor")
    step("", ship["hull_pressure"], "R/panel_area")
    step("", ship["max_spacing"], "2·√(Rb² − (Rb − projection + hull_clearance)²)")
    step("", ship["safe_velocity"], "v/√(Ea/Ec)")

    section, soil = Use("PILE_SECTION", "pile"), Use("PILE_CAPACITY", "pile", "layers")
    sheet.section("One pile")
    step("A", section["steel_area"], "π(OD² − ID²)/4")
    step("I", section["second_moment"], "OD is less twice the corrosion")
    step("Z", section["section_modulus"], "")
    step("My", section["yield_moment"], "")
    step("β", soil["beta"], "N is the mean over that depth", "pile_beta")
    step("zf", soil["fixity_depth"], "fixity_factor/β")
    step(
        "Qf", soil["compression_shaft"], "Sand: ∫perimeter·Ku·σ′·tan δ dz. Clay: ∫perimeter·α·cu dz, α by clay_friction"
    )
    step(
        "",
        soil["plugged_bearing"],
        "plug_factor·Ap·q. Sand: q = Nq*·min(q′, 50·tan φ). Clay: q = 9·cu. Less near a weaker layer",
    )
    step("", soil["coring_bearing"], "A·q + Qf·ID/OD")
    step("Qp", soil["end_bearing"], "The lesser of those two; the first if pile_tip is closed")
    step("Qs", soil["shaft_resistance"], "As Qf, with Das and Seeley's α")
    step("W", soil["pile_weight"], "")
    step("Qc", soil["compression_capacity"], "Qp − W, and Qf if shaft_friction is TRUE")
    step("Qu", own("uplift_capacity", "shaft_resistance+pile_weight", "Ultimate uplift", "kN"), "Qs + W")
    step("Hu", soil["lateral_capacity"], "Broms: the lesser of the long and the short pile's")
    step("", soil["lateral_failure"], "")
    step("", soil["relative_length"], "T = (EI/nh)^⅕")
    sheet.outcome(CASE)
