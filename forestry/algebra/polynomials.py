"""The characteristic and minimal polynomials of a matrix, and a polynomial's value at a matrix.

A polynomial is the list of its coefficients, the constant first.
"""

from collections.abc import Sequence
from functools import cached_property
from math import isqrt
from typing import TypeAlias

from flint import fmpq, fmpq_poly, fmpz_mpoly

from forestry.algebra.horner import Sparse, zero_polynomial_in
from forestry.algebra.matrices import DomainMatrix, flint_matrix, identity, scalar, values
from forestry.exact.factoring import factorization
from forestry.exact.rationals import integer_ratio
from forestry.exact.symbolic import Ring, Symbolic, quotient, symbol
from forestry.exact.values import Exact, Scalar
from forestry.progress import tracked

# No user's symbol can have this name.
_LAMBDA = "_λ"

# A polynomial in factors: the coefficients of each, and its power.
Factors: TypeAlias = Sequence[tuple[tuple[Exact, ...], int]]


def characteristic_polynomial(M: DomainMatrix) -> list[Exact]:
    """det(λI − M)."""
    if M.domain.is_QQ:
        return values(flint_matrix(M).charpoly().coeffs())
    # sympy's own `charpoly` would factor the result, and sort the factors, which symbols forbid.
    return values(M.to_sparse().charpoly_berk())[::-1]


def minimal_polynomial(M: DomainMatrix) -> list[Exact]:
    return PolynomialsIn(M).minimal


class PolynomialsIn:
    """The polynomials in one matrix. No value is worked out twice, since each takes n products."""

    def __init__(self, M: DomainMatrix) -> None:
        self.M = M
        self._values: dict[tuple[Exact, ...], DomainMatrix] = {}

    def at(self, polynomial: Sequence[Scalar]) -> DomainMatrix:
        """Return p(M). One stored value serves p, its constant multiples, and λ·p."""
        if not polynomial:
            return self.M - self.M
        if not polynomial[0]:
            return self.M * self.at(polynomial[1:])
        *_, lead = coefficients = values(polynomial)
        if (monic := tuple(c / lead for c in coefficients)) not in self._values:
            self._values[monic] = evaluate(monic, self.M)
        return self._values[monic].mul(scalar(lead, self.M.domain))

    @cached_property
    def characteristic(self) -> list[Exact]:
        return characteristic_polynomial(self.M)

    @cached_property
    def minimal(self) -> list[Exact]:
        """The monic polynomial of least degree that is zero at M."""
        if self.M.domain.is_QQ:
            # FLINT works modulo primes, and errs if an entry is a multiple of one. Its degree is
            # never too high, though, so its answer is right if it is monic and zero at M.
            guess = values(flint_matrix(self.M).minpoly().coeffs())
            if len(guess) > self.M.shape[0] and guess == self.characteristic:
                return guess
            if guess[-1] == 1 and self.at(guess).is_zero_matrix:
                return guess
        # Take repeated factors out of the characteristic polynomial for as long as it stays zero.
        ring, polynomial = _in_lambda(self.characteristic)
        repeated = polynomial.gcd(polynomial.derivative(ring.names.index(_LAMBDA)))
        for factor, multiplicity in factorization(repeated)[1]:
            for _ in range(multiplicity):
                if not self.at(_monic(ring, polynomial / factor)).is_zero_matrix:
                    break
                polynomial /= factor
        return _monic(ring, polynomial)


def evaluate(polynomial: Sequence[Scalar], M: DomainMatrix) -> DomainMatrix:
    """p(M). Fractions are cleared first, since whole numbers add without a gcd."""
    if not M.domain.is_QQ:
        return _by_horner(polynomial, M)
    lower = flint_matrix(M).numer_denom()[1]
    scaled = flint_polynomial(polynomial)(fmpq_poly([0, 1], lower))
    whole = _by_horner(scaled.numer().coeffs(), M.mul(scalar(lower, M.domain)))
    return whole.mul(1 / scalar(scaled.denom(), M.domain))


def _by_horner(polynomial: Sequence[Scalar], M: DomainMatrix) -> DomainMatrix:
    """Return p(M) by Horner's rule. A dense M takes about 2s products, for s near √degree."""
    if isinstance(found := zero_polynomial_in(M), Sparse):
        for coefficient in tracked(polynomial[::-1], "evaluating a polynomial", len(polynomial)):
            found = found.times_M().plus(coefficient)
        return found.matrix()
    stride = isqrt(len(polynomial)) + 1
    powers = [identity(M)]
    for _ in range(stride):
        powers.append(powers[-1] * M)
    result = M - M
    for start in reversed(range(0, len(polynomial), stride)):
        if not result.is_zero_matrix:
            result *= powers[stride]
        for coefficient, power in zip(polynomial[start : start + stride], powers, strict=False):
            result += power.mul(scalar(coefficient, M.domain))
    return result


def flint_polynomial(polynomial: Sequence[Scalar]) -> fmpq_poly:
    return fmpq_poly([fmpq(*integer_ratio(c)) for c in polynomial])


def symbolic_factors(polynomial: Sequence[Exact]) -> Factors:
    """Return the irreducible monic factors and their powers, with the shortest factors first."""
    ring, whole = _in_lambda(polynomial)
    found = sorted(factorization(whole)[1], key=lambda pair: (len(pair[0]), str(pair[0])))
    return [(q, power) for base, power in found if len(q := tuple(_monic(ring, base))) > 1]


def _in_lambda(coefficients: Sequence[Exact]) -> tuple[Ring, fmpz_mpoly]:
    """Return a polynomial in λ and the symbols, which has the same roots in λ, and its ring."""
    whole = sum(c * symbol(_LAMBDA) ** k for k, c in enumerate(coefficients))
    assert isinstance(whole, Symbolic)
    return whole.ring, whole.upper


def _monic(ring: Ring, polynomial: fmpz_mpoly) -> list[Exact]:
    """Return the coefficients of the powers of λ, each divided by the leading coefficient."""
    place = ring.names.index(_LAMBDA)
    coefficients = []
    while polynomial:
        coefficients.append(polynomial.subs({place: 0}))
        polynomial = (polynomial - coefficients[-1]) / ring.context.gen(place)
    return [quotient(ring, coefficient, coefficients[-1]) for coefficient in coefficients]
