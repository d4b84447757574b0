"""tlp.xlsx: a tension leg platform for a floating wind turbine."""

from xlmarine.excel.addresses import Area
from xlmarine.excel.books import legacy as old
from xlmarine.excel.books.tlp import example
from xlmarine.excel.cells.registry import as_cells, as_table
from xlmarine.excel.layout.case import LEFT, RIGHT, CasePage
from xlmarine.excel.layout.charts import Series, chart, curves, parts
from xlmarine.excel.layout.kit import Template, Use, editable
from xlmarine.excel.layout.page import Page, Table
from xlmarine.excel.layout.working import Working, own
from xlmarine.legacy.tlp import OldCase, Typed
from xlmarine.tlp import Condition, Design, Platform, Site, Tendons, ThrustTable, Turbine
from xlmarine.tlp.inputs import NREL_THRUST
from xlmarine.tlp.outlines import PARTS
from xlmarine.waves.spectra import SEA_STATES

BLOCKS = ("platform", "tendons", "turbine", "site")
CASE = Use("TLP_CASE", *BLOCKS, "thrust_table")
RESULTS = """pretension surge_stiffness heave_stiffness pitch_stiffness surge_period heave_period pitch_period
    yaw_period wave_surge max_offset set_down pitch category max_tension min_tension"""
CHECKS = 4
# Wave surge, offset and pitch, for each of the old cases.
PRINTED = [
    [0.613, 4.6688, 0.4210], [0.0694, 2.1654, 0.1408], [2.94, 6.5261, 0.4618], [10.4, 16.3639, 0.8482],
    [15.9, 16.6633, 0.0919], [0.744, 2.4145, 0.1903], [0.588, 7.0295, 0.6141], [0.393, 5.9119, 0.961],
]  # fmt: skip


def build() -> Template:
    template = Template("Tension leg platform")
    case, place = _case(template)
    _working(template)
    _matrices(template)
    _hull(template)
    sketch = _curves(template)
    looks = {"sea_surface": ("dashes", "#7FB3D5"), "seabed": ("dashes", "#A67C52")}
    series = parts(sketch, "distance", "elevation", PARTS, **looks)
    chart(case, place, "The platform", ("m", "Elevation (m)"), series, legend=False)
    _comparisons(template)
    _legacy(template)
    return template


def _case(template: Template) -> tuple[Page, Area]:
    page = CasePage(template, "Tension leg platform", CASE)
    row = page.check_table(page.top, CHECKS)
    figure, top = page.results_and_figure(row, (CASE[label] for label in RESULTS.split()))
    row = page.block(top, LEFT, "platform", Platform, example.PLATFORM)
    row = page.block(row + 1, LEFT, "tendons", Tendons, example.TENDONS)
    page.block(row + 1, LEFT, "site", Site, example.SITE)
    row = page.block(top, RIGHT, "turbine", Turbine, example.TURBINE)
    row = page.heading(row + 1, RIGHT, "Thrust table; outside it the turbine is parked")
    page.entries(row, RIGHT, "thrust_table", ThrustTable, editable(NREL_THRUST), 18)
    return page, figure


