"""A ship's dragged anchor. The example is a 144 m container ship in the Madura Strait."""

from typing import Any

SHIP = {"ship_length": 144.02, "breadth": 21.8, "draught": 7.72, "windage_height": 15}
SITE = {"water_depth": 55, "current": 0.98, "wind": 10.3, "wave_height": 2.4}
ANCHOR = {"anchor_mass": 3780}
STUDY_CHAIN = 522.5
"""Shintarahayu's (2017), which is the class rule's length for both of the ship's anchors."""
CHAIN = {"chain_diameter": 54, "chain_length": STUDY_CHAIN / 2}
SOIL = {"soil_type": "sand", "unit_weight": 9.75, "friction_angle": 34}
SOIL |= {"mudline_strength": 2, "strength_gradient": 1.5}
PIPELINE = {"pipe_diameter": 0.6, "burial_depth": 2, "pipe_distance": 400}
WALL = {"wall_thickness": 0.018, "coating_thickness": 0.04}
CASE: tuple[dict[str, Any], ...] = (SHIP, SITE, ANCHOR, CHAIN, SOIL, PIPELINE)

FLEET: list[list[Any]] = [
    [
        "name",
        "ship_length",
        "breadth",
        "draught",
        "anchor_mass",
        "anchor_width",
        "shackle_distance",
        "chain_length",
        "chain_diameter",
    ],
    ["Container 1", 144.02, 21.8, 7.72, 3780, 1.74, 2.37, 261.25, 54],
    ["Container 2", 128.84, 23.0, 7.80, 4890, 1.92, 2.44, 178.75, 54],
    ["Container 3", 123.50, 20.8, 6.50, 4050, 1.78, 2.44, 261.25, 56],
    ["Tanker 1", 104.99, 16.6, 6.74, 2640, 1.61, 1.93, 233.75, 46],
    ["Tanker 2", 102.30, 15.5, 6.50, 2280, 1.46, 1.93, 233.75, 42],
    ["Tanker 3", 86.50, 14.0, 5.60, 1920, 1.44, 1.79, 220, 38],
    ["Cargo 1", 125.30, 20.6, 5.90, 4320, 1.92, 2.44, 275, 50],
    ["Cargo 2", 98.00, 16.5, 5.40, 2560, 1.61, 1.93, 233.75, 44],
    ["Cargo 3", 79.27, 12.0, 2.99, 2250, 1.46, 1.93, 225, 38],
]
