"""A command that is stopped, or is aimed at the wrong file, leaves the user's files as they were."""

import os
import signal

import pytest

from xlmarine.anchor import validity
from xlmarine.excel import resources
from xlmarine.excel.headless.book import HeadlessBook

TEMPLATE = resources.templates()["anchor"].read_bytes()
SIGNALS = {signal.SIGINT: 130, signal.SIGTERM: 143}


def then(monkeypatch, owner, name, action):
    """Have ``action`` happen whenever a function is about to run."""
    real = getattr(owner, name)

    def wrapped(*arguments, **options):
        action()
        return real(*arguments, **options)

    monkeypatch.setattr(owner, name, wrapped)


@pytest.fixture
def _at_a_terminal():
    """A job in the background starts with Ctrl+C ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("_at_a_terminal")
@pytest.mark.parametrize("number", SIGNALS)
@pytest.mark.parametrize("command", [("run", "anchor", "--set", "wind=11.37"), ("batch", "anchor", "c.csv")])
def test_a_stop_inside_a_worksheet_function_writes_nothing(xlmarine, tmp_path, monkeypatch, command, number):
    (tmp_path / "c.csv").write_text("wind\n11.38\n11.39\n")
    (tmp_path / "out.xlsx").write_bytes(TEMPLATE)
    then(monkeypatch, validity, "weather_speed", lambda: signal.raise_signal(number))
    run = xlmarine(*command, "-o", "out.xlsx")
    assert (run.status, run.out, "Traceback" in run.err) == (SIGNALS[number], "", False)
    assert (tmp_path / "out.xlsx").read_bytes() == TEMPLATE


def test_a_stop_while_a_file_is_written_leaves_no_temporary_file(xlmarine, tmp_path, monkeypatch):
    then(monkeypatch, os, "fsync", lambda: signal.raise_signal(signal.SIGTERM))
    assert (xlmarine("run", "anchor", "-o", "out.xlsx").status, list(tmp_path.iterdir())) == (143, [])


@pytest.mark.parametrize("macro", [("take", "tlp"), ("import", "berth", "--into", "positions")])
def test_the_output_never_replaces_the_file_that_is_read(xlmarine, tmp_path, macro):
    (path := tmp_path / "site.xlsx").write_bytes(before := resources.templates()["site"].read_bytes())
    run = xlmarine("macro", *macro, "--file", "site.xlsx", "-o", path)
    assert (run.status, "would be lost" in run.err, path.read_bytes() == before) == (2, True, True)


def test_a_file_that_changed_since_it_was_read_is_not_overwritten(xlmarine, tmp_path, monkeypatch):
    (path := tmp_path / "mine.xlsx").write_bytes(TEMPLATE)
    then(monkeypatch, HeadlessBook, "calculate", lambda: path.write_bytes(b"a colleague's"))
    run = xlmarine("run", "mine.xlsx", "-o", "mine.xlsx")
    assert (run.status, "has changed since it was read" in run.err, path.read_bytes()) == (2, True, b"a colleague's")
