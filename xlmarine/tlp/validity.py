"""Where a platform's case is outside the method, what it assumes, and what else its engineer should know."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from xlmarine.constants import AIR_DENSITY
from xlmarine.quantities import about, declared, show
from xlmarine.tlp import rotor
from xlmarine.tlp.case import Case
from xlmarine.tlp.harmonics import DRIVEN, clearances
from xlmarine.tlp.inputs import REFERENCE_HEIGHT, Site, Turbine
from xlmarine.tlp.modes import PITCH, SURGE
from xlmarine.tlp.storm import Situation, Storm, storm_of
from xlmarine.tlp.tower import THINNEST_WALL, estimated_walls, tower_of
from xlmarine.tlp.wind import hub_elevation, shear
from xlmarine.validity import Doubt, Validity, Variation, overrides
from xlmarine.waves.linear import breaking_height, wave_length

_STEEPEST_TENDON = math.radians(10)
_WAVE_BAND = (0.3, 1.55)
"""The periods, over the peak period, that hold all but 1 % of a sea's energy."""
_LEAST_DAMPING = 0.005
_MUCH_OF_THE_DAMPING = 0.2
_TOWER_RANGE = {"softer": 0.95, "stiffer": 1.05}
"""Of a frequency that is estimated: from 75 % to all of a tower's mass may be the steel of its wall."""
_STIFFEST = 1.3
"""A stiffness that is given, over its estimate."""
_TOWER = ("tower_height", "tower_base_diameter", "tower_top_diameter", "tower_mass", "tower_cg")
_FROM_THE_PLATE = ("platform_mass", "platform_cg", "platform_pitch_inertia", "platform_yaw_inertia")
_LEAST_THRUST_COEFFICIENT = 0.65
"""Below its rated wind a real rotor reaches 0.75 or more."""
_LONGEST_HUB = 0.1
"""From the tower's top to the hub, over the rotor's diameter. The NREL turbine's is 0.02."""
_FULLY_DEVELOPED = 0.0213
"""Pierson and Moskowitz's significant wave height, in m, over the square of the wind at 19.5 m."""


def validity(case: Case) -> Validity[Case]:
    storm = storm_of(case)
    by_name = {doubt.name: doubt for each in storm.situations[::-1] for doubt in _of_a_situation(each)}
    by_name |= {doubt.name: doubt for doubt in _of_the_tide(case)}
    doubts = [*by_name.values(), *_of_the_rotor(case), *_of_the_harmonics(case, storm), *_of_the_tower(case)]
    variations = [*_of_the_weather(case, storm), *_of_the_structure(case, storm)]
    return Validity(doubts, variations, [*_cautions(case), *_rotor_cautions(case)])


def _of_a_situation(found: Situation) -> Iterator[Doubt]:
    platform, site, lean = found.case.platform, found.case.site, found.tendon_angle
    if lean is None or lean > _STEEPEST_TENDON:
        fault = (
            "The offset is more than the tendons' length" if lean is None else f"The tendons lean {show(lean, 'deg')}"
        )
        why = f"{fault}, and the linear stiffness holds to about 10 deg."
        yield Doubt("large offset", why, "Add pretension or depth, or use a nonlinear analysis.")
    amplitude, wavelength = found.crest, float(wave_length(site.tp, site.water_depth))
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
    if 0 <= platform.deck < amplitude + found.set_down:
        yield Doubt(
            "green water",
            f"A crest of {show(amplitude, 'm')}, with run-up and set-down, covers the hull's top, which is"
            f" {show(platform.deck, 'm')} up, and the load on it is not covered.",
            "Give the hull more freeboard, or set it deeper.",
        )
    if 2 * found.crest > breaking_height(wavelength, site.water_depth):
        why = "The highest wave breaks, and breaking loads are not covered."
        yield Doubt("breaking waves", why, "Check hs against tp and water_depth.")


