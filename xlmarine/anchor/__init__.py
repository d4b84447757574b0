"""A ship's dragged anchor near a pipeline. ``assess`` answers the whole case."""

from xlmarine.anchor.assessment import Assessment, assess
from xlmarine.anchor.capacity import Holding, holding
from xlmarine.anchor.cutting import section
from xlmarine.anchor.diving import Embedment, Trajectory, embedment, trajectory
from xlmarine.anchor.fleet import FleetResult, FleetShip, Governing, assess_member, governing
from xlmarine.anchor.gear import AnchorProperties, anchor_properties, drag_angle, line_properties
from xlmarine.anchor.inputs import Anchor, Chain, Pipeline, Ship, Site, Soil
from xlmarine.anchor.line import whole_line
from xlmarine.anchor.reverse_curve import EmbeddedChain, embedded_chain
from xlmarine.anchor.ship import ShipLoads, ship_loads, ship_pull

__all__ = [
    "Anchor",
    "AnchorProperties",
    "Assessment",
    "Chain",
    "EmbeddedChain",
    "Embedment",
    "FleetResult",
    "FleetShip",
    "Governing",
    "Holding",
    "Pipeline",
    "Ship",
    "ShipLoads",
    "Site",
    "Soil",
    "Trajectory",
    "anchor_properties",
    "assess",
    "assess_member",
    "drag_angle",
    "embedded_chain",
    "embedment",
    "governing",
    "holding",
    "line_properties",
    "section",
    "ship_loads",
    "ship_pull",
    "trajectory",
    "whole_line",
]
