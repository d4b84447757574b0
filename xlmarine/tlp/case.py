"""All of a platform's inputs, which travel together."""

from dataclasses import KW_ONLY, dataclass

from xlmarine.cases import verdict_only
from xlmarine.tlp.inputs import Platform, Site, Tendons, Thrusts, Turbine
from xlmarine.validity import Exceptions, TakenDoubts


@dataclass(frozen=True)
class Case:
    platform: Platform
    tendons: Tendons
    turbine: Turbine
    site: Site
    thrust_table: Thrusts = None
    _: KW_ONLY
    exceptions: Exceptions = verdict_only()
    taken_doubts: TakenDoubts = verdict_only()
