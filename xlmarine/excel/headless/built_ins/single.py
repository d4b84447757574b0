"""The engine's own functions, called from Python. That is how one of single values is applied to a whole array."""

from functools import cache
from typing import Any

import formualizer

from xlmarine.excel.headless.built_ins.values import WRONG_KIND, error, is_error, is_number


class _Desk:
    """A second engine, since the first is in the middle of a calculation."""

    def __init__(self) -> None:
        self._arguments: tuple[Any, ...] = ()
        self._answers: list[Any] = []
        self._book = formualizer.Workbook()
        self._book.set_temporal_egress("serial")
        self._book.add_sheet("desk")
        self._book.register_function("GIVEN", lambda place: self._arguments[int(place)], min_args=1, max_args=1)
        self._book.register_function("ANSWER", self._answers.append, min_args=1, max_args=1)

    def call(self, name: str, arguments: tuple[Any, ...]) -> Any:
        self._arguments = arguments
        given = ",".join(f"GIVEN({place})" for place in range(len(arguments)))
        self._book.set_formula("desk", 1, 1, f"=ANSWER({name}({given}))")
        refusal = self._book.evaluate_cell("desk", 1, 1)
        answer = self._answers.pop() if self._answers else refusal
        return error(answer["kind"]) if is_error(answer) else answer


_desk = cache(_Desk)


def call(name: str, *arguments: Any) -> Any:
    return _desk().call(name, arguments)


def number_of(value: Any) -> Any:
    """A number, or the error that arithmetic on the value would give."""
    if not isinstance(value, str):
        return value if is_error(value) else float(value or 0)
    found = call("VALUE", value) if any(map(str.isdigit, value)) else None
    return found if is_number(found) else WRONG_KIND
