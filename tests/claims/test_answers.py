"""Each answer is spoiled in the code that gives it, and its claim must fail with the witness."""

import sys
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction as F
from importlib import import_module

import pytest

from forestry import Chain, Digraph, LimitError, verify
from forestry.chains import cycling
from forestry.claims import answers, chain_answers
from forestry.claims import case as cases
from forestry.claims import forests as about_forests
from forestry.claims.case import Case
from forestry.claims.chain import ChainCase
from forestry.claims.verify import CHAIN_CLAIMS, CLAIMS
from forestry.core import comparison
from forestry.core.bicomponents import Condensation
from forestry.digraph_info import Info
from forestry.dynamics.degroot import DeGroot
from forestry.dynamics.limit import Limit
from forestry.model.forest_matrix import ForestMatrix
from forestry.solver.blocks import Solver
from forestry.solver.parts import SolvedFactors
from tests.samples import WEATHER, arcs, chain_of, complete, triangles

BY_ID = {claim.id: claim for claim in (*CLAIMS, *CHAIN_CLAIMS)}
pytestmark = pytest.mark.filterwarnings("ignore:.*are added")
steps = import_module("forestry.chains.distribution")
pooling = import_module("forestry.dynamics.degroot")

CAMPS = arcs("1>2 2>1:2 2>4 3>5:3 4>5 5>4:2")
SWAP = arcs("1>2 2>1")
# Closed classes of the periods 2 and 3, below a state that enters the first in both phases alike.
RINGS = "from,to,p\na,b,1\nb,a,1\nx,y,1\ny,z,1\nz,x,1\ns,a,1/2\ns,b,1/2"
ENZYME = "from,to,rate\na,b,1\nb,a,2\nb,a,3"
CYCLE = "from,to,rate\na,b,1\nb,a,2\nb,c,3\nc,a,4"


def outcome(id, model):
    """The claim's outcome on a digraph, or on the chain in a text."""
    if isinstance(model, str):
        model = chain_of(model)
    return BY_ID[id].run((ChainCase if isinstance(model, Chain) else Case)(model, 10**6))


def spoil(monkeypatch, owner, name, change):
    """Pass what a function, a method or a property gives through `change`."""
    honest = getattr(owner, name)
    if callable(honest):
        monkeypatch.setattr(owner, name, lambda *a, **k: change(honest(*a, **k)))
    else:
        find = getattr(honest, "fget", None) or honest.func
        monkeypatch.setattr(owner, name, property(lambda self: change(find(self))))


def backwards(items):
    return items[::-1]


def rows_backwards(matrix):
    return replace(matrix, rows=matrix.rows[::-1])


def doubled(matrix):
    return matrix.times(2, "")


def swapped_values(mapping):
    return dict(zip(mapping, reversed(mapping.values()), strict=True))


def opposite(truth):
    return not truth


def one_more(number):
    return number + 1


def with_rows(*rows):
    return lambda matrix: replace(matrix, rows=rows)


