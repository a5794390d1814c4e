"""Digraphs and short-hands that many tests share."""

import io
import warnings
from itertools import permutations
from random import Random

import pytest

from forestry import Chain, Digraph, InputError, random_digraphs, read, read_chain
from forestry.core.sums import add_up
from forestry.model.matrix import sparse
from forestry.option_names import on_the_command_line

AWKWARD_LABELS = ["<b>A&B</b>", "x_1 50%", "\\oops{#$", "=1+1", "a|b", "Zoé"]


def arcs(text, vertices=()):
    """`arcs("1>2:3 2>1")` has the arc 1 → 2 of weight 3, and 2 → 1 of weight 1."""
    triples = []
    for word in text.split():
        ends, _, weight = word.partition(":")
        labels = [int(end) if end.isdigit() else end for end in ends.split(">")]
        triples.append((*labels, weight or 1))
    return Digraph.from_arcs(triples, vertices)


def weighted(pairs, seed=0):
    chance = Random(seed)
    return Digraph.from_arcs([(u, v, chance.randint(1, 9)) for u, v in pairs])


def complete(n, weight=None):
    pairs = permutations(range(1, n + 1), 2)
    return weighted(pairs) if weight is None else Digraph.from_arcs((*p, weight(*p)) for p in pairs)


def triangles(count):
    sides = [(3 * k + i, 3 * k + (i + 1) % 3) for k in range(count) for i in range(3)]
    links = [(3 * k - 1, 3 * k) for k in range(1, count)]
    return weighted(sides + [(v, u) for u, v in sides] + links)


def both_ways(pairs):
    return [arc for u, v in pairs for arc in ((u, v), (v, u))]


def below_leaders(graph, count):
    """A networkx graph on 0, 1, …, with arcs both ways. Each leader is heard by two vertices."""
    led = [(-1 - k, v) for k in range(count) for v in (k, k + 3)]
    return weighted(both_ways(graph.edges) + led)


def awkward():
    a, b, c, d, e, f = AWKWARD_LABELS
    return Digraph.from_arcs([(a, b, "1/2"), (b, a, 2), (b, c), (d, c, 3), (c, e), (e, f), (f, e)])


def seeded(count, vertices=5):
    return list(random_digraphs(count, vertices=vertices, seed=vertices))


def summed_up(forests, g):
    """The number of these labelled forests, their weight f, and the sparse rows of J̄."""
    at = g.vertices.position
    plain = (
        ([(at(u), at(v)) for u, v in f.arcs], list(map(at, f.roots)), f.exact_weight)
        for f in forests
    )
    sums = add_up(plain, len(g.vertices))
    return sums.forest_count, sums.f, sparse(sums.J)


def refusal(call, *arguments, kind=InputError, **keywords):
    """The message with which the call is refused, as a command would word it."""
    with on_the_command_line(), pytest.raises(kind) as caught:
        call(*arguments, **keywords)
    return str(caught.value)


def reading(content, **options):
    """The digraph, and the warnings that came with it."""
    file = io.BytesIO(content if isinstance(content, bytes) else content.encode())
    with warnings.catch_warnings(record=True, action="always") as caught:
        return read(file, **options), " ".join(str(warning.message) for warning in caught)


RUIN = "from,to,probability\n0,0,1\n1,0,1-p\n1,2,p\n2,1,1-p\n2,3,p\n3,2,1-p\n3,4,p\n4,4,1\n"
WEATHER = "from,to,probability\nsun,sun,0.9\nsun,rain,0.1\nrain,sun,0.5\nrain,rain,0.5\n"
RECEPTOR = """from state,to state,rate
R,RA,k_on*x
RA,R,k_off
RA,RA*,beta
RA*,RA,alpha
RA*,R*,k_off2
R*,RA*,k_on2*x
R*,R,alpha0
R,R*,beta0
"""


def chain_of(content, **options):
    return read_chain(io.StringIO(content), **options)


def seeded_chain(seed, *, rates=False):
    """Of 1 to 7 states. Sparse ones are reducible, and those without loops are often periodic."""
    chance = Random(seed)
    n, loops = chance.randint(1, 7), not rates and chance.random() < 0.5
    most = chance.choice([1, 2, 2, 3, n])
    transitions = [
        (i, j, chance.randint(1, 9))
        for i in range(n)
        for j in chance.sample(range(n), min(n, chance.randint(chance.random() > 0.1, most)))
        if loops or i != j
    ]
    return Chain.from_transitions(transitions, range(n), rates=rates, normalize=not rates)


def three_sites():
    """Three sites that bind on their own, as a digraph. f is long, and most of it cancels."""
    flips = [(u, u ^ 1 << k, k) for u in range(8) for k in range(3)]
    rates = [(u, v, f"k_on{k}*x" if v > u else f"k_off{k}") for u, v, k in flips]
    return Chain.from_transitions(rates, rates=True).digraph


def with_floats(n):
    chance = Random(n)
    return complete(n, lambda u, v: chance.random())
