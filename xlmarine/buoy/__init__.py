"""A weather buoy made of coaxial cylinders. ``assess`` answers the whole case, and ``optimise`` finds a better one."""

from xlmarine.buoy.assessment import Assessment, assess
from xlmarine.buoy.in_waves import LoadingResult, Motion, Raos, Response, design_motion, loaded, raos, response
from xlmarine.buoy.inputs import Buoy, Criteria, Cylinder, Loading, Mooring, Piece, Sea, Search
from xlmarine.buoy.optimiser import History, Optimum, constraints, objective, optimise
from xlmarine.buoy.solving import is_solved, solve_hydrodynamics
from xlmarine.buoy.stability import Criterion, GzCurve, criteria_table, gz_curve, righting_lever, sketch

__all__ = [
    "Assessment",
    "Buoy",
    "Criteria",
    "Criterion",
    "Cylinder",
    "GzCurve",
    "History",
    "Loading",
    "LoadingResult",
    "Mooring",
    "Motion",
    "Optimum",
    "Piece",
    "Raos",
    "Response",
    "Sea",
    "Search",
    "assess",
    "constraints",
    "criteria_table",
    "design_motion",
    "gz_curve",
    "is_solved",
    "loaded",
    "objective",
    "optimise",
    "raos",
    "response",
    "righting_lever",
    "sketch",
    "solve_hydrodynamics",
]
