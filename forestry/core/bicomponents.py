"""The basic bicomponents of Section IV: the strong components that no arc enters.

A strong component is a largest set of vertices that all reach each other.
"""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple, TypeAlias

# The vertices of a strong component, ascending.
Component: TypeAlias = tuple[int, ...]


class Condensation(NamedTuple):
    """All the strong components, in the order in which influence flows."""

    basic: tuple[Component, ...]  # no arc enters these; they are sorted by their least vertices
    nonbasic: tuple[Component, ...]  # each comes after every component that it hears


def condense(heard: Sequence[Collection[int]]) -> Condensation:
    """The strong components of the digraph with an arc j → i for each j in `heard[i]`.

    >>> condense([{1}, {0}, {1, 3}, {}])
    Condensation(basic=((0, 1), (3,)), nonbasic=((2,),))
    """
    basic: list[Component] = []
    nonbasic: list[Component] = []
    for members in _strong_components(heard):
        no_arc_enters = all(members.issuperset(heard[i]) for i in members)
        (basic if no_arc_enters else nonbasic).append(tuple(sorted(members)))
    return Condensation(tuple(sorted(basic)), tuple(nonbasic))


def _strong_components(heard: Sequence[Collection[int]]) -> Iterator[set[int]]:
    """Yield each strong component after all those that it hears, by Gabow's path-based search.

    The search goes depth first, from a vertex to those that it hears. The vertices that it has met
    and not yet yielded are open. They lie in blocks. Those of one block all reach each other, and
    the search has gone from each block to the next. So a step back to an open vertex closes a
    cycle, and joins that vertex's block with all later ones. When the search leaves the first
    vertex of a block, all the block's steps have been tried, and none has led to an earlier block.
    So the block is a whole component.
    """
    unseen, done = -1, len(heard)
    place = [unseen] * len(heard)  # of each open vertex in `open_vertices`
    open_vertices: list[int] = []
    block_starts: list[int] = []
    # The path of the search, with the steps still to try. Its start, None, leads to every vertex.
    path: list[tuple[int | None, Iterator[int]]] = [(None, iter(range(len(heard))))]
    while path:
        vertex, untried = path[-1]
        for other in untried:
            if place[other] == unseen:
                place[other] = len(open_vertices)
                block_starts.append(place[other])
                open_vertices.append(other)
                path.append((other, iter(heard[other])))
                break
            # `done` is past every place, so a vertex that has been yielded joins nothing.
            while block_starts and place[other] < block_starts[-1]:
                block_starts.pop()
        else:
            path.pop()
            if vertex is not None and place[vertex] == block_starts[-1]:
                members = set(open_vertices[block_starts[-1] :])
                del open_vertices[block_starts.pop() :]
                for member in members:
                    place[member] = done
                yield members