def _working(template: Template) -> None:
    sheet = Working(template)
    step = sheet.step
    mass, water = Use("TLP_MASS", "platform", "turbine"), Use("TLP_HYDROSTATICS", "platform", "turbine")
    sheet.section("Mass and buoyancy")
    step("", mass["hull_steel"], "7,850 kg/m³ × plate_thickness × area")
    step("", mass["leg_steel"], "The same")
    step("m", mass["mass"], "Steel, or platform_mass if it is given, and the rest")
    step("zG", mass["gravity_centre"], "Σm·z/Σm")
    step("Iyy", mass["pitch_inertia"], "Each part's own inertia, and its parallel-axis term")
    step("Izz", mass["yaw_inertia"], "The same; the rotor and nacelle are a point")
    step("V", water["volume"], "Hull, legs and the wet part of the tower")
    step("zB", water["buoyancy_centre"], "ΣV·z/ΣV")
    step("Awp", water["waterplane"], "The hull if it reaches the surface, and otherwise the tower")
    step("FB", own("buoyancy", "1.025*9.80665*volume", "Buoyancy", "kN"), "ρg·V")
    step("W", own("weight", "9.80665*mass/1000", "Weight", "kN"), "m·g")
    step("FT", own("pretension", "buoyancy-weight", "Pretension of all tendons", "kN"), "FB − W")
    sheet.section("Stability")
    step("GM", water["gm_tethered"], "zB + Iwp/V − (W·zG − FT·draught)/FB")
    step("", water["gm_free"], "zB + Iwp/V − zG")
    step("", water["towing_draught"], "Where the buoyancy equals the weight")
    step("", water["gm_towing"], "If this is negative it cannot be towed out upright without ballast or support")

    tendon, periods = Use("TLP_TENDON", *BLOCKS), Use("TLP_PERIODS", *BLOCKS)
    sheet.section("Stiffness and natural periods")
    step("L", tendon["tendon_length"], "water_depth − draught")
    step("T0", tendon["static_tension"], "FT over the number of tendons")
    step("ka", tendon["axial_stiffness"], "EA/L")
    step("kl", tendon["lateral_stiffness"], "(T0 − wL/2)/L")
    step("K11", own("surge_stiffness", "INDEX(stiffness_matrix,1,1)", "Surge stiffness", "kN/m"), "Σkl")
    step("K33", own("heave_stiffness", "INDEX(stiffness_matrix,3,3)", "Heave stiffness", "kN/m"), "Σka + ρg·Awp")
    pitch = own("pitch_stiffness", "INDEX(stiffness_matrix,5,5)", "Pitch stiffness", "kN·m/rad")
    step("K55", pitch, "Σ(ka·x² + kl·draught²) + FT·draught + ρg(V·zB + Iwp) − W·zG")
    step("", periods["surge_period"], "The longer root of det(K − ω²·(M + A(ω))) = 0, in surge and pitch")
    step("", periods["pitch_period"], "The shorter root")
    at_heave = Use("TLP_INERTIA", "platform", "turbine", "site", '"total"', "2*PI()/heave_period")
    step(
        "M33",
        own("heave_inertia", f"IF(heave_period>0,INDEX({at_heave},3,3))", "Mass in heave, with added mass", "kg"),
        "At the heave period",
    )
    heave = "2*PI()*SQRT(heave_inertia/1000/heave_stiffness)"
    step("", own("heave_period", heave, "Natural period in heave", "s"), "2π·√(M33/K33)")
    step("", periods["yaw_period"], "2π·√(M66/K66)")

    loads = Use("TLP_STEADY_LOADS", "platform", "turbine", "site", "thrust_table")
    sheet.section("Steady loads")
    step("Uh", loads["hub_wind"], "wind × (hub elevation/19.5)^(1/7)")
    step(
        "",
        loads["rotor_thrust"],
        "As given; or from the table, scaled by swept area if it is NREL's; or ½ρair·parked_area·Uh²",
    )
    step("", loads["rotor_torque"], "rated_torque × (Uh/rated_wind)², and no more than rated_torque")
    step("", loads["tower_force"], "∫½ρair·tower_shape·D·U(z)² dz")
    step("", loads["current_force"], "½ρ·Cd·area·current²")
    step("", loads["overturning_moment"], "Each force times its height above the keel")

    wave = Use("WAVE_PROPERTIES", "hs", "tp", "water_depth")
    sheet.section("The waves")
    step("λ", wave["length"], "ω² = gk·tanh kd, at the peak period", "peak_wavelength")
    step("c", wave["celerity"], "λ/Tp", "peak_celerity")
    step("Ur", wave["ursell"], "Linear theory is good below 26")
    step("u", Use("WAVE_KINEMATICS", "hs", "tp", "water_depth")["horizontal_velocity"], "At the surface, for Hs and Tp")
    flow = Use("WAVE_FLOW_NUMBERS", "horizontal_velocity", "tp", "hull_diameter")
    step("Re", flow["reynolds"], "For the hull")
    step("KC", flow["keulegan_carpenter"], "For the hull. Inertia outweighs drag below about 10")

    most = "σ·√(2·ln(duration/Tz)), with σ² = ∫|RAO|²·S dω"
    hull = Use("TLP_HULL", "peak_frequency", "platform", "turbine", "site")
    sheet.section(
        "The hull and tower at the peak frequency, by exact linear theory; the Hull sheet has every frequency"
    )
    step("ωp", own("peak_frequency", "2*PI()*peak_celerity/peak_wavelength", "Peak frequency", "rad/s"), "2π/Tp")
    for symbol, label, method in (
        ("A11", "surge_added_mass", "ρπ·Re(nᵀT⁻¹n), with T the water's finite-element matrix and n the hull's normal"),
        ("A33", "heave_added_mass", "Twice that, for the flow that is the same all round"),
        ("A55", "pitch_added_mass", "As A11"),
        ("F1", "surge_force", "−ρgπ·nᵀT⁻¹w, with w the incoming wave"),
        ("F3", "heave_force", "Twice that, likewise"),
        ("F5", "pitch_moment", "As F1"),
        ("B11", "surge_damping", "Haskind: k·F1²/(8ρg·cg)"),
        ("B33", "heave_damping", "k·F3²/(4ρg·cg)"),
    ):
        step(symbol, hull[label], method, f"hull_{label}")
    sheet.section("Offset, pitch and tension, each at its own worst heading")
    step("", CASE["mean_offset"], "K·x = the steady loads")
    step("", CASE["wave_offset"], f"{most} and the RAO per unit of wave amplitude")
    step("", CASE["wave_sway"], "3σ; at a heading of 0 it comes from lift alone")
    offset = 'IF(mean_offset+wave_offset<tendon_length,mean_offset+wave_offset,"not held")'
    step("x", own("max_offset", offset, "Greatest offset", "m"), "Their sum")
    set_down = 'IF(ISTEXT(max_offset),"not held",tendon_length-SQRT(tendon_length^2-max_offset^2))'
    step("", own("set_down", set_down, "Set-down", "m"), "L − √(L² − x²)")
    step("", CASE["tendon_angle"], "asin(x/L)")
    step("", CASE["crest"], "The same maximum, of the waves themselves")
    step("", CASE["mean_pitch"], "K·x = the steady loads")
    step("", CASE["wave_pitch"], most)
    step("", own("pitch", "mean_pitch+wave_pitch", "Greatest pitch", "deg"), "Their sum")
    step("", Use("TLP_CATEGORY", "pitch").value, "Up to 0.7, 2, 6 and 18 deg (Mercier 2004)", "category")
    step("", CASE["mean_tension"], "ka × the mean rise of the fairlead")
    step("", CASE["wave_tension"], "ka × the most probable maximum of that rise")
    tension = own("max_tension", "static_tension+mean_tension+wave_tension", "Greatest tension in one tendon", "kN")
    step("", tension, "T0 + their sum")
    step("", CASE["min_tension"], "The same, in the leg and at the heading that lose most")
    step("", CASE["max_stress"], "max_tension/A")
    sheet.outcome(CASE)


