"""All of a berth's inputs, which travel together."""

from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from xlmarine.berth.fender import Fender, FenderCatalogue, OptionalCurve
from xlmarine.berth.inputs import Berth, Deck, Layer, Pile, Position, Ship
from xlmarine.berth.spectrum import Earthquake, Shaking, TypedSpectrum
from xlmarine.berth.wharf.inputs import FactorTable, Frame
from xlmarine.cases import verdict_only
from xlmarine.errors import OutOfRange
from xlmarine.quantities import needed, show
from xlmarine.validity import Exceptions

if TYPE_CHECKING:
    from xlmarine.berth.wharf.analysis import Wharf


@dataclass(frozen=True)
class Assumed:
    moment_factor: float = 1.0
    """On the piles' moments under a rigid deck."""
    original: "Wharf | None" = None
    """The frame of the case that this one varies. Its depths of fixity are kept, and whatever else still holds."""


@dataclass(frozen=True)
class Case:
    ships: tuple[Ship, ...]
    berth: Berth
    fender: Fender
    deck: Deck
    pile: Pile
    layers: tuple[Layer, ...]
    positions: tuple[Position, ...]
    curve: OptionalCurve = None
    catalogue: FenderCatalogue = None
    _: KW_ONLY
    frame: Frame | None = None
    earthquake: Earthquake | None = None
    load_factors: FactorTable = None
    spectrum: TypedSpectrum = None
    exceptions: Exceptions = verdict_only()
    assumed: Assumed = Assumed()

    @property
    def beams(self) -> Frame | None:
        """``None`` for a rigid deck."""
        return self.frame if self.frame and self.frame.beam_width else None

    @property
    def shaking(self) -> Shaking:
        if not (self.earthquake or self.spectrum):
            needed(self.deck.seismic_coefficient, "seismic_coefficient", "where there is no spectrum")
        return Shaking(self.earthquake or Earthquake(), self.spectrum, self.deck.seismic_coefficient)

    @property
    def rigid_coefficient(self) -> float:
        """A rigid deck has no period, so with no coefficient it takes the spectrum's peak."""
        shaking = self.shaking
        return shaking.plateau / shaking.earthquake.response_factor if shaking.least is None else shaking.least

    @cached_property
    def standing(self) -> tuple[Position, ...]:
        """The positions, each with its free length."""
        return tuple(
            each if each.free_length is not None else replace(each, free_length=self._free_length(number, each))
            for number, each in enumerate(self.positions, 1)
        )

    def _free_length(self, number: int, position: Position) -> float:
        slope = self.deck.seabed_slope
        if (length := self.pile.free_length - slope * (position.y + self.deck.deck_width / 2)) < 0:
            raise OutOfRange(
                f"seabed_slope is {slope:g} and free_length is {show(self.pile.free_length, 'm')}, which puts the"
                f" seabed above the deck at pile {number}; give that pile its own free_length",
                "seabed_slope",
            )
        return length
