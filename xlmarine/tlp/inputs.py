"""What an engineer enters for a tension leg platform. The turbine's defaults are the NREL 5 MW machine's."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Literal

import numpy as np

from xlmarine.errors import OutOfRange
from xlmarine.floating.cylinders import Fineness
from xlmarine.quantities import Array, CheckedColumns, Current, Floats, Quantity, Record, WaterDepth, increasing, show
from xlmarine.waves.spectra import Hs, Peakedness, Tp
from xlmarine.waves.statistics import STEP, THREE_HOURS, Duration

REFERENCE_HEIGHT = 19.5
_WIND = Quantity("Mean wind", "m/s", at_least=0, at_most=100, synonyms=("wind speed",))
ReferenceWind = Annotated[float, replace(_WIND, description=f"Mean wind at {REFERENCE_HEIGHT} m")]
TurbineState = Literal["running", "idle", "parked"]
_ROTOR_GYRADIUS = math.sqrt(2.3e7 / 350e3) / 126
"""Of the NREL turbine's rotor and nacelle, over its rotor's diameter."""


def _length(description: str) -> Quantity:
    return Quantity(description, "m", at_least=0.1, at_most=500)


def _optional_length(description: str) -> Quantity:
    return Quantity(description, "m", at_least=0, at_most=500)


def _acceleration(description: str) -> Quantity:
    return Quantity(description, "m/s²", above=0, at_most=30, typical=True)


def _rotor_speed(description: str) -> Quantity:
    return Quantity(description, "rpm", at_least=0.1, at_most=1000, blank="from the NREL turbine's tip speed")


def _level(description: str) -> Quantity:
    return Quantity(description, "m", at_least=0, at_most=20)


def _override(description: str, unit: str) -> Quantity:
    return Quantity(description, unit, above=0, blank="from the plate")


@dataclass(frozen=True, kw_only=True)
class Platform(Record):
    hull_diameter: Annotated[float, _length("Diameter of the hull")]
    hull_height: Annotated[float, _length("From the keel to the tower's base")]
    draught: Annotated[float, replace(_length("From still water to the keel"), synonyms=("draft",))]
    leg_count: Annotated[int, Quantity("Number of legs; the first points along +x", at_least=3, at_most=12)] = 4
    leg_length: Annotated[float, _optional_length("From the hull's side to the fairlead")] = 0.0
    leg_width: Annotated[float, _optional_length("Width of a leg; 0 for a slender one")] = 0.0
    leg_height: Annotated[float, _optional_length("Height of a leg; 0 for a slender one")] = 0.0
    plate_thickness: Annotated[float, Quantity("Of the hull's and legs' steel", "m", above=0, at_most=0.5)] = 0.015
    ballast_mass: Annotated[float, Quantity("Ballast, on the hull's floor", "kg", at_least=0)] = 0.0
    ballast_height: Annotated[float, _optional_length("Depth to which the ballast fills the hull")] = 0.0
    platform_mass: Annotated[float | None, _override("Hull and legs, without ballast_mass", "kg")] = None
    platform_cg: Annotated[
        float | None, Quantity("Elevation of their centre", "m", at_least=-500, at_most=500, blank="from the plate")
    ] = None
    platform_pitch_inertia: Annotated[float | None, _override("About that centre", "kg·m²")] = None
    platform_yaw_inertia: Annotated[float | None, _override("About the axis", "kg·m²")] = None

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, limit in (("leg_height", min(self.hull_height, self.draught)), ("ballast_height", self.hull_height)):
            if (height := getattr(self, name)) > limit:
                raise OutOfRange(f"{name} is {show(height, 'm')}; this hull allows at most {show(limit, 'm')}", name)
        if self.platform_cg is not None and not -self.draught <= self.platform_cg <= self.deck:
            raise OutOfRange(
                f"platform_cg is {show(self.platform_cg, 'm')}; it is an elevation above still water, and draught and"
                f" hull_height put the hull between {show(-self.draught)} and {show(self.deck, 'm')}",
                "platform_cg",
            )
        if self.leg_length and self.leg_count * self.leg_width > np.pi * self.hull_diameter:
            raise OutOfRange(
                f"leg_width is {show(self.leg_width, 'm')}; {self.leg_count} such legs do not fit round a hull_diameter"
                f" of {show(self.hull_diameter, 'm')}",
                "leg_width",
            )

    @property
    def deck(self) -> float:
        """The elevation of the hull's top."""
        return self.hull_height - self.draught

    @property
    def fairlead_radius(self) -> float:
        return self.hull_diameter / 2 + self.leg_length

    @property
    def leg_directions(self) -> Array:
        angles = 2 * np.pi * np.arange(self.leg_count) / self.leg_count
        return np.stack([np.cos(angles), np.sin(angles), 0 * angles], axis=1)

    @property
    def fairleads(self) -> Array:
        return self.fairlead_radius * self.leg_directions - [0, 0, self.draught]


