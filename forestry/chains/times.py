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

from forestry.errors import InputError, LimitError
from forestry.exact.substitution import Replacements
from forestry.exact.sums import total
from forestry.exact.values import ONE, ZERO, Exact, Value, ValueLike, public, text
from forestry.limits import MAX_PASSAGE_STATES
from forestry.methods import require_few_terms
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import with_leaders
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.labels import Labels
from forestry.model.matrix import LabelledMatrix, Row
from forestry.model.transitions import Time
from forestry.progress import tracked
from forestry.solver.blocks import Solver, choice_counts

if TYPE_CHECKING:
    from sympy import Matrix

_A_PART = "take a part of the chain"
_INSTEAD = f"leave --passage and --visits out, or {_A_PART}"


def transient(digraph: Digraph) -> list[int]:
    return sorted(i for component in digraph.condensation.nonbasic for i in component)


def expected_time(digraph: Digraph) -> list[Exact]:
    rows = _accumulated(digraph, [{0: ONE}] * len(digraph.vertices), _A_PART)
    return [row.get(0, ZERO) for row in rows]


def return_times(digraph: Digraph, time: Time, stationary: Sequence[Row]) -> list[Exact | None]:
    """Return the mean time from one arrival at each state to the next, by Kac's formula.

    That is 1 over the rate of arrivals in the steady state: π_j for steps, which may stay put, and
    π_j times the rate of leaving j in continuous time. It is None where no arrivals go on for ever.
    """
    arrivals = {j: share for shares in stationary for j, share in shares.items()}
    if time == "continuous":
        arrivals = {j: x * total(digraph.heard[j].values(), ZERO) for j, x in arrivals.items()}
    return [1 / rate if (rate := arrivals.get(j)) else None for j in range(len(digraph.vertices))]


def visits(digraph: Digraph) -> LabelledMatrix:
    states = transient(digraph)
    _require_few(len(states), "transient states")
    N, place = _fundamental(digraph), {state: k for k, state in enumerate(states)}
    labels = Labels(digraph.vertices.at(states))
    rows = [{place[j]: x for j, x in N[i].items()} for i in states]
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


def passage(digraph: Digraph, J: ForestMatrix) -> PassageTimes:
    """Return all n² passage times, from N with one state of each closed class made absorbing.

    Let h hold the row sums of N. A transient j is reached for certain where N_ij = N_jj, and then
    m_ij = h_i − h_j. Any other j is reached where i can end in no other class, and then m_ij = h_i
    − h_j + (N_jj − N_ij)/π_j, which solves (Lm)_i = 1 for i ≠ j.
    """
    _require_few(len(digraph.vertices), "states")
    N = _fundamental(with_leaders(digraph, {K[0] for K in digraph.condensation.basic}))
    h = [total(row.values(), ZERO) for row in N]
    own = [row.get(j, ZERO) for j, row in enumerate(N)]
    rows: list[Row] = []
    for i, ends in enumerate(tracked(J.absorption.rows, "finding passage times", len(N))):
        shares = J.influence.rows[min(ends)] if len(ends) == 1 else {}
        times = {j: h[i] - h[j] for j, x in N[i].items() if x == own[j]}
        for j, share in shares.items():
            times[j] = h[i] - h[j] + (own[j] - N[i].get(j, ZERO)) / share
        rows.append({j: times[j] for j in sorted(times) if j != i})
    return PassageTimes(
        rows, digraph.vertices, digraph.vertices, name="m", assumed=digraph.symbolic_weights
    )


def _fundamental(digraph: Digraph) -> list[Row]:
    return _accumulated(digraph, [{i: ONE} for i in range(len(digraph.vertices))], _INSTEAD)


def _accumulated(digraph: Digraph, sources: Sequence[Row], remedy: str) -> list[Row]:
    if digraph.symbols and digraph.condensation.nonbasic:
        require_few_terms(digraph, max(choice_counts(digraph)[digraph.dimension :]))
    return Solver(digraph).accumulated(sources, remedy)


def _require_few(count: int, what: str) -> None:
    if count > MAX_PASSAGE_STATES:
        raise LimitError(
            f"a time for each pair of {count:,} {what} is too much, and we stop at "
            f"{MAX_PASSAGE_STATES:,}; {_INSTEAD}"
        )
