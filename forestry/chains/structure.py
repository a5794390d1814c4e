"""What a finite Markov chain is: its states, its transitions, and the classes that they make.

A transition i → j is the digraph's arc j → i, since i listens to j. So the closed classes are the
basic bicomponents.
"""

from dataclasses import dataclass, field
from functools import cached_property

from forestry.chains.times import transient
from forestry.exact.signs import evident_sign
from forestry.exact.values import ONE, Exact, Value, public
from forestry.model.arcs import Summands
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import period_of
from forestry.model.labels import Label, Labels, braced
from forestry.model.matrix import LabelledMatrix
from forestry.model.transitions import Time
from forestry.notebook import Typeset


@dataclass(frozen=True, repr=False)
class Structure(Typeset):
    """The members of a `Chain` that need no equation to be solved. `Chain` describes them."""

    digraph: Digraph
    time: Time
    parallel: Summands = field(default_factory=dict, compare=False)

    @property
    def vertices(self) -> Labels:
        return self.digraph.vertices

    @cached_property
    def matrix(self) -> LabelledMatrix:
        if self.time == "continuous":
            return self.digraph.laplacian().times(-ONE, "Q")
        rows = self.digraph.given_matrix() or self.digraph.heard
        return LabelledMatrix(rows, self.vertices, self.vertices, name="P")

    @property
    def transitions(self) -> tuple[tuple[Label, Label, Value], ...]:
        return tuple((self.vertices[i], self.vertices[j], public(w)) for i, j, w in self.triples())

    def triples(self) -> list[tuple[int, int, Exact]]:
        """The transitions, by position."""
        rows = self.matrix.rows if self.time == "discrete" else self.digraph.heard
        return [(i, j, row[j]) for i, row in enumerate(rows) for j in sorted(row)]

    @property
    def symbols(self) -> tuple[str, ...]:
        return self.digraph.symbols

    def doubtful_weights(self) -> tuple[Exact, ...]:
        return tuple(dict.fromkeys(w for _, _, w in self.triples() if evident_sign(w) is None))

    @property
    def classes(self) -> tuple[tuple[Label, ...], ...]:
        closed, others = self.digraph.condensation
        return tuple(map(self.vertices.at, [*closed, *sorted(others)]))

    @property
    def closed_classes(self) -> tuple[tuple[Label, ...], ...]:
        return self.digraph.basic_bicomponents

    @cached_property
    def class_labels(self) -> Labels:
        return Labels(braced(K, 4) if K[1:] else K[0] for K in self.closed_classes)

    @property
    def transient(self) -> tuple[Label, ...]:
        return self.vertices.at(transient(self.digraph))

    @cached_property
    def periods(self) -> tuple[int, ...] | None:
        if self.time == "continuous":
            return None
        return tuple(period_of(K, self.matrix.rows) for K in self.digraph.condensation.basic)

    @property
    def is_irreducible(self) -> bool:
        return len(self.digraph.condensation.basic[0]) == len(self.vertices)

    def __repr__(self) -> str:
        return f"<Chain of {len(self.vertices):,} states in {self.time} time>"
