"""Sparse Gaussian elimination of the vertices that have few neighbours.

It needs a matrix whose principal minors are all non-zero, so that any diagonal entry may be the
next pivot. Every block that the solver meets is such: its minors are total weights of forests.
"""

import heapq
from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import count
from typing import NamedTuple, TypeAlias

from forestry.exact.values import Scalar
from forestry.progress import tracked

SparseRow: TypeAlias = Mapping[int, Scalar]
Entries: TypeAlias = dict[int, Scalar]
# Given a vertex, its row and its column, this takes the diagonal from the row and gives the pivot.
Pivoting: TypeAlias = Callable[[int, Entries, Entries], Scalar]


class Step(NamedTuple):
    vertex: int
    pivot: Scalar
    row: SparseRow  # the rest of the pivot's row
    multipliers: SparseRow  # how many times that row was taken from each other row


def cheap_order(pattern: Sequence[Collection[int]], most_fill: int, free: int = 0) -> list[int]:
    """Vertices in an order in which each touches at most `most_fill` entries when it goes.

    The cheapest goes first (Markowitz), and among equals the one that has waited longest. All that
    touch at most `free` entries count as equals. On a ring, or with that on a path, this takes
    every other vertex, round after round, so that numbers stay short.
    """
    across = [set(row) - {i} for i, row in enumerate(pattern)]
    down = _columns(across)
    clock = count()

    def ticket(v: int) -> tuple[int, int, int]:
        return max(len(across[v]) * len(down[v]), free), next(clock), v

    latest = list(map(ticket, range(len(pattern))))
    queue, order = sorted(latest), []
    while queue and queue[0][0] <= most_fill:
        entry = heapq.heappop(queue)
        if entry is not latest[v := entry[2]]:
            continue
        order.append(v)
        for i in down[v]:
            across[i] |= across[v]
            across[i] -= {i, v}
        for j in across[v]:
            down[j] |= down[v]
            down[j] -= {j, v}
        for u in across[v] | down[v]:
            latest[u] = ticket(u)
            heapq.heappush(queue, latest[u])
    return order


def the_diagonal(v: int, row: Entries, column: Entries) -> Scalar:
    return row.pop(v)


def eliminate(
    matrix: Sequence[SparseRow], order: Sequence[int], take_pivot: Pivoting = the_diagonal
) -> tuple[list[Step], dict[int, Entries]]:
    """The steps that remove the vertices in `order`, and the rows that remain: the core."""
    rows = {i: dict(row) for i, row in enumerate(matrix)}
    down = _columns(matrix)
    steps = []
    for v in tracked(order, "eliminating vertices", len(order)):
        row = rows.pop(v)
        column = {i: rows[i].pop(v) for i in down[v] if i in rows}
        pivot = take_pivot(v, row, column)
        multipliers = {i: entry / pivot for i, entry in column.items()}
        for j, entry in row.items():
            down[j].update(multipliers)
            for i, multiplier in multipliers.items():
                rows[i][j] = rows[i].get(j, 0) - multiplier * entry
        steps.append(Step(v, pivot, row, multipliers))
    return steps, rows


def forward(steps: Sequence[Step], right: Sequence[Scalar]) -> list[Scalar]:
    """The right-hand side, after the same row operations."""
    b = list(right)
    for v, _, _, multipliers in steps:
        if b[v]:
            for i, multiplier in multipliers.items():
                b[i] -= multiplier * b[v]
    return b


def put_in(
    solved: Sequence[Sequence[Scalar]], core: Collection[int], columns: Sequence[list[Scalar]]
) -> None:
    """Put the rows of the core's solution in the core's places of `forward`'s results."""
    for i, row in zip(core, solved, strict=True):
        for b, entry in zip(columns, row, strict=True):
            b[i] = entry


def backward(steps: Sequence[Step], values: Sequence[Scalar]) -> list[Scalar]:
    """The solution, from `forward`'s result with the core's solution put in."""
    x = list(values)
    for v, pivot, row, _ in reversed(steps):
        x[v] = (x[v] - sum(entry * x[j] for j, entry in row.items())) / pivot
    return x


def _columns(pattern: Sequence[Collection[int]]) -> list[set[int]]:
    down: list[set[int]] = [set() for _ in pattern]
    for i, row in enumerate(pattern):
        for j in row:
            down[j].add(i)
    return down
