"""How a template looks."""

from typing import Any

NAVY, GREY, RULE = "#17365D", "#666666", "#D9DEE5"
SERIES = ("#1F6FB2", "#D1541F", "#2E8B57", "#7A4FA3", "#B8860B", "#17A2B8", "#8B5A2B", "#C2185B")

_LINE = {"bottom": 1, "bottom_color": RULE}
_BOX = {"text_wrap": True, "valign": "vcenter", "indent": 1, "border": 1, "border_color": RULE}

STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16, "font_color": NAVY},
    "note": {"font_color": GREY, "text_wrap": True, "valign": "top"},
    "heading": {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY},
    "header": {
        "num_format": "0",
        "bold": True,
        "font_color": NAVY,
        "bg_color": "#E8EEF6",
        "text_wrap": True,
        "font_size": 9,
        "align": "right",
    },
    "label": _LINE | {"shrink": True},
    "text": _LINE | {"text_wrap": True},
    "entry": _LINE | {"text_wrap": True, "align": "left", "font_size": 9},
    "unit": _LINE | {"font_color": GREY, "indent": 1, "shrink": True},
    "meaning": _LINE | {"font_color": GREY, "font_size": 8, "shrink": True},
    "method": _LINE | {"indent": 1, "font_color": GREY, "font_size": 9, "text_wrap": True},
    "input": {
        "font_color": "#0033CC",
        "bg_color": "#FFF9E0",
        "border": 1,
        "border_color": "#E3D9A8",
        "align": "right",
        "shrink": True,
    },
    "number": _LINE | {"num_format": "0.000", "align": "right", "shrink": True},
    "word": _LINE | {"align": "right", "shrink": True},
    "solved": _LINE | {"num_format": "0.000", "align": "right", "shrink": True, "bg_color": "#F2F4F7"},
    "map": {"num_format": "0.00", "align": "center", "font_size": 9},
    "share": _LINE | {"num_format": "0.000", "align": "right"},
    "truth": _LINE | {"num_format": '"TRUE";;"FALSE"', "align": "right"},
    "remark": _LINE | {"font_color": GREY, "font_size": 8, "indent": 1},
    "date": _LINE | {"num_format": "yyyy-mm-dd hh:mm", "align": "right"},
    "caption": _BOX | {"bold": True, "font_color": NAVY},
    "verdict": _BOX | {"bold": True, "font_size": 11, "bg_color": "#F2F4F7"},
    "checks": _BOX,
    "outcome": _BOX | {"bold": True, "font_size": 16, "bg_color": "#F2F4F7"},
    "check": _LINE | {"indent": 1, "shrink": True},
    "case": _LINE | {"font_color": GREY, "font_size": 8, "indent": 1, "shrink": True},
    "utilisation": _LINE | {"num_format": "0.00", "align": "left", "indent": 1, "bold": True},
}
STYLES["left header"] = STYLES["header"] | {"align": "left", "indent": 1, "text_wrap": False}
STYLES |= {f"{kind} input": STYLES["input"] | {"num_format": STYLES[kind]["num_format"]} for kind in ("date", "truth")}

GOOD = {"bg_color": "#E2F2E3", "font_color": "#14532D"}
BAD = {"bg_color": "#FBE3E0", "font_color": "#7F1D1D"}
DOUBTFUL = {"bg_color": "#FFE0A3", "font_color": "#6B3F00"}
WARNING = {"bg_color": "#FFF0CC"}

# Four figures, whatever the size: the first rule that applies, of a test on the magnitude and a format.
NUMBER_RULES = (
    (">=1E9", "0.000E+00"),
    (">=1000", "#,##0"),
    (">=100", "0.0"),
    (">=10", "0.00"),
    ("<1E-9", "0"),
    ("<0.001", "0.00E+00"),
    ("<0.1", "0.0000"),
)
