"""Every combination on the frame, in each place and direction in which it can act."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from xlmarine.berth.case import Case
from xlmarine.berth.loads import WAYS, Actions, LoadCases, working_combinations
from xlmarine.berth.wharf.inputs import USUAL_FACTORS, Frame, LoadFactors
from xlmarine.berth.wharf.model import Fixed, Settled, members_of, settled
from xlmarine.berth.wharf.statics import Buckled
from xlmarine.berth.wharf.structure import Forces
from xlmarine.errors import OutOfRange
from xlmarine.quantities import Array

_MOST_FORCES = 5e6
"""Cases times piles, in one combination."""


class Demands(NamedTuple):
    """Each has a case to a row, and a pile or a beam to a column."""

    axial: Array
    shear: Array
    moment: Array
    buckling_length: Array
    hogging: Array
    sagging: Array
    beam_shear: Array

    @classmethod
    def of(cls, static: Forces, shaken: Forces, sign: int, buckling_lengths: Array) -> "Demands":
        """An earthquake's forces have no sign, so each adds to the size of the static one."""
        return cls(
            (static.axial + sign * shaken.axial).T,
            np.linalg.norm(abs(static.shear) + shaken.shear, axis=1).T,
            np.linalg.norm(abs(static.moment) + shaken.moment, axis=1).max(axis=1).T,
            np.broadcast_to(buckling_lengths, static.axial.T.shape),
            (shaken.beam_moment - static.beam_moment).max(axis=1).T,
            (shaken.beam_moment + static.beam_moment).max(axis=1).T,
            (abs(static.beam_shear) + shaken.beam_shear).max(axis=1).T,
        )


class Envelope(NamedTuple):
    cases: LoadCases
    demands: Demands


def _joined(parts: Sequence[Envelope]) -> Envelope:
    demands = zip(*(each.demands for each in parts), strict=True)
    return Envelope(LoadCases.joined([each.cases for each in parts]), Demands(*map(np.concatenate, demands)))


_STILL = Forces(*[np.zeros(())] * len(Forces._fields))


