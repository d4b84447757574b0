"""Formulas as trees, so that calls and references can be found and rewritten without touching text."""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from xlmarine.errors import Unusable

_BRACKETS = r"\[(?:[^\[\]']|'.|\[(?:[^\[\]']|'.)*+\])*+\]"
_ERROR = r"\#(?:N/A|[A-Za-z/0_]+[!?])"
_TOKEN = re.compile(
    rf"""(?P<other>"(?:[^"]|"")*+"|{_ERROR}|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?![\w:.!]))
    |(?P<word>(?:'(?:[^']|'')*+'|{_BRACKETS}|!{_ERROR}|[\w.$!:\\?])++\#?)(?P<call>\()?
    |.""",
    re.VERBOSE | re.DOTALL,
)
_DEEPEST = 100


class Word(str):
    """A reference, a name, TRUE or FALSE."""

    __slots__ = ()


@dataclass(frozen=True)
class Call:
    """A function with its arguments. Plain brackets are a call with no name."""

    name: str
    arguments: tuple["Nodes", ...]

    @property
    def function(self) -> str:
        """The name in capitals, without the add-in, module or prefix that Excel saves before it."""
        return re.sub(r"(?i)^(_xl[a-z]+\.)+", "", self.name.rpartition("!")[2]).upper()

    def among(self, names: Container[str]) -> str | None:
        """The one of ``names`` that this calls, if any."""
        name = self.function.rpartition(".")[2]
        return name if name in names else None


Nodes: TypeAlias = tuple[str | Call, ...]


@lru_cache(maxsize=4096)
def parse(formula: str) -> Nodes:
    """
    >>> parse("=F(A1,,2)")
    (Call(name='F', arguments=(('A1',), (), ('2',))),)
    """
    stack: list[tuple[str, list[list[str | Call]]]] = [("", [[]])]
    in_array = False
    for token in _TOKEN.finditer(formula.strip().removeprefix("=")):
        text, word, nodes = token[0], token["word"], stack[-1][1][-1]
        if token["call"] or text == "(":
            start, colon, name = ("", "", word or "") if not word or "'!" in word else word.rpartition(":")
            nodes += [Word(start), colon] if start else colon  # as in A1:INDEX(...)
            stack.append((name, [[]]))
        elif text == ")" and len(stack) > 1:
            name, arguments = stack.pop()
            stack[-1][1][-1].append(Call(name, () if arguments == [[]] else tuple(map(tuple, arguments))))
        elif text == "," and len(stack) > 1 and not in_array:
            stack[-1][1].append([])
        else:
            in_array = text == "{" or (in_array and text != "}")
            nodes.append(Word(text) if word else text)
        if len(stack) > _DEEPEST:
            raise Unusable(f"the formula has brackets more than {_DEEPEST} deep")
    if len(stack) > 1:
        raise Unusable(f"the formula {formula} has a bracket that is not closed")
    return tuple(stack[0][1][0])


def render(nodes: Sequence[str | Call]) -> str:
    return "".join(
        f"{node.name}({','.join(map(render, node.arguments))})" if isinstance(node, Call) else node for node in nodes
    )


def walk(nodes: Nodes) -> Iterator[str | Call]:
    """Every node, each call after its arguments."""
    for node in nodes:
        if isinstance(node, Call):
            for argument in node.arguments:
                yield from walk(argument)
        yield node


def rewrite(nodes: Nodes, change: Callable[[Call], str | Call]) -> Nodes:
    """The formula with each call changed, inner ones first."""
    return tuple(
        change(Call(node.name, tuple(rewrite(each, change) for each in node.arguments)))
        if isinstance(node, Call)
        else node
        for node in nodes
    )


def calls(formula: str, names: Container[str]) -> list[Call]:
    return [node for node in walk(parse(formula)) if isinstance(node, Call) and node.among(names)]


def words(formula: str) -> list[Word]:
    return [node for node in walk(parse(formula)) if isinstance(node, Word)]


def unlinked(formula: str, names: Container[str]) -> str:
    r"""The formula with each call to one of ``names`` spelt plainly.

    >>> unlinked(r"='C:\old\xlmarine.xlam'!ship_pull(A1)&[1]!OTHER()", {"SHIP_PULL"})
    '=SHIP_PULL(A1)&[1]!OTHER()'
    """
    return "=" + render(rewrite(parse(formula), lambda call: Call(call.among(names) or call.name, call.arguments)))
