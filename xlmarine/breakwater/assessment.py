"""The whole case: are the lines strong enough, and how much does the pontoon calm the water?"""

import math
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from xlmarine.breakwater.analysis import Analysis, analyse, layout_of
from xlmarine.breakwater.inputs import ExtraParts, Line, Mooring, Pontoon, Site, Storm
from xlmarine.breakwater.pontoon import afloat, stability
from xlmarine.breakwater.shelter import sea_transmission, transmission
from xlmarine.errors import MarineError
from xlmarine.floating.hydrodynamics import Hydrodynamics
from xlmarine.mooring.catalogue import Catalogue, lightest, standard_catalogue
from xlmarine.mooring.line import GREATEST_STRAIN
from xlmarine.quantities import Array, Name, Quantity, Verdict, Warnings, show
from xlmarine.waves.linear import Heading
from xlmarine.waves.spectra import spectrum

MaxTension = Annotated[float, Quantity("Greatest tension, with all lines whole", "kN")]
SafetyFactor = Annotated[float, Quantity("Least breaking load over tension, with all lines whole")]
MaxOffset = Annotated[float, Quantity("Greatest offset, with all lines whole", "m")]
DamagedTension = Annotated[float, Quantity("Greatest tension, with one line broken", "kN")]
DamagedFactor = Annotated[float, Quantity("Least breaking load over tension, with one line broken")]
Passes = Annotated[bool, Quantity("Whether both safety factors are met")]


@dataclass(frozen=True)
class Check:
    storm: Name
    heading: Heading
    mean_offset: Annotated[float, Quantity("From the steady load", "m")]
    max_offset: MaxOffset
    max_heave: Annotated[float, Quantity("Greatest swing in heave", "m")]
    max_roll: Annotated[float, Quantity("Greatest roll", "deg")]
    mean_tension: Annotated[float, Quantity("Greatest under the steady load", "kN")]
    max_tension: MaxTension
    safety_factor: SafetyFactor
    worst_break: Annotated[int, Quantity("The line whose breaking does most harm")]
    damaged_offset: Annotated[float, Quantity("Greatest offset, with one line broken", "m")]
    damaged_tension: DamagedTension
    damaged_safety_factor: DamagedFactor


def _factors(found: Analysis) -> Array:
    """For each weather, each condition and each line."""
    factors = [kind.breaking_load for kind in found.types] / np.maximum(found.tensions, 1e-9)
    return factors.reshape(-1, len(found.types) + 1, len(found.types))


def _checks(found: Analysis) -> tuple[Check, ...]:
    factors, conditions = _factors(found).min(axis=2), len(found.types) + 1
    reach = abs(found.mean.position) + found.extremes
    offsets = np.hypot(reach[:, 0], reach[:, 1]).reshape(-1, conditions)
    tensions = found.tensions.max(axis=1).reshape(-1, conditions)
    return tuple(
        Check(
            storm=case.storm.name,
            heading=case.heading,
            mean_offset=math.hypot(*found.mean.position[row * conditions, :2]),
            max_offset=offsets[row, 0],
            max_heave=found.extremes[row * conditions, 2],
            max_roll=reach[row * conditions, 3],
            mean_tension=found.mean.lines.tension[row * conditions].max(),
            max_tension=tensions[row, 0],
            safety_factor=factors[row, 0],
            worst_break=int(factors[row, 1:].round(5).argmin()) + 1,
            damaged_offset=offsets[row, 1:].max(),
            damaged_tension=tensions[row, 1:].max(),
            damaged_safety_factor=factors[row, 1:].min(),
        )
        for row, case in enumerate(found.cases[::conditions])
    )


def analysed(
    pontoon: Pontoon,
    site: Site,
    storms: tuple[Storm, ...],
    mooring: Mooring,
    lines: tuple[Line, ...],
    hydrodynamics: Hydrodynamics,
    catalogue: Catalogue,
    extra_parts: ExtraParts,
) -> Analysis:
    chosen = layout_of(lines, mooring.layout)
    return analyse(pontoon, site, storms, replace(mooring, layout=""), chosen, hydrodynamics, catalogue, extra_parts)


