"""The group inverse G of a Laplacian: the inverse on its range, and 0 on its null space.

The recursion of Proposition 1.10 ends at Q_m = σ_m·Z, where Z is the eigenprojection. Its last step
says that L·Q_(m−1) = σ_m·(I − Z), and Z·Q_(m−1) is σ_(m−1)·Z. So G = (Q_(m−1) − σ_(m−1)·Z)/σ_m,
which divides only at the end. With symbols, an elimination takes far longer.
"""

from itertools import count

from forestry.algebra.horner import zero_polynomial_in
from forestry.algebra.matrices import DomainMatrix, scalar
from forestry.algebra.recursion import step
from forestry.exact.values import ONE, ZERO, Exact


def group_inverse(L: DomainMatrix) -> DomainMatrix:
    sigma_before: Exact = ZERO
    sigma: Exact = ONE
    Q_before = zero_polynomial_in(-L)
    Q = Q_before.plus(sigma)
    for k in count(1):
        next_sigma, next_Q = step(Q, k)
        if not next_sigma:
            break
        sigma_before, Q_before, sigma, Q = sigma, Q, next_sigma, next_Q
    upper = Q_before.matrix() - Q.matrix().mul(scalar(sigma_before / sigma, L.domain))
    return upper.mul(scalar(1 / sigma, L.domain))
