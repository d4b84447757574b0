"""The platform in elevation, for drawing."""

import numpy as np

from xlmarine.drawing import Sketch, outline, sketched
from xlmarine.tlp.inputs import Platform, Site, Turbine
from xlmarine.tlp.statics import check_depth

PARTS = {"hull and legs": 9, "tower": 5, "rotor": 37, "tendons": 4, "sea surface": 2, "seabed": 2}
"""The parts, in order, and how many points each always has."""


def sketch(platform: Platform, turbine: Turbine, site: Site) -> Sketch:
    """Points that draw the platform, its turbine and its tendons."""
    check_depth(platform, site)
    hull, tip, keel, deck = platform.hull_diameter / 2, platform.fairlead_radius, -platform.draught, platform.deck
    legs, seabed, rotor = keel + platform.leg_height, -site.water_depth, turbine.rotor_diameter / 2
    turn = np.linspace(0, 2 * np.pi, PARTS["rotor"])
    edge = 0.6 * (site.water_depth + turbine.hub_height + rotor)
    return sketched(
        PARTS,
        outline([tip, tip, hull, hull], [keel, legs, legs, deck]),
        outline([turbine.tower_base_diameter / 2, turbine.tower_top_diameter / 2], [deck, deck + turbine.tower_height]),
        (rotor * np.cos(turn), deck + turbine.hub_height + rotor * np.sin(turn)),
        ([-tip, -tip, tip, tip], [seabed, keel, keel, seabed]),
        ([-edge, edge], [0, 0]),
        ([-edge, edge], [seabed, seabed]),
    )
