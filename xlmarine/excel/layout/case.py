"""A study's first sheet: the outcome, the table of checks, the results beside a figure, and then the inputs."""

from collections.abc import Iterable

from xlmarine.excel.addresses import Area
from xlmarine.excel.layout.kit import Template, Use, Value
from xlmarine.excel.layout.page import EXAMPLE_NOTE, Page

LEFT, RIGHT = 1, 6
"""The first columns of the two blocks that stand side by side."""
_WIDTHS = (23, 14, 11, 8, 35, 34, 12, 9, 11, 27)
_FIGURE_ROWS = 18


class CasePage(Page):
    meaning_columns = 2

    def __init__(self, template: Template, title: str, case: Use, withheld: str = "") -> None:
        """``withheld`` is the verdict while the guard of ``case`` is FALSE."""
        super().__init__(template, "Case", title, EXAMPLE_NOTE, _WIDTHS)
        self._case = case
        verdict, outcome = case.instead(withheld)["verdict"], case.instead("not shown")["outcome"]
        self.top = self.verdict(3, verdict.formula, case.checks, outcome=outcome.formula, lines=4)
        """The first free row."""
        self.sheet.freeze_panes(3, 0)

    def check_table(self, row: int, count: int) -> int:
        """Room for ``count`` checks."""
        return self.checks(row, self._case, count)

    def results_and_figure(self, row: int, values: Iterable[Value], room: int = 0) -> tuple[Area, int]:
        """The results; and the place for a figure beside them, and the row at which the inputs then start.

        ``room`` is the rows that are left on the printed page, if the results run over it.
        """
        end = max(self.results(row, LEFT, values), row + _FIGURE_ROWS)
        self.sheet.set_h_pagebreaks([row + room - 1 if room else end])
        return self.cell(row, RIGHT).sized(room or end - row, len(_WIDTHS) - RIGHT + 1), end + 1
