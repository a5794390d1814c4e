"""Proposition 1.6: the forests' J̄ is the eigenprojection of L.

This is the only place where the two routes meet. The algebra is given L and nothing else.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from forestry.core.certificate import Objection, objection
from forestry.core.eigenprojection import Algebra, Matrix
from forestry.core.weights import SparseRows, Weight, laplacian


class Difference(NamedTuple):
    """An entry in which J̄ is not the eigenprojection Z, and its value in each."""

    row: int
    column: int
    J: Weight
    Z: Weight


def disagreement(
    A: SparseRows, J: Matrix, *, Z: Matrix | None = None, at: Callable[[Weight], Weight] = Fraction
) -> Difference | Objection | None:
    """Return None if J is the eigenprojection of the Laplacian of A, and otherwise the reason.

    J must pass two tests. It must equal, entry for entry, the matrix that the definition gives. And
    it must satisfy the certificate, which also shows that ind L ≤ 1.

    J is n × n. A caller that has already found the eigenprojection may pass it as Z; the
    certificate does not rely on that. `at` is for the certificate, where the weights are formulas.
    """
    vertices = range(len(A))
    L = [[row.get(j, 0) for j in vertices] for row in laplacian(A)]
    if Z is None:
        Z = Algebra().eigenprojection(L)
    for i, j in product(vertices, repeat=2):
        if J[i][j] != Z[i][j]:
            return Difference(i, j, J[i][j], Z[i][j])
    return objection(L, J, at)
