"""The maximum out-forests of Definition 1, by the construction in Section V.

An out-forest with r roots has n − r arcs, so a maximum one has the fewest roots. No arc enters a
basic bicomponent, so every out-forest has a root in each. One root in each is enough: every vertex
can be reached from those roots, so a search from them grows a spanning forest.

So the maximum out-forests are exactly the diverging forests from one root in each basic
bicomponent. Such a forest is a spanning diverging tree in each of them, and a parent for every
other vertex: the two steps of Section V.
"""

from collections.abc import Iterator, Mapping, Set
from itertools import product
from typing import TypeAlias

from forestry.core.bicomponents import condense
from forestry.core.trees import Arcs, Vertex, diverging_forests
from forestry.core.weights import SparseRows, Weight

# The arcs of a forest, its roots, and its weight.
OutForest: TypeAlias = tuple[Arcs[Vertex], tuple[Vertex, ...], Weight]


def maximum_out_forests(A: SparseRows) -> Iterator[OutForest[int]]:
    """Yield each maximum out-forest once.

    >>> for arcs, roots, weight in maximum_out_forests([{1: 2}, {0: 1}, {1: 5}]):
    ...     print(arcs, roots, weight)
    ((0, 1), (1, 2)) (0,) 5
    ((1, 0), (1, 2)) (1,) 10
    """
    for roots in product(*condense(A).basic):
        yield from out_forests(dict(enumerate(A)), set(roots))


def out_forests(
    heard: Mapping[Vertex, Mapping[Vertex, Weight]], roots: Set[Vertex]
) -> Iterator[OutForest[Vertex]]:
    """Yield the out-forests with exactly these roots. `heard[v][u]` is the weight of u → v."""
    in_order = tuple(v for v in heard if v in roots)
    for arcs, weight in diverging_forests({v: heard[v] for v in heard if v not in roots}):
        yield arcs, in_order, weight
