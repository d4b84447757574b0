"""Physical constants, in SI base units."""

GRAVITY = 9.80665
WATER_DENSITY = 1025.0
AIR_DENSITY = 1.225
STEEL_DENSITY = 7850.0

HOUR = 3600
DAY = 86_400
KNOT = 1852 / 3600

LEAST_BLOCK = 0.3
"""No ship with one hull has a smaller block coefficient."""

SUBMERGED_STEEL = GRAVITY * (1 - WATER_DENSITY / STEEL_DENSITY)
"""The weight of a kilogram of steel in sea water, N."""
