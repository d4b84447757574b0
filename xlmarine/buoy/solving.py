"""The panel method for a buoy, as a check on the exact solver."""

import math
from hashlib import sha256
from typing import Annotated

import numpy as np

from xlmarine.buoy.inputs import Buoy, Cylinders, Sea
from xlmarine.buoy.motion import LOWEST, afloat
from xlmarine.buoy.stability import floating, stack_of
from xlmarine.buoy.stack import Stack
from xlmarine.floating import panels
from xlmarine.floating.hydrodynamics import Hydrodynamics
from xlmarine.quantities import Quantity, checked

_SOLVED = np.array([LOWEST, 0.3, 0.5, 0.75, *np.arange(1, 8.1, 0.5)])
_PAST_RESONANCE = 1.7

Solved = Annotated[Hydrodynamics | None, Quantity("The panel method's table", blank="the exact solver")]


def _wet_outline(stack: Stack) -> list[tuple[float, float]]:
    wet, draught = stack.wetted[0] > 0, stack.draught[0]
    sides = zip(stack.radii[0, wet], stack.bottoms[0, wet] - draught, stack.wetted[0, wet], strict=True)
    return [
        (0.0, -draught),
        *((radius, min(bottom + rise, 0)) for radius, bottom, height in sides for rise in (0, height)),
    ]


def hull_name(stack: Stack) -> str:
    shape = " ".join(f"{value:.4f}" for point in _wet_outline(stack) for value in np.abs(point))
    return f"buoy {sha256(shape.encode()).hexdigest()[:8]} at {stack.draught[0]:.3f} m"


def is_solved(
    buoy: Buoy, hydrodynamics: Solved = None, cylinders: Cylinders = None
) -> Annotated[bool, Quantity("Whether the table is for this hull, afloat and upright at this draught")]:
    """Whether a hydrodynamic table is up to date for a buoy."""
    stack = stack_of(buoy, cylinders)
    return bool(
        hydrodynamics and min(stack.reserve[0], stack.gm[0]) > 0 and set(hydrodynamics.solved_for) == {hull_name(stack)}
    )


@checked
def solve_hydrodynamics(
    buoy: Buoy, cylinders: Cylinders = None, fineness: panels.Fineness = 1.0, progress: panels.Progress = lambda _: None
) -> Hydrodynamics:
    """The panel method for the buoy at its present draught, in deep water."""
    stack = floating(buoy, cylinders)
    omega = _SOLVED.copy()
    omega[1:] *= max(1, _PAST_RESONANCE * afloat(stack, Sea()).highest_resonance / _SOLVED[-1])
    mesh = panels.revolved(_wet_outline(stack), fineness)
    return panels.solve(mesh, math.inf, omega, [0.0], hull_name(stack), progress)
