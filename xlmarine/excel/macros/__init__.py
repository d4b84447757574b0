"""What the ribbon's buttons and ``xlmarine macro`` do. Each takes a session, and returns a message."""

from collections.abc import Callable
from dataclasses import dataclass

from xlmarine.excel.macros import cases, general, importing, records, selftest, solving
from xlmarine.excel.macros.session import Session


@dataclass(frozen=True)
class Macro:
    run: Callable[[Session], str]
    label: str
    group: str
    icon: str
    """The name of one of Office's own images."""
    writes: bool = True
    """Whether it changes or makes a workbook, so that the command line needs ``-o``."""

    @property
    def description(self) -> str:
        return " ".join((self.run.__doc__ or "").partition("\n\n")[0].split())


def show_help(session: Session) -> str:
    """Show what each button and each function does."""
    buttons = "\n".join(f"{macro.label}: {macro.description}" for macro in MACROS.values())
    return session.show(f"BUTTONS\n\n{buttons}\n\n\nFUNCTIONS\n\n{general.every_function()}")


MACROS = {
    "new": Macro(general.new, "New", "Workbook", "FileNew"),
    "recalculate": Macro(general.recalculate, "Recalculate", "Workbook", "CalculateNow"),
    "values": Macro(general.save_values, "Save values", "Workbook", "PasteValues"),
    "import": Macro(importing.import_table, "Import table", "Calculate", "ImportTextFile"),
    "tides": Macro(records.tides, "Analyse tides", "Calculate", "ChartTypeLineInsertGallery"),
    "solve": Macro(solving.solve, "Solve hydrodynamics", "Calculate", "CalculateSheet"),
    "optimise": Macro(solving.optimise, "Optimise", "Calculate", "WhatIfAnalysisMenu"),
    "cases": Macro(cases.run_cases, "Run cases", "Calculate", "MacroPlay"),
    "explain": Macro(general.explain, "Explain", "Support", "TraceError", writes=False),
    "repair": Macro(general.repair, "Repair links", "Support", "EditLinks"),
    "self-test": Macro(selftest.self_test, "Self-test", "Support", "AcceptInvitation", writes=False),
    "help": Macro(show_help, "Help", "Support", "Help", writes=False),
}
