"""Where the agents end: x(∞) = J̄·x(0), by Theorem 1.

Each basic bicomponent K settles on its own value c_K = π_K·x(0), and the rest follow. So the
domain of convergence to consensus is the subspace on which the c_K are equal.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from forestry.dynamics.initial_state import InitialState, Start, initial_state
from forestry.exact.sums import total
from forestry.exact.values import ONE, ZERO, Exact, Value, public
from forestry.methods import forest_matrix
from forestry.model.digraph import Digraph, require_digraph
from forestry.model.labels import Label, numbered
from forestry.model.matrix import LabelledMatrix, Row, combination
from forestry.model.vector import Vector
from forestry.solver.blocks import Solver


class _ByFactors:
    """A stand-in for `Solver` that uses the factors of J̄. With symbols, that is the quicker."""

    def __init__(self, digraph: Digraph) -> None:
        self.J = forest_matrix(digraph)

    def influence(self) -> Sequence[Row]:
        return self.J.influence.rows

    def means(self, states: Sequence[Row]) -> list[Row]:
        return [combination((x, states[j]) for j, x in row.items()) for row in self.influence()]

    def concentrations(self) -> list[Exact]:
        return [sum((x * x for x in row.values()), ZERO) for row in self.influence()]

    def spread(self, values: Sequence[Row]) -> list[Row]:
        rows = self.J.absorption.rows
        return [combination((share, values[k]) for k, share in row.items()) for row in rows]


@dataclass(frozen=True, eq=False, repr=False)
class Limit(Vector):
    """x(∞), as `limit` gives it: a `Vector`, which maps each label to an exact value.

    Attributes
    ----------
    consensus
        Whether all agents end at one value. With symbols: whatever their values are.
    bicomponent_values
        The value on which each basic bicomponent settles, by the tuple of its labels.
    domain
        A matrix of d − 1 rows. An initial state leads to a consensus exactly when its product
        with each row is 0.
    quasi_consensus
        The consensus reached from the nearest initial state that leads to one (Section V).

    Examples
    --------
    >>> from forestry import Digraph, limit
    >>> end = limit(Digraph.from_arcs([("ann", "cy"), ("bob", "cy")], ["ann", "bob"]), [0, 6, 1])
    >>> end
    Limit({'ann': 0, 'bob': 6, 'cy': 3})
    >>> end.consensus, end.quasi_consensus, end.domain
    (False, Fraction(3, 1), Matrix([[1, -1, 0]]))
    """

    start: Start
    settled: Sequence[Exact]
    digraph: Digraph
    solver: Solver | _ByFactors

    @property
    def consensus(self) -> bool:
        """Whether all agents end at one value. With symbols: whatever their values are."""
        return all(value == self.settled[0] for value in self.settled)

    @property
    def bicomponent_values(self) -> dict[tuple[Label, ...], Value]:
        """The value on which each basic bicomponent settles."""
        bicomponents = self.digraph.basic_bicomponents
        return dict(zip(bicomponents, map(public, self.settled), strict=True))

    @cached_property
    def domain(self) -> LabelledMatrix:
        """d − 1 rows. x(0) leads to a consensus exactly when its product with each row is 0."""
        pairs = pairwise(self.solver.influence())
        rows = [combination([(ONE, first), (-ONE, second)]) for first, second in pairs]
        return LabelledMatrix(rows, numbered(len(rows)), self.labels)

    @property
    def quasi_consensus(self) -> Value:
        """The consensus reached from the point of the domain that is nearest x(0) (Section V)."""
        return public(self.exact_quasi_consensus)

    @cached_property
    def exact_quasi_consensus(self) -> Exact:
        # The π_K have disjoint supports. Moving c_K to c costs (c − c_K)²/‖π_K‖² in squared
        # distance, and the sum of those is least at this weighted mean.
        if self.consensus:
            return self.settled[0]
        weights = [1 / concentration for concentration in self.solver.concentrations()]
        weighted = (w * c for w, c in zip(weights, self.settled, strict=True))
        return total(weighted, ZERO) / total(weights, ZERO)


def limit(digraph: Digraph, x0: InitialState) -> Limit:
    """Where agents who follow x′ = −Lx end: J̄·x(0), by Theorem 1.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v.
    x0
        A value for each agent: a sequence in the order of `digraph.vertices`, a mapping by label,
        or a text such as "0,6,*" or "ann=1,bob=1/2". "*" leaves a value free, as a symbol.

    Returns
    -------
    Limit
        A mapping from labels to exact values, which also says whether they are a consensus.

    Examples
    --------
    >>> from forestry import Digraph, limit
    >>> limit(Digraph.from_arcs([("ann", "bob")]), {"ann": 1, "bob": 5})["bob"]
    Fraction(1, 1)
    >>> g = Digraph.from_arcs([(1, 2, 1), (2, 1, 2), (2, 3, "1/2")])
    >>> limit(g, [0, 6, "*"])
    Limit({1: 4, 2: 4, 3: 4})
    """
    require_digraph(digraph)
    return limit_from(digraph, initial_state(digraph, x0))


def limit_from(digraph: Digraph, start: Start) -> Limit:
    solver = _ByFactors(digraph) if digraph.symbols else Solver(digraph)
    means = solver.means(start.X)
    settled = start.combined(means)
    if digraph.dimension == 1:
        entries = settled * len(start)
    else:
        entries = start.combined(solver.spread(means))
    return Limit(digraph.vertices, entries, start, settled, digraph, solver)
