"""anchor.xlsx: a ship's dragged anchor near a pipeline."""

from typing import Any

from xlmarine.anchor import Anchor, Chain, FleetShip, Pipeline, Ship, Site, Soil
from xlmarine.anchor.line import PARTS
from xlmarine.excel.addresses import Area
from xlmarine.excel.books.anchor import example
from xlmarine.excel.layout.case import LEFT, RIGHT, CasePage
from xlmarine.excel.layout.charts import Series, chart, curves, parts
from xlmarine.excel.layout.kit import Template, Use
from xlmarine.excel.layout.page import Page, Table
from xlmarine.excel.layout.working import Working, own

BLOCKS = ("ship", "site", "anchor", "chain", "soil", "pipeline")
CASE = Use("ANCHOR_CASE", *BLOCKS)
RESULTS = """pull holding_capacity holds penetration rule_penetration trial_penetration required_burial setting_distance
    stopping_distance drag_distance safe_distance critical_zone suspended_length catenary_span
    hawse_tension"""
CHECKS = 3
_DIVING: dict[str, Any] = {"when": "dives", "otherwise": "sinks"}
FLEET_ROWS = 20
OLD_DEPTHS = (0.122, 0.172, 0.211, 0.243, 0.272, 0.298, 0.322, 0.344, 0.365, 0.385, 0.404, 0.422, 0.450)


def build() -> Template:
    template = Template("Dragged anchor near a pipeline")
    case, place = _case(template)
    _working(template)
    line = _curves(template)
    chart(case, place, "The whole line, when the anchor has set", _AXES, _drawing(line))
    _fleet(template)
    _legacy(template)
    return template


_AXES = ("Distance from the drop point (m)", "Above the seabed (m)")


def _drawing(line: Table) -> list[Series]:
    looks = {
        "pipe": ("points", "#000000"),
        "seabed": ("dashes", "#A67C52"),
        "sea_surface": ("dashes", "#7FB3D5"),
    }
    looks |= {"further_drag": ("dashes", "#C2185B")}
    return parts(line, "distance", "elevation", PARTS, **looks)


def _case(template: Template) -> tuple[Page, Area]:
    page = CasePage(template, "Dragged anchor near a pipeline", CASE)
    row = page.check_table(page.top, CHECKS)
    figure, top = page.results_and_figure(row, (CASE[label] for label in RESULTS.split()))
    row = page.block(top, LEFT, "ship", Ship, example.SHIP)
    row = page.block(row + 1, LEFT, "site", Site, example.SITE)
    page.block(row + 1, LEFT, "anchor", Anchor, example.ANCHOR)
    row = page.block(top, RIGHT, "chain", Chain, example.CHAIN)
    row = page.block(row + 1, RIGHT, "soil", Soil, example.SOIL)
    page.block(row + 1, RIGHT, "pipeline", Pipeline, example.PIPELINE)
    return page, figure


