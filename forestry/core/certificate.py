"""Is this matrix the eigenprojection of that one?

Z is the eigenprojection of L, and ind L ≤ 1, exactly when

    LZ = 0,   ZL = 0,   Z² = Z,   and L + Z is invertible.

If. Z is a projection with R(Z) ⊆ N(L) and R(L) ⊆ N(Z). Let Lx = 0, and put y = x − Zx. Then
Ly = 0 and Zy = 0, so (L + Z)y = 0. So y = 0, and x lies in R(Z). Thus R(Z) = N(L), and by dimension
N(Z) = R(L). So N(L) and R(L) meet in 0 alone, which is ind L ≤ 1, and Z projects onto the one along
the other.

Only if. The three identities hold by the definition. L + Z is the identity on N(L), and on R(L) it
is L, which is invertible there because ind L ≤ 1.

This file imports nothing from the rest of the project, so that it can be audited by itself.
Entries are integers, fractions, or other hashable values for which == is exact.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

Entry: TypeAlias = Any
Rows: TypeAlias = Sequence[Sequence[Entry]]


class Objection(NamedTuple):
    """A condition that fails, and the row and column where, if it is about entries."""

    failure: str
    entry: tuple[int, int] | None = None


def objection(L: Rows, Z: Rows, at: Callable[[Any], Entry] = Fraction) -> Objection | None:
    """None if Z is the eigenprojection of L and ind L ≤ 1; otherwise the condition that fails.

    Where entries have symbols, `at` puts numbers in for the last test alone. A determinant that is
    not 0 at some point is not 0 as a function. One that is 0 at that point shows nothing.

    >>> print(objection([[0, 0], [-1, 1]], [[1, 0], [1, 0]]))
    None
    >>> objection([[0, 0], [-1, 1]], [[1, 1], [0, 0]])
    Objection(failure='LZ ≠ 0', entry=(1, 0))
    """
    n = len(L)
    if any(len(rows) != n for rows in (L, Z, *L, *Z)):
        return Objection(f"L and Z are not both {n} × {n}")
    zero = [[0] * n] * n
    for failure, left, right, expected in (
        ("LZ ≠ 0", L, Z, zero),
        ("ZL ≠ 0", Z, L, zero),
        ("Z² ≠ Z", Z, Z, Z),
    ):
        # Z has many equal rows, and each is multiplied once.
        products = {row: _row_times(row, right) for row in set(map(tuple, left))}
        for i in range(n):
            for j, entry in enumerate(products[tuple(left[i])]):
                if entry != expected[i][j]:
                    return Objection(failure, (i, j))
    if not _is_invertible([[at(L[i][j] + Z[i][j]) for j in range(n)] for i in range(n)]):
        return Objection("L + Z is singular")
    return None


def _row_times(row: Sequence[Entry], matrix: Rows) -> list[Entry]:
    product: list[Entry] = [0] * len(row)
    for k, factor in enumerate(row):
        if factor != 0:
            product = _plus_multiple(product, factor, matrix[k])
    return product


def _is_invertible(rows: Rows) -> bool:
    """Gaussian elimination: find a row with a non-zero last entry, clear that column, go on."""
    remaining = list(rows)
    while remaining:
        place = next((i for i, row in enumerate(remaining) if row[-1] != 0), None)
        if place is None:
            return False
        *pivot_row, pivot = remaining.pop(place)
        remaining = [
            _plus_multiple(row[:-1], Fraction(-1) * row[-1] / pivot, pivot_row) for row in remaining
        ]
    return True


def _plus_multiple(row: Sequence[Entry], factor: Entry, other: Sequence[Entry]) -> list[Entry]:
    """row + factor·other."""
    return [a + factor * b if factor and b else a for a, b in zip(row, other, strict=True)]
