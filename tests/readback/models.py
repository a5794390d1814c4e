"""Seeded digraphs and chains as plain data. None has a symmetry that could hide a fault."""

import io
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from pathlib import Path
from random import Random

import forestry
from tests.readback.formulas import value
from tests.readback.oracle import Oracle


@dataclass(frozen=True)
class Model:
    """`arcs` are (source, target, weight as text). Those of a chain are its transitions."""

    arcs: tuple
    time: str | None = None  # "discrete" or "continuous", for a chain

    @cached_property
    def labels(self):
        """In the order of their first appearance."""
        return list(dict.fromkeys(end for u, v, _ in self.arcs for end in (u, v)))

    @cached_property
    def symbols(self):
        return {name for _, _, weight in self.arcs for name in re.findall(r"[A-Za-z]\w*", weight)}

    def has_symbols_within(self, states):
        return any(re.search("[A-Za-z]", w) for u, v, w in self.arcs if {u, v} <= states)

    @cached_property
    def doubtful(self):
        """The values of the weights that are not plainly positive."""
        return {value(weight) for _, _, weight in self.arcs if "-" in weight}

    @cached_property
    def classes(self):
        """The states of each closed class, in the order of the labels."""
        return {K: [v for v in self.labels if v in K] for K in self.oracle.classes}

    @cached_property
    def oracle(self):
        rates = {(u, v) if self.time else (v, u): value(w) for u, v, w in self.arcs}
        return Oracle(self.labels, {pair: rate for pair, rate in rates.items() if rate})

    @cached_property
    def x0(self):
        numerators = Random(len(self.arcs)).sample(range(-99, 300), len(self.labels))
        return {v: Fraction(x, 4) for v, x in zip(self.labels, numerators, strict=True)}

    @property
    def csv(self):
        headers = {"discrete": "from,to,probability", "continuous": "from,to,rate"}
        header = headers.get(self.time, "source,target,weight")
        return "\n".join([header, *map(",".join, self.arcs), ""])

    def loaded(self):
        return (forestry.read_chain if self.time else forestry.read)(io.StringIO(self.csv))

    def saved(self, name="model.csv"):
        Path(name).write_text(self.csv, encoding="utf-8")
        return name


def written(text, time=None):
    """`written("u>v:3 v>u:1-p")` has two arcs."""
    return Model(tuple(tuple(re.split("[>:]", word)) for word in text.split()), time)


def seeded(seed, classes, transient, time=None, *, digits=1):
    """`classes` has the size and the period of each closed class, and weights have such `digits`.

    A class is a cycle, with chords that keep its period. A transient state leads to up to three
    other states, and one of them is nearer to a class.
    """
    chance = Random(seed)
    pool = ["".join(letters) for letters in product("bdgkmnrstvz", "aeiou", "bgkmsz")]
    names = iter(chance.sample(pool, 200))
    targets = {}
    for size, period in classes:
        cycle = [next(names) for _ in range(size)]
        for k, state in enumerate(cycle):
            chord = k + 1 + period * chance.randrange(size) if k else 1 - period
            targets[state] = [cycle[(k + 1) % size], cycle[chord % size]]
    others = [next(names) for _ in range(transient)]
    for state in others:
        nearer = list(targets)
        targets[state] = [chance.choice(nearer), chance.choice(nearer), chance.choice(others)]

    arcs = []
    for state, ends in targets.items():
        ends = [end for end in dict.fromkeys(ends) if end != state or time == "discrete"]
        weights = [chance.randrange(10 ** (digits - 1), 10**digits) for _ in ends]
        lower = sum(weights) if time == "discrete" else chance.choice([1, 1, 2, 3])
        arcs += [(state, v, str(Fraction(w, lower))) for v, w in zip(ends, weights, strict=True)]
    joined = {end for u, v, _ in arcs for end in (u, v)}
    arcs += [(state, state, "0") for state in targets if state not in joined]
    chance.shuffle(arcs)
    return Model(tuple(arcs if time else ((v, u, w) for u, v, w in arcs)), time)


ALONE = (1, 1)  # an absorbing state, or a leader

DIGRAPHS = {
    "strong": seeded(1, [(4, 1)], 0),
    "one bicomponent": seeded(2, [(3, 1)], 2),
    "three bicomponents": seeded(3, [(3, 1), ALONE, (2, 2)], 3),
    "twelve bicomponents": seeded(4, [ALONE] * 12, 3),
    "fourteen bicomponents": seeded(5, [(2, 2), (3, 3), *[ALONE] * 12], 8),
    "long": seeded(6, [(3, 1), (2, 2)], 3, digits=7),
    "very long": seeded(7, [(3, 1), ALONE], 2, digits=45),
    "symbols": written("zu>ka:a ka>zu:b ka>mo:1-p be>mo:2*a mo>ri:c ri>mo:3 zu>ri:1/2"),
    "long formulas": written(
        "zu>ka:k_on ka>zu:k_off ka>mo:alpha mo>ka:b mo>be:c be>mo:a be>zu:f zu>be:D ka>ri:2"
    ),
}

CHAINS = {
    "aperiodic": seeded(11, [(4, 1)], 0, "discrete"),
    "periodic": seeded(12, [(6, 3)], 0, "discrete"),
    "irreducible rates": seeded(13, [(4, 1)], 0, "continuous"),
    "reversible": written("zu>ka:2 ka>zu:3 mo>ka:5 ka>mo:7", "continuous"),
    "one ending": seeded(14, [ALONE], 3, "discrete"),
    "absorbing rates": seeded(15, [ALONE] * 3, 4, "continuous"),
    "mixed periods": seeded(16, [(4, 2), ALONE, (3, 3), (3, 1)], 4, "discrete"),
    "six classes": seeded(17, [(2, 2), (3, 1), *[(2, 1)] * 4], 4, "continuous"),
    "seven classes": seeded(18, [(2, 2), (3, 3), (4, 2), (2, 1), *[ALONE] * 3], 5, "discrete"),
    "nine classes": seeded(19, [(3, 3), *[(2, 2), (2, 1)] * 3, (5, 1), ALONE], 5, "discrete"),
    "many states": seeded(20, [(2, 2), ALONE], 41, "discrete"),
    "long": seeded(21, [(3, 1), (2, 1)], 3, "continuous", digits=7),
    "very long": seeded(22, [(4, 1), ALONE], 2, "discrete", digits=25),
    "symbols": written(
        "mo>zu:p mo>ka:1-p ka>mo:q ka>be:1-q be>ri:1/3 be>be:2/3 ri>be:1 zu>zu:1", "discrete"
    ),
    "symbolic rates": written(
        "zu>ka:k_on ka>zu:k_off ka>mo:alpha mo>ka:b mo>zu:D zu>mo:2*a", "continuous"
    ),
}
