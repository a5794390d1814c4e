"""What `limit` prints, read back."""

from fractions import Fraction
from itertools import pairwise

import forestry
from tests.readback.cases import FOR_PEOPLE, each, typed
from tests.readback.models import ALONE, DIGRAPHS, seeded, written
from tests.readback.page import Exactly, WithDecimal, braced

PAPER = [f"{v}>{v}:0" for v in range(1, 8)] + [
    f"{u}>{v}:{w}" for u, v, w in forestry.example().arcs
]
MODELS = DIGRAPHS | {
    "symbols below the leaders": written("zu>ka:a mo>ka:b"),
    "the paper's example": written(" ".join(PAPER)),
    "thirteen bicomponents": seeded(33, [ALONE] * 13, 1),
    "labels that are no names": written("z.u>k.a:2 k.a>z.u:3 k.a>m.o:5 b.e>m.o:7"),
    "long formulas, two bicomponents": written(
        "zu>ka:k_on ka>zu:k_off ka>mo:alpha mo>ka:b mo>zu:c zu>mo:a mo>be:2 ri>be:3"
    ),
}
SEVERAL = {name: MODELS[name] for name in ("three bicomponents", "symbols")}


@each(MODELS)
def test_limit(show, model):
    has_limit(show, model, model.x0)


@each(SEVERAL)
def test_a_consensus_of_several_bicomponents(show, model):
    agreed = {v: Fraction(7, 3) for K in model.classes for v in K}
    has_limit(show, model, model.x0 | agreed)


def has_limit(show, model, x0):
    page = show(f"limit --x0 {typed(x0)}", lambda digraph: forestry.limit(digraph, x0))
    oracle, ends = model.oracle, model.oracle.limit(x0)
    consensus = len(set(ends.values())) == 1
    if page.format == "json":
        page.has_data(
            model,
            limit=list(ends.values()),
            consensus=consensus,
            quasi_consensus=oracle.quasi_consensus(x0),
            basic_bicomponents=list(model.classes.values()),
            bicomponent_values=[ends[min(K)] for K in model.classes],
            domain=lambda rows: are_equations_of_the_domain(page, model, rows),
        )
        return
    page.has_table(["agent"], {"x(0)": x0, "x(∞)": ends})
    if consensus:
        page.says("Consensus: every agent ends at @.", ending(page, ends, model.labels[0]))
    else:
        can_vary = any(map(model.has_symbols_within, model.classes))
        page.says("No consensus in general." if can_vary else "No consensus.")
        for K in list(model.classes.values())[:12]:
            page.says(f"The basic bicomponent {braced(K)} ends at @.", ending(page, ends, K[0]))
        if len(model.classes) > 12:
            page.says(f"The table has the other {len(model.classes) - 12}.")
        page.says("Quasi-consensus: @.", WithDecimal(oracle.quasi_consensus(x0)))
    states_the_domain(page, model)
    page.states_conditions(model)
    page.ends()


def ending(page, ends, agent):
    """The value at which the agent ends. In place of a long formula, the table is cited."""

    def check(found):
        if page.symbols and found.startswith("the value of "):
            assert ends[found.removeprefix("the value of ").removesuffix(" above")] == ends[agent]
        else:
            page.agree(found, WithDecimal(ends[agent]))

    return check


def states_the_domain(page, model):
    n, d = len(model.labels), len(model.classes)
    lead = f"The x(0) that lead to a consensus form a subspace of dimension {n - d + 1}"
    if d == 1:
        page.says("Every x(0) leads to a consensus.")
    elif n - len(model.oracle.transient) > 12 or page.digits is not None:
        page.says(f"{lead}, on which the basic bicomponents end at one value.")
    else:
        by_label = all(label.isalnum() for label in model.labels)
        page.names |= {f"x_{v if by_label else k}": model.x0[v] for k, v in enumerate(model.x0, 1)}
        ends, sides = model.oracle.limit(model.x0), " = ".join(["@"] * d)
        close = "." if by_label else ", numbering the agents in order."
        page.says(f"{lead}, where {sides}{close}", *(ends[min(K)] for K in model.classes))


def are_equations_of_the_domain(page, model, rows):
    """Each sets the end of a bicomponent against that of the next."""
    share, pairs = model.oracle.share, pairwise(model.classes)
    expected = [{v: share[v] for v in K} | {v: -share[v] for v in M} for K, M in pairs]
    page.agree(rows, expected)


@each({"one leader": written("zu>ka:2 ka>mo:3")}, FOR_PEOPLE)
def test_a_free_start_that_does_not_count(show):
    page = show("limit --x0 zu=1/3,ka=*,mo=2/7")
    page.names["x_ka"] = free = Fraction(5, 11)
    start = {"zu": Fraction(1, 3), "ka": Exactly(free), "mo": Fraction(2, 7)}
    page.has_table(["agent"], {"x(0)": start, "x(∞)": dict.fromkeys(start, start["zu"])})
