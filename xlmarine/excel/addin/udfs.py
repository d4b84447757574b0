"""The module that xlwings imports: every worksheet function, under xlwings' own decorators.

Python cannot hand Excel an error value, so one travels as text such as ``#NUM! depth is -1 m; ...``.
Our VBA turns that into a real error. Under xlwings' stock add-in it stays as readable text.
"""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings

from xlmarine.excel.addin.conversion import from_excel, to_excel
from xlmarine.excel.books import FUNCTIONS
from xlmarine.excel.cells import help
from xlmarine.excel.cells.calls import call
from xlmarine.excel.cells.registry import Function
from xlmarine.quantities import REQUIRED


def _udf(function: Function) -> Callable[..., Any]:
    def udf(*arguments):  # type: ignore[no-untyped-def]  # xlwings would act on annotations
        return to_excel(call(function, [from_excel(argument) for argument in arguments]))

    first_optional = next((i for i, p in enumerate(function.parameters) if p.field.default is not REQUIRED), 99)
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    parameters = [
        inspect.Parameter(parameter.name, kind, default=REQUIRED if index < first_optional else None)
        for index, parameter in enumerate(function.parameters)
    ]
    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = function.description
    udf.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    decorated: Callable[..., Any] = xlwings.func(category=help.category(function))(udf)
    for parameter in function.parameters:
        text = help.shortened(help.describe_parameter(function, parameter))
        decorated = xlwings.arg(parameter.name, ndim=2, err_to_str=True, doc=text)(decorated)
    return decorated


globals().update({name: _udf(function) for name, function in FUNCTIONS.items()})
