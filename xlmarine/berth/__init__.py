"""A berth's fenders and piles. ``assess`` answers the whole case."""

from xlmarine.berth.assessment import Assessment, Combination, assess, combinations, pile_forces
from xlmarine.berth.capacity import Layer, PileCapacity, pile_capacity
from xlmarine.berth.chart import Performance, curve_points, ship_points
from xlmarine.berth.energy import Energy, berthing_energy, berthing_velocity
from xlmarine.berth.fender import (
    Compression,
    Curve,
    Factors,
    Fender,
    FenderType,
    compress,
    correction_factors,
    fender_spacing,
    generic_cone,
)
from xlmarine.berth.fleet import Berth, Berthing, Particulars, Ship, berthing, particulars, select_fender
from xlmarine.berth.group import PileForce, Position, share_load
from xlmarine.berth.loads import Deck, MooredLoads, moored_loads
from xlmarine.berth.pile import Pile, Section, pile_section, stress_ratio

__all__ = [
    "Assessment",
    "Berth",
    "Berthing",
    "Combination",
    "Compression",
    "Curve",
    "Deck",
    "Energy",
    "Factors",
    "Fender",
    "FenderType",
    "Layer",
    "MooredLoads",
    "Particulars",
    "Performance",
    "Pile",
    "PileCapacity",
    "PileForce",
    "Position",
    "Section",
    "Ship",
    "assess",
    "berthing",
    "berthing_energy",
    "berthing_velocity",
    "combinations",
    "compress",
    "correction_factors",
    "curve_points",
    "fender_spacing",
    "generic_cone",
    "moored_loads",
    "particulars",
    "pile_capacity",
    "pile_forces",
    "pile_section",
    "select_fender",
    "share_load",
    "ship_points",
    "stress_ratio",
]
