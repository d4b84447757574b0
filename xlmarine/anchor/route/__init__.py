"""Anchor risk along a pipeline or cable. ``assess`` answers the whole route."""

from xlmarine.anchor.route.assessment import RouteAssessment, assess, encounters
from xlmarine.anchor.route.inputs import Ground, Incidents, Line, Nearby, ShipClass, Traffic, Zone
from xlmarine.anchor.route.ships import Vessel, vessel
from xlmarine.anchor.route.tables import Encounter, ZoneResult

__all__ = [
    "Encounter",
    "Ground",
    "Incidents",
    "Line",
    "Nearby",
    "RouteAssessment",
    "ShipClass",
    "Traffic",
    "Vessel",
    "Zone",
    "ZoneResult",
    "assess",
    "encounters",
    "vessel",
]
