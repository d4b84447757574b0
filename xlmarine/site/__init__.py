"""A site's design waves and water levels, from records of wind and tide."""

from xlmarine.site.assessment import Assessment, Harbour, Site, TypedHeights, assess, storm_heights, yearly_waves
from xlmarine.site.diffraction import diffraction
from xlmarine.site.extremes import (
    Fit,
    ReturnCurve,
    ReturnPoints,
    fit_extremes,
    peak_period,
    return_curve,
    return_height,
    return_points,
)
from xlmarine.site.hindcast import Hindcast, effective_fetch, hindcast, sea_wind
from xlmarine.site.nearshore import Nearshore, Profile, along_profile
from xlmarine.site.tides import Constituents, Levels, Prediction, TideRecord, analyse_tides, predict_tide, tide_levels
from xlmarine.site.wind import Calendar, Maxima, Occurrence, Rose, WindRecord, calendar, occurrence, rose, yearly_maxima

__all__ = [
    "Assessment",
    "Calendar",
    "Constituents",
    "Fit",
    "Harbour",
    "Hindcast",
    "Levels",
    "Maxima",
    "Nearshore",
    "Occurrence",
    "Prediction",
    "Profile",
    "ReturnCurve",
    "ReturnPoints",
    "Rose",
    "Site",
    "TideRecord",
    "TypedHeights",
    "WindRecord",
    "along_profile",
    "analyse_tides",
    "assess",
    "calendar",
    "diffraction",
    "effective_fetch",
    "fit_extremes",
    "hindcast",
    "occurrence",
    "peak_period",
    "predict_tide",
    "return_curve",
    "return_height",
    "return_points",
    "rose",
    "sea_wind",
    "storm_heights",
    "tide_levels",
    "yearly_maxima",
    "yearly_waves",
]
