"""Runs inside LibreOffice's own Python: recalculates workbooks through the shims, and relays each call."""

import json
import os
import subprocess
from pathlib import Path

import uno

JOB = json.loads(Path(os.environ["XLMARINE_JOB"]).read_text("utf-8"))
_worker = []


def relay(name, arguments):
    if not _worker:
        clean = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "LD_LIBRARY"))}
        pipe = subprocess.PIPE
        _worker.append(subprocess.Popen(JOB["worker"], cwd=JOB["root"], env=clean, stdin=pipe, stdout=pipe, text=True))
    print(json.dumps([name, arguments]), file=_worker[0].stdin, flush=True)
    answer = json.loads(_worker[0].stdout.readline())
    return tuple(map(tuple, answer))


def main(*_):
    context = uno.getComponentContext()
    desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
    try:
        libraries = context.ServiceManager.createInstanceWithContext(
            "com.sun.star.script.ApplicationScriptLibraryContainer", context
        )
        libraries.loadLibrary("Standard")
        for name, source in JOB["modules"].items():
            libraries.getByName("Standard").insertByName(name, source)
        results = {path: _recalculate(desktop, path, areas) for path, areas in JOB["books"].items()}
        Path(JOB["output"]).write_text(json.dumps(results), "utf-8")
    finally:
        desktop.terminate()


def _recalculate(desktop, path, areas):
    hidden = uno.createUnoStruct("com.sun.star.beans.PropertyValue", "Hidden", 0, True, 0)
    document = desktop.loadComponentFromURL(Path(path).as_uri(), "_blank", 0, (hidden,))
    document.calculateAll()
    values = [document.Sheets.getByName(sheet).getCellRangeByName(cells).getDataArray() for sheet, cells in areas]
    document.close(True)
    return values
