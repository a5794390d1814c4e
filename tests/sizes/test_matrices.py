"""Q_k, the resolvent, the group inverse and P, against their definitions."""

import pickle
from collections import Counter
from fractions import Fraction as F
from itertools import product
from math import prod

import pytest
import sympy

import forestry
from forestry import (
    Digraph,
    ForestryWarning,
    LimitError,
    find_counterexample,
    group_inverse,
    out_forest_matrix,
    out_forests,
    perron,
    resolvent,
)
from forestry.exact.signs import value_at
from forestry.methods import ROUTES
from forestry.model import matrix
from forestry.sizes import routes
from forestry.solver import blocks
from forestry.solver.systems import System
from tests.readback.oracle import inverse_and_determinant
from tests.samples import arcs, complete, refusal, triangles

KINDS = ["listing", "forests", "solver", "recursion"]
MIXED = arcs("1>2:2 2>1:1/3 2>3:5 4>3:7 3>5:1/2 5>3:3")
SYMBOLIC = arcs("1>2:a 2>1:1-p 2>3:b/(1+a) 4>3:2")


def uneven(g):
    """The same arcs, no two of them with the same weight."""
    triples = [(u, v, F(3 * k + 2, k % 3 + 1)) for k, (u, v, _) in enumerate(g.arcs)]
    return Digraph.from_arcs(triples, g.vertices)


def holds_up_to_four_vertices(statement):
    found = find_counterexample(lambda g: statement(g) and statement(uneven(g)))
    assert (found.counterexample, found.count) == (None, 238)


def by_definition(g):
    """Yield the arcs, the weight and each vertex's root, for each acyclic choice of parents."""
    offers = [[None, *(arc for arc in g.arcs if arc[1] == v)] for v in g.vertices]
    for choice in product(*offers):
        chosen = list(filter(None, choice))
        parent, root = {v: u for u, v, _ in chosen}, {v: v for v in g.vertices}
        for _ in g.vertices:
            root = {v: parent.get(top, top) for v, top in root.items()}
        if parent.keys().isdisjoint(root.values()):
            yield frozenset(arc[:2] for arc in chosen), prod(w for *_, w in chosen), root


def test_the_forests_of_each_size_and_of_each_entry():
    def statement(g):
        defined, n = list(by_definition(g)), len(g.vertices)
        for k, entry in product(range(n + 1), [None, (1, 1), (1, n), (n, 1)]):
            found = out_forests(g, k, entry=entry)
            if Counter((frozenset(f.arcs), f.weight, frozenset(f.roots)) for f in found) != Counter(
                (chosen, weight, frozenset(root.values()))
                for chosen, weight, root in defined
                if len(chosen) == k and (entry is None or root[entry[0]] == entry[1])
            ):
                return False
        return True

    holds_up_to_four_vertices(statement)


@pytest.mark.parametrize("method", KINDS)
def test_q_is_the_sum_over_its_forests(method):
    def statement(g):
        defined = list(by_definition(g))
        for k in range(len(g.vertices) + 1):
            Q = out_forest_matrix(g, k, method)
            sized = [(weight, root) for chosen, weight, root in defined if len(chosen) == k]
            sums = [
                [sum(w for w, root in sized if root[i] == j) for j in g.vertices]
                for i in g.vertices
            ]
            if (Q.tolist(), Q.sigma) != (sums, sum(w for w, _ in sized)):
                return False
        return True

    holds_up_to_four_vertices(statement)


@pytest.mark.parametrize("method", KINDS)
def test_the_resolvent_is_the_inverse(method):
    def statement(g):
        L, alpha = g.laplacian(), F(2, 7)
        M = {(i, j): (i == j) + alpha * L[i, j] for i in g.vertices for j in g.vertices}
        inverse = list(inverse_and_determinant(M, g.vertices)[0].values())
        return all(
            [value_at(x, {"alpha": alpha}) for row in R.dense() for x in row] == inverse
            for R in (resolvent(g, alpha, method), resolvent(g, None, method))
        )

    holds_up_to_four_vertices(statement)


@pytest.mark.parametrize("method", KINDS)
def test_the_group_inverse_has_its_three_properties(method):
    def statement(g):
        L, G = g.laplacian(), group_inverse(g, method)
        return (L @ G @ L, G @ L @ G, L @ G) == (L, G, G @ L)

    holds_up_to_four_vertices(statement)


def test_p_is_what_degroot_runs():
    def statement(g):
        P, L, run = perron(g), g.laplacian(), forestry.degroot(g, [0] * len(g.vertices), steps=0)
        defined = [[(i == j) - P.tau * L[i, j] for j in g.vertices] for i in g.vertices]
        return P.tolist() == defined and (P, P.tau) == (run.perron, run.tau)

    holds_up_to_four_vertices(statement)


