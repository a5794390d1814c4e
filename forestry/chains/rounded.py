"""A chain's answers when they are to be rounded, which ball arithmetic finds far sooner.

The formulas are those of the exact answers. `forestry.exact.balls` says why no digit can differ.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import islice
from typing import TypeAlias

from flint import arb, ctx

from forestry.chains import times
from forestry.chains.advice import FEWER_PAIRS, NO_FLUX, advising
from forestry.chains.chain import Chain
from forestry.chains.distribution import Distribution, Start, distribution, ending, limit
from forestry.chains.exact_steps import after, exact_power
from forestry.chains.flux import joined_pairs, net_flows
from forestry.chains.power import power
from forestry.chains.structure import Structure
from forestry.dynamics.stepping import ball_matrix, bits_of_a_step, enclosed_steps
from forestry.exact.balls import Balls, Question, ball, stand_ins
from forestry.exact.values import ZERO, Exact, ValueLike, rational
from forestry.model.digraph import Digraph
from forestry.model.matrix import LabelledMatrix, Row, transposed
from forestry.model.vector import Vector
from forestry.solver.balls import BallSolver
from forestry.solver.blocks import Solver

_LONGEST_LIFTED = 52  # bits of a weight
_SAMPLE = 8  # so many weights of a state tell how long they all are
_HELD = 3  # balls at once, for each arc and for each value of an answer


class Rounded(Structure):
    """The members of a `Chain` that a view shows. Each value only stands in for the true one.

    That goes for the members named `exact_…` too, which have the names of those in a `Chain`.
    """

    chain: Chain
    places: int

    def __init__(self, chain: Chain, places: int) -> None:
        super().__init__(chain.digraph, chain.time, chain.parallel)
        self.chain, self.places = chain, places
        self._solvers: dict[int, BallSolver] = {}

    @cached_property
    def stationary(self) -> LabelledMatrix:
        rows = self._solved(lambda: self._solver.influence(), lambda: self.chain.stationary.rows)
        return LabelledMatrix(rows, self.class_labels, self.vertices, name="stationary")

    @cached_property
    def absorption(self) -> LabelledMatrix:
        rows = self._solved(lambda: self._solver.absorption(), lambda: self.chain.absorption.rows)
        return LabelledMatrix(rows, self.vertices, self.class_labels, name="absorption")

    @cached_property
    def expected_time(self) -> Vector:
        [row] = self._solved(
            lambda: [dict(enumerate(times.expected_time(self._solver)))],
            lambda: [dict(enumerate(self.chain.expected_time.entries))],
        )
        return Vector(self.vertices, [row.get(i, ZERO) for i in self._states], of="state")

    @cached_property
    def visits(self) -> LabelledMatrix:
        count = times.require_few_visits(self.digraph)
        rows = self._solved(
            lambda: times.visits(self._solver), lambda: self.chain.visits.rows, count, FEWER_PAIRS
        )
        return times.labelled_visits(self.digraph, rows)

    @cached_property
    def passage(self) -> times.PassageTimes:
        return times.PassageTimes(self._passage[:-1], self.vertices, self.vertices, name="m")

    @property
    def exact_kemeny(self) -> Exact | None:
        return self._passage[-1].get(0, ZERO) if self.is_irreducible else None

    @cached_property
    def _passage(self) -> Sequence[Row]:
        """The rows of passage times, and one more that holds Kemeny's constant."""

        def enclose() -> list[Balls]:
            pi = self._solver.influence()
            m = times.passage(
                BallSolver(times.anchored(self.digraph)), self._solver.absorption(), pi
            )
            return [*m, {0: times.kemeny(pi[0], m[0], arb(0))} if self.is_irreducible else {}]

        def exactly() -> list[Row]:
            return [*self.chain.passage.rows, {0: self.chain.exact_kemeny or ZERO}]

        count = times.require_few_passages(self.digraph)
        if self.transient:  # only exact values tell whether a transient state is surely reached
            return exactly()
        return self._solved(enclose, exactly, count, FEWER_PAIRS)

    @cached_property
    def exact_return_time(self) -> list[Exact | None]:
        [row] = self._solved(
            lambda: [times.return_times(self._in_balls, self.time, self._solver.influence())],
            lambda: [{j: x for j, x in enumerate(self.chain.exact_return_time) if x}],
        )
        return [row.get(j) for j in self._states]

    @cached_property
    def exact_flux(self) -> Sequence[tuple[int, int, Exact]]:
        def enclose() -> list[Balls]:
            flows = net_flows(self._in_balls, self._solver.influence())
            nets: list[arb] = [net for _, _, net in flows]
            # Unless some flow is surely not 0, only exact values tell whether all are.
            is_clear = any(net > 0 or net < 0 for net in nets)
            return [dict(enumerate(nets if is_clear else map(ball, exactly()[0].values())))]

        def exactly() -> list[Row]:
            return [{k: net for k, (_, _, net) in enumerate(self.chain.exact_flux)}]

        [row] = self._solved(enclose, exactly, remedy=NO_FLUX)
        pairs = joined_pairs(self.digraph)
        return [(i, j, row.get(k, ZERO)) for k, (i, j) in enumerate(pairs)]

    @property
    def exact_step_flows(self) -> Sequence[tuple[int, int, Exact, Exact]]:
        with advising(NO_FLUX, decimals_help=False):
            return self.chain.exact_step_flows

    def limit(self, start: Start) -> Distribution:
        def find(first: Row) -> Row:
            def enclose() -> list[Balls]:
                p = {i: ball(x) for i, x in first.items()}
                return [ending(p, self._solver.absorption(), self._solver.influence())]

            return self._solved(enclose, lambda: [exactly(first)])[0]

        def exactly(first: Row) -> Row:
            return ending(first, self.chain.absorption.rows, self.chain.stationary.rows)

        return limit(self.chain, start, find)

    def distribution(
        self, start: Start, steps: int | None, *, at: ValueLike | None, digits: int
    ) -> Distribution:
        def find(P: LabelledMatrix, first: Row, k: int) -> Row:
            def enclose() -> list[Balls]:
                p = [ball(first.get(i, ZERO)) for i in self._states]
                [last] = deque(enclosed_steps(transposed(P.rows), p, k), maxlen=1)
                return [dict(enumerate(last))]

            size, bits = self._size(), k * bits_of_a_step(P.rows)
            question = Question(enclose, lambda: [after(P, first, k)], size, bits)
            return stand_ins(question, self.places)[0]

        return distribution(self.chain, start, steps, at, digits, find)

    def power(self, steps: int | None, *, at: ValueLike | None, digits: int) -> LabelledMatrix:
        def find(P: LabelledMatrix, k: int) -> Sequence[Row]:
            def enclose() -> list[Balls]:
                return [dict(enumerate(row)) for row in (ball_matrix(P.rows) ** k).tolist()]

            size, bits = self._size(len(P.rows)), k * bits_of_a_step(P.rows)
            return stand_ins(Question(enclose, lambda: exact_power(P, k), size, bits), self.places)

        return power(self.chain, steps, at, digits, find)

    def _solved(
        self,
        enclose: Callable[[], Sequence[Balls]],
        exactly: Callable[[], Iterable[Row]],
        columns: int = 1,
        remedy: str | None = None,
    ) -> Sequence[Row]:
        """Return the stand-ins for an answer that takes so many right-hand sides."""
        with advising(remedy, decimals_help=False):
            is_exact_quicker = columns == 1 and self._suits_lifting
            bits = 0 if is_exact_quicker else sum(self._bits)
            return stand_ins(Question(enclose, exactly, self._size(columns), bits), self.places)

    @property
    def _solver(self) -> BallSolver:
        """The solver for the precision in force, which remembers what it has solved."""
        if ctx.prec not in self._solvers:
            self._solvers = {ctx.prec: BallSolver(self.digraph)}
        return self._solvers[ctx.prec]

    @property
    def _in_balls(self) -> Digraph:
        return Digraph(self.vertices, tuple(self._solver.heard))

    @cached_property
    def _suits_lifting(self) -> bool:
        """Whether the exact solver is the quicker, as on a large network with short weights."""
        return max(self._bits) <= _LONGEST_LIFTED and Solver(self.digraph).suits_lifting()

    @cached_property
    def _bits(self) -> list[int]:
        """For each state, the length of a long weight. An exact answer is about their sum."""
        rows = (map(rational, islice(row.values(), _SAMPLE)) for row in self.digraph.heard)
        return [max((w.numerator | w.denominator for w in r), default=0).bit_length() for r in rows]

    def _size(self, columns: int = 1) -> int:
        return _HELD * (self.digraph.arc_count + columns * len(self.vertices))

    @property
    def _states(self) -> range:
        return range(len(self.vertices))


# What a view can show of a chain.
Answers: TypeAlias = Chain | Rounded


def answers(chain: Chain, places: int | None) -> Answers:
    """Return the chain's answers, for a view that rounds them to so many places, or not at all."""
    return chain if places is None or chain.symbols else Rounded(chain, places)
