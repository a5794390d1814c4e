"""The out-forests with a given number of arcs.

A forest with k arcs has k vertices with a parent, its *children*, and the others are its roots. Any
k vertices are the children of some forest, unless they include a whole basic bicomponent.
"""

from collections.abc import Iterator
from itertools import pairwise
from math import inf, prod
from operator import itemgetter

from forestry.core.forests import OutForest
from forestry.core.trees import Arcs, diverging_forests
from forestry.core.weights import Weight
from forestry.errors import require_whole
from forestry.exact.denominators import plain
from forestry.forests.enumeration import positions_of
from forestry.forests.weighing import for_the_search
from forestry.model.digraph import Digraph, require_digraph
from forestry.model.digraph_operations import levels, with_leaders
from forestry.model.forest import Forest
from forestry.model.labels import Label
from forestry.progress import tracked


def out_forests(
    digraph: Digraph, arcs: int, *, entry: tuple[Label, Label] | None = None
) -> Iterator[Forest]:
    """Each out-forest with so many arcs, once.

    In an out-forest each vertex is a root or has one arc coming in, and there is no cycle.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v.
    arcs
        The number k of arcs. With n − d the forests are the maximum ones, and none has more.
    entry
        Two labels (i, j), to get only the forests in which the root of i is j.

    Returns
    -------
    Iterator[Forest]
        The forests, found as they are asked for. `out_forest_matrix` adds them up.

    Examples
    --------
    >>> from forestry import Digraph, out_forests
    >>> g = Digraph.from_arcs([(1, 2, 1), (2, 1, 2), (2, 3, "1/2")])
    >>> for forest in out_forests(g, 1):
    ...     print(forest)
    Forest(arcs=((2, 1),), roots=(2, 3), weight=2)
    Forest(arcs=((1, 2),), roots=(1, 3), weight=1)
    Forest(arcs=((2, 3),), roots=(1, 2), weight=1/2)
    >>> [forest.arcs for forest in out_forests(g, 1, entry=(3, 2))]
    [((2, 3),)]
    """
    require_digraph(digraph)
    arcs, labels = require_whole("the number of arcs", arcs, 0), digraph.vertices
    if entry is None:
        found = with_roots(digraph, arcs_and_weights(digraph, arcs))
    else:
        found = with_roots(digraph, _behind(digraph, arcs, *positions_of(digraph, entry)))
    return (
        Forest(tuple((labels[u], labels[v]) for u, v in pairs), labels.at(roots), weight)
        for pairs, roots, weight in found
    )


def most_arcs(digraph: Digraph) -> int:
    """Return n − d, the number of arcs of a maximum out-forest."""
    return len(digraph.vertices) - digraph.dimension


def arcs_and_weights(digraph: Digraph, size: int) -> Iterator[tuple[Arcs[int], Weight]]:
    """Yield each forest with `size` arcs, by position."""
    heard, weighed = for_the_search(dict(enumerate(digraph.heard)))
    for children in _sets_of_children(digraph, size):
        yield from weighed(diverging_forests({v: heard[v] for v in sorted(children)}))


def with_roots(
    digraph: Digraph, forests: Iterator[tuple[Arcs[int], Weight]]
) -> Iterator[OutForest[int]]:
    vertices = range(len(digraph.vertices))
    for arcs, weight in forests:
        children = {v for _, v in arcs}
        yield arcs, tuple(v for v in vertices if v not in children), weight


def _behind(digraph: Digraph, size: int, i: int, j: int) -> Iterator[tuple[Arcs[int], Weight]]:
    """Yield the forests in which j is the root of i.

    Each is a path from j to i, together with a forest in which all vertices of that path are roots.
    """
    if size > most_arcs(with_leaders(digraph, {j})):
        return
    for line in tracked(_lines_of_parents(digraph, i, j, size), "following the paths"):
        path = [(parent, child) for child, parent in pairwise(line)]
        factor = prod(plain(digraph.heard[v][u]) for u, v in path)
        for arcs, weight in arcs_and_weights(with_leaders(digraph, line), size - len(path)):
            yield tuple(sorted((*arcs, *path), key=itemgetter(1))), factor * weight


def _lines_of_parents(digraph: Digraph, i: int, j: int, most: int) -> Iterator[tuple[int, ...]]:
    """Yield the vertices, from i back to j, of each path that has at most so many arcs."""
    distance = levels(j, digraph.reversed().heard)
    stack: list[tuple[int, ...]] = [(i,)]
    while stack:
        line = stack.pop()
        if line[-1] == j:
            yield line
            continue
        near = [u for u in digraph.heard[line[-1]] if len(line) + distance.get(u, inf) <= most]
        near.sort(key=distance.__getitem__, reverse=True)
        stack += [(*line, u) for u in near if u not in line]


def _sets_of_children(digraph: Digraph, size: int) -> Iterator[tuple[int, ...]]:
    """Yield each set of `size` vertices that leaves out a vertex of every basic bicomponent."""
    basic = [K for K in digraph.condensation.basic if len(K) > 1]
    order = [v for component in (*basic, *digraph.condensation.nonbasic) for v in component]
    firsts, ended_by = {K[0] for K in basic}, {K[-1]: K for K in basic}
    # No more than spare[p] children can come from order[p:]. That cuts hopeless choices short.
    spare = [0] * (len(order) + 1)
    for p in reversed(range(len(order))):
        spare[p] = spare[p + 1] + (order[p] not in firsts)
    stack: list[tuple[int, tuple[int, ...]]] = [(0, ())]
    while stack:
        p, chosen = stack.pop()
        if len(chosen) == size:
            yield chosen
        elif len(chosen) + spare[p] >= size:
            stack.append((p + 1, chosen))
            more, K = (*chosen, order[p]), ended_by.get(order[p])
            if K is None or more[-len(K) :] != K:
                stack.append((p + 1, more))