def _working(template: Template) -> None:
    sheet = Working(template)
    step = sheet.step
    loads, body, line = (
        Use("SHIP_LOADS", "ship", "site"),
        Use("ANCHOR_PROPERTIES", "anchor"),
        Use("ANCHOR_CHAIN", "chain"),
    )
    sheet.section("Pull of the ship")
    step("Fc", loads["current_force"], "½ρ·B·T·(current² + wave_velocity²), with ρ = 1,025 kg/m³")
    step("Fw", loads["wind_force"], "½ρair·B·windage_height·wind², with ρair = 1.225 kg/m³")
    step("Fd", loads["wave_force"], "ρg·Hs²·B/16")
    step("F", own("pull", "current_force+wind_force+wave_force", "Steady pull", "kN"), "Fc + Fw + Fd")

    sheet.section("Anchor and chain")
    step("W", body["weight"], "m·g·(1 − 1,025/7,850)", "anchor_weight")
    step("Lf", body["fluke_length"], "As given, or 0.0884·m^⅓; 0.0827 for high holding power", "fluke_length_used")
    step("Wc", body["anchor_width"], "As given, or 0.126·m^⅓; 0.1179 for high holding power", "anchor_width_used")
    step(
        "L0",
        body["shackle_distance"],
        "As given, or 0.8 × 0.1634·m^⅓; 0.1605 for high holding power",
        "shackle_distance_used",
    )
    step("θa", body["fluke_angle"], "As given, or 45 deg; 35 for high holding power", "fluke_angle_used")
    step(
        "Ab",
        body["bearing_area"],
        "As given, or steel volume V/Lf; twice that for high holding power",
        "bearing_area_used",
    )
    step("Asm", body["shear_area"], "As given, or Lf·Wc; likewise", "shear_area_used")
    step("Asn", body["side_area"], "As given, or 2V/Wc; likewise", "side_area_used")
    step("w", line["weight"], "Chain: 0.0219·d² kg/m, less its buoyancy", "chain_weight")
    step("MBL", line["breaking_load"], "Chain: c·d²·(44 − 0.08d), with c by grade")

    grip = Use("ANCHOR_HOLDING", "anchor", "chain", "soil", "site")
    sheet.section("Holding capacity")
    step(
        "f",
        grip["holding_factor"],
        "As given, or 3.5 in sand and 2.5 in clay; twice for high holding power",
        "holding_factor_used",
    )
    step(
        "Tr",
        own("rollout_load", "holding_factor_used*anchor_weight", "Load at which the anchor rolls out", "kN"),
        "f·W",
    )
    step("Tu", grip["ultimate_tension"], "Limit equilibrium of anchor and chain, with the fluke level")
    step(
        "Ta",
        own("anchor_capacity", "MIN(rollout_load,ultimate_tension)", "What the anchor alone holds", "kN"),
        "The lesser of Tr and Tu",
    )
    step("Lg", grip["grounded_length"], "chain_length − √(h² + 2hC/w), with h from the hawse to the seabed")
    step("Rg", grip["chain_resistance"], "seabed_friction·w·Lg")
    step("Hl", grip["lifting_load"], "w·(chain_length² − h²)/2h")
    step("Hb", grip["parting_load"], "MBL − w·h")
    capacity = "MIN(anchor_capacity+chain_resistance,lifting_load,parting_load)"
    step("C", own("holding_capacity", capacity, "Holding capacity", "kN"), "The least of Ta + Rg, Hl and Hb")
    step("Vh", CASE["holding_wind"], "The wind at which F = C")

    sheet.section("Penetration and burial")
    step(
        "fu",
        CASE["upper_holding_factor"],
        "As given, or 3.5 in sand and 5 in clay; twice for high holding power; at least f",
        "upper_factor_used",
    )
    step("Tb", CASE["burial_load"], "The lesser of fu·W and Tu, whatever the ship's speed")
    step("", CASE["dives"], "If not, the penetration is where it sinks to")
    step("p", CASE["penetration"], "The tip's depth at Tb, and at least Lf·sin θa")
    step("", CASE["rule_penetration"], "Lf·sin θa, and three times that in clay under 40 kPa. No check uses it")
    step("", CASE["trial_penetration"], "0.45·Lf, from two anchors in the German Bight. No check uses it")
    step("", CASE["required_burial"], "p × (1 + margin)")
    step("", CASE["buried_enough"], "burial_depth ≥ required_burial")

    setting = Use("ANCHOR_EMBEDMENT", "anchor", "chain", "soil", "setting_load", **_DIVING)
    sheet.section("Distances")
    step("T", CASE["anchor_load"], "Ta, whatever the ship's speed")
    step("Ts", CASE["setting_load"], "T, but at most 95 % of Tu")
    step("z", setting["depth"], "Where the anchor's and the chain's equations both hold at Ts", "centre_depth")
    step("θah", setting["chain_angle"], "From the same two equations")
    step("zt", setting["tip_depth"], "z + ½Lf·sin(θa − θah)")
    step("xs", CASE["setting_distance"], "∫dz/tan(θa − θah), up to Ts")
    step("M", CASE["displacement"], "As given, or 0.7·ρ·L·B·T", "displacement_used")
    step("v", CASE["ship_speed"], "As given, or the current", "ship_speed_used")
    stop = 'IF(holds,0.5*1.1*displacement_used*ship_speed_used^2/(holding_capacity-pull),"does not stop")'
    step("xb", own("stopping_distance", stop, "Further drag until the ship stops", "m"), "½·1.1·M·v²/(C − F)")
    drag = 'IF(holds,setting_distance+stopping_distance,"does not stop")'
    step("x", own("drag_distance", drag, "Whole drag", "m"), "xs + xb")
    step(
        "xc",
        CASE["chain_reach"],
        "To where the chain rises above the cover; all that can lie down, if the pipe is bare",
    )
    step("", CASE["safe_distance"], "(x + xc) × (1 + margin)")
    step("", CASE["critical_zone"], "2·Wc + pipe_diameter")
    step("", CASE["clearance"], "pipe_distance − critical_zone/2")
    step("", CASE["far_enough"], "clearance ≥ safe_distance")

    sheet.section("Catenary")
    step(
        "H",
        own("line_load", "MIN(pull,holding_capacity)", "Horizontal load in the chain", "kN"),
        "A dragging anchor passes on no more than C",
    )
    step("s", CASE["suspended_length"], "√(h² + 2hH/w)")
    span = "IF(line_load>0,line_load/chain_weight*ASINH(chain_weight*suspended_length/line_load),0)"
    step("", own("catenary_span", span, "From touchdown to the hawse", "m"), "(H/w)·asinh(ws/H)")
    step("", CASE["hawse_tension"], "H + w·h")
    sheet.outcome(CASE)


