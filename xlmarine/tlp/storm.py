"""The platform in its storm: the steady loads and the waves together."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xlmarine.tlp import rotor
from xlmarine.tlp.case import Case
from xlmarine.tlp.dynamics import Response, response
from xlmarine.tlp.extremes import Extremes, extremes, headings_of
from xlmarine.tlp.statics import TendonProperties
from xlmarine.tlp.steady import SteadyLoads, steady_state


@dataclass(frozen=True, eq=False)
class Storm:
    waves: Response
    steady: SteadyLoads
    worst: Extremes
    crest: float
    blade_clearance: float

    @property
    def tendon(self) -> TendonProperties:
        return self.waves.model.statics.tendon

    @property
    def max_tension(self) -> float:
        return self.tendon.static_tension + self.worst.tightening.total

    @property
    def min_tension(self) -> float:
        return self.tendon.static_tension - self.worst.slackening.total

    @property
    def tendon_angle(self) -> float | None:
        """``None`` if the offset is over the tendons' length."""
        sine = self.worst.offset.total / self.tendon.tendon_length
        return math.asin(sine) if sine < 1 else None

    @property
    def set_down(self) -> float:
        return self.tendon.tendon_length * (1 if (angle := self.tendon_angle) is None else 1 - math.cos(angle))


@lru_cache(maxsize=64)
def storm_of(case: Case) -> Storm:
    platform, turbine, site = case.platform, case.turbine, case.site
    clearance = rotor.blade_clearance(platform, turbine)
    waves, headings = response(platform, case.tendons, turbine, site), headings_of(platform.leg_count)
    steady, loads = steady_state(platform, turbine, site, waves.model.strips, case.thrust_table, headings)
    crest = float(waves.maximum(np.ones(len(waves.omega), dtype=complex)))
    return Storm(waves, steady, extremes(waves, headings, loads), crest, clearance)
