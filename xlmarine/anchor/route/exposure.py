"""How often anchors reach the line. Arrays have a row for each zone and a column for each class, unless they say."""

from functools import cached_property, lru_cache

import numpy as np

from xlmarine.anchor.inputs import Impact
from xlmarine.anchor.route.case import Case
from xlmarine.anchor.route.inputs import Incidents, refuse_contradictions
from xlmarine.anchor.route.seabed import Seabed
from xlmarine.anchor.route.ships import Vessel, vessel
from xlmarine.anchor.route.stretches import Stretches
from xlmarine.anchor.route.targets import Basis
from xlmarine.anchor.ship import SURGE_MASS_FACTOR
from xlmarine.quantities import Array, Mask

YEAR = 8760 * 3600
DRAG_SHARES = {"guidance": 1 / 4, "energy": SURGE_MASS_FACTOR / 2}
"""The drag, over M·V²/holding."""


class Exposure:
    def __init__(self, case: Case) -> None:
        self.zones, self.soils, self.classes = case.zones, case.soils, case.classes
        self.traffic, self.line, self.assumed = case.traffic, case.line, case.assumed
        self.incidents, self.impact = case.incidents or Incidents(), case.impact or Impact()
        refuse_contradictions(self.incidents)

    @cached_property
    def vessels(self) -> tuple[Vessel, ...]:
        return tuple(vessel(each, self.incidents) for each in self.classes)

    @cached_property
    def stretches(self) -> Stretches:
        return Stretches.of(self.zones, self.classes, self.traffic, "traffic")

    @cached_property
    def seabed(self) -> Seabed:
        return Seabed.of(self.zones, self.soils, self.vessels, self.impact)

    @cached_property
    def basis(self) -> Basis:
        return Basis(self.stretches, self.line.target_for)

    @cached_property
    def spread(self) -> Array:
        """The crossings in each stretch."""
        return self.stretches.dealt(self.traffic.crossings)

    @cached_property
    def crossings(self) -> Array:
        return self.stretches.by_zone(self.spread)

    @cached_property
    def cover(self) -> Array:
        return np.array([[zone.cover] for zone in self.zones])

    @cached_property
    def lands(self) -> Mask:
        """A ship that has lost power slows, so an anchor that is towed clear at first comes down on its whole chain."""
        return np.array([[zone.water_depth] for zone in self.zones]) <= [each.chain_length for each in self.vessels]

    @cached_property
    def chance_a_metre(self) -> Array:
        """That a ship lets go on to the seabed, in each metre of her way."""
        factors = np.outer([zone.depth_factor for zone in self.zones], [each.incident_factor for each in self.classes])
        return self.lands * factors * self.incidents.incident_rate / (YEAR * self.incidents.drag_speed)

    @cached_property
    def drag(self) -> Array:
        masses, incidents = np.array([each.displacement for each in self.vessels]), self.incidents
        return DRAG_SHARES[incidents.drag_rule] * masses * incidents.drag_speed**2 / self.seabed.holding

    @cached_property
    def chance(self) -> Array:
        """That one crossing drags an anchor over the line."""
        return self.chance_a_metre * self.drag

    @cached_property
    def depth(self) -> Array:
        """That the anchor reaches, with the margin."""
        by_rule = self.incidents.penetration_rule == "flukes"
        depth = self.seabed.rule_depth if by_rule else self.seabed.deepest
        return self.with_margin(np.maximum(depth, self.seabed.loose_depth) if self.assumed.loose_sand else depth)

    @cached_property
    def strike_chance(self) -> Array:
        return self.chance * (self.depth > self.cover)

    @cached_property
    def strikes(self) -> Array:
        return self.crossings * self.strike_chance

    def with_margin(self, depth: Array) -> Array:
        return depth * (1 + self.line.margin)

    def along(self, chance: Array) -> Array:
        """The frequency in each stretch, of what has this chance at each crossing."""
        return (self.spread * chance[self.stretches.zone]).sum(axis=1)

    def demand(self, chance: Array) -> float:
        """That frequency, on the worst length to which a target applies."""
        return self.basis.worst(self.along(chance))[0]

    def least_cover(self, incident_rate: float) -> Array:
        bare = self.spread * self.chance[self.stretches.zone] * (incident_rate / self.incidents.incident_rate)
        return self.basis.least_cover(bare, self.depth, self.line.target_frequency)


exposed = lru_cache(maxsize=16)(Exposure)
