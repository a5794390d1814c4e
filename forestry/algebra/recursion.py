"""Proposition 1.10: J_0 = I and J_k = I − k·L·J_(k−1) / tr(L·J_(k−1)), until L·J_k = 0.

It runs without its divisions, on Q_k = σ_k·J_k:

    Q_0 = I,   σ_k = tr(L·Q_(k−1))/k,   Q_k = σ_k·I − L·Q_(k−1).

Σ αᵏ·σ_k is the determinant of I + αL, and Σ αᵏ·Q_k is its adjugate.
"""

from collections.abc import Iterator
from itertools import count, pairwise

from forestry.algebra.horner import Dense, Sparse, zero_polynomial_in
from forestry.algebra.matrices import DomainMatrix, scalar
from forestry.errors import NoResult
from forestry.exact.values import ONE, Exact
from forestry.progress import tracked


def by_recursion(L: DomainMatrix) -> DomainMatrix:
    return recursion(L)[1]


def recursion(L: DomainMatrix) -> tuple[int, DomainMatrix]:
    """The step k at which the recursion stops, and J_k. It is not told that k will be n − d."""
    steps = enumerate(pairwise(coefficients(L)))  # σ_k is 0 once k is past the size of L
    k, (sigma, Q), next_Q = next((k, now, after[1]) for k, (now, after) in steps if not after[0])
    if not next_Q.matrix().is_zero_matrix:
        raise NoResult(f"the recursion would divide by a zero trace at step {k + 1}")
    return k, Q.matrix().mul(scalar(1 / sigma, L.domain))


def coefficients(L: DomainMatrix) -> Iterator[tuple[Exact, Dense | Sparse]]:
    """Yield σ_k and Q_k for k = 0, 1, …, without end. Past the size of L, both are 0."""
    sigma: Exact = ONE
    Q = zero_polynomial_in(-L).plus(sigma)
    for k in tracked(count(1), "running the recursion"):
        yield sigma, Q
        sigma, Q = step(Q, k)


def step(Q: Dense | Sparse, k: int, sigma: Exact | None = None) -> tuple[Exact, Dense | Sparse]:
    """Return σ_k and Q_k from Q_(k−1), a polynomial in −L. Given σ_k, a few columns will do."""
    minus_LQ = Q.times_M()
    if sigma is None:
        sigma = -minus_LQ.trace() / k
    return sigma, minus_LQ.plus(sigma)
