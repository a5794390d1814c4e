"""What the routes and the claims derive from a digraph. Vertices go by position here."""

from collections.abc import Collection, Sequence
from math import gcd

from forestry.core.bicomponents import Component
from forestry.exact.symbolic import symbol
from forestry.exact.values import ONE
from forestry.model.digraph import Digraph
from forestry.model.labels import Labels
from forestry.model.matrix import Row


def induced(digraph: Digraph, positions: Sequence[int]) -> Digraph:
    """The subdigraph on these vertices alone."""
    place = {old: new for new, old in enumerate(positions)}
    heard = ({place[j]: w for j, w in digraph.heard[i].items() if j in place} for i in positions)
    return Digraph(Labels(digraph.vertices.at(positions)), tuple(heard))


def with_leaders(digraph: Digraph, leaders: Collection[int]) -> Digraph:
    """Return the digraph without the arcs into `leaders`. In a chain, they become absorbing."""
    heard = ({} if i in leaders else row for i, row in enumerate(digraph.heard))
    return Digraph(digraph.vertices, tuple(heard))


def unweighted(digraph: Digraph) -> Digraph:
    """The same arcs, each of weight 1, so that total weights become counts."""
    return Digraph(digraph.vertices, tuple(dict.fromkeys(row, ONE) for row in digraph.heard))


def with_plain_weights(digraph: Digraph) -> Digraph:
    """Return a more general digraph, with a new symbol for each weight whose sign is hidden."""
    plain = {weight: symbol(f"_{k}") for k, weight in enumerate(digraph.doubtful_weights())}
    rows = [{j: plain.get(w, w) for j, w in row.items()} for row in digraph.heard]
    return Digraph.from_rows(digraph.vertices, rows)


def levels(start: int, P: Sequence[Row]) -> dict[int, int]:
    """The fewest steps of P from `start` to each vertex that it reaches."""
    level, met = {start: 0}, [start]
    for i in met:
        for j in P[i]:
            if j not in level:
                level[j] = level[i] + 1
                met.append(j)
    return level


def period_of(K: Component, P: Sequence[Row]) -> int:
    """The gcd of the lengths of the cycles of P in a basic bicomponent."""
    level = levels(K[0], P)
    return gcd(*(level[i] + 1 - level[j] for i in K for j in P[i]))
