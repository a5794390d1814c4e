"""A few maximum out-forests for each possible root, where there are too many to show all."""

from collections.abc import Sequence
from random import Random

from forestry.forests.definition import forest_of
from forestry.model.digraph import Digraph
from forestry.model.forest import Forest
from forestry.model.matrix import Row, transposed

_TRIES = 8  # for each forest, since a root may have few


def forests_of_each_root(digraph: Digraph, each: int) -> list[Forest]:
    """Up to `each` for every vertex of a basic bicomponent, the same on every run.

    In the first of them that root's tree holds all that it can reach. So every entry of J̄ that is
    not 0 has a forest here.
    """
    chance, classes = Random(0), digraph.condensation.basic
    heard_by = transposed(digraph.heard)
    found: dict[Forest, None] = {}
    for root in sorted(v for K in classes for v in K):
        own: dict[Forest, None] = {}
        for _ in range(each * _TRIES):
            others = [chance.choice(K) for K in classes if root not in K]
            turns = [[root, *others]] if own else [[root], others]
            own[_random_forest(digraph, heard_by, turns, chance)] = None
            if len(own) == each:
                break
        found |= own
    return list(found)


def _random_forest(
    digraph: Digraph, heard_by: Sequence[Row], turns: Sequence[Sequence[int]], chance: Random
) -> Forest:
    """Return a random forest. Each group of roots in `turns` takes all that it can still reach."""
    parent: dict[int, int | None] = {root: None for turn in turns for root in turn}
    for turn in turns:
        open_arcs = [(u, v) for u in turn for v in heard_by[u]]
        while open_arcs:
            u, v = open_arcs.pop(chance.randrange(len(open_arcs)))
            if v not in parent:
                parent[v] = u
                open_arcs += [(v, w) for w in heard_by[v]]
    return forest_of(digraph, [parent[v] for v in range(len(heard_by))])
