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
from functools import cached_property
from typing import NamedTuple

from forestry.core.bicomponents import Component
from forestry.exact.sums import total
from forestry.exact.values import ZERO, Exact
from forestry.forests.tally import TooManyForests, tally, tally_partings, tally_stops
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import levels, with_leaders
from forestry.progress import tracked


class _Sums(NamedTuple):
    weight: Exact
    shares: Mapping[int, Sequence[Exact]]  # [j][i]: of that weight, where j is the root of i


class _Parting(NamedTuple):
    """What the forests say once one state is made absorbing."""

    weight: Exact  # of the forests whose roots are that state and all that may never come to it
    times: Sequence[Exact]  # from each state, until one of those roots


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
        astray = self._astray(j)
        return [None if i in astray else time for i, time in enumerate(self._partings[j].times)]

    def kemeny(self) -> Exact:
        """Return Kemeny's constant. A forest of two trees parts the first state from one root."""
        two = total((weight * times[0] for weight, times in self._partings), ZERO)
        return two / total((weight for weight, _ in self._partings), ZERO)

    @cached_property
    def _partings(self) -> list[_Parting]:
        basic, nonbasic = self.digraph.condensation
        if len(basic) == 1 and not nonbasic:
            count = self.counts(self.digraph)[basic[0]]
            if at_once := tally_partings(self.digraph, count, self.room):
                return [_Parting(*found) for found in at_once]
        return [self._parting(j) for j in tracked(self.states, "summing forests", len(self.states))]

    def _parting(self, j: int) -> _Parting:
        ends = {j, *self._astray(j)}  # no other state can come to those astray before j
        cut = with_leaders(self.digraph, ends)
        try:
            return _Parting(*tally_stops(cut, self.counts(cut), self.room))
        except TooManyForests:  # with one further root at a time, they may be few enough to list
            return _Parting(self._sums(ends).weight, self.time(ends))

    def _astray(self, j: int) -> set[int]:
        """The states that can come to another closed class, once j is made absorbing."""
        cut = with_leaders(self.digraph, {j})
        followers = cut.reversed().heard
        return {i for K in cut.condensation.basic if j not in K for i in levels(K[0], followers)}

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
