"""The whole case: can the fenders take the ships, and can the piles carry what they pass on?"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, NamedTuple

import numpy as np

from xlmarine.berth.capacity import Layer, pile_capacity
from xlmarine.berth.fender import (
    CONE_CURVE,
    Fender,
    FenderCatalogue,
    FenderType,
    OptionalCurve,
    Reaction,
    correction_factors,
)
from xlmarine.berth.fleet import Berth, Berthing, Ship, against, berthing, select_fender
from xlmarine.berth.group import PileForce, Position, share_load
from xlmarine.berth.loads import Deck, load_cases, moored_loads
from xlmarine.berth.pile import Pile
from xlmarine.errors import NoSolution
from xlmarine.quantities import Name, Quantity, Verdict, Warnings, show

PILE_CHECKS = ("stress", "compression", "uplift", "lateral")
_Used = Annotated[float, Quantity("Greatest utilisation of any pile")]


class _Loaded(NamedTuple):
    ships: list[Berthing]
    selected: FenderType | None
    reaction: float
    reaction_ship: str
    source: str
    piles: dict[str, list[tuple[PileForce, ...]]]
    loads: dict[str, np.ndarray]


@lru_cache(maxsize=16)
def _loaded(
    ships: tuple[Ship, ...],
    berth: Berth,
    fender: Fender,
    deck: Deck,
    pile: Pile,
    layers: tuple[Layer, ...],
    positions: tuple[Position, ...],
    curve: OptionalCurve,
    catalogue: FenderCatalogue,
) -> _Loaded:
    """An overloaded fender has no known reaction, so the piles are checked for the fender that would replace it."""
    installed = [berthing(ship, berth, fender, curve) for ship in ships]
    try:
        selected = select_fender(ships, berth, fender, curve, catalogue)
    except NoSolution:
        selected = None
    rating = selected if selected and any(each.reaction is None for each in installed) else fender.installed
    at_rating = rating.rated_reaction * (curve or CONE_CURVE).at(1.0)[2]
    at_rating *= correction_factors(0, fender.coldest, fender.hottest, 1, fender.tolerance).reaction_factor
    results = (against(ship, berth, fender, rating, curve) for ship in ships)
    reaction, name = max((at_rating if each.reaction is None else each.reaction, each.name) for each in results)
    cases = load_cases(deck, reaction, fender.panel_friction, [moored_loads(ship, berth) for ship in ships])
    piles = {label: [share_load(pile, layers, positions, *load) for load in loads] for label, loads in cases.items()}
    sizes = {label: np.abs(loads).max(axis=0) for label, loads in cases.items()}
    return _Loaded(installed, selected, reaction, name, rating.name, piles, sizes)


@dataclass(frozen=True)
class Combination:
    name: Name
    along_force: Annotated[float, Quantity("Greatest along the berth", "kN")]
    across_force: Annotated[float, Quantity("Greatest across the berth", "kN")]
    weight: Annotated[float, Quantity("Downward", "kN")]
    max_compression: Annotated[float, Quantity("In any pile", "kN")]
    max_uplift: Annotated[float, Quantity("In any pile", "kN")]
    max_moment: Annotated[float, Quantity("In any pile", "kN·m")]
    stress_utilisation: _Used
    compression_utilisation: _Used
    uplift_utilisation: _Used
    lateral_utilisation: _Used


def _combinations(loaded: _Loaded) -> tuple[Combination, ...]:
    rows = []
    for label, directions in loaded.piles.items():
        piles = [each for direction in directions for each in direction]
        axial = [0.0, *(each.axial for each in piles)]
        used = [max(getattr(each, f"{check}_utilisation") for each in piles) for check in PILE_CHECKS]
        rows.append(
            Combination(
                label, *(*loaded.loads[label][:3], max(axial), -min(axial), max(each.moment for each in piles), *used)
            )
        )
    return tuple(rows)


def combinations(
    ships: tuple[Ship, ...],
    berth: Berth,
    fender: Fender,
    deck: Deck,
    pile: Pile,
    layers: tuple[Layer, ...],
    positions: tuple[Position, ...],
    curve: OptionalCurve = None,
    catalogue: FenderCatalogue = None,
) -> tuple[Combination, ...]:
    """Each load combination, with the greatest pile forces and utilisations that it gives in any direction."""
    return _combinations(_loaded(ships, berth, fender, deck, pile, layers, positions, curve, catalogue))


def pile_forces(
    ships: tuple[Ship, ...],
    berth: Berth,
    fender: Fender,
    deck: Deck,
    pile: Pile,
    layers: tuple[Layer, ...],
    positions: tuple[Position, ...],
    curve: OptionalCurve = None,
    catalogue: FenderCatalogue = None,
) -> tuple[PileForce, ...]:
    """For each pile, the greatest of each force and utilisation over all the load combinations."""
    loaded = _loaded(ships, berth, fender, deck, pile, layers, positions, curve, catalogue)
    cases = [
        [list(vars(each).values()) for each in direction]
        for directions in loaded.piles.values()
        for direction in directions
    ]
    return tuple(PileForce(int(number), *rest) for number, *rest in np.max(cases, axis=0).tolist())


@dataclass(frozen=True, kw_only=True)
class Assessment:
    governing_ship: Annotated[str, Quantity("The ship behind the governing check, or else the heaviest blow")]
    design_energy: Annotated[float, Quantity("Greatest abnormal berthing energy", "kN·m")]
    fender_utilisation: Annotated[float, Quantity("Greatest energy over the fender's capacity")]
    fender_reaction: Reaction
    pressure_utilisation: Annotated[float | None, Quantity("Hull pressure over the allowable", blank="overloaded")]
    spacing_utilisation: Annotated[float, Quantity("Spacing over the greatest that any ship allows; at most 99")]
    selected_fender: Annotated[str, Quantity("Smallest in the catalogue that takes every ship")]
    pile_reaction: Annotated[float, Quantity("Fender reaction for which the piles are checked", "kN")]
    stress_utilisation: Annotated[float, Quantity("Piles: combined stress ratio")]
    compression_utilisation: Annotated[float, Quantity("Piles: compression over the allowable")]
    uplift_utilisation: Annotated[float, Quantity("Piles: uplift over the allowable")]
    lateral_utilisation: Annotated[float, Quantity("Piles: shear over the allowable")]
    governing_check: Annotated[str, Quantity("The check with the greatest utilisation")]
    utilisation: Annotated[float, Quantity("That utilisation")]
    passes: Annotated[bool, Quantity("Whether no utilisation is over 1")]
    verdict: Verdict
    warnings: Warnings


def assess(
    ships: tuple[Ship, ...],
    berth: Berth,
    fender: Fender,
    deck: Deck,
    pile: Pile,
    layers: tuple[Layer, ...],
    positions: tuple[Position, ...],
    curve: OptionalCurve = None,
    catalogue: FenderCatalogue = None,
) -> Assessment:
    """The whole berth case: fender, hull pressure, spacing and piles, with the governing ship and check."""
    loaded = _loaded(ships, berth, fender, deck, pile, layers, positions, curve, catalogue)
    heaviest, closest = (
        max(loaded.ships, key=lambda each: each.utilisation),
        min(loaded.ships, key=lambda each: each.max_spacing),
    )
    overloaded = heaviest.reaction is None
    reaction = None if overloaded else loaded.reaction
    pressure = None if reaction is None else reaction / fender.panel_area / fender.allowable_pressure
    spacing = fender.spacing / max(closest.max_spacing, fender.spacing / 99)
    checks = {
        "fender energy": (heaviest.utilisation, heaviest.name),
        "hull pressure": (pressure or 0, loaded.reaction_ship),
    }
    checks["fender spacing"] = spacing, closest.name
    moored = max((moored_loads(ship, berth) for ship in ships), key=lambda each: each.wind_abeam + each.current_across)
    rows, piles = _combinations(loaded), {}
    for name in (f"{check}_utilisation" for check in PILE_CHECKS):
        piles[name], case = max((getattr(row, name), row.name) for row in rows)
        ship = loaded.reaction_ship if "berthing" in case else moored.name if "mooring" in case else heaviest.name
        checks[f"pile {name.partition('_')[0]} in {case}"] = piles[name], ship
    check, (utilisation, ship) = max(checks.items(), key=lambda item: item[1][0])

    selected = loaded.selected.name if loaded.selected else "none in the catalogue"
    verdict = (
        f"The berth {'FAILS' if utilisation > 1 else 'passes'}. The governing check is {check}, at a utilisation"
        f" of {utilisation:.2f}; the governing ship is {ship}."
    )
    if failing := [name for name, (used, _) in checks.items() if used > 1 and name != check]:
        verdict += f" Also over 1: {', '.join(failing)}."
    warnings = [f"{each.name}: {warning}" for each in loaded.ships for warning in each.warnings]
    if overloaded:
        safe = show(heaviest.safe_velocity, "m/s")
        verdict += (
            f" The fender is overloaded unless {heaviest.name} berths at {safe} or less. The smallest fender that"
            f" takes every ship: {selected}."
        )
        basis = f"the selected {loaded.source}" if loaded.selected else "this fender at its rating, which is too little"
        warnings.insert(0, f"An overloaded fender's reaction is not known, so the piles are checked for {basis}.")
    return Assessment(
        governing_ship=ship,
        design_energy=max(each.design_energy for each in loaded.ships),
        fender_utilisation=heaviest.utilisation,
        fender_reaction=reaction,
        pressure_utilisation=pressure,
        spacing_utilisation=spacing,
        selected_fender=selected,
        pile_reaction=loaded.reaction,
        **piles,
        governing_check=check,
        utilisation=utilisation,
        passes=utilisation <= 1,
        verdict=verdict,
        warnings=(*warnings, *pile_capacity(pile, layers).warnings),
    )
