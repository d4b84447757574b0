"""The route, cut wherever its zone or its traffic changes; and the traffic, dealt out to those stretches."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from xlmarine.anchor.route.inputs import Nearby, ShipClass, Traffic, Zone
from xlmarine.anchor.route.seabed import by_name, looked_up
from xlmarine.errors import OutOfRange
from xlmarine.quantities import Array, Indices

_PLACES = 3
"""Distances are rounded to the millimetre, so that two which were typed alike are equal."""


@dataclass(frozen=True, eq=False)
class Stretches:
    """A piece is the part of one row of traffic that lies in one stretch."""

    edges: Array
    zone: Indices
    """Of each stretch."""
    classes: int
    row: Indices
    stretch: Indices
    ship_class: Indices
    share: Array
    """These four are of each piece. Its share is of its row's length."""

    @classmethod
    @lru_cache(maxsize=8)  # most variations leave the traffic as it is
    def of(
        cls, zones: tuple[Zone, ...], classes: tuple[ShipClass, ...], traffic: Traffic | Nearby, name: str
    ) -> "Stretches":
        """``name`` is that of the table of ``traffic``."""
        bounds = zone_bounds(zones)
        start, end = spans(traffic, bounds, name)
        edges = np.unique(np.concatenate([bounds, start, end]))
        first, counts = np.searchsorted(edges, start), np.searchsorted(edges, end) - np.searchsorted(edges, start)
        row = np.repeat(np.arange(len(start)), counts)
        stretch = first[row] + np.arange(len(row)) - (np.cumsum(counts) - counts)[row]
        zone = np.searchsorted(bounds, edges[:-1], side="right") - 1
        ship_class = looked_up(traffic.ship_class, classes, "classes", name)[row]
        return cls(edges, zone, len(classes), row, stretch, ship_class, np.diff(edges)[stretch] / (end - start)[row])

    @property
    def lengths(self) -> Array:
        return np.diff(self.edges)

    def dealt(self, by_row: Array) -> Array:
        """With a row for each stretch and a column for each class."""
        found = np.zeros((len(self.zone), self.classes))
        np.add.at(found, (self.stretch, self.ship_class), by_row[self.row] * self.share)
        return found

    def by_zone(self, by_stretch: Array, combine: np.ufunc = np.add) -> Array:
        return combine.reduceat(by_stretch, np.flatnonzero(np.diff(self.zone, prepend=-1)))


def zone_bounds(zones: Sequence[Zone]) -> Array:
    by_name(zones, "zones")
    for before, after in pairwise(zones):
        if round(before.end, _PLACES) != round(after.start, _PLACES):
            raise OutOfRange(
                f"the zone {after.name} starts at {_km(after.start)}, and {before.name} ends at {_km(before.end)}:"
                " each zone must start where the one above it ends",
                "zones",
            )
    bounds = np.round([zones[0].start, *(zone.end for zone in zones)], _PLACES)
    if not (lengths := np.diff(bounds)).all():
        raise OutOfRange(f"the zone {zones[int(lengths.argmin())].name} has no length", "zones")
    return bounds


def filled(column: Array | None, blank: float, count: int) -> Array:
    return np.full(count, blank) if column is None else np.where(np.isnan(column), blank, column)


def spans(traffic: Traffic | Nearby, bounds: Array, name: str) -> tuple[Array, Array]:
    count = len(traffic.ship_class)
    start, end = (
        filled(*each, count).round(_PLACES) for each in ((traffic.start, bounds[0]), (traffic.end, bounds[-1]))
    )
    faults = {
        f"it must lie within the zones, from {_km(bounds[0])} to {_km(bounds[-1])}": (start < bounds[0])
        | (end > bounds[-1]),
        "its end must be beyond its start": end <= start,
    }
    for words, wrong in faults.items():
        if wrong.any():
            at = wrong.argmax()
            raise OutOfRange(f"{name}, row {at + 1}: it is from {_km(start[at])} to {_km(end[at])}; {words}", name)
    return start, end


def _km(distance: float) -> str:
    return f"{distance / 1e3:.10g} km"
