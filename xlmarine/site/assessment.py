"""The whole chain: from a record to the design wave, and on to the harbour."""

from dataclasses import dataclass
from typing import Annotated

from xlmarine.checks import overrides
from xlmarine.errors import NoSolution
from xlmarine.quantities import Quantity, Record, Verdict, Warnings, about, show
from xlmarine.site.extremes import Fit, Height, fit_extremes, peak_period
from xlmarine.site.growth import Radials
from xlmarine.site.nearshore import Approach, BreakerIndex, Profile, along_profile
from xlmarine.site.peaks import HEAVY, PeakFit, fit_peaks, storm_period
from xlmarine.site.sea import WaveMaxima
from xlmarine.site.sommerfeld import Gap, Incidence, Transmission
from xlmarine.site.sources import (
    TYPED,
    WAVES,
    WIND,
    Basis,
    Peaks,
    Sampled,
    Seas,
    Site,
    Typed,
    Winds,
    basis,
    storm_heights,
)
from xlmarine.site.storms import Sample, Settings
from xlmarine.site.timeline import ALL, GOOD_COVERAGE, LEAST_COVERAGE
from xlmarine.site.wind import Maxima
from xlmarine.waves.linear import BREAKER_INDEX

_COARSE = 3 * 3600
"""Readings that are further apart miss the tops of storms."""


@dataclass(frozen=True, kw_only=True)
class Harbour(Record):
    approach: Approach = 0.0
    breaker_index: BreakerIndex = BREAKER_INDEX
    incidence: Incidence = 0.0
    gap: Gap = None
    transmission: Transmission = 0.0


@dataclass(frozen=True)
class Assessment:
    source: Annotated[str, Quantity("wave record, wind record or typed heights")]
    record_years: Annotated[float, Quantity("Years that the heights stand for", "years")]
    fitted: Annotated[str, Quantity("The distribution that is used")]
    design_height: Height
    standard_error: Annotated[float, Quantity("Standard error of that height", "m")]
    upper_height: Annotated[float, Quantity("Upper edge of its 90 % band", "m")]
    design_period: Annotated[float, Quantity("Peak period: as given, from the storms, or 3.54·Hs^0.61", "s")]
    harbour_height: Annotated[float, Quantity("Wave height at the profile's last point", "m")]
    harbour_wavelength: Annotated[float, Quantity("Wavelength there", "m")]
    verdict: Verdict
    warnings: Warnings


def assess(
    site: Site,
    radials: Radials,
    harbour: Harbour,
    profile: Profile,
    maxima: Winds = None,
    typed_heights: Typed = None,
    *,
    extremes: Settings = None,
    sample: Sampled = None,
    storms: Peaks = None,
    wave_maxima: Seas = None,
) -> Assessment:
    """The design wave in deep water and at the harbour, from a wave record, a wind record or typed heights."""
    chosen = basis(site, maxima, extremes, sample, storms, wave_maxima)
    if chosen.shortfall:
        raise NoSolution(chosen.shortfall, "sector")
    yearly = {WAVES: wave_maxima, WIND: maxima}.get(chosen.source)
    fit: Fit | PeakFit
    if chosen.by_peaks and storms and sample:
        fit, years, fitted = fit_peaks(storms, sample, site.return_period), sample.sampled_years, "generalised pareto"
        warnings = [*fit.warnings]
    else:
        heights = storm_heights(
            site,
            radials,
            maxima,
            typed_heights,
            extremes=extremes,
            sample=sample,
            storms=storms,
            wave_maxima=wave_maxima,
        )
        years = float((yearly.coverage >= LEAST_COVERAGE).sum()) if yearly else site.typed_years or len(heights)
        fit = fit_extremes(tuple(heights), site.return_period, site.distribution, years)
        fitted, warnings = fit.fitted, [*fit.warnings, *_thin_years(yearly)]

    sector, period, caveat = site.sector, site.wave_period or peak_period(fit.height), ""
    if chosen.source == WAVES and sample:
        sector, caveat = sample.sampled_sector, _caveat(sample, fit)
        warnings += _sampling(site, sample)
        if storms and not site.wave_period:
            measured = storm_period(storms, fit.height)
            period, warnings = measured.period, [*warnings, *measured.warnings]
    shore = along_profile(fit.height, period, profile, harbour.approach, harbour.breaker_index)

    warnings += _unused(site, chosen, {WAVES: bool(sample and sample.sampled_years), WIND: maxima is not None})
    if shore.state[-1] != "unbroken":
        warnings.append(
            "The design wave breaks on the profile, so the depth sets its height: use the depths at high water."
        )
    if harbour.gap and harbour.gap < shore.wavelength[-1]:
        warnings.append("The gap is narrower than a wavelength, so the diffraction map is only rough.")
    origin = "any direction" if sector == ALL else sector
    verdict = (
        f"From the {chosen.source}, the {site.return_period:g}-year wave from {origin} is Hs {about(fit.height, 'm')}"
        f" (90 % band {about(fit.lower_height)} to {about(fit.upper_height, 'm')}) with Tp {about(period, 's')}."
        f" It is {about(shore.height[-1], 'm')} in {show(shore.depth[-1], 'm')} of water.{caveat}"
    )
    design = (fit.height, fit.standard_error, fit.upper_height, period)
    return Assessment(
        chosen.source, years, fitted, *design, shore.height[-1], shore.wavelength[-1], verdict, tuple(warnings)
    )


