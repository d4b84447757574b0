"""Which of a file's columns is which of a table's, with the user's word on it, as in ``cover (ft)=DoC,skip=Note``."""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from xlmarine import units
from xlmarine.errors import MarineError, Unusable, suggestion
from xlmarine.labels import heading_key, label_key, spellings, split_heading
from xlmarine.quantities import Field
from xlmarine.records.columns import pairs
from xlmarine.records.options import Ambiguous, Mistyped
from xlmarine.records.table import Table

_SKIP = "skip"


class Column(NamedTuple):
    position: int
    unit: str


class Headings:
    def __init__(self, wanted: Mapping[str, str], fields: Mapping[str, Field], columns: str) -> None:
        """``wanted`` has the unit of each of the table's labels, and ``fields`` their declarations if they have any."""
        own = {label_key(label): label for label in wanted}
        self._wanted, self._told = wanted, _told(columns, own | {_SKIP: ""})
        self._usual = {
            key: own[name] for key, label in spellings(fields).items() if (name := label_key(label)) in own
        } | own

    @property
    def expected(self) -> dict[str, str]:
        """The headings to look for, with the units that the table has for them."""
        labels = self._usual | {key: label for key, (label, _) in self._told.items() if not key.isdecimal()}
        return {key: self._wanted.get(label, "") for key, label in labels.items()}

    def columns(self, path: Path, table: Table) -> dict[str, Column]:
        """The file's column for each label. None is left out unless the user has said so."""
        numbers = (str(index + 1) for index in range(len(table.headings)))
        if absent := self._told.keys() - {*map(heading_key, table.headings), *numbers}:
            raise Mistyped(f"{path} has no column {min(absent)}; it has {', '.join(table.headings)}", "columns")
        found: dict[str, Column] = {}
        for index in range(len(table.headings)):
            label, unit = self._meaning(path, table, index)
            if label in found:
                raise Unusable(f"{path} has two columns for {label}")
            if label:
                found[label] = Column(index, unit)
        return found

    def _meaning(self, path: Path, table: Table, index: int) -> tuple[str, str]:
        (name, unit), number = table.label_and_unit(index), str(index + 1)
        if told := self._told.get(label_key(name)) or self._told.get(number):
            label, given = told
            if given and unit and given != unit:
                raise Mistyped(f"{path} has {name} in {unit}, and not in {given}", "columns")
            return label, given or unit or _unit_at_end(name, self._wanted.get(label, ""))
        if label := self._usual.get(label_key(name), ""):
            return label, unit
        if not name and all(cell == "" for cell in table.column(index)):
            return "", ""
        fault = f"'{name}', which is unknown" if name else f"values in column {number}, which has no heading"
        remedy = f"Leave it out with {_SKIP}={name or number}, or say which it is, as LABEL={name or number}"
        raise Ambiguous(f"{path} has {fault}. {remedy}; {suggestion(name, self._wanted)}", "columns")


def _told(columns: str, allowed: Mapping[str, str]) -> dict[str, tuple[str, str]]:
    """A label and a unit, by the key of a heading or by a column's number."""
    found = {}
    for meaning, heading in pairs(columns):
        label, unit = split_heading(meaning)
        if label_key(label) not in allowed or not heading.strip():
            known = [each or _SKIP for each in allowed.values()]
            pair = f"{meaning}={heading}" if heading else meaning
            raise Mistyped(f"'{pair}' must be LABEL=HEADING or {_SKIP}=HEADING; {suggestion(label, known)}", "columns")
        found[heading_key(heading)] = allowed[label_key(label)], unit
    return found


def _unit_at_end(heading: str, expected: str) -> str:
    """A last word that is a unit of the right kind, as in ``Cover ft`` or ``wind_knots``."""
    _, *rest = re.split(r"[\s_,]+", heading)
    with suppress(MarineError):
        if rest and expected and units.conversion(rest[-1], expected, heading):
            return rest[-1]
    return ""
