"""The whole case: can the fenders take the ships, and can the piles carry what they pass on?"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, NamedTuple

import numpy as np

from xlmarine.berth import validity
from xlmarine.berth.capacity import Layer
from xlmarine.berth.fender import (
    CONE_CURVE,
    Fender,
    FenderCatalogue,
    FenderType,
    OptionalCurve,
    Reaction,
    correction_factors,
)
from xlmarine.berth.fleet import Berth, Blow, Ship, against, particulars, select_fender
from xlmarine.berth.group import PileForce, Position, Sharing, allowable_loads, shared
from xlmarine.berth.loads import BOLLARD, Deck, LoadCases, bollard_pull, load_cases, moored_loads
from xlmarine.berth.pile import BENDING_SHARE, Pile, buckling_stress, pile_section
from xlmarine.checks import Check, CheckTable, GoverningCheck, Judgement, Outcome, Passes, Utilisation
from xlmarine.errors import NoSolution
from xlmarine.quantities import Array, Name, Quantity, Verdict, Warnings, about

_NO_SHIP = "no ship"
_FLAT_SIDE = 1 / 4
"""Of a ship's length, that lies against the fenders."""
_BOLLARD_SHARE = 1 / 3
"""Of a moored ship's load, on the bollard that takes most."""
_Used = Annotated[float, Quantity("Greatest utilisation of any pile")]


class _Loaded(NamedTuple):
    blows: list[Blow]
    selected: FenderType | None
    reaction: float
    """For which the piles are checked."""
    cases: LoadCases
    piles: Sharing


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
    """An overloaded fender's reaction is not known, so the piles are also checked for the one that would replace it."""
    validity.refuse_contradictions(berth, deck, pile, positions)
    installed = [against(ship, berth, fender, fender.installed, curve) for ship in ships]
    try:
        selected = select_fender(ships, berth, fender, curve, catalogue)
    except NoSolution:
        selected = None
    blows = list(installed)
    if selected and any(each.berthing.reaction is None for each in installed):
        blows += [against(ship, berth, fender, selected, curve) for ship in ships]
    hardest, reaction = max(blows, key=lambda each: each.reaction)
    cases = load_cases(deck, ships, berth, reaction, fender.panel_friction, hardest.name)
    return _Loaded(installed, selected, reaction, cases, shared(pile, layers, positions, cases.loads))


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


def _combination(loaded: _Loaded, name: str) -> Combination:
    rows = np.equal(loaded.cases.combinations, name)
    axial, _, moment, *used = (each[rows] for each in loaded.piles)
    forces = (*abs(loaded.cases.loads[rows, :3]).max(axis=0), max(axial.max(), 0), max(-axial.min(), 0), moment.max())
    return Combination(name, *(*forces, *(each.max() for each in used)))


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
    loaded = _loaded(ships, berth, fender, deck, pile, layers, positions, curve, catalogue)
    return tuple(_combination(loaded, name) for name in dict.fromkeys(loaded.cases.combinations))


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
    return _loaded(ships, berth, fender, deck, pile, layers, positions, curve, catalogue).piles.greatest()


@dataclass(frozen=True, kw_only=True)
class Assessment:
    governing_ship: Annotated[str, Quantity("The ship behind the governing check, if one is")]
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
    governing_check: GoverningCheck
    utilisation: Utilisation
    passes: Passes
    verdict: Verdict
    warnings: Warnings
    outcome: Outcome
    check_table: CheckTable
    bollard_pull: Annotated[float, Quantity("On one bollard, for which the piles are checked", "kN")]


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
    berthings = [blow.berthing for blow in loaded.blows]
    ship_of = _fender_checks(loaded.blows, fender) | _moored_checks(ships, berth, fender, deck, curve)
    ship_of |= _pile_checks(loaded, pile, layers)
    used = {check.name: check.utilisation for check in ship_of}
    heaviest = max(berthings, key=lambda each: each.utilisation)
    overloaded = heaviest.reaction is None
    selected = loaded.selected.name if loaded.selected else "none in the catalogue"

    doubts, detail = validity.doubts(ships, pile, layers), ""
    cautions = [f"{each.name}: {warning}" for each in berthings for warning in each.warnings]
    if overloaded:
        detail = (
            f"The fender is overloaded unless {heaviest.name} berths at {about(heaviest.safe_velocity, 'm/s')} or less."
            f" The smallest fender that takes every ship: {selected}."
        )
        basis = f"the selected {selected}" if loaded.selected else "this fender at its rating, which is too little"
        cautions.insert(0, f"An overloaded fender's reaction is not known, so the piles are checked for {basis}.")
    cautions = [
        *(each for each in cautions if each not in doubts),
        *validity.cautions(berth, pile, layers),
        *validity.overriding(ships, fender, deck),
    ]
    judgement = Judgement(tuple(ship_of), doubts, tuple(cautions))
    return Assessment(
        governing_ship=ship_of[judgement.governing],
        design_energy=max(each.design_energy for each in berthings),
        fender_utilisation=heaviest.utilisation,
        fender_reaction=None if overloaded else loaded.reaction,
        pressure_utilisation=None if overloaded else used["hull pressure"],
        spacing_utilisation=used["fender spacing"],
        selected_fender=selected,
        pile_reaction=loaded.reaction,
        stress_utilisation=used["pile stress"],
        compression_utilisation=used["pile compression"],
        uplift_utilisation=used["pile uplift"],
        lateral_utilisation=used["pile lateral"],
        bollard_pull=bollard_pull(deck, ships),
        **judgement.conclusions("The berth", detail),
    )


