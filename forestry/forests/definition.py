"""Maximum out-forests straight from Definition 1, by trying everything.

This is the witness against which the enumerator is held, so it shares nothing with it and knows
nothing of bicomponents.
"""

from collections.abc import Sequence
from itertools import product
from math import prod

from forestry.exact.values import ONE
from forestry.model.digraph import Digraph
from forestry.model.forest import Forest


def candidate_count(digraph: Digraph) -> int:
    """How many spanning subdigraphs have no indegree above 1."""
    return prod(len(sources) + 1 for sources in digraph.heard)


def forests_by_definition(digraph: Digraph) -> list[Forest]:
    """Of all spanning subdigraphs with indegrees ≤ 1 and no cycle, those with the most arcs."""
    candidates = product(*([None, *sources] for sources in digraph.heard))
    out_forests = [parents for parents in candidates if not _has_cycle(parents)]
    fewest_roots = min(parents.count(None) for parents in out_forests)
    return [forest_of(digraph, ps) for ps in out_forests if ps.count(None) == fewest_roots]


def _has_cycle(parents: Sequence[int | None]) -> bool:
    """Whether the parents form a cycle, which is when a vertex has an n-th ancestor."""
    ancestors = set(range(len(parents)))
    for _ in parents:
        ancestors = {parent for v in ancestors if (parent := parents[v]) is not None}
    return bool(ancestors)


def forest_of(digraph: Digraph, parents: Sequence[int | None]) -> Forest:
    """The forest in which each vertex has this parent, or is a root if that is None."""
    labels = digraph.vertices
    arcs = [(parent, v) for v, parent in enumerate(parents) if parent is not None]
    return Forest(
        arcs=tuple((labels[u], labels[v]) for u, v in arcs),
        roots=tuple(labels[v] for v, parent in enumerate(parents) if parent is None),
        weight=prod((digraph.heard[v][u] for u, v in arcs), start=ONE),
    )
