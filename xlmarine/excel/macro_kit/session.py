"""What a macro may ask of whoever runs it: Excel's user, or the command line."""

from collections.abc import Sequence
from pathlib import Path
from typing import Protocol

from xlmarine.errors import Unusable
from xlmarine.excel.addresses import Area
from xlmarine.excel.workbook import Workbook


class Cancelled(Exception):
    """The user closed a dialog."""


class Session(Protocol):
    @property
    def book(self) -> Workbook: ...

    def host(self) -> str:
        """What is running the macro, with its version."""

    def selection(self) -> Area: ...

    def option(self, name: str) -> str:
        """A choice that was made before the macro started, or "" if none was."""

    def ask(self, name: str, question: str) -> str:
        """An option that turns out to be needed. The command line, which cannot ask, refuses with the question."""

    def sources(self, title: str) -> Sequence[Path]:
        """The files to read."""

    def destination(self, title: str, ending: str) -> Path:
        """A file to write, in place of saving the workbook. ``ending`` is for a suggested name."""

    def start(self, content: bytes, name: str) -> None:
        """Open a new, unsaved workbook, which becomes ``book``."""

    def progress(self, task: str, fraction: float) -> None: ...

    def show(self, text: str) -> str:
        """Display a long text. Returns what is still to be said in the macro's message."""


def only(paths: Sequence[Path]) -> Path:
    if len(paths) > 1:
        raise Unusable(f"{len(paths)} files are given; only a record can come from more than one")
    return paths[0]
