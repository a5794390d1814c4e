"""What a Markov chain does in the long run, whatever its start.

The two factors of J̄ are the absorption probabilities and the stationary distributions.
"""

from dataclasses import replace
from functools import cached_property

from forestry.chains import times
from forestry.chains.flux import Flow, StepFlow, net_flows, step_flows
from forestry.chains.structure import Structure
from forestry.exact.values import ZERO, Exact, Value, public
from forestry.methods import forest_matrix
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.labels import Label
from forestry.model.matrix import LabelledMatrix
from forestry.model.vector import Vector


class LongRun(Structure):
    """The members of a `Chain` that are solved for, each when it is first read."""

    @cached_property
    def _J(self) -> ForestMatrix:
        return forest_matrix(self.digraph)

    @cached_property
    def stationary(self) -> LabelledMatrix:
        return replace(self._J.influence, row_labels=self.class_labels, name="stationary")

    @cached_property
    def absorption(self) -> LabelledMatrix:
        return replace(self._J.absorption, column_labels=self.class_labels, name="absorption")

    @cached_property
    def expected_time(self) -> Vector:
        return Vector(self.vertices, times.expected_time(self.digraph), of="state")

    @cached_property
    def visits(self) -> LabelledMatrix:
        return times.visits(self.digraph)

    @cached_property
    def passage(self) -> times.PassageTimes:
        return times.passage(self.digraph, self._J)

    @cached_property
    def exact_return_time(self) -> list[Exact | None]:
        return times.return_times(self.digraph, self.time, self.stationary.rows)

    @property
    def return_time(self) -> dict[Label, Value | None]:
        pairs = zip(self.vertices, self.exact_return_time, strict=True)
        return {state: None if time is None else public(time) for state, time in pairs}

    @cached_property
    def exact_kemeny(self) -> Exact | None:
        if not self.is_irreducible:
            return None
        return sum((self.stationary.rows[0][j] * m for j, m in self.passage.rows[0].items()), ZERO)

    @property
    def kemeny(self) -> Value | None:
        return None if self.exact_kemeny is None else public(self.exact_kemeny)

    @property
    def flux(self) -> tuple[Flow, ...]:
        flows = net_flows(self.digraph, self.stationary.rows)
        return tuple(Flow(self.vertices[i], self.vertices[j], public(net)) for i, j, net in flows)

    @property
    def step_flows(self) -> tuple[StepFlow, ...]:
        flows = step_flows(self.digraph, self.stationary.rows, self.parallel)
        return tuple(
            StepFlow(self.vertices[i], self.vertices[j], public(weight), public(flow))
            for i, j, weight, flow in flows
        )