def _matrices(template: Template) -> None:
    page = Page(template, "Matrices", "Matrices and motions", "All are about the still-water origin.", (18, *[15] * 7))
    row = page.heading(4, 1, "Motions in the waves", 8)
    row = page.spill(row, 1, Use("TLP_MOTIONS", *BLOCKS), 3, "motions").area.bottom + 2
    row = page.matrix(row, "Stiffness (kN, m, rad)", Use("TLP_STIFFNESS", *BLOCKS), "stiffness_matrix")
    row = page.matrix(row, "Of which the tendons", Use("TLP_STIFFNESS", *BLOCKS, '"tendons"'), "tendon_matrix")
    page.sheet.set_h_pagebreaks([row - 1])
    wet = ("platform", "turbine", "site")
    for title, use, name in (
        (
            "Mass with added mass, at the peak frequency (kg, m)",
            Use("TLP_INERTIA", *wet, '"total"', "peak_frequency"),
            "inertia_matrix",
        ),
        ("Of which added mass", Use("TLP_INERTIA", *wet, '"added"', "peak_frequency"), "added_matrix"),
        (
            "Wave damping, at the peak frequency (kN, m, s)",
            Use("TLP_DAMPING", "peak_frequency", *wet),
            "damping_matrix",
        ),
    ):
        row = page.matrix(row, title, use, name)


