"""Every digraph on a few vertices with weights from a given set, once up to renaming.

A digraph is coded by a number for each ordered pair of vertices: 0 for no arc, and otherwise which
weight the arc has. Of the codes that renaming makes of one digraph, the greatest stands for it.
Without its last arc, a greatest code is still a greatest one. So each comes from exactly one with
an arc less, by adding an arc after that one's last. This is Read's orderly generation.
"""

from collections.abc import Iterator, Sequence
from itertools import permutations
from math import factorial
from operator import itemgetter

from forestry.exact.values import Exact
from forestry.model.digraph import Digraph
from forestry.model.labels import Labels


def small_digraphs(n: int, weights: Sequence[Exact]) -> Iterator[Digraph]:
    """Yield the digraphs on the vertices 1…n, those with the fewest arcs first.

    >>> [len(digraph.arcs) for digraph in small_digraphs(2, [1])]
    [0, 1, 2]
    """
    labels, pairs = Labels(range(1, n + 1)), list(permutations(range(n), 2))
    for code in _greatest_codes(n, len(weights)):
        heard: list[dict[int, Exact]] = [{} for _ in labels]
        for (u, v), number in zip(pairs, code, strict=True):
            if number:
                heard[v][u] = weights[-number]  # so that the first weight is the one most used
        yield Digraph.from_rows(labels, heard)


def digraph_count(n: int, weight_count: int) -> int:
    """How many digraphs `small_digraphs` yields, by Burnside's lemma.

    >>> [digraph_count(n, 1) for n in range(1, 6)]
    [1, 3, 16, 218, 9608]
    """
    fixed: int = sum((weight_count + 1) ** _cycle_count(renaming) for renaming in _renamings(n))
    return fixed // factorial(n)


def _greatest_codes(n: int, weight_count: int) -> Iterator[tuple[int, ...]]:
    length = n * (n - 1)
    renamed = [itemgetter(*renaming) for renaming in _renamings(n)[1:]]
    level = [((0,) * length, 0)]  # each code, and the place after its last arc
    while level:
        yield from (code for code, _ in level)
        longer = (
            ((*code[:place], number, *code[place + 1 :]), place + 1)
            for code, free in level
            for place in range(free, length)
            for number in range(weight_count, 0, -1)
        )
        level = [(code, free) for code, free in longer if all(of(code) <= code for of in renamed)]


def _renamings(n: int) -> list[list[int]]:
    """Return each renaming of the vertices as a permutation of the pairs, the identity first."""
    place = {pair: k for k, pair in enumerate(permutations(range(n), 2))}
    return [[place[new[u], new[v]] for u, v in place] for new in permutations(range(n))]


def _cycle_count(permutation: Sequence[int]) -> int:
    unseen, count = set(permutation), 0
    while unseen:
        count += 1
        k = permutation[unseen.pop()]
        while k in unseen:
            unseen.remove(k)
            k = permutation[k]
    return count
