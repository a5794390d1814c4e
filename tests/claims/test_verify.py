import networkx
import pytest

from forestry import Digraph, LimitError, verify, verify_random
from forestry.algebra import polynomials
from forestry.claims import case as cases
from forestry.claims import forests as about_forests
from forestry.claims import proposition_1
from forestry.claims.outcome import Outcome, Outcomes
from forestry.claims.verify import CLAIMS
from tests.samples import arcs, below_leaders, complete, refusal, seeded, three_sites, triangles

NEED_NO_FORESTS = {
    *("bicomponents", "solver", "components", "corollary-1.1", "corollary-3"),
    *("proposition-1.1", "proposition-1.2", "proposition-1.3"),
    *("matrix", "parts", "limit", "quasi-consensus", "info", "degroot"),
}
WITNESSES = {"construction", "tally"}
OF_ALL_SIZES = {"sizes", "matrix-forest", "group-inverse"}


def having(status, result):
    return {claim.id for claim in result.claims if claim.status == status}


@pytest.mark.parametrize("g", [*seeded(10), arcs("1>1"), arcs("1>2 2>1 3>4 4>5 5>3")])
def test_every_claim_holds_or_has_no_premise(g):
    result = verify(g)
    assert result.verdict == "holds"
    assert having("not applicable", result) <= {"corollary-1.2", "corollary-1.3", "proportional"}


def test_the_result_on_the_example(example):
    result = verify(example)
    assert having("holds", result) == {claim.id for claim in CLAIMS}
    assert (result.forest_count, result.J.f, result.J.method) == (32, 750, "forests")
    assert result.claims[0].detail == result.claims[0].statement
    assert repr(result) == f"<Verification of {len(CLAIMS)} claims: holds>"
    with pytest.raises(TypeError, match="verdict"):
        bool(result)


def test_an_absent_premise_is_not_a_success():
    assert having("not applicable", verify(arcs("1>3 2>3"))) == {"proportional"}
    assert having("not applicable", verify(arcs("1>2 2>1"))) == {"corollary-1.2", "corollary-1.3"}


@pytest.mark.parametrize(
    ("statuses", "verdict"),
    [
        ([], "undecided"),
        (["not applicable"], "undecided"),
        (["holds", "not applicable"], "holds"),
        (["holds", "undecided"], "undecided"),
        (["holds", "undecided", "fails"], "fails"),
    ],
)
def test_the_verdict(statuses, verdict):
    assert Outcomes(tuple(Outcome("", "", status, "") for status in statuses)).verdict == verdict


def test_past_the_limit_the_other_claims_still_run():
    result = verify(complete(12), max_forests=100)
    assert (result.verdict, result.J, result.forest_count) == ("undecided", None, 12**11)
    assert having("holds", result) == NEED_NO_FORESTS
    assert having("not applicable", result) == {
        *WITNESSES,
        *OF_ALL_SIZES,
        "corollary-1.2",
        "corollary-1.3",
    }


@pytest.mark.parametrize(
    "graph", [networkx.karate_club_graph(), networkx.complete_graph(9)], ids=str
)
def test_forests_that_are_only_summed(graph):
    result = verify(below_leaders(graph, 3))
    assert result.verdict == "holds"
    assert having("not applicable", result) == {*WITNESSES, *OF_ALL_SIZES, "proportional"}


def test_a_limit_makes_a_claim_undecided():
    assert verify(complete(3), max_forests=9).verdict == "holds"
    assert having("undecided", verify(complete(3), max_forests=8)) == WITNESSES
    assert having("holds", verify(complete(3), max_forests=5)) == NEED_NO_FORESTS
    assert verify(arcs("1>2"), max_forests=0).verdict == "undecided"
    assert "max_forests is -1" in refusal(verify, arcs("1>2"), max_forests=-1)


def test_components_are_listed_where_whole_forests_are_too_many():
    result = verify(triangles(8), max_forests=100)
    assert (result.verdict, result.forest_count) == ("holds", 9 * 3**7)
    assert having("not applicable", result) == {"construction", "corollary-1.2", *OF_ALL_SIZES}


