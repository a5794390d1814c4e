"""What a Markov chain does in the long run, whatever its start.

The two factors of J̄ are the absorption probabilities and the stationary distributions.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from forestry.chains import times
from forestry.chains.advice import FEWER_PAIRS, advising
from forestry.chains.flux import Flow, StepFlow, net_flows, step_flows
from forestry.chains.structure import Structure
from forestry.exact.values import Exact, Value, public
from forestry.methods import forest_matrix
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.labels import Label
from forestry.model.matrix import LabelledMatrix
from forestry.model.vector import Vector
from forestry.solver.blocks import Solver


class LongRun(Structure):
    """The members of a `Chain` that are solved for, each when it is first read."""

    @cached_property
    def _J(self) -> ForestMatrix:
        return forest_matrix(self.digraph)

    @cached_property
    @advising()
    def stationary(self) -> LabelledMatrix:
        return replace(self._J.influence, row_labels=self.class_labels, name="stationary")

    @cached_property
    @advising()
    def absorption(self) -> LabelledMatrix:
        return replace(self._J.absorption, column_labels=self.class_labels, name="absorption")

    @cached_property
    @advising()
    def expected_time(self) -> Vector:
        return Vector(self.vertices, times.expected_time(Solver(self.digraph)), of="state")

    @cached_property
    @advising(FEWER_PAIRS)
    def visits(self) -> LabelledMatrix:
        times.require_few_visits(self.digraph)
        return times.labelled_visits(self.digraph, times.visits(Solver(self.digraph)))

    @cached_property
    def passage(self) -> times.PassageTimes:
        times.require_few_passages(self.digraph)
        solver, states = Solver(times.anchored(self.digraph)), self.vertices
        with advising(FEWER_PAIRS, decimals_help=not self.transient):
            rows = times.passage(solver, self.absorption.rows, self.stationary.rows)
        assumed = self.digraph.symbolic_weights
        return times.PassageTimes(rows, states, states, name="m", assumed=assumed)

    @cached_property
    def exact_return_time(self) -> list[Exact | None]:
        found = times.return_times(self.digraph, self.time, self.stationary.rows)
        return [found.get(j) for j in range(len(self.vertices))]

    @property
    def return_time(self) -> dict[Label, Value | None]:
        pairs = zip(self.vertices, self.exact_return_time, strict=True)
        return {state: None if time is None else public(time) for state, time in pairs}

    @cached_property
    def exact_kemeny(self) -> Exact | None:
        if not self.is_irreducible:
            return None
        first_row = self.passage.rows[0]
        return times.kemeny(self.stationary.rows[0], first_row)

    @property
    def kemeny(self) -> Value | None:
        return None if self.exact_kemeny is None else public(self.exact_kemeny)

    @cached_property
    def exact_flux(self) -> Sequence[tuple[int, int, Exact]]:
        return list(net_flows(self.digraph, self.stationary.rows))

    @property
    def flux(self) -> tuple[Flow, ...]:
        states = self.vertices
        return tuple(Flow(states[i], states[j], public(net)) for i, j, net in self.exact_flux)

    @cached_property
    def exact_step_flows(self) -> Sequence[tuple[int, int, Exact, Exact]]:
        if not self.parallel:
            return []
        return list(step_flows(self.digraph, self.stationary.rows, self.parallel))

    @property
    def step_flows(self) -> tuple[StepFlow, ...]:
        return tuple(
            StepFlow(self.vertices[i], self.vertices[j], public(weight), public(flow))
            for i, j, weight, flow in self.exact_step_flows
        )
