"""One case beside others: other platforms at the same site, or the same platform in other conditions."""

from dataclasses import dataclass
from typing import Annotated

from xlmarine.quantities import Name, Quantity, Record, Warnings, WaterDepth, overridden, subset
from xlmarine.tlp.assessment import Category, MaxOffset, MaxTension, MinTension, Pitch, WaveSurge, assess
from xlmarine.tlp.inputs import Platform, ReferenceWind, Site, Tendons, Thrusts, Turbine
from xlmarine.waves.spectra import Hs, Tp


@dataclass(frozen=True, kw_only=True)
class _Named(Record):
    name: Name


@dataclass(frozen=True, kw_only=True)
class Design(Tendons, Platform, _Named):
    """A platform with its tendons."""


@dataclass(frozen=True, kw_only=True)
class Condition(_Named):
    """What is blank is as at the site."""

    water_depth: WaterDepth | None = None
    hs: Hs | None = None
    tp: Tp | None = None
    wind: ReferenceWind | None = None


@dataclass(frozen=True)
class Comparison:
    name: Name
    surge_period: Annotated[float, Quantity("Natural period in surge", "s")]
    pitch_period: Annotated[float, Quantity("Natural period in pitch", "s")]
    wave_surge: WaveSurge
    max_offset: MaxOffset
    pitch: Pitch
    category: Category
    max_tension: MaxTension
    min_tension: MinTension
    warnings: Warnings


def compare_design(design: Design, turbine: Turbine, site: Site, thrust_table: Thrusts = None) -> Comparison:
    """The main results for each of several platforms, with one turbine at one site."""
    case = assess(subset(Platform, design), subset(Tendons, design), turbine, site, thrust_table)
    return subset(Comparison, design, case)


def compare_condition(
    condition: Condition,
    platform: Platform,
    tendons: Tendons,
    turbine: Turbine,
    site: Site,
    thrust_table: Thrusts = None,
) -> Comparison:
    """The main results for one platform in each of several sea states or depths. A blank is as at the site."""
    return subset(Comparison, condition, assess(platform, tendons, turbine, overridden(site, condition), thrust_table))
