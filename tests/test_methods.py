import pickle
from fractions import Fraction as F
from random import Random

import pytest
import sympy

from forestry import Digraph, LimitError, forest_matrix, info, limit, maximum_out_forests, verify
from forestry.methods import ROUTES
from tests.samples import arcs, complete, refusal, seeded, summed_up, triangles


@pytest.mark.parametrize("method", ROUTES)
@pytest.mark.parametrize("g", [*seeded(20, 6), arcs("1>1")])
def test_every_route_against_plain_enumeration(g, method):
    (count, f, rows), J = summed_up(maximum_out_forests(g), g), forest_matrix(g, method)
    assert (list(J.rows), J.f, J.method) == (rows, f, method)
    assert (info(g).forest_count, info(g).f) == (count, f)


@pytest.mark.parametrize("method", ROUTES)
@pytest.mark.parametrize("seed", range(10))
def test_symbolic_answers_with_numbers_put_in_are_the_numeric_answers(seed, method):
    chance, point = Random(seed), {"a": F(2), "p": F(1, 4), "gamma": F(3, 7)}
    forms = ["a", "2*gamma", "1-p", "a/(1+p)", "p", "3"]
    shape = seeded(10, 4)[seed]
    g = Digraph.from_arcs([(u, v, chance.choice(forms)) for u, v, _ in shape.arcs], shape.vertices)

    def put(value):
        return sympy.S(value).subs({sympy.Symbol(name): x for name, x in point.items()})

    numeric = Digraph.from_arcs([(u, v, put(w)) for u, v, w in g.arcs], g.vertices)
    J = forest_matrix(g, method)
    assert put(J.to_sympy()) == forest_matrix(numeric).to_sympy()
    assert put(J.f) == put(info(g).f) == info(numeric).f
    ends = limit(g, ["a", 1, 0, "1/p"]), limit(numeric, [2, 1, 0, 4])
    assert [put(x) for x in ends[0].values()] == list(ends[1].values())
    assert put(ends[0].quasi_consensus) == ends[1].quasi_consensus


@pytest.mark.parametrize("weight", [2**63 + 29, F(1, 2**63 + 29), 2**62 + 135, 2**60 - 93])
def test_weights_that_are_the_primes_of_modular_arithmetic(weight):
    for g in (Digraph.from_arcs([(1, 2, weight)]), Digraph.from_arcs([(1, 2), (1, 3, 1 + weight)])):
        assert verify(g).verdict == "holds"


def test_auto_takes_the_forests_only_where_they_are_few(example):
    assert forest_matrix(example).method == forest_matrix(triangles(20)).method == "forests"
    assert forest_matrix(complete(7)).method == "solver"
    assert forest_matrix(complete(5, "a{}{}".format)).method == "forests"


def test_too_many_terms_are_refused_at_once():
    distinct, few = complete(6, "a{}{}".format), complete(9, lambda u, v: "abc"[u * v % 3])
    assert "7,776 terms" in refusal(forest_matrix, distinct, "solver", kind=LimitError)
    held = {claim.id for claim in verify(distinct).claims if claim.status == "holds"}
    assert held == {"bicomponents", "construction", "proposition-1.1", "proposition-1.2"}
    assert limit(distinct, [1] * 6)[1] == 1
    assert forest_matrix(few).method == "solver"


def test_max_forests_bounds_the_work():
    assert forest_matrix(complete(3), "forests", max_forests=6).f > 0
    assert "9 forests" in refusal(
        forest_matrix, complete(3), "forests", max_forests=5, kind=LimitError
    )
    assert "no method 'fast'" in refusal(forest_matrix, complete(3), "fast")


@pytest.mark.parametrize("method", ["forests", "solver", "nullspace"])
def test_a_result_can_be_sent_to_another_process(example, method):
    J = pickle.loads(pickle.dumps(forest_matrix(example, method)))
    assert (J[6, 5], J.f) == (F(4, 25), 750)
