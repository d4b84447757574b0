"""Each anchor's load against its capacity."""

import numpy as np

from xlmarine.breakwater.inputs import Mooring
from xlmarine.constants import GRAVITY
from xlmarine.mooring.anchors import pile_share, sinker_mass
from xlmarine.quantities import Array, needed

MEASURES = {
    "sinker": ("kg", "The sinker's mass"),
    "drag anchor": ("kN", "Holding power times weight"),
    "pile": ("%", "The pile's capacity in that direction"),
}
"""For each kind, the unit of its demand and capacity, and what the capacity is."""


def anchor_loads(mooring: Mooring, pulls: Array, uplifts: Array) -> tuple[Array, float]:
    """The demand of each pair of loads, and the ultimate capacity."""
    purpose = f"for an anchor_kind of {mooring.anchor_kind}"
    if mooring.anchor_kind == "pile":
        capacities = (needed(getattr(mooring, name), name, purpose) for name in ("lateral_capacity", "uplift_capacity"))
        return pile_share(pulls, uplifts, *capacities), 1.0
    mass = needed(mooring.anchor_mass, "anchor_mass", purpose)
    if mooring.anchor_kind == "sinker":
        return sinker_mass(pulls, uplifts, mooring.sinker_density, mooring.sinker_friction), mass
    return np.hypot(pulls, uplifts), mooring.holding_power * mass * GRAVITY