@pytest.mark.parametrize("method", ["auto", *ROUTES])
def test_symbols_give_what_their_values_do(method):
    point = {"a": 3, "b": F(2, 5), "p": F(1, 7)}
    g = arcs("1>2:3 2>1:6/7 2>3:1/10 4>3:2")
    for k in range(4):
        Q, expected = out_forest_matrix(SYMBOLIC, k, method), out_forest_matrix(g, k)
        assert Q.subs(point) == expected
        assert sympy.S(Q.sigma).subs(point) == expected.sigma
    assert group_inverse(SYMBOLIC, method).subs(point) == group_inverse(g)
    for alpha in (None, 6, "(1-p)/p", "2*a"):
        found = resolvent(SYMBOLIC, alpha, method).subs(point | {"alpha": 6})
        assert found == resolvent(g, 6)
    for alpha in ("(1-p)/p", "a + 3", "a*a - 3"):
        assert resolvent(g, alpha, method).subs(point) == resolvent(g, 6)


@pytest.mark.parametrize("method", KINDS)
@pytest.mark.parametrize("g", [MIXED, SYMBOLIC])
def test_at_zero_the_resolvent_is_the_identity(g, method):
    assert resolvent(g, 0, method) == sympy.eye(len(g.vertices))


@pytest.mark.parametrize("method", ["listing", "forests"])
def test_no_value_of_the_forests_comes_from_linear_algebra(monkeypatch, method):
    """Determinants only plan the work, so false counts change nothing."""

    def all_three(method):
        Q = out_forest_matrix(MIXED, 2, method)
        return Q, resolvent(MIXED, 2, method), resolvent(MIXED, "t", method)

    expected = (*all_three("recursion"), group_inverse(MIXED))
    monkeypatch.setattr(
        blocks.Solver, "block_weights", lambda s: [F(9)] * len(s.basic + s.nonbasic)
    )
    monkeypatch.delattr(System, "__init__")
    monkeypatch.delattr("forestry.algebra.matrices.operator")
    assert (*all_three(method), group_inverse(MIXED, method)) == expected


@pytest.mark.parametrize(
    ("weight", "name"),
    [("a", "alpha"), ("alpha", "alpha_1"), ("α", "alpha_1"), ("alpha*alpha1", "alpha_2")],
)
def test_the_symbol_for_alpha_is_none_of_the_users(weight, name):
    assert resolvent(arcs(f"1>2:{weight}")).alpha == sympy.Symbol(name)


def test_a_users_own_symbol_comes_back():
    t = sympy.Symbol("t", positive=True)
    assert resolvent(arcs("1>2"), t)[2, 2] == 1 / (1 + t)


@pytest.mark.parametrize("weight", [1, "a"])
def test_a_part_of_a_large_resolvent_is_solved_alone(weight):
    n = 2_500
    R = resolvent(Digraph.from_arcs([(0, 1, weight), *((v, v + 1) for v in range(1, n))]), 2)
    assert R[n, n - 2] == R[n, :][n - 2] == R[:, n - 2][n] == F(4, 27)


def test_the_forests_of_an_entry_are_found_without_a_search():
    path = [(k, k + 1) for k in range(30)]
    g = Digraph.from_arcs([*((v, u) for u, v in path), *path, *((k, k + 2) for k in range(20))])
    forest = next(out_forests(g, 22, entry=(30, 0)))
    assert len(forest.arcs) == 22 and 0 in forest.roots and 30 not in forest.roots


@pytest.mark.parametrize(
    "ask",
    [
        lambda g: out_forest_matrix(g, 1),
        lambda g: resolvent(g, 1),
        group_inverse,
        perron,
        lambda g: forestry.Chain.from_transitions([(1, 1, "p"), (1, 2, "1-p")]).power(2),
    ],
)
def test_values_that_make_a_weight_negative_get_a_warning(ask):
    with pytest.warns(forestry.ForestryWarning, match="no longer positive"):
        ask(arcs("z>b:p b>z:1-p")).subs("p", 3)


def test_a_resolvent_can_be_pickled():
    assert pickle.loads(pickle.dumps(resolvent(MIXED, 2))) == resolvent(MIXED, 2, "listing")


def test_few_arcs_are_found_at_once_among_many_bicomponents():
    pairs = Digraph.from_arcs((v, v ^ 1) for v in range(200))
    assert [len(list(out_forests(pairs, k))) for k in (0, 1, 101)] == [1, 200, 0]
    assert len(next(out_forests(pairs, 100)).arcs) == 100


def test_long_formulas_go_to_the_forests():
    g = complete(6, lambda u, v: f"a{u}{v}")
    assert len(out_forest_matrix(g, 1).sigma.args) == 30
    assert "det(I + αL) can have 16,807 terms" in refusal(
        resolvent, g, 1, "solver", kind=LimitError
    )


