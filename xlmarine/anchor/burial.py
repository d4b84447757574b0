"""How deep the anchor and its chain go, and what other rules say of it."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xlmarine.anchor.diving import SET_FRACTION, position
from xlmarine.anchor.equilibrium import Equilibrium, bearing_factor, equilibrium
from xlmarine.anchor.falling import ENDLESS, Plunge
from xlmarine.anchor.gear import holding_factors
from xlmarine.anchor.inputs import Anchor, Chain, Impact, Site, Soil
from xlmarine.anchor.reverse_curve import curve_offset, embedded_chain
from xlmarine.quantities import Floats

_LOOSE_TO_FIRM_ANGLE, _LOOSE_TO_FIRM_BEARING = np.radians([32, 34]), (23.0, 29.4)
"""Sand is wholly loose up to the first friction angle, or its Nq, and not at all from the second."""
_MUD = 40e3
"""Clay with less strength at a fluke's depth is mud."""
_FLUKES_IN_MUD = 3
DEEPEST_TRIAL = 0.45
"""Of the fluke's length, in the German Bight (Deltares 1207052-002). It rests on two anchors."""


@dataclass(frozen=True)
class Dive:
    """The deepest state of an anchor that is dragged through one soil."""

    soil: Soil
    model: Equilibrium
    capacity: float
    """The least that it holds there."""
    load: float
    """The most, which takes it deepest."""
    depth: float
    chain_angle: float
    penetration: float
    """Of the fluke's tip, at any time on the way. It is infinite if the anchor sinks without end."""

    @classmethod
    @lru_cache(maxsize=1024)  # a route has one for each class and soil, and most of its variations share them
    def of(cls, anchor: Anchor, chain: Chain, soil: Soil) -> "Dive":
        model = equilibrium(anchor, chain, soil)
        least, load = (
            min(each * model.anchor.weight, model.ultimate_tension) for each in holding_factors(anchor, soil)
        )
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
        return cls(soil, model, least, load, *states[-1], deepest if deepest < ENDLESS else math.inf)

    @property
    def loose_depth(self) -> float:
        """The penetration with an allowance for looseness: in loose sand, the depth that no load could pass."""
        if not (share := looseness(self.soil)):
            return self.penetration
        return self.penetration + share * max(self.model.ultimate_depth - self.penetration, 0)

    def chain_reach(self, depth: float) -> float:
        """How far ahead of the anchor's centre its embedded chain is still at ``depth`` or deeper."""
        if math.isinf(self.penetration):
            return math.inf
        shackle = float(self.model.shackle_depth(self.depth, self.chain_angle))
        if shackle < depth:
            return 0.0
        shank = self.model.anchor.shackle_distance * math.cos(self.chain_angle)
        if not self.chain_angle:
            return shank
        curve = embedded_chain(shackle, self.chain_angle, curve_offset(self.model))
        return shank + float(np.interp(-depth, -curve.depth, curve.distance))


@dataclass(frozen=True)
class Burial:
    """An anchor in a seabed of one layer or two."""

    top: Dive
    lower: Dive | None
    thickness: float
    landing: float
    """The depth to which its fall takes it, before it is dragged."""

    @classmethod
    @lru_cache(maxsize=64)  # a case's holding, burial and hooking each ask
    def of(cls, anchor: Anchor, chain: Chain, soil: Soil, site: Site, impact: Impact | None = None) -> "Burial":
        lower = Dive.of(anchor, chain, soil.lower) if soil.lower else None
        top, fall = Dive.of(anchor, chain, soil), Plunge.of(anchor, soil, site, impact or Impact())
        return cls(top, lower, soil.top_thickness or math.inf, fall.stopping_depth().item())

    @property
    def dives(self) -> tuple[Dive, ...]:
        """In each soil that the anchor reaches."""
        return (
            (self.top, self.lower)
            if self.lower and max(self.top.penetration, self.landing) > self.thickness
            else (self.top,)
        )

    @property
    def depth(self) -> float:
        return float(
            after_landing(self.landing, self.top.penetration, (self.lower or self.top).penetration, self.thickness)
        )

    @property
    def loose_depth(self) -> float:
        top, lower = self.top.loose_depth, (self.lower or self.top).loose_depth
        return float(after_landing(self.landing, top, lower, self.thickness))

    @property
    def rule_depth(self) -> float:
        top, lower = (rule_penetration(each.model, each.soil) for each in (self.top, self.lower or self.top))
        return float(layered(top, lower, self.thickness))


def layered(top: Floats, lower: Floats, thickness: Floats) -> Floats:
    """The penetration of two layers, from that of each soil alone. The rule is our own.

    An anchor that passes through the top layer goes as deep as it would in a softer soil alone. In a firmer one it goes
    no further than it would if that soil's top were the seabed.

    >>> layered(np.array([1.0, 3, 2]), np.array([5.0, 1, 5]), 1.5)
    array([1. , 2.5, 5. ])
    """
    return np.where(top <= thickness, top, np.where(lower < top, np.minimum(top, thickness + lower), lower))


def after_landing(landing: Floats, top: Floats, lower: Floats, thickness: Floats) -> Floats:
    """The same for an anchor whose fall may already have taken it through the top layer."""
    return np.maximum(landing, layered(np.maximum(top, landing), lower, thickness))


def bounded(depth: float) -> float | None:
    return depth if math.isfinite(depth) else None


def fluke_depth(model: Equilibrium) -> float:
    """Of the tips of open flukes whose crown lies on the seabed."""
    return model.anchor.fluke_length * math.sin(model.drag_angle)


def looseness(soil: Soil) -> float:
    """From 0 for clay and firm sand, to 1 for sand in which centrifuge tests find this method too shallow."""
    if soil.soil_type != "sand":
        return 0.0
    by_angle = np.interp(soil.friction_angle or math.inf, _LOOSE_TO_FIRM_ANGLE, (1, 0))
    return float(max(by_angle, np.interp(bearing_factor(soil), _LOOSE_TO_FIRM_BEARING, (1, 0))))


def rule_penetration(model: Equilibrium, soil: Soil) -> float:
    """The trade's rule: one fluke's depth in sand and stiff clay, and three in mud."""
    depth = fluke_depth(model)
    mud = soil.soil_type == "clay" and model.stress_at_mudline + model.stress_gradient * depth < _MUD
    return depth * (_FLUKES_IN_MUD if mud else 1)


def trial_penetration(model: Equilibrium, soil: Soil) -> float | None:
    """The field trials' deepest, scaled by the fluke's length. They say nothing of clay or of loose sand."""
    return None if soil.soil_type != "sand" or looseness(soil) == 1 else DEEPEST_TRIAL * model.anchor.fluke_length
