"""What a file may leave open, and the user's answers."""

from dataclasses import dataclass
from typing import Literal, get_args

from xlmarine.errors import Unusable, suggestion

Kind = Literal["wind", "waves", "tide"]
ACCEPTABLE = ("values", "pairing", "spikes", "stuck")


class Ambiguous(Unusable):
    """The file can be read in more than one way. ``name`` is the option that settles it."""


class Mistyped(Ambiguous):
    """The answer that was given cannot be used."""


@dataclass(frozen=True, kw_only=True)
class Options:
    kind: str = ""
    unit: str = ""
    direction_unit: str = ""
    dates: str = ""
    columns: str = ""
    station: str = ""
    accept: str = ""
    encoding: str = ""

    def __post_init__(self) -> None:
        if self.kind not in ("", *get_args(Kind)):
            raise Mistyped(f"'{self.kind}' is not a kind of record; {suggestion(self.kind, get_args(Kind))}", "kind")
        if unknown := self.accepted.difference(ACCEPTABLE):
            raise Mistyped(f"'{(word := min(unknown))}' cannot be accepted; {suggestion(word, ACCEPTABLE)}", "accept")

    @property
    def accepted(self) -> set[str]:
        return set(self.accept.casefold().replace(",", " ").split())
