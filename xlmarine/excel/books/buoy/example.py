"""A weather buoy. The example is a "hammer": a wide float on a narrow stem."""

from xlmarine import buoy
from xlmarine.buoy.inputs import DIRECT
from xlmarine.excel.cells.registry import as_table
from xlmarine.excel.cells.values import Cell
from xlmarine.excel.cells.writing import write_block
from xlmarine.labels import spoken

BUOY = {"float_diameter": 1.6, "float_height": 0.25, "stem_diameter": 0.4, "stem_height": 0.5, "density": 860}
CRITERIA = {"least_gm": 0.15}
SEA = {"sea_state": 6}
MOORING = {"wind": 25, "current": 0.5}
LINE = as_table({"line_type": "grade 2 chain 13", "length": 40}, {"line_type": "nylon 24", "length": 60})
SEARCH = {"min_reserve": 50, "min_density": 300, "max_density": 860, "min_ballast": 0, "max_ballast": 200}
LOADINGS = as_table(
    {"name": "Empty", "payload": 0},
    {"name": "10 kg instrument", "payload": 10},
    {"name": "50 % load", "share": 50},
    {"name": "100 % load", "share": 100},
)


def best_block(best: buoy.Buoy) -> list[list[Cell]]:
    """The swarm's design as a block, without the inputs that it never gives."""
    return [[spoken(str(label)), *rest] for label, *rest in write_block(best) if label not in DIRECT]
