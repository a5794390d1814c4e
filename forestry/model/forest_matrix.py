"""J̄, the matrix of maximum out-forests, whole or as its two factors.

J̄ has rank d, and it is the product of

- `absorption`, n × d: how much of each basic bicomponent's value each vertex ends with, and
- `influence`, d × n: how much each vertex counts in the value of its basic bicomponent.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from forestry.exact.values import ONE, ZERO, Exact, Value, public
from forestry.model.digraph import Digraph
from forestry.model.labels import Labels
from forestry.model.matrix import LabelledMatrix, Row, combination


@dataclass(frozen=True)
class Factors(Sequence[Row]):
    """The rows of absorption × influence. Nothing is worked out before it is asked for."""

    height: int
    find_absorption: Callable[[], Sequence[Row]]
    influence: Sequence[Row]

    @cached_property
    def absorption(self) -> Sequence[Row]:
        return self.find_absorption()

    @cached_property
    def _rows(self) -> dict[int, Row]:
        return {}

    def __len__(self) -> int:
        return self.height

    def __getitem__(self, i: Any) -> Any:
        if i not in self._rows:
            self._rows[i] = self.times_influence(self.absorption[i])
        return self._rows[i]

    def times_influence(self, shares: Row) -> Row:
        """The row of J̄ that belongs to a row of `absorption`."""
        terms = [(share, self.influence[k]) for k, share in shares.items()]
        return terms[0][1] if [*shares.values()] == [ONE] else combination(terms)


@dataclass(frozen=True, eq=False, repr=False)
class ForestMatrix(LabelledMatrix):
    """J̄ = (f_ij / f), equation (7), as `forest_matrix` gives it. It is a `LabelledMatrix`.

    Row i sums to 1, and says whose initial states agent i ends up with.

    Attributes
    ----------
    f
        The total weight of the maximum out-forests.
    F
        The matrix (f_ij): the total weight of those in which the root of i is j.
    absorption
        n × d: how much of each basic bicomponent's value each vertex ends with. Its columns are
        labelled K1, K2, …, in the order of `digraph.basic_bicomponents`.
    influence
        d × n: how much each vertex counts in the value of its basic bicomponent. J̄ is the product
        of `absorption` and `influence`.

    Examples
    --------
    >>> from forestry import Digraph, forest_matrix
    >>> g = Digraph.from_arcs([(1, 2, 1), (2, 1, 2), (2, 3, "1/2")])
    >>> J = forest_matrix(g)
    >>> J[3, 2], J.F[3, 2], J.f
    (Fraction(2, 3), Fraction(1, 1), Fraction(3, 2))
    >>> J.absorption, J.influence
    (Matrix([[1], [1], [1]]), Matrix([[1/3, 2/3, 0]]))
    """

    digraph: Digraph
    find_f: Callable[[], Exact]
    method: str

    SHOWN_AS = "ForestMatrix"

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", "J̄")
        object.__setattr__(self, "assumed", self.digraph.symbolic_weights)

    @cached_property
    def exact_f(self) -> Exact:
        return self.find_f()

    @property
    def f(self) -> Value:
        """The total weight of the maximum out-forests."""
        return public(self.exact_f)

    @cached_property
    def F(self) -> LabelledMatrix:
        """(f_ij): the total weight of those in which the root of i is j."""
        return self.times(self.exact_f, "F")

    @cached_property
    def absorption(self) -> LabelledMatrix:
        """The left factor. Its columns are labelled K1, K2, …, as `basic_bicomponents` go."""
        if isinstance(self.rows, Factors):
            rows = self.rows.absorption
        else:
            basic = list(enumerate(self.digraph.condensation.basic))
            rows = [
                {k: share for k, K in basic if (share := sum((row.get(j, ZERO) for j in K), ZERO))}
                for row in self.rows
            ]
        return LabelledMatrix(
            rows, self.row_labels, bicomponent_labels(self.digraph), assumed=self.assumed
        )

    @cached_property
    def influence(self) -> LabelledMatrix:
        """The right factor: for each basic bicomponent, the row that its vertices share."""
        if isinstance(self.rows, Factors):
            rows = self.rows.influence
        else:
            rows = [self.rows[K[0]] for K in self.digraph.condensation.basic]
        return LabelledMatrix(
            rows, bicomponent_labels(self.digraph), self.column_labels, assumed=self.assumed
        )


def bicomponent_labels(digraph: Digraph) -> Labels:
    return Labels(f"K{k}" for k in range(1, digraph.dimension + 1))
