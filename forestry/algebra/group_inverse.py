"""The group inverse G of a Laplacian: the inverse on its range, and 0 on its null space.

The recursion of Proposition 1.10 ends at Q_m = σ_m·Z, where Z is the eigenprojection. Its last step
says that L·Q_(m−1) = σ_m·(I − Z), and Z·Q_(m−1) is σ_(m−1)·Z. So G = (Q_(m−1) − σ_(m−1)·Z)/σ_m,
which divides only at the end. With symbols, an elimination takes far longer.
"""

from collections import deque
from itertools import chain, takewhile
from operator import itemgetter

from forestry.algebra.horner import zero_polynomial_in
from forestry.algebra.matrices import DomainMatrix, scalar
from forestry.algebra.recursion import coefficients
from forestry.exact.values import ZERO


def group_inverse(L: DomainMatrix) -> DomainMatrix:
    terms = chain([(ZERO, zero_polynomial_in(-L))], takewhile(itemgetter(0), coefficients(L)))
    (sigma_before, Q_before), (sigma, Q) = deque(terms, maxlen=2)  # the last two that are not 0
    upper = Q_before.matrix() - Q.matrix().mul(scalar(sigma_before / sigma, L.domain))
    return upper.mul(scalar(1 / sigma, L.domain))
