"""The platform report's figures and tables."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.ticker import LogLocator, NullFormatter

from xlmarine import tlp
from xlmarine.excel.layout.figures import (
    BLUE,
    ORANGE,
    ORIGINS,
    Contents,
    Listing,
    Picture,
    dimension,
    graph,
    panels,
    part,
    sea_and_ground,
    true_scale,
)
from xlmarine.excel.worked import Worked
from xlmarine.quantities import about, si_factor
from xlmarine.tlp.harmonics import MODES


def pictures(worked: Worked) -> Iterator[Picture]:
    yield _offset(worked)
    yield _responses(worked)
    yield _campbell(worked)


def _offset(worked: Worked) -> Picture:
    inputs, case = worked.inputs, worked.case
    platform, depth = inputs["platform"], inputs["site"].water_depth
    sketch, held = tlp.sketch(platform, inputs["turbine"], inputs["site"]), case.max_offset is not None
    keel = -1j * platform.draught
    shift, turn = (case.max_offset - 1j * case.set_down, np.exp(-1j * case.pitch)) if held else (0, 1)
    figure, whole, near = panels(4.4, 1, 1)
    for axes in (whole, near):
        sea_and_ground(axes, 0, -depth if axes is whole else None)
        for name in ("hull and legs", "tower", "rotor", "tendons"):
            x, z = part(sketch, name)
            moved = np.where(z > -depth, (x + 1j * z - keel) * turn + keel + shift, x + 1j * z)
            for points, look in ((x + 1j * z, {"color": "#9AA3AD", "linestyle": "--"}), (moved, {"color": BLUE})):
                axes.plot(points.real, points.imag, linewidth=1, **look)
    true_scale(whole, "m", "Elevation (m)")
    reach, top = 1.3 * platform.fairlead_radius, max(platform.deck, case.crest) + 8
    span = max(2 * reach + abs(shift), 0.75 * (top + platform.draught + 12))
    near.axhline(case.crest, color=ORANGE, linestyle=":", linewidth=1, label=f"Highest crest {about(case.crest, 'm')}")
    if held:
        level = -platform.draught - case.set_down - 4
        dimension(near, (0, level), (case.max_offset, level), "Offset", -1)
    middle = (np.real(shift) / 2, (top - platform.draught - 12 + np.imag(shift)) / 2)
    near.set(
        xlim=middle[0] + span * np.array([-0.5, 0.5]),
        ylim=middle[1] + span * np.array([-0.7, 0.7]),
        xlabel="m",
        aspect=1,
    )
    near.legend(loc="lower center", bbox_to_anchor=(0.5, 1))
    caption = (
        "The platform at rest, dashed, and at its greatest offset, set-down and pitch, to scale."
        if held
        else "The platform at rest, to scale. Its tendons cannot hold the offset."
    )
    return Picture(f"{caption} The rotor is drawn face on.", figure)


def _arguments(worked: Worked) -> dict[str, Any]:
    return {name: worked.inputs[name] for name in ("platform", "tendons", "turbine", "site", "tower_sections")}


def _campbell(worked: Worked) -> Picture:
    found, margin = tlp.campbell(**_arguments(worked)), worked.inputs["turbine"].frequency_margin
    (figure, axes), speeds = panels(3.0, 1), found.rotor_speed / si_factor("rpm")
    for name, line in (("1P", found.rotor), ("3P", found.blade_passing)):
        axes.axhspan(line[0] * (1 - margin), line[1] * (1 + margin), color=ORANGE, alpha=0.15, linewidth=0)
        axes.semilogy(speeds, line, color=ORANGE)
        axes.annotate(name, (speeds[0], line[0]), (-4, 0), textcoords="offset points", ha="right", va="center")
    for place, mode in enumerate(MODES[1:], 1):
        axes.axhline(frequency := getattr(found, mode)[0], color=BLUE, linewidth=1)
        words = f"{mode.capitalize()} {about(frequency, 'Hz')}"
        axes.text(place / len(MODES), frequency, words, transform=axes.get_yaxis_transform(), ha="center", va="bottom")
    axes.margins(0.08, 0.12)
    axes.yaxis.set(major_locator=LogLocator(subs=(1, 2, 5)), major_formatter="{x:g}", minor_formatter=NullFormatter())
    graph(axes, "Rotor speed (rpm)", "Frequency (Hz)")
    return Picture("Campbell diagram. The bands are 1P and 3P over the rotor's speeds, with their margin.", figure)


def _responses(worked: Worked) -> Picture:
    found = tlp.curves(**_arguments(worked))
    figure, *each = panels(2.4, 1, 1, 1)
    plots = {
        "Waves (m²·s/rad)": found.wave_spectrum,
        "Offset (m/m)": found.offset_rao,
        "Tension (kN/m)": found.tension_rao / 1e3,
    }
    for axes, (label, values) in zip(each, plots.items(), strict=True):
        axes.semilogx(found.omega, values)
        axes.xaxis.set(major_locator=LogLocator(subs=(1, 3)), major_formatter="{x:g}", minor_formatter=NullFormatter())
        graph(axes, "Frequency (rad/s)", label)
    return Picture("The sea's spectrum, and the responses per metre of wave amplitude with the rotor stopped.", figure)


CONTENTS = Contents(
    pictures,
    [
        Listing("motions", "Motions in the waves"),
        Listing("platforms_results", "Platforms compared", "platforms", "platforms_"),
        Listing("sea_states_results", "Sea states compared", "sea_states", "sea_states_"),
        Listing("depths_results", "Depths compared", "depths", "depths_"),
        ORIGINS,
    ],
)