class Wharf:
    """The earthquake has a depth of fixity of its own, so that no ship's load can lengthen its period."""

    def __init__(self, case: Case, frame: Frame, actions: Actions) -> None:
        self.case, self.frame, self.members = case, frame, members_of(case, frame)
        self.shaking, self.factors = case.shaking, case.load_factors or USUAL_FACTORS
        self._actions, self._applied = actions, lru_cache(maxsize=None)(self._apply)
        self._combination, self._original = lru_cache(maxsize=None)(self._combine), case.assumed.original
        self._on_joints = [np.hstack([self.members.load(each.point, each.forces) for each in kind]) for kind in actions]

    @cached_property
    def static(self) -> Settled:
        if self._original:
            return self._at_the_depths_of(self._original.static)
        rows = [each for each in self.factors if not each.earthquake]
        rows = rows or [each for each, way in self._working if not way]

        def shears(fixed: Fixed) -> Array:
            loads = np.hstack(
                [self._applied(each)[1] + self.weight(each) * self.members.gravity[:, None] for each in rows]
            )
            return fixed.structure.shears(fixed.unloaded.linear(loads)).max(axis=1)

        return settled(self.case, self.frame, self.members, shears)

    @cached_property
    def seismic(self) -> Settled:
        if self._original:
            return self._at_the_depths_of(self._original.seismic)
        return self._in_earthquake(self.shaking.design)

    @cached_property
    def elastic(self) -> Settled:
        """The same, under forces that the response factor has not lessened."""
        if self.shaking.earthquake.response_factor <= 1:
            return self.seismic
        return (
            self._at_the_depths_of(self._original.elastic)
            if self._original
            else self._in_earthquake(self.shaking.unreduced)
        )

    @cached_property
    def _only_the_mooring_differs(self) -> bool:
        """From the original's, in a variation."""
        if (original := self._original) is None:
            return False
        berth = replace(self.case.berth, current_angle=original.case.berth.current_angle)
        return replace(self.case, berth=berth, assumed=original.case.assumed) == original.case

    def _at_the_depths_of(self, original: Settled) -> Settled:
        if self._only_the_mooring_differs:
            return original
        return original._replace(fixed=Fixed(self.case, self.frame, self.members, original.fixed.depths))

    def _in_earthquake(self, spectrum: Callable[[Array], Array]) -> Settled:
        def shears(fixed: Fixed) -> Array:
            pressed = fixed.unloaded.linear(self.case.deck.shaken_load * self.members.gravity[:, None])
            shaken = self._shaken(fixed, spectrum(fixed.modes.periods)).values()
            return fixed.structure.shears(pressed)[:, 0] + np.max(
                [np.linalg.norm(each.shear, axis=1) for each in shaken], axis=(0, 2)
            )

        try:
            return settled(self.case, self.frame, self.members, shears)
        except Buckled:
            raise Buckled("its weight in an earthquake") from None

    def weight(self, factors: LoadFactors) -> float:
        """The pressure on the deck."""
        deck = self.case.deck
        return (factors.dead + factors.vertical * self.shaking.plateau) * deck.dead_load + factors.live * deck.live_load

    def fixed_for(self, factors: LoadFactors) -> Fixed:
        return (self.seismic if factors.earthquake else self.static).fixed

    @cached_property
    def factored(self) -> Envelope:
        return _joined([self._combination(each, tuple(WAYS) if each.earthquake else ()) for each in self.factors])

    @cached_property
    def unfactored(self) -> Envelope:
        return _joined([self._combination(each, (way,) if way else ()) for each, way in self._working])

    @cached_property
    def accelerations(self) -> Array:
        """Each mode's, for design."""
        return self.shaking.design(self.seismic.fixed.modes.periods)

    @cached_property
    def base_shears(self) -> Array:
        return self.seismic.fixed.modes.base_shears(self.accelerations)

    @cached_property
    def drifts(self) -> Array:
        """Of each pile's head. They are those of an elastic frame, whatever the response factor."""
        fixed = self.elastic.fixed
        elastic = self.shaking.unreduced(fixed.modes.periods)
        return np.max(
            [np.linalg.norm(each.drift, axis=1) for each in self._shaken(fixed, elastic).values()], axis=(0, 2)
        )

    @cached_property
    def _working(self) -> list[tuple[LoadFactors, str]]:
        return [
            (LoadFactors(name=name, dead=1.0, live=live, **({load: 1.0} if load else {})), way)
            for name, live, load, way in working_combinations(self.case.deck)
        ]

    def _shaken(self, fixed: Fixed, accelerations: Array) -> dict[str, Forces]:
        """All of the earthquake one way, with 30 % of it the other; each with its accidental torque."""
        modes, deck = fixed.modes, self.case.deck
        torques = np.zeros((self.members.size, 2))
        arms = self.shaking.earthquake.eccentricity * np.array([deck.deck_width, deck.deck_length])
        torques[2] = modes.base_shears(accelerations) * arms
        twisted = fixed.structure.forces(modes.standing.linear(torques), axial=modes.standing.axial)
        sizes = [modal + abs(static) for modal, static in zip(modes.forces(accelerations), twisted, strict=True)]
        return {way: Forces(*((each @ shares)[..., None] for each in sizes)) for way, shares in WAYS.items()}

    @cached_property
    def _design_shaking(self) -> dict[str, Forces]:
        return self._shaken(self.seismic.fixed, self.accelerations)

    def _apply(self, factors: LoadFactors) -> tuple[LoadCases, Array]:
        """The ships' loads in a combination: every berthing with every mooring, if it has both."""
        chosen = zip((factors.berthing, factors.mooring), self._actions, self._on_joints, strict=True)
        cases, loads = LoadCases(np.zeros((1, 6)), [factors.name], [""], [""]), np.zeros((self.members.size, 1))
        for factor, actions, on_joints in (each for each in chosen if each[0]):
            cases = cases.with_each(actions, factor)
            if len(cases.causes) * len(self.case.positions) > _MOST_FORCES:
                raise OutOfRange(
                    f"load_factors has {len(cases.causes):,} cases in {factors.name}, which is too many for"
                    f" {len(self.case.positions)} piles; give berthing and mooring a row each",
                    "load_factors",
                )
            loads = (loads[:, :, None] + factor * on_joints[:, None]).reshape(len(loads), -1)
        return cases, loads

    def _combine(self, factors: LoadFactors, ways: tuple[str, ...]) -> Envelope:
        if self._original and self._only_the_mooring_differs and not factors.mooring:
            return self._original._combination(factors, ways)
        lengths, parts = self.fixed_for(factors).buckling_lengths(self.weight(factors)), []
        for cases, static in self._at_rest(factors):
            if not ways:
                parts.append(Envelope(cases, Demands.of(static, _STILL, 0, lengths)))
            for way, sign in product(ways, (1, -1)):
                shaken = Forces(*(factors.earthquake * each for each in self._design_shaking[way]))
                totals = abs(cases.loads) + np.pad(factors.earthquake * self.base_shears * WAYS[way], (0, 4))
                named = cases._replace(loads=totals).also(way * (len(ways) > 1))
                parts.append(Envelope(named, Demands.of(static, shaken, sign, lengths)))
        return _joined(parts)

    def _at_rest(self, factors: LoadFactors) -> Iterator[tuple[LoadCases, Forces]]:
        """A combination without its earthquake: with all its live load, and then with each half taken off."""
        fixed, weight, (cases, loads) = self.fixed_for(factors), self.weight(factors), self._applied(factors)
        try:
            static = fixed.structure.forces(fixed.under(weight).carrying(loads), weight)
        except Buckled:
            raise Buckled(f"the combination {factors.name}") from None
        deck = self.case.deck
        area, live = np.array([0, 0, deck.deck_length * deck.deck_width, 0, 0, 0]), factors.live * deck.live_load
        yield cases._replace(loads=cases.loads - weight * area), static
        for side, half in fixed.halves(weight).items() if live else ():
            lighter = cases._replace(loads=cases.loads - (weight - live / 2) * area).also(f"{side} clear")
            yield lighter, Forces(*(whole - live * part for whole, part in zip(static, half, strict=True)))
