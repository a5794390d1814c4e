"""Whether p(0)·Pᵏ keeps cycling, so that its limit is only a mean.

A closed class of period m falls into m phases, which the chain passes in turn. So once the chain is
inside, its *offset*, (phase − k) mod m, stays the same. The distribution settles exactly when, in
each class, all m offsets are equally likely.
"""

from forestry.chains.advice import NO_START, advising
from forestry.chains.structure import Structure
from forestry.chains.times import transient
from forestry.core.bicomponents import Component
from forestry.exact.values import ONE, ZERO, Exact
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import levels
from forestry.model.labels import numbered
from forestry.model.matrix import Row, combination
from forestry.solver.blocks import Solver


@advising(NO_START, decimals_help=False)
def keeps_cycling(chain: Structure, start: Row) -> bool:
    classes = zip(chain.digraph.condensation.basic, chain.periods or (), strict=False)
    return any(len(set(_by_offset(chain, start, K, m))) > 1 for K, m in classes if m > 1)


def _by_offset(chain: Structure, start: Row, K: Component, m: int) -> list[Exact]:
    """Return the probability of ending in the class K with each of its m offsets.

    They are the absorption probabilities of a larger chain. Its states are the m offsets, one state
    for all other classes, the pairs (transient state, k mod m), and last the start.
    """
    P, phase = chain.matrix.rows, levels(K[0], chain.matrix.rows)
    passing = set(transient(chain.digraph))
    pairs: list[tuple[int, int]] = []
    place: dict[tuple[int, int], int] = {}

    def state(i: int, k: int) -> int:
        if i not in passing:
            return (phase[i] - k) % m if i in phase else m
        if (i, k % m) not in place:
            place[i, k % m] = m + 1 + len(pairs)
            pairs.append((i, k % m))
        return place[i, k % m]

    def row(probabilities: Row, k: int) -> Row:
        return combination((p, {state(j, k): ONE}) for j, p in probabilities.items())

    first = row(start, 0)
    rows = [*[{}] * (m + 1), *(row(P[i], k + 1) for i, k in pairs), first]
    ends = Solver(Digraph.from_rows(numbered(len(rows)), rows)).absorption_row(len(rows) - 1)
    return [ends.get(value, ZERO) for value in range(m)]
