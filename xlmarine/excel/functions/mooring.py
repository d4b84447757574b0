"""Mooring lines."""

from xlmarine import mooring
from xlmarine.excel.cells.registry import register

register("MOORING_CHAIN", mooring.chain_properties, 54, 2)
register("MOORING_WIRE", mooring.wire_properties, 54, "fibre")
register("MOORING_CATENARY", mooring.catenary, 567.107, 0.6272, 55)
