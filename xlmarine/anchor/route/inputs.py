"""What an engineer enters for a route."""

from dataclasses import dataclass, replace
from typing import Annotated, Literal

from xlmarine.anchor import inputs
from xlmarine.anchor.inputs import ShipLength, estimated
from xlmarine.errors import OutOfRange, WrongKind
from xlmarine.mooring.catalogue import Diameter
from xlmarine.quantities import (
    Array,
    Breadth,
    CheckedColumns,
    Deadweight,
    Name,
    Quantity,
    Record,
    ShipDraught,
    WaterDepth,
    refuse_light_ship,
    show,
)

_START = Quantity("Where it starts along the route", "km", at_least=-20_000, at_most=20_000)
_END = replace(_START, description="Where it ends")
Start = Annotated[float, _START]
End = Annotated[float, _END]
ShipKind = Literal["bulk", "container", "tanker", "other"]


def _rate(description: str) -> Quantity:
    return Quantity(description, "1/year", above=0, at_most=100, typical=True)


def _target(description: str) -> Quantity:
    return Quantity(description, "1/year", at_least=1e-8, at_most=1, typical=True)


@dataclass(frozen=True, kw_only=True)
class Line(Record):
    """The pipeline or cable, and the risk that it may run."""

    pipe_diameter: Annotated[float, Quantity("Of the pipe over its coating, or of the cable", "m", above=0, at_most=5)]
    target_frequency: Annotated[float, _target("Strikes that are tolerated")] = 1e-5
    failure_target: Annotated[float, _target("Failures of the pipe that are tolerated")] = 1e-5
    target_for: Annotated[
        Literal["the route", "each zone", "each km"], Quantity("The length of line to which the targets apply")
    ] = "the route"
    margin: Annotated[float, Quantity("Added to every anchor's depth, as a fraction", at_least=0, at_most=3)] = 0.0


@dataclass(frozen=True, kw_only=True)
class Incidents(Record):
    """How often a ship lets go her anchor under way, and what it then does."""

    incident_rate: Annotated[float, _rate("How often one ship lets go, in a year at sea")] = 0.175
    low_incident_rate: Annotated[float, _rate("The least that this may be: IWRAP's for a passenger ship")] = 0.07
    high_incident_rate: Annotated[float, _rate("The most: IWRAP's for any other ship")] = 0.7
    drag_speed: Annotated[
        float, Quantity("Her speed as she lets go: 4 knots", "m/s", at_least=0.1, at_most=20, typical=True)
    ] = 2.0578
    drag_rule: Annotated[
        Literal["guidance", "energy"], Quantity("The drag is M·V²/4 over the holding, or by energy 2.2 times that")
    ] = "guidance"
    penetration_rule: Annotated[
        Literal["deepest", "flukes"],
        Quantity("The deepest of the rule of fluke lengths, the trajectory and a drop; or that rule alone"),
    ] = "deepest"
    displacement_ratio: Annotated[
        float, Quantity("A ship's displacement over her deadweight", at_least=1, at_most=10, typical=True)
    ] = 1.7
    deadweight_factor: Annotated[
        float, Quantity("Her anchor in kg, over her deadweight in t to the power ⅔", above=0, at_most=50, typical=True)
    ] = 7.0


@dataclass(frozen=True, kw_only=True)
class Ground(Record):
    """A named soil. A clay's strength is by depth below the seabed, even where it lies under another."""

    name: Name
    soil_type: inputs.SoilType
    unit_weight: inputs.UnitWeight | None = None
    friction_angle: inputs.FrictionAngle | None = None
    mudline_strength: inputs.Strength | None = None
    strength_gradient: inputs.Gradient | None = None
    penetration_factor: Annotated[
        float | None,
        Quantity("Depth over that of open flukes", above=0, at_most=20, blank="1, or 3 in mud", typical=True),
    ] = None
    holding_factor: Annotated[
        float | None, Quantity("Holding over submerged weight", above=0, at_most=50, blank="by soil", typical=True)
    ] = None


