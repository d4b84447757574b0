"""A tension leg platform for a floating wind turbine. ``assess`` answers the whole case."""

from xlmarine.tlp.assessment import Assessment, assess, pitch_category
from xlmarine.tlp.by_frequency import Curves, Motion, WaveLoad, curves, motions, rao, wave_load
from xlmarine.tlp.comparison import Comparison, Condition, Design, compare_condition, compare_design
from xlmarine.tlp.harmonics import Campbell, campbell
from xlmarine.tlp.hull import damping_matrix, hull_coefficients, inertia_matrix
from xlmarine.tlp.inputs import Platform, Site, Tendons, ThrustTable, TowerSections, Turbine
from xlmarine.tlp.modes import Periods, natural_periods
from xlmarine.tlp.outlines import sketch
from xlmarine.tlp.statics import Hydrostatics, TendonProperties, hydrostatics, stiffness_matrix, tendon_properties
from xlmarine.tlp.steady import SteadyLoads, steady_loads
from xlmarine.tlp.structure import Masses, masses

__all__ = [
    "Assessment",
    "Campbell",
    "Comparison",
    "Condition",
    "Curves",
    "Design",
    "Hydrostatics",
    "Masses",
    "Motion",
    "Periods",
    "Platform",
    "Site",
    "SteadyLoads",
    "TendonProperties",
    "Tendons",
    "ThrustTable",
    "TowerSections",
    "Turbine",
    "WaveLoad",
    "assess",
    "campbell",
    "compare_condition",
    "compare_design",
    "curves",
    "damping_matrix",
    "hull_coefficients",
    "hydrostatics",
    "inertia_matrix",
    "masses",
    "motions",
    "natural_periods",
    "pitch_category",
    "rao",
    "sketch",
    "steady_loads",
    "stiffness_matrix",
    "tendon_properties",
    "wave_load",
]
