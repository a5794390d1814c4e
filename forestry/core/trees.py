"""The spanning diverging trees from a given root, or the diverging forests from several.

In such a forest (Section II.B), every vertex but the roots has one arc coming in, from its parent,
and there is no cycle. So the search lets each of those vertices choose a parent in turn, and skips
a choice only if it closes a cycle. It therefore meets every forest. It meets none twice, since any
two completed choices differ in some vertex's parent.

The order of the turns affects only the speed. The vertices choose from the farthest to the nearest,
by their distance from the roots. So each has a nearer neighbour that has not chosen yet, and to
choose that one closes no cycle. The search therefore has no dead ends.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

from forestry.core.weights import Weight

Vertex = TypeVar("Vertex", bound=Hashable)
Arcs: TypeAlias = tuple[tuple[Vertex, Vertex], ...]  # each is (parent, child)

_UNCHOSEN = -1


def diverging_forests(
    parents: Mapping[Vertex, Mapping[Vertex, Weight]], one: Weight = 1
) -> Iterator[tuple[Arcs[Vertex], Weight]]:
    """Yield the arcs of each forest, and its weight: `one` times the product of theirs.

    `parents[v][u]` is the weight of the arc u → v. The vertices that are not keys of `parents` are
    the roots. If no root reaches some vertex, there is no forest.

    >>> list(diverging_forests({1: {0: 2, 2: 3}, 2: {0: 7, 1: 5}}))
    [(((0, 1), (0, 2)), 14), (((2, 1), (0, 2)), 21), (((0, 1), (1, 2)), 10)]
    """
    if not parents:
        yield (), one
        return
    # Number the m vertices that choose from 0 to m − 1, and merge all roots into the vertex m.
    root = len(parents)
    place = {vertex: i for i, vertex in enumerate(parents)}
    offers = [[(place.get(u, root), w, (u, v)) for u, w in parents[v].items()] for v in parents]
    turns = _farthest_first([[candidate for candidate, _, _ in row] for row in offers])
    if len(turns) < len(parents):
        return

    parent = [_UNCHOSEN] * (root + 1)
    arcs: list[Any] = [None] * root
    # For each vertex whose turn has come: its untried offers, and the weight chosen before it.
    stack = [(turns[0], iter(offers[turns[0]]), one)]
    while stack:
        vertex, untried, weight_so_far = stack[-1]
        parent[vertex] = _UNCHOSEN
        for candidate, weight, arc in untried:
            top = candidate
            while parent[top] != _UNCHOSEN:
                top = parent[top]
            if top == vertex:
                continue  # the candidate descends from this vertex, so the arc would close a cycle
            arcs[vertex] = arc
            if vertex == turns[-1]:
                yield tuple(arcs), weight_so_far * weight
            else:
                parent[vertex] = candidate
                following = turns[len(stack)]
                stack.append((following, iter(offers[following]), weight_so_far * weight))
                break
        else:
            stack.pop()


def root_of(arcs: Iterable[tuple[Vertex, Vertex]], roots: Iterable[Vertex]) -> dict[Vertex, Vertex]:
    """Map each vertex of the trees that diverge from these roots to the root of its tree.

    >>> root_of([(0, 1), (1, 3)], [0, 2])
    {0: 0, 2: 2, 1: 0, 3: 0}
    """
    children: dict[Vertex, list[Vertex]] = {}
    for parent, child in arcs:
        children.setdefault(parent, []).append(child)
    found = {root: root for root in roots}
    reached = list(found)
    for vertex in reached:  # the list grows as it is read
        for child in children.pop(vertex, ()):
            found[child] = found[vertex]
            reached.append(child)
    return found


def _farthest_first(candidates: Sequence[Sequence[int]]) -> list[int]:
    """Return the vertices that the root reaches, the farthest first, by a breadth-first search."""
    root = len(candidates)
    children: list[list[int]] = [[] for _ in range(root + 1)]
    for vertex, parents in enumerate(candidates):
        for parent in parents:
            children[parent].append(vertex)
    met, seen = [root], {root}
    for vertex in met:  # the list grows as it is read
        for child in children[vertex]:
            if child not in seen:
                seen.add(child)
                met.append(child)
    return list(reversed(met[1:]))