@dataclass(frozen=True, kw_only=True)
class Zone(Record):
    name: Name
    start: Start
    end: End
    water_depth: WaterDepth
    cover: inputs.Cover
    soil: Annotated[str, Quantity("The name of its soil")]
    top_thickness: inputs.TopThickness | None = None
    lower_soil: Annotated[str | None, Quantity("The name of the soil under that", blank="one layer")] = None
    depth_factor: Annotated[
        float, Quantity("Pwd: the chance that a ship in trouble lets go in this depth", at_least=0, at_most=1)
    ] = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.end <= self.start:
            raise OutOfRange(f"end is {show(self.end, 'km')}; it must be beyond start, {show(self.start, 'km')}", "end")
        if (self.top_thickness is None) != (self.lower_soil is None):
            raise WrongKind("two layers need both top_thickness and lower_soil", "top_thickness")


@dataclass(frozen=True, kw_only=True)
class ShipClass(Record):
    """The largest ship of a class stands for it."""

    name: Name
    kind: Annotated[ShipKind, Quantity("For her displacement, where only her length is known")] = "other"
    ship_length: ShipLength | None = None
    breadth: Annotated[float | None, estimated(Breadth)] = None
    draught: Annotated[float | None, estimated(ShipDraught)] = None
    displacement: Annotated[float | None, estimated(inputs.Displacement)] = None
    deadweight: Deadweight | None = None
    anchor_mass: Annotated[float | None, estimated(inputs.AnchorMass)] = None
    chain_length: Annotated[float | None, estimated(inputs.ChainLength)] = None
    chain_diameter: Annotated[float | None, estimated(Diameter)] = None
    incident_factor: Annotated[float, Quantity("Her incident rate over the usual one", at_least=0, at_most=1000)] = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (self.ship_length or self.displacement or self.deadweight):
            raise WrongKind("a class needs its ship_length, its displacement or its deadweight", "ship_length")
        if self.ship_length and self.breadth and self.ship_length < self.breadth:
            raise OutOfRange("ship_length must not be less than breadth", "ship_length")
        refuse_light_ship(self.displacement, self.deadweight)


@dataclass(frozen=True, eq=False, kw_only=True)
class Traffic(CheckedColumns):
    """Each row's crossings are spread evenly over its length."""

    start: Annotated[Array | None, replace(_START, blank="the route's start")] = None
    end: Annotated[Array | None, replace(_END, blank="the route's end")] = None
    ship_class: Annotated[tuple[str, ...], Quantity("The name of a class")]
    crossings: Annotated[Array, Quantity("Ships of that class that cross there", "1/year", at_least=0, at_most=1e7)]
    uncertain: Annotated[
        Array | None, Quantity("Further crossings that the record leaves open", "1/year", at_least=0, blank="none")
    ] = None
    counted_over: Annotated[
        Array | None, Quantity("The length of the record from which it was counted", "days", above=0, blank="typed")
    ] = None


def _hours(description: str) -> Quantity:
    return Quantity(description, "h/year", at_least=0, at_most=1e8, blank="none")


@dataclass(frozen=True, eq=False, kw_only=True)
class Nearby(CheckedColumns):
    """The time that ships spend near the line. Each row's is spread evenly over its length."""

    start: Annotated[Array | None, replace(_START, blank="the route's start")] = None
    end: Annotated[Array | None, replace(_END, blank="the route's end")] = None
    ship_class: Annotated[tuple[str, ...], Quantity("The name of a class")]
    offset: Annotated[
        Array, Quantity("Distance from the line, positive to the right of it", "m", at_least=-50_000, at_most=50_000)
    ]
    under_way: Annotated[Array | None, _hours("Ship-hours under way at that offset")] = None
    at_anchor: Annotated[Array | None, _hours("Ship-hours at anchor at that offset")] = None


NearbyShips = Annotated[Nearby | None, Quantity("The ships that pass or lie near the line", blank="none")]


def refuse_contradictions(incidents: Incidents) -> None:
    if incidents.low_incident_rate > incidents.high_incident_rate:
        raise OutOfRange(
            f"low_incident_rate is {incidents.low_incident_rate:g}; it must not be above high_incident_rate,"
            f" {incidents.high_incident_rate:g}",
            "low_incident_rate",
        )
