"""The limit states of a berth, each at its worst ship, member and load."""

from collections.abc import Iterator

from xlmarine.berth.case import Case
from xlmarine.berth.fender import CONE_CURVE, Fender, correction_factors
from xlmarine.berth.fleet import Blow, particulars
from xlmarine.berth.governing import Governing, first_greatest, worst
from xlmarine.berth.group import allowable_loads
from xlmarine.berth.loading import Loaded, loaded
from xlmarine.berth.loads import bollard_pull, moored_loads
from xlmarine.berth.pile import BENDING_SHARE, buckling_stress, pile_section
from xlmarine.berth.wharf.resistance import STEEL_FACTOR
from xlmarine.berth.wharf.results import Results
from xlmarine.checks import Checks, LimitState, Scope

_FLAT_SIDE = 1 / 4
"""Of a ship's length, that lies against the fenders."""
_BOLLARD_SHARE = 1 / 3
"""Of a moored ship's load, on the bollard that takes most."""

FENDER_ENERGY = LimitState("fender energy", "A berthing ship brings more energy than the fender can absorb.")
HULL_PRESSURE = LimitState("hull pressure", "The fender's panel presses harder than the ship's hull allows.")
FENDER_SPACING = LimitState("fender spacing", "A ship's bow touches the berth between two fenders.")
MOORED_ON_A_FENDER = LimitState(
    "moored on a fender", "Wind and current press a moored ship through the fenders' rated reaction."
)
MOORED_ON_A_BOLLARD = LimitState("moored on a bollard", "Wind and current on a moored ship overload a bollard.")
PILE_STRESS = LimitState("pile stress", "A pile yields or buckles under axial load and bending.")
PILE_LOCAL_BUCKLING = LimitState("pile local buckling", "A pile's wall buckles.")
PILE_COMPRESSION = LimitState("pile compression", "A pile is pushed into the soil.")
PILE_UPLIFT = LimitState("pile uplift", "A pile is pulled out of the soil.")
PILE_LATERAL = LimitState("pile lateral", "A pile is pushed sideways through the soil.")
BEAM_MOMENT = LimitState("beam moment", "A beam of the deck fails in bending.", "Give beam_width and beam_depth.")
BEAM_SHEAR = LimitState("beam shear", "A beam of the deck fails in shear.", "Give beam_width and beam_depth.")
DRIFT = LimitState(
    "drift",
    "The deck moves further in the earthquake than its joints, cranes and pipes allow.",
    "Give allowable_drift, with beams.",
)

_SEPARATELY = "Check them separately."
SCOPE = Scope(
    checked=(
        FENDER_ENERGY,
        HULL_PRESSURE,
        FENDER_SPACING,
        MOORED_ON_A_FENDER,
        MOORED_ON_A_BOLLARD,
        PILE_STRESS,
        PILE_LOCAL_BUCKLING,
        PILE_COMPRESSION,
        PILE_UPLIFT,
        PILE_LATERAL,
        BEAM_MOMENT,
        BEAM_SHEAR,
        DRIFT,
    ),
    left_out=(
        LimitState(
            "under-keel clearance",
            "A ship's squat, trim and movement in waves, at the lowest tide and with siltation.",
            "Check the depth at the berth and in its approach.",
        ),
        LimitState(
            "mooring lines",
            "A third of a moored ship's load is put on one bollard. Her lines, their layout, her movement, waves and"
            " passing ships are not analysed.",
            "Make a mooring analysis.",
        ),
        LimitState(
            "cranes and wheel loads",
            "The live load is even, on the whole deck or half of it. Alternate spans are not tried.",
            _SEPARATELY,
        ),
        LimitState(
            "slab and joints",
            "The slab, the beams' torsion, the piles' joints with the deck, temperature and shrinkage.",
            _SEPARATELY,
        ),
        LimitState(
            "movement of the ground",
            "Settlement, the piles as a group, the slope's stability, liquefaction and scour.",
            "Have a geotechnical engineer check them.",
        ),
        LimitState("waves on the wharf", "Waves and current on the piles, and uplift on the deck.", _SEPARATELY),
        LimitState(
            "ductility and fatigue",
            "The frame is elastic, and the soil's springs are those of a static load.",
            "Detail the joints for the response_factor that is used.",
        ),
    ),
)
_EARTHQUAKE = LimitState("earthquake", "The case has none.", "Give ss and s_1, a spectrum or a seismic_coefficient.")


def scope(case: Case) -> Scope:
    shaken = case.shaking.plateau or case.deck.seismic_coefficient
    return SCOPE if shaken else Scope(SCOPE.checked, (_EARTHQUAKE, *SCOPE.left_out))


def checks(case: Case) -> Checks:
    return tuple(each.check for each in with_ships(case))


def with_ships(case: Case) -> list[Governing]:
    """Each check, and the ship behind it."""
    found = loaded(case)
    return [*_fender_checks(found.blows, case.fender), *_moored_checks(case), *_deck_checks(case, found)]