# The claim, the model, what is spoiled and how, and the start of the witness.
FAULTS = [
    ("matrix", CAMPS, ForestMatrix, "exact_f", one_more, "f is 31 in our answer, but 30 by"),
    ("matrix", CAMPS, answers, "forest_matrix",
     lambda J: rows_backwards(replace(J, rows=list(J.rows))),
     "J̄ in row 1 and column 1 is 1/30"),
    ("matrix", CAMPS, ForestMatrix, "influence", rows_backwards, "the influence in K1 of 1 is 0"),
    ("matrix", CAMPS, ForestMatrix, "absorption", doubled, "the share of K1 in 1 is 2"),
    ("matrix", CAMPS, ForestMatrix, "F", doubled, "F in row 1 and column 1 is 20"),
    ("parts", CAMPS, Solver, "absorption_row", swapped_values,
     "the single row 4 in column 1 is 1/5"),
    ("parts", CAMPS, Solver, "absorption_column", backwards,
     "the single column 1 in row 1 is 1/30"),
    ("parts", CAMPS, SolvedFactors, "entry", one_more, "the single entry (1, 1) is 4/3"),
    ("limit", CAMPS, Solver, "spread", backwards, "x(∞) of 1 is"),
    ("limit", CAMPS, Limit, "consensus", lambda _: True, "whether that is a consensus is True"),
    ("limit", CAMPS, Limit, "consensus", lambda _: False, "whether that is a consensus is False"),
    ("limit", CAMPS, Limit, "bicomponent_values", swapped_values,
     "what the bicomponents settle on is (1, 2): 1, (3): -1/21"),
    ("quasi-consensus", CAMPS, Limit, "domain", lambda D: CAMPS.laplacian(),
     "the number of the domain's equations is 5"),
    ("quasi-consensus", CAMPS, Limit, "domain", with_rows({}),
     "the rank of the domain's equations is 0"),
    ("quasi-consensus", CAMPS, Limit, "domain", with_rows({0: F(1), 2: F(-1)}),
     "their rank beside the true equations is 2"),
    ("quasi-consensus", CAMPS, Solver, "concentrations", backwards,
     "the quasi-consensus is 92/147 in our answer, but 16/49"),
    ("info", CAMPS, Info, "arc_count", one_more, "the number of arcs is 7"),
    ("info", CAMPS, Info, "forest_count", one_more, "the number of forests is 7"),
    ("info", CAMPS, Solver, "f", one_more, "f is 31"),
    ("degroot", CAMPS, pooling, "iterates", lambda path: path[:-1], "the number of steps is 2"),
    ("degroot", CAMPS, pooling, "iterates", lambda path: [*path[:-1], path[-2]], "y(3) of 1 is"),
    ("degroot", SWAP, pooling, "period", one_more, "the period is 3 in our answer, but 2"),
    ("degroot", SWAP, DeGroot, "converges", opposite, "whether the powers converge is True"),
    ("degroot", CAMPS, Solver, "spread", backwards, "the Cesàro limit of 1 is"),
    ("chain-classes", CYCLE, Chain, "matrix", doubled, "the matrix in row a and column a is -2"),
    ("chain-classes", RINGS, Chain, "closed_classes", backwards,
     "the list of closed classes is ((x, y, z), (a, b))"),
    ("chain-classes", RINGS, Chain, "transient", lambda _: (),
     "the list of transient states is ()"),
    ("chain-classes", RINGS, Chain, "is_irreducible", opposite,
     "whether it is irreducible is True"),
    ("chain-periods", RINGS, Chain, "periods", backwards,
     "the list of periods is (3, 2) in our answer, but (2, 3)"),
    ("chain-flux", CYCLE, Chain, "flux", lambda flows: [(f[1], f[0], f[2]) for f in flows],
     "the net flow from b to a is 4/9 in our answer, but -4/9"),
    ("chain-flux", CYCLE, Chain, "flux", lambda flows: flows[1:],
     "the number of flows between a and b is 0"),
    ("chain-flux", CYCLE, Chain, "flux", lambda flows: flows * 2,
     "the number of flows between a and b is 2"),
    ("chain-flux", ENZYME, Chain, "step_flows", lambda flows: flows[:-1],
     "the weight of all steps from b to a is 2 in our answer, but 5"),
    ("chain-flux", ENZYME, Chain, "step_flows",
     lambda flows: [(v, u, *rest) for u, v, *rest in flows],
     "the flow of a step from b to a is 5/6 in our answer, but 1/6"),
    ("chain-limit", RINGS, Chain, "stationary", rows_backwards,
     "the limit from the state a at a is 0 in our answer, but 1/2"),
    ("chain-cycling", RINGS, steps, "keeps_cycling", lambda _: True,
     "whether p(k) keeps cycling from the state s is True"),
    ("chain-cycling", RINGS, steps, "keeps_cycling", lambda _: False,
     "whether p(k) keeps cycling from the state a is False"),
    ("chain-steps", WEATHER, steps, "after", swapped_values,
     "p(0) at sun is 3/4 in our answer, but 1/4"),
    ("chain-steps", WEATHER, Chain, "matrix", rows_backwards,
     "p(1) at sun is 4/5 in our answer, but 3/5"),
    ("chain-at", CYCLE, steps, "_at_time", lambda p: [p[0] + Decimal("2e-15"), *p[1:]],
     "p(3/10) at a is 0."),
    ("chain-power", WEATHER, Chain, "power", lambda P: P.T,
     "P^2 in row sun and column rain is 7/10 in our answer, but 7/50"),
    ("chain-power", CYCLE, Chain, "power", lambda P: P.T, "p(3/10) at a is 0."),
    ("chain-communication", RINGS, Chain, "classes", lambda found: found[:-1],
     "the list of classes is ((a, b), (x, y, z)) in our answer"),
    ("chain-return", WEATHER, Chain, "exact_return_time", backwards,
     "the return time of sun is 6 in our answer, but 6/5"),
    ("chain-return", CYCLE, Chain, "exact_return_time", lambda times: [None] * 3,
     "the return time of a is None in our answer, but 27/20"),
]  # fmt: skip


