"""The worksheet functions of the buoy workbook."""

from functools import partial

from xlmarine import buoy
from xlmarine.excel import resources
from xlmarine.excel.books.buoy.example import BUOY, CRITERIA, LOADINGS, SEA, SEARCH
from xlmarine.excel.cells.registry import register

register("BUOY_CASE", buoy.assess, BUOY)
register("BUOY_GZ", buoy.righting_lever, 30, BUOY)
register("BUOY_GZ_CURVE", buoy.gz_curve, BUOY, None, 19)
register("BUOY_CRITERIA", buoy.criteria_table, BUOY, CRITERIA)
register("BUOY_RAOS", buoy.raos, BUOY, SEA, None, None, 21)
register("BUOY_RESPONSE", buoy.response, 4, BUOY, SEA)
register("BUOY_MOTION", buoy.design_motion, BUOY, {"hs": 2, "tp": 6})
register("BUOY_LOADINGS", buoy.loaded, LOADINGS, BUOY, CRITERIA, SEA, each="loading")
register("BUOY_SOLVED", buoy.is_solved, BUOY, partial(resources.saved_range, "buoy", "hydrodynamics"))
register("BUOY_CONSTRAINTS", buoy.constraints, BUOY, SEARCH, CRITERIA)
register("BUOY_OBJECTIVE", buoy.objective, BUOY, SEARCH, SEA)
register("BUOY_SKETCH", buoy.sketch, BUOY)
