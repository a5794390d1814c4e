"""A symbolic value in factors, as a reader wants them: with 1 - p rather than -(p - 1)."""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq_mpoly, fmpz_mpoly, fmpz_mpoly_ctx

from forestry.exact.rationals import sign
from forestry.exact.symbolic import Symbolic

# Beyond this, factors help no reader and can take long to find.
_MOST_TERMS_TO_FACTOR = 2_000
_MOST_TERMS_TO_REMEMBER = 64


class Factor(NamedTuple):
    base: fmpz_mpoly
    exponent: int  # negative in the denominator


def factorization(polynomial: fmpz_mpoly) -> tuple[int, list[tuple[fmpz_mpoly, int]]]:
    """The content, and the irreducible factors with their multiplicities.

    FLINT works over ℚ here, since `fmpz_mpoly.factor` overflows on coefficients of 2³¹ or more.
    """
    content, factors = fmpq_mpoly(polynomial).factor()
    ring = polynomial.context()
    return int(content), [
        (ring.from_dict({powers: c.numerator for powers, c in base.terms()}), int(multiplicity))
        for base, multiplicity in factors
    ]


def factored(value: Symbolic) -> tuple[Fraction, list[Factor]]:
    """A constant and factors whose product is the value, with as few minus signs as is easy."""
    constant, factors = Fraction(1), []
    for polynomial, side in ((value.upper, 1), (value.lower, -1)):
        small = len(polynomial) <= _MOST_TERMS_TO_FACTOR
        unit = sign(polynomial.leading_coefficient())
        content, found = _remembered(polynomial) if small else (unit, [(unit * polynomial, 1)])
        constant *= Fraction(content) ** side
        for base, exponent in sorted(found, key=lambda pair: _reading_order(pair[0])):
            last = len(base) - 1
            if base.coefficient(last) < 0 and base.total_degree() > sum(base.monomial(last)):
                base, constant = -base, constant * (-1) ** exponent
            factors.append(Factor(base, side * exponent))
    for position, (base, exponent) in enumerate(factors):
        if constant < 0 and exponent % 2 and min(base.coeffs()) < 0:
            constant, factors[position] = -constant, Factor(-base, exponent)
    return constant, factors


def _remembered(polynomial: fmpz_mpoly) -> tuple[int, list[tuple[fmpz_mpoly, int]]]:
    """Return the factorization. A table is measured before it is set, and repeats denominators."""
    if len(polynomial) > _MOST_TERMS_TO_REMEMBER:
        return factorization(polynomial)
    return _of_terms(polynomial.context(), tuple(polynomial.terms()))


@lru_cache(maxsize=2_048)
def _of_terms(
    context: fmpz_mpoly_ctx, terms: tuple[tuple[tuple[int, ...], int], ...]
) -> tuple[int, list[tuple[fmpz_mpoly, int]]]:
    return factorization(context.from_dict(dict(terms)))


def _reading_order(base: fmpz_mpoly) -> tuple[int, list[int]]:
    return len(base), [-degree for degree in base.degrees()]
