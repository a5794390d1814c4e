"""The eigenprojection of any square matrix M, by its definition in Section II.A.

With ν = ind M, it is the projection Z onto the null space N(M^ν) along the range R(M^ν). Let the
columns of V be a basis of N(M^ν). Let the rows of W be a basis of the w with w·M^ν = 0, so that
N(W) = R(M^ν). The two spaces are complementary, so WV is invertible, and

    Z = V·(WV)⁻¹·W.

Indeed ZV = V, and Zx = 0 wherever Wx = 0.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, TypeAlias

# The rows of a matrix. Entries are integers, fractions, or other values for which == is exact.
Matrix: TypeAlias = Sequence[Sequence[Any]]


class Algebra:
    """Textbook linear algebra, all of which rests on `product` and `echelon_form`.

    For large matrices of numbers, a subclass outside this folder replaces those two by faster ones.

    >>> Algebra().eigenprojection([[0, 0], [-3, 3]]) == [[1, 0], [1, 0]]
    True
    """

    def eigenprojection(self, M: Matrix) -> Matrix:
        """Z = V·(WV)⁻¹·W. It is 0 if M is invertible."""
        index, power = self.index(M)
        if index == 0:
            return [[0] * len(M) for _ in M]
        V = transpose(self.null_space(power))
        W = self.null_space(transpose(power))
        # The row operations that turn WV into I turn W into (WV)⁻¹·W.
        side_by_side = [[*left, *right] for left, right in zip(self.product(W, V), W, strict=True)]
        return self.product(V, [row[len(W) :] for row in self.echelon_form(side_by_side)])

    def index(self, M: Matrix) -> tuple[int, Matrix]:
        """Return ν = ind M, the least k with rank M^(k+1) = rank M^k, and M^ν (or M, if ν = 0).

        The ranks are equal exactly when N(M) meets R(M^k) in 0 alone. Let the columns of B be a
        basis of N(M), and let N(W) = R(M^k). Then that says that WBc = 0 only for c = 0.
        """
        basis = self.null_space(M)
        if not basis:
            return 0, M
        k, power, B = 1, M, transpose(basis)
        while self.rank(self.product(self.null_space(transpose(power)), B)) < len(basis):
            k, power = k + 1, self.product(power, M)
        return k, power

    def null_space(self, M: Matrix) -> Matrix:
        """A basis of N(M), as rows: one solution of Mx = 0 for each column without a pivot."""
        row_with_pivot = {_first_non_zero(row): row for row in self.echelon_form(M)}
        columns = range(len(M[0]))
        return [
            [-row_with_pivot[j][free] if j in row_with_pivot else int(j == free) for j in columns]
            for free in columns
            if free not in row_with_pivot
        ]

    def rank(self, M: Matrix) -> int:
        return len(self.echelon_form(M))

    def product(self, A: Matrix, B: Matrix) -> Matrix:
        columns = transpose(B)
        return [
            [sum(a * b for a, b in zip(row, column, strict=True) if a and b) for column in columns]
            for row in A
        ]

    def echelon_form(self, M: Matrix) -> Matrix:
        """The rows of the reduced row echelon form that are not 0, by Gauss–Jordan elimination."""
        waiting = list(M)
        done: list[Sequence[Any]] = []
        for j in range(len(M[0])):
            found = next((i for i, row in enumerate(waiting) if row[j]), None)
            if found is not None:
                row = waiting.pop(found)
                reciprocal = Fraction(1) / row[j]
                pivot_row = [entry * reciprocal if entry else 0 for entry in row]
                waiting = [_cleared(row, j, pivot_row) for row in waiting]
                done = [*(_cleared(row, j, pivot_row) for row in done), pivot_row]
        return done


def transpose(M: Matrix) -> Matrix:
    return [list(column) for column in zip(*M, strict=True)]


def _cleared(row: Sequence[Any], j: int, pivot_row: Sequence[Any]) -> Sequence[Any]:
    """Return the row less the multiple of the pivot row that makes its entry j zero."""
    if not row[j]:
        return row
    return [a - row[j] * b if b else a for a, b in zip(row, pivot_row, strict=True)]


def _first_non_zero(row: Sequence[Any]) -> int:
    return next(j for j, entry in enumerate(row) if entry)
