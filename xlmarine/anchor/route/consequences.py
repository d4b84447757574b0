"""What an anchor that reaches the line does to it. Each array is the chance at one crossing, by zone and class."""

from dataclasses import dataclass

import numpy as np

from xlmarine.anchor import falling
from xlmarine.anchor.denting import Shell, damage_shares
from xlmarine.anchor.gear import anchor_properties
from xlmarine.anchor.inputs import Anchor
from xlmarine.anchor.route.exposure import Exposure
from xlmarine.anchor.towing import largest_pipe, steel_diameter
from xlmarine.quantities import Array


@dataclass(frozen=True, eq=False)
class Consequences:
    hooked: Array
    dropped: Array
    """That an anchor is let go right over the line, and gets through its cover."""
    failure: Array | None = None
    release: Array | None = None
    rupture: Array | None = None

    @classmethod
    def of(cls, route: Exposure, *, bare: bool = False) -> "Consequences":
        """A hooked anchor ruptures a pipe that cannot break its chain. Any other blow dents it, by its own energy."""
        strike_chance = route.chance if bare else route.strike_chance
        drop_energy = route.seabed.landing_energy if bare else route.seabed.drop_energy
        bodies = [anchor_properties(Anchor(anchor_mass=each.anchor_mass)) for each in route.vessels]
        diameter, impact = route.line.pipe_diameter, route.impact
        hooked = strike_chance * [steel_diameter(diameter, impact) <= largest_pipe(each) for each in bodies]
        widths = np.array([diameter + each.anchor_width for each in bodies])
        dropped = route.chance_a_metre * widths * (drop_energy > 0)
        if not impact.wall_thickness:
            return cls(hooked, dropped)

        shell, masses = Shell.of(impact, diameter), np.array([each.anchor_mass for each in route.vessels])
        torn = hooked * [each.breaking_load > (impact.hook_resistance or 0) for each in route.vessels]
        towed_energy = falling.moving_mass(masses, impact) * route.incidents.drag_speed**2 / 2
        from_above = dropped[..., None] * damage_shares(shell.dent_ratio(drop_energy))
        from_the_side = (strike_chance - torn)[..., None] * damage_shares(shell.dent_ratio(towed_energy))
        _, repair, release, _, rupture = np.moveaxis(from_above + from_the_side, -1, 0)
        return cls(hooked, dropped, torn + repair + release, torn + release, torn + rupture)


def failure_cover(route: Exposure) -> Array | None:
    """For each zone, a cover that keeps the pipe's failures within its part of their target.

    It errs on the deep side: an anchor that can reach the pipe at all is taken to do what it would to a bare one.
    """
    if not route.impact.wall_thickness or (chance := Consequences.of(route, bare=True).failure) is None:
        return None
    reach = np.maximum(route.depth, route.seabed.drop_depth)
    return route.basis.least_cover(route.spread * chance[route.stretches.zone], reach, route.line.failure_target)
