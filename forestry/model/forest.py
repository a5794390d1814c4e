"""One out-forest: a spanning subdigraph in which every tree diverges from its root."""

from __future__ import annotations

from fractions import Fraction
from typing import TypeAlias

from forestry.exact.values import Exact, Value, public, text
from forestry.model.labels import Label

Arc: TypeAlias = tuple[Label, Label]


class Forest:
    """One out-forest, as `maximum_out_forests` and `out_forests` give it (Definition 1).

    Each vertex is a root or has one arc coming in, and there is no cycle. In a maximum one, no such
    set of arcs is larger. A forest is read-only and hashable.

    Attributes
    ----------
    arcs
        (source, target) pairs, in the order of their targets.
    roots
        The vertices that no arc of the forest enters. Each basic bicomponent has at least one.
    weight
        The product of the weights of the arcs.

    Examples
    --------
    >>> from forestry import Digraph, maximum_out_forests
    >>> [forest] = maximum_out_forests(Digraph.from_arcs([(1, 2, 3), (2, 3, "1/2")]))
    >>> forest.arcs, forest.roots, forest.weight
    (((1, 2), (2, 3)), (1,), Fraction(3, 2))
    """

    # It is no frozen dataclass only because millions of them are made.
    __slots__ = ("_arcs", "_roots", "_weight")

    def __init__(self, arcs: tuple[Arc, ...], roots: tuple[Label, ...], weight: Exact | int):
        self._arcs, self._roots, self._weight = arcs, roots, weight

    @property
    def arcs(self) -> tuple[Arc, ...]:
        """(source, target) pairs, in the order of their targets."""
        return self._arcs

    @property
    def roots(self) -> tuple[Label, ...]:
        return self._roots

    @property
    def weight(self) -> Value:
        """The product of the weights of the arcs."""
        return public(self.exact_weight)

    @property
    def exact_weight(self) -> Exact:
        return Fraction(self._weight) if isinstance(self._weight, int) else self._weight

    def _key(self) -> tuple[object, ...]:
        return frozenset(self._arcs), frozenset(self._roots), self._weight

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Forest) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"Forest(arcs={self._arcs}, roots={self._roots}, weight={text(self._weight)})"
