"""Correctly rounded decimals, without the exact values where those are long.

A ball is a number with a proven bound on its error. If no halfway point between two decimals lies
in a ball, then all of it rounds to the same decimal, and so its midpoint can *stand in* for the
true value. Where one does lie in it, we take more bits, or at last the exact value. So a ball may
save work, but it never changes a digit.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from math import inf
from typing import NamedTuple, TypeAlias, cast

from flint import arb

from forestry.errors import LimitError
from forestry.exact.rationals import ratio
from forestry.exact.threads import precision
from forestry.exact.values import Exact
from forestry.limits import MAX_BALL_BITS

Balls: TypeAlias = Mapping[int, arb]
Values: TypeAlias = Mapping[int, Exact]

_SPARE_BITS = 80
_TIGHT = 2.0**-20  # of the last place; a ball so small that holds a halfway point suggests a tie
_LEAST_BITS = 1_100  # a smaller value stands in as 2⁻¹¹⁰⁰ or so, which is 0 even as a float
_TOO_NEAR = (
    "a value is so near halfway between two decimals of {:,} places that we cannot tell which way "
    "it rounds; raise --digits"
)
_TOO_MANY = (
    "these decimals are too many and too long to hold, with all their digits before and after the "
    "point; lower --digits, or ask for fewer values"
)


class Question(NamedTuple):
    """Some sparse rows of numbers, and two ways to find them."""

    enclose: Callable[[], Sequence[Balls]]  # at the precision in force
    exactly: Callable[[], Iterable[Values]]  # it is read only as far as it is needed
    size: int  # about how many balls `enclose` holds at once
    exact_bits: int  # about how long an exact value is


def ball(number: Exact) -> arb:
    upper, lower = cast("Fraction", number).as_integer_ratio()
    return arb(upper) / lower


def stand_ins(question: Question, places: int) -> list[Values]:
    """Return rows of fractions that round to so many places exactly as the true values do.

    They may be plotted, but no further value may be computed from them. An entry is left out
    only if it is certainly 0.

    >>> third = Question(lambda: [{0: arb(1) / 3}], lambda: [{0: Fraction(1, 3)}], 1, 10**6)
    >>> [row] = stand_ins(third, 4)
    >>> round(row[0], 4), row[0] == Fraction(1, 3)
    (Fraction(3333, 10000), False)
    """
    search = _Search(question, places)
    with suppress(LimitError):
        search.refine(most_bits=question.exact_bits // 4)
    with suppress(LimitError):
        return search.completed()
    search.refine(most_bits=inf)  # the exact values are too long, so balls are all that is left
    if not search.is_settled:
        raise LimitError(_TOO_NEAR.format(places))
    return search.completed()


class _Search:
    """The stand-ins that are known so far. Each round of balls has four times the bits."""

    def __init__(self, question: Question, places: int) -> None:
        self.question, self.places = question, places
        self.bits = places * 10 // 3 + _SPARE_BITS
        # After a round, a row is None if one of its balls is in doubt.
        self.rows: list[Values | None] | None = None
        self.ties = inf  # how many balls are in doubt, once all of those are tight

    @property
    def is_settled(self) -> bool:
        return self.rows is not None and None not in self.rows

    def refine(self, most_bits: float) -> None:
        """Go on until all is settled, or until a round clears up none of the likely ties."""
        while not self.is_settled and self.bits <= most_bits:
            if self.bits * self.question.size > MAX_BALL_BITS:
                raise LimitError(_TOO_MANY if self.ties == inf else _TOO_NEAR.format(self.places))
            before = self.ties
            with precision(self.bits):
                self._take(self.question.enclose())
            self.bits *= 4
            if before <= self.ties < inf:
                return

    def completed(self) -> list[Values]:
        """Return the exact rows as far as one is in doubt, and the stand-ins after that."""
        if self.rows is None:
            return list(self.question.exactly())
        count = max((k + 1 for k, row in enumerate(self.rows) if row is None), default=0)
        exact = islice(self.question.exactly(), count) if count else ()
        return [*exact, *(row or {} for row in self.rows[count:])]

    def _take(self, rows: Sequence[Balls]) -> None:
        unit, half, least = arb(10) ** self.places, arb(0.5), arb(2) ** -(self.bits + _LEAST_BITS)
        self.rows, are_tight = [], []
        for row in rows:
            inexact = (x for x in row.values() if not (x.is_exact() and x.is_finite()))
            shifted = (x * unit + half for x in inexact)
            doubtful = [x for x in shifted if not x.is_finite() or x.contains_integer()]
            are_tight += [x.rad() < _TIGHT for x in doubtful]
            middles = ((j, x.mid()) for j, x in row.items() if not x.is_zero())
            near = ((j, _fraction(x if abs(x) > least else least)) for j, x in middles)
            self.rows.append(None if doubtful else dict(near))
        self.ties = len(are_tight) if all(are_tight) else inf


def _fraction(point: arb) -> Fraction:
    mantissa, exponent = map(int, point.man_exp())
    return ratio(mantissa << max(exponent, 0), 1 << max(-exponent, 0))
