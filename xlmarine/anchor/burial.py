"""How deep the anchor and its chain go, and what other rules say of it."""

import math
from dataclasses import dataclass

import numpy as np

from xlmarine.anchor.diving import SET_FRACTION, position
from xlmarine.anchor.equilibrium import Equilibrium, bearing_factor
from xlmarine.anchor.inputs import Soil
from xlmarine.anchor.reverse_curve import curve_offset, embedded_chain

_LOOSE_ANGLE, _LOOSE_BEARING = math.radians(32), 23.0
"""Sand is loose below this friction angle, or below its Nq."""
_ENDLESS = 50.0
"""Deeper than any pipe is buried, or any soil is known."""
_MUD = 40e3
"""Clay with less strength at a fluke's depth is mud."""
_FLUKES_IN_MUD = 3
DEEPEST_TRIAL = 0.45
"""Of the fluke's length, in the German Bight (Deltares 1207052-002). It rests on two anchors."""


@dataclass(frozen=True)
class Dive:
    """The deepest state of an anchor that is dragged at a load."""

    model: Equilibrium
    depth: float
    chain_angle: float
    penetration: float | None
    """Of the fluke's tip, at any time on the way. ``None`` if it sinks without end."""

    @classmethod
    def under(cls, model: Equilibrium, load: float) -> "Dive":
        if not model.dives:
            states = [(model.initial_depth, 0.0)]
        else:
            states = [position(model, min(load, SET_FRACTION * model.ultimate_tension))]
            if load >= model.ultimate_tension * (1 - 1e-9):
                states.append((model.ultimate_depth, model.drag_angle))
            elif load > SET_FRACTION * model.ultimate_tension:
                states.append(position(model, load))
        tips = (float(model.tip_depth(*state)) for state in states)
        deepest = max(fluke_depth(model), *tips)
        return cls(model, *states[-1], deepest if deepest < _ENDLESS else None)

    def chain_reach(self, depth: float) -> float:
        """How far ahead of the anchor's centre its embedded chain is still at ``depth`` or deeper."""
        if self.penetration is None:
            return math.inf
        shackle = float(self.model.shackle_depth(self.depth, self.chain_angle))
        if shackle < depth:
            return 0.0
        shank = self.model.anchor.shackle_distance * math.cos(self.chain_angle)
        if not self.chain_angle:
            return shank
        curve = embedded_chain(shackle, self.chain_angle, curve_offset(self.model))
        return shank + float(np.interp(-depth, -curve.depth, curve.distance))


def fluke_depth(model: Equilibrium) -> float:
    """Of the tips of open flukes whose crown lies on the seabed."""
    return model.anchor.fluke_length * math.sin(model.drag_angle)


def is_loose_sand(soil: Soil) -> bool:
    if soil.soil_type != "sand":
        return False
    return (soil.friction_angle or math.inf) < _LOOSE_ANGLE or bearing_factor(soil) < _LOOSE_BEARING


def rule_penetration(model: Equilibrium, soil: Soil) -> float:
    """The trade's rule: one fluke's depth in sand and stiff clay, and three in mud."""
    depth = fluke_depth(model)
    mud = soil.soil_type == "clay" and model.stress_at_mudline + model.stress_gradient * depth < _MUD
    return depth * (_FLUKES_IN_MUD if mud else 1)


def trial_penetration(model: Equilibrium, soil: Soil) -> float | None:
    """The field trials' deepest, scaled by the fluke's length. They say nothing of clay or of loose sand."""
    return None if soil.soil_type != "sand" or is_loose_sand(soil) else DEEPEST_TRIAL * model.anchor.fluke_length
