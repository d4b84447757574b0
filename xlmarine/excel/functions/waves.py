"""Waves and spectra."""

from xlmarine import waves
from xlmarine.excel.cells.registry import register

register("WAVE_NUMBER", waves.wave_number, 0.714, 200)
register("WAVE_LENGTH", waves.wave_length, 8.8, 200)
register("WAVE_GROUP_SPEED", waves.group_speed, 9, 9)
register("WAVE_PROPERTIES", waves.regular_wave, 2, 9, 9)
register("WAVE_KINEMATICS", waves.kinematics, 1.88, 8.8, 200, -10)
register("WAVE_FLOW_NUMBERS", waves.flow_numbers, 0.67, 8.8, 6)
register("WAVE_ENCOUNTER", waves.encounter_frequency, 0.7, 5, 180)
register("WAVE_SEA_STATE", waves.sea_state, 4)
register("WAVE_SPECTRUM", waves.spectrum, 0.7, 1.88, 8.8)
register("WAVE_WIND_SPECTRUM", waves.wind_spectrum, 0.7, 12.6)
register("WAVE_FETCH_SPECTRUM", waves.fetch_spectrum, 1.0, 15, "80 km")
register("WAVE_RESPONSE_SPECTRUM", waves.response_spectrum, 0.7, 0.6, 1.88, 8.8)
register("WAVE_SEA_STATISTICS", waves.sea_statistics, 1.88, 8.8)
register("WAVE_STATISTICS", waves.spectrum_statistics, [[0.4, 0.6, 0.8, 1.0, 1.2]], [[0, 0.3, 0.4, 0.2, 0]])
