"""LibreOffice as a second, real spreadsheet. Run as a module, this is the Python that it talks to."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import pywin32
from tests.support.vba import without_attributes

ROOT = Path(__file__).parents[2]

_STAND_IN = """Option VBASupport 1
Dim script As Object
Sub ForgetIfDead()
End Sub
Function Relay(moduleName, functionName, passed)
    Dim i As Long, j As Long, rows, table()
    If script Is Nothing Then
        Set script = CreateUnoService("com.sun.star.script.provider.MasterScriptProviderFactory") _
            .createScriptProvider("").getScript("vnd.sun.star.script:job.py$relay?language=Python&location=user")
    End If
    rows = script.invoke(Array(functionName, passed), Array(), Array())
    ReDim table(0 To UBound(rows), 0 To UBound(rows(0)))
    For i = 0 To UBound(rows)
        For j = 0 To UBound(rows(0))
            table(i, j) = rows(i)(j)
        Next j
    Next i
    If UBound(rows) = 0 And UBound(rows(0)) = 0 Then Relay = table(0, 0) Else Relay = table
End Function
"""
_SETTINGS = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item>
</oor:items>"""


def program():
    """CI sets XLMARINE_REQUIRE_LIBREOFFICE, so that there these tests cannot be skipped."""
    found = shutil.which("soffice")
    scripting = found and (Path(found).resolve().parent / "pythonscript.py").exists()
    if not scripting and not os.environ.get("XLMARINE_REQUIRE_LIBREOFFICE"):
        pytest.skip("LibreOffice with its Python script provider is not installed")
    assert scripting, "LibreOffice with its Python script provider is required"
    return found


def _run(profile, *arguments, **environment):
    command = [program(), "--headless", "--norestore", f"-env:UserInstallation={profile.as_uri()}", *arguments]
    # LibreOffice's embedded Python would take the first python3 on the path for its own.
    environment = os.environ | {"PATH": os.defpath} | environment
    return subprocess.run(command, env=environment, timeout=400, capture_output=True, text=True, check=False)


def resave(paths, folder):
    _run(folder / "profile", "--convert-to", "xlsx:Calc MS Excel 2007 XML", "--outdir", str(folder), *map(str, paths))
    return [folder / path.name for path in paths]


def printed(paths, folder):
    """Each workbook as a PDF."""
    _run(folder / "profile", "--convert-to", "pdf", "--outdir", str(folder), *map(str, paths))
    return [folder / f"{path.stem}.pdf" for path in paths]


def recalculate(sources, books, folder):
    """``books`` gives, for each path, the areas to read afterwards."""
    modules = {"StandIn": _STAND_IN}
    for name in ("Bridge", "Functions"):
        source = without_attributes(sources[name].replace("\r\n", "\n"))
        modules[name] = "Option VBASupport 1\n" + source.replace("XLPy().CallUDF", "Relay").replace(".Value2", ".Value")
    job = {"modules": modules, "output": str(folder / "values.json"), "root": str(ROOT)}
    job["books"] = {str(path): [(area.sheet, area.local()) for area in areas] for path, areas in books.items()}
    job["worker"] = [sys.executable, "-m", "tests.support.office"]
    (folder / "job.json").write_text(json.dumps(job), "utf-8")
    scripts = folder / "profile/user/Scripts/python"
    scripts.mkdir(parents=True)
    shutil.copy(Path(__file__).with_name("office_macro.py"), scripts / "job.py")
    (folder / "profile/user/registrymodifications.xcu").write_text(_SETTINGS, "utf-8")
    macro = "vnd.sun.star.script:job.py$main?language=Python&location=user"
    run = _run(folder / "profile", macro, XLMARINE_JOB=str(folder / "job.json"))
    assert (folder / "values.json").exists(), run.stdout + run.stderr
    return {Path(path): values for path, values in json.loads((folder / "values.json").read_text("utf-8")).items()}


if __name__ == "__main__":
    for line in sys.stdin:
        name, arguments = json.loads(line)
        answer = pywin32.call_udf(name, *arguments)
        answer = answer if isinstance(answer, list) else [answer]
        print(json.dumps(answer if isinstance(answer[0], list) else [answer]), flush=True)
