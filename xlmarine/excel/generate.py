"""``python -m xlmarine.excel.generate [TEMPLATE]...``: write the files in a checkout that derive from the code."""

import sys
from collections.abc import Iterator
from pathlib import Path

from xlmarine.excel import resources
from xlmarine.excel.addin import shims
from xlmarine.excel.books import BOOKS, FUNCTIONS
from xlmarine.excel.cells import help
from xlmarine.excel.cells.registry import RESULT, Function, row_kind
from xlmarine.excel.diagnosis import causes
from xlmarine.excel.headless.book import HeadlessBook
from xlmarine.files import write_file

_INTRODUCTION = """# Function reference

This page is generated from the code. [Cells](cells.md) has the rules that every function follows, and
`xlmarine functions NAME` prints one function's help. An argument in brackets is optional. In an
example, a name such as `anchor` stands for a range that holds that block or table.
"""


def workbook(name: str) -> bytes:
    """A template, with its values."""
    template = BOOKS[name].build()
    book = HeadlessBook(template.to_bytes(), name)
    book.calculate()
    faults = [str(cause) for cause in causes(book)]
    filled = {formula.area for formula in book.formulas().values()}
    faults += [f"{area} is not what its formula fills" for area in template.spills if area not in filled]
    if faults:
        raise SystemExit("\n".join(faults))
    return book.snapshot()


def reference() -> str:
    functions = sorted(FUNCTIONS.values(), key=lambda function: function.name)
    lines = [_INTRODUCTION, "| Function | Gives |", "|---|---|"]
    lines += [f"| [{each.name}](#{each.name.lower()}) | {_escaped(each.description)} |" for each in functions]
    for function in functions:
        lines += _entry(function)
    lines += ["", "## Blocks and tables"]
    records = {_record_name(p.field.kind): p for function in functions for p in function.parameters if p.members}
    for name, parameter in sorted(records.items()):
        lines += ["", f"### {name}", "", "| Label | Meaning |", "|---|---|"]
        lines += [f"| `{label}` | {_escaped(help.describe(field))} |" for label, field in parameter.members.items()]
    return "\n".join(lines) + "\n"


def _entry(function: Function) -> Iterator[str]:
    yield from [
        "",
        f"## {function.name}",
        "",
        f"`{help.signature(function)}`",
        "",
        _escaped(function.documentation),
    ]
    yield from ["", "| Argument | Meaning |", "|---|---|"]
    for parameter in function.parameters:
        text = help.describe(RESULT) if parameter.field is RESULT else help.describe_parameter(function, parameter)
        if parameter.members:
            name = _record_name(parameter.field.kind)
            text = f"{parameter.shape.value.capitalize()}: [{name}](#{name.replace(' ', '-')})"
        yield f"| `{parameter.name}` | {_escaped(text)} |"
    if function.results:
        yield from ["", f"| {'Column' if function.gives_table else 'Result'} | Meaning |", "|---|---|"]
        yield from (
            f"| `{name}` | {_escaped(help.describe_result(field))} |" for name, field in function.results.items()
        )
    else:
        yield from ["", f"Result: {_escaped(help.describe_result(function.returns))}."]
    yield from ["", f"Example: `{help.example(function, named=True)}`"]


def _record_name(kind: type) -> str:
    record = row_kind(kind)
    return f"{record.__module__.split('.')[1]} {record.__name__.lower()}"


def _escaped(text: str) -> str:
    return text.replace("|", "\\|").replace("*", "\\*")


def text_files() -> dict[Path, str]:
    vba = resources.folder("vba_shims")
    return {
        resources.folder("docs") / "functions.md": reference(),
        vba / "Functions.bas": shims.functions_module(),
        vba / "customUI14.xml": shims.ribbon(),
    }


def main(names: list[str]) -> None:
    for name in names or BOOKS:
        write_file(resources.folder("workbooks") / f"{name}.xlsx", workbook(name))
    for path, text in text_files().items():
        write_file(path, text.encode())


if __name__ == "__main__":
    main(sys.argv[1:])
