"""The load that an anchor and its chain hold."""

from dataclasses import dataclass
from typing import Annotated

import scipy

from xlmarine.anchor.equilibrium import equilibrium
from xlmarine.anchor.gear import HOLDING_POWERS, line_properties
from xlmarine.anchor.inputs import Anchor, Chain, Site, Soil
from xlmarine.errors import NoSolution
from xlmarine.mooring import catenary, lifting_load
from xlmarine.quantities import Quantity, Warnings, needed, show

STOCKLESS_FACTORS = {"sand": (3.5, 3.5), "clay": (2.5, 5.0)}
"""Typical holding factors, lower and upper. In sand the lower already digs twice as deep as field trials did."""

HoldingCapacity = Annotated[float, Quantity("Greatest pull that anchor and chain hold", "kN")]


@dataclass(frozen=True)
class Holding:
    holding_factor: Annotated[float, Quantity("Holding factor used")]
    rollout_load: Annotated[float, Quantity("Load at which the anchor rolls out", "kN")]
    ultimate_tension: Annotated[float, Quantity("Ultimate tension of the trajectory model", "kN")]
    anchor_capacity: Annotated[float, Quantity("What the anchor alone holds", "kN")]
    grounded_length: Annotated[float, Quantity("Chain on the seabed at the holding capacity", "m")]
    chain_resistance: Annotated[float, Quantity("Friction of that chain", "kN")]
    lifting_load: Annotated[float, Quantity("Pull that lifts the whole chain", "kN")]
    parting_load: Annotated[float, Quantity("Pull that breaks the chain at the hawse", "kN")]
    holding_capacity: HoldingCapacity
    limit: Annotated[str, Quantity("What gives way first: anchor, uplift or chain")]
    warnings: Warnings


def holding_factors(anchor: Anchor, soil: Soil) -> tuple[float, float]:
    """The lower, for distance, since a weak anchor drags far; and the upper, for burial: a strong one digs deep."""
    lower, upper = (HOLDING_POWERS[anchor.anchor_type] * factor for factor in STOCKLESS_FACTORS[soil.soil_type])
    lower = anchor.holding_factor or min(lower, anchor.upper_holding_factor or lower)
    return lower, anchor.upper_holding_factor or max(lower, upper)


def holding(anchor: Anchor, chain: Chain, soil: Soil, site: Site) -> Holding:
    """The pull that anchor and chain hold, and what limits it.

    The anchor holds the lesser of the model's ultimate tension and holding_factor × its submerged
    weight. The friction of the chain that still lies on the seabed adds to that, unless the whole
    chain lifts, or breaks, first.
    """
    length, height = needed(chain.chain_length, "chain_length", "for the holding capacity"), site.line_height
    if length <= height:
        raise NoSolution(
            f"chain_length is {show(length, 'm')}; it must be more than the {show(height, 'm')} from the hawse to"
            " the seabed (water_depth + hawse_height)",
            "chain_length",
        )
    line = line_properties(chain)
    parting = line.breaking_load - line.weight * height
    if parting <= 0:
        raise NoSolution(
            f"water_depth is {show(site.water_depth, 'm')}: the chain breaks under its own weight",
            "water_depth",
        )

    model = equilibrium(anchor, chain, soil)
    factor, _ = holding_factors(anchor, soil)
    rollout = factor * model.anchor.weight
    own = min(rollout, model.ultimate_tension)
    lifting = lifting_load(length, line.weight, height)

    loads = {"uplift": lifting, "chain": parting}
    if own < lifting:
        loads["anchor"] = scipy.optimize.brentq(
            lambda pull: anchor_load(chain, site, pull) - own, 0, lifting, xtol=1e-9
        )
    limit = min(loads, key=loads.__getitem__)
    capacity = loads[limit]
    grounded = grounded_length(chain, site, capacity)
    warnings = {
        "anchor": (),
        "uplift": (
            f"The whole chain lifts at {show(lifting, 'kN')}, before the anchor's capacity; that uplift limits"
            " the holding. Pay out more chain.",
        ),
        "chain": (
            f"The chain breaks at a pull of {show(parting, 'kN')}, before the anchor drags; that limits the holding.",
        ),
    }[limit]
    friction = chain.seabed_friction * line.weight * grounded
    return Holding(
        factor,
        rollout,
        model.ultimate_tension,
        own,
        grounded,
        friction,
        lifting,
        parting,
        capacity,
        limit,
        warnings,
    )


def grounded_length(chain: Chain, site: Site, pull: float) -> float:
    hanging = catenary(pull, line_properties(chain).weight, site.line_height).suspended_length
    return max(0.0, needed(chain.chain_length, "chain_length", "for the chain on the seabed") - hanging)


def anchor_load(chain: Chain, site: Site, pull: float) -> float:
    """What is left of the pull after the friction of the chain on the seabed; negative if it holds more."""
    return pull - chain.seabed_friction * line_properties(chain).weight * grounded_length(chain, site, pull)
