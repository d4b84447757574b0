"""All of a route's inputs, which travel together."""

from dataclasses import KW_ONLY, dataclass

from xlmarine.anchor.inputs import Impact
from xlmarine.anchor.route.inputs import Ground, Incidents, Line, NearbyShips, ShipClass, Traffic, Zone
from xlmarine.cases import verdict_only
from xlmarine.validity import Exceptions


@dataclass(frozen=True)
class Assumed:
    loose_sand: bool = False
    """Whether anchors go as deep as loose sand could let them."""


@dataclass(frozen=True)
class Case:
    zones: tuple[Zone, ...]
    soils: tuple[Ground, ...]
    classes: tuple[ShipClass, ...]
    traffic: Traffic
    line: Line
    incidents: Incidents | None = None
    impact: Impact | None = None
    _: KW_ONLY
    nearby: NearbyShips = verdict_only()
    exceptions: Exceptions = verdict_only()
    assumed: Assumed = Assumed()
