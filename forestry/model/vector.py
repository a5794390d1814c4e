"""Exact vectors, indexed by label."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from forestry.exact.values import Exact, Value, public, text
from forestry.model.labels import Label, Labels
from forestry.notebook import Typeset

if TYPE_CHECKING:
    import numpy
    from numpy.typing import DTypeLike


@dataclass(frozen=True, eq=False, repr=False)
class Vector(Mapping[Label, Value], Typeset):
    """A read-only mapping from each vertex's label to an exact value, in the order of the vertices.

    A value is a `Fraction`, or a sympy expression if it has symbols. Each step of `degroot` is a
    vector, and so is a `Limit`. Iterating gives the labels, as with any mapping. `tolist()`,
    `numpy.array(v, dtype=float)` and `sympy.Matrix(v)` give the values.

    Examples
    --------
    >>> from forestry import Digraph, degroot
    >>> y = degroot(Digraph.from_arcs([("ann", "bob")]), [1, 0]).steps[1]
    >>> y
    Vector({'ann': 1, 'bob': 1/2})
    >>> y["bob"], list(y), y.tolist()
    (Fraction(1, 2), ['ann', 'bob'], [Fraction(1, 1), Fraction(1, 2)])
    """

    labels: Labels
    entries: Sequence[Exact]
    of: str = field(default="agent", kw_only=True)  # what a label stands for

    _iterable = False  # this keeps sympy from looping over the labels where it wants values

    def tolist(self) -> list[Value]:
        """The values, in the order of the labels."""
        return list(self.values())

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> numpy.ndarray:
        import numpy

        return numpy.array(self.tolist(), dtype=dtype)

    def exact_entries(self) -> Sequence[Exact]:
        """The entries, for arithmetic. A vector of rounded values refuses."""
        return self.entries

    def texts(self) -> list[str]:
        return list(map(text, self.entries))

    def __getitem__(self, label: Label) -> Value:
        return public(self.entries[self.labels.position(label)])

    def __iter__(self) -> Iterator[Label]:
        return iter(self.labels)

    def __len__(self) -> int:
        return len(self.labels)

    def __repr__(self) -> str:
        pairs = zip(self.labels, self.texts(), strict=True)
        return f"{type(self).__name__}({{{', '.join(f'{v!r}: {x}' for v, x in pairs)}}})"
