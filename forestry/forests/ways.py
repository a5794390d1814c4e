"""The ways to sum over the forests of a piece, and the choice among them."""

from collections.abc import Callable, Iterator
from typing import Protocol, TypeAlias

from forestry.forests.listing import Listing
from forestry.forests.piece import Piece, Weight
from forestry.forests.subsets import Subsets
from forestry.forests.sweep import Sweep

_CHEAP = 200  # a listing that costs no more is over before the others have been planned


class Summation(Protocol):
    """One way, planned for one piece, with room for so many forests or partial sums."""

    fits: bool
    cost: int  # in steps of about a microsecond

    def trees(self) -> list[Weight]:
        """For each of the piece's roots, the weight of the spanning trees that diverge from it."""

    def exits(self) -> list[list[Weight]]:
        """[c][i]: the weight of the forests in which the line of i leaves by `ways_out[c]`."""


# The summations to try for a piece, in order, given the room.
Choice: TypeAlias = Callable[[Piece, int], Iterator[Summation]]

WAYS: dict[str, Callable[[Piece, int], Summation]] = {
    "listing by components": Listing,
    "the sweep": Sweep,
    "subsets": Subsets,
}


def cheapest_first(piece: Piece, room: int) -> Iterator[Summation]:
    if (listing := Listing(piece, room)).fits and listing.cost <= _CHEAP:
        yield listing
    plans = (way(piece, room) for way in WAYS.values())
    yield from sorted((plan for plan in plans if plan.fits), key=lambda plan: plan.cost)


def favouring(way: str, most_cost: int) -> Choice:
    """Return a choice that tries `way` first if it is cheap enough, so that it can be checked."""

    def choice(piece: Piece, room: int) -> Iterator[Summation]:
        plan = WAYS[way](piece, room)
        # A listing multiplies single weights, and the other ways multiply whole sums.
        dearness = 1 if isinstance(plan, Listing) else piece.dearness
        if plan.fits and plan.cost * dearness <= most_cost:
            yield plan
        yield from cheapest_first(piece, room)

    return choice
