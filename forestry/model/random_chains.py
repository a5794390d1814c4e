"""Seeded random Markov chains, with closed classes of mixed periods and transient states.

Each comes as a digraph and a kind of time, which together make a `Chain`.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from random import Random

from forestry.errors import require_whole
from forestry.exact.values import Exact
from forestry.limits import MAX_ALGEBRA_VERTICES
from forestry.model.digraph import Digraph
from forestry.model.labels import Labels, numbered
from forestry.model.matrix import Row
from forestry.model.random_digraphs import WEIGHTS, Pairs
from forestry.model.transitions import Given, Time, understood

# How many closed classes and how many transient ones a chain has, if its states are enough.
_CLASSES = ((2, 1), (3, 2), (1, 0), (2, 2), (1, 1), (3, 1), (2, 0))
_TIMES: tuple[Time, ...] = ("discrete", "continuous", "discrete", "discrete", "continuous")


def random_chains(count: int, states: int, seed: int) -> Iterator[tuple[Digraph, Time]]:
    """The chains are made as they are asked for. Their states are labelled 1…n."""
    count = require_whole("the number of chains", count, 1)
    states = require_whole("the number of states", states, 1, MAX_ALGEBRA_VERTICES)
    return (_chain(states, number, Random(f"chain {seed} {number}")) for number in range(count))


def chain_digraph(labels: Labels, rows: Sequence[Row], time: Time) -> Digraph:
    """The digraph of the chain with these rates, or with probabilities in these proportions."""
    rates = time == "continuous"
    return understood(Given(labels, rows, ""), rates=rates, normalize=not rates).digraph


def _chain(n: int, number: int, chance: Random) -> tuple[Digraph, Time]:
    closed, transient = _CLASSES[number % len(_CLASSES)]
    time, weight = _TIMES[number % len(_TIMES)], WEIGHTS[number % len(WEIGHTS)]
    order = chance.sample(range(n), n)
    cuts = sorted(chance.sample(range(1, n), min(closed + transient, n) - 1))
    classes = [order[start:end] for start, end in pairwise([0, *cuts, n])]
    pairs = [pair for states in classes for pair in _communicating(states, chance)]
    for k in range(closed, len(classes)):  # a transient class leads to several earlier ones
        for earlier in chance.sample(classes[:k], min(k, chance.randint(2, 4))):
            for _ in range(chance.randint(1, 2)):
                pairs.append((chance.choice(classes[k]), chance.choice(earlier)))
    rows: list[dict[int, Exact]] = [{} for _ in range(n)]
    for i, j in pairs:
        rows[i][j] = weight(chance)
    return chain_digraph(numbered(n), rows, time), time


def _communicating(states: Sequence[int], chance: Random) -> Pairs:
    """Return transitions that make the states one class, whose period may be above 1."""
    size = len(states)
    phases = chance.randint(1, min(size, 4))
    pairs = [*pairwise(range(size)), (size - 1, size % phases), (phases - 1, 0)]
    onward = [(i, j) for i, j in product(range(size), repeat=2) if (j - i - 1) % phases == 0]
    pairs += [pair for pair in onward if chance.randrange(max(size, 3)) < 2]
    if chance.randrange(2):
        pairs = [(i, j) for i, j in pairs if i != j]
    return [(states[i], states[j]) for i, j in pairs]
