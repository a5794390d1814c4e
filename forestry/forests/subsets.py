"""Sums over the forests of a dense piece, by the sets of vertices that already reach a root.

Let `rest` of a set S be the weight of all ways to give parents to the other vertices so that each
line of parents ends in S or at a door. So `rest` of {r} weighs the trees from r.

The line of the lowest vertex outside S is a simple path, and what remains is `rest` of S with that
path. The path is laid one vertex at a time, from its upper end, until it comes to that lowest
vertex. Each set needs only those with one vertex more, and the whole takes 2ⁿ·n² products.
"""

from collections.abc import Iterator
from itertools import combinations, compress
from math import comb
from operator import mul
from typing import NamedTuple

from forestry.forests.piece import Piece, Weight
from forestry.progress import tracked


class _Sums(NamedTuple):
    """What is known of one set S. The lists have a place for each vertex v, used if v is in S."""

    rest: Weight
    below: list[Weight]  # the part of `rest` in which the lowest vertex's line enters S at v
    leaving: list[list[Weight]]  # by door: S is a line up to v, which goes on and leaves by it


class Subsets:
    def __init__(self, piece: Piece, room: int) -> None:
        self.piece, self.n = piece, len(piece.parents)
        two_sizes = comb(self.n + 1, (self.n + 1) // 2)  # the most sets that are kept at once
        self.fits = two_sizes * piece.bulk <= room
        self.cost = 2**self.n * self.n * (1 + len(piece.ways_out))

    def trees(self) -> list[Weight]:
        singles, _ = self._singles_and_pairs()
        return [singles[1 << root].rest for root in self.piece.roots]

    def exits(self) -> list[list[Weight]]:
        singles, _ = self._singles_and_pairs()
        return [
            [singles[1 << v].leaving[c][v] for v in range(self.n)]
            for c in range(len(self.piece.ways_out))
        ]

    def partings(self) -> list[tuple[Weight, list[Weight]]]:
        """For each j, weigh the forests with the root j, and for each i those in which i stops.

        In the set {i, j}, the vertex j is a root and i begins a line. So one pass serves every j.
        """
        singles, pairs = self._singles_and_pairs()
        vertices = range(self.n)
        return [
            (
                singles[1 << j].rest,
                [0 if i == j else pairs[1 << i | 1 << j].leaving[-1][i] for i in vertices],
            )
            for j in vertices
        ]

    def _singles_and_pairs(self) -> tuple[dict[int, _Sums], dict[int, _Sums]]:
        """The sums of each set of one vertex, and of two. A set is the bits of an integer."""
        vertices, doors = range(self.n), self.piece.ways_out
        up = [[row.get(u, 0) for u in vertices] for row in self.piece.parents]
        down = list(zip(*up, strict=True))
        out = [row.get(self.n, 0) for row in self.piece.with_outside()]
        found: dict[int, _Sums] = {}
        for size in reversed(range(1, self.n + 1)):
            larger, found = found, {}
            for members, S in self._sets(size):
                is_other = [not S >> v & 1 for v in vertices]
                grown = [(v, larger[S | 1 << v]) for v in compress(vertices, is_other)]
                # What follows once v has joined the path: it ends there if v is the lowest.
                onward = [sums.below[v] for v, sums in grown]
                if grown:
                    onward[0] = grown[0][1].rest
                below: list[Weight] = [0] * self.n
                for v in members:
                    below[v] = sum(map(mul, compress(down[v], is_other), onward))
                rest = sum(below) + sum(map(mul, compress(out, is_other), onward)) if grown else 1
                leaving: list[list[Weight]] = []
                for c, door in enumerate(doors):
                    onward = [sums.leaving[c][v] for v, sums in grown]
                    leaving.append([0] * self.n)
                    for v in members:
                        further = map(mul, compress(up[v], is_other), onward)
                        leaving[c][v] = sum(further, door.get(v, 0) * rest)
                found[S] = _Sums(rest, below, leaving)
        return found, larger

    def _sets(self, size: int) -> Iterator[tuple[tuple[int, ...], int]]:
        task = f"summing forests by sets of {size} vertices"
        for members in tracked(combinations(range(self.n), size), task, comb(self.n, size)):
            yield members, sum(1 << v for v in members)