def _hull(template: Template) -> None:
    note = "The hull and tower without the legs, about the axis at still water. Forces are per metre of wave amplitude."
    page = Page(
        template,
        "Hull",
        "Added mass, damping and wave force",
        note,
        (8, 17, 17, 17, 18, 14, 14, 14, 16, 12, 12, 13, 9, 9, 9),
    )
    page.sheet.set_h_pagebreaks([38])
    row = page.heading(39, 1, "By frequency; you may change the frequencies", 15)
    omega = page.constants(page.headers(row, 1, ["omega (rad/s)"]), 1, [[tenths / 10] for tenths in range(1, 31)])
    template.define("hull_frequencies", omega)
    use = Use("TLP_HULL", "hull_frequencies", "platform", "turbine", "site")
    table = page.spill(row, 2, use, omega.height, "hull_coefficients")
    plots = (
        ("Added mass", "kg", "surge_added_mass", "heave_added_mass"),
        ("Wave damping", "kN·s/m", "surge_damping", "heave_damping"),
        ("Wave force", "kN/m", "surge_force", "heave_force"),
        ("Added inertia in pitch", "kg·m²", "pitch_added_mass"),
        ("Wave damping in pitch", "kN·m·s", "pitch_damping"),
        ("Wave moment in pitch", "kN·m/m", "pitch_moment"),
    )
    for index, (title, unit, *labels) in enumerate(plots):
        series = [Series(label.partition("_")[0], omega, table.column(label)) for label in labels]
        place = page.cell(4 + 17 * (index // 3), 1 + 4 * (index % 3)).sized(17, (4, 4, 5)[index % 3])
        chart(page, place, title, ("Frequency (rad/s)", unit), series)


def _curves(template: Template) -> Table:
    note = "Loads and RAOs are per metre of wave amplitude. The frequencies crowd round the resonances."
    page = Page(template, "Curves", "Spectra, loads and RAOs", note, [15] * 15)
    page.sheet.set_h_pagebreaks([38])
    table = page.spill(page.heading(39, 1, "By frequency", 10), 1, Use("TLP_CURVES", *BLOCKS), 121, "response_curves")
    plots = (
        ("Wave spectrum and offset spectrum", "m²·s/rad", "wave_spectrum", "offset_spectrum"),
        ("Wave load", "kN/m", "horizontal_force", "heave_force"),
        ("Offset and heave RAOs", "m/m", "offset_rao", "heave_rao"),
        ("Pitch RAO", "deg/m", "pitch_rao"),
        ("Tension RAO", "kN/m", "tension_rao"),
        ("Tension spectrum", "kN²·s/rad", "tension_spectrum"),
    )
    for index, (title, unit, *labels) in enumerate(plots):
        place = page.cell(4 + 17 * (index // 3), 1 + 5 * (index % 3)).sized(17, 5)
        chart(page, place, title, ("Frequency (rad/s)", unit), curves(table, "omega", *labels), x={"log_base": 10})
    page.heading(39, 12, "The sketch", 3)
    return page.spill(40, 12, Use("TLP_SKETCH", "platform", "turbine", "site"), sum(PARTS.values()), "sketch_points")


def _comparisons(template: Template) -> None:
    states = as_table(*({"name": f"State {n}", "hs": hs, "tp": tp, "wind": u} for n, (hs, tp, u) in SEA_STATES.items()))
    others = "The platform, and anything blank here, is as on the Case sheet."
    sheets = (
        (
            "Platforms",
            "Each has the Case sheet's turbine and site. A blank takes its default.",
            Design,
            example.DESIGNS,
        ),
        ("Sea states", f"{others} The sea states are from Lee (1985).", Condition, states),
        ("Depths", others, Condition, example.DEPTHS),
    )
    for title, note, kind, rows in sheets:
        name, count = title.lower().replace(" ", "_"), len(rows) - 1
        page = Page(
            template,
            title,
            f"{title} compared",
            note,
            [*[13] * 9, 60, *[13] * 10] if kind is Design else [*[14] * 9, 60, 12],
        )
        if kind is Design:
            use = Use("TLP_COMPARE_DESIGNS", name, "turbine", "site", "thrust_table")
        else:
            use = Use("TLP_COMPARE_CONDITIONS", name, *BLOCKS, "thrust_table")
        row = (
            page.entries(page.verdict(2, "", use.checks, prefix=f"{name}_", lines=5), 1, name, kind, rows).area.bottom
            + 2
        )
        table = page.spill(row, 1, use, count, f"{name}_results", wrap=38)
        plots = (
            ("Offset", "m", "wave_surge", "max_offset"),
            ("Pitch", "deg", "pitch"),
            ("Tension in one tendon", "kN", "max_tension", "min_tension"),
        )
        for (left, span), (heading, unit, *labels) in zip(((1, 5), (6, 4), (10, 2)), plots, strict=True):
            place = page.cell(table.area.bottom + 2, left).sized(17, span)
            chart(page, place, heading, ("", unit), curves(table, "name", *labels), kind="column")
        page.one_page()


def _legacy(template: Template) -> None:
    note = (
        "The old workbook's arithmetic on the Case sheet's inputs, errors included. Its wave motions are too"
        " small by √2. No verdict uses it."
    )
    page = Page(template, "Legacy", "The old workbook", note, (22, 15, 15, 30, *[14] * 12))
    row = page.block(4, 1, "typed_in", Typed, {})
    use = Use("LEGACY_TLP", *BLOCKS, "typed_in")
    row = page.headers(page.heading(row + 1, 1, "Old beside new", 9), 1, ["Name", "Old", "New", "Unit"])
    reasons = {
        "surge_stiffness": "",
        "heave_stiffness": "It gave the submerged hull a waterplane.",
        "pitch_stiffness": "It counted one tendon a leg, flipped the buoyancy term, and used R² for R⁴.",
        "surge_period": "",
        "heave_period": "It took the displaced mass as the added mass in heave.",
        "pitch_period": "Its gyradius did not follow from the masses, and it had no coupling with surge.",
        "wave_surge": "It took the variance from wave height where amplitude belongs. This is unsafe.",
        "offset": "Its current force was 9.8 times too large, and its tower wind 5.9 times.",
        "pitch": "All of the above.",
    }
    for label, reason in reasons.items():
        page.text(row, 1, f"legacy_{label}")
        template.define(f"legacy_{label}", page.value(row, 2, use[label]))
        page.formula(row, 3, "max_offset" if label == "offset" else label)
        page.text(row, 4, use[label].field.quantity.unit, "unit")
        page.text(row, 5, reason, "method", 5)
        row += 1
    row = page.heading(
        row + 1,
        1,
        "The cases that it printed. A blank is as in the example: the NREL platform in sea state 4, in 200 m",
        13,
    )
    row = page.entries(row, 1, "legacy_cases", OldCase, old.CASES).area.bottom + 2
    page.headers(row, 1, ["name"])
    page.array(
        page.cell(row + 1, 1).sized(len(PRINTED), 1),
        template.names["legacy_cases"].cell(1).sized(len(PRINTED), 1).local(),
        column_looks=["word"],
    )
    below = page.heading(row + len(PRINTED) + 2, 1, "The example that those cases vary", 13)
    blocks = [
        page.constants(below, column, as_cells(block), "word").local("$")
        for column, block in zip((1, 4, 6, 8, 10), [*example.CASE, old.TYPED], strict=True)
    ]
    page.spill(row, 2, Use("LEGACY_TLP_CASES", "legacy_cases", *blocks), len(PRINTED), "legacy_results")
    page.constants(
        page.headers(row, 14, ["printed wave_surge", "printed offset", "printed pitch"]), 14, PRINTED, "word"
    )
    page.one_page()
