"""The roots of an irreducible rational polynomial: in closed form, and in certified decimals."""

from fractions import Fraction
from typing import NamedTuple

import sympy
from flint import arb, fmpq_poly

from forestry.exact.rationals import from_flint, midpoint
from forestry.exact.threads import precision
from forestry.exact.values import ZERO, Value, to_sympy

_MOST_BITS_OF_A_SURD = 64  # a longer closed form helps no reader


class Root(NamedTuple):
    closed_form: Value | None
    re: Fraction  # exact if the root is rational, and otherwise as near as was asked
    im: Fraction


def roots(q: fmpq_poly, places: int) -> list[Root]:
    """Return the roots of the monic q, each part within 10^−places of the truth."""
    if q.degree() == 1:
        return [Root(root := from_flint(-q[0]), root, ZERO)]
    near = sorted(_enclosed(q, places))
    if q.degree() > 2 or q.numer().height_bits() > _MOST_BITS_OF_A_SURD:
        return [Root(None, re, im) for re, im in near]
    middle = from_flint(-q[1] / 2)
    spread = sympy.sqrt(to_sympy(middle**2 - from_flint(q[0])))
    # The root that is greater, or above the real axis, takes the plus sign.
    minus, plus = sorted(near, key=lambda parts: parts[::-1])
    return [Root(to_sympy(middle) - spread, *minus), Root(to_sympy(middle) + spread, *plus)]


def _enclosed(q: fmpq_poly, places: int) -> list[tuple[Fraction, Fraction]]:
    """Return the middles of disjoint balls round the roots. A real root has no imaginary part."""
    bits = 4 * places + 64
    while True:
        with precision(bits):
            parts = [(z.real, z.imag) for z, _ in q.complex_roots()]
            if all(ball.rad() < arb(10) ** -places for pair in parts for ball in pair):
                return [(from_flint(midpoint(x)), from_flint(midpoint(y))) for x, y in parts]
        bits *= 2
