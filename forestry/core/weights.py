"""A weighted digraph as plain data, and its Laplacian.

The vertices are 0, …, n − 1. Row i of A maps each j that influences i to the weight a_ij > 0. That
is the arc j → i of Section II.B. A row has no entry for its own vertex, since loops are not arcs.
"""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

# An `int`, a `Fraction`, or any other exact value that does arithmetic with those, such as a
# formula. It must never be a float.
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
