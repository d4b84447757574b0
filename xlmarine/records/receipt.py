"""What was read, for the engineer to check against what they meant to give."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from xlmarine.quantities import show

_LISTED = 4


@dataclass(frozen=True, kw_only=True)
class Receipt:
    files: tuple[str, ...]
    format: str
    station: str
    columns: str
    units: str
    zone: str
    first: float
    last: float
    """Times, as days from 30 December 1899."""
    interval: float
    """The usual one between readings, in s."""
    rows: int
    skipped: int
    """Titles, notes, blank rows and repeated times."""
    missing: int
    """Rows that lack their main reading, or a wind's direction, with those that were set aside."""
    set_aside: Mapping[str, str]
    """By reason: how many, and where."""
    greatest: str
    notes: tuple[str, ...]

    def entries(self) -> dict[str, str]:
        every = show(self.interval, "h") if self.interval >= 3600 else f"{self.interval / 60:.3g} min"
        period = f"{show(self.first, 'date')} to {show(self.last, 'date')}"
        return {
            "File": listed([PurePath(name).name for name in self.files]),
            "Format": self.format,
            "Station": self.station or "not stated",
            "Columns": self.columns,
            "Units": self.units,
            "Time zone": self.zone,
            "Period": f"{period}, usually every {every}" if self.interval else period,
            "Rows": f"{self.rows:,} read; {self.skipped:,} skipped; {self.missing:,} with a missing value",
            "Set aside": "; ".join(f"{why}: {which}" for why, which in self.set_aside.items()) or "nothing",
            "Greatest": self.greatest,
            "Notes": " ".join(self.notes) or "none",
        }

    def __str__(self) -> str:
        return "\n".join(f"{label}: {text}" for label, text in self.entries().items())


def listed(names: Sequence[str]) -> str:
    """
    >>> listed(["a", "b"]), listed(list("abcdef"))
    ('a, b', 'a, b, … f (6 files)')
    """
    return ", ".join(names) if len(names) <= _LISTED else f"{names[0]}, {names[1]}, … {names[-1]} ({len(names)} files)"
