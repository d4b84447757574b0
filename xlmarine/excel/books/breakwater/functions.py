"""The worksheet functions of the breakwater workbook."""

from functools import partial

from xlmarine import breakwater
from xlmarine.excel import resources
from xlmarine.excel.books.breakwater.example import MOORING, PONTOON, SITE, SOUTH_WEST, STORMS, STUDY
from xlmarine.excel.cells.registry import as_table, register

_TABLE = partial(resources.saved_range, "breakwater", "hydrodynamics")
_LINES = as_table(*STUDY[:4])
_CASE = (PONTOON, SITE, STORMS, MOORING, _LINES, _TABLE)

register("BREAKWATER_PARTS", breakwater.standard_parts, PONTOON)
register("BREAKWATER_STABILITY", breakwater.stability, PONTOON)
register("BREAKWATER_SOLVED", breakwater.is_solved, PONTOON, SITE, _TABLE)
register("BREAKWATER_RAO", breakwater.free_rao, 0.7, 90, PONTOON, SITE, _TABLE)
register("BREAKWATER_LOADS", breakwater.steady_loads, 90, SOUTH_WEST, PONTOON, SITE, _TABLE)
register("BREAKWATER_CURVES", breakwater.curves, 90, *_CASE)
register("BREAKWATER_STORMS", breakwater.checks, *_CASE)
register("BREAKWATER_LAYOUTS", breakwater.compare_layouts, *_CASE)
register("BREAKWATER_CASE", breakwater.assess, *_CASE)
register("BREAKWATER_PLAN", breakwater.plan, PONTOON, MOORING, _LINES)
register("BREAKWATER_TRANSMISSION", breakwater.transmission, 9, 10, 1.971, 9)
register("BREAKWATER_SEA_TRANSMISSION", breakwater.sea_transmission, 9, 10, 1.971, 9, 2.5)