def test_what_counts_as_few_is_exact(monkeypatch):
    monkeypatch.setattr(about_forests, "MAX_LISTED_ARCS", 27)
    monkeypatch.setattr(about_forests, "MAX_BRUTE_FORCE", 27)
    assert having("holds", verify(complete(3))) >= WITNESSES
    assert having("not applicable", verify(complete(4))) >= WITNESSES
    monkeypatch.setattr(cases, "MAX_LISTED_ARCS", 27)
    assert [cases.Case(g, 99).can_list for g in (complete(3), triangles(2))] == [True, False]


def test_no_polynomial_is_evaluated_twice(monkeypatch):
    evaluated, honest = [], polynomials.evaluate
    monkeypatch.setattr(polynomials, "evaluate", lambda p, M: evaluated.append(p) or honest(p, M))
    assert verify(triangles(3)).verdict == "holds"
    assert len(evaluated) == 1


def test_a_digraph_too_large_for_algebra_is_undecided():
    result = verify(Digraph.from_arcs((v, v + 1) for v in range(200)))
    assert having("holds", result) == {"proposition-1.1"}
    assert (result.verdict, result.forest_count) == ("undecided", None)


def test_a_limit_is_reached_only_once(monkeypatch):
    calls = []

    def too_large(m):
        calls.append(m)
        raise LimitError("too large")

    monkeypatch.setattr(cases, "components_modulo", too_large)
    assert having("undecided", verify(arcs("1>2"))) == {"components", "theorem-1"}
    assert len(calls) == 1


def test_with_symbols_a_claim_about_numbers_is_proved_or_left():
    numeric = {"components", "theorem-1", "theorem-2", "subsequences", "degroot"}
    result = verify(arcs("1>2:a 2>1:b 2>4:c 3>4:lambda/(1+a)"))
    assert (result.verdict, having("not applicable", result)) == ("holds", numeric)
    assert all(
        "give the symbols numbers" in claim.detail for claim in result.claims if claim.id in numeric
    )
    hidden = verify(arcs("1>3:1-p 2>3:p 3>4:p-1/2"))
    assert (hidden.verdict, having("not applicable", hidden)) == (
        "holds",
        {*numeric, "proportional"},
    )
    assert verify(arcs("1>2:1-p")).verdict == "holds"  # L + Z is singular at p = 1


def test_a_sweep_counts_where_each_claim_applies():
    sweep = verify_random(10, vertices=4, seed=2)
    details = {claim.id: claim.detail for claim in sweep.claims}
    assert (sweep.verdict, sweep.count, sweep.counterexample) == ("holds", 10, None)
    assert details["theorem-1"] == "holds on 10"
    assert details["corollary-1.2"] == "holds on 3, not applicable on 7"
    assert verify_random(3) == verify_random(3, vertices=6, seed=0)


def test_a_sweep_is_no_better_than_its_worst_digraph():
    sweep = verify_random(10, vertices=4, max_forests=1)
    assert sweep.verdict == "undecided"
    assert sweep.claims[1].detail.startswith("undecided on ")
    assert "`max_forests`" in sweep.claims[1].detail
    assert having("not applicable", verify_random(2, vertices=1)) == {
        "corollary-1.2",
        "corollary-1.3",
        "proportional",
    }


@pytest.mark.parametrize(
    ("is_wrong", "shape"),
    [
        (lambda L: True, (1, [])),
        (lambda L: not L.is_zero_matrix, (2, [1])),
        (lambda L: sum(1 for x in L.to_list_flat() if x < 0) > 1, (None, [1, 1])),
    ],
)
def test_a_failure_is_shrunk(monkeypatch, is_wrong, shape):
    monkeypatch.setattr(proposition_1, "index", lambda L: 1 + is_wrong(L))
    sweep = verify_random(10, vertices=5)
    smallest = sweep.counterexample
    assert (sweep.verdict, sweep.count, having("fails", sweep)) == ("fails", 1, {"proposition-1.3"})
    assert [weight for *_, weight in smallest.arcs] == shape[1]
    assert shape[0] in (None, len(smallest.vertices))


def test_what_is_too_many_to_list_is_never_listed(monkeypatch):
    monkeypatch.setattr(cases, "add_up_each_forest", None)
    assert verify(triangles(4), max_forests=100).verdict == "holds"


def test_a_scheme_whose_f_has_far_fewer_terms_than_forests_is_decided():
    assert verify(three_sites()).verdict == "holds"
