"""The weighted communication digraph Γ of Section II.B.

An arc u → v of weight w means that u influences v, so that a_vu = w.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from forestry.core.bicomponents import Condensation, condense
from forestry.core.weights import laplacian
from forestry.errors import InputError, warn
from forestry.exact.denominators import exact_sum
from forestry.exact.signs import evident_sign
from forestry.exact.symbolic import Symbolic, common_ring, natural_order
from forestry.exact.values import Exact, Value, public
from forestry.limits import MAX_VERTICES
from forestry.model.arcs import (
    ArcsLike,
    checked_arcs,
    networkx_arcs,
    networkx_graph,
    normalized,
    require_common_domain,
    rows_of_arcs,
)
from forestry.model.arrays import MatrixLike, rounding_of, square_matrix
from forestry.model.labels import Label, Labels, Unlabelled, Vertex, listed, numbered
from forestry.model.matrix import LabelledMatrix, Row, transposed
from forestry.model.which_matrix import square_weights
from forestry.notebook import Typeset

if TYPE_CHECKING:
    from networkx import DiGraph, Graph
else:
    DiGraph = Graph = Iterable  # networkx is slow to import, and `get_type_hints` needs names


@dataclass(frozen=True, repr=False)
class Digraph(Typeset):
    """An immutable digraph with exact positive weights: the paper's Γ (Section II.B).

    An arc u → v means that u influences v. Make one with `from_arcs`, `from_matrix`,
    `from_networkx` or `forestry.read`. Weights come back as fractions or sympy expressions.

    Attributes
    ----------
    vertices
        The labels, in the order of the rows of every matrix.
    arcs, arc_count
        (source, target, weight) for each arc, and how many there are.
    strong_components, basic_bicomponents, dimension
        The strong components, those that no arc enters, and the number d of the latter.
    symbols, conditions
        The names in the weights, and the weights that must be taken as positive, such as 1 − p.

    Examples
    --------
    >>> from forestry import Digraph
    >>> Digraph.from_arcs([(1, 2), (2, 1), (2, 3), (4, 3)]).basic_bicomponents
    ((1, 2), (4,))
    """

    vertices: Labels = field(default_factory=Labels)
    heard: tuple[Row, ...] = ()  # heard[i][j] is a_ij, by position, with j ascending
    # The loops of the matrix of weights that it was given as, if it was. They are not arcs.
    diagonal: Row | None = field(default=None, compare=False)
    # What we changed or filled in to make it. Each result that depends on this repeats it.
    caveats: tuple[str, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        has_rows = isinstance(self.heard, tuple) and self.heard and isinstance(self.heard[0], dict)
        if not (isinstance(self.vertices, Labels) and has_rows):
            raise InputError(
                "Digraph(…) is not for making a digraph; use Digraph.from_arcs(arcs, vertices), "
                "Digraph.from_matrix, Digraph.from_networkx or forestry.read"
            )

    @classmethod
    def from_arcs(cls, arcs: ArcsLike, vertices: Iterable[Label] = ()) -> Digraph:
        """The digraph with these arcs.

        Parameters
        ----------
        arcs
            (source, target, weight), or (source, target) for a weight of 1. A weight is a number,
            a text such as "1/3" or "1-p", or a sympy expression. A float means what it prints.
        vertices
            Labels that come first, in this order, and may be isolated. The others follow as they
            appear, or sorted if all are integers.

        Returns
        -------
        Digraph
            Parallel arcs add up. Loops and zero weights are not arcs, though their vertices exist.

        Examples
        --------
        >>> Digraph.from_arcs([("ann", "bob", 0.1), ("ann", "bob")]).arcs
        (('ann', 'bob', Fraction(11, 10)),)
        """
        return cls.from_rows(*rows_of_arcs(checked_arcs(arcs), vertices))

    @classmethod
    def from_matrix(
        cls, matrix: MatrixLike, labels: Iterable[Label] | None = None, *, normalize: bool = False
    ) -> Digraph:
        """The digraph of A, a stochastic P, L or −L. Signs and row sums tell which it is.

        Parameters
        ----------
        matrix
            Nested lists, a `LabelledMatrix`, or a matrix or frame of numpy, scipy, pandas or sympy.
            Rows of floats may miss the sum 0 by rounding, which gives a warning.
        labels
            Names for the rows, in their order. By default they are the matrix's own, or 1…n.
        normalize
            Scale what each agent hears, itself included, to sum to 1. Use it for a stochastic
            matrix of floats, whose rows may miss 1, so that `degroot` runs that matrix.

        Returns
        -------
        Digraph
            A row listens to the columns, so the entry (i, j) is the arc j → i.

        Examples
        --------
        >>> Digraph.from_matrix([[0, 0], [3, 0]], ["ann", "bob"]).arcs
        (('ann', 'bob', Fraction(3, 1)),)
        """
        square = square_matrix(matrix, labels)
        kind, weights, remarks = square_weights(square, rounding_of(matrix, square))
        for remark in remarks:
            warn(remark, stacklevel=2)
        return cls.from_rows(
            square.row_labels,
            normalized(weights) if normalize else weights,
            with_diagonal=normalize or not kind.is_balanced,
            caveats=remarks,
        )

    @classmethod
    def from_networkx(cls, graph: Graph[Vertex], weight: str | None = "weight") -> Digraph:
        """The digraph of a networkx graph, with its nodes in their order.

        Parameters
        ----------
        graph
            A graph of any kind. An edge u → v means that u influences v.
        weight
            The attribute that holds the weights. An edge without it weighs 1, as all do for None.

        Returns
        -------
        Digraph
            An undirected edge is two arcs, and parallel edges add up.

        Examples
        --------
        >>> import networkx
        >>> Digraph.from_networkx(networkx.path_graph(3))
        <Digraph of 3 vertices and 4 arcs>
        """
        return cls.from_arcs(networkx_arcs(graph, weight), graph.nodes)

    @classmethod
    def from_rows(
        cls,
        labels: Labels,
        heard: Sequence[Row],
        *,
        with_diagonal: bool = False,
        caveats: Iterable[str] = (),
    ) -> Digraph:
        """Return the digraph with these rows of A, whose weights are known not to be negative.

        Loops are not arcs. `with_diagonal` keeps them aside, since they complete a matrix such as
        P.
        """
        if not 0 < len(labels) <= MAX_VERTICES:
            raise InputError(
                f"there are {len(labels):,} vertices; a digraph needs from 1 to {MAX_VERTICES:,}"
            )
        rows = [
            {j: row[j] for j in sorted(row) if j != i and row[j]} for i, row in enumerate(heard)
        ]
        symbolic = [w for row in rows for w in row.values() if isinstance(w, Symbolic)]
        if symbolic:
            require_common_domain(symbolic)
            ring = common_ring(symbolic)  # arithmetic inside one ring is many times faster
            for row in rows:
                row.update({j: w.within(ring) for j, w in row.items() if isinstance(w, Symbolic)})
        vertices = numbered(len(labels)) if isinstance(labels, Unlabelled) else labels
        diagonal = {i: row[i] for i, row in enumerate(heard) if i in row}
        return cls(vertices, tuple(rows), diagonal if with_diagonal else None, tuple(caveats))

    @property
    def arcs(self) -> tuple[tuple[Label, Label, Value], ...]:
        """`(source, target, weight)` for each arc, in the order of the vertices."""
        return tuple((self.vertices[j], self.vertices[i], public(w)) for j, i, w in self.triples())

    @property
    def strong_components(self) -> tuple[tuple[Label, ...], ...]:
        """The strong components: the basic ones first, then each after all that it hears."""
        return tuple(map(self.vertices.at, self.condensation.basic + self.condensation.nonbasic))

    @property
    def basic_bicomponents(self) -> tuple[tuple[Label, ...], ...]:
        """The strong components that no arc enters (Section IV)."""
        return tuple(map(self.vertices.at, self.condensation.basic))

    @property
    def dimension(self) -> int:
        """The out-forest dimension d, which is the number of basic bicomponents."""
        return len(self.condensation.basic)

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        """The names of the symbols in the weights."""
        names = {name for weight in self.symbolic_weights for name in weight.names}
        return tuple(sorted(names, key=natural_order))

    @cached_property
    def symbolic_weights(self) -> tuple[Symbolic, ...]:
        return tuple(weight for weight in self.weights() if isinstance(weight, Symbolic))

    def adjacency(self) -> LabelledMatrix:
        """The `LabelledMatrix` A, where a_ij is the weight with which i listens to j.

        Examples
        --------
        >>> Digraph.from_arcs([(1, 2, 3)]).adjacency()
        Matrix([[0, 0], [3, 0]])
        """
        return LabelledMatrix(self.heard, self.vertices, self.vertices, name="A")

    def laplacian(self) -> LabelledMatrix:
        """The `LabelledMatrix` L = diag(A·1) − A, equation (4).

        Examples
        --------
        >>> Digraph.from_arcs([(1, 2, 3)]).laplacian()
        Matrix([[0, 0], [-3, 3]])
        """
        return LabelledMatrix(laplacian(self.heard), self.vertices, self.vertices, name="L")

    def reversed(self) -> Digraph:
        """The `Digraph` with every arc turned round.

        Examples
        --------
        >>> Digraph.from_arcs([(1, 2, 3)]).reversed().arcs
        ((2, 1, Fraction(3, 1)),)
        """
        return Digraph(self.vertices, tuple(transposed(self.heard)), self.diagonal, self.caveats)

    def to_networkx(self) -> DiGraph[Label]:
        """A `networkx.DiGraph` of the same arcs, with their exact values as "weight".

        Examples
        --------
        >>> Digraph.from_arcs([("ann", "bob", 0.5)]).to_networkx()["ann"]["bob"]
        {'weight': Fraction(1, 2)}
        """
        return networkx_graph(self.vertices, self.arcs)

    @cached_property
    def condensation(self) -> Condensation:
        return condense(self.heard)

    @property
    def arc_count(self) -> int:
        return sum(map(len, self.heard))

    @property
    def is_stochastic(self) -> bool:
        """Whether it was given as a stochastic matrix, or normalized. That matrix is I − L."""
        rows = self.given_matrix()
        return rows is not None and all(exact_sum(row.values()) == 1 for row in rows)

    def given_matrix(self) -> list[Row] | None:
        """The rows, loops included, of the matrix of weights that it was given as, if any."""
        if self.diagonal is None:
            return None
        rows = list(self.heard)
        for i, loop in self.diagonal.items():
            rows[i] = {**rows[i], i: loop}
        return rows

    @property
    def conditions(self) -> tuple[Value, ...]:
        """The weights that positive symbols alone do not make positive, such as 1 − p."""
        return tuple(map(public, self.doubtful_weights()))

    def doubtful_weights(self) -> tuple[Exact, ...]:
        return tuple(dict.fromkeys(w for w in self.weights() if evident_sign(w) is None))

    def triples(self) -> list[tuple[int, int, Exact]]:
        """The arcs as (source, target, weight), by position."""
        return sorted((j, i, w) for i, row in enumerate(self.heard) for j, w in row.items())

    def weights(self) -> Iterator[Exact]:
        return (weight for row in self.heard for weight in row.values())

    def require_numbers(self, purpose: str) -> None:
        if self.symbols:
            raise InputError(
                f"{purpose} needs numbers, but the weights have symbols: {listed(self.symbols)}; "
                f"give them values, as in --set {self.symbols[0]}=1/2"
            )

    def __hash__(self) -> int:
        return hash((self.vertices, *(tuple(row.items()) for row in self.heard)))

    def __repr__(self) -> str:
        return f"<Digraph of {len(self.vertices):,} vertices and {self.arc_count:,} arcs>"


def require_digraph(given: object) -> None:
    if isinstance(getattr(given, "digraph", None), Digraph):
        raise InputError(
            f"a {type(given).__name__} is not a Digraph; use its own methods, or give its .digraph"
        )
    if not isinstance(given, Digraph):
        raise InputError(
            f"a {type(given).__name__} is not a Digraph; make one with forestry.read, or with "
            "Digraph.from_arcs, from_matrix or from_networkx"
        )