def _curves(template: Template) -> Table:
    note = (
        "The trajectory is the model's alone, to 95 % of its ultimate tension. A real anchor rolls out sooner:"
        " at the load marked."
    )
    page = Page(template, "Curves", "Curves", note, (18, 13, 13, 3, *[14] * 6, 3, *[14] * 5))
    page.heading(22, 1, "The whole line", 3)
    line = page.spill(23, 1, Use("ANCHOR_LINE", *BLOCKS, **_DIVING), sum(PARTS.values()), "line_points")
    page.heading(22, 5, "Trajectory", 6)
    path = page.spill(
        23, 5, Use("ANCHOR_TRAJECTORY", "anchor", "chain", "soil", "", 41, **_DIVING), 41, "trajectory_points"
    )
    near = _drawing(line)[:2]
    chart(page, page.cell(4, 1).sized(17, 5), "The anchor and its embedded chain", _AXES, near)
    names = template.names
    depths = curves(path, "drag", "depth", "tip_depth")
    depths.append(Series("this anchor, set", names["setting_distance"], names["centre_depth"], "points"))
    chart(
        page,
        page.cell(4, 6).sized(17, 5),
        "Trajectory",
        ("Drag (m)", "Depth (m)"),
        depths,
        y={"reverse": True},
        x={"label_position": "high"},
    )
    loads = [
        *curves(path, "drag", "tension"),
        Series("this anchor, set", names["setting_distance"], names["setting_load"], "points"),
    ]
    chart(page, page.cell(4, 12).sized(17, 5), "Tension at the mudline", ("Drag (m)", "Tension (kN)"), loads)
    return line


