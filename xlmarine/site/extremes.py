"""Return values, by Goda's least squares."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, Literal

import numpy as np

from xlmarine.errors import NoSolution, OutOfRange
from xlmarine.quantities import Array, Columns, Points, Quantity, Warnings, checked, show
from xlmarine.waves.spectra import Hs

FEWEST = 5
BAND = 1.645
"""Standard errors on each side, for a 90 % band."""

# The Weibull shape, and a1, a2, κ, c and ε of the standard error.
_FAMILIES = {
    "gumbel": (0.0, 0.64, 9.0, 0.93, 0.0, 1.33),
    "weibull 0.75": (0.75, 1.65, 11.4, -0.63, 0.0, 1.15),
    "weibull 1": (1.0, 1.92, 11.4, 0.0, 0.3, 0.90),
    "weibull 1.4": (1.4, 2.05, 11.4, 0.69, 0.4, 0.72),
    "weibull 2": (2.0, 2.24, 11.4, 1.34, 0.5, 0.54),
}

Heights = Annotated[
    tuple[float, ...], Quantity("Greatest wave height of each year or storm", "m", at_least=0, at_most=40)
]
ReturnPeriod = Annotated[float, Quantity("Return period", "years", above=0, at_most=100_000)]
Distribution = Annotated[
    Literal["best", "gumbel", "weibull 0.75", "weibull 1", "weibull 1.4", "weibull 2"],
    Quantity("Distribution; best has the highest correlation"),
]
Years = Annotated[float | None, Quantity("Length of the record", "years", above=0, blank="one height a year")]
Events = Annotated[int | None, Quantity("Storms in the record, with those left out", at_least=1, blank="one a height")]
Height = Annotated[float, Quantity("Significant wave height at the return period", "m")]


@dataclass(frozen=True, eq=False)
class _Line:
    name: str
    heights: Array
    """From the greatest down."""
    events: int
    years: float

    def variate(self, exceedance: Any) -> Any:
        shape = _FAMILIES[self.name][0]
        return (-np.log(exceedance)) ** (1 / shape) if shape else -np.log(-np.log1p(-exceedance))

    @property
    def exceedances(self) -> Array:
        shape, rank = _FAMILIES[self.name][0], np.arange(1.0, len(self.heights) + 1)
        lower, extra = (0.2 + 0.27 / math.sqrt(shape), 0.2 + 0.23 / math.sqrt(shape)) if shape else (0.44, 0.12)
        return (rank - lower) / (self.events + extra)

    @property
    def correlation(self) -> float:
        return float(np.corrcoef(self.variate(self.exceedances), self.heights)[0, 1])

    @property
    def coefficients(self) -> Array:
        return np.polyfit(self.variate(self.exceedances), self.heights, 1)

    def at(self, return_period: Any) -> tuple[Any, Any]:
        """The height and its standard error."""
        if np.min(return_period) * self.events <= self.years:
            interval = show(self.years / self.events, "years")
            raise OutOfRange(f"return_period must be above the mean time between events, {interval}", "return_period")
        y, count = self.variate(self.years / (self.events * return_period)), len(self.heights)
        (_, a1, a2, kappa, c, epsilon), censoring = _FAMILIES[self.name], math.log(count / self.events)
        a = a1 * math.exp(a2 * count**-1.3 + kappa * math.sqrt(-censoring))
        error = self.heights.std(ddof=1) * np.sqrt((1 + a * (y - c + epsilon * censoring) ** 2) / count)
        return np.polyval(self.coefficients, y), error


def _fitted(heights: tuple[float, ...], distribution: str, years: float | None, events: int | None) -> _Line:
    ordered = np.sort(heights)[::-1]
    if len(ordered) < FEWEST:
        raise NoSolution(
            f"there are too few years: {len(ordered)} height(s), and a fit needs at least {FEWEST}", "heights"
        )
    if np.ptp(ordered) <= 1e-9 * ordered[0]:
        raise NoSolution(
            f"the heights are constant at {show(ordered[0], 'm')}, so no distribution fits them", "heights"
        )
    if events is not None and events < len(ordered):
        raise OutOfRange(f"events is {events}; it must be at least the {len(ordered)} heights", "events")
    names = _FAMILIES if distribution == "best" else [distribution]
    lines = (_Line(name, ordered, events or len(ordered), years or len(ordered)) for name in names)
    return max(lines, key=lambda line: line.correlation)


@dataclass(frozen=True)
class Fit:
    height: Height
    standard_error: Annotated[float, Quantity("Standard error of that height", "m")]
    lower_height: Annotated[float, Quantity("Lower edge of the 90 % band", "m")]
    upper_height: Annotated[float, Quantity("Upper edge of the 90 % band", "m")]
    fitted: Annotated[str, Quantity("The distribution that is used")]
    slope: Annotated[float, Quantity("A, in H = A·y + B", "m")]
    intercept: Annotated[float, Quantity("B", "m")]
    correlation: Annotated[float, Quantity("Of the heights with the reduced variate y")]
    warnings: Warnings


@checked
def fit_extremes(
    heights: Heights,
    return_period: ReturnPeriod,
    distribution: Distribution = "best",
    years: Years = None,
    events: Events = None,
) -> Fit:
    """A Gumbel or Weibull fit to extreme heights, with the return value and its confidence band."""
    line = _fitted(heights, distribution, years, events)
    (height, error), (slope, intercept) = line.at(return_period), line.coefficients
    if height < 0:
        raise NoSolution(f"the fit gives no positive height for a return_period of {return_period:g}", "return_period")
    long = (
        f"The return period is over three times the record's {show(line.years, 'years')}, so the height is uncertain."
    )
    band = max(0.0, height - BAND * error), height + BAND * error
    warnings = (long,) if return_period > 3 * line.years else ()
    return Fit(height, error, *band, line.name, slope, intercept, line.correlation, warnings)


def return_height(
    heights: Heights,
    return_period: ReturnPeriod,
    distribution: Distribution = "best",
    years: Years = None,
    events: Events = None,
) -> Height:
    """The wave height at a return period, from a Gumbel or Weibull fit to extreme heights."""
    return fit_extremes(heights, return_period, distribution, years, events).height


@dataclass(frozen=True, eq=False)
class ReturnPoints(Columns):
    return_period: Annotated[Array, Quantity("At its plotting position", "years")]
    height: Annotated[Array, Quantity("Wave height", "m")]


@dataclass(frozen=True, eq=False)
class ReturnCurve(ReturnPoints):
    lower_height: Annotated[Array, Quantity("Lower edge of the 90 % band", "m")]
    upper_height: Annotated[Array, Quantity("Upper edge of the 90 % band", "m")]


@checked
def return_points(
    heights: Heights, distribution: Distribution = "best", years: Years = None, events: Events = None
) -> ReturnPoints:
    """The heights at their plotting positions, for a probability plot."""
    line = _fitted(heights, distribution, years, events)
    return ReturnPoints(line.years / (line.events * line.exceedances), line.heights)


@checked
def return_curve(
    heights: Heights,
    distribution: Distribution = "best",
    years: Years = None,
    events: Events = None,
    points: Points = 30,
) -> ReturnCurve:
    """The fitted height and its 90 % band, up to a return period of 200 years."""
    line = _fitted(heights, distribution, years, events)
    periods = np.geomspace(1.05 * line.years / line.events, 200, points)
    height, error = line.at(periods)
    return ReturnCurve(periods, *np.maximum([height, height - BAND * error, height + BAND * error], 0))


@checked
def peak_period(hs: Hs) -> Annotated[float, Quantity("Estimated peak period", "s")]:
    """A rough estimate of a storm's peak period from its height.

    3.54·Hs^0.61.
    """
    return 3.54 * hs**0.61
