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
from typing import NamedTuple, TypeAlias

from flint import arb, fmpq

from forestry.errors import LimitError
from forestry.exact.threads import precision
from forestry.exact.values import Exact
from forestry.limits import MAX_BALL_BITS

Balls: TypeAlias = Mapping[int, arb]
Values: TypeAlias = Mapping[int, Exact]

_SPARE_BITS = 80
_TIGHT = 2.0**-20  # of the last place; a ball so small that holds a halfway point suggests a tie
_LEAST_BITS = 1_100  # a smaller value stands in as 2⁻¹¹⁰⁰ or so, which is 0 even as a float


class Question(NamedTuple):
    """Some sparse rows of numbers, and two ways to find them."""

    enclose: Callable[[], Sequence[Balls]]  # at the precision in force
    exactly: Callable[[], Iterable[Values]]  # it is read only as far as it is needed
    size: int  # about how many balls `enclose` holds at once
    exact_bits: int  # about how long an exact value is


def ball(number: Exact) -> arb:
    assert isinstance(number, Fraction)
    return arb(fmpq(*number.as_integer_ratio()))


def stand_ins(question: Question, places: int) -> list[Values]:
    """Return rows of fractions that round to so many places exactly as the true values do.

    Nothing else may be computed from them. An entry is left out only if it is certainly 0.

    >>> third = Question(lambda: [{0: arb(1) / 3}], lambda: [{0: Fraction(1, 3)}], 1, 10**6)
    >>> [row] = stand_ins(third, 4)
    >>> round(row[0], 4), row[0] == Fraction(1, 3)
    (Fraction(3333, 10000), False)
    """
    bits, rows, ties = places * 10 // 3 + _SPARE_BITS, list[Values | None](), inf
    refusal: LimitError | None = None
    is_stalled = has_tried_exactly = False
    while True:
        if refusal is None and bits * question.size > MAX_BALL_BITS:
            refusal = _too_many_bits(places, ties)
        if not has_tried_exactly and (refusal or is_stalled or 4 * bits > question.exact_bits):
            has_tried_exactly = True
            with suppress(LimitError):
                return _completed(rows, question.exactly())
        if refusal:
            raise refusal
        try:
            with precision(bits):
                rows, left = _settled(question.enclose(), places, bits)
        except LimitError as error:
            refusal = error
            continue
        if None not in rows:
            return _completed(rows, ())
        is_stalled, ties, bits = left >= ties, left or inf, 4 * bits


def _settled(rows: Sequence[Balls], places: int, bits: int) -> tuple[list[Values | None], int]:
    """Return each row's stand-ins, or None if it lacks one, and the number of likely ties.

    None are counted while some ball is wide, since more bits are needed then anyway.
    """
    unit, half, least = arb(10) ** places, arb(0.5), arb(2) ** -(bits + _LEAST_BITS)
    found: list[Values | None] = []
    ties: list[bool] = []
    for row in rows:
        shifted = (x * unit + half for x in row.values() if not (x.is_exact() and x.is_finite()))
        doubtful = [x for x in shifted if not x.is_finite() or x.contains_integer()]
        ties += [x.rad() < _TIGHT for x in doubtful]
        entries = ((j, x.mid()) for j, x in row.items() if not x.is_zero())
        found.append(
            None if doubtful else {j: _fraction(x if abs(x) > least else least) for j, x in entries}
        )
    return found, len(ties) if all(ties) else 0


def _fraction(point: arb) -> Fraction:
    mantissa, exponent = map(int, point.man_exp())
    return Fraction(mantissa << max(exponent, 0), 1 << max(-exponent, 0))


def _completed(rows: Sequence[Values | None], exact: Iterable[Values]) -> list[Values]:
    """Return the exact rows as far as one is lacking, and the stand-ins after that."""
    if not rows:
        return list(exact)
    lacking = max((k + 1 for k, row in enumerate(rows) if row is None), default=0)
    return [*islice(exact, lacking), *(row or {} for row in rows[lacking:])]


def _too_many_bits(places: int, ties: float) -> LimitError:
    if ties < inf:
        return LimitError(
            f"a value is so near halfway between two decimals of {places:,} places that we cannot "
            "tell which way it rounds; raise --digits"
        )
    return LimitError(
        "these decimals are too many and too long to hold, with all their digits before and after "
        "the point; lower --digits, or ask for fewer values"
    )
