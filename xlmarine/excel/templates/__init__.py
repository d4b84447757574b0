"""The workbook templates, each built by one function on a small layout kit."""

from collections.abc import Callable

from xlmarine.excel.templates import anchor, berth, breakwater, buoy, site, tlp
from xlmarine.excel.templates.kit import Template

BUILDERS: dict[str, tuple[str, Callable[[], Template]]] = {
    "anchor": ("Dragged anchor", anchor.build),
    "tlp": ("Tension leg platform", tlp.build),
    "site": ("Site waves and tides", site.build),
    "breakwater": ("Floating breakwater", breakwater.build),
    "berth": ("Berth: fenders and piles", berth.build),
    "buoy": ("Weather buoy", buoy.build),
}
"""Each template's label in the ribbon's menu, and its builder."""
