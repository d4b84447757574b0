"""The whole case: does the buoy float, and does it right itself?"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any

import numpy as np

from xlmarine.buoy import moored
from xlmarine.buoy.inputs import DIRECT, STABILITY, Buoy, Criteria, Cylinders, Sea
from xlmarine.buoy.moored import Mooring, Pieces
from xlmarine.buoy.motion import HEAVE, ROLL, afloat
from xlmarine.buoy.stack import Stack
from xlmarine.checks import Check, CheckTable, GoverningCheck, Judgement, Outcome, Passes, Utilisation, overrides
from xlmarine.drawing import Sketch, outline, sketched
from xlmarine.errors import NoSolution
from xlmarine.mooring.catalogue import Catalogue
from xlmarine.quantities import (
    Array,
    Columns,
    Floats,
    Points,
    Quantity,
    Verdict,
    Warnings,
    about,
    checked,
    declared,
    show,
)

HEEL = Quantity("Angle of heel", "deg", at_least=0, at_most=180)
LEVER = Quantity("Righting lever GZ", "m")
_CRITERIA = {
    "least_area_30": ("area to 30 deg", "heel from 0 to 30 deg"),
    "least_area_40": ("area to 40 deg", "heel from 0 to 40 deg"),
    "least_area_between": ("area from 30 to 40 deg", "heel from 30 to 40 deg"),
    "least_gz": ("righting lever", "heel of 30 deg or more"),
    "least_peak_angle": ("angle of greatest GZ", "any heel"),
    "least_gm": ("metacentric height", "upright"),
}
"""The name and the case of each criterion's check."""
_LOW_FREEBOARD = 0.1
"""Of the radius at the waterline."""


def _afloat(description: str, unit: str) -> Quantity:
    return Quantity(description, unit, blank="sunk")


def _if_moored(description: str, unit: str) -> Quantity:
    return Quantity(description, unit, blank="not moored")


Draught = Annotated[float | None, _afloat("Draught", "m")]
Gm = Annotated[float | None, _afloat("Metacentric height", "m")]
Reserve = Annotated[float, Quantity("Further mass that would sink it", "kg")]
GzMax = Annotated[float | None, _afloat("Greatest righting lever", "m")]


@lru_cache(maxsize=64)
def stack_of(buoy: Buoy, cylinders: Cylinders) -> Stack:
    return Stack.of(buoy, cylinders)


def floating(buoy: Buoy, cylinders: Cylinders) -> Stack:
    if (stack := stack_of(buoy, cylinders)).reserve[0] <= 0:
        raise NoSolution(_sinks(stack))
    return stack


def _sinks(stack: Stack) -> str:
    mass, reserve = stack.mass[0], stack.reserve[0]
    return f"the buoy sinks: its mass is {show(mass, 'kg')}, and its whole hull displaces {show(mass + reserve, 'kg')}"


@checked
def righting_lever(angle: Annotated[Floats, HEEL], buoy: Buoy, cylinders: Cylinders = None) -> Annotated[Floats, LEVER]:
    """The righting lever GZ, from the true immersed shape at constant displacement."""
    return floating(buoy, cylinders).heeled(np.ravel(angle))[0].reshape(np.shape(angle))[()]


@dataclass(frozen=True, eq=False)
class GzCurve(Columns):
    angle: Annotated[Array, HEEL]
    gz: Annotated[Array, LEVER]
    area: Annotated[Array, Quantity("Under the curve, from upright", "m·rad")]


@checked
def gz_curve(buoy: Buoy, cylinders: Cylinders = None, points: Points = 91) -> GzCurve:
    """The righting lever from upright to upside down, and the area under it."""
    angles = np.linspace(0, math.pi, points)
    lever, area = floating(buoy, cylinders).heeled(angles)
    return GzCurve(angles, lever[0], np.append(0, area[0, 1:]))


@dataclass(frozen=True)
class Criterion:
    name: Annotated[str, Quantity("What is judged")]
    required: Annotated[float, Quantity("The limit")]
    actual: Annotated[float, Quantity("The buoy's value")]
    unit: Annotated[str, Quantity("Of those two")]
    met: Annotated[bool, Quantity("Whether it is met")]


def criteria_table(buoy: Buoy, criteria: Criteria, cylinders: Cylinders = None) -> tuple[Criterion, ...]:
    """Each stability criterion beside the buoy's value. IMO wrote them for ships, not for buoys."""
    found, rows = floating(buoy, cylinders).stability, []
    for label in STABILITY:
        required, actual = getattr(criteria, label), found[label.removeprefix("least_")][0]
        quantity = declared(Criteria)[label].quantity
        rows.append(
            Criterion(
                quantity.description,
                required / quantity.factor,
                actual / quantity.factor,
                quantity.unit,
                actual >= required,
            )
        )
    return tuple(rows)


