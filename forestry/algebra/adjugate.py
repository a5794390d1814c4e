"""(I + αL)⁻¹ from the matrix L alone: for a number α, and as polynomials in α.

The recursion of Proposition 1.10 gives the coefficients of both polynomials: Σ αᵏ·σ_k is the
determinant of I + αL, and Σ αᵏ·Q_k is its adjugate.
"""

from collections.abc import Iterator
from itertools import count

from forestry.algebra.horner import Dense, Sparse, zero_polynomial_in
from forestry.algebra.matrices import DomainMatrix, domain_matrix, flint_matrix, identity, scalar
from forestry.algebra.recursion import step
from forestry.exact.values import ONE, Exact
from forestry.progress import tracked


def coefficients(L: DomainMatrix) -> Iterator[tuple[Exact, Dense | Sparse]]:
    """Yield σ_k and Q_k for k = 0, 1, …, without end. In time both are 0."""
    sigma: Exact = ONE
    Q = zero_polynomial_in(-L).plus(sigma)
    for k in tracked(count(1), "running the recursion"):
        yield sigma, Q
        sigma, Q = step(Q, k)


def inverse_at(L: DomainMatrix, alpha: Exact) -> DomainMatrix:
    """Return (I + αL)⁻¹, where α and the entries of L are numbers."""
    return domain_matrix(flint_matrix(identity(L) + L.mul(scalar(alpha, L.domain))).inv())
