"""What each class's anchor does in each zone's seabed. Arrays have a row for each zone and a column for each class."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np

from xlmarine.anchor import falling
from xlmarine.anchor.burial import Dive, after_landing, fluke_depth, layered, looseness, rule_penetration
from xlmarine.anchor.inputs import Anchor, Impact, Soil
from xlmarine.anchor.route.inputs import Ground, ShipClass, Zone
from xlmarine.anchor.route.ships import Vessel
from xlmarine.errors import MarineError, WrongKind, suggestion
from xlmarine.labels import label_key
from xlmarine.quantities import Array, Indices, subset

_Named = TypeVar("_Named", Ground, ShipClass, Zone)


def by_name(rows: Sequence[_Named], table: str) -> Mapping[str, int]:
    found: dict[str, int] = {}
    for index, row in enumerate(rows):
        if found.setdefault(label_key(row.name), index) != index:
            raise WrongKind(f"{table} has the name '{row.name}' twice", table)
    return found


def looked_up(names: Iterable[str], rows: Sequence[_Named], table: str, user: str) -> Indices:
    """The row of ``table`` that each name in ``user`` means."""
    known, names = by_name(rows, table), tuple(names)
    found = {name: known.get(label_key(name)) for name in dict.fromkeys(names)}
    if (unknown := next((name for name, index in found.items() if index is None), None)) is not None:
        hint = suggestion(unknown, (row.name for row in rows))
        raise WrongKind(f"{user}, row {names.index(unknown) + 1}: '{unknown}' is not in {table}; {hint}", user)
    return np.array([found[name] for name in names], dtype=np.intp)


class _InOneSoil(NamedTuple):
    rule: float
    model: float
    holding: float
    unproven: float
    """In loose sand that has no factor of its own: the depth with an allowance for that."""


@dataclass(frozen=True, eq=False)
class Seabed:
    rule_depth: Array
    """k·Lf·sin θ."""
    model_depth: Array
    """As the anchor study finds it, after its fall."""
    drop_depth: Array
    loose_depth: Array
    """The most that loose sand could allow; 0 where there is none."""
    holding: Array
    drop_energy: Array
    """What is left at the zone's cover."""
    landing_energy: Array

    @classmethod
    @lru_cache(maxsize=8)  # most variations leave the anchors and the seabed as they are
    def of(
        cls, zones: tuple[Zone, ...], soils: tuple[Ground, ...], vessels: tuple[Vessel, ...], impact: Impact
    ) -> "Seabed":
        top = looked_up((zone.soil for zone in zones), soils, "soils", "zones")
        lower = looked_up((zone.lower_soil or zone.soil for zone in zones), soils, "soils", "zones")
        alone = {index: _each_anchor(soils[index], vessels) for index in {*top, *lower}}
        above, below = (
            _InOneSoil(*np.array([alone[each] for each in layer]).transpose(2, 0, 1)) for layer in (top, lower)
        )
        thickness = np.array([[zone.top_thickness or np.inf] for zone in zones])
        first, second = (np.maximum(each.rule, each.model) for each in (above, below))

        masses, plain = tuple(each.anchor_mass for each in vessels), [subset(Soil, each) for each in soils]
        drops = [
            _drops(
                falling.Layers(plain[upper], plain[under], zone.top_thickness),
                masses,
                zone.water_depth,
                zone.cover,
                impact,
            )
            for zone, upper, under in zip(zones, top, lower, strict=True)
        ]
        drop_depth, drop_energy, landing_energy = np.array(drops).swapaxes(0, 1)
        first = np.maximum(first, drop_depth)
        passes = first > thickness
        greatest = layered(np.maximum(first, above.unproven), np.maximum(second, below.unproven), thickness)
        loose = (above.unproven > 0) | (passes & (below.unproven > 0))
        return cls(
            rule_depth=layered(above.rule, below.rule, thickness),
            model_depth=after_landing(drop_depth, above.model, below.model, thickness),
            drop_depth=drop_depth,
            loose_depth=np.where(loose, greatest, 0),
            holding=np.where(passes, np.minimum(above.holding, below.holding), above.holding),
            drop_energy=drop_energy,
            landing_energy=landing_energy,
        )

    @property
    def deepest(self) -> Array:
        return np.maximum(self.rule_depth, self.model_depth)


@lru_cache(maxsize=2048)
def _drops(
    layers: falling.Layers, masses: tuple[float, ...], water_depth: float, cover: float, impact: Impact
) -> Array:
    """For each anchor: the depth at which its fall stops, and its energy at the cover and at the seabed."""
    mass = np.array(masses)
    plunge = falling.Plunge.into(layers, mass, falling.seabed_speed(mass, impact, water_depth), impact)
    return np.array([plunge.stopping_depth(), plunge.energy_at(cover), plunge.energy_at(0)])


def _each_anchor(ground: Ground, vessels: Sequence[Vessel]) -> list[_InOneSoil]:
    try:
        soil = subset(Soil, ground)
        anchors = (Anchor(anchor_mass=each.anchor_mass, holding_factor=ground.holding_factor) for each in vessels)
        dives = [Dive.of(anchor, each.chain, soil) for anchor, each in zip(anchors, vessels, strict=True)]
    except MarineError as error:
        raise type(error)(f"soils, {ground.name}: {error}", "soils") from None
    factor = ground.penetration_factor or 0
    unproven = looseness(soil) > 0 and factor <= 1
    return [
        _InOneSoil(
            factor * fluke_depth(dive.model) or rule_penetration(dive.model, soil),
            dive.penetration,
            dive.capacity,
            dive.loose_depth if unproven else 0.0,
        )
        for dive in dives
    ]
