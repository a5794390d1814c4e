"""A part of `make verify`: every claim on cases that small random digraphs seldom or never are.

It uses the public library alone. The exit code is 0 only if every case has the verdict "holds".
"""

import sys
import warnings
from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations
from random import Random

from forestry import Chain, Digraph, export, verify


def layered(seed: int, sizes: list[int], basic: int) -> Digraph:
    """Strong components of these sizes. Each after the basic ones hears two to four before it."""
    chance = Random(seed)
    labels = iter(chance.sample(range(1, sum(sizes) + 1), sum(sizes)))
    components = [[next(labels) for _ in range(size)] for size in sizes]
    pairs = []
    for k, component in enumerate(components):
        pairs += zip(component, [*component[1:], component[0]], strict=True)
        pairs += [pair for pair in permutations(component, 2) if chance.randrange(3) == 0]
        if k >= basic:
            for heard in chance.sample(components[:k], min(k, chance.randint(2, 4))):
                pairs += [(chance.choice(heard), chance.choice(component)) for _ in range(2)]
    arcs = [(u, v, Fraction(chance.randint(1, 9), chance.randint(1, 4))) for u, v in pairs]
    return Digraph.from_arcs(arcs)


def dense(size: int) -> Digraph:
    """A complete digraph with a detour, which hears two leaders.

    From the size 12, the solver eliminates the detour and hands the rest to FLINT.
    """
    chance = Random(size)
    pairs = [*permutations(range(1, size + 1), 2), ("a", 1), ("a", 2), ("b", 2), ("b", 3)]
    pairs += [(4, "detour"), (5, "detour"), ("detour", 6)]
    return Digraph.from_arcs((u, v, chance.randint(1, 9)) for u, v in pairs)


def triples(text: str) -> list[tuple[str, ...]]:
    """From a text such as "a b 1-p, b a 2"."""
    return [tuple(triple.split()) for triple in text.split(",")]


def cases() -> Iterator[tuple[str, list[Digraph] | list[Chain]]]:
    yield (
        "12 digraphs in which components of up to 4 vertices hear several others",
        [layered(seed, [2, 1, 1, 1 + seed % 4, 2, 1 + seed % 2], 3) for seed in range(12)],
    )
    yield "a digraph with 7 basic bicomponents", [layered(0, [1, 2, 1, 1, 2, 1, 1, 3, 2, 2], 7)]
    yield "a dense digraph, with too many forests to list", [dense(12)]
    camps = "1 2 a, 2 1 b, 2 4 c, 3 5 a+b, 4 5 2, 5 4 c/(1+a), 4 6 1-p, 3 6 p"
    yield (
        "a digraph with symbols, among them 1 − p and a quotient",
        [Digraph.from_arcs(triples(camps))],
    )
    walk = "a b 1, b a 1-p, b c p, c b 1, s t q, s a 1-q, t s 1/3, t b p/3, t end (2-p)/3"
    yield "a periodic chain with symbols for probabilities", [Chain.from_transitions(triples(walk))]
    enzyme = "E ES k1*s, ES E k2, ES EP k3, EP ES 1/2, EP E k4, E EP 3, ES E 2"
    with warnings.catch_warnings(action="ignore"):  # the parallel steps are meant
        cycle = Chain.from_transitions(triples(enzyme), rates=True)
    yield "an enzyme's cycle, with symbols for rates and two parallel steps", [cycle]


def main() -> int:
    print("Every claim, on harder cases:\n")
    for name, models in cases():
        for model in models:
            if (result := verify(model)).verdict != "holds":
                print(f"  {result.verdict}  {name}\n\n{export(result)}")
                return 1
        print(f"  holds  {name}", flush=True)
    print("\nVerdict: holds.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
