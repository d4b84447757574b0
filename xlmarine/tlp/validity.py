"""Where a platform's case is outside the method, what it assumes, and what else its engineer should know."""

import math
from collections.abc import Iterator
from dataclasses import asdict, replace

from xlmarine.constants import AIR_DENSITY
from xlmarine.quantities import about, declared, show
from xlmarine.tlp import rotor
from xlmarine.tlp.case import Case
from xlmarine.tlp.inputs import Site
from xlmarine.tlp.steady import shear_to
from xlmarine.tlp.storm import Storm, storm_of
from xlmarine.tlp.tower import fixed_base_period
from xlmarine.validity import Doubt, Validity, Variation, overrides
from xlmarine.waves.linear import breaking_height, wave_length

_STEEPEST_TENDON = math.radians(10)
_WAVE_BAND = (0.3, 1.55)
"""The periods, over the peak period, that hold all but 1 % of a sea's energy."""
_CALM = 0.01
_LEAST_DAMPING = 0.005
_NOTICEABLE_YAW = math.radians(0.01)
_FROM_THE_PLATE = ("platform_mass", "platform_cg", "platform_pitch_inertia", "platform_yaw_inertia")
_LEAST_THRUST_COEFFICIENT = 0.65
"""Below its rated wind a real rotor reaches 0.75 or more."""
_LONGEST_HUB = 0.1
"""From the tower's top to the hub, over the rotor's diameter. The NREL turbine's is 0.02."""
_FULLY_DEVELOPED = 0.0213
"""Pierson and Moskowitz's significant wave height, in m, over the square of the wind at 19.5 m."""


def validity(case: Case) -> Validity[Case]:
    storm = storm_of(case)
    doubts = [*_of_the_storm(case, storm), *_of_the_resonances(case, storm), *_of_the_rotor(case)]
    return Validity(doubts, list(_variations(case, storm)), [*_cautions(case, storm), *_rotor_cautions(case)])


def _of_the_storm(case: Case, storm: Storm) -> Iterator[Doubt]:
    platform, site, lean = case.platform, case.site, storm.tendon_angle
    if lean is None or lean > _STEEPEST_TENDON:
        fault = (
            "The offset is more than the tendons' length" if lean is None else f"The tendons lean {show(lean, 'deg')}"
        )
        why = f"{fault}, and the linear stiffness holds to about 10 deg."
        yield Doubt("large offset", why, "Add pretension or depth, or use a nonlinear analysis.")
    amplitude, wavelength = storm.crest, float(wave_length(site.tp, site.water_depth))
    if platform.deck >= 0:
        # Run-up on a cylinder is √(1 + (2kR)²) of the wave in long waves, and no more than twice it in short ones.
        amplitude *= min(math.hypot(1, 2 * math.pi * platform.hull_diameter / wavelength), 2)
    part, cover = ("top", -platform.deck) if platform.deck < 0 else ("keel", platform.draught)
    trough, lost = f"A trough of {show(amplitude, 'm')} bares", "and the buoyancy that is then lost is not covered."
    if amplitude > cover:
        why = f"{trough} the hull's {part}, which is {show(cover, 'm')} down, {lost}"
        yield Doubt("hull emerges", why, "Set the hull deeper.")
    elif platform.leg_length and platform.leg_width and amplitude > platform.draught - platform.leg_height:
        yield Doubt("legs emerge", f"{trough} the legs, {lost}", "Set the legs deeper.")
    if 0 <= platform.deck < amplitude + storm.set_down:
        yield Doubt(
            "green water",
            f"A crest of {show(amplitude, 'm')}, with run-up and set-down, covers the hull's top, which is"
            f" {show(platform.deck, 'm')} up, and the load on it is not covered.",
            "Give the hull more freeboard, or set it deeper.",
        )
    if 2 * storm.crest > breaking_height(wavelength, site.water_depth):
        why = "The highest wave breaks, and breaking loads are not covered."
        yield Doubt("breaking waves", why, "Check hs against tp and water_depth.")


