"""The weights of listed forests, in a digraph so large that the search cannot carry them.

The search keeps the product of its choices so far for every vertex. That is quick, but n products
of up to n weights fill the memory. So a large digraph is searched with weights of 1, and each
forest is weighed afterwards.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeAlias

from forestry.core.trees import Vertex
from forestry.core.weights import Weight
from forestry.exact.denominators import plain
from forestry.exact.parsing import bit_length
from forestry.exact.sums import product
from forestry.exact.values import Exact

Heard: TypeAlias = Mapping[Vertex, Mapping[Vertex, Weight]]
Found: TypeAlias = Iterator[Any]  # forests, as tuples with the arcs first and the weight last

_MOST_CARRIED_BITS = 2_000_000_000


def for_the_search(
    heard: Mapping[Vertex, Mapping[Vertex, Exact]],
) -> tuple[Heard[Vertex], Callable[[Found], Found]]:
    """Return the weights to search with, and what gives the forests found their true weights."""
    true = {v: {u: plain(weight) for u, weight in row.items()} for v, row in heard.items()}
    bits = sum(max(map(bit_length, row.values())) - 1 for row in true.values() if row)
    if len(true) * bits // 2 <= _MOST_CARRIED_BITS:
        return true, iter
    ones = {v: dict.fromkeys(row, 1) for v, row in true.items()}

    def weighed(found: Found) -> Found:
        for arcs, *others, _ in found:
            yield arcs, *others, product((true[v][u] for u, v in arcs), 1)

    return ones, weighed
