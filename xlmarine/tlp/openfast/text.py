"""The layout that OpenFAST's files share: a value and its name to a line, under ruled headings."""

from collections.abc import Iterable, Mapping, Sequence

from xlmarine import __version__

Value = bool | int | float | str
UNUSED = '"unused"'


def word(value: Value) -> str:
    return f"{value:.9g}" if isinstance(value, float) else str(value)


def row(values: Iterable[Value]) -> str:
    return " ".join(f"{word(each):>15}" for each in values)


def rule(title: str) -> str:
    return f"---------------------- {title} ".ljust(80, "-")


def start(program: str, about: str) -> list[str]:
    return [rule(f"{program} input file"), f"{about}. Written by xlmarine {__version__}."]


def lines(values: Mapping[str, Value]) -> list[str]:
    return [f"{word(value):<24} {name}" for name, value in values.items()]


def section(title: str, *groups: Mapping[str, Value], **values: Value) -> list[str]:
    """The groups come first."""
    return [rule(title), *(line for group in (*groups, values) for line in lines(group))]


def all_of(names: str, value: Value) -> dict[str, Value]:
    return dict.fromkeys(names.split(), value)


def numbered(name: str, values: Iterable[Value], first: int = 1) -> dict[str, Value]:
    return {f"{name}({number})": value for number, value in enumerate(values, first)}


def table(headings: str, rows: Iterable[Iterable[Value]] = ()) -> list[str]:
    """Each heading may have its unit, as in ``mass:kg``."""
    names, _, units = zip(*(each.partition(":") for each in headings.split()), strict=True)
    return [row(names), row(f"({unit or '-'})" for unit in units), *map(row, rows)]


def counted(title: str, count: str, headings: str, rows: Sequence[Iterable[Value]] = ()) -> list[str]:
    return [*section(title, {count: len(rows)}), *table(headings, rows)]


def channels(names: str) -> list[str]:
    return [*(f'"{name}"' for name in names.split()), "END"]


def joined(*parts: Iterable[str]) -> str:
    return "".join(f"{line}\n" for part in parts for line in part)
