"""What flows between the states of a closed class, in its steady state."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from forestry.exact.values import ZERO, Exact, Value
from forestry.model.arcs import Summands
from forestry.model.digraph import Digraph
from forestry.model.labels import Label
from forestry.model.matrix import Row


class Flow(NamedTuple):
    source: Label
    target: Label
    net: Value  # negative if more goes the other way


class StepFlow(NamedTuple):
    source: Label
    target: Label
    weight: Value  # the rate or the probability of this step alone
    flow: Value


def joined_pairs(digraph: Digraph) -> Iterator[tuple[int, int]]:
    """Each joined pair in a closed class, from the earlier state if it is joined both ways."""
    rates = digraph.heard
    for K in digraph.condensation.basic:
        yield from ((i, j) for i in sorted(K) for j in rates[i] if i < j or i not in rates[j])


def net_flows(digraph: Digraph, stationary: Sequence[Row]) -> Iterator[tuple[int, int, Exact]]:
    """π_i·q_ij − π_j·q_ji for each joined pair of the classes whose distributions are given."""
    rates, shares = digraph.heard, {i: share for row in stationary for i, share in row.items()}
    for i, j in joined_pairs(digraph):
        if i in shares:
            yield i, j, shares[i] * rates[i][j] - shares[j] * rates[j].get(i, 0)


def step_flows(
    digraph: Digraph, stationary: Sequence[Row], parallel: Summands
) -> Iterator[tuple[int, int, Exact, Exact]]:
    """(source, target, weight, flow) for each step between two states that parallel steps join.

    Net flows cannot tell such steps apart: an enzyme runs although as much goes from E to ES as
    comes back. The steps share their transition's weight, which may have been scaled since.
    """
    shares = {i: share for row in stationary for i, share in row.items()}
    for i, j in sorted({*parallel, *((v, u) for u, v in parallel)}):
        if i in shares and j in shares and (whole := digraph.heard[i].get(j)):
            steps = parallel.get((i, j), [whole])
            scale = whole / sum(steps, ZERO)
            for step in steps:
                yield i, j, step * scale, shares[i] * step * scale
