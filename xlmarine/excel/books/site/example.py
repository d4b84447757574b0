"""Wind, design waves and tides. The example is a coal jetty on the open coast of Aceh."""

from typing import Any

from xlmarine.site.timeline import SECTORS

SITE = {"sector": "SW", "return_period": 50}
HARBOUR = {"approach": 20}
RADIALS_KM = [151.51, 145.82, 135.39, 157.46, 155.83, 152.98, *[600] * 9]
SOUTH = [2.23, 1.85, 2.01, 1.84, 1.93, 2.16, 2.66, 2.22]
SOUTH_WEST = [3.78, 3.22, 2.73, 2.73, 2.61, 2.42, 2.36, 2.21]
HEIGHTS: list[list[Any]] = [["S", "SW"], *map(list, zip(SOUTH, SOUTH_WEST, strict=True))]
PROFILE: list[list[Any]] = [
    ["distance", "depth"],
    [0, 60],
    [1000, 40],
    [2000, 25],
    [2600, 18],
    [3000, 14],
    [3300, 11],
    [3500, 9],
]
OCCURRENCE: list[list[Any]] = [
    ["label", *SECTORS],
    ["1 to 4 knots", 1.88, 1.74, 1.92, 2.18, 2.67, 3.07, 3.01, 2.30],
    ["4 to 7 knots", 1.96, 1.45, 1.93, 3.46, 6.09, 6.02, 5.08, 3.49],
    ["7 to 11 knots", 2.40, 0.73, 0.96, 3.09, 9.29, 8.41, 5.92, 3.36],
    ["11 to 17 knots", 0.93, 0.04, 0.08, 0.94, 2.51, 5.42, 3.95, 1.22],
    ["17 to 22 knots", 0.01, 0, 0, 0, 0.02, 0.46, 0.86, 0.01],
    ["22 knots up", 0, 0, 0, 0, 0, 0.10, 0.07, 0],
]
# Made up, to show the form of each table.
RECORD = [["time", "speed", "direction"], [45292, 6.2, 225], [45292.25, 0.2, None], [45292.5, 9.1, 180]]
MAXIMA = [["year", "coverage", *SECTORS], ["2024", 98, 7, 6, 6, 8, 9, 12.3, 11, 8]]
CONSTITUENTS: list[list[Any]] = [
    ["constituent", "amplitude", "phase"],
    ["Z0", 1.5, 0],
    ["M2", 0.27, 340],
    ["S2", 0.15, 20],
    ["K1", 0.09, 230],
    ["O1", 0.05, 200],
]
WAVES = [
    ["time", "height", "period", "direction"],
    [45292, 1.2, 8, 225],
    [45292.125, 2.6, 9.5, 240],
    [45292.25, 1.9, 11, 270],
]
STORMS: list[list[Any]] = [
    ["time", "height", "peak_period", "direction"],
    *(
        [44_000 + 90 * index, height, period, 230]
        for index, (height, period) in enumerate(
            zip(
                (3.1, 4.4, 3.3, 3.6, 5.2, 3.2, 3.9, 3.05, 3.5, 4.1, 3.4, 3.7),
                (9.1, 10.8, 9.9, 9.4, 11.5, 8.8, 10.6, 9.6, 10.1, 10.2, 9.3, 10.4),
                strict=True,
            )
        )
    ),
]
SAMPLE = {"sampled_years": 3, "sampled_threshold": 3}