@dataclass(frozen=True, kw_only=True)
class Assessment:
    mass: Annotated[float, Quantity("With ballast and payload", "kg")]
    kg: Annotated[float, Quantity("Centre of gravity, above the keel", "m")]
    reserve_buoyancy: Reserve
    allowed_payload: Annotated[float, Quantity("Half the reserve with no payload", "kg")]
    floats: Annotated[bool, Quantity("Whether it has any reserve")]
    upright: Annotated[bool, Quantity("Whether it floats with a positive GM")] = False
    draught: Draught = None
    kb: Annotated[float | None, _afloat("Centre of buoyancy, above the keel", "m")] = None
    bm: Annotated[float | None, _afloat("Metacentric radius", "m")] = None
    gm: Gm = None
    gz_30: Annotated[float | None, _afloat("Righting lever at 30 deg", "m")] = None
    gz_max: GzMax = None
    peak_angle: Annotated[float | None, _afloat("Angle of the greatest lever", "deg")] = None
    vanishing_angle: Annotated[float | None, _afloat("Where stability vanishes; 180 if it rights itself", "deg")] = None
    heave_period: Annotated[float | None, _afloat("Natural period in heave", "s")] = None
    roll_period: Annotated[
        float | None, Quantity("Natural period in roll, free to surge", "s", blank="not upright")
    ] = None
    passes: Passes = False
    verdict: Verdict
    warnings: Warnings = ()
    outcome: Outcome = "not shown"
    governing_check: GoverningCheck = ""
    utilisation: Utilisation = None
    check_table: CheckTable = ()
    watch_circle: Annotated[float | None, _if_moored("Radius at low water, under the greatest drag", "m")] = None
    freeboard_lost: Annotated[
        float | None, _if_moored("To the line's pull, in wind and current at high water", "m")
    ] = None
    line_tension: Annotated[float | None, _if_moored("Greatest, in the segment with the least margin", "kN")] = None
    sinker_needed: Annotated[float | None, _if_moored("Its mass in air, with its safety factor", "kg")] = None
    crest: Annotated[float | None, _if_moored("Most probable highest, in the design sea", "m")] = None
    wave_speed: Annotated[float | None, _if_moored("Of the water under that crest", "m/s")] = None
    wind_force: Annotated[float | None, _if_moored("On the dry hull and what is on deck", "kN")] = None
    water_force: Annotated[float | None, _if_moored("Of the current and the wave, on the whole hull", "kN")] = None
    line_drag: Annotated[float | None, _if_moored("Of the current, on the line and its floats", "kN")] = None
    downward_pull: Annotated[float | None, _if_moored("Of the line, at that crest at high water", "kN")] = None
    sinker_uplift: Annotated[float | None, _if_moored("Of the line, then", "kN")] = None


def assess(
    buoy: Buoy,
    criteria: Criteria | None = None,
    cylinders: Cylinders = None,
    *,
    sea: Annotated[Sea | None, Quantity("The design sea", blank="calm water")] = None,
    mooring: Annotated[Mooring | None, Quantity("The site and the sinker", blank="not moored")] = None,
    line: Pieces = None,
    catalogue: Catalogue = None,
) -> Assessment:
    """The whole buoy case: hydrostatics, reserve, stability against the criteria, natural periods and the verdict."""
    stack, criteria = stack_of(buoy, cylinders), criteria or Criteria()
    mass, kg, reserve = stack.mass[0], stack.kg[0], stack.reserve[0]
    allowed = max(reserve + buoy.payload, 0) / 2
    checks = [
        Check.of(
            "buoyancy",
            mass * (1 + criteria.least_reserve),
            mass + reserve,
            "kg",
            "the mass, with the least reserve",
            "What the whole hull displaces",
        ),
        Check.of("payload", buoy.payload, allowed, "kg", "upright", "Half the reserve with no payload"),
    ]
    if reserve <= 0:
        awash = Judgement(tuple(checks), ("It has no reserve of buoyancy: lighten it.",) if not reserve else ())
        said = awash.conclusions("The buoy")
        said["verdict"] = f"SUNK: {_sinks(stack)}. {said['verdict']}"
        return Assessment(mass=mass, kg=kg, reserve_buoyancy=reserve, allowed_payload=allowed, floats=False, **said)

    found, upright = {name: values[0] for name, values in stack.stability.items()}, bool(stack.gm[0] > 0)
    for label, (name, case) in _CRITERIA.items():
        required, actual = getattr(criteria, label), found[label.removeprefix("least_")]
        source = "The criteria: IMO's A.749, unless changed"
        checks.append(Check.of(name, required, actual, declared(Criteria)[label].quantity.unit, case, source))
    vanishing = _vanishing(gz_curve(buoy, cylinders, 361)) if upright else 0.0
    if not upright:
        righting = "It does NOT float upright."
    elif vanishing == math.pi:
        righting = "It rights itself from any angle."
    else:
        righting = f"It capsizes beyond {about(vanishing, 'deg')}."
    doubts, cautions = _in_waves(stack, sea, vanishing) if sea and upright else ([], [])
    held: dict[str, Any] = {}
    if mooring and mooring.water_depth is not None:
        on_line = moored.moored(stack, mooring, line, catalogue, sea)
        more_doubts, more_cautions = moored.remarks(stack, mooring, on_line, sea)
        checks += moored.checks(stack, mooring, on_line)
        doubts, cautions, held = doubts + more_doubts, cautions + more_cautions, _on_its_line(on_line)
        circle, sinker = about(on_line.watch_circle, "m"), about(on_line.sinker, "kg")
        righting += f" It swings within {circle}, and needs a sinker of {sinker}."
    elif mooring and mooring.sinker_mass is not None:
        doubts.append("sinker_mass is given, but the mooring is not checked: give water_depth.")
    judgement = Judgement(tuple(checks), tuple(doubts), (*cautions, *_cautions(buoy, stack, sea or Sea())))
    floater = afloat(stack, sea or Sea()).floater
    return Assessment(
        mass=mass,
        kg=kg,
        reserve_buoyancy=reserve,
        allowed_payload=allowed,
        floats=True,
        upright=upright,
        draught=stack.draught[0],
        kb=stack.kb[0],
        bm=stack.bm[0],
        **{name: found[name] for name in ("gm", "gz_30", "gz_max", "peak_angle")},
        vanishing_angle=vanishing,
        **held,
        heave_period=floater.period(HEAVE),
        roll_period=floater.period(ROLL) if upright else None,
        **judgement.conclusions("The buoy", f"It floats, with {about(reserve, 'kg')} in reserve. {righting}"),
    )


