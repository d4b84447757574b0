"""The wind climate of a record, in eight sectors."""

import itertools
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Literal, get_args

import numpy as np

from xlmarine.errors import NoSolution, OutOfRange
from xlmarine.quantities import DAY_ZERO, Array, CheckedColumns, Columns, Quantity, Times, checked, increasing, show

Sector = Literal["N", "NE", "E", "SE", "S", "SW", "W", "NW"]
SECTORS: tuple[str, ...] = get_args(Sector)
KNOT = 1852 / 3600
CLASSES = tuple(KNOT * knots for knots in (1, 4, 7, 11, 17, 22))
MONTHS = tuple("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split())
_NONE = " "
"""A blank that is shown as one."""

Share = Annotated[Array, Quantity("Share of the readings", "%", at_least=0, at_most=100, blank=_NONE)]
Speed = Annotated[Array, Quantity("Greatest speed", "m/s", at_least=0, at_most=120, blank=_NONE)]
Classes = Annotated[
    tuple[float, ...] | None,
    Quantity("The speed at which each class starts; below the first is calm", "m/s", at_least=0, blank="Beaufort's"),
]


@dataclass(frozen=True, eq=False)
class WindRecord(CheckedColumns):
    time: Times
    speed: Annotated[Array, Quantity("Mean wind speed", "m/s", at_least=0, at_most=120, blank="missing")]
    direction: Annotated[Array, Quantity("From, clockwise from north", "deg", at_least=0, at_most=360, blank="missing")]

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("speed", "direction"):
            if np.isnan(getattr(self, name)).all():
                raise NoSolution(f"the record's {name} column is empty", name)
        increasing(self.time, "time", "date")

    @cached_property
    def sectors(self) -> Any:
        """Each reading's sector; 8 where it has no direction."""
        return np.nan_to_num(np.floor(self.direction / (np.pi / 4) + 0.5 + 1e-9) % 8, nan=8).astype(int)

    @cached_property
    def months(self) -> Any:
        """Counted from January 1970."""
        moments = np.datetime64(DAY_ZERO) + np.rint(self.time * 86_400).astype("timedelta64[s]")
        return moments.astype("datetime64[M]").astype(int)

    @cached_property
    def expected(self) -> tuple[Any, Array]:
        """Every month of the record's calendar years, and how many readings it has at the usual interval."""
        months = np.arange(self.months[0] // 12 * 12, self.months[-1] // 12 * 12 + 13)
        days = np.diff(months.astype("datetime64[M]").astype("datetime64[D]")).astype(float)
        return months[:-1], days / float(np.median(np.diff(self.time)))

    def kinds(self, calm: float) -> Any:
        """Each reading's sector; 8 for a calm, which needs no direction; 9 if it is missing."""
        return np.where(
            self.speed < calm - 1e-9, 8, np.where(np.isnan(self.speed) | (self.sectors == 8), 9, self.sectors)
        )


OptionalRecord = Annotated[WindRecord | None, Quantity("Wind record", blank="an empty table results")]


@dataclass(frozen=True, eq=False)
class _Labelled(CheckedColumns):
    label: Annotated[tuple[str, ...], Quantity("The speed class, month or year")]


@dataclass(frozen=True, eq=False)
class Occurrence(_Labelled):
    N: Share
    NE: Share
    E: Share
    SE: Share
    S: Share
    SW: Share
    W: Share
    NW: Share


@dataclass(frozen=True, eq=False)
class Calendar(Occurrence):
    calm: Share
    gaps: Annotated[Array, Quantity("Share of the time that has no reading", "%", blank=_NONE)]
    mean_speed: Annotated[Array, Quantity("Mean speed", "m/s", blank=_NONE)]


@dataclass(frozen=True, eq=False)
class Maxima(CheckedColumns):
    year: Annotated[tuple[str, ...], Quantity("Calendar year")]
    coverage: Annotated[Array, Quantity("Share of the year that has readings", "%", at_least=0, at_most=100)]
    N: Speed
    NE: Speed
    E: Speed
    SE: Speed
    S: Speed
    SW: Speed
    W: Speed
    NW: Speed


@checked
def occurrence(wind_record: OptionalRecord = None, classes: Classes = None) -> Occurrence:
    """The share of readings in each sector and speed class. What is short of 100 % is calm."""
    bounds = _bounds(classes)
    if wind_record is None:
        return Occurrence((), *np.zeros((8, 0)))
    ranks = np.searchsorted(bounds - 1e-9, np.nan_to_num(wind_record.speed), side="right")
    counts = _tally(ranks, len(bounds) + 1, wind_record.kinds(bounds[0]))
    starts = [show(bound) for bound in bounds / KNOT]
    labels = [
        *(f"{low} to {high} knots" for low, high in itertools.pairwise(starts)),
        f"{starts[-1]} knots up",
    ]
    return Occurrence(tuple(labels), *(counts[1:, :8] / counts[:, :9].sum()).T)


@checked
def calendar(wind_record: OptionalRecord = None, classes: Classes = None) -> Calendar:
    """Sectors, calms, gaps and mean speed: for the whole record, for each month and for each year."""
    if wind_record is None:
        return Calendar((), *np.zeros((11, 0)))
    (months, expected), kinds = wind_record.expected, wind_record.kinds(_bounds(classes)[0])
    index = wind_record.months - months[0]
    speeds = np.bincount(index, np.where(kinds < 9, wind_record.speed, 0), len(months))
    spanned = (months >= wind_record.months[0]) & (months <= wind_record.months[-1])
    tallies = np.column_stack([_tally(index, len(months), kinds)[:, :9], speeds, expected * spanned]).reshape(
        -1, 12, 11
    )
    rows = np.vstack([tallies.sum(axis=(0, 1)), tallies.sum(axis=0), tallies.sum(axis=1)])
    readings = rows[:, :9].sum(axis=1)
    with np.errstate(invalid="ignore"):
        shares, gaps = rows[:, :10] / readings[:, None], np.maximum(1 - readings / rows[:, 10], 0).round(9)
    return Calendar(("All", *MONTHS, *_years(months)), *[*shares.T[:9], gaps, shares[:, 9]])


def yearly_maxima(wind_record: OptionalRecord = None) -> Maxima:
    """The greatest speed from each sector in each calendar year, and how much of the year was recorded."""
    if wind_record is None:
        return Maxima((), *np.zeros((9, 0)))
    months, expected = wind_record.expected
    years, usable = (wind_record.months - months[0]) // 12, wind_record.kinds(CLASSES[0]) < 9
    greatest = np.full((len(months) // 12, 9), np.nan)
    np.fmax.at(greatest, (years, wind_record.sectors), wind_record.speed)
    coverage = np.bincount(years, usable, len(greatest)) / expected.reshape(-1, 12).sum(axis=1)
    return Maxima(_years(months), np.minimum(coverage, 1).round(6), *greatest.T[:8])


@dataclass(frozen=True, eq=False)
class Rose(Columns):
    sector: Annotated[tuple[str, ...], Quantity("Where the wind is from")]
    all_winds: Share
    from_class_3: Share
    from_class_4: Share
    from_class_5: Share


def rose(
    recorded: Annotated[Occurrence | None, Quantity("Occurrence from a record", blank="the typed one")] = None,
    typed: Annotated[Occurrence | None, Quantity("Occurrence to use if there is no record")] = None,
) -> Rose:
    """A wind rose: by sector, the share of all winds, and of those from the third, fourth and fifth class up."""
    if (table := recorded or typed) is None:
        raise NoSolution("there is no occurrence table: import a wind record, or type one")
    shares = np.nan_to_num([getattr(table, sector) for sector in SECTORS])
    return Rose(SECTORS, *(shares[:, start:].sum(axis=1) for start in (0, 2, 3, 4)))


def _bounds(classes: tuple[float, ...] | None) -> Array:
    increasing(bounds := np.array(classes or CLASSES), "classes", "m/s")
    if not bounds[0]:
        raise OutOfRange("classes starts at 0; its first value is the limit of a calm, and must be above 0", "classes")
    return bounds


def _tally(groups: Any, count: int, kinds: Any) -> Any:
    return np.bincount(groups * 10 + kinds, minlength=count * 10).reshape(count, 10)


def _years(months: Any) -> tuple[str, ...]:
    return tuple(str(1970 + month // 12) for month in months[::12])
