"""The maximum out-forests of a labelled digraph. `core/forests.py` says how they are found."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sized
from itertools import product, starmap

from forestry.core.bicomponents import Component
from forestry.core.forests import out_forests
from forestry.core.trees import root_of
from forestry.errors import InputError
from forestry.forests.weighing import for_the_search
from forestry.model.digraph import Digraph, require_digraph
from forestry.model.digraph_operations import levels
from forestry.model.forest import Forest
from forestry.model.labels import Label
from forestry.progress import tracked


def maximum_out_forests(
    digraph: Digraph, *, entry: tuple[Label, Label] | None = None
) -> Iterator[Forest]:
    """Each maximum out-forest once, by the construction in Section V.

    In an out-forest each vertex is a root or has one arc coming in, and there is no cycle. A
    maximum one has as many arcs as can be (Definition 1).

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v.
    entry
        Two labels (i, j), to get only the forests in which the root of i is j. They make up f_ij.

    Returns
    -------
    Iterator[Forest]
        The forests, found as they are asked for. `info` says how many there are in all.

    Examples
    --------
    >>> from forestry import Digraph, maximum_out_forests
    >>> g = Digraph.from_arcs([(1, 2, 1), (2, 1, 2), (2, 3, "1/2")])
    >>> for forest in maximum_out_forests(g):
    ...     print(forest)
    Forest(arcs=((1, 2), (2, 3)), roots=(1,), weight=1/2)
    Forest(arcs=((2, 1), (2, 3)), roots=(2,), weight=1)
    >>> [forest.roots for forest in maximum_out_forests(g, entry=(3, 2))]
    [(2,)]
    """
    require_digraph(digraph)
    if entry is None:
        return _forests(digraph, digraph.condensation.basic)
    return _forests_behind(digraph, *positions_of(digraph, entry))


def positions_of(digraph: Digraph, entry: tuple[Label, Label]) -> tuple[int, int]:
    if isinstance(entry, str) or not isinstance(entry, Sized) or len(entry) != 2:
        raise InputError("an entry has two labels; write entry=(i, j)")
    i, j = map(digraph.vertices.position, entry)
    return i, j


def _forests(digraph: Digraph, possible_roots: Iterable[Component]) -> Iterator[Forest]:
    labels = digraph.vertices
    rows = ({labels[j]: weight for j, weight in row.items()} for row in digraph.heard)
    heard, weighed = for_the_search(dict(zip(labels, rows, strict=True)))
    for roots in product(*possible_roots):
        yield from starmap(Forest, weighed(out_forests(heard, set(labels.at(roots)))))


def _forests_behind(digraph: Digraph, i: int, j: int) -> Iterator[Forest]:
    """Yield the forests in which j is the root of i. If there are none, it takes no search."""
    basic = digraph.condensation.basic
    if not any(j in K for K in basic) or j not in levels(i, digraph.heard):
        return
    vertex, root = digraph.vertices.at((i, j))
    candidates = _forests(digraph, [(j,) if j in K else K for K in basic])
    for forest in tracked(candidates, "searching the forests"):
        if vertex in root_of(forest.arcs, [root]):
            yield forest