def checks(
    pontoon: Pontoon,
    site: Site,
    storms: tuple[Storm, ...],
    mooring: Mooring,
    lines: tuple[Line, ...],
    hydrodynamics: Hydrodynamics,
    catalogue: Catalogue = None,
    extra_parts: ExtraParts = None,
) -> tuple[Check, ...]:
    """Offset, motion and tension for each storm and heading: with all lines whole, and with the worst one broken."""
    return _checks(analysed(pontoon, site, storms, mooring, lines, hydrodynamics, catalogue, extra_parts))


@dataclass(frozen=True, kw_only=True)
class Assessment:
    heave_period: Annotated[float, Quantity("Natural period in heave, floating freely", "s")]
    roll_period: Annotated[float, Quantity("Natural period in roll, floating freely", "s")]
    max_tension: MaxTension
    safety_factor: SafetyFactor
    max_offset: MaxOffset
    damaged_tension: DamagedTension
    damaged_safety_factor: DamagedFactor
    governing_case: Annotated[str, Quantity("Storm, heading and any broken line")]
    governing_line: Annotated[int, Quantity("The line with the least margin")]
    line_span: Annotated[float, Quantity("Its span at its greatest tension", "m")]
    line_height: Annotated[float, Quantity("Its fairlead's height above the seabed then", "m")]
    line_length: Annotated[float, Quantity("Its length", "m")]
    line_weight: Annotated[float, Quantity("Its submerged weight", "kN/m")]
    line_stiffness: Annotated[float, Quantity("Its EA", "kN")]
    required_strength: Annotated[float, Quantity("Breaking load that these tensions need", "kN")]
    selected_line: Annotated[str, Quantity("Lightest with that strength; enter it, and check again")]
    transmission: Annotated[float, Quantity("Of a wave at the first storm's peak period")]
    sea_transmission: Annotated[float, Quantity("Of that storm's significant height")]
    passes: Passes
    verdict: Verdict
    warnings: Warnings


def assess(
    pontoon: Pontoon,
    site: Site,
    storms: tuple[Storm, ...],
    mooring: Mooring,
    lines: tuple[Line, ...],
    hydrodynamics: Hydrodynamics,
    catalogue: Catalogue = None,
    extra_parts: ExtraParts = None,
) -> Assessment:
    """The whole breakwater case: tensions intact and damaged, offset, the choice of line, shelter and the verdict."""
    found = analysed(pontoon, site, storms, mooring, lines, hydrodynamics, catalogue, extra_parts)
    rows, factors = _checks(found), _factors(found)
    needed = np.array([mooring.intact_factor, *[mooring.damaged_factor] * len(found.types)])[:, None]
    # Rounding makes the first of several mirror images the one that is named, on any machine.
    index, line = divmod(int((factors / needed).round(5).argmin()), len(found.types))
    case, passes = found.cases[index], bool((factors >= needed).all())
    where = f"{case.storm.name}, {show(case.heading, 'deg')}" + (f", line {case.broken} broken" if case.broken else "")
    intact, damaged = factors[:, 0].min(), factors[:, 1:].min()
    strength = (found.tensions.reshape(factors.shape) * needed).max()
    selected = lightest(strength, catalogue or standard_catalogue())

    hull = (pontoon.beam, stability(pontoon, extra_parts).draught, site.water_depth)
    swell, sea = float(transmission(storms[0].tp, *hull)), sea_transmission(storms[0].tp, *hull, site.peakedness)
    shelter = "barely calms swell" if swell > 0.8 else "gives some shelter" if swell > 0.5 else "gives good shelter"
    return Assessment(
        heave_period=found.floater.period(2),
        roll_period=found.floater.period(3),
        max_tension=max(row.max_tension for row in rows),
        safety_factor=intact,
        max_offset=max(row.max_offset for row in rows),
        damaged_tension=max(row.damaged_tension for row in rows),
        damaged_safety_factor=damaged,
        governing_case=where,
        governing_line=line + 1,
        line_span=found.spans[index, line],
        line_height=found.heights[index, line],
        line_length=found.spread.lines.length[line],
        line_weight=found.types[line].weight,
        line_stiffness=found.types[line].stiffness,
        required_strength=strength,
        selected_line=selected.name if selected else "none is strong enough",
        transmission=swell,
        sea_transmission=sea,
        passes=passes,
        verdict=(
            f"The mooring {'passes' if passes else 'FAILS'}: its safety factor is {intact:.2f} intact"
            f" ({mooring.intact_factor:g} needed)"
            f" and {damaged:.2f} with a line broken ({mooring.damaged_factor:g} needed). Line {line + 1} governs,"
            f" in {where}."
            f" The pontoon {shelter}: it passes {swell:.1%} of a {show(storms[0].tp, 's')} wave."
        ),
        warnings=_warnings(found, pontoon, site, storms, extra_parts),
    )


