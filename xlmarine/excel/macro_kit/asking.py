"""Reading a file that may leave questions open."""

from collections.abc import Callable
from typing import TypeVar

from xlmarine.excel.macro_kit.session import Session

_T = TypeVar("_T")
_LISTS = ("columns", "accept")
"""The options that may take several answers."""


def settled(session: Session, read: Callable[[Callable[[str], str]], _T]) -> _T:
    """Read a file, asking the user about whatever is ambiguous in it."""
    from xlmarine.records.options import Ambiguous, Mistyped

    answers: dict[str, str] = {}
    while True:
        try:
            return read(lambda name: answers.get(name) or session.option(name))
        except Ambiguous as doubt:
            name = "into" if doubt.name == "kind" else doubt.name
            answer = session.ask(name, str(doubt))
            earlier = answers.get(name, "") if name in _LISTS and not isinstance(doubt, Mistyped) else ""
            answers[name] = f"{earlier},{answer}".lstrip(",")
