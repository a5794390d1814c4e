"""x(T) in certified decimals, by ball arithmetic: every number carries a proven error bound."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from flint import arb, arb_mat, fmpq, fmpq_mat

from forestry.errors import InputError, LimitError, located, require_whole
from forestry.exact.rationals import decimal_text, from_flint, midpoint, to_flint
from forestry.exact.threads import precision
from forestry.exact.values import ValueLike, rational, text
from forestry.limits import MAX_DECIMALS, MAX_RESULT_DIGITS, MAX_TIME_EXPONENT
from forestry.progress import announce

# The balls are this many places tighter than asked, so rounding goes the right way unless the
# true value is as near as that to halfway.
_GUARD_PLACES = 20


def time_and_places(time: ValueLike, digits: int) -> tuple[Fraction, int]:
    """Return a user's time and number of decimal places, or refuse them."""
    places = require_whole("the number of digits", digits, 0, MAX_DECIMALS)
    with located("the time"):
        if (T := rational(time)) < 0:
            raise InputError(f"{text(T)} is before the start; give a time ≥ 0")
    return T, places


def state_at(L: fmpq_mat, x0: Sequence[Fraction], time: Fraction, places: int) -> list[Decimal]:
    """e^(−LT)·x(0), each entry less than one unit in its last place from the truth."""
    return [x for [x] in states_at(L, fmpq_mat([[to_flint(x)] for x in x0]), time, places)]


def states_at(L: fmpq_mat, start: fmpq_mat, time: Fraction, places: int) -> list[list[Decimal]]:
    """The rows of e^(−LT) times a matrix, whose columns are initial states."""
    exponent, n = -L * to_flint(time), L.nrows()
    if max(map(abs, exponent.entries())) > fmpq(10) ** MAX_TIME_EXPONENT:
        raise LimitError(
            f"the time × the weights is past 10^{MAX_TIME_EXPONENT}; `limit` gives the end state"
        )
    bits = 4 * (places + _GUARD_PLACES) + 64
    while bits * n**2 <= MAX_RESULT_DIGITS:
        if bits * n**3 > 10**8:
            announce("enclosing x(T)")
        with precision(bits):
            balls, most = (
                arb_mat(exponent).exp() * arb_mat(start),
                arb(10) ** -(places + _GUARD_PLACES),
            )
            if all(ball.rad() < most for ball in balls.entries()):
                middles = [[_midpoint_or_0(ball, bits) for ball in row] for row in balls.tolist()]
                return [[Decimal(decimal_text(from_flint(x), places)) for x in r] for r in middles]
        bits *= 2
    raise LimitError(f"{places:,} decimals for {n} agents are too many; lower --digits")


def _midpoint_or_0(ball: arb, bits: int) -> fmpq:
    """Return the ball's midpoint, or 0 if that is so tiny that a fraction would fill the memory."""
    return fmpq(0) if abs(ball.mid()) < arb(2) ** -bits else midpoint(ball)
