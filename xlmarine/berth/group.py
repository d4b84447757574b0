"""Vertical and raked piles under a rigid deck.

Each pile is a beam, built into the deck and fixed at its depth of fixity. x is along the berth, y is away
from the ship, z is up, and the origin is the deck's centre.
"""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from xlmarine.berth.capacity import Layer, pile_capacity
from xlmarine.berth.pile import Pile, pile_section, stress_ratio
from xlmarine.errors import NoSolution
from xlmarine.quantities import Array, Quantity, Record, checked
from xlmarine.rigid_body import levers, skew

SWAY = 1.2
"""A pile's buckling length, over its length to fixity."""
_Plan = Annotated[float, Quantity("Of the pile's head, from the deck's centre", "m", at_least=-1000, at_most=1000)]
_Force = Annotated[float, Quantity("On the deck, along the axis; z is up", "kN")]
_Moment = Annotated[float, Quantity("On the deck, about the axis through its centre", "kN·m")]


@dataclass(frozen=True, kw_only=True)
class Position(Record):
    x: _Plan
    y: _Plan
    rake: Annotated[float, Quantity("Horizontal over vertical", at_least=0, at_most=1)] = 0.0
    rake_direction: Annotated[float, Quantity("Toward the tip, from +x", "deg", at_least=-360, at_most=360)] = 0.0


@dataclass(frozen=True)
class PileForce:
    pile: Annotated[int, Quantity("Its row in the table")]
    axial: Annotated[float, Quantity("Compression is positive", "kN")]
    shear: Annotated[float, Quantity("Across the pile", "kN")]
    moment: Annotated[float, Quantity("The greater, at the deck or at fixity", "kN·m")]
    stress_utilisation: Annotated[float, Quantity("Combined stress ratio")]
    compression_utilisation: Annotated[float, Quantity("Over the allowable")]
    uplift_utilisation: Annotated[float, Quantity("Over the allowable")]
    lateral_utilisation: Annotated[float, Quantity("Over the allowable")]


def head_forces(
    pile: Pile, layers: tuple[Layer, ...], positions: tuple[Position, ...], load: Array
) -> tuple[Array, Array, Array]:
    """The force and moment that the deck puts on each pile; each pile's direction upward; and its length."""
    section, rakes = pile_section(pile), np.array([(each.rake, each.rake_direction) for each in positions]).T
    upward = np.column_stack([-rakes[0] * np.cos(rakes[1]), -rakes[0] * np.sin(rakes[1]), np.ones(len(positions))])
    slant = np.linalg.norm(upward, axis=1)
    upward, lengths = upward / slant[:, None], slant * (pile.free_length + pile_capacity(pile, layers).fixity_depth)

    length, bending = lengths[:, None, None], pile.modulus * section.second_moment
    along = upward[:, :, None] * upward[:, None, :]
    across, coupling = np.eye(3) - along, 6 * bending / length**2 * skew(upward)
    moving = pile.modulus * section.steel_area / length * along + 12 * bending / length**3 * across
    turning = bending / (1.3 * length) * along + 4 * bending / length * across  # GJ = EI/(1 + ν)
    beams = np.block([[moving, coupling], [-coupling, turning]])
    heads = np.tile(np.eye(6), (len(positions), 1, 1))
    heads[:, :3] = levers([(each.x, each.y, 0) for each in positions])
    motion = np.linalg.solve((heads.swapaxes(1, 2) @ beams @ heads).sum(axis=0), load)
    return beams @ heads @ motion, upward, lengths


@checked
def share_load(
    pile: Pile,
    layers: tuple[Layer, ...],
    positions: tuple[Position, ...],
    force_x: _Force = 0.0,
    force_y: _Force = 0.0,
    force_z: _Force = 0.0,
    moment_x: _Moment = 0.0,
    moment_y: _Moment = 0.0,
    moment_z: _Moment = 0.0,
) -> tuple[PileForce, ...]:
    """How vertical and raked piles under a rigid deck share a load, and each pile's utilisations."""
    capacity, load = pile_capacity(pile, layers), np.array([force_x, force_y, force_z, moment_x, moment_y, moment_z])
    if capacity.compression_capacity <= 0:
        raise NoSolution(
            "the pile's tip does not carry the pile's own weight: drive it deeper, or count shaft_friction", "embedment"
        )
    forces, upward, lengths = head_forces(pile, layers, positions, load)
    force, moment = forces[:, :3], forces[:, 3:]
    axial, shear = -(force * upward).sum(axis=1), np.linalg.norm(np.cross(upward, force), axis=1)
    ends = (moment, moment + np.cross(lengths[:, None] * upward, force))
    bending = np.max([np.linalg.norm(np.cross(upward, each), axis=1) for each in ends], axis=0)
    limits = (
        np.array([capacity.compression_capacity, -capacity.uplift_capacity, capacity.lateral_capacity])
        / pile.safety_factor
    )
    soil = np.maximum(np.column_stack([axial, axial, shear]) / limits, 0).tolist()
    rows = zip(axial.tolist(), shear.tolist(), bending.tolist(), lengths.tolist(), soil, strict=True)
    return tuple(
        PileForce(number, n, v, m, stress_ratio(pile, n, m, SWAY * length), *used)
        for number, (n, v, m, length, used) in enumerate(rows, 1)
    )