PATH = Digraph.from_arcs((v, v + 1) for v in range(200))
DENSE = "dense algebra stops at 200 vertices, not 201; "
DIGITS = "can have more than 100,000,000 digits; "


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: out_forest_matrix(PATH, 1), DENSE + "take a part"),
        (lambda: group_inverse(PATH), DENSE + "take a part"),
        (lambda: resolvent(PATH), DENSE + "give --alpha a number"),
        (lambda: resolvent(PATH, 1, "minpoly"), DENSE + "leave --method out"),
        (lambda: resolvent(triangles(60)), DIGITS + "give --alpha a number"),
        (lambda: group_inverse(triangles(60), "forests"), DIGITS + "leave --method out"),
        (lambda: out_forest_matrix(MIXED, 1, "listing", max_forests=5), "which is 5; raise that"),
        (lambda: resolvent(MIXED, 1, "forests", max_forests=0), "is 0; raise that, or leave"),
    ],
)
def test_a_limit_is_stated(call, words):
    assert words in refusal(call, kind=LimitError)


def test_the_room_for_all_sizes_is_counted_in_digits(monkeypatch):
    g = arcs("a>b:1/1000 b>c:1023 a>c:1024")
    assert routes.bits_of_a_sum(g) == 10 + 12  # those of 1001 and of 2048
    monkeypatch.setattr(routes, "MAX_RESULT_DIGITS", 118)  # 9 entries × 2 arcs × 22 bits × 0.3
    assert resolvent(g)["a", "a"] == 1
    monkeypatch.setattr(routes, "MAX_RESULT_DIGITS", 117)
    assert "more than 117 digits" in refusal(resolvent, g, kind=LimitError)
    assert resolvent(g, 2, "recursion")["a", "a"] == 1  # a number needs no sums by size


@pytest.mark.parametrize("method", ["listing", "forests"])
def test_with_symbols_the_remedy_for_too_many_forests_is_numbers(method):
    g = complete(4, "a{}{}".format)
    found = refusal(out_forest_matrix, g, 2, method, max_forests=1, kind=LimitError)
    assert "give some symbols numbers" in found


def test_a_listing_is_refused_before_it_fills_too_large_a_matrix(monkeypatch):
    monkeypatch.setattr(matrix, "MAX_DENSE_ENTRIES", 8)
    found = refusal(out_forest_matrix, arcs("a>b b>c"), 1, "listing", kind=LimitError)
    assert "3 × 3 matrix" in found


def test_a_listing_may_use_all_its_room():
    assert out_forest_matrix(MIXED, 1, "listing", max_forests=6).sigma == F(107, 6)


@pytest.mark.parametrize("of", ["P", "resolvent --alpha 1"])
def test_what_is_too_large_to_write_can_be_had_in_parts(run, monkeypatch, of):
    monkeypatch.setattr(matrix, "MAX_DENSE_ENTRIES", 7)
    refused = run(f"matrix example.csv --of {of}")
    assert (refused.code, "ask for --row I or --column J" in refused.err) == (3, True)
    assert run(f"matrix example.csv --of {of} --row 6").code == 0


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: resolvent(MIXED, -1), "α = -1 is negative"),
        (lambda: resolvent(MIXED, "-t"), "α = -t is negative"),
        (lambda: resolvent(SYMBOLIC, "p-2"), "never to be positive"),
        (lambda: resolvent(MIXED, "1/"), "α: "),
        (lambda: group_inverse(MIXED, "guess"), "there is no method 'guess'"),
        (lambda: out_forest_matrix(MIXED, 1.5), "the number of arcs is 1.5"),
        (lambda: out_forests(MIXED, -1), "the number of arcs is -1"),
        (lambda: out_forests(MIXED, 1, entry=(1, 9)), "no vertex is labelled '9'"),
        (lambda: out_forests(MIXED, 1, entry=3), "an entry has two labels"),
        (lambda: out_forests(MIXED, 1, entry="12"), "an entry has two labels"),
        (lambda: perron(MIXED, 1), "only for 0 < τ ≤ 1/15"),
        (lambda: perron(SYMBOLIC, 0), "τ = 0 is out of range"),
        (lambda: perron(SYMBOLIC, "1/2"), "no negative entry on its diagonal"),
        (lambda: forestry.draw(MIXED, "x.svg", arcs=1), "--arcs goes with --forests"),
    ],
)
def test_bad_input(call, words):
    assert words in refusal(call)


def test_p_has_the_caveat_of_degroot():
    with pytest.warns(ForestryWarning, match="normalize=True") as caught:
        P = perron(Digraph.from_matrix([[0, "0.999"], [1, 0]]))
    assert caught[0].filename == __file__
    assert "Note: row 1 sums to nearly 1" in forestry.export(P)


def test_a_stochastic_matrix_with_symbols_is_its_own_p():
    P = perron(Digraph.from_matrix([["1-p", "p"], [1, 0]]))
    assert (P.tau, P.texts()) == (1, [["1 - p", "p"], ["1", "0"]])


@pytest.mark.parametrize("g", [triangles(5), arcs("1>2:1e200"), complete(4, lambda u, v: "a")])
def test_past_their_limits_the_claims_are_not_applicable(g):
    verified = forestry.verify(g)
    ours = [c for c in verified.claims if c.id in ("sizes", "matrix-forest", "group-inverse")]
    assert (verified.verdict, [c.status for c in ours]) == ("holds", ["not applicable"] * 3)
