"""The breakwater report's figures and tables."""

from collections.abc import Iterator

import numpy as np

from xlmarine import breakwater
from xlmarine.breakwater.layout import layout_of
from xlmarine.excel.layout.figures import (
    BLUE,
    ORANGE,
    STEEL,
    Contents,
    Listing,
    Picture,
    graph,
    panels,
    part,
    true_scale,
)
from xlmarine.excel.worked import Worked


def pictures(worked: Worked) -> Iterator[Picture]:
    yield _plan(worked)
    yield _transmission(worked)


def _plan(worked: Worked) -> Picture:
    pontoon, mooring, lines = (worked.inputs[name] for name in ("pontoon", "mooring", "lines"))
    figure, axes = panels(3.6)
    axes.fill(*part(breakwater.plan(pontoon, mooring, lines), "pontoon"), color=STEEL)
    for number, line in enumerate(layout_of(lines, mooring.layout), 1):
        colour = ORANGE if number == worked.case.governing_line else BLUE
        axes.plot([line.fairlead_x, line.anchor_x], [line.fairlead_y, line.anchor_y], "-s", color=colour, markevery=[1])
        axes.annotate(str(number), (line.anchor_x, line.anchor_y), (6, 0), textcoords="offset points", va="center")
    axes.margins(0.08)
    true_scale(axes, "x (m)", "y (m)")
    return Picture("The mooring in plan, to scale. The line with the least margin is orange.", figure)


def _transmission(worked: Worked) -> Picture:
    found = breakwater.curves(np.pi / 2, **worked.inputs)
    figure, shelter, sea = panels(2.6, 1, 1)
    shelter.plot(found.omega, found.transmission, label="Moored")
    shelter.plot(found.omega, found.macagno, "--", label="Macagno")
    graph(shelter, "Frequency (rad/s)", "Transmission")
    sea.plot(found.omega, found.wave_spectrum, label="In front")
    sea.plot(found.omega, found.wave_spectrum * found.transmission**2, label="Behind")
    graph(sea, "Frequency (rad/s)", "Waves (m²·s/rad)")
    return Picture("Shelter in beam seas, and the first storm's spectrum on each side of the pontoon.", figure)


CONTENTS = Contents(
    pictures, [Listing("storm_results", "Each storm and heading"), Listing("layouts", "Layouts compared")]
)
