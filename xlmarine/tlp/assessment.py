"""The whole case: is the platform steady enough for the turbine, and do the tendons stay tight?"""

import math
from dataclasses import asdict, dataclass
from typing import Annotated

import numpy as np

from xlmarine.errors import NoSolution
from xlmarine.quantities import Quantity, Verdict, Warnings, checked, show
from xlmarine.tlp.dynamics import Periods, Response, response
from xlmarine.tlp.inputs import Platform, Site, Tendons, Thrusts, Turbine
from xlmarine.tlp.statics import Pretension
from xlmarine.tlp.steady import steady_state
from xlmarine.waves.linear import regular_wave

CATEGORIES = {"operating": 0.7, "survival": 2.0, "stand-by": 6.0, "damaged": 18.0}
"""The greatest pitch of each, in degrees (Mercier 2004)."""
STEEPEST_TENDON = math.radians(10)
WAVE_BAND = (0.3, 1.55)
"""The periods, over the peak period, that hold all but 1 % of a sea's energy."""

Category = Annotated[str, Quantity("operating, survival, stand-by, damaged, or beyond damaged")]
Pitch = Annotated[float, Quantity("Mean plus 3σ, tilting along the heading", "deg", at_least=0)]
MaxOffset = Annotated[float, Quantity("Mean plus 3σ, along the heading", "m")]
WaveSurge = Annotated[float, Quantity("3σ of surge, along x", "m")]
MaxTension = Annotated[float, Quantity("In one tendon: static + mean + 3σ", "kN")]
MinTension = Annotated[float, Quantity("In one tendon: static + mean − 3σ", "kN")]


@dataclass(frozen=True, kw_only=True)
class Assessment(Periods):
    pretension: Pretension
    surge_stiffness: Annotated[float, Quantity("K11", "kN/m")]
    heave_stiffness: Annotated[float, Quantity("K33", "kN/m")]
    pitch_stiffness: Annotated[float, Quantity("K55, about the still-water origin", "kN·m/rad")]
    wave_surge: WaveSurge
    wave_sway: Annotated[float, Quantity("3σ of sway, along y", "m")]
    mean_offset: Annotated[float, Quantity("From the steady loads", "m")]
    wave_offset: Annotated[float, Quantity("3σ along the heading", "m")]
    max_offset: MaxOffset
    set_down: Annotated[float, Quantity("At the greatest offset", "m")]
    tendon_angle: Annotated[float, Quantity("From the vertical, at the greatest offset", "deg")]
    mean_pitch: Annotated[float, Quantity("From the steady loads", "deg")]
    wave_pitch: Annotated[float, Quantity("3σ, tilting along the heading", "deg")]
    pitch: Pitch
    category: Category
    mean_tension: Annotated[float, Quantity("Added by the steady loads, in the tendon with most tension", "kN")]
    wave_tension: Annotated[float, Quantity("3σ in that tendon", "kN")]
    max_tension: MaxTension
    min_tension: MinTension
    max_stress: Annotated[float, Quantity("The greatest tension over the section", "kPa")]
    passes: Annotated[bool, Quantity("Whether the turbine can run, with tendons tight and within their stress")]
    verdict: Verdict
    warnings: Warnings


@checked
def pitch_category(pitch: Pitch) -> Category:
    """What a turbine can do at this pitch: operating to 0.7 deg, survival to 2, stand-by to 6, damaged to 18."""
    return next((name for name, limit in CATEGORIES.items() if pitch <= math.radians(limit)), "beyond damaged")


