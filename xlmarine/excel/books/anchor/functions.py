"""The worksheet functions of the anchor workbook."""

from xlmarine import anchor
from xlmarine.excel.books.anchor.example import ANCHOR, CASE, CHAIN, FLEET, SHIP, SITE, SOIL
from xlmarine.excel.cells.registry import register

register("SHIP_PULL", anchor.ship_pull, 21.8, 7.72, 15, 0.98, 10.3, 2.4)
register("SHIP_LOADS", anchor.ship_loads, SHIP, SITE)
register("ANCHOR_PROPERTIES", anchor.anchor_properties, ANCHOR)
register("ANCHOR_CHAIN", anchor.line_properties, CHAIN)
register("ANCHOR_DRAG_ANGLE", anchor.drag_angle, 0.04, 0.091, 50)
register("ANCHOR_EMBEDMENT", anchor.embedment, ANCHOR, CHAIN, SOIL, 100)
register("ANCHOR_TRAJECTORY", anchor.trajectory, ANCHOR, CHAIN, SOIL, None, 11)
register("ANCHOR_EMBEDDED_CHAIN", anchor.embedded_chain, 0.7827, 11.694, 0.0008, 11)
register("ANCHOR_HOLDING", anchor.holding, ANCHOR, CHAIN, SOIL, SITE)
register("ANCHOR_CASE", anchor.assess, *CASE)
register("ANCHOR_LINE", anchor.whole_line, *CASE)
register("ANCHOR_SECTION", anchor.section, *CASE)
register("ANCHOR_FLEET", anchor.assess_member, FLEET, *CASE, each="member")
register("ANCHOR_GOVERNING", anchor.governing, FLEET, *CASE)