def _fender_checks(blows: list[Blow], fender: Fender) -> list[Governing]:
    ships = [blow.berthing for blow in blows]
    heaviest = max(ships, key=lambda each: each.utilisation)
    hardest, reaction = max(blows, key=lambda each: each.reaction)
    closest = min(ships, key=lambda each: each.max_spacing)
    pressure, allowed = reaction / fender.panel_area, fender.allowable_pressure
    pressing = hardest.name if heaviest.reaction is not None else "at least, since the fender is overloaded"
    rating = "The fender's rating, with its factors"
    checks = (
        FENDER_ENERGY.check(heaviest.design_energy, heaviest.energy_capacity, "kN·m", heaviest.name, rating),
        HULL_PRESSURE.check(pressure, allowed, "kPa", pressing, "The allowable pressure"),
        FENDER_SPACING.check(fender.spacing, closest.max_spacing, "m", closest.name, "The bow clears the berth"),
    )
    return list(map(Governing, checks, (heaviest.name, hardest.name, closest.name)))


def _moored_checks(case: Case) -> list[Governing]:
    """Wind and current on the beam: toward the berth on the fenders, and away from it on the bollards."""
    fender, pushes, pulls = case.fender, [], []
    for ship in case.ships:
        loads = moored_loads(ship, case.berth)
        abeam, touching = loads.wind_abeam + loads.current_across, _FLAT_SIDE * particulars(ship).overall_length
        pushes.append((abeam / max(1, touching / fender.spacing), ship.name))
        pulls.append((abeam * _BOLLARD_SHARE, ship.name))
    weakest = correction_factors(0, fender.coldest, fender.hottest, 1, fender.tolerance).energy_factor
    peak = fender.installed.rated_reaction * (case.curve or CONE_CURVE).at(1.0)[2] * weakest
    (push, pushing), (pull, pulling) = max(pushes), max(pulls)
    strength = bollard_pull(case.deck, case.ships)
    checks = (
        MOORED_ON_A_FENDER.check(push, peak, "kN", pushing, "Shared along a quarter of the ship; typical"),
        MOORED_ON_A_BOLLARD.check(pull, strength, "kN", pulling, "A third on one bollard; typical"),
    )
    return list(map(Governing, checks, (pushing, pulling)))


def _deck_checks(case: Case, found: Loaded) -> list[Governing]:
    """Of the piles, and of any beams. The soil's are always under the unfactored loads."""
    piles, cases = found.piles, found.cases
    compression, uplift, lateral = allowable_loads(case.pile, case.layers, case.standing)
    soil = [
        worst(PILE_COMPRESSION, piles.axial, compression, "kN", "Tip and shaft, over the safety factor", cases),
        worst(PILE_UPLIFT, -piles.axial, uplift, "kN", "Shaft and weight, over the safety factor", cases),
        worst(PILE_LATERAL, piles.shear, lateral, "kN", "Broms, over the safety factor", cases),
    ]
    if found.frame:
        return [*_steel_checks(found.frame), *soil, *_beam_checks(found.frame)]
    section, limit = pile_section(case.pile), BENDING_SHARE * buckling_stress(case.pile)
    wall = piles.axial / section.steel_area + piles.moment / section.section_modulus
    return [
        worst(PILE_STRESS, piles.stress_utilisation, 1, "", "fa/Fa + fb/Fb, by allowable stresses", cases),
        worst(PILE_LOCAL_BUCKLING, wall, limit, "kPa", "0.66 × 0.33E/(D/t), after AISC 360, F8", cases),
        *soil,
    ]


def _steel_checks(results: Results) -> list[Governing]:
    section, demands = pile_section(results.pile), results.demands
    wall = demands.axial / section.steel_area + demands.moment / section.section_modulus
    limit = STEEL_FACTOR * buckling_stress(results.pile)
    return [
        worst(PILE_STRESS, results.pile_ratios, 1, "", "Factored; AISC 360, H1", results.cases),
        worst(PILE_LOCAL_BUCKLING, wall, limit, "kPa", "Factored; 0.9 × 0.33E/(D/t), AISC 360", results.cases),
    ]


def _beam_checks(results: Results) -> Iterator[Governing]:
    wharf, beam = results.wharf, results.beam
    if names := [f"beam {name}" for name in wharf.members.grid.beam_names]:
        for state, demands, capacity, unit, given in (
            (BEAM_MOMENT, results.beam_moments, beam.beam_moment_capacity, "kN·m", wharf.frame.moment_resistance),
            (BEAM_SHEAR, results.demands.beam_shear, beam.beam_shear_capacity, "kN", wharf.frame.shear_resistance),
        ):
            source = "Factored; " + ("the resistance that is given" if given else "ACI 318, for the stated steel")
            yield worst(state, demands, capacity, unit, source, results.cases, names)
    if allowed := wharf.shaking.earthquake.allowable_drift:
        (pile,) = first_greatest(drifts := wharf.drifts)
        yield Governing(DRIFT.check(drifts[pile], allowed, "m", f"earthquake, pile {pile + 1}", "The allowable drift"))
