"""Outlines as tables of points, from which a chart can draw."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from xlmarine.quantities import Array, Columns, Quantity


@dataclass(frozen=True, eq=False)
class Sketch(Columns):
    part: Annotated[tuple[str, ...], Quantity("What the point belongs to")]
    distance: Annotated[Array, Quantity("Horizontal position", "m")]
    elevation: Annotated[Array, Quantity("Vertical position", "m")]


def sketched(counts: Mapping[str, int], *parts: tuple[ArrayLike, ArrayLike]) -> Sketch:
    """Each part keeps its number of points whatever the inputs, so that a chart's ranges can be fixed."""
    points = [np.array(part, dtype=float) for part in parts]
    assert [each.shape[1] for each in points] == list(counts.values())
    distance, elevation = np.concatenate(points, axis=1)
    return Sketch(tuple(name for name, count in counts.items() for _ in range(count)), distance, elevation)


def outline(half_widths: ArrayLike, elevations: ArrayLike) -> tuple[Array, Array]:
    """The closed outline of a symmetric body, from its right-hand side."""
    x, z = np.asarray(half_widths, dtype=float), np.asarray(elevations, dtype=float)
    return np.concatenate([x, -x[::-1], x[:1]]), np.concatenate([z, z[::-1], z[:1]])
