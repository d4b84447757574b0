"""Floating bodies: mass, hydrostatics and motion in waves."""

from xlmarine.floating.mass import Body

__all__ = ["Body"]
