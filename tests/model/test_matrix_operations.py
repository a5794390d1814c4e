"""What users of sympy, numpy, pandas and networkx expect of a result, by label and exactly."""

import copy
import pickle
import warnings
from fractions import Fraction as F

import networkx
import numpy
import pytest
import sympy

import forestry
from forestry import Chain, Digraph, ForestryWarning, check, export, forest_matrix
from tests.samples import refusal

ARCS = [("b", "a", 2), ("a", "b", 3), ("a", "d", "1/2"), ("c", "d", 5)]
G = Digraph.from_arcs(ARCS, "dbca")
J, L = forest_matrix(G), G.laplacian()
ORDERED = Digraph.from_arcs(ARCS, "abcd")
X0 = {"a": 5, "b": 0, "c": F(1, 3), "d": 7}
SYMBOLIC = forest_matrix(Digraph.from_arcs([(1, 2, "a"), (2, 1, "1-p"), (2, 3, "a")]))
PASSAGE = Chain.from_matrix([["1/2", "1/2"], [0, 1]], "xy").passage
a, p = sympy.symbols("a p")


def by_label(M):
    return {(i, j): M[i, j] for i in M.row_labels for j in M.column_labels}


def test_a_product_pairs_columns_with_rows_by_label():
    A, B = G.adjacency(), ORDERED.laplacian()
    expected = {(i, j): sum(A[i, k] * B[k, j] for k in "abcd") for i in "abcd" for j in "abcd"}
    assert by_label(A @ B) == expected
    assert ((A @ B).row_labels, (A @ B).column_labels) == (tuple("dbca"), tuple("abcd"))
    assert J @ J == J == J.absorption @ J.influence
    assert J @ L == L @ J == sympy.zeros(4)


def test_a_product_with_a_vector_on_either_side():
    end = forestry.limit(G, X0)
    assert dict(J @ X0) == dict(J @ [7, 0, "1/3", 5]) == dict(J @ end) == dict(end)
    from_the_left = {j: sum(X0[i] * J[i, j] for i in "abcd") for j in "abcd"}
    assert dict(X0 @ J) == dict([7, 0, "1/3", 5] @ J) == from_the_left
    assert dict(J["d", :] @ L) == dict.fromkeys("abcd", 0)


def test_an_array_still_multiplies_by_position():
    assert (J @ numpy.array([7, 0, 1, 5])).tolist() == (J @ [7, 0, 1, 5]).tolist()
    assert (numpy.eye(4, dtype=int) @ J).tolist() == J.tolist()


def test_a_product_that_does_not_fit():
    other = Digraph.from_arcs([("a", "z")], "bc").laplacian()
    assert "no vertex is labelled 'z'" in refusal(J.__matmul__, other)
    assert "pair 2 entries with 4" in refusal(J.__matmul__, J.influence)
    assert "pair 3 entries with 4" in refusal(J.__matmul__, {"a": 1, "b": 1, "c": 1})
    numbered = Digraph.from_matrix(numpy.ones((4, 4))).adjacency()
    assert "no vertex is labelled '1'" in refusal(J.__matmul__, numbered)
    assert "must be a vector" in refusal(J.__matmul__, J.tolist())
    rounded = Chain.from_matrix([[-1, 1], [2, -2]], "xy").distribution("x", at=1, digits=3)
    assert "would look exact" in refusal(forest_matrix(rounded.chain.digraph).__rmatmul__, rounded)
    assert "the vector in the product" in refusal(J.__matmul__, [1, 2, 3, None])


@pytest.mark.parametrize("M", [J, L, J.absorption, SYMBOLIC])
def test_the_transpose_rows_and_columns(M):
    assert by_label(M.T) == {(j, i): x for (i, j), x in by_label(M).items()}
    for (i, j), x in by_label(M).items():
        assert M[i, :][j] == M[:, j][i] == M.to_pandas().loc[i, j] == x
    assert (tuple(M[i, :]), tuple(M[:, j]), M[:, :]) == (M.column_labels, M.row_labels, M)


def test_a_transpose_is_named_as_one():
    assert export(J.T).split("\n")[0].split()[:2] == ["J̄", "transposed"]
    assert "U+" not in export(L.T, "latex")


def test_a_range_of_labels_is_refused():
    for several in (slice(0, 2), ["a", "b"], numpy.array([0, 1])):
        assert "one label or a colon" in refusal(J.__getitem__, (several, "a"))


def test_a_matrix_equals_a_sympy_matrix_of_its_values():
    assert J.to_sympy() == J and J.to_sympy() == J and J != J.to_sympy().T
    assert SYMBOLIC == SYMBOLIC.to_sympy().expand() != SYMBOLIC.to_sympy()
    assert J.to_sympy().reshape(2, 8) != J and J.to_sympy() * sympy.sqrt(2) != J
    assert PASSAGE.to_sympy() == PASSAGE


@pytest.mark.parametrize(
    "asked", [({"a": 2, p: 0.25},), ([(a, "2"), ("p", F(1, 4))],), ({a: 2, p: "1/4", "z": 1},)]
)
def test_values_in_the_place_of_symbols(asked):
    numbers = Digraph.from_arcs([(1, 2, 2), (2, 1, "3/4"), (2, 3, 2)])
    assert SYMBOLIC.subs(*asked) == forest_matrix(numbers)


