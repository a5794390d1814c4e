"""The eigenprojection by its definition (Section II.A): onto N(M^ν) along R(M^ν), for ν = ind M."""

from __future__ import annotations

from collections.abc import Sequence

from forestry.algebra.matrices import (
    DomainMatrix,
    domain_matrix,
    entries,
    flint_matrix,
    identity,
    operator,
    scalar,
)
from forestry.errors import located
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ValueLike, exact
from forestry.model.arrays import MatrixLike, square_matrix
from forestry.model.matrix import LabelledMatrix, sparse


def eigenprojection(matrix: MatrixLike, at: ValueLike = 0) -> LabelledMatrix:
    """The eigenprojection of any square matrix at an eigenvalue (Section II.A).

    With M = matrix − at·I and ν = ind M, it projects onto the null space of M^ν along the range of
    M^ν. No forest is used. For a Laplacian at 0, the theorem says that it equals J̄.

    Parameters
    ----------
    matrix
        Nested lists, a `LabelledMatrix`, or a matrix or frame of numpy, scipy, pandas or sympy.
        Entries may be numbers, texts such as "1/3" or "1-p", or sympy expressions.
    at
        The eigenvalue: a rational number, or a formula in symbols.

    Returns
    -------
    LabelledMatrix
        It has the labels of `matrix`, or 1…n. It is zero if `at` is no eigenvalue.

    Examples
    --------
    >>> from forestry import eigenprojection, example, forest_matrix
    >>> eigenprojection([[2, 1, 1], [0, 2, 1], [0, 0, 3]], at=2)
    Matrix([[1, 0, -2], [0, 1, -1], [0, 0, 0]])
    >>> eigenprojection(example().laplacian()) == forest_matrix(example())
    True
    """
    square = square_matrix(matrix)
    with located("the eigenvalue"):
        eigenvalue = exact(at)
    M = operator(square, symbolic=isinstance(eigenvalue, Symbolic))
    Z = by_nullspace(M - identity(M).mul(scalar(eigenvalue, M.domain)))
    return LabelledMatrix(sparse(entries(Z)), square.row_labels, square.column_labels, name="Z")


def by_nullspace(M: DomainMatrix) -> DomainMatrix:
    """V·(WV)⁻¹·W, where the columns of V span N(M^ν) and the rows of W annihilate R(M^ν)."""
    power = M ** index(M)
    V = null_space(power).transpose()
    W = null_space(power.transpose())
    return V * (W * V).inv() * W


def index(M: DomainMatrix) -> int:
    """ind M: the least k for which M^(k+1) has the rank of M^k.

    That is when N(M) meets R(M^k) in 0 alone, which can be seen without the higher power.
    """
    V = null_space(M).transpose()
    if V.shape[1] == 0:
        return 0
    k, power = 1, M
    while rank(null_space(power.transpose()) * V) < V.shape[1]:
        k, power = k + 1, power * M
    return k


def null_space(M: DomainMatrix) -> DomainMatrix:
    """A basis of N(M), as rows."""
    reduced, pivots = _echelon_form(M)
    return reduced.nullspace_from_rref(pivots).to_dense()


def rank(M: DomainMatrix) -> int:
    return len(_echelon_form(M)[1])


def _echelon_form(M: DomainMatrix) -> tuple[DomainMatrix, Sequence[int]]:
    """The reduced form, and its pivot columns."""
    if not M.domain.is_QQ:
        reduced, pivots = M.rref(method="GJ_dense")
        return reduced, pivots
    reduced, count = flint_matrix(M).rref()
    pivots = [next(j for j, entry in enumerate(row) if entry) for row in reduced.tolist()[:count]]
    return domain_matrix(reduced), pivots
