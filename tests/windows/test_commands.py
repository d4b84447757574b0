"""The command as Windows runs it."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from xlmarine.excel import resources

PROGRAM = Path(sys.executable).with_name("xlmarine.exe")


def in_cmd(line, folder):
    (folder / "typed.bat").write_text(f"@{line}\n", "ascii")
    return subprocess.run(["cmd", "/c", "typed.bat"], cwd=folder, capture_output=True, encoding="utf-8", check=False)


@pytest.fixture(autouse=True)
def activated(monkeypatch):
    monkeypatch.setenv("PATH", str(PROGRAM.parent), prepend=";")


@pytest.mark.parametrize("name", resources.templates())
def test_each_template_gives_the_values_that_linux_saved(xlmarine, name):
    run = xlmarine("run", name, "--verify")
    assert run.status == 0, run.out


def test_redirected_help_keeps_its_symbols(tmp_path):
    in_cmd("xlmarine functions SHIP_PULL > help.txt", tmp_path)
    assert "½ρ" in (tmp_path / "help.txt").read_text("utf-8")


def test_the_example_in_evals_help_works_in_cmd(xlmarine, tmp_path):
    example = re.search(r'(?s)such as\s+(".*?")', xlmarine("eval", "--help").out)[1]
    run = in_cmd(f"xlmarine eval {' '.join(example.split())}", tmp_path)
    assert (run.returncode, float(run.stdout) > 0) == (0, True)


def test_a_file_that_another_program_has_open_is_left_whole(xlmarine, tmp_path):
    path = Path(shutil.copyfile(resources.templates()["berth"], tmp_path / "open.xlsx"))
    with path.open("rb") as held:
        run = xlmarine("run", "anchor", "-o", path)
        assert held.read() == resources.templates()["berth"].read_bytes()
    assert (run.status, list(tmp_path.iterdir())) == (2, [path])
    assert "open" in run.err.replace(path.name, "")
