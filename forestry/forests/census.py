"""All out-forests of a complete digraph with a given number of arcs, added up."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from math import comb
from typing import Generic, NamedTuple

from forestry.core.trees import diverging_forests, root_of
from forestry.exact.sums import Total, W, total
from forestry.progress import tracked


class Census(NamedTuple, Generic[W]):
    forest_count: int
    weight: W
    by_root: list[list[W]]  # [i][j]: the weight of those in which the root of i is j


def census(A: Sequence[Sequence[W]], arcs: int, columns: int, one: W) -> Census[W]:
    """The out-forests with this many arcs, and their weights by root for roots below `columns`.

    The arc j → i weighs A[i][j].
    """
    vertices = range(len(A))
    alike: dict[frozenset[tuple[int, int]], Total[W]] = defaultdict(Total)
    root_sets = combinations(vertices, len(A) - arcs) if arcs < len(A) else ()
    for roots in tracked(root_sets, f"adding up forests with {arcs} arcs", comb(len(A), arcs)):
        parents = {i: {j: A[i][j] for j in vertices if j != i} for i in vertices if i not in roots}
        wanted = [root for root in roots if root < columns]
        for chosen, weight in diverging_forests(parents, one):
            alike[frozenset(root_of(chosen, wanted).items() if wanted else ())].add(weight)

    zero: W = one * 0
    weights = {pairs: running.value(zero) for pairs, running in alike.items()}
    by_root = [
        [
            total((w for pairs, w in weights.items() if (i, j) in pairs), zero)
            for j in range(columns)
        ]
        for i in vertices
    ]
    count = sum(running.count for running in alike.values())
    return Census(count, total(weights.values(), zero), by_root)
