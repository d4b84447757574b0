"""A tension leg platform. The example is the NREL platform, under the NREL 5 MW turbine in sea state 4."""

from typing import Any

from xlmarine.excel.cells.registry import as_table

PLATFORM = {"hull_diameter": 20, "hull_height": 20, "draught": 30, "leg_length": 10, "leg_width": 4, "leg_height": 4}
TENDONS = {"tendon_diameter": 156}
TURBINE = {"rotor_diameter": 126, "least_rotor_speed": 8.5}
"""The NREL turbine runs down to 6.9 rpm, at which it would drive this platform's yaw."""
SITE = {"water_depth": 200, "hs": 1.88, "tp": 8.8, "wind": 9.77, "current": 0.507}
CASE: tuple[dict[str, Any], ...] = (PLATFORM, TENDONS, TURBINE, SITE)

MIT = {"hull_diameter": 22, "hull_height": 26, "draught": 36, "ballast_mass": 4_371_500, "ballast_height": 4.5}
# The MIT/NREL platform that ships with OpenFAST.
REFERENCE = {"hull_diameter": 18, "hull_height": 47.89, "draught": 47.89, "leg_length": 18, "platform_mass": 8_600_410}
REFERENCE |= {"platform_cg": -40.612, "platform_pitch_inertia": 571.624e6, "platform_yaw_inertia": 361.408e6}
REFERENCE_TENDONS = {"tendon_diameter": 127, "tendon_modulus": 1.1841e8, "tendon_weight": 1.0105}
DESIGNS = as_table(
    {"name": "NREL"} | PLATFORM | TENDONS,
    {"name": "MIT"} | MIT | TENDONS,
    {"name": "Reference"} | REFERENCE | REFERENCE_TENDONS,
)
DEPTHS: list[list[Any]] = [["name", "water_depth"], *([f"{depth} m", depth] for depth in (62.5, 100, 150, 200, 300))]
