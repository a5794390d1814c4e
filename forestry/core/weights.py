"""A weighted digraph as plain data, and its Laplacian.

The vertices are 0, …, n − 1, with n ≥ 1. Row i of A maps each j that influences i to the weight
a_ij > 0. That is the arc j → i of Section II.B. Row i has no entry i, since loops are not arcs.
"""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

# An `int` or a `Fraction`, and never a float. A formula will do if it is kept in a normal form, so
# that == and the test for 0 are exact. Forestry's formulas are, and sympy's expressions are not.
Weight: TypeAlias = Any

# A square matrix, with each row given by its entries that are not 0.
SparseRows: TypeAlias = Sequence[Mapping[int, Weight]]


def laplacian(A: SparseRows) -> SparseRows:
    """L = diag(A·1) − A, equation (4).

    >>> laplacian([{}, {0: 3}])
    [{}, {1: 3, 0: -3}]
    """
    return [
        {i: sum(row.values()), **{j: -weight for j, weight in row.items()}} if row else {}
        for i, row in enumerate(A)
    ]
