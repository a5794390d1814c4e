"""The eigenprojection of a user's matrix. `core/eigenprojection.py` has its definition."""

from __future__ import annotations

from flint import fmpq_mat

from forestry.algebra.matrices import (
    DomainMatrix,
    domain_matrix,
    entries,
    flint_matrix,
    identity,
    operator,
    scalar,
)
from forestry.core.eigenprojection import Algebra, Matrix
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


class _FlintAlgebra(Algebra):
    """The core's algebra on rational matrices, with FLINT for its two costly steps."""

    def product(self, A: Matrix, B: Matrix) -> Matrix:
        rows: Matrix = (fmpq_mat(A) * fmpq_mat(B)).tolist()
        return rows

    def echelon_form(self, M: Matrix) -> Matrix:
        reduced, rank = fmpq_mat(M).rref()
        rows: Matrix = reduced.tolist()[:rank]
        return rows


def by_nullspace(M: DomainMatrix) -> DomainMatrix:
    """The eigenprojection of M at 0, by its definition."""
    algebra, rows = _algebra_for(M)
    return _like(M, algebra.eigenprojection(rows))


def index(M: DomainMatrix) -> int:
    """ind M: the least k for which M^(k+1) has the rank of M^k."""
    algebra, rows = _algebra_for(M)
    return algebra.index(rows)[0]


def null_space(M: DomainMatrix) -> DomainMatrix:
    """A basis of N(M), as rows."""
    algebra, rows = _algebra_for(M)
    return _like(M, algebra.null_space(rows))


def rank(M: DomainMatrix) -> int:
    algebra, rows = _algebra_for(M)
    return algebra.rank(rows)


def _algebra_for(M: DomainMatrix) -> tuple[Algebra, Matrix]:
    """Return the algebra that suits M, and the rows of M in the values that it works with."""
    if M.domain.is_QQ:
        return _FlintAlgebra(), flint_matrix(M).tolist()
    return Algebra(), M.to_list()


def _like(M: DomainMatrix, rows: Matrix) -> DomainMatrix:
    """Return the rows as a matrix with the width and the domain of M."""
    shape = len(rows), M.shape[1]
    if M.domain.is_QQ:
        return domain_matrix(fmpq_mat(*shape, [entry for row in rows for entry in row]))
    return DomainMatrix([list(map(exact, row)) for row in rows], shape, M.domain)
