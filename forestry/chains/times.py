"""How long things take: visits, the time until a closed class, and first passages.

All come from N, the inverse of L on the transient states: N_ij is the expected time spent in j,
from i. Its row sums take one solve, and are found without it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import inf
from typing import TYPE_CHECKING

from forestry.chains.advice import FEWER_PAIRS
from forestry.errors import InputError, LimitError
from forestry.exact.substitution import Replacements
from forestry.exact.sums import total
from forestry.exact.values import ONE, ZERO, Exact, Value, ValueLike, public, text
from forestry.limits import MAX_PASSAGE_STATES
from forestry.methods import require_few_terms
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import with_leaders
from forestry.model.labels import Labels
from forestry.model.matrix import LabelledMatrix, Row
from forestry.model.transitions import Time
from forestry.progress import tracked
from forestry.solver.blocks import Solver, choice_counts

if TYPE_CHECKING:
    from sympy import Matrix


def transient(digraph: Digraph) -> list[int]:
    return sorted(i for component in digraph.condensation.nonbasic for i in component)


def expected_time(solver: Solver) -> list[Exact]:
    rows = _accumulated(solver, [{0: ONE}] * len(solver.heard))
    zero = solver.outward(solver.zero)
    return [row.get(0, zero) for row in rows]


def return_times(digraph: Digraph, time: Time, stationary: Sequence[Row]) -> Row:
    """Return the mean time from one arrival at each state to the next, by Kac's formula.

    That is 1 over the rate of arrivals in the steady state: π_j for steps, which may stay put, and
    π_j times the rate of leaving j in continuous time. A state is left out if its arrivals end.
    """
    arrivals = {j: share for shares in stationary for j, share in shares.items()}
    if time == "continuous":
        rates = digraph.heard
        arrivals = {j: x * sum(rates[j].values()) for j, x in arrivals.items() if rates[j]}
    return {j: 1 / rate for j, rate in arrivals.items()}


def visits(solver: Solver) -> list[Row]:
    """Return the rows of N, by position among the transient states."""
    place = {state: k for k, state in enumerate(transient(solver.digraph))}
    N = _fundamental(solver)
    return [{place[j]: x for j, x in N[i].items()} for i in place]


def labelled_visits(digraph: Digraph, rows: Sequence[Row]) -> LabelledMatrix:
    labels = Labels(digraph.vertices.at(transient(digraph)))
    return LabelledMatrix(rows, labels, labels, name="N", assumed=digraph.symbolic_weights)


@dataclass(frozen=True, eq=False, repr=False)
class PassageTimes(LabelledMatrix):
    """The mean first passage times, with None where arrival is not certain.

    As a float or in sympy, None becomes infinity. Off the diagonal a time is never 0, so an entry
    that `rows` leaves out stands for None.
    """

    def cells(self) -> list[list[Exact | None]]:
        span = range(len(self.rows))
        return [[ZERO if i == j else self.rows[i].get(j) for j in span] for i in span]

    def _entry(self, i: int, j: int) -> Value | None:
        return super()._entry(i, j) if i == j or j in self.rows[i] else None

    def part(self, i: int | None, j: int | None) -> LabelledMatrix:
        states = range(len(self.rows))
        _require_certain(self, states if i is None else [i], states if j is None else [j])
        return super().part(i, j)

    def exact_rows(self) -> Sequence[Row]:
        return self.part(None, None).rows

    @property
    def T(self) -> PassageTimes:
        return self._like(super().T)

    def subs(self, old: Replacements, new: ValueLike | None = None) -> PassageTimes:
        return self._like(super().subs(old, new))

    @classmethod
    def _like(cls, times: LabelledMatrix) -> PassageTimes:
        return cls(
            times.rows,
            times.row_labels,
            times.column_labels,
            name=times.name,
            assumed=times.assumed,
        )

    def tolist(self) -> list[list[Value | None]]:
        return [[None if x is None else public(x) for x in row] for row in self.cells()]

    def to_sympy(self) -> Matrix:
        import sympy

        return sympy.Matrix(self._with(sympy.oo))

    def _numbers(self) -> list[list[Value]]:
        return self._with(inf)

    def _with(self, never: Value) -> list[list[Value]]:
        return [[never if x is None else x for x in row] for row in self.tolist()]

    def texts(self) -> list[list[str]]:
        return [["None" if x is None else text(x) for x in row] for row in self.cells()]


def _require_certain(times: PassageTimes, starts: Sequence[int], ends: Sequence[int]) -> None:
    for i, j in product(starts, ends):
        if i != j and j not in times.rows[i]:
            raise InputError(
                f"the time from {times.row_labels[i]} to {times.row_labels[j]} is infinite, which "
                "is no exact value; use to_pandas() or to_sympy(), which can hold it"
            )


def anchored(digraph: Digraph) -> Digraph:
    """Return the digraph with one state of each closed class made absorbing."""
    return with_leaders(digraph, {K[0] for K in digraph.condensation.basic})


def passage(solver: Solver, absorption: Sequence[Row], stationary: Sequence[Row]) -> list[Row]:
    """Return all n² passage times, from the N of the `anchored` chain, whose solver is given.

    Let h hold the row sums of N. A transient j is reached for certain where N_ij = N_jj, and then
    m_ij = h_i − h_j. Any other j is reached where i can end in no other class, and then m_ij = h_i
    − h_j + (N_jj − N_ij)/π_j, which solves (Lm)_i = 1 for i ≠ j.
    """
    N, zero = _fundamental(solver), solver.outward(solver.zero)
    h = [total(row.values(), zero) for row in N]
    own = [row.get(j, zero) for j, row in enumerate(N)]
    rows: list[Row] = []
    for i, ends in enumerate(tracked(absorption, "finding passage times", len(N))):
        shares = stationary[min(ends)] if len(ends) == 1 else {}
        times = {j: h[i] - h[j] for j, x in N[i].items() if x == own[j]}
        for j, share in shares.items():
            times[j] = h[i] - h[j] + (own[j] - N[i].get(j, zero)) / share
        rows.append({j: times[j] for j in sorted(times) if j != i})
    return rows


def kemeny(stationary: Row, times: Row, zero: Exact = ZERO) -> Exact:
    """Return Σ_j π_j·m_ij, from the passage times of any one state i."""
    return total((stationary[j] * m for j, m in times.items()), zero)


def _fundamental(solver: Solver) -> list[Row]:
    return _accumulated(solver, [{i: ONE} for i in range(len(solver.heard))])


def _accumulated(solver: Solver, sources: Sequence[Row]) -> list[Row]:
    if (digraph := solver.digraph).symbols and digraph.condensation.nonbasic:
        require_few_terms(digraph, max(choice_counts(digraph)[digraph.dimension :]))
    return solver.accumulated(sources)


def require_few_visits(digraph: Digraph) -> int:
    """Return the number of transient states, unless a matrix of visits would be too large."""
    return _few(len(transient(digraph)), "transient states")


def require_few_passages(digraph: Digraph) -> int:
    """Return the number of states, unless a matrix of passage times would be too large."""
    return _few(len(digraph.vertices), "states")


def _few(count: int, what: str) -> int:
    if count > MAX_PASSAGE_STATES:
        raise LimitError(
            f"a time for each pair of {count:,} {what} is too much, and we stop at "
            f"{MAX_PASSAGE_STATES:,}; {FEWER_PAIRS}"
        )
    return count