@dataclass(frozen=True, kw_only=True)
class Tendons(Record):
    tendons_per_leg: Annotated[int, Quantity("Tendons on each leg", at_least=1, at_most=20)] = 2
    tendon_diameter: Annotated[float, Quantity("Of a solid section", "mm", at_least=10, at_most=2000)]
    tendon_modulus: Annotated[float, Quantity("Young's modulus", "kPa", at_least=1e5, at_most=1e9)] = 2e11
    tendon_weight: Annotated[float, Quantity("Submerged weight of one tendon", "kN/m", at_least=0, at_most=50)] = 0.0
    allowable_stress: Annotated[float, Quantity("On that section", "kPa", above=0, typical=True)] = 6e8

    @property
    def area(self) -> float:
        return np.pi / 4 * self.tendon_diameter**2


@dataclass(frozen=True, kw_only=True)
class Turbine(Record):
    rotor_diameter: Annotated[float, _length("Diameter of the rotor")] = 126.0
    nacelle_mass: Annotated[float, Quantity("Rotor and nacelle", "kg", at_least=0)] = 350_000.0
    hub_height: Annotated[float, _length("Above the tower's base")] = 90.0
    tower_height: Annotated[float, _length("Height of the tower")] = 87.6
    tower_base_diameter: Annotated[float, _length("At the tower's base")] = 6.0
    tower_top_diameter: Annotated[float, _length("At the tower's top")] = 3.87
    tower_mass: Annotated[float, Quantity("Mass of the tower", "kg", at_least=0)] = 347_460.0
    tower_cg: Annotated[float, _length("The tower's centre, above its base")] = 38.234
    tower_shape: Annotated[float, Quantity("The tower's shape coefficient in wind", at_least=0, at_most=3)] = 0.7
    rated_torque: Annotated[float, Quantity("Rotor torque from the rated wind up", "kN·m", at_least=0)] = 4.35e6
    rated_wind: Annotated[float, Quantity("At the hub", "m/s", above=0, at_most=30)] = 11.4
    parked_area: Annotated[float, Quantity("Drag area of the parked rotor", "m²", at_least=0, typical=True)] = 150.0
    thrust: Annotated[float | None, Quantity("Rotor thrust", "kN", at_least=0, blank="from the table")] = None
    allowable_pitch: Annotated[
        float, Quantity("While running (Mercier 2004)", "deg", above=0, at_most=6, typical=True)
    ] = math.radians(0.7)
    parked_pitch: Annotated[
        float | None,
        Quantity(
            "While idle or parked", "deg", above=0, at_most=18, typical=True, blank="2, or more if running allows"
        ),
    ] = None
    allowable_acceleration: Annotated[float, _acceleration("Of the nacelle, while running")] = 3.0
    parked_acceleration: Annotated[float, _acceleration("Of the nacelle, while idle or parked")] = 6.0
    nacelle_inertia: Annotated[
        float | None,
        Quantity("Of rotor and nacelle, in pitch about the hub", "kg·m²", at_least=0, blank="from their size"),
    ] = None
    tower_frequency: Annotated[
        float | None,
        Quantity(
            "First bending mode on a fixed base, with the nacelle",
            "Hz",
            at_least=0.05,
            at_most=20,
            blank="from its sections, or else its mass",
        ),
    ] = None
    tower_damping: Annotated[
        float, Quantity("Share of critical, in that mode", at_least=0, at_most=0.2, typical=True)
    ] = 0.01
    rotor_damping: Annotated[
        float | None,
        Quantity(
            "Thrust per unit of wind at rated, with speed and blade pitch held",
            "kN·s/m",
            at_least=0,
            blank="from the swept area",
        ),
    ] = None
    least_rotor_speed: Annotated[float | None, _rotor_speed("At cut-in")] = None
    rated_rotor_speed: Annotated[float | None, _rotor_speed("From the rated wind up")] = None
    frequency_margin: Annotated[
        float, Quantity("Of each natural frequency, from 1P and 3P", "%", at_least=0, at_most=50, typical=True)
    ] = 0.05
    air_gap: Annotated[
        float, Quantity("Between the highest crest and the lowest blade", "m", at_least=0, at_most=50, typical=True)
    ] = 1.5

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.tower_cg > self.tower_height:
            raise OutOfRange(
                f"tower_cg is {show(self.tower_cg, 'm')}; it must not be above tower_height,"
                f" {show(self.tower_height, 'm')}",
                "tower_cg",
            )

    @property
    def rotary_inertia(self) -> float:
        if self.nacelle_inertia is not None:
            return self.nacelle_inertia
        return self.nacelle_mass * (_ROTOR_GYRADIUS * self.rotor_diameter) ** 2

    def diameter_at(self, height: Floats) -> Floats:
        return (
            self.tower_base_diameter + (self.tower_top_diameter - self.tower_base_diameter) * height / self.tower_height
        )


