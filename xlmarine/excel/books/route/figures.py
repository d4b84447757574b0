"""The route report's figures and tables."""

from collections.abc import Iterator

import numpy as np

from xlmarine.anchor.falling import ENDLESS
from xlmarine.excel.layout.figures import BLUE, GREEN, ORANGE, Contents, Listing, Picture, graph, panels
from xlmarine.excel.worked import Worked

_FOOT = 100
"""The chart stops at the target over this."""


def pictures(worked: Worked) -> Iterator[Picture]:
    yield _profile(worked)
    yield _curve(worked)


def _profile(worked: Worked) -> Picture:
    points = worked.case.cover_profile
    along = [each.distance / 1e3 for each in points]
    cover, least, high = np.array([(each.cover, each.least_cover, each.high_cover) for each in points], dtype=float).T
    figure, axes = panels(2.8)
    axes.plot(along, least, color=ORANGE, label="Needed")
    axes.plot(along, high, color=ORANGE, linestyle="--", linewidth=1, label="At the high incident rate")
    axes.plot(along, cover, color=BLUE, label="Given")
    axes.fill_between(along, cover, least, where=cover < least, color=ORANGE, alpha=0.25, linewidth=0)
    axes.set_ylim(1.1 * max(*cover, *least, *high, 1), -0.05)
    graph(axes, "Along the route (km)", "Cover (m)")
    caption = "The cover that keeps each zone within its part of the target. Any lack of it is shaded."
    return Picture(caption + f" Where it is at {ENDLESS:g} m, no cover is enough." * (ENDLESS in high), figure)


def _curve(worked: Worked) -> Picture:
    points, line = worked.case.cover_curve, worked.inputs["line"]
    cover, *strikes = np.array([(each.cover, each.frequency, each.low_rate, each.high_rate) for each in points]).T
    foot = line.target_frequency / _FOOT
    own, low, high = np.maximum(strikes, foot / 10)
    figure, axes = panels(3)
    axes.plot(cover, own, color=BLUE, label="At the incident rate")
    axes.fill_between(cover, low, high, color=BLUE, alpha=0.15, linewidth=0, label="Over its range")
    axes.axhline(line.target_frequency, color=GREEN, label="Target")
    axes.set(yscale="log", xlim=(0, cover[-1]), ylim=(foot, 2 * max(high[0], own[0], line.target_frequency)))
    axes.yaxis.set(major_formatter="{x:.0e}", minor_formatter="")
    graph(axes, "Cover (m)", "Strikes a year")
    return Picture(f"Strikes with one cover along the whole route, against the target for {line.target_for}.", figure)


CONTENTS = Contents(
    pictures,
    [
        Listing("zone_results", "Zone by zone"),
        Listing("sensitivity", "Over the range of the incident rate"),
        Listing("leading_strikes", "The zones and classes that matter most"),
        Listing("class_results", "The ship and the gear that stand for each class"),
        Listing("traffic_receipt", "The count from AIS"),
    ],
    abridged={
        "traffic": lambda _: ("which the workbook has; the zones' results give their sums", []),
        "nearby": lambda _: ("which the workbook has", []),
    },
)