def _fender_checks(blows: list[Blow], fender: Fender) -> dict[Check, str]:
    """Each check, and the ship behind it."""
    ships = [blow.berthing for blow in blows]
    heaviest = max(ships, key=lambda each: each.utilisation)
    hardest, reaction = max(blows, key=lambda each: each.reaction)
    closest = min(ships, key=lambda each: each.max_spacing)
    pressure, allowed = reaction / fender.panel_area, fender.allowable_pressure
    pressing = hardest.name if heaviest.reaction is not None else "at least, since the fender is overloaded"
    rating = "The fender's rating, with its factors"
    checks = (
        Check.of("fender energy", heaviest.design_energy, heaviest.energy_capacity, "kN·m", heaviest.name, rating),
        Check.of("hull pressure", pressure, allowed, "kPa", pressing, "The allowable pressure"),
        Check.of("fender spacing", fender.spacing, closest.max_spacing, "m", closest.name, "The bow clears the berth"),
    )
    return dict(zip(checks, (heaviest.name, hardest.name, closest.name), strict=True))


def _moored_checks(
    ships: tuple[Ship, ...], berth: Berth, fender: Fender, deck: Deck, curve: OptionalCurve
) -> dict[Check, str]:
    """Wind and current on the beam: toward the berth on the fenders, and away from it on the bollards."""
    pushes, pulls = [], []
    for ship in ships:
        loads = moored_loads(ship, berth)
        abeam, touching = loads.wind_abeam + loads.current_across, _FLAT_SIDE * particulars(ship).overall_length
        pushes.append((abeam / max(1, touching / fender.spacing), ship.name))
        pulls.append((abeam * _BOLLARD_SHARE, ship.name))
    weakest = correction_factors(0, fender.coldest, fender.hottest, 1, fender.tolerance).energy_factor
    peak = fender.installed.rated_reaction * (curve or CONE_CURVE).at(1.0)[2] * weakest
    (push, pushing), (pull, pulling) = max(pushes), max(pulls)
    return {
        Check.of(
            "moored on a fender", push, peak, "kN", pushing, "Shared along a quarter of the ship; typical"
        ): pushing,
        Check.of(
            "moored on a bollard", pull, bollard_pull(deck, ships), "kN", pulling, "A third on one bollard; typical"
        ): pulling,
    }


def _pile_checks(loaded: _Loaded, pile: Pile, layers: tuple[Layer, ...]) -> dict[Check, str]:
    """Each check at its worst pile and load, and the ship behind it."""
    piles, cases, section = loaded.piles, loaded.cases, pile_section(pile)

    def worst(name: str, demands: Array, capacity: float, unit: str, source: str) -> tuple[Check, str]:
        greatest = max(demands.max(), 0)
        # Of mirror images, the first is named, on any machine.
        row, column = np.argwhere(demands >= demands.max() - 1e-9 * greatest)[0]
        cause = cases.causes[row]
        case = ", ".join(filter(None, [cases.combinations[row], cause, f"pile {column + 1}"]))
        return Check.of(name, greatest, capacity, unit, case, source), _NO_SHIP if cause in ("", BOLLARD) else cause

    wall = piles.axial / section.steel_area + piles.moment / section.section_modulus
    compression, uplift, lateral = allowable_loads(pile, layers)
    return dict(
        [
            worst("pile stress", piles.stress_utilisation, 1, "", "fa/Fa + fb/Fb, by allowable stresses"),
            worst(
                "pile local buckling",
                wall,
                BENDING_SHARE * buckling_stress(pile),
                "kPa",
                "0.66 × 0.33E/(D/t), after AISC 360, F8",
            ),
            worst("pile compression", piles.axial, compression, "kN", "Tip and shaft, over the safety factor"),
            worst("pile uplift", -piles.axial, uplift, "kN", "Shaft and weight, over the safety factor"),
            worst("pile lateral", piles.shear, lateral, "kN", "Broms, over the safety factor"),
        ]
    )
