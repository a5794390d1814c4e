"""Proposition 1.9: C(0)/h(0), where λ·h(λ) is the minimal polynomial of L and C(0) = h(L)."""

from forestry.algebra.matrices import DomainMatrix
from forestry.algebra.polynomials import PolynomialsIn
from forestry.errors import NoResult


def by_minimal_polynomial(L: DomainMatrix) -> DomainMatrix:
    return projection(PolynomialsIn(L))


def projection(in_L: PolynomialsIn) -> DomainMatrix:
    constant, *h = in_L.minimal
    if constant != 0 or h[0] == 0:
        raise NoResult("0 is not a simple root of the minimal polynomial")
    return in_L.at([coefficient / h[0] for coefficient in h])
