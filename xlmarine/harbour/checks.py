"""The limit states of a harbour's wave agitation, after PIANC's guidance on the movement of moored ships."""

import math

from xlmarine.checks import Checks, LimitState, Scope, listed
from xlmarine.harbour.case import Case
from xlmarine.harbour.inputs import Gauge, Waves

_LEFT_OUT = (
    LimitState(
        "downtime",
        "One sea state is solved, at one water level. Waves are usually highest at high water.",
        "Solve the other seas and levels that matter.",
    ),
    LimitState(
        "long waves",
        "Seiches and bound long waves can move a moored ship more than the sea does.",
        "Sweep periods finds the basin's own periods.",
    ),
    LimitState(
        "waves made within the harbour",
        "Wind over the basin, ships' wakes, and overtopping of a rubble mound or passage through it.",
        "Add them to the heights as energies.",
    ),
    LimitState(
        "currents and steep slopes",
        "Currents turn and steepen waves. The mild-slope equation is good to slopes of about 1 in 3.",
        "Use a model that has them, where they are near a berth.",
    ),
    LimitState(
        "the structures", "The stability of breakwaters and quays, and the moorings of ships.", "Check them separately."
    ),
)
SCOPE = Scope((), _LEFT_OUT)
"""Of a harbour with no gauges. Each gauge that has a limit adds a limit state."""


def _agitation(gauge: Gauge) -> LimitState:
    return LimitState(gauge.name, "The waves there are higher than the gauge's limit.")


def scope(case: Case) -> Scope:
    gauges = case.gauges or ()
    unlimited = listed((gauge.name for gauge in gauges if gauge.limit is None), 6)
    unchecked = LimitState("gauges with no limit", f"The waves at {unlimited}.", "Give each berth its limit.")
    return Scope([*map(_agitation, gauges)], (unchecked, *_LEFT_OUT) if unlimited else _LEFT_OUT)


def checks(case: Case) -> Checks:
    return tuple(
        _agitation(gauge).check(row.height, gauge.limit, "m", _where(case.waves, gauge), "The gauge's limit")
        for gauge, row in case.readings
        if gauge.limit is not None
    )


def _where(waves: Waves, gauge: Gauge) -> str:
    spread = f" ± {math.degrees(waves.direction_range):g}" * bool(waves.direction_range)
    place = f"within {gauge.radius:g} m" if gauge.radius else "at the point"
    return f"from {math.degrees(waves.direction):g}{spread} deg, {place}"
