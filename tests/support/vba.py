"""The real shims in pyOpenVBA's interpreter, with XLPy standing for xlwings' real CallUDF."""

import re

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, error

from tests.support import pywin32
from xlmarine.excel.addin.build import modules
from xlmarine.excel.addin.conversion import CODES
from xlmarine.excel.cells.values import CellError

_CONNECTION = """Public python As Object
Public disconnected As Boolean
Public Sub Attach(ByVal standIn As Object)
    Set python = standIn
End Sub
Public Function XLPy() As Object
    Set XLPy = python
End Function
Public Sub Disconnect()
    disconnected = True
End Sub
"""


class XLPy(VBAObject):
    def __init__(self, answer):
        self.answer = answer

    @method
    def CallUDF(self, module, name, arguments, workbook=None):
        try:
            return to_vba(self.answer(module, name, to_com(arguments)))
        except ConnectionError as failure:
            raise error(1000, str(failure)) from None


def to_com(value):
    if isinstance(value, VBAArray):
        rows, *columns = (range(low, high + 1) for low, high in value.bounds)
        return tuple(
            tuple(to_com(value.get([r, c])) for c in columns[0]) if columns else to_com(value.get([r])) for r in rows
        )
    if isinstance(value, VBAErrorValue):
        return pywin32.com_error_value(value.number)
    return pywin32.OMITTED if value is MISSING else None if value is EMPTY else value


def to_vba(value):
    if isinstance(value, CellError):
        return VBAErrorValue(CODES[value.code])
    if not isinstance(value, (list, tuple)):
        return EMPTY if value is None else value
    if not isinstance(value[0], (list, tuple)):
        return VBAArray([(0, len(value) - 1)], items=[to_vba(item) for item in value])
    items = [to_vba(item) for column in zip(*value, strict=True) for item in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)


def to_grid(value):
    codes = {pywin32.com_error_value(number): CellError(code) for code, number in CODES.items()}
    rows = to_com(value)
    rows = rows if isinstance(rows, tuple) else (rows,)
    rows = rows if isinstance(rows[0], tuple) else (rows,)
    return [[codes.get(cell, cell) for cell in row] for row in rows]


def without_attributes(source):
    return re.sub(r"(?m)^(Attribute|Option Private Module).*\n", "", source)


class Excel(ExcelApplication):
    def __init__(self, answer=None, wizard_open=False):
        super().__init__()
        self.add_workbook()
        sources = modules()
        # The interpreter has no command bars, so this one property is stood in for.
        enabled = 'Application.CommandBars("Standard").Controls(1).Enabled'
        assert enabled in sources["Bridge.bas"]
        sources["Bridge.bas"] = sources["Bridge.bas"].replace(enabled, str(not wizard_open))
        for name in ("Bridge", "Functions", "Ribbon"):
            self.add_module(without_attributes(sources[f"{name}.bas"]), name=name)
        self.add_module(_CONNECTION, name="Connection")
        self.interpreter.run("Attach", [XLPy(answer or pywin32.server().CallUDF)])

    def call(self, name, *arguments):
        return to_grid(
            self.interpreter.run(
                name, [a if a is MISSING or isinstance(a, VBAObject) else to_vba(a) for a in arguments]
            )
        )

    def range(self, address):
        return self.application.vba_get("Range", [address])
