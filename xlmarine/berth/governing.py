"""The worst member and load."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlmarine.berth.loads import BOLLARD, LoadCases
from xlmarine.checks import Check, LimitState
from xlmarine.quantities import Array, Floats


def first_greatest(values: Array) -> tuple[int, ...]:
    """Where the greatest is. Of mirror images, the first is named, on any machine."""
    greatest = values.max()
    return tuple(map(int, np.unravel_index((values >= greatest - 1e-7 * abs(greatest)).argmax(), values.shape)))


NO_SHIP = "no ship"


class Governing(NamedTuple):
    check: Check
    ship: str = NO_SHIP


def worst(
    state: LimitState,
    demands: Array,
    capacities: Floats,
    unit: str,
    source: str,
    cases: LoadCases,
    members: Sequence[str] = (),
) -> Governing:
    """``demands`` have a case to a row and a member to a column. Those are piles, unless ``members`` names them."""
    capacities = np.broadcast_to(capacities, demands.shape[1])
    row, column = first_greatest(demands / np.maximum(capacities, 1e-9))
    case = f"{cases.words(row)}, {members[column] if members else f'pile {column + 1}'}"
    check = state.check(max(demands[row, column], 0), capacities[column], unit, case, source)
    return Governing(check, NO_SHIP if cases.causes[row] in ("", BOLLARD) else cases.causes[row])
