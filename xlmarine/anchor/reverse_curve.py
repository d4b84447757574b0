"""The reverse curve of the chain between the shackle and the seabed."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np
import scipy

from xlmarine.anchor.equilibrium import Equilibrium
from xlmarine.quantities import Array, Columns, Points, Quantity, checked

_LEAST_STEPS = 400


@dataclass(frozen=True, eq=False)
class EmbeddedChain(Columns):
    distance: Annotated[Array, Quantity("Horizontal distance from the shackle", "m")]
    depth: Annotated[Array, Quantity("Depth below the seabed", "m")]
    length: Annotated[Array, Quantity("Length of chain from the shackle", "m")]


@checked
def embedded_chain(
    shackle_depth: Annotated[float, Quantity("Depth of the shackle", "m", at_least=0)],
    chain_angle: Annotated[float, Quantity("Angle of the chain at the shackle", "deg", above=0, below=90)],
    offset: Annotated[
        float | None,
        Quantity("ε: the soil's resistance under the chain over its gradient", "m", above=0, blank="uniform clay"),
    ] = None,
    points: Points = 41,
) -> EmbeddedChain:
    """The shape of the chain in the soil, from the shackle to the seabed.

    sin²θ(z) = sin²θah·z(z + 2ε)/(za(za + 2ε)); in uniform clay sin²θ is proportional to z. The length
    along the chain then has a closed form, and the distance is ∫cos θ ds.

    >>> round(float(embedded_chain(0.7827, 0.2041, 0.0008).distance[-1]), 2)
    29.26
    """
    if not shackle_depth:
        return EmbeddedChain(*np.zeros((3, points)))
    stride = math.ceil(_LEAST_STEPS / (points - 1))
    left = np.linspace(1, 0, stride * (points - 1) + 1)  # the share of the length that is still to come
    if offset is None:
        depth, sine = shackle_depth * left**2, left * math.sin(chain_angle)
        length = 2 * shackle_depth / math.sin(chain_angle)
    else:
        turn = 2 * math.asinh(math.sqrt(shackle_depth / offset / 2))
        depth = 2 * offset * np.sinh(turn * left / 2) ** 2
        sine = np.sinh(turn * left) / math.sinh(turn) * math.sin(chain_angle)
        length = offset * turn * math.sinh(turn) / math.sin(chain_angle)
    along = length * (1 - left)
    distance = scipy.integrate.cumulative_simpson(np.sqrt(1 - sine**2), dx=along[1], initial=0)
    return EmbeddedChain(distance[::stride], depth[::stride], along[::stride])


def curve_offset(model: Equilibrium) -> float | None:
    """ε: ζ in sand, (su0 + kζ)/k in clay, and ``None`` in uniform clay."""
    return model.stress_under_chain / model.stress_gradient if model.stress_gradient else None
