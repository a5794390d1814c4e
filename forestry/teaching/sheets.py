"""The kinds of exercise: what each asks, and its solution, which is verified first."""

from collections.abc import Sequence
from typing import TypeAlias

from forestry.chains.chain import Chain
from forestry.claims.outcome import Verification
from forestry.claims.verify import verify
from forestry.dynamics.limit import limit
from forestry.exact.values import ZERO, Exact
from forestry.forests.enumeration import maximum_out_forests
from forestry.model.digraph import Digraph
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.vector import Vector
from forestry.render.document import Block, Gallery, say
from forestry.render.figures.draw import diagram_of
from forestry.render.figures.drawing.captions import panels_note
from forestry.render.figures.drawing.forests import forest_panels
from forestry.teaching import answers, chain_steps, digraph_steps
from forestry.teaching.problems import Problem
from forestry.teaching.recurrent_steps import stationary_step
from forestry.teaching.transient_steps import absorption_step, canonical_step


class OnADigraph:
    """A problem on a digraph, solved. `steps` and `answers` have an item for each of the tasks."""

    subject = "the forest consensus theorem"
    lead = (
        f"{digraph_steps.MODEL} Row i of L holds minus the weights of the arcs into i, and their "
        "sum on the diagonal. A basic bicomponent is a set of vertices that all reach each other, "
        "and that no arc enters. A maximum out-forest has a root in each, one arc into every other "
        "vertex, and no cycle. Its weight is the product of its arcs' weights. Entry (i, j) of J̄ "
        "is the share of the total weight in which the root of i is j. The agents end at x(∞) = "
        "J̄·x(0)."
    )
    tasks = (
        "(a) Write down the Laplacian L.",
        "(b) Find the basic bicomponents and their number d.",
        "(c) List the maximum out-forests, with their weights.",
        "(d) Find their total weight f and the matrix J̄.",
        "(e) Find x(∞) from the given x(0). Do the agents all end at one value?",
    )
    legend = f"{answers.HOW_TO_READ} {answers.OF_FORESTS}"

    def __init__(self, problem: Problem) -> None:
        self.model, x0 = problem
        self.given = f"x(0) = ({', '.join(map(str, x0))})"
        self._result, self._end = verify(self.model), limit(self.model, x0)
        self._J = _verified(self._result)
        ends = [sum((x * x0[j] for j, x in row.items()), ZERO) for row in self._J.rows]
        _require_equal(self._end, ends, self.model)

    def steps(self) -> list[list[Block]]:
        panels = forest_panels(diagram_of(self.model), list(maximum_out_forests(self.model)))
        shown: list[Block] = [say(panels_note(len(panels), len(panels))), Gallery(panels)]
        return [
            digraph_steps.laplacian_step(self.model),
            digraph_steps.bicomponent_step(self.model),
            digraph_steps.forest_step(shown),
            digraph_steps.matrix_step(self._result),
            digraph_steps.limit_step(self._end),
        ]

    def answers(self) -> list[str]:
        return answers.on_a_digraph(self._J, self._end)


class OnAChain:
    """A problem on a chain, solved. The chain starts in a transient state if it has one."""

    subject = "Markov chains"
    lead = "An arrow of the diagram carries the probability of that move in one step."
    tasks = (
        "(a) Write down the transition matrix P.",
        "(b) Find the closed classes, their periods, and the transient states.",
        "(c) Find the stationary distribution of each closed class.",
        "(d) From each transient state, find the probability of ending in each closed class, and "
        "the expected steps until one is entered.",
        "(e) From the given start, find the distribution after 2 steps, and in the long run.",
    )
    legend = answers.HOW_TO_READ

    def __init__(self, problem: Problem) -> None:
        self.model = chain = Chain.of_digraph(problem.digraph, "discrete")
        states, moves = chain.vertices, chain.triples()
        start = max(chain.transient or states, key=lambda v: problem.x0[states.position(v)])
        self.given = f"The chain starts in state {start}."
        self._end, self._now = chain.limit(start), chain.distribution(start, 2)
        first = states.position(start)
        _require_equal(self._end, _verified(verify(chain)).dense()[first], chain.digraph)
        paths = [(k, p * q) for i, j, p in moves for via, k, q in moves if (i, j) == (first, via)]
        by_paths = [sum((p for k, p in paths if k == last), ZERO) for last in range(len(states))]
        _require_equal(self._now, by_paths, chain.digraph)

    def steps(self) -> list[list[Block]]:
        chain = self.model
        absorption: list[Block] = [
            say("No state is transient, so the chain is in a closed class from the start.")
        ]
        if chain.transient:
            absorption = [*canonical_step(chain), *absorption_step(chain)]
        return [
            chain_steps.matrix_step(chain),
            chain_steps.class_step(chain),
            stationary_step(chain),
            absorption,
            chain_steps.limit_step(self._end, self._now),
        ]

    def answers(self) -> list[str]:
        return answers.on_a_chain(self.model, self._now, self._end)


Solved: TypeAlias = OnADigraph | OnAChain


def _verified(result: Verification) -> ForestMatrix:
    if result.verdict != "holds" or result.J is None:
        raise ArithmeticError(f"the claims do not hold on the exercise {result.digraph.arcs}")
    return result.J


def _require_equal(found: Vector, expected: Sequence[Exact], digraph: Digraph) -> None:
    if list(found.entries) != list(expected):
        raise ArithmeticError(f"two routes differ on the limit or steps of {digraph.arcs}")
