"""The limit states of a tension leg platform, after DNV-ST-0119 and IEC 61400-3-2."""

import math
import operator
from collections.abc import Callable
from functools import lru_cache

from xlmarine.checks import Check, Checks, LimitState, Scope
from xlmarine.tlp.case import Case
from xlmarine.tlp.extremes import Extreme
from xlmarine.tlp.harmonics import DRIVEN, clearances
from xlmarine.tlp.storm import Situation, storm_of

PITCH = LimitState("pitch", "The platform tilts further than the turbine allows.")
SLACK_TENDON = LimitState("slack tendon", "A tendon loses all its tension.")
TENDON_STRESS = LimitState("tendon stress", "A tendon's stress exceeds the allowable.")
BLADE_CLEARANCE = LimitState("blade clearance", "A crest reaches the lowest blade.")
ACCELERATION = LimitState("nacelle acceleration", "The nacelle is shaken harder than its machinery allows.")
ROTOR_RESONANCE = LimitState(
    "1P and 3P", "The rotor, or its blades' passing, drives the pitch or the tower at its natural frequency."
)

_Sides = tuple[float, float, Extreme]
"""A demand, its capacity, and where it is worst."""
_PARKED_PITCH = math.radians(2)
_COUPLED = "Use a coupled analysis in the time domain."
SCOPE = Scope(
    checked=(PITCH, SLACK_TENDON, TENDON_STRESS, BLADE_CLEARANCE, ACCELERATION, ROTOR_RESONANCE),
    left_out=(
        LimitState(
            "strength of hull and legs",
            "Bending at the legs' roots, the shells under water pressure, and the tower's base. The plate gives only"
            " their mass.",
            "Check them by hand, or by finite elements.",
        ),
        LimitState("fatigue", "Of the tendons, the hull and the tower.", "Sum it over the site's scatter diagram."),
        LimitState("anchors", "The uplift on the tendons' foundations.", "Design them for max_tension."),
        LimitState(
            "other load cases",
            "One sea state is checked, with the current along the waves and every tendon whole.",
            "Run the design load cases of IEC 61400-3-2, with a lost tendon among them.",
        ),
        LimitState(
            "the turbine's transients",
            "Sudden gusts, starts, stops and faults; a controller that drives the surge; and the blades' own"
            " vibration.",
            _COUPLED,
        ),
        LimitState(
            "the rotor's other loads",
            "Its moment in yaw, and the yaw that follows; and its harmonics from 6P up.",
            _COUPLED,
        ),
        LimitState(
            "springing and ringing",
            "Steep waves drive pitch and heave at twice and three times their own frequency, which adds to the"
            " tension.",
            "Keep a margin on the tension, or use second-order wave loads.",
        ),
        LimitState(
            "vortex-induced motion",
            "A current can sway the hull and vibrate the tendons.",
            "Check both by DNV-RP-C205.",
        ),
        LimitState("towing", "Stability before the tendons are connected.", "See gm_towing, on the Working sheet."),
    ),
)


@lru_cache(maxsize=64)
def checks(case: Case) -> Checks:
    """Each takes its own worst level and state."""
    storm, tendons, turbine = storm_of(case), case.tendons, case.turbine

    def worst(state: LimitState, unit: str, source: str, sides: Callable[[Situation], _Sides]) -> Check:
        found = storm.greatest(lambda each: operator.truediv(*sides(each)[:2]))
        demand, capacity, extreme = sides(found)
        return state.check(demand, capacity, unit, found.describe(extreme), source)

    def pitch(at: Situation) -> _Sides:
        parked = turbine.parked_pitch or max(_PARKED_PITCH, turbine.allowable_pitch)
        return at.worst.pitch.total, turbine.allowable_pitch if at.is_running else parked, at.worst.pitch

    def slack(at: Situation) -> _Sides:
        at_seabed = at.tendon.static_tension - tendons.tendon_weight * at.tendon.tendon_length
        return at.worst.slackening.total, at_seabed, at.worst.slackening

    def stress(at: Situation) -> _Sides:
        return at.max_tension / tendons.area, tendons.allowable_stress, at.worst.tightening

    def blades(at: Situation) -> _Sides:
        return at.steepened_crest + at.set_down + turbine.air_gap, at.blade_clearance, at.worst.offset

    def acceleration(at: Situation) -> _Sides:
        limit = turbine.allowable_acceleration if at.is_running else turbine.parked_acceleration
        return at.worst.acceleration.total, limit, at.worst.acceleration

    every = (each for at in storm.situations for each in clearances(at.sea.waves.model.periods, turbine))
    nearest = min(each for each in every if each.mode in DRIVEN)
    return (
        worst(PITCH, "deg", "The turbine's limit in that state", pitch),
        worst(SLACK_TENDON, "kN", "Tension lost, against that at rest at the seabed", slack),
        worst(TENDON_STRESS, "kPa", "The allowable stress", stress),
        worst(BLADE_CLEARANCE, "m", "Crest, set-down and air gap, against the lowest blade", blades),
        worst(ACCELERATION, "m/s²", "The turbine's limit in that state", acceleration),
        ROTOR_RESONANCE.check(
            turbine.frequency_margin, nearest.share, "%", str(nearest), "The margin, against the clearance"
        ),
    )
