"""Floating bodies: mass, hydrostatics and motion in waves."""

from xlmarine.floating.hydrodynamics import Hydrodynamics
from xlmarine.floating.mass import MassProperties, Part, mass_properties
from xlmarine.floating.motion import Rao

__all__ = ["Hydrodynamics", "MassProperties", "Part", "Rao", "mass_properties"]
