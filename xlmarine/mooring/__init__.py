"""Mooring lines: what they weigh and carry, and how they hang."""

from xlmarine.mooring.catalogue import LineProperties, chain_properties, wire_properties
from xlmarine.mooring.hanging import Catenary, catenary, lifting_load

__all__ = ["Catenary", "LineProperties", "catenary", "chain_properties", "lifting_load", "wire_properties"]
