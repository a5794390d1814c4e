"""A polynomial in the matrix M, built by Horner's two moves: times M, and plus a multiple of I."""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq, fmpq_mat, fmpq_poly

from forestry.algebra.matrices import (
    DomainMatrix,
    domain_matrix,
    flint_matrix,
    identity,
    scalar,
    trace,
    value,
)
from forestry.exact.rationals import from_flint, integer_ratio
from forestry.exact.values import Exact, Scalar

_FEW_ENTRIES_A_ROW = 12


@dataclass(frozen=True)
class Dense:
    """A polynomial in M, kept as its value X at M, or as the first few columns of that value."""

    M: DomainMatrix
    X: DomainMatrix

    def times_M(self) -> "Dense":
        return Dense(self.M, self.M * self.X)

    def plus(self, multiple: Scalar) -> "Dense":
        unit = identity(self.M)[:, : self.X.shape[1]]
        return Dense(self.M, self.X + unit.mul(scalar(multiple, self.M.domain)))

    def trace(self) -> Exact:
        return value(trace(self.X))

    def matrix(self) -> DomainMatrix:
        return self.X


@dataclass(frozen=True)
class Sparse:
    """A polynomial in a rational M that has few entries, kept as its value X at M.

    FLINT multiplies matrices zeros and all, so each row of X is kept as the coefficients of a
    polynomial, which FLINT adds and scales as a vector.
    """

    M: Sequence[Sequence[tuple[int, fmpq]]]
    X: Sequence[fmpq_poly]

    def times_M(self) -> "Sparse":
        return Sparse(self.M, [sum((a * self.X[j] for j, a in row), fmpq_poly()) for row in self.M])

    def plus(self, multiple: Scalar) -> "Sparse":
        constant = fmpq_poly([fmpq(*integer_ratio(multiple))])
        return Sparse(self.M, [row + constant.left_shift(i) for i, row in enumerate(self.X)])

    def trace(self) -> Exact:
        return from_flint(sum(row[i] for i, row in enumerate(self.X)))

    def matrix(self) -> DomainMatrix:
        return domain_matrix(fmpq_mat([[row[j] for j in range(len(self.X))] for row in self.X]))


def zero_polynomial_in(M: DomainMatrix) -> Dense | Sparse:
    if M.domain.is_QQ:
        rows = [[(j, a) for j, a in enumerate(row) if a] for row in flint_matrix(M).tolist()]
        if sum(map(len, rows)) <= _FEW_ENTRIES_A_ROW * len(rows):
            return Sparse(rows, [fmpq_poly()] * len(rows))
    return Dense(M, M - M)
