"""berth.xlsx: berthing energy, fenders and piles."""

from xlmarine import berth
from xlmarine.berth.fender import CONE_CURVE, CONES
from xlmarine.berth.steps import METHOD
from xlmarine.excel.books.berth import example
from xlmarine.excel.layout.case import CasePage
from xlmarine.excel.layout.chart_data import chart_data
from xlmarine.excel.layout.charts import Series, chart, curves
from xlmarine.excel.layout.kit import Template, Use, editable
from xlmarine.excel.layout.page import TOP, Page
from xlmarine.excel.layout.working import working_sheet

FENDERING = ("ships", "berth", "fender", "curve")
BLOCKS = ("ships", "berth", "fender", "deck", "pile", "layers", "positions", "curve", "catalogue")
CASE = Use("BERTH_CASE", *BLOCKS)
RESULTS = """governing_ship design_energy fender_reaction selected_fender pile_reaction fender_utilisation
    pressure_utilisation spacing_utilisation stress_utilisation compression_utilisation uplift_utilisation
    lateral_utilisation bollard_pull"""
SHIP_ROWS, CURVE_ROWS, PILE_ROWS, CHECKS = 15, 25, 60, 10


def build() -> Template:
    template = Template("Berth")
    _case(template)
    _ships(template)
    _fenders(template)
    _piles(template)
    template.define("first_ship", template.names["ships"].sized(2, template.names["ships"].width))
    working_sheet(template, METHOD)
    return template


def _case(template: Template) -> None:
    page, data = CasePage(template, "Berth: fenders and piles", METHOD, CASE.checks), chart_data(template)
    row = page.judgement(CASE, CHECKS)
    frame, row = page.results_and_figure(row, (CASE[label] for label in RESULTS.split()))
    row = page.block(row, "berth", berth.Berth, example.BERTH)
    row = page.block(row, "fender", berth.Fender, example.FENDER)
    row = page.block(row, "deck", berth.Deck, example.DECK)
    page.block(row, "pile", berth.Pile, example.PILE)
    line = data.feed("The fender's curve", Use("FENDER_CURVE", "curve"), CURVE_ROWS + 1, pad="repeat")
    ships = data.feed("Each ship on it", Use("FENDER_POINTS", *FENDERING), SHIP_ROWS, "ship_points", pad="repeat")
    series = curves(line, "deflection", "energy", "reaction")
    series.append(Series("Ships' energies", ships.column("deflection"), ships.column("energy"), "points"))
    chart(frame, "The fender's curve, and each ship on it", ("Deflection (%)", "% of rated"), series)


def _ships(template: Template) -> None:
    note = (
        "A ship needs its deadweight or its displacement. Whatever else is blank is estimated, or is as on the"
        " Case sheet. These ships are examples. The Working sheet follows the first."
    )
    page = Page(template, "Ships", "The ships that call", note, (16, *[8] * 12))
    table = page.entries(page.heading(TOP, "Ships"), "ships", berth.Ship, example.SHIPS, SHIP_ROWS)
    for title, use, name in (
        ("Mass and dimensions that are used", Use("BERTH_PARTICULARS", "ships"), "ship_particulars"),
        ("Wind and current when moored", Use("BERTH_MOORED_LOADS", "ships", "berth"), "moored_loads"),
    ):
        table = page.spill(page.heading(table.below, title), use, SHIP_ROWS, name)
    page = Page(
        template,
        "Berthing",
        "Each ship against the fender",
        "The warnings are on the Case sheet.",
        (15, 8, 6, 6, *[8] * 12),
    )
    page.spill(TOP, Use("BERTH_SHIPS", *FENDERING), SHIP_ROWS, "ship_results")


def _fenders(template: Template) -> None:
    note = (
        "The curve and the cones are generic and only indicative: replace them with a maker's. Every fender in"
        " the catalogue is taken to have this curve."
    )
    page = Page(template, "Fenders", "Curve and catalogue", note, (24, 20, 20, 20), portrait=True)
    curve = page.entries(page.heading(TOP, "Curve"), "curve", berth.Curve, editable(CONE_CURVE), CURVE_ROWS)
    page.entries(page.heading(curve.below, "Catalogue"), "catalogue", berth.FenderType, editable(CONES), len(CONES) + 6)


def _piles(template: Template) -> None:
    page = Page(template, "Soil", "Soil and loads", "The layers are examples.", (24, *[11] * 10))
    table = page.entries(page.heading(TOP, "Soil layers"), "layers", berth.Layer, example.LAYERS, 10)
    row = page.heading(table.below, "Load combinations, each in its worst direction")
    page.spill(row, Use("BERTH_COMBINATIONS", *BLOCKS), 7, "load_combinations")

    note = "x is along the berth and y is away from the ship, from the deck's centre. The piles are examples."
    page = Page(template, "Piles", "The piles", note, [20] * 4, portrait=True)
    page.entries(page.long_heading(TOP, "Positions", 44) + 1, "positions", berth.Position, example.POSITIONS, PILE_ROWS)
    page.hide(TOP + 1)
    page = Page(
        template,
        "Pile forces",
        "Forces in the piles",
        "They are numbered in their order on the Piles sheet.",
        [11] * 8,
        portrait=True,
    )
    page.long_spill(TOP, "The greatest in any combination", Use("BERTH_PILES", *BLOCKS), PILE_ROWS, "pile_results", 44)
