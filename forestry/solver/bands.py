"""Cutting a sparse matrix into bands, each of which touches only the one before and the one after.

The matrix is then block tridiagonal, and dense arithmetic can take it a band at a time. A grid of
100 × 100 becomes some hundred blocks of 100 rows, instead of one of 10,000.

>>> ring = [{(v - 1) % 16, v} for v in range(16)]
>>> bands(ring, 3)
[[0, 1, 15], [2, 3, 13, 14], [4, 5, 11, 12], [6, 7, 9, 10], [8]]
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, TypeAlias, TypeVar

if TYPE_CHECKING:
    import numpy
    from flint import fmpq_mat, nmod_mat

Band: TypeAlias = Sequence[int]
Rows: TypeAlias = Sequence[Mapping[int, object]] | Mapping[int, Mapping[int, object]]

_FEWEST_BANDS = 4  # fewer save less than they cost


Dense = TypeVar("Dense", bound="numpy.ndarray | fmpq_mat | nmod_mat")


def bands(pattern: Sequence[Collection[int]], least_width: int) -> list[Band]:
    """Group the vertices by distance from the first. If a band is too wide, return one of all."""
    found: list[list[int]] = [[]]
    for layer in _layers(pattern):
        if len(found[-1]) >= least_width:
            found.append([])
        found[-1] += layer
    if max(map(len, found)) * _FEWEST_BANDS > len(pattern):
        return [range(len(pattern))]
    return [sorted(band) for band in found]


def filled(zeros: Dense, rows: Rows, down: Band, across: Band) -> Dense:
    """Fill `zeros` with the block of `rows` in the rows `down` and the columns `across`."""
    place = {j: column for column, j in enumerate(across)}
    for row, i in enumerate(down):
        for j, entry in rows[i].items():
            if j in place:
                zeros[row, place[j]] = entry
    return zeros


def _layers(pattern: Sequence[Collection[int]]) -> Iterator[set[int]]:
    """Yield the layers of a breadth-first search, in both directions, of each connected piece."""
    neighbours = [set(row) for row in pattern]
    for i, row in enumerate(pattern):
        for j in row:
            neighbours[j].add(i)
    seen: set[int] = set()
    for start in range(len(pattern)):
        layer = {start}
        while layer := layer - seen:
            yield layer
            seen |= layer
            layer = {j for i in layer for j in neighbours[i]}