def _on_its_line(found: moored.Moored) -> dict[str, float]:
    names = "watch_circle freeboard_lost crest wave_speed wind_force water_force line_drag downward_pull"
    others = {
        "line_tension": found.weakest[0],
        "sinker_needed": found.sinker,
        "sinker_uplift": found.hanging.solution.uplift[0],
    }
    return {name: getattr(found, name) for name in names.split()} | others


def _in_waves(stack: Stack, sea: Sea, vanishing: float) -> tuple[list[str], list[str]]:
    """Doubts, and then cautions."""
    (hs, tp), doubts, cautions = sea.waves, [], []
    *_, roll, following = afloat(stack, sea).amplitudes(hs, tp, sea)
    if roll >= vanishing:
        doubts.append(
            f"By linear theory it rolls {show(roll, 'deg')} in the design sea, and its stability vanishes at"
            f" {show(vanishing, 'deg')}. Lower its centre of gravity, or move its roll period away from the waves'."
        )
    faces = np.append(0, stack.tops[0])[np.diff(stack.radii[0], prepend=0, append=0) != 0]
    if (rise := following * hs / 2) > (nearest := abs(faces - stack.draught[0]).min()):
        cautions.append(
            f"The water often moves {show(rise, 'm')} up and down the hull, and the top, the keel or a step is"
            f" {show(nearest, 'm')} from the waterline, so the linear periods and motions are rough."
        )
    return doubts, cautions


def _cautions(buoy: Buoy, stack: Stack, sea: Sea) -> list[str]:
    found = overrides(buoy, dict.fromkeys(DIRECT, "what the densities give"))
    found += overrides(sea, dict.fromkeys(("hs", "tp"), "that of sea_state"))
    if (freeboard := stack.tops[0, -1] - stack.draught[0]) < _LOW_FREEBOARD * stack.waterline_radius[0]:
        found.append(
            f"The freeboard is only {show(freeboard, 'm')}, so waves wash over it and the linear motions are rough."
        )
    return found


def _vanishing(curve: GzCurve) -> float:
    if not (negative := np.flatnonzero(curve.gz < 0)).size:
        return math.pi
    pair = [negative[0], negative[0] - 1]
    return float(np.interp(0, curve.gz[pair], curve.angle[pair]))


def sketch(buoy: Buoy, cylinders: Cylinders = None) -> Sketch:
    """Points that draw the buoy: two for its waterline, one for its centre of gravity, and then its outline."""
    stack = stack_of(buoy, cylinders)
    hull = outline(stack.radii[0].repeat(2), np.column_stack([stack.bottoms[0], stack.tops[0]]).ravel())
    edge, level = 1.2 * stack.radii.max(), stack.draught[0] if stack.reserve[0] > 0 else 1.2 * stack.tops[0, -1]
    counts = {"waterline": 2, "centre of gravity": 1, "hull": len(hull[0])}
    return sketched(counts, ([-edge, edge], [level, level]), ([0], stack.kg), hull)