def _fleet(template: Template) -> None:
    note = (
        "Each ship is in the Case sheet's weather and soil, with its speed and kinds of anchor and chain. A"
        " blank anchor"
        " size or displacement is estimated; a blank windage_height is the Case sheet's. The nine ships are examples."
    )
    page = Page(template, "Fleet", "The fleet", note, (22, *[15] * 7, 80, 14, 14))
    fleet, worst = Use("ANCHOR_FLEET", "fleet", *BLOCKS), Use("ANCHOR_GOVERNING", "fleet", *BLOCKS)
    row = page.verdict(
        3, worst["verdict"].formula, fleet.checks, prefix="fleet_", outcome=worst["outcome"].formula, lines=8
    )
    page.heading(row, 1, "Governing", 3)
    for label in ("governing_ship", "safe_distance", "deepest_ship", "required_burial"):
        row, name = row + 1, label if label.endswith("ship") else f"fleet_{label}"
        page.text(row, 1, name)
        template.define(name, page.value(row, 2, worst[label]))
        page.text(row, 3, worst[label].field.quantity.unit, "unit")
    ships = page.entries(page.heading(row + 2, 1, "Ships", 11), 1, "fleet", FleetShip, example.FLEET, FLEET_ROWS)
    page.sheet.set_h_pagebreaks([ships.area.bottom + 1])
    row = page.checks(ships.area.bottom + 2, worst, CHECKS, "fleet_")
    page.spill(page.heading(row, 1, "Results", 10), 1, fleet, FLEET_ROWS, "fleet_results", wrap=32)


def _legacy(template: Template) -> None:
    note = (
        "The old VBA workbook's arithmetic on its own inputs, errors included, beside the new results. No"
        " verdict uses it."
    )
    page = Page(template, "Legacy", "The old workbook", note, (24, *[17] * 7))
    row = page.headers(page.heading(4, 1, "Old beside new", 8), 1, ["Result", "Old", "New"])
    page.text(row - 1, 4, "Why they differ", "header", 5)
    old_line = Use("LEGACY_CATENARY", "legacy_lengths", "legacy_pull", 0.6272)
    comparisons = (
        (
            "Pull (kN)",
            "SHIP_PULL(21.8,7.27,15,0.98,10.3,0,2.4)",
            "pull",
            "It took the draught as 7.27 for 7.72 m, and a wave figure of 2.4 as a current, which gave 82 % of"
            " its pull.",
        ),
        (
            "Drag (m)",
            "INDEX(legacy_rows,14,1)",
            "drag_distance",
            "It used x = 100·z/tan θo, so its 45.14 m is 0.45 m. It had no holding capacity and no stopping distance.",
        ),
        (
            "Depth (m)",
            "INDEX(legacy_rows,14,2)",
            "penetration",
            "It plotted ten times the depth, and averaged the two equilibrium equations instead of solving them.",
        ),
        (
            "Catenary span (m)",
            "INDEX(legacy_line,3,1)",
            "catenary_span",
            "It used log10 for the natural logarithm, and the chain's weight in air.",
        ),
    )
    template.define("legacy_pull", page.cell(row, 2))
    for label, old, new, reason in comparisons:
        page.text(row, 1, label)
        page.formula(row, 2, old)
        page.formula(row, 3, new)
        page.text(row, 4, reason, "method", 5)
        row += 1
    row = page.heading(row + 1, 1, "Its trajectory (the depths that its search found are inputs)", 8)
    depths = page.constants(page.headers(row, 1, ["row", "depth (m)"]), 1, list(enumerate(OLD_DEPTHS, 1)))
    template.define("legacy_depths", depths.cell(0, 1).sized(depths.height, 1))
    old_rows = Use("LEGACY_ANCHOR_ROW", depths.sized(depths.height, 1).local(), "legacy_depths")
    page.spill(row, 3, old_rows, len(OLD_DEPTHS), "legacy_rows")
    row = page.heading(depths.bottom + 2, 1, "Its catenary", 3)
    template.define("legacy_lengths", page.constants(page.headers(row, 1, ["length (m)"]), 1, [[100], [320]]))
    page.spill(row, 2, old_line, 2, "legacy_line")
    page.one_page()
