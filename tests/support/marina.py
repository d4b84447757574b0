"""The marina of the manual's second worked case, built as its page says."""

import re
import shlex
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "marina.md"


def commands(folder):
    """The page's commands, with its tables saved in the folder under the names that it gives them."""
    text = PAGE.read_text("utf-8")
    for name, table in re.findall(r"as `(\w+\.csv)`[^`]*```\n(.*?)```", text, re.S):
        (folder / name).write_text(table, "utf-8")
    return [shlex.split(line) for line in re.findall(r"^xlmarine (.*)", text, re.M)]
