"""The loads on a berth's deck, and their combinations. They are working loads, with no load factors."""

import math
from dataclasses import dataclass
from itertools import product
from typing import Annotated

import numpy as np

from xlmarine.berth.fleet import Berth, Ship, particulars
from xlmarine.constants import WATER_DENSITY
from xlmarine.floating.drag import current_coefficients
from xlmarine.quantities import Array, Name, Quantity, Record
from xlmarine.rigid_body import resultant


@dataclass(frozen=True, kw_only=True)
class Deck(Record):
    deck_length: Annotated[float, Quantity("Of one rigid section, along the berth", "m", above=0, at_most=1000)]
    deck_width: Annotated[float, Quantity("Of that section", "m", above=0, at_most=500)]
    dead_load: Annotated[float, Quantity("Weight of the deck", "kPa", above=0, at_most=500)]
    live_load: Annotated[float, Quantity("Cargo and plant", "kPa", at_least=0, at_most=500)]
    seismic_coefficient: Annotated[float, Quantity("Horizontal force over weight", at_least=0, at_most=2)]
    seismic_live: Annotated[
        float, Quantity("Share of the live load in an earthquake", at_least=0, at_most=1, typical=True)
    ] = 0.5
    fender_position: Annotated[
        float | None,
        Quantity("Of the outermost fender, from the centre", "m", at_least=0, at_most=500, blank="the end"),
    ] = None
    mooring_share: Annotated[float, Quantity("Of a moored ship's load, on this section", at_least=0, at_most=1)] = 1.0


@dataclass(frozen=True)
class MooredLoads:
    name: Name
    wind_ahead: Annotated[float, Quantity("Wind from ahead", "kN")]
    wind_astern: Annotated[float, Quantity("Wind from astern", "kN")]
    wind_abeam: Annotated[float, Quantity("Wind on the beam", "kN")]
    current_along: Annotated[float, Quantity("Current along the ship", "kN")]
    current_across: Annotated[float, Quantity("Current across the ship", "kN")]


def moored_loads(ship: Ship, berth: Berth) -> MooredLoads:
    """Wind and current on each ship at the berth.

    Wind: C × 0.618·V² Pa × 70 % of the breadth or length × the height, with C 0.42 ahead, 0.5 astern and 1.1
    abeam. Current: ½ρ·Cc × the square of its component × breadth or length × draught, with Cc by depth.
    """
    size = particulars(ship)
    wind = 0.618 * berth.wind**2 * 0.7 * size.windage_height
    water = WATER_DENSITY / 2 * berth.current**2 * size.draught
    along, across = current_coefficients(size.draught, berth.water_depth)
    return MooredLoads(
        *(ship.name, 0.42 * wind * size.breadth, 0.5 * wind * size.breadth, 1.1 * wind * size.overall_length),
        along * water * size.breadth * math.cos(berth.current_angle) ** 2,
        across * water * size.ship_length * math.sin(berth.current_angle) ** 2,
    )


def load_cases(deck: Deck, reaction: float, friction: float, moored: list[MooredLoads]) -> dict[str, list[Array]]:
    """Each combination in each direction in which it can act, as a force and moment at the deck's centre."""
    area, face = deck.deck_length * deck.deck_width, -deck.deck_width / 2
    dead, live, both = deck.dead_load * area, deck.live_load * area, (1, -1)
    position = deck.deck_length / 2 if deck.fender_position is None else deck.fender_position

    def load(weight: float, force: tuple[float, float] = (0, 0), at: tuple[float, float] = (0, 0)) -> Array:
        return resultant(np.array([(0, 0, 0), (*at, 0)]), np.array([(0, 0, -weight), (*force, 0)]))

    def berthing(weight: float) -> list[Array]:
        return [load(weight, (j * friction * reaction, reaction), (i * position, face)) for i, j in product(both, both)]

    def mooring(weight: float) -> list[Array]:
        abeam = [(max(m.current_along for m in moored), max(m.wind_abeam + m.current_across for m in moored))]
        astern = [(max(m.wind_astern + m.current_along for m in moored), max(m.current_across for m in moored))]
        share = deck.mooring_share
        return [
            load(weight, (i * share * x, j * share * y), (0, face))
            for (x, y), i, j in product(abeam + astern, both, both)
        ]

    shaken = dead + deck.seismic_live * live
    quake = deck.seismic_coefficient * shaken
    return {
        "dead + live": [load(dead + live)],
        "dead + berthing": berthing(dead),
        "dead + live + berthing": berthing(dead + live),
        "dead + mooring": mooring(dead),
        "dead + live + mooring": mooring(dead + live),
        "earthquake along": [load(shaken, (i * quake, 0.3 * j * quake)) for i, j in product(both, both)],
        "earthquake across": [load(shaken, (0.3 * i * quake, j * quake)) for i, j in product(both, both)],
    }