def _of_the_resonances(case: Case, storm: Storm) -> Iterator[Doubt]:
    """A flexible tower lengthens the pitch period, by at most what Dunkerley's sum of squares gives."""
    waves, site = storm.waves, case.site
    shortest, longest = (share * site.tp for share in _WAVE_BAND)
    periods = {name.removesuffix("_period"): period for name, period in asdict(waves.model.periods).items()}
    if waves.deviation(waves.motions)[5] < _NOTICEABLE_YAW:  # waves hardly turn a round hull
        del periods["yaw"]
    for motion, period in periods.items():
        flexible = math.hypot(period, fixed_base_period(case.turbine)) if motion == "pitch" else period
        if site.hs > _CALM and shortest < flexible and period < longest:
            longer = f"up to {about(flexible, 's')}" if flexible < longest else "longer"
            tower = f" with a rigid tower and {longer} with a real one" * (motion == "pitch")
            yield Doubt(
                f"{motion} resonance",
                f"The {motion} period, {about(period, 's')}{tower}, is within the waves' range: resonance.",
                "Move that period out of the range, or use a coupled analysis.",
            )


def _of_the_rotor(case: Case) -> Iterator[Doubt]:
    turbine, used = case.turbine, rotor.thrusts_of(case.turbine, case.thrust_table)
    swept, blowing = math.pi / 4 * turbine.rotor_diameter**2, used.hub_wind > 0
    coefficient = (used.thrust[blowing] / (AIR_DENSITY / 2 * swept * used.hub_wind[blowing] ** 2)).max()
    if turbine.thrust is None and coefficient < _LEAST_THRUST_COEFFICIENT:
        yield Doubt(
            "weak thrust table",
            f"The thrust table is too weak for a rotor_diameter of {show(turbine.rotor_diameter, 'm')}: its thrust"
            f" coefficient is at most {coefficient:.2f}.",
            "Enter this rotor's own table in kN, or give its thrust.",
        )
    if (gap := turbine.hub_height - turbine.tower_height) > _LONGEST_HUB * turbine.rotor_diameter:
        why = f"hub_height is {show(gap, 'm')} above tower_height, so the tower's weight and windage are too small."
        yield Doubt("short tower", why, "Enter the tower that carries this hub.")


def _variations(case: Case, storm: Storm) -> Iterator[Variation[Case]]:
    site, table = case.site, rotor.thrusts_of(case.turbine, case.thrust_table)
    if case.turbine.thrust is None and table.thrust.max() > storm.steady.rotor_thrust:
        hub = storm.blade_clearance + case.turbine.rotor_diameter / 2
        wind = float(table.hub_wind[table.thrust.argmax()]) / shear_to(hub) * (1 - 1e-12)
        hs = min(site.hs, _FULLY_DEVELOPED * wind**2) if storm.steady.parked and wind < site.wind else site.hs
        yield Variation(
            "greatest thrust",
            f"a wind of {about(wind, 'm/s')}" + f" and an hs of {about(hs, 'm')}" * bool(hs < site.hs),
            replace(case, site=replace(site, wind=min(wind, 100), hs=hs)),
            f"In another wind the rotor's thrust reaches {about(table.thrust.max(), 'kN')}.",
            "Check that wind with the sea that goes with it.",
        )
    if site.damping_ratio > _LEAST_DAMPING:
        lighter = replace(case, site=replace(site, damping_ratio=_LEAST_DAMPING))
        yield Variation("low damping", f"a damping_ratio of {_LEAST_DAMPING:g}", lighter)


def _cautions(case: Case, storm: Storm) -> Iterator[str]:
    if (storm.waves.damping_ratios < _LEAST_DAMPING).any():
        yield "A resonance has under 0.5 % of critical damping, so the results depend greatly on damping_ratio."
    if case.site.inertia_coefficient != declared(Site)["inertia_coefficient"].default:
        yield "inertia_coefficient applies to the legs alone: the hull and the tower are solved exactly."
    yield from overrides(case.platform, dict.fromkeys(_FROM_THE_PLATE, "that from plate_thickness"))
    yield from overrides(case.turbine, {"thrust": "the thrust table and parked_area"})


def _rotor_cautions(case: Case) -> Iterator[str]:
    turbine, table = case.turbine, case.thrust_table
    if abs((ratio := rotor.swept_ratio(turbine)) - 1) > rotor.SAME:
        if turbine.thrust is None and (table is None or rotor.is_nrel(table)):
            yield f"The thrust table is the 126 m NREL rotor's, so it is scaled by the swept area: {ratio:.2f} times."
        sized = ("nacelle_mass", "rated_torque", "parked_area")
        if kept := [name for name in sized if getattr(turbine, name) == getattr(rotor.NREL, name)]:
            yield f"Still as for the 126 m NREL rotor: {', '.join(kept)}."
    if turbine.hub_height < turbine.tower_height:
        yield "hub_height is below tower_height; both are measured from the tower's base."
