"""The whole case: is the platform steady enough for the turbine, and do the tendons stay tight?"""

import math
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import Annotated

import numpy as np

from xlmarine.checks import Check, CheckTable, GoverningCheck, Judgement, Outcome, Passes, Utilisation
from xlmarine.quantities import Quantity, Verdict, Warnings, about, checked, show
from xlmarine.tlp import rotor, validity
from xlmarine.tlp.dynamics import response
from xlmarine.tlp.extremes import Extreme, extremes, headings_of
from xlmarine.tlp.inputs import Platform, Site, Tendons, Thrusts, Turbine
from xlmarine.tlp.modes import Periods
from xlmarine.tlp.statics import Pretension
from xlmarine.tlp.steady import steady_state

CATEGORIES = {"operating": 0.7, "survival": 2.0, "stand-by": 6.0, "damaged": 18.0}
"""The greatest pitch of each, in degrees (Mercier 2004)."""

Category = Annotated[str, Quantity("operating, survival, stand-by, damaged, or beyond damaged")]
Pitch = Annotated[float, Quantity("Greatest in the storm, at the worst heading", "deg", at_least=0)]


def _if_held(description: str, unit: str) -> Quantity:
    return Quantity(description, unit, blank="not held")


@dataclass(frozen=True, kw_only=True)
class Assessment(Periods):
    pretension: Pretension
    surge_stiffness: Annotated[float, Quantity("K11", "kN/m")]
    heave_stiffness: Annotated[float, Quantity("K33", "kN/m")]
    pitch_stiffness: Annotated[float, Quantity("K55, about the still-water origin", "kN·m/rad")]
    wave_surge: Annotated[float, Quantity("3σ of surge along x, at the site's heading", "m")]
    wave_sway: Annotated[float, Quantity("3σ of sway along y, at the site's heading", "m")]
    mean_offset: Annotated[float, Quantity("From the steady loads", "m")]
    wave_offset: Annotated[float, Quantity("Most probable maximum about that mean", "m")]
    max_offset: Annotated[float | None, _if_held("Greatest in the storm, at the worst heading", "m")]
    set_down: Annotated[float | None, _if_held("At the greatest offset", "m")]
    tendon_angle: Annotated[float | None, _if_held("From the vertical, at the greatest offset", "deg")]
    mean_pitch: Annotated[float, Quantity("From the steady loads", "deg")]
    wave_pitch: Annotated[float, Quantity("Most probable maximum about that mean", "deg")]
    pitch: Pitch
    category: Category
    mean_tension: Annotated[float, Quantity("Added by the steady loads, in the tendon with most tension", "kN")]
    wave_tension: Annotated[float, Quantity("Most probable maximum about that mean", "kN")]
    max_tension: Annotated[float, Quantity("Greatest in one tendon, at the worst heading", "kN")]
    min_tension: Annotated[float, Quantity("Least at the top of one tendon, at the worst heading", "kN")]
    max_stress: Annotated[float, Quantity("The greatest tension over the section", "kPa")]
    passes: Passes
    verdict: Verdict
    warnings: Warnings
    outcome: Outcome
    governing_check: GoverningCheck
    utilisation: Utilisation
    check_table: CheckTable
    crest: Annotated[float, Quantity("Most probable highest crest", "m")]


@checked
def pitch_category(pitch: Pitch) -> Category:
    """What a turbine can do at this pitch: operating to 0.7 deg, survival to 2, stand-by to 6, damaged to 18."""
    return next((name for name, limit in CATEGORIES.items() if pitch <= math.radians(limit)), "beyond damaged")


@lru_cache(maxsize=32)
def assess(
    platform: Platform, tendons: Tendons, turbine: Turbine, site: Site, thrust_table: Thrusts = None
) -> Assessment:
    """The whole platform case: stiffness, periods, offset, pitch, tendon tensions and the verdict."""
    clearance = rotor.blade_clearance(platform, turbine)
    waves = response(platform, tendons, turbine, site)
    model, tendon, headings = waves.model, waves.model.statics.tendon, headings_of(platform.leg_count)
    steady, loads = steady_state(platform, turbine, site, model.strips, thrust_table, headings)
    worst, length = extremes(waves, headings, loads), tendon.tendon_length
    most, least = tendon.static_tension + worst.tightening.total, tendon.static_tension - worst.slackening.total
    lean = math.asin(worst.offset.total / length) if worst.offset.total < length else None
    set_down = length * (1 if lean is None else 1 - math.cos(lean))
    crest = float(waves.maximum(np.ones(len(waves.omega), dtype=complex)))

    def check(name: str, demand: float, capacity: float, unit: str, extreme: Extreme, source: str) -> Check:
        return Check.of(name, demand, capacity, unit, f"heading {show(extreme.heading, 'deg')}", source)

    at_seabed = tendon.static_tension - tendons.tendon_weight * length
    tilt = check("pitch", worst.pitch.total, turbine.allowable_pitch, "deg", worst.pitch, "The allowable pitch")
    slack = check(
        "slack tendon",
        worst.slackening.total,
        at_seabed,
        "kN",
        worst.slackening,
        "Tension lost, against that at rest at the seabed",
    )
    stress = check(
        "tendon stress", most / tendons.area, tendons.allowable_stress, "kPa", worst.tightening, "The allowable stress"
    )
    blades = check(
        "blade clearance",
        crest + set_down,
        clearance,
        "m",
        worst.offset,
        "Highest crest and set-down, against the lowest blade",
    )
    faults = []
    if not slack.met:
        faults.append("A tendon goes slack, and these linear results do not cover the snatch that follows.")
    if not stress.met:
        faults.append("A tendon is overstressed.")
    judgement = Judgement(
        (tilt, slack, stress, blades),
        (*validity.doubts(platform, site, crest, lean, set_down), *rotor.doubts(turbine, thrust_table)),
        (*faults, *validity.cautions(platform, turbine, site, waves), *rotor.cautions(turbine, thrust_table)),
    )
    category = pitch_category(worst.pitch.total)
    detail = [f"The pitch is {about(worst.pitch.total, 'deg')} ({category})."]
    detail += ["The turbine is parked in this wind."] * steady.parked + faults
    if not faults and not judgement.doubts:
        detail.append(f"The tendons stay tight, from {about(least, 'kN')} to {about(most, 'kN')}.")
    surge, sway = 3 * waves.deviation(waves.motions[:, :2])
    return Assessment(
        **asdict(model.periods),
        pretension=model.statics.pretension,
        surge_stiffness=model.stiffness[0, 0],
        heave_stiffness=model.stiffness[2, 2],
        pitch_stiffness=model.stiffness[4, 4],
        wave_surge=surge,
        wave_sway=sway,
        mean_offset=worst.offset.mean,
        wave_offset=worst.offset.swing,
        max_offset=None if lean is None else worst.offset.total,
        set_down=None if lean is None else set_down,
        tendon_angle=lean,
        mean_pitch=worst.pitch.mean,
        wave_pitch=worst.pitch.swing,
        pitch=worst.pitch.total,
        category=category,
        mean_tension=worst.tightening.mean,
        wave_tension=worst.tightening.swing,
        max_tension=most,
        min_tension=least,
        max_stress=most / tendons.area,
        crest=crest,
        **judgement.conclusions("The platform", " ".join(detail)),
    )