@dataclass(frozen=True, kw_only=True)
class Site(Record):
    water_depth: WaterDepth
    hs: Hs
    tp: Tp
    peakedness: Peakedness = 1.0
    wind: Annotated[float, replace(_WIND, description="Mean wind, at the place that wind_at gives")]
    current: Current
    heading: Annotated[
        float, Quantity("Of the curves, from +x; the checks take the worst", "deg", at_least=-360, at_most=360)
    ] = 0.0
    duration: Duration = THREE_HOURS
    damping_ratio: Annotated[float, Quantity("Share of critical, in surge, sway and yaw", at_least=0, at_most=1)] = 0.02
    drag_coefficient: Annotated[float, Quantity("Cd", at_least=0, at_most=5)] = 0.7
    inertia_coefficient: Annotated[float, Quantity("Cm of the legs, which is 1 + Ca", at_least=1, at_most=4)] = 2.0
    lift_coefficient: Annotated[float, Quantity("Across the waves", at_least=0, at_most=3)] = 0.015
    frequency_step: Annotated[float, Quantity("As a share of the frequency", at_least=0.001, at_most=0.06)] = STEP
    fineness: Fineness = 1.0
    high_water: Annotated[float, _level("Tide and surge, above the level of water_depth and draught")] = 0.0
    low_water: Annotated[float, _level("Below that level")] = 0.0
    wind_at: Annotated[Literal["wind_height", "hub"], Quantity("Where the wind is given")] = "wind_height"
    wind_height: Annotated[float, Quantity("Above the water", "m", at_least=1, at_most=500)] = REFERENCE_HEIGHT
    turbulence: Annotated[
        float, Quantity("IEC 61400-1's reference intensity; 0 for a steady wind", at_least=0, at_most=0.3, typical=True)
    ] = 0.14
    turbine_state: Annotated[
        TurbineState | None, Quantity("What the turbine is doing", blank="each that this wind allows")
    ] = None
    misalignment: Annotated[
        float | None,
        Quantity("Of the wind from the waves and current", "deg", at_least=-180, at_most=180, blank="the worst"),
    ] = None
    pitch_damping_ratio: Annotated[
        float, Quantity("In pitch, roll and heave, beyond what is modelled", at_least=0, at_most=1)
    ] = 0.0

    @property
    def windless(self) -> "Site":
        of_the_wind = ("wind_at", "wind_height", "turbulence", "turbine_state", "misalignment")
        return replace(self, wind=0, **{name: getattr(Site, name) for name in of_the_wind})

    @property
    def levels(self) -> tuple[float, ...]:
        return tuple(dict.fromkeys((0.0, self.high_water, 0.0 - self.low_water)))


@dataclass(frozen=True, eq=False)
class ThrustTable(CheckedColumns):
    """The turbine is parked in any wind outside the table."""

    hub_wind: Annotated[Array, Quantity("Wind at the hub, increasing", "m/s", at_least=0, at_most=100)]
    thrust: Annotated[Array, Quantity("Rotor thrust", "kN", at_least=0)]

    def __post_init__(self) -> None:
        super().__post_init__()
        increasing(self.hub_wind, "hub_wind", "m/s")


NREL_THRUST = ThrustTable(
    np.array([3, 5, 7, 9, 11, 11.5, 12, 13, 15, 18, 21, 25]),
    1e3 * np.array([68, 170, 296, 472, 675, 714, 595, 507, 419, 346, 283, 263]),
)
"""From the thrust coefficients of the NREL 5 MW turbine in FLORIS."""
Thrusts = Annotated[ThrustTable | None, Quantity("Thrust by hub wind", blank="NREL 5 MW")]


@dataclass(frozen=True, eq=False)
class TowerSections(CheckedColumns):
    """From the base to the top. Mass and stiffness vary evenly from each row to the next."""

    height: Annotated[Array, Quantity("Above the tower's base, increasing", "m", at_least=0, at_most=500)]
    mass_per_metre: Annotated[Array, Quantity("Mass of a metre of tower", "kg/m", above=0)]
    bending_stiffness: Annotated[Array, Quantity("EI", "kN·m²", above=0)]

    def __post_init__(self) -> None:
        super().__post_init__()
        increasing(self.height, "height", "m")


Sections = Annotated[TowerSections | None, Quantity("The tower's own sections", blank="none")]
