"""The digraphs and chains whose handouts are opened in a browser."""

import re
from itertools import permutations

import networkx

import forestry
from forestry import Chain, Digraph
from tests.samples import (
    RECEPTOR,
    RUIN,
    awkward,
    chain_of,
    three_sites,
    weighted,
    with_floats,
)


def triples(text):
    return [re.split("[>:]", word) for word in text.split()]


# These have no symmetry. The last has more trees than a gallery shows.
UNEVEN = triples("zu>ka:2 ka>zu:3 ka>be:5 mo>be:7 be>ri:11 ri>be:13 zu>ri:17")
ENDINGS = triples("mo>zu:2 mo>be:3 be>mo:5 be>ka:7 ka>ri:11 ri>ka:13 mo>ri:17")
SCHEME = triples("zu>ka:a ka>zu:b ka>be:c+1 be>ka:2 be>zu:3*a zu>be:5")
CANCELLING = triples("zu>ka:a zu>be:b ka>zu:a+b be>zu:a+b")
DENSE = [(u, v, str(k)) for k, (u, v) in enumerate(permutations(["zu", "ka", "be", "mo"], 2), 2)]
DENSE += triples("zu>ri:a ri>zu:b")

BOARD, SALES, RESEARCH = "Board of directors", "Marketing department", "Research and development"
OFFICE = [(SALES, BOARD, 2), (BOARD, SALES, 1), (BOARD, RESEARCH, 3)]
OFFICE += [("External auditors", RESEARCH, 1), (RESEARCH, "Customer support team", 2)]

# What a report is made from, and its start. A phone has room for all of a small one.
SMALL = {
    "example": lambda: (forestry.example(), "0,6,3,9,10,*,*"),
    "ruin": lambda: (chain_of(RUIN), None),
    "long names": lambda: (Digraph.from_arcs(OFFICE), None),
    "uneven": lambda: (Digraph.from_arcs(UNEVEN), None),
    "endings": lambda: (Chain.from_transitions(ENDINGS, rates=True), None),
}
REPORTS = SMALL | {
    "scheme": lambda: (Chain.from_transitions(SCHEME, rates=True), None),
    "cancelling": lambda: (Chain.from_transitions(CANCELLING, rates=True), None),
    "dense": lambda: (Chain.from_transitions(DENSE, rates=True), None),
    "wide": lambda: (weighted((v, v % 12 + 1) for v in range(1, 13)), None),
    "flows": lambda: (
        Chain.from_transitions([*OFFICE[:3], (RESEARCH, SALES, 5)], rates=True),
        None,
    ),
    "awkward": lambda: (awkward(), range(6)),
    "receptor": lambda: (chain_of(RECEPTOR).digraph, None),
    "receptor as a chain": lambda: (chain_of(RECEPTOR), None),
    "three sites": lambda: (three_sites(), None),
    "floats": lambda: (with_floats(5), None),
    "Florentine": lambda: (Digraph.from_networkx(networkx.florentine_families_graph()), None),
}
# A file that `exercise` writes, and the options that it needs.
EXERCISES = {"solutions": {"chain": True}, "sheet": {"exam": True}, "key": {"exam": True}}
