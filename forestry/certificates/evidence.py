"""What a certificate holds, in either language: the question, one forest and the factors of J̄."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from forestry.chains.chain import Chain
from forestry.chains.models import digraph_of
from forestry.core.factors import Forest, Sparse, faults
from forestry.errors import NoResult
from forestry.exact.values import rational
from forestry.methods import forest_matrix
from forestry.model.digraph import Digraph
from forestry.model.matrix import Row, transposed

Reading: TypeAlias = Literal["influence", "probabilities", "rates"]


@dataclass(frozen=True)
class Evidence:
    """Labels are text here. The forest's roots name the columns of H and the rows of Π."""

    reading: Reading  # what the weights are
    notes: tuple[str, ...]
    vertices: list[str]
    A: Sparse  # for a chain in discrete time this is P, with its loops
    forest: Forest
    H: Sparse
    Pi: Sparse

    @property
    def arcs(self) -> Sparse:
        """(source, target, weight), pointing as the user's do: with influence, or with a step."""
        return [(j, i, a) for i, j, a in self.A] if self.reading == "influence" else self.A

    def require_sound(self) -> None:
        """Run the checker, so that a fault of ours is never handed on in a file."""
        for fault in faults(self.vertices, self.A, self.forest, self.H, self.Pi):
            raise NoResult(f"our own J̄ fails its certificate: {fault}")


def evidence_for(model: Digraph | Chain, notes: Sequence[str] = ()) -> Evidence:
    """Gather the evidence for the J̄ that `forest_matrix` gives. The weights must be numbers."""
    digraph = digraph_of(model)
    labels = list(map(str, digraph.vertices))
    roots = [K[0] for K in digraph.condensation.basic]
    root_labels = [labels[root] for root in roots]
    reading: Reading = "influence"
    weights = [(i, j, weight) for j, i, weight in digraph.triples()]
    if isinstance(model, Chain):
        reading = "probabilities" if model.time == "discrete" else "rates"
        weights = model.triples()
    J = forest_matrix(digraph)
    return Evidence(
        reading,
        (*notes, *digraph.caveats),
        labels,
        [(labels[i], labels[j], rational(weight)) for i, j, weight in weights],
        [(labels[child], labels[parent]) for child, parent in _forest(digraph, roots)],
        _entries(J.absorption.rows, labels, root_labels),
        _entries(J.influence.rows, root_labels, labels),
    )


def _forest(digraph: Digraph, roots: Sequence[int]) -> list[tuple[int, int]]:
    """Return (child, parent) for each arc of a breadth-first search from the roots."""
    listeners, order, reached = transposed(digraph.heard), list(roots), set(roots)
    forest = []
    for parent in order:
        for child in [child for child in listeners[parent] if child not in reached]:
            forest.append((child, parent))
            order.append(child)
            reached.add(child)
    return forest


def _entries(matrix: Sequence[Row], rows: Sequence[str], columns: Sequence[str]) -> Sparse:
    return [
        (label, columns[j], rational(row[j]))
        for label, row in zip(rows, matrix, strict=True)
        for j in sorted(row)
    ]


def digits(number: Fraction | int) -> int:
    """About how many digits it takes to write the number."""
    return 1 + (number.numerator.bit_length() + number.denominator.bit_length() - 1) * 301 // 1000
