"""A report's content, typeset."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import matplotlib
import typst

_TEMPLATE = Path(__file__).with_name("report.typ")
_OWN_SCRIPTS = ((0, 0x52F), (0x2000, 0x23FF))
"""Latin, Greek, Cyrillic and symbols, which the fonts that come with Typst and Matplotlib have."""


def typeset(content: Mapping[str, Any]) -> bytes:
    """The content goes in as data, so nothing in it is read as markup."""
    data = json.dumps(content, ensure_ascii=False)
    foreign = any(not any(low <= ord(each) <= high for low, high in _OWN_SCRIPTS) for each in set(data))
    fonts = [Path(matplotlib.get_data_path(), "fonts", "ttf")]
    # To list the system's fonts can take seconds.
    return typst.compile(_TEMPLATE, font_paths=fonts, ignore_system_fonts=not foreign, sys_inputs={"content": data})
