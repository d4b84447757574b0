"""A macro's session on the command line."""

import sys
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from xlmarine.console import say
from xlmarine.errors import Unusable
from xlmarine.excel.addresses import Area
from xlmarine.excel.headless import inputs
from xlmarine.excel.headless.book import HeadlessBook


class CommandSession:
    def __init__(
        self, book: str | None, settings: Sequence[str], output: Path | None, options: Mapping[str, Any]
    ) -> None:
        self.opened: HeadlessBook | None = None
        self.output = output
        """Where the workbook is still to be saved."""
        self._name, self._settings, self._options = book, settings, {"template": book or "", **options}
        self._reported = ("", -1)

    @property
    def book(self) -> HeadlessBook:
        if self.opened is None:
            if not self._name:
                raise Unusable("this macro needs a BOOK")
            self.opened = inputs.open_book(self._name, self._settings)
        return self.opened

    def host(self) -> str:
        return f"The command line, with formualizer {version('formualizer')}"

    def selection(self) -> Area:
        name = self.option("cell") or self.ask("cell", "which cell? Give a name, or an address such as Case!B7")
        if (area := self.book.area(name, next(iter(self.book.document.sheets)))) is None:
            raise Unusable(f"{name} is not a name or a cell in this workbook")
        return area.cell()

    def option(self, name: str) -> str:
        return self._options.get(name) or ""

    def ask(self, name: str, question: str) -> str:
        raise Unusable(f"{question} (--{name.replace('_', '-')})")

    def sources(self, title: str) -> Sequence[Path]:
        files = self._options.get("file") or self.ask("file", f"{title}: name the file")
        return [Path(each) for each in ([files] if isinstance(files, str) else files)]

    def destination(self, title: str, ending: str) -> Path:
        path, self.output = self.output, None
        if path is None:
            raise Unusable(f"{title}: name the file with -o")
        if self._name and path.resolve() == inputs.find_book(self._name).resolve():
            raise Unusable(f"{path} is the workbook itself, which would be lost; give -o another name")
        return path

    def start(self, content: bytes, name: str) -> None:
        self.opened = inputs.apply(HeadlessBook(content, name), self._settings)

    def progress(self, task: str, fraction: float) -> None:
        """On one line of a terminal; in a log, a line for each fifth of the way."""
        live = sys.stderr.isatty()
        if (step := (task, int(fraction * (100 if live else 5)))) != self._reported:
            self._reported = step
            say(f"{task}: {fraction:4.0%}", end="\r" if live and fraction < 1 else "\n", to="stderr")

    def show(self, text: str) -> str:
        return text
