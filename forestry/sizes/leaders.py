"""All out-forests of a digraph, as the maximum out-forests of a larger one.

Give each vertex a leader of its own, by an arc of weight 1, and multiply the other weights by α. In
a maximum out-forest of that digraph, the vertices that take their leaders' arcs are the roots of an
out-forest of the first, and each out-forest arises once. So its f is Σ αᵏ·σ_k, and the leaders'
columns of its J̄ are Σ αᵏ·Q_k over f, which is (I + αL)⁻¹.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from forestry.errors import LimitError
from forestry.exact.values import ONE, Exact, exact
from forestry.forests.tally import TooManyForests, tally
from forestry.methods import Found, choices_by_component
from forestry.model.digraph import Digraph
from forestry.model.labels import Labels
from forestry.model.matrix import Row
from forestry.solver.blocks import Solver, choice_counts
from forestry.solver.parts import SolvedFactors


def led(digraph: Digraph, alpha: Exact) -> Digraph:
    """Return the larger digraph. The leader of the vertex i is at i, and the vertex at n + i."""
    n, labels = len(digraph.vertices), digraph.vertices
    heard = (
        {i: ONE} | {n + j: alpha * w for j, w in row.items() if alpha}
        for i, row in enumerate(digraph.heard)
    )
    leaders: list[Row] = [{} for _ in labels]
    return Digraph(Labels([*(object() for _ in labels), *labels]), (*leaders, *heard))


def choices_of_all_sizes(digraph: Digraph) -> list[int]:
    """Return, by determinants, how many choices a forest of any size has in each component."""
    return choice_counts(led(digraph, ONE))


def _by_forests(digraph: Digraph, alpha: Exact, max_forests: int) -> Found:
    larger = led(digraph, alpha)
    try:
        # The counts only plan the work. No value of the result comes from them.
        f, factors = tally(larger, choices_by_component(larger), max_forests)
    except TooManyForests:
        instead = "give some symbols numbers with --set" if larger.symbols else "leave --method out"
        raise LimitError(
            "the out-forests of all sizes are too many to list or to sum while --max-forests is "
            f"{max_forests:,}; raise that, or {instead}"
        ) from None
    return [factors[i] for i in range(len(digraph.vertices), len(factors))], partial(exact, f)


def _by_solver(digraph: Digraph, alpha: Exact, max_forests: int) -> Found:
    solver = Solver(led(digraph, alpha))
    units = [{k: ONE} for k in range(len(digraph.vertices))]
    whole = partial(solver.spread, units, "ask for one row or column")
    J = replace(solver.J(), find_absorption=whole)
    assert isinstance(J, SolvedFactors)
    return _BelowTheLeaders(J, len(units)), solver.f


# Each gives the rows of (I + αL)⁻¹, and a way to det(I + αL).
WITH_LEADERS: dict[str, Callable[[Digraph, Exact, int], Found]] = {
    "forests": _by_forests,
    "solver": _by_solver,
}


@dataclass(frozen=True)
class _BelowTheLeaders(Sequence[Row]):
    """The last n rows of the larger digraph's J̄. A row or a column still takes only one solve."""

    J: SolvedFactors
    n: int

    def __len__(self) -> int:
        return self.n

    def __getitem__(self, i: Any) -> Any:
        return self.J[range(self.n, 2 * self.n)[i]]

    def entry(self, i: int, j: int) -> Exact:
        return self.J.entry(self.n + i, j)

    def row(self, i: int) -> Row:
        return self.J.row(self.n + i)

    def column(self, j: int) -> Sequence[Exact]:
        return self.J.column(j)[self.n :]
