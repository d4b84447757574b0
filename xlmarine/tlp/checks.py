"""The limit states of a tension leg platform, after DNV-ST-0119 and IEC 61400-3-2."""

from xlmarine.checks import Checks, LimitState, Scope
from xlmarine.quantities import show
from xlmarine.tlp.case import Case
from xlmarine.tlp.extremes import Extreme
from xlmarine.tlp.storm import storm_of

PITCH = LimitState("pitch", "The platform tilts further than the turbine allows.")
SLACK_TENDON = LimitState("slack tendon", "A tendon loses all its tension.")
TENDON_STRESS = LimitState("tendon stress", "A tendon's stress exceeds the allowable.")
BLADE_CLEARANCE = LimitState("blade clearance", "A crest reaches the lowest blade.")

_COUPLED = "Use a coupled analysis in the time domain."
SCOPE = Scope(
    checked=(PITCH, SLACK_TENDON, TENDON_STRESS, BLADE_CLEARANCE),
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
            "One sea state is checked, with wind, waves and current in line, and every tendon whole.",
            "Run the design load cases of IEC 61400-3-2, with a lost tendon among them.",
        ),
        LimitState(
            "tide and set-down",
            "High and low water, and set-down, change the tendons' tension.",
            "Run each level with its own draught and water_depth.",
        ),
        LimitState(
            "the turbine's dynamics",
            "The tower's bending, turbulence, the nacelle's acceleration, and resonance with the rotor's 1P and 3P.",
            _COUPLED,
        ),
        LimitState(
            "nonlinear wave loads",
            "Slow drift, springing, ringing, and motion and vibration that vortices induce.",
            _COUPLED,
        ),
        LimitState("towing", "Stability before the tendons are connected.", "See gm_towing, on the Working sheet."),
    ),
)


def checks(case: Case) -> Checks:
    storm, tendons = storm_of(case), case.tendons
    worst = storm.worst
    at_seabed = storm.tendon.static_tension - tendons.tendon_weight * storm.tendon.tendon_length
    return (
        PITCH.check(worst.pitch.total, case.turbine.allowable_pitch, "deg", _at(worst.pitch), "The allowable pitch"),
        SLACK_TENDON.check(
            worst.slackening.total,
            at_seabed,
            "kN",
            _at(worst.slackening),
            "Tension lost, against that at rest at the seabed",
        ),
        TENDON_STRESS.check(
            storm.max_tension / tendons.area,
            tendons.allowable_stress,
            "kPa",
            _at(worst.tightening),
            "The allowable stress",
        ),
        BLADE_CLEARANCE.check(
            storm.crest + storm.set_down,
            storm.blade_clearance,
            "m",
            _at(worst.offset),
            "Highest crest and set-down, against the lowest blade",
        ),
    )


def _at(extreme: Extreme) -> str:
    return f"heading {show(extreme.heading, 'deg')}"