def _of_the_tide(case: Case) -> Iterator[Doubt]:
    if case.site.hs and -case.site.low_water < case.platform.deck < case.site.high_water:
        yield Doubt(
            "green water",
            "The hull's top is between low_water and high_water, so at some state of the tide every wave washes over"
            " it, and that load is not covered.",
            "Give the hull more freeboard, or set it deeper.",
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
    speeds, is_other_rotor = rotor.speeds(turbine), abs(rotor.swept_ratio(turbine) - 1) > rotor.SAME
    if None in (turbine.least_rotor_speed, turbine.rated_rotor_speed) and (is_other_rotor or speeds[0] == speeds[1]):
        least, rated = (about(each, "rpm") for each in speeds)
        yield Doubt(
            "rotor speed",
            f"1P and 3P are for speeds from {least} to {rated}, of which not both are given.",
            "Give least_rotor_speed and rated_rotor_speed.",
        )


def _of_the_harmonics(case: Case, storm: Storm) -> Iterator[Doubt]:
    others = (each for each in clearances(storm.waves.model.periods, case.turbine) if each.mode not in DRIVEN)
    if near := [str(each) for each in others if each.share < case.turbine.frequency_margin]:
        yield Doubt(
            "rotor resonance",
            f"The platform has {'; and '.join(near)}. The rotor's imbalance and its blades can drive that, and are not"
            " modelled.",
            "Move that frequency or the rotor's speeds, or accept this after a coupled analysis.",
        )


def _of_the_tower(case: Case) -> Iterator[Doubt]:
    turbine = case.turbine
    if (gap := turbine.hub_height - turbine.tower_height) > _LONGEST_HUB * turbine.rotor_diameter:
        why = f"hub_height is {show(gap, 'm')} above tower_height, so the tower's weight and windage are too small."
        yield Doubt("short tower", why, "Enter the tower that carries this hub.")
    if _is_estimated(case) and estimated_walls(turbine).mean() < THINNEST_WALL:
        why = f"tower_mass is {show(turbine.tower_mass, 'kg')}, which is too little to estimate its stiffness from."
        yield Doubt("light tower", why, "Give the tower its own mass, or give tower_frequency.")
    if not _is_estimated(case):
        tube = tower_of(replace(turbine, tower_frequency=None))
        if (ratio := 1 / np.mean(tube.rigidities / tower_of(turbine, case.tower_sections).rigidities)) > _STIFFEST:
            yield Doubt(
                "stiff tower",
                f"The tower is given as {about(ratio)} times as stiff as a steel tube of its mass and diameters.",
                "Check that tower_frequency is in Hz and for a fixed base, and that tower_sections are in kN·m².",
            )


def _is_estimated(case: Case) -> bool:
    """Whether the tower's stiffness is."""
    return case.tower_sections is None and case.turbine.tower_frequency is None


def _of_the_weather(case: Case, storm: Storm) -> Iterator[Variation[Case]]:
    site, table, first = case.site, rotor.thrusts_of(case.turbine, case.thrust_table), storm.situations[0].wind
    hub = hub_elevation(case.platform, case.turbine)

    def running(name: str, hub_wind: float, evidence: str) -> Variation[Case]:
        """A sea that comes with a wind beyond cut-out is taken down to what this wind can raise."""
        wind = hub_wind / shear(site, hub, hub) * (1 - 1e-12 * np.sign(hub_wind - table.hub_wind.mean()))
        raised = _FULLY_DEVELOPED * (wind * shear(site, hub, REFERENCE_HEIGHT)) ** 2
        hs = min(site.hs, raised) if first.speed > table.hub_wind[-1] else site.hs
        return Variation(
            name,
            f"the turbine running in a wind of {about(wind, 'm/s')}"
            + f" and an hs of {about(hs, 'm')}" * bool(hs < site.hs),
            replace(case, site=replace(site, wind=min(wind, 100), hs=hs, turbine_state="running")),
            evidence,
            "Check that wind with the sea that goes with it.",
        )

    if case.turbine.thrust is None and (most := table.thrust.max()) > first.thrust:
        evidence = f"In another wind the rotor's thrust reaches {about(most, 'kN')}."
        yield running("greatest thrust", table.hub_wind[table.thrust.argmax()], evidence)
    if first.speed > table.hub_wind[-1]:
        yield running("cut-out", table.hub_wind[-1], "As this storm rises and falls, the turbine runs up to cut-out.")
    if given := [name for name in ("turbine_state", "misalignment") if getattr(site, name) is not None]:
        yield Variation(
            "any state",
            "the worst state and misalignment",
            replace(case, site=replace(site, turbine_state=None, misalignment=None)),
            f"Only one {' and one '.join(given)} is checked, but a turbine can stop, and a wind can veer, in any sea.",
            "Design for that, or accept this if another calculation covers it.",
        )
    if site.current and site.hs:
        modes = (PITCH, SURGE) if _resonates_in_surge(storm) else (PITCH,)
        matters = max(map(storm.waves.drags_share, modes)) > _MUCH_OF_THE_DAMPING
        evidence = "Drag gives much of the damping, and a current adds to it." * matters
        yield Variation(
            "slack water", "no current", replace(case, site=replace(site, current=0)), evidence, "Design for that."
        )


def _resonates_in_surge(storm: Storm) -> bool:
    shortest, longest = (share * storm.waves.site.tp for share in _WAVE_BAND)
    return bool(shortest < storm.waves.model.periods.surge_period < longest)


def _of_the_structure(case: Case, storm: Storm) -> Iterator[Variation[Case]]:
    site, turbine, periods = case.site, case.turbine, storm.waves.model.periods
    if _is_estimated(case) and any(getattr(turbine, name) != getattr(rotor.NREL, name) for name in _TOWER):
        for word, factor in _TOWER_RANGE.items():
            frequency = float(
                np.clip(factor / periods.fixed_base_period, *declared(Turbine)["tower_frequency"].quantity.interval)
            )
            yield Variation(
                f"{word} tower",
                f"a tower_frequency of {about(frequency, 'Hz')}",
                replace(case, turbine=replace(turbine, tower_frequency=frequency)),
                "The tower's stiffness is estimated from its mass and its diameters.",
                "Give tower_frequency, or tower_sections.",
            )
    if site.damping_ratio > _LEAST_DAMPING or site.pitch_damping_ratio:
        ratio = min(site.damping_ratio, _LEAST_DAMPING)
        evidence = ""
        if site.pitch_damping_ratio:
            evidence = "pitch_damping_ratio adds damping that is not modelled."
        elif _resonates_in_surge(storm):
            evidence = "The surge period is within the waves' range, so its damping decides the offset."
        yield Variation(
            "low damping",
            f"a damping_ratio of {ratio:g}" + " and no pitch_damping_ratio" * bool(site.pitch_damping_ratio),
            replace(case, site=replace(site, damping_ratio=ratio, pitch_damping_ratio=0)),
            evidence,
            "Design for that, or accept this with the test that shows the damping.",
        )


def _cautions(case: Case) -> Iterator[str]:
    site, turbine = case.site, case.turbine
    if site.inertia_coefficient != declared(Site)["inertia_coefficient"].default:
        yield "inertia_coefficient applies to the legs alone: the hull and the tower are solved exactly."
    yield from overrides(case.platform, dict.fromkeys(_FROM_THE_PLATE, "that from plate_thickness"))
    yield from overrides(turbine, {"thrust": "the thrust table, or a parked rotor's drag"})
    if case.tower_sections:
        yield from overrides(turbine, {"tower_frequency": "that from tower_sections"})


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
