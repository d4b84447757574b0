"""A function's help, for the Function Wizard, the ribbon, the command line and the reference page."""

from collections.abc import Sequence
from typing import Any

from xlmarine.excel.cells.registry import RESULT, Function, Parameter, Shape, as_cells
from xlmarine.excel.cells.values import as_text
from xlmarine.labels import label_key
from xlmarine.quantities import REQUIRED, Field


def signature(function: Function) -> str:
    names = (each.name if each.field.default is REQUIRED else f"[{each.name}]" for each in function.parameters)
    return f"{function.name}({', '.join(names)})"


def when_blank(field: Field) -> str:
    """What a blank input means; empty if it is required."""
    if field.default is REQUIRED or field.default is None:
        return field.quantity.blank.strip()
    return as_text(round(field.default / field.quantity.factor, 12) if field.numeric else field.default)


def describe(field: Field) -> str:
    """Meaning, unit, range and default."""
    quantity = field.quantity
    allowed = " or ".join(field.choices) or quantity.allowed or (f"in {quantity.unit}" if quantity.unit else "")
    blank = when_blank(field) + (" (typical: confirm it)" if quantity.typical else "")
    others = ", ".join(each for each in quantity.synonyms if label_key(each) != label_key(field.name))
    parts = [quantity.description, allowed, blank and f"blank: {blank}", others and f"also called {others}"]
    return "; ".join(filter(None, parts))


def describe_parameter(function: Function, parameter: Parameter) -> str:
    if parameter.field is RESULT:
        return f"{RESULT.quantity.description}: {', '.join(function.results)}"
    if parameter.members:
        return f"{parameter.shape.value.capitalize()}: {', '.join(parameter.members)}"
    series = f" ({parameter.shape.value})" if parameter.shape is Shape.SERIES else ""
    return describe(parameter.field) + series


def describe_result(field: Field) -> str:
    quantity = field.quantity
    return f"{quantity.description} ({quantity.unit})" if quantity.unit else quantity.description


def literal(value: Any) -> str:
    """A value as it is typed in a formula.

    >>> print(literal([["soil_type", "sand"], ["depth", 5.0]]))
    {"soil_type","sand";"depth",5}
    """
    if isinstance(value, (list, tuple)):
        return "{" + ";".join(",".join(literal("" if c is None else c) for c in row) for row in value) + "}"
    return '"' + value.replace('"', '""') + '"' if isinstance(value, str) else as_text(value)


def example(function: Function, *, named: bool = False) -> str:
    """The example as a formula. If ``named``, names stand for its blocks and tables."""
    arguments = [
        parameter.field.name if named and parameter.members and value is not None else literal(as_cells(value))
        for parameter, value in zip(function.parameters, function.example, strict=False)
    ]
    return f"={function.name}({', '.join(arguments)})"


def full_help(function: Function, equations: Sequence[str] = ()) -> str:
    lines = [signature(function), "", function.documentation, "", "Arguments"]
    for parameter in function.parameters:
        if parameter.members:
            lines.append(f"  {parameter.name}: {parameter.shape.value}")
            lines += [f"    {name}: {describe(field)}" for name, field in parameter.members.items()]
        else:
            text = describe(RESULT) if parameter.field is RESULT else describe_parameter(function, parameter)
            lines.append(f"  {parameter.name}: {text}")
    results = function.results
    lines += ["", "Results"]
    lines += [f"  {name}: {describe_result(field)}" for name, field in results.items()]
    lines += [] if results else [f"  {describe_result(function.returns)}"]
    lines += ["", "Equations", *equations] if equations else []
    return "\n".join([*lines, "", "Example", f"  {example(function, named=True)}"])


def category(function: Function) -> str:
    return "Marine" if function.topic == "MARINE" else f"Marine: {function.topic}"


def shortened(text: str) -> str:
    """Excel keeps at most 255 characters of a description."""
    return text if len(text) <= 255 else text[:251].rpartition(" ")[0] + " ..."