def _caveat(sample: Sample, fit: Fit | PeakFit) -> str:
    """What could make the design wave far out belongs in the verdict."""
    caveat = ""
    if sample.greatest_height > fit.height and sample.sampled_sector not in (ALL, sample.greatest_sector):
        place = "with no direction" if sample.greatest_sector == ALL else f"from {sample.greatest_sector}"
        caveat = f" The record has {show(sample.greatest_height, 'm')} {place}: check the sector."
    if isinstance(fit, PeakFit) and fit.shape > HEAVY:
        caveat += " A few storms stand far above the rest, so the fit is not to be trusted: see Checks."
    if sample.thinnest_month < LEAST_COVERAGE:
        caveat += " Some months are little recorded: if they are the stormy ones, this is too low."
    return caveat


def _sampling(site: Site, sample: Sample) -> list[str]:
    doubts = {
        "Most of the wave record has no direction, so sector is not used.": sample.sampled_sector != site.sector,
        f"Waves of up to {show(sample.undirected_height, 'm')} have no direction, and are left out: compare the sector"
        " all.": sample.sampled_sector != ALL and sample.undirected_height > sample.sampled_threshold,
        f"Many readings are {show(sample.reading_interval, 'h')} apart, so unless each is the greatest of its interval,"
        " they miss the tops of storms.": sample.reading_interval > _COARSE,
    }
    return [words for words, applies in doubts.items() if applies]


def _thin_years(maxima: Maxima | WaveMaxima | None) -> list[str]:
    fates = {(0, LEAST_COVERAGE): "left out", (LEAST_COVERAGE, GOOD_COVERAGE): "may have missed its worst storm"}
    shares = dict(zip(maxima.year, maxima.coverage, strict=True)) if maxima else {}
    return [
        f"Under {high:.0%} recorded, so {fate}: {', '.join(thin)}."
        for (low, high), fate in fates.items()
        if (thin := [year for year, share in shares.items() if low <= share < high])
    ]


def _unused(site: Site, chosen: Basis, present: dict[str, bool]) -> list[str]:
    warnings = overrides(site, {"wave_period": "that from the height"})
    if chosen.source != TYPED and site.typed_years is not None:
        warnings.append(f"typed_years is not used: the {chosen.source} takes the place of the typed heights.")
    if chosen.by_peaks and site.distribution != "best":
        warnings.append("distribution is not used: it is for yearly maxima, and extremes_by is peaks.")
    others = [name for name, there in present.items() if there and name != chosen.source]
    return warnings + [f"The {name} does not enter the design wave: design_from chooses." for name in others]
