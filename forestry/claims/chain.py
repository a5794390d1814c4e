"""The forest formulas of a Markov chain, each held against the algebra.

The algebra has L alone: its eigenprojection Z, and its group inverse G. What `Chain` answers comes
from the solver or from the forests, and must agree too.
"""

from collections.abc import Sequence
from typing import TypeAlias

import networkx

from forestry.algebra.group_inverse import group_inverse
from forestry.algebra.matrices import entries
from forestry.chains.chain import Chain
from forestry.claims.case import Case, fact
from forestry.claims.claim import Claims, Findings, NotApplicable, Witness, compared
from forestry.errors import LimitError
from forestry.exact.values import ZERO, Exact, text
from forestry.forests.rooted import RootedForests
from forestry.limits import MAX_PAIRED_STATES, MAX_PASSAGE_STATES
from forestry.methods import choices_by_component
from forestry.model.matrix import Dense
from forestry.model.transitions import Time

# None stands for a passage that is not certain.
Values: TypeAlias = Sequence[Exact | None]


class ChainCase(Case):
    def __init__(self, chain: Chain, max_forests: int) -> None:
        super().__init__(chain.digraph, max_forests)
        self.chain, self.classes = chain, chain.digraph.condensation.basic
        self.closed = {i for K in self.classes for i in K}
        self.rooted = RootedForests(chain.digraph, choices_by_component, self.max_forests)

    def transient(self) -> list[int]:
        if len(self.closed) == self.n:
            raise NotApplicable("no state is transient")
        return [i for i in range(self.n) if i not in self.closed]

    def require_time(self, time: Time) -> None:
        if self.chain.time != time:
            raise NotApplicable(f"the chain moves in {self.chain.time} time")

    def require_few_pairs(self) -> None:
        if self.n > MAX_PAIRED_STATES:
            raise LimitError(
                f"it takes a sum of forests for each target, and we stop at "
                f"{MAX_PAIRED_STATES} states; `chain --passage` goes on to {MAX_PASSAGE_STATES:,}"
            )

    @fact
    def G(self) -> Dense:
        return entries(group_inverse(self.L))

    def time(self, i: int) -> Exact:
        return sum((x for j, x in enumerate(self.G[i]) if j not in self.closed), ZERO)

    def passage(self, i: int, j: int) -> Exact | None:
        G, Z = self.G, self.Z
        if j in self.closed:
            return (G[j][j] - G[i][j]) / Z[j][j] if Z[i][j] == Z[j][j] else None
        return self.time(i) - self.time(j) if G[i][j] == G[j][j] else None


claim = Claims[ChainCase]()


@claim("chain-stationary", "π_j is the share, by weight, of its class's trees that lead to j")
def stationary(case: ChainCase) -> Findings:
    pairs = [(k, j) for k in range(case.d) for j in range(case.n)]
    yield from _disagreement(
        [f"the stationary probability of {case.labels[j]}" for _, j in pairs],
        algebra=[case.Z[case.classes[k][0]][j] for k, j in pairs],
        forests=[case.J[case.classes[k][0]][j] for k, j in pairs],
        answer=[case.chain.stationary.rows[k].get(j, ZERO) for k, j in pairs],
    )


@claim("chain-absorption", "An ending is as likely as the forests that lead to it")
def absorption(case: ChainCase) -> Findings:
    states, ends = [*case.transient(), *sorted(case.closed)], case.chain.class_labels
    pairs = [(i, k) for i in states for k in range(case.d)]
    yield from _disagreement(
        [f"the probability of ending in {ends[k]} from {case.labels[i]}" for i, k in pairs],
        algebra=[sum((case.Z[i][j] for j in case.classes[k]), ZERO) for i, k in pairs],
        forests=[sum((case.J[i][j] for j in case.classes[k]), ZERO) for i, k in pairs],
        answer=[case.chain.absorption.rows[i].get(k, ZERO) for i, k in pairs],
    )


@claim("chain-visits", "The stay in j comes from the forests with j as one more root")
def visits(case: ChainCase) -> Findings:
    pairs = [(i, j) for i in case.transient() for j in case.transient()]
    by_algebra, by_forests = case.G, case.rooted.visits(case.closed)
    N, name = case.chain.visits, case.labels
    rows, down, across = N.dense(), N.row_labels.position, N.column_labels.position
    yield from _disagreement(
        [f"the number of visits to {case.labels[j]} from {case.labels[i]}" for i, j in pairs],
        algebra=[by_algebra[i][j] for i, j in pairs],
        forests=[by_forests[j][i] for i, j in pairs],
        answer=[rows[down(name[i])][across(name[j])] for i, j in pairs],
    )


@claim("chain-time", "The time until a closed class comes from the forests with one more root")
def expected_time(case: ChainCase) -> Findings:
    case.transient()
    yield from _disagreement(
        [f"the expected time from {label}" for label in case.labels],
        algebra=list(map(case.time, range(case.n))),
        forests=case.rooted.time(case.closed),
        answer=case.chain.expected_time.entries,
    )


@claim("chain-passage", "The passage time to j comes from the forests that part i from j")
def passage(case: ChainCase) -> Findings:
    case.require_few_pairs()
    states = range(case.n)
    yield from _disagreement(
        [f"the passage time from {i} to {j}" for j in case.labels for i in case.labels],
        algebra=[case.passage(i, j) for j in states for i in states],
        forests=[time for j in states for time in case.rooted.passage(j)],
        answer=[x for column in zip(*case.chain.passage.cells(), strict=True) for x in column],
    )


@claim("chain-kemeny", "Kemeny's constant is the forests of two trees over those of one")
def kemeny(case: ChainCase) -> Findings:
    if not networkx.is_strongly_connected(case.graph):
        if (given := case.chain.exact_kemeny) is not None:
            yield Witness(f"it is {text(given)} in our answer, but the chain is not irreducible")
        raise NotApplicable("the chain is not irreducible")
    case.require_few_pairs()
    yield from _disagreement(
        ["Kemeny's constant"],
        algebra=[sum((row[i] for i, row in enumerate(case.G)), ZERO)],
        forests=[case.rooted.kemeny()],
        answer=[case.chain.exact_kemeny],
    )


def _disagreement(
    names: Sequence[str], *, algebra: Values, forests: Values, answer: Values
) -> Findings:
    for source, values in (("by the forests", forests), ("in our answer", answer)):
        for name, *pair in zip(names, values, algebra, strict=True):
            found, expected = ("infinite" if x is None else x for x in pair)
            yield compared(name, found, expected, source)