def test_every_answer_has_a_test_in_which_it_fails():
    assert {id for id, *_ in FAULTS} == {c.id for c in (*answers.claim, *chain_answers.claim)}


@pytest.mark.parametrize(
    ("id", "model", "owner", "name", "change", "witness"), FAULTS, ids=[row[0] for row in FAULTS]
)
def test_a_wrong_answer_is_witnessed(monkeypatch, id, model, owner, name, change, witness):
    assert outcome(id, model).status == "holds"
    spoil(monkeypatch, owner, name, change)
    found = outcome(id, model)
    assert (found.status, found.detail[: len(witness)]) == ("fails", witness)


def test_a_claim_says_when_it_took_a_sample():
    assert outcome("parts", triangles(4)).detail == BY_ID["parts"].statement
    assert outcome("parts", triangles(5)).detail.endswith(": tried on 12 of 15 rows")
    assert Case(CAMPS, 0).sample(range(24)) == list(range(1, 24, 2))
    ring = Chain.from_transitions([(k, (k + 1) % 13) for k in range(13)])
    for id in ("chain-limit", "chain-cycling"):
        assert outcome(id, ring).detail.endswith(": tried on 12 of 13 states")


def test_long_formulas_leave_no_answer_undecided(monkeypatch):
    monkeypatch.setattr(cases, "MAX_MULTIPLIED_SYMBOLS", 1)
    result = verify(chain_of("from,to,p\na,b,p\na,c,1-p\nb,a,q\nb,c,1-q\nc,a,1"))
    left = {c.id for c in result.claims if "multiplies whole formulas" in c.detail}
    assert (result.verdict, left) == (
        "holds",
        {"quasi-consensus", "chain-cycling", "chain-steps", "chain-power", "chain-return"},
    )
    spoil(monkeypatch, answers, "limit", lambda end: replace(end, settled=end.settled[::-1]))
    assert outcome("limit", arcs("1>3:a 2>3:b")).detail.startswith("what they settle on is")


def test_steps_that_are_refused_are_no_answer(monkeypatch):
    def refuse(_):
        raise LimitError("too long")

    spoil(monkeypatch, steps, "after", refuse)
    assert outcome("chain-steps", WEATHER).status == "not applicable"


def test_each_kind_of_time_has_its_own_claims():
    def absent(content):
        return {c.id for c in chain_answers.claim if outcome(c.id, content).status != "holds"}

    assert absent(WEATHER) == {"chain-at"}
    assert absent(CYCLE) == {"chain-periods", "chain-cycling", "chain-steps"}
    assert outcome("chain-flux", "from,to,rate\na,b,1").status == "not applicable"


def test_a_period_that_no_short_return_shows():
    """The first state lies on a cycle of 4 alone, and far from it is a cycle of 3."""
    chain = Chain.from_transitions(
        [(0, 1), (1, 2), (2, 3), (3, 0), (2, 4), (4, 5), (5, 2)], normalize=True
    )
    assert (chain.periods, outcome("chain-periods", chain).status) == ((1,), "holds")


def test_kemenys_premise_is_not_the_chains_own_word(monkeypatch):
    spoil(monkeypatch, Chain, "is_irreducible", opposite)
    assert "is infinite in our answer, but 5/3" in outcome("chain-kemeny", WEATHER).detail
    monkeypatch.setattr(Chain, "exact_kemeny", F(2))
    assert outcome("chain-kemeny", RINGS).detail == (
        "it is 2 in our answer, but the chain is not irreducible"
    )


def test_a_wrong_count_cannot_excuse_the_lists(monkeypatch):
    spoil(monkeypatch, Case, "choices", lambda counts: dict.fromkeys(counts, 10**9))
    assert outcome("tally", SWAP).status == "not applicable"
    assert outcome("total-weight", SWAP).detail == (
        "the count by determinants is 1000000000, but that by eigenvalues is 2"
    )


