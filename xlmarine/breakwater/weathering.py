"""The pontoon in its storms: every load case that the search finds, and the shelter."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xlmarine.breakwater.analysis import Analysis, Moored
from xlmarine.breakwater.analysis import Case as LoadCase
from xlmarine.breakwater.case import Case
from xlmarine.breakwater.inputs import ExtraParts, Storm
from xlmarine.breakwater.pontoon import Stability, stability
from xlmarine.breakwater.search import searched
from xlmarine.breakwater.shelter import Shelter, shelter
from xlmarine.quantities import Array


@dataclass(frozen=True, eq=False)
class Weathered:
    system: Moored
    hull: Stability
    analysis: Analysis
    shelters: list[Shelter]
    """One for each storm."""

    @property
    def shares(self) -> Array:
        """Each line's tension over its breaking load. It has no limit in a load case that is not held."""
        return np.where(self.analysis.held[:, None], self.analysis.shares, np.inf)

    @property
    def roughest(self) -> Shelter:
        return max(self.shelters, key=lambda each: each.height)


def weathered(case: Case) -> Weathered:
    return _weathered(case.system, case.storms, case.extra_parts, case.assumed.load_cases if case.assumed else ())


@lru_cache(maxsize=16)
def _weathered(
    system: Moored, storms: tuple[Storm, ...], extra_parts: ExtraParts, load_cases: tuple[LoadCase, ...]
) -> Weathered:
    found = system.analyse(load_cases) if load_cases else searched(system, storms)
    shelters = [shelter(system, storm, found) for storm in storms]
    return Weathered(system, stability(system.pontoon, extra_parts), found, shelters)


def worst(values: Array) -> tuple[int, int]:
    """The load case and the line. Rounding makes the first of several mirror images the one named, on any machine."""
    return divmod(int(values.round(5).argmax()), values.shape[1])