def _warnings(
    found: Analysis, pontoon: Pontoon, site: Site, storms: tuple[Storm, ...], extra_parts: ExtraParts
) -> tuple[str, ...]:
    warnings, hull = [], stability(pontoon, extra_parts)
    reach = abs(found.mean.position) + found.extremes
    if (uplift := found.uplifts.max()) > 0:
        warnings.append(
            f"Anchor uplift of up to {show(uplift, 'kN')}: a drag anchor will not hold; use piles or longer lines."
        )
    if (yaw := abs(found.mean.position[:, 5]).max()) > math.radians(15):
        warnings.append(
            f"The pontoon swings {show(yaw, 'deg')}, and its loads are those of the heading before it swung."
        )
    if (roll := reach[:, 3].max()) > math.atan(2 * min(hull.draught, hull.freeboard) / pontoon.beam):
        warnings.append(
            f"It rolls {show(roll, 'deg')}, which bares the keel or wets the deck, so linear motions are rough."
        )
    dip = np.linalg.norm(found.extremes[:, 2:5] * [1, pontoon.beam / 2, pontoon.length / 2], axis=1).max()
    if dip > site.water_depth - hull.draught:
        warnings.append("The keel may strike the seabed.")
    if (
        (np.hypot(found.spans, found.heights) > (1 + GREATEST_STRAIN) * found.spread.lines.length)
        & (found.tensions > 0)
    ).any():
        warnings.append(
            f"A line stretches over {GREATEST_STRAIN:.0%}, where its stiffness is no longer the catalogue's."
        )
    if hull.heel > math.radians(2):
        warnings.append(f"It heels {show(hull.heel, 'deg')} at rest, and the table is for an upright hull.")
    for storm in storms:
        covered = np.trapezoid(spectrum(found.omega, 4.0, storm.tp, site.peakedness), found.omega)
        if covered < 0.9:
            warnings.append(f"{storm.name}: {1 - covered:.0%} of the waves' energy is outside the table's frequencies.")
        if storm.hs > 0.6 * site.water_depth:
            warnings.append(f"{storm.name}: waves of this height break in this depth.")
    return tuple(warnings)


@dataclass(frozen=True)
class LayoutResult:
    name: Name
    line_count: Annotated[int, Quantity("Number of lines")]
    max_offset: Annotated[float | None, Quantity("Greatest offset, with all lines whole", "m", blank="no answer")]
    max_tension: Annotated[float | None, Quantity("Greatest tension, with all lines whole", "kN", blank="no answer")]
    safety_factor: Annotated[float | None, Quantity("With all lines whole", blank="no answer")]
    damaged_safety_factor: Annotated[float | None, Quantity("With one line broken", blank="no answer")]
    passes: Passes
    warnings: Warnings


def compare_layouts(
    pontoon: Pontoon,
    site: Site,
    storms: tuple[Storm, ...],
    mooring: Mooring,
    lines: tuple[Line, ...],
    hydrodynamics: Hydrodynamics,
    catalogue: Catalogue = None,
    extra_parts: ExtraParts = None,
) -> tuple[LayoutResult, ...]:
    """The main results for every layout in the table of lines. One that has no answer gives its reason."""
    afloat(pontoon, site, hydrodynamics, extra_parts)
    rows = []
    for name in {line.layout.casefold(): line.layout for line in lines}.values():
        count = len(layout_of(lines, name))
        try:
            case = assess(
                pontoon, site, storms, replace(mooring, layout=name), lines, hydrodynamics, catalogue, extra_parts
            )
            results = (case.max_offset, case.max_tension, case.safety_factor, case.damaged_safety_factor)
            rows.append(LayoutResult(name, count, *results, case.passes, case.warnings))
        except MarineError as error:
            rows.append(LayoutResult(name, count, None, None, None, None, False, (f"Error: {error}.",)))
    return tuple(rows)
