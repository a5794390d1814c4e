"""Every claim on many random digraphs or chains, and a small counterexample if one fails."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from forestry.chains.chain import Chain
from forestry.claims.outcome import Outcome, Outcomes, Status, Verification
from forestry.claims.verify import verify
from forestry.exact.values import ONE, Exact
from forestry.limits import MAX_FORESTS
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import induced
from forestry.model.labels import Labels
from forestry.model.matrix import Row
from forestry.model.random_chains import chain_digraph, random_chains
from forestry.model.random_digraphs import random_digraphs
from forestry.progress import tracked

_WORST_FIRST: tuple[Status, ...] = ("fails", "undecided", "holds", "not applicable")


@dataclass(frozen=True)
class RandomVerification(Outcomes):
    """Every claim on many random digraphs or chains, as `verify_random` gives it.

    It has no truth value, so that `assert` cannot pass by mistake. Compare its `verdict`.

    Attributes
    ----------
    verdict
        "fails" if some claim fails. "holds" if some claim holds and none fails or is undecided.
        Otherwise "undecided".
    claims
        An `Outcome` for each claim: its worst over all digraphs, or that on the counterexample.
    count
        How many digraphs or chains were checked. The run ends at its first failure.
    counterexample
        A digraph or chain on which a claim fails, simplified for as long as one does, or None.

    Examples
    --------
    >>> from forestry import verify_random
    >>> result = verify_random(2, vertices=3)
    >>> result.count, result.counterexample, result.claims[0].detail
    (2, None, 'holds on 2')
    """

    count: int
    counterexample: Digraph | Chain | None
    of: str = "digraph"  # or "chain"


def verify_random(
    count: int,
    *,
    vertices: int = 6,
    seed: int = 0,
    max_forests: int = MAX_FORESTS,
    chain: bool = False,
) -> RandomVerification:
    """Run `verify` on each of `random_digraphs(count, vertices=vertices, seed=seed)`.

    Parameters
    ----------
    count
        How many digraphs to check.
    vertices
        The size of each.
    seed
        The same seed gives the same digraphs.
    max_forests
        How many forests may be listed, or partial sums of them kept at once. A claim that needs
        more is left undecided.
    chain
        Check random Markov chains instead. They are in both kinds of time, and have closed classes
        of mixed periods, and transient states.

    Returns
    -------
    RandomVerification
        The verdict, each claim's worst outcome, and a small counterexample if one fails.

    Examples
    --------
    >>> from forestry import verify_random
    >>> verify_random(3, vertices=4).verdict
    'holds'
    >>> verify_random(2, vertices=4, chain=True).verdict
    'holds'
    """
    runs: list[Sequence[Outcome]] = []
    of, models = "chain" if chain else "digraph", _models(count, vertices, seed, chain=chain)
    for model in tracked(models, f"checking random {of}s", count):
        run = verify(model, max_forests=max_forests)
        if run.verdict == "fails":
            smallest = _shrunk(run, max_forests)
            counterexample = smallest.chain or smallest.digraph
            return RandomVerification(smallest.claims, len(runs) + 1, counterexample, of)
        runs.append(run.claims)
    return RandomVerification(tuple(map(_summary, zip(*runs, strict=True))), count, None, of)


def _models(count: int, vertices: int, seed: int, *, chain: bool) -> Iterator[Digraph | Chain]:
    if chain:
        return (
            Chain.of_digraph(digraph, time)
            for digraph, time in random_chains(count, vertices, seed)
        )
    return random_digraphs(count, vertices=vertices, seed=seed)


def _summary(outcomes: Sequence[Outcome]) -> Outcome:
    counts = Counter(outcome.status for outcome in outcomes)
    worst = min(outcomes, key=lambda outcome: _WORST_FIRST.index(outcome.status))
    detail = ", ".join(f"{status} on {counts[status]}" for status in _WORST_FIRST if counts[status])
    return replace(worst, detail=detail if worst.status == "holds" else f"{detail}: {worst.detail}")


def _shrunk(failed: Verification, max_forests: int) -> Verification:
    """Simplify the digraph or chain step by step, for as long as some claim still fails."""
    while True:
        chain = failed.chain
        models = _simpler_chains(chain) if chain else _simpler_digraphs(failed.digraph)
        runs = (verify(model, max_forests=max_forests) for model in models)
        simpler = next((run for run in runs if run.verdict == "fails"), None)
        if simpler is None:
            return failed
        failed = simpler


def _simpler_digraphs(digraph: Digraph) -> Iterator[Digraph]:
    """The digraph without one vertex, without one arc, or with one weight made 1."""
    positions, arcs = range(len(digraph.vertices)), digraph.arcs
    if len(positions) > 1:
        yield from (induced(digraph, [v for v in positions if v != gone]) for gone in positions)
    for weight in (0, ONE):
        for k, (source, target, own) in enumerate(arcs):
            if own != weight:
                changed = [*arcs[:k], (source, target, weight), *arcs[k + 1 :]]
                yield Digraph.from_arcs(changed, digraph.vertices)


def _simpler_chains(chain: Chain) -> Iterator[Chain]:
    """The chain without one state, without one transition, or with one state's weights made equal.

    In discrete time, the probabilities that remain are scaled to sum to 1.
    """
    states, triples = range(len(chain.vertices)), chain.triples()

    def chain_on(kept: Sequence[int], transitions: Sequence[tuple[int, int, Exact]]) -> Chain:
        rows: list[Row] = [
            {kept.index(j): w for source, j, w in transitions if source == i and j in kept}
            for i in kept
        ]
        labels = Labels(chain.vertices.at(kept))
        return Chain.of_digraph(chain_digraph(labels, rows, chain.time), chain.time)

    if len(states) > 1:
        yield from (chain_on([i for i in states if i != gone], triples) for gone in states)
    fewer = ([*triples[:k], *triples[k + 1 :]] for k in range(len(triples)))
    evened = ([(i, j, ONE if i == state else w) for i, j, w in triples] for state in states)
    for transitions in (*fewer, *evened):
        if (simpler := chain_on(states, transitions)) != chain:
            yield simpler
