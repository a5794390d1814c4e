"""Proposition 1.8: the limit of (I + αL)⁻¹ as α → ∞, with α a symbol.

The inverse is N(α)/D(α), where D = det(I + αL) and N is the adjugate, a matrix of polynomials. The
limit of a quotient of polynomials is read off their leading terms, so nothing is approximated.
"""

from forestry.algebra.matrices import DomainMatrix, domain_matrix, flint_matrix, identity, scalar
from forestry.algebra.polynomials import characteristic_polynomial, evaluate
from forestry.errors import NoResult
from forestry.exact.values import Exact


def by_resolvent(L: DomainMatrix) -> DomainMatrix:
    # det(I + αL) is det(λI + L) with its coefficients in reverse.
    D = characteristic_polynomial(-L)[::-1]
    while not D[-1]:
        D.pop()
    # Equal powers of α in (I + αL)·N = D·I give N_k = D_k·I − L·N_(k−1), which is Horner's rule.
    leading = evaluate(D[::-1], -L)
    if not (L * leading).is_zero_matrix:
        raise NoResult("(I + αL)⁻¹ has no limit: its numerator outgrows det(I + αL)")
    return leading.mul(scalar(1 / D[-1], L.domain))


def inverse_at(L: DomainMatrix, alpha: Exact) -> DomainMatrix:
    """Return (I + αL)⁻¹, where α and the entries of L are numbers."""
    return domain_matrix(flint_matrix(identity(L) + L.mul(scalar(alpha, L.domain))).inv())
