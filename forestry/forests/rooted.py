"""The quantities of a Markov chain, as ratios of sums over forests with given roots.

A state's line of parents is a path that the chain can take, and its root is where that ends. With
w(R) the weight of the forests whose set of roots is R, and C the states of the closed classes:

- the visits to j from i are the forests with roots C ∪ {j} in which j is the root of i, over w(C);
- the time until C is the sum of those over j;
- the passage time to j is that time, once j is made absorbing. In an irreducible chain, that is the
  forests of two trees in which j is a root but not that of i, over w({j});
- Kemeny's constant is all forests of two trees, over all forests of one.

See Pitman and Tang, "Tree formulas, mean first passage times and Kemeny's constant of a Markov
chain", arXiv:1603.09017.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from forestry.core.bicomponents import Component
from forestry.exact.sums import total
from forestry.exact.values import ZERO, Exact
from forestry.forests.tally import tally
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import with_leaders
from forestry.progress import tracked


class _Sums(NamedTuple):
    weight: Exact
    shares: Mapping[int, Sequence[Exact]]  # [j][i]: of that weight, where j is the root of i


class RootedForests:
    """A chain's quantities by forests. `counts` counts a digraph's choices, for planning alone."""

    def __init__(
        self, digraph: Digraph, counts: Callable[[Digraph], Mapping[Component, int]], room: int
    ) -> None:
        self.digraph, self.counts, self.room = digraph, counts, room
        self.states = range(len(digraph.vertices))
        self._found: dict[frozenset[int], _Sums] = {}

    def visits(self, ends: Collection[int]) -> dict[int, list[Exact]]:
        """[j][i]: the visits to j from i before `ends`, which every state must be able to reach."""
        others = [j for j in self.states if j not in ends]
        whole = self._sums(ends).weight
        return {
            j: [share * found.weight / whole for share in found.shares[j]]
            for j in tracked(others, "summing forests", len(others))
            for found in [self._sums({*ends, j})]
        }

    def time(self, ends: Collection[int]) -> list[Exact]:
        visits = self.visits(ends).values()
        return [total((column[i] for column in visits), ZERO) for i in self.states]

    def passage(self, j: int) -> list[Exact | None]:
        """Return the time from each state to j, or None where some forest gives it another root."""
        closed = with_leaders(self.digraph, {j}).condensation.basic
        ends = {i for K in closed for i in K}
        pairs = zip(self.time(ends), self._sums(ends).shares[j], strict=True)
        return [time if share == 1 else None for time, share in pairs]

    def kemeny(self) -> Exact:
        two, one = (
            total((self._sums(roots).weight for roots in combinations(self.states, trees)), ZERO)
            for trees in (2, 1)
        )
        return two / one

    def _sums(self, roots: Collection[int]) -> _Sums:
        """Sum the forests with these roots. They are maximum once the arcs into roots are cut."""
        if (key := frozenset(roots)) not in self._found:
            cut = with_leaders(self.digraph, key)
            weight, J = tally(cut, self.counts(cut), self.room)
            shares = {
                j: [row.get(k, ZERO) for row in J.absorption]
                for k, [j] in enumerate(cut.condensation.basic)
            }
            self._found[key] = _Sums(weight, shares)
        return self._found[key]
