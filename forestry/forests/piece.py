"""What a maximum out-forest can choose in one strong component, made ready for summing.

The vertices are numbered from 0. In a basic component the choice is a spanning tree. In any other,
each vertex takes a parent, and every line of parents leaves the component by some *door*: a bundle
of entering arcs beyond which the shares of the basic bicomponents are the same.

A piece may also have *stops*. They are one more door, by which only the line that is asked about
may leave. A forest that uses a stop is thus a forest with one more root.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import comb
from typing import TypeAlias

from forestry.exact.parsing import bit_length
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import Exact

# An integer or a polynomial. It is only added and multiplied.
Weight: TypeAlias = Exact | int
Weights: TypeAlias = Mapping[int, Weight]

_PLAIN_BITS = 4_096
_SLOWNESS_OF_SYMBOLS = 100  # a step with one term, against a step with small integers


class NoRoom(Exception):
    """A way of summing has found that it needs to keep more sums than it may."""


@dataclass(frozen=True)
class Piece:
    parents: Sequence[Weights]  # parents[v][u] weighs the arc u → v
    roots: Sequence[int]  # where there are no doors: the vertices whose trees are asked for
    doors: Sequence[Weights]  # doors[c][v] weighs the arcs that enter v by the door c
    forest_count: int  # known beforehand, and used for nothing but to estimate costs
    stops: Weights | None = None  # stops[v] weighs the choice of v as one more root

    @property
    def ways_out(self) -> list[Weights]:
        """The doors, and then the stops if there are any."""
        return [*self.doors, self.stops] if self.stops else [*self.doors]

    def with_outside(self) -> list[Weights]:
        """Return `parents`, with all doors merged into one more parent, whose number is last."""
        outside = len(self.parents)
        return [
            {**row, outside: sum(entering)} if entering else row
            for v, row in enumerate(self.parents)
            for entering in [[door[v] for door in self.doors if v in door]]
        ]

    @cached_property
    def bulk(self) -> int:
        """The memory that one sum takes, in plain numbers. Many terms or digits make it large."""
        rows = [list(row.values()) for row in self.with_outside()]
        weights = {weight for row in rows for weight in row}
        formulas = [weight for weight in weights if isinstance(weight, Symbolic)]
        # A term is fixed by the exponents of the symbols, or by those of all weights but one.
        free = min(len(weights) - 1, len({name for weight in formulas for name in weight.names}))
        terms = min(self.forest_count, comb(len(rows) + max(free, 0), len(rows)))
        bits = sum(max(map(bit_length, row), default=0) for row in rows)
        return terms * (1 + bits // _PLAIN_BITS)

    @property
    def footprint(self) -> int:
        """About how many bytes the sums that are asked for take, with all that is made of them.

        Measured, that is a byte for each of their bits. Planning a sweep takes n² bits more.
        """
        n, rows = len(self.parents), (row.values() for row in self.with_outside())
        bits = sum(max(map(bit_length, row)) - 1 for row in rows if row)
        return (n * len(self.doors) or len(self.roots)) * bits + n * n // 16

    @property
    def dearness(self) -> int:
        """The time that one step with a sum takes, in steps with small integers."""
        symbolic = any(isinstance(w, Symbolic) for row in self.with_outside() for w in row.values())
        return self.bulk * (_SLOWNESS_OF_SYMBOLS if symbolic else 1)
