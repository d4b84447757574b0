"""The limit states of a tension leg platform, after DNV-ST-0119 and IEC 61400-3-2."""

import math
from collections.abc import Iterator, Sequence

from xlmarine.checks import Check, Checks, LimitState, Scope
from xlmarine.tlp.case import Case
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


def checks(case: Case) -> Checks:
    """Each takes its own worst level and state."""
    by_situation = zip(*(_in_a_situation(each) for each in storm_of(case).situations), strict=True)
    return tuple(map(_worst, by_situation))


def _worst(same: Sequence[Check]) -> Check:
    """Of those that are equally bad, the first, on any machine."""
    most = max(each.utilisation for each in same)
    return next(each for each in same if each.utilisation >= most * (1 - 1e-9))


def _in_a_situation(found: Situation) -> Iterator[Check]:
    tendons, turbine, worst, at = found.case.tendons, found.case.turbine, found.worst, found.describe
    if found.wind.state == "running":
        pitch, acceleration, limit = turbine.allowable_pitch, turbine.allowable_acceleration, "The limit while running"
    else:
        pitch = turbine.parked_pitch or max(_PARKED_PITCH, turbine.allowable_pitch)
        acceleration, limit = turbine.parked_acceleration, "The limit while idle or parked"
    yield PITCH.check(worst.pitch.total, pitch, "deg", at(worst.pitch), limit)

    at_seabed = found.tendon.static_tension - tendons.tendon_weight * found.tendon.tendon_length
    source = "Tension lost, against that at rest at the seabed"
    yield SLACK_TENDON.check(worst.slackening.total, at_seabed, "kN", at(worst.slackening), source)
    stress, source = found.max_tension / tendons.area, "The allowable stress"
    yield TENDON_STRESS.check(stress, tendons.allowable_stress, "kPa", at(worst.tightening), source)
    source = "Highest crest and set-down, against the lowest blade"
    yield BLADE_CLEARANCE.check(found.crest + found.set_down, found.blade_clearance, "m", at(worst.offset), source)
    yield ACCELERATION.check(worst.acceleration.total, acceleration, "m/s²", at(worst.acceleration), limit)

    nearest = min(each for each in clearances(found.sea.waves.model.periods, turbine) if each.mode in DRIVEN)
    source = "The frequency margin, against the clearance"
    yield ROTOR_RESONANCE.check(turbine.frequency_margin, nearest.share, "%", str(nearest), source)
