"""Linear water waves, sea states and their statistics."""

from xlmarine.waves.linear import (
    FlowNumbers,
    Kinematics,
    RegularWave,
    encounter_frequency,
    flow_numbers,
    group_speed,
    kinematics,
    regular_wave,
    wave_length,
    wave_number,
)
from xlmarine.waves.spectra import SeaState, fetch_spectrum, sea_state, spectrum, wind_spectrum
from xlmarine.waves.statistics import Statistics, response_spectrum, sea_statistics, spectrum_statistics

__all__ = [
    "FlowNumbers",
    "Kinematics",
    "RegularWave",
    "SeaState",
    "Statistics",
    "encounter_frequency",
    "fetch_spectrum",
    "flow_numbers",
    "group_speed",
    "kinematics",
    "regular_wave",
    "response_spectrum",
    "sea_state",
    "sea_statistics",
    "spectrum",
    "spectrum_statistics",
    "wave_length",
    "wave_number",
    "wind_spectrum",
]
