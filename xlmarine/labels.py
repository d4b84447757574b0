"""Labels and headings, as people type them."""

import re


def label_key(label: str) -> str:
    """Labels match without regard to case, spaces or underscores."""
    return "".join(label.casefold().replace("_", " ").split())


def split_heading(heading: str) -> tuple[str, str]:
    """The label and the unit of a column.

    >>> split_heading("Wind speed (knots)"), split_heading("depth")
    (('Wind speed', 'knots'), ('depth', ''))
    """
    match = re.fullmatch(r"(.*?)\s*[(\[（](.*)[)\]）]\s*", heading, re.DOTALL)
    return (match[1].strip(), match[2].strip()) if match else (heading.strip(), "")