@pytest.mark.parametrize(
    ("nonbasic", "witness"),
    [
        (((1,),), "{3} is a strong component 0 × by our search, but 1 × by networkx"),
        (
            ((1,), (2,), (1, 2)),
            "{2, 3} is a strong component 1 × by our search, but 0 × by networkx",
        ),
    ],
)
def test_wrong_nonbasic_components(nonbasic, witness):
    g = arcs("1>2 2>3")
    vars(g)["condensation"] = Condensation(((0,),), nonbasic)
    assert outcome("bicomponents", g).detail == witness


def test_the_tally_says_which_ways_ran(monkeypatch):
    def extent(g):
        return outcome("tally", g).detail.partition(": ")[2]

    assert extent(CAMPS) == "listing by components, the sweep, subsets"
    ring = " ".join(f"{k}>{(k + 1) % 30}" for k in range(30))
    assert extent(arcs(ring)) == "listing by components, the sweep; not run: subsets"
    assert extent(arcs(f"{ring} 0>30")).endswith("the sweep, subsets in 1 of 2 components")
    monkeypatch.setattr(about_forests, "MAX_COST_OF_A_WAY", 0)
    assert extent(complete(3)) == "listing by components; not run: the sweep, subsets"
    monkeypatch.setattr(Case, "can_list", False)
    assert outcome("tally", complete(3)).status == "not applicable"


@pytest.mark.parametrize("can_list", [True, False])
def test_the_certificate_gets_numbers_that_no_library_has_touched(monkeypatch, can_list):
    case, given, libraries = Case(arcs("1>2:1/3 2>1:2 2>4 3>4:0.7"), 99), [], set()
    monkeypatch.setattr(Case, "can_list", can_list)
    monkeypatch.setattr(comparison, "objection", lambda L, J, *_: given.extend([*L, *J]))
    assert case.Z and case.choices  # the other route, and the counts by which the sums are planned

    def watch(frame, event, argument):
        file = frame.f_code.co_filename
        libraries.update(name for name in ("sympy", "algebra/", "solver/") if name in file)
        libraries.update({frame.f_code.co_name} & {"to_flint", "from_flint"})

    sys.setprofile(watch)
    try:
        BY_ID["proposition-1.6"].run(case)
    finally:
        sys.setprofile(None)
    assert (libraries, {type(x) for row in given for x in row if x}) == (set(), {F})


def test_a_consensus_that_overlooks_a_bicomponent_in_the_middle(monkeypatch):
    monkeypatch.setattr(Limit, "consensus", property(lambda x: x.settled[0] == x.settled[-1]))
    assert outcome("limit", arcs("1>4 2>4 3>4")).detail.startswith("whether that is a consensus")


def test_phases_that_are_counted_backwards(monkeypatch):
    delays = "from,to,p\nx,y,1\ny,z,1\nz,x,1\ns,x,1/3\ns,t,2/3\nt,y,1/2\nt,x,1/2"
    assert outcome("chain-cycling", delays).status == "holds"
    spoil(monkeypatch, cycling, "levels", lambda phase: {i: -k for i, k in phase.items()})
    assert outcome("chain-cycling", delays).status == "fails"


def test_an_answer_that_is_out_of_reach_does_not_hold_up_the_verdict(monkeypatch):
    def too_much(*_):
        raise LimitError("it is too much")

    monkeypatch.setattr(answers, "info", too_much)
    result = verify(arcs("1>2"))
    [outcome] = [claim for claim in result.claims if claim.id == "info"]
    assert (result.verdict, outcome.status, outcome.detail) == (
        "holds",
        "not applicable",
        "it is too much",
    )


def test_few_forests_of_long_weights_are_not_taken_for_short_formulas():
    pairs = [(f"l{i}", f"m{i}", f"b{i}+c{(i + 1) % 6}") for i in range(6)]
    pairs += [(f"m{i}", f"l{i}", f"c{i}") for i in range(6)]
    assert not Case(Digraph.from_arcs(pairs), 99).has_short_formulas


@pytest.mark.parametrize(
    ("member", "value"), [("tau_bound", F(99)), ("perron", arcs("1>2").laplacian())]
)
def test_a_wrong_matrix_or_bound_of_degroot(monkeypatch, member, value):
    honest = answers.degroot
    monkeypatch.setattr(
        answers, "degroot", lambda *given: replace(honest(*given), **{member: value})
    )
    assert BY_ID["degroot"].run(Case(arcs("1>2"), 99)).status == "fails"
