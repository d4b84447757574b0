"""The ways in which a calculation refuses, each with a message fit to show to an engineer."""

from collections.abc import Iterable

__all__ = ["MarineError", "NoSolution", "OutOfRange", "Unusable", "WrongKind"]


class MarineError(ValueError):
    """An input or a case that cannot be answered. ``name`` is the input at fault, if there is one."""

    def __init__(self, message: str, name: str = "") -> None:
        super().__init__(message)
        self.name = name


class WrongKind(MarineError):
    """An input is missing, or is not the kind of thing that is needed."""


class OutOfRange(MarineError):
    """An input is the right kind of thing, but its value is not allowed."""


class NoSolution(MarineError):
    """Each input is allowed, but together they have no answer."""


class Unusable(MarineError):
    """A file or a command cannot be used at all."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else the list of them.

    >>> suggestion("dept", ["depth", "wind"])
    "did you mean 'depth'?"
    """
    import difflib

    spellings = {name.casefold(): name for name in known}
    if nearest := difflib.get_close_matches(word.casefold(), spellings, n=1):
        return f"did you mean '{spellings[nearest[0]]}'?"
    names = list(spellings.values())
    if not names:
        return "there are none"
    return "use one of " + ", ".join(names[:20]) + (", ..." if len(names) > 20 else "")
