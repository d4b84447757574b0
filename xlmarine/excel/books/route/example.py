"""A made-up gas pipeline, 36 km long, that crosses a strait and its shipping lane."""

from typing import Any

LINE = {"pipe_diameter": 0.628}
IMPACT = {"wall_thickness": 0.018, "coating_thickness": 0.06}
SOILS: list[list[Any]] = [
    ["name", "soil_type", "unit_weight", "friction_angle", "mudline_strength", "strength_gradient"],
    ["Sand", "sand", 9.75, 34, None, None],
    ["Soft clay", "clay", None, None, 8, 3],
    ["Stiff clay", "clay", None, None, 75, 5],
]
ZONES: list[list[Any]] = [
    ["name", "start", "end", "water_depth", "cover", "soil", "top_thickness", "lower_soil", "depth_factor"],
    ["West landfall", 0, 3, 9, 1.0, "Sand", None, None, 1],
    ["West bank", 3, 11, 22, 1.4, "Sand", None, None, 1],
    ["Lane", 11, 17, 48, 3.2, "Soft clay", 1.5, "Stiff clay", 0.7],
    ["Deep", 17, 26, 110, 1.4, "Stiff clay", None, None, 0.1],
    ["East bank", 26, 33, 25, 1.4, "Sand", 2, "Soft clay", 1],
    ["East landfall", 33, 36, 8, 1.0, "Sand", None, None, 1],
]
CLASSES: list[list[Any]] = [
    ["name", "kind", "ship_length", "breadth", "draught", "deadweight"],
    ["Fishing boat", "other", 30, 8, 3.5, None],
    ["Coaster", "bulk", 85, 13, 5, None],
    ["Feeder", "container", 144, 21.8, 7.7, None],
    ["Handysize", "bulk", 180, 30, 10.5, None],
    ["Aframax", "tanker", 245, 42, 14.5, None],
    ["VLCC", "tanker", None, None, None, 300_000],
]
TRAFFIC: list[list[Any]] = [
    ["start", "end", "ship_class", "crossings"],
    [0, 36, "Fishing boat", 3000],
    [1, 35, "Coaster", 1400],
    [4, 32, "Feeder", 800],
    [11, 26, "Handysize", 450],
    [11, 17, "Aframax", 120],
    [11, 17, "VLCC", 1],
]
CASE: tuple[Any, ...] = (ZONES, SOILS, CLASSES, TRAFFIC, LINE, None, IMPACT)