def assess(
    platform: Platform, tendons: Tendons, turbine: Turbine, site: Site, thrust_table: Thrusts = None
) -> Assessment:
    """The whole platform case: stiffness, periods, offset, pitch, tendon tensions and the verdict."""
    waves = response(platform, tendons, turbine, site)
    model, tendon = waves.model, waves.model.statics.tendon
    loads, load = steady_state(platform, turbine, model.strips, thrust_table)
    x, y, _ = model.strips.direction
    # Surge, sway, the offset and the tilt along the heading, and then each leg's tension.
    outputs = np.vstack([np.eye(6)[:2], [[x, y, 0, 0, 0, 0], [0, 0, 0, -y, x, 0]], model.tendon_levers])
    mean, swing = outputs @ np.linalg.solve(model.stiffness, load), 3 * waves.deviation(waves.motions @ outputs.T)
    offset, pitch = abs(mean[2:4]) + swing[2:4]
    if offset >= (length := tendon.tendon_length):
        raise NoSolution(f"the offset, {show(offset, 'm')}, is more than the tendons' length: the platform is not held")
    worst = 4 + np.argmax(mean[4:] + swing[4:])
    most, least = tendon.static_tension + mean[worst] + swing[worst], tendon.static_tension + min(mean[4:] - swing[4:])
    angle, category = math.asin(offset / length), pitch_category(pitch)

    faults = _tendon_faults(tendons, least - tendons.tendon_weight * length, most / tendons.area)
    warnings = [*faults, *_warnings(platform, turbine, site, waves, angle)]
    state = "The turbine is parked in this wind" if loads.parked else "The turbine can run"
    state = state if loads.parked or category == "operating" else "The turbine CANNOT run"
    tight = " ".join(faults) or f"The tendons stay tight, from {show(least, 'kN')} to {show(most, 'kN')}."
    return Assessment(
        **asdict(model.periods),
        pretension=model.statics.pretension,
        surge_stiffness=model.stiffness[0, 0],
        heave_stiffness=model.stiffness[2, 2],
        pitch_stiffness=model.stiffness[4, 4],
        wave_surge=swing[0],
        wave_sway=swing[1],
        mean_offset=mean[2],
        wave_offset=swing[2],
        max_offset=offset,
        set_down=length * (1 - math.cos(angle)),
        tendon_angle=angle,
        mean_pitch=abs(mean[3]),
        wave_pitch=swing[3],
        pitch=pitch,
        category=category,
        mean_tension=mean[worst],
        wave_tension=swing[worst],
        max_tension=most,
        min_tension=least,
        max_stress=most / tendons.area,
        passes=category == "operating" and not faults,
        verdict=f"{'FAILS' if faults else state}: the pitch is {show(pitch, 'deg')} ({category}) and the offset"
        f" {show(offset, 'm')}. {tight}",
        warnings=tuple(warnings),
    )


def _tendon_faults(tendons: Tendons, least_at_seabed: float, stress: float) -> list[str]:
    faults = []
    if least_at_seabed <= 0:
        faults.append(
            f"A tendon goes slack (its least tension would be {show(least_at_seabed, 'kN')}), and these linear"
            " results do not cover the snatch that follows."
        )
    if stress > tendons.allowable_stress:
        faults.append(
            f"A tendon is overstressed: {show(stress, 'kPa')} against {show(tendons.allowable_stress, 'kPa')}."
        )
    return faults


def _warnings(platform: Platform, turbine: Turbine, site: Site, waves: Response, angle: float) -> list[str]:
    warnings = []
    if angle > STEEPEST_TENDON:
        warnings.append(f"The tendons lean {show(angle, 'deg')}, and the linear stiffness holds to about 10 deg.")
    periods = asdict(waves.model.periods)
    if waves.deviation(waves.motions)[5] < math.radians(0.01):  # waves hardly turn a round hull
        del periods["yaw_period"]
    for name, period in periods.items():
        if site.hs and WAVE_BAND[0] < period / site.tp < WAVE_BAND[1]:
            warnings.append(
                f"The {name.replace('_', ' ')}, {show(period, 's')}, is within the waves' range: resonance."
            )
    if (waves.damping_ratios < 0.005).any():
        warnings.append(
            "A resonance has under 0.5 % of critical damping, so the results depend greatly on damping_ratio."
        )
    trough = float(waves.maximum(np.ones(len(waves.omega), dtype=complex)))
    if trough > (cover := -platform.deck if platform.deck < 0 else platform.draught):
        part = "top" if platform.deck < 0 else "keel"
        warnings.append(f"A trough of {show(trough, 'm')} bares the hull's {part}, which is {show(cover, 'm')} down.")
    if trough > platform.deck + turbine.hub_height - turbine.rotor_diameter / 2:
        warnings.append("The highest wave reaches the rotor's blades.")
    if any("breaks" in warning for warning in regular_wave(min(2 * trough, 50), site.tp, site.water_depth).warnings):
        warnings.append("The highest wave breaks, and breaking loads are not covered.")
    return warnings
