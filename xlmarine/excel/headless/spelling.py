"""Operators and calls, spelt so that the engine gives Excel's answer. Their operands are translated already."""

import re
from itertools import groupby

from xlmarine.excel.headless import signatures
from xlmarine.excel.headless.built_ins import COMPARED, EACH, JOIN, REPLACED, SEARCH

_COMPARISONS = ("=", "<", ">")


def with_operators(pieces: list[str]) -> str:
    """Each chain of & as one call, and each side of a comparison to 15 digits. Only comparisons bind less than &."""
    runs = [list(run) for _, run in groupby(pieces, key=lambda piece: piece in _COMPARISONS)]
    sides = [_joined(run) if "&" in run else "".join(run) for run in runs]
    if len(sides) != 3 or runs[0][0] in _COMPARISONS or any(side.strip()[:1] in ('"', "") for side in sides):
        return "".join(sides)
    left, right = (side if re.fullmatch(r"[-\d. ]+", side) else f"{COMPARED}({side})" for side in sides[::2])
    return left + sides[1] + right


def _joined(pieces: list[str]) -> str:
    terms = [""]
    for piece in pieces:
        terms[-1:] = [terms[-1], ""] if piece == "&" else [terms[-1] + piece]
    whole = all(map(str.strip, terms))  # the engine refuses a chain with a gap
    return f"{JOIN}({','.join(terms)})" if whole else "&".join(terms)


def as_in_excel(name: str, arguments: list[str], repeated: list[bool]) -> str:
    """``repeated`` marks the arguments for each of whose cells the function is to be called."""

    def called(function: str, given: list[str], marks: list[bool]) -> str:
        if any(marks):
            return f"""{EACH}("{function}","{"".join(str(int(mark)) for mark in marks)}",{",".join(given)})"""
        return f"{REPLACED.get(function, function)}({','.join(given)})"

    if "".join(arguments[signatures.MATCH_MODES.get(name, 256) :][:1]).strip() not in ("", "0", "2"):
        name += ".NEAREST"
    if texts := signatures.TEXTS.get(name):
        arguments[texts] = [f"{JOIN}({each})" if each.strip() else each for each in arguments[texts]]
    if signatures.single_places(name) and (counts := signatures.WHOLE_NUMBERS.get(name.partition(".")[0])):
        arguments[counts] = [
            called("TRUNC", [each], [mark]) for each, mark in zip(arguments[counts], repeated[counts], strict=True)
        ]
    place, default = signatures.IF_OMITTED.get(name, (len(arguments), ""))
    if place < len(arguments):
        arguments[place] = arguments[place].strip() or default
    text = called(name, arguments, repeated)
    if len(arguments) < signatures.SENSES.get(name, 256):
        return text
    if (sense := [*arguments, "1"][signatures.SENSES[name]].strip()).upper() in ("", "0", "FALSE"):
        return text
    # The engine gives #N/A if the keys are out of order.
    index = "1" if name == "MATCH" else arguments[2]
    return f'IFNA({text},{SEARCH}("{name}",{arguments[0]},{arguments[1]},{index},{sense}))'