def test_some_symbols_may_stay_and_all_are_replaced_at_once():
    assert SYMBOLIC.subs(a, 1)[3, 1] == 1 / (2 - p)
    swapped = Digraph.from_arcs([(1, 2, "a/p")]).adjacency().subs({a: p, p: a})
    assert swapped[2, 1] == p / a


def test_values_that_will_not_do():
    chain = Chain.from_matrix([["p", "1-p"], [0, 1]])
    made = [SYMBOLIC, SYMBOLIC.T, SYMBOLIC.F, SYMBOLIC.influence, SYMBOLIC @ SYMBOLIC]
    for M in (*made, SYMBOLIC.subs(a, 1), chain.absorption, chain.stationary, chain.passage.T):
        with pytest.warns(ForestryWarning, match="1 - p no longer positive"):
            M.subs(p, 3)
    with warnings.catch_warnings(action="error"):
        assert chain.matrix.subs(p, 1) == sympy.eye(2)
    assert "divides by 0" in refusal(SYMBOLIC.T.subs, {a: 1, p: 2})
    assert "is not a symbol" in refusal(SYMBOLIC.subs, a * p, 1)
    assert "give a symbol and its value" in refusal(SYMBOLIC.subs, a)
    assert "the value of a" in refusal(SYMBOLIC.subs, a, "__import__('os')")


def test_an_infinite_passage_time_never_becomes_0():
    assert PASSAGE.T.tolist() == [[0, None], [2, 0]]
    assert PASSAGE.subs({}).tolist() == [[0, 2], [None, 0]]
    assert (PASSAGE["x", :].tolist(), PASSAGE[:, "y"].tolist()) == ([0, 2], [2, 0])
    assert PASSAGE.to_pandas().loc["y", "x"] == float("inf")
    for call, given in ((PASSAGE.__getitem__, ("y", slice(None))), (PASSAGE.__matmul__, [1, 1])):
        assert "from y to x is infinite" in refusal(call, given)
    assert "is infinite" in refusal(Digraph.from_arcs([("x", "y")]).laplacian().__matmul__, PASSAGE)


def test_a_frame_keeps_labels_that_are_pairs_and_can_be_checked():
    grid = Digraph.from_networkx(networkx.grid_2d_graph(2, 2))
    frame = forest_matrix(grid).to_pandas()
    assert (list(frame.index), check(grid, frame).verdict) == (list(grid.vertices), "holds")
    assert Digraph.from_networkx(grid.to_networkx()) == grid


def test_a_digraph_goes_to_networkx_with_its_direction_and_its_lone_vertices():
    graph = Digraph.from_arcs(ARCS, "ez").to_networkx()
    assert list(graph)[:2] == ["e", "z"]
    assert sorted(graph.edges(data="weight")) == sorted((u, v, F(w)) for u, v, w in ARCS)


@pytest.mark.parametrize("rates", [False, True])
def test_a_chain_comes_back_from_networkx_in_its_own_kind_of_time(rates):
    moves = [("x", "y", F(1)), ("y", "x", F(1, 3)), ("y", "z", F(2, 3)), ("z", "x", F(1))]
    chain = Chain.from_transitions(moves, rates=rates)
    assert list(chain.to_networkx().edges(data="weight")) == moves
    assert Chain.from_networkx(chain.to_networkx()) == chain


@pytest.mark.parametrize("given", [([1, 2], [(1, 2)]), ([(1, 2)],), (), (G.vertices, G.arcs)])
def test_the_bare_constructors_name_the_right_ones(given):
    assert "use Digraph.from_arcs" in refusal(Digraph, *given)
    assert "use Chain.from_matrix" in refusal(Chain, *given)
    assert "use Chain.from_matrix" in refusal(Chain, G, "continuous")


def test_a_chain_can_still_be_copied_and_pickled():
    chain = Chain.from_matrix([[0, 1], [1, 0]])
    assert pickle.loads(pickle.dumps(chain)) == copy.deepcopy(chain) == chain


def test_export_rounds():
    chain = Chain.from_matrix([["1/3", "2/3"], ["3/7", "4/7"]], "xy")
    for result, shown in (
        (J, "d,0.00,0.04,0.91,0.05"),
        (J.T, "b,0.04,0.40,0.00,0.40"),
        (J["d", :], "c,0.91"),
        (forestry.limit(G, X0), "d,7.00,0.58"),
        (forestry.degroot(G, X0, steps=0), "0,7.00,0.00,0.33,5.00"),
        (chain, ",0.39,0.00,1.00"),
        (chain.passage, "y,2.33,0.00"),
        (chain.limit("x"), "y,0.61"),
    ):
        assert f"{shown}\n" in export(result, "csv", digits=2)
    assert "leave --digits out" in refusal(export, G, digits=2)
    certified = Chain.from_matrix([[-1, 1], [0, 0]]).distribution(1, at=1, digits=3)
    assert "digits=2" in refusal(export, certified, digits=2)
    assert "0.368" in export(certified, digits=3)
