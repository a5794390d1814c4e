"""Seeded random digraphs, in the shapes on which programs go wrong."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import permutations
from random import Random
from typing import TypeAlias

from forestry.errors import require_whole
from forestry.limits import MAX_ALGEBRA_VERTICES
from forestry.model.digraph import Digraph

Pairs: TypeAlias = list[tuple[int, int]]


def _sparse(n: int, chance: Random) -> Pairs:
    return [pair for pair in permutations(range(n), 2) if chance.randrange(2 * n) < 3]


def _dense(n: int, chance: Random) -> Pairs:
    return [pair for pair in permutations(range(n), 2) if chance.randrange(max(n, 5)) < 3]


def _acyclic(n: int, chance: Random) -> Pairs:
    return [(u, v) for u, v in _dense(n, chance) if u < v]


def _ring(n: int, chance: Random) -> Pairs:
    return [(v, (v + 1) % n) for v in range(n)]


def _two_camps(n: int, chance: Random) -> Pairs:
    """Two rings, and followers of both."""
    size = (n + 1) // 3
    rings = [(u + start, v + start) for start in (0, size) for u, v in _ring(size, chance)]
    follow = [
        (chance.randrange(size) + s, v) for v in range(2 * size, n) for s in (0, size) if size
    ]
    return rings + follow + [(u, v) for u, v in _sparse(n, chance) if v >= 2 * size]


def _with_isolated(n: int, chance: Random) -> Pairs:
    return _dense(chance.randint(n // 2, n - 1), chance)


def _no_arcs(n: int, chance: Random) -> Pairs:
    return []


_SHAPES: tuple[Callable[[int, Random], Pairs], ...] = (
    *(_two_camps, _dense, _sparse, _with_isolated, _ring, _acyclic),
    *(_two_camps, _dense, _sparse, _no_arcs),
)

# Equal weights make Jordan blocks and periods, which unequal ones almost never do.
WEIGHTS: tuple[Callable[[Random], Fraction], ...] = (
    lambda chance: Fraction(chance.randint(1, 9)),
    lambda chance: Fraction(chance.randint(1, 9), chance.randint(1, 6)),
    lambda chance: Fraction(1),
)


def random_digraphs(count: int, *, vertices: int = 6, seed: int = 0) -> Iterator[Digraph]:
    """Seeded digraphs in the shapes on which programs go wrong, for use in tests.

    Among them are rings, rival camps with followers, isolated vertices, and no arcs at all.

    Parameters
    ----------
    count
        How many to make.
    vertices
        The size n of each. Its labels are 1…n.
    seed
        The same seed gives the same digraphs.

    Returns
    -------
    Iterator[Digraph]
        Digraphs with small whole or fractional weights, made as they are asked for.

    Examples
    --------
    >>> from forestry import random_digraphs
    >>> [g.vertices for g in random_digraphs(2, vertices=3)]
    [(1, 2, 3), (1, 2, 3)]
    >>> list(random_digraphs(5, seed=1)) == list(random_digraphs(5, seed=1))
    True
    """
    count = require_whole("the number of digraphs", count, 1)
    vertices = require_whole("the number of vertices", vertices, 1, MAX_ALGEBRA_VERTICES)
    return (_digraph(vertices, number, Random(f"{seed} {number}")) for number in range(count))


def _digraph(n: int, number: int, chance: Random) -> Digraph:
    shape, weight = _SHAPES[number % len(_SHAPES)], WEIGHTS[number % len(WEIGHTS)]
    labels = chance.sample(range(1, n + 1), n)
    arcs = [(labels[u], labels[v], weight(chance)) for u, v in shape(n, chance)]
    return Digraph.from_arcs(arcs, sorted(labels))
