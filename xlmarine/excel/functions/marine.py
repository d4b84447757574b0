"""Functions about the other functions, and about units."""

from typing import Annotated, Any

from xlmarine.excel.cells import units
from xlmarine.excel.cells.calls import solutions, warnings_of
from xlmarine.excel.cells.reading import find_label
from xlmarine.excel.cells.registry import FUNCTIONS, register
from xlmarine.quantities import Quantity

Passed = Annotated[Any, Quantity("The next argument of that function")]


def checks(
    function_name: Annotated[str, Quantity("Name of an xlmarine function, in quotes")],
    first: Passed = None,
    second: Passed = None,
    third: Passed = None,
    fourth: Passed = None,
    fifth: Passed = None,
    sixth: Passed = None,
    seventh: Passed = None,
    eighth: Passed = None,
    ninth: Passed = None,
    tenth: Passed = None,
    eleventh: Passed = None,
    twelfth: Passed = None,
    thirteenth: Passed = None,
    fourteenth: Passed = None,
) -> Annotated[str, Quantity("The reasons and warnings, or 'No warnings.'")]:
    """In words: why a function gives an error for these arguments, or else its warnings."""
    arguments = [first, second, third, fourth, fifth, sixth, seventh, eighth, ninth, tenth]
    arguments += [eleventh, twelfth, thirteenth, fourteenth]
    while arguments and arguments[-1] is None:
        arguments.pop()
    function = FUNCTIONS[find_label(function_name, FUNCTIONS, "function_name")]
    found = (warning for solution in solutions(function, arguments) for warning in warnings_of(solution))
    return " ".join(dict.fromkeys(found)) or "No warnings."


def convert(
    amount: Annotated[str, Quantity("A number with its unit, such as '20 knots'")],
    unit: Annotated[str, Quantity("The unit that is wanted; a bare number is taken to be in it")],
) -> Annotated[float, Quantity("The amount in that unit")]:
    """Text with a unit as a number, for use in your own formulas."""
    number, given = units.parse_number(amount, "amount")
    scale, offset = units.conversion(given, unit, "amount")
    return number * scale + offset


register("MARINE_CHECKS", checks, "MOORING_CATENARY", 500, 0.6, -55)
register("MARINE_CONVERT", convert, "20 knots", "m/s")
