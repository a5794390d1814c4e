"""Long sums and products, taken in pairs.

Exact values grow as they are combined. Left to right, each small value meets the large result so
far, which takes quadratic time; in pairs, values meet others of their own size.
"""

from collections.abc import Iterable
from functools import reduce
from operator import add
from typing import Any, Generic, Protocol, TypeVar


class SupportsArithmetic(Protocol):
    """All that a sum over forests asks of a weight. Numbers, formulas and polynomials have it.

    Which kinds mix, and what comes of them, is for each kind to say: a/a is no longer a formula.
    """

    def __add__(self, other: Any, /) -> Any: ...
    def __mul__(self, other: Any, /) -> Any: ...


W = TypeVar("W", bound=SupportsArithmetic)


class Total(Generic[W]):
    """A running sum that keeps one partial sum for each binary digit of its count."""

    __slots__ = ("_partial", "count")

    def __init__(self) -> None:
        self._partial: list[W] = []
        self.count = 0

    def add(self, value: W) -> None:
        carries = self.count
        self.count += 1
        while carries & 1:
            value += self._partial.pop()
            carries >>= 1
        self._partial.append(value)

    def value(self, zero: W) -> W:
        return reduce(add, reversed(self._partial), zero)


def total(values: Iterable[W], zero: W) -> W:
    running: Total[W] = Total()
    for value in values:
        running.add(value)
    return running.value(zero)


def product(values: Iterable[W], one: W) -> W:
    level = [one, *values]
    while len(level) > 1:
        unpaired = level[-1:] if len(level) % 2 else []
        level = [a * b for a, b in zip(level[::2], level[1::2], strict=False)] + unpaired
    return level[0]
