"""One workbook, recalculated for each of many cases."""

import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import NamedTuple

from xlmarine.errors import Unusable
from xlmarine.excel.cells.values import Cell, CellError, as_text
from xlmarine.excel.diagnosis import Diagnosis
from xlmarine.excel.functions.marine import NO_WARNINGS
from xlmarine.excel.headless import summary
from xlmarine.excel.headless.book import HeadlessBook
from xlmarine.excel.headless.inputs import check_units
from xlmarine.excel.headless.naming import Input, Inputs

Case = Mapping[Input, Cell]
_CONCLUSIONS = {name: name for name in ("outcome", "governing_check", "utilisation", "verdict")} | {
    "checks": "warnings"
}
"""The defined names that follow the main results, with their headings."""
_WORTH_SHARING = 5.0
"""Seconds of work, below which starting other processes costs more than it saves."""


class Row(NamedTuple):
    results: Sequence[Cell]
    error: str = ""
    """Why they could not be calculated."""
    idle: Sequence[str] = ()
    """The inputs that the case gives, and that play no part in it."""


class Runner:
    def __init__(self, content: bytes) -> None:
        self.content = content
        self.book = book = HeadlessBook(content, "the workbook")
        if summary.is_values_only(book):
            raise Unusable(summary.VALUES_ONLY)
        book.calculate()
        names, results = book.names(), summary.main_results(book)
        self.inputs = Inputs(book)
        self._originals: dict[Input, Cell] = {}
        self._outputs = [cell for cell, _ in results.values()]
        self.headings = [f"{name} ({unit})" if unit else name for name, (_, unit) in results.items()]
        for name, heading in _CONCLUSIONS.items():
            if name in names and name not in results:
                self._outputs.append(names[name])
                self.headings.append(heading)
        if not self._outputs:
            raise Unusable("the workbook needs at least one result with a defined name")

    def run(self, case: Case) -> Row:
        book = self.book
        try:
            for target, value in case.items():
                check_units(book, target, value)
        except Unusable as error:
            return Row([None for _ in self._outputs], f"#VALUE! {error}")
        originals = {target: self._originals.get(target, book.read(target.cell)[0][0]) for target in case}
        for target, value in {**self._originals, **case}.items():
            book.write(target.cell, [[value]])
        self._originals = originals
        book.calculate(self._outputs)
        values = [book.read(cell)[0][0] for cell in self._outputs]
        failed = [cell for cell, value in zip(self._outputs, values, strict=True) if isinstance(value, CellError)]
        if not failed:
            return Row(["" if value == NO_WARNINGS else value for value in values], idle=self.inputs.idle(case))
        reason = Diagnosis(book).cause(failed[0])
        kept = [
            None if isinstance(value, CellError) or as_text(value).startswith("Error: ") else value for value in values
        ]
        return Row(kept, f"{reason.code} {reason.reason}")

    def run_all(self, cases: Sequence[Case], progress: Callable[[float], None]) -> list[Row]:
        rows = []
        for row in self._results(cases):
            rows.append(row)
            progress(len(rows) / len(cases))
        return rows

    def _results(self, cases: Sequence[Case]) -> Iterator[Row]:
        started, trial, rest = time.perf_counter(), cases[:20], cases[20:]
        yield from map(self.run, trial)
        each = (time.perf_counter() - started) / len(trial)
        cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
        workers = min(cores, 60, int(2 * each * len(rest) / _WORTH_SHARING))
        if workers < 2:
            yield from map(self.run, rest)
            return
        for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):  # the cores are already shared out
            os.environ.setdefault(name, "1")
        pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker, (self.content,))
        try:
            yield from pool.map(_run_in_worker, rest, chunksize=max(1, int(0.25 / each)))
        except BrokenProcessPool:
            raise Unusable("a worker process was stopped, perhaps for want of memory; nothing was written") from None
        finally:
            pool.shutdown(cancel_futures=True)


_worker: list[Runner] = []


def _start_worker(content: bytes) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the first process answers Ctrl+C for all of them
    _worker.append(Runner(content))


def _run_in_worker(case: Case) -> Row:
    return _worker[0].run(case)
