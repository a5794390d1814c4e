import pickle
from fractions import Fraction as F

import networkx
import numpy
import pytest
import sympy

from forestry import Digraph, random_digraphs
from forestry.model import digraph as module
from forestry.model.digraph_operations import induced, levels, unweighted, with_plain_weights
from tests.samples import arcs, refusal, seeded


def test_parallel_arcs_add_up_and_loops_and_zeros_leave_only_vertices():
    g = Digraph.from_arcs(
        [("b", "a", 1), ("b", "a", "1/2"), ("c", "c", 5), ("a", "d", 0), ("a", "b")]
    )
    assert g.vertices == ("b", "a", "c", "d")
    assert g.arcs == (("b", "a", F(3, 2)), ("a", "b", 1))
    assert g.arc_count == 2
    assert repr(g) == "<Digraph of 4 vertices and 2 arcs>"


def test_the_order_of_the_vertices():
    assert arcs("10>2 2>33").vertices == (2, 10, 33)
    assert Digraph.from_arcs(numpy.array([[3, 2, 1]]), numpy.array([5])).vertices == (5, 2, 3)
    assert (
        repr(Digraph.from_arcs([(True, numpy.int8(2))], numpy.array([5])).vertices)
        == "(5, True, 2)"
    )
    assert arcs("10>2 2>x").vertices == (10, 2, "x")
    assert arcs("10>2 2>3", [33, 10]).vertices == (33, 10, 2, 3)
    assert Digraph.from_arcs([((0, 1), None)]).vertices == ((0, 1), None)
    assert Digraph.from_arcs([], "a").vertices == ("a",)


def test_an_arc_is_the_entry_of_the_listener():
    g = arcs("1>2:3 3>2:4")
    assert g.adjacency().tolist() == [[0, 0, 0], [3, 0, 4], [0, 0, 0]]
    assert g.laplacian().tolist() == [[0, 0, 0], [-3, 7, -4], [0, 0, 0]]
    assert g.laplacian().rows[0] == {}
    assert g.reversed() == arcs("2>1:3 2>3:4")
    assert unweighted(g) == arcs("1>2 3>2")
    assert induced(g, [2, 1]) == arcs("3>2:4", [3, 2])


def test_a_digraph_is_an_immutable_value(example):
    assert len({example, pickle.loads(pickle.dumps(example)), example.reversed()}) == 2
    with pytest.raises(AttributeError):
        example.vertices = ()


def test_the_structure_of_the_example(example):
    assert example.strong_components == ((1, 2), (3, 4, 5), (6,), (7,))
    assert example.basic_bicomponents == ((1, 2), (3, 4, 5))
    assert example.dimension == 2
    assert levels(1, example.reversed().heard) == {1: 0, 0: 1, 5: 1, 6: 2}


@pytest.mark.parametrize("g", seeded(30, 9) + seeded(10, 25))
def test_components_agree_with_networkx_and_follow_the_flow(g):
    graph = networkx.empty_graph(g.vertices, networkx.DiGraph)
    graph.add_weighted_edges_from(g.arcs)
    found = g.strong_components
    assert sorted(found) == sorted(
        tuple(sorted(c)) for c in networkx.strongly_connected_components(graph)
    )
    rank = {vertex: k for k, component in enumerate(found) for vertex in component}
    assert all(rank[u] <= rank[v] for u, v, _ in g.arcs)
    assert g.basic_bicomponents == tuple(
        sorted(tuple(sorted(K)) for K in networkx.attracting_components(graph.reverse()))
    )


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        (networkx.DiGraph, "1>2:3 2>3"),
        (networkx.MultiDiGraph, "1>2:3.1 2>3"),
        (networkx.Graph, "1>2:3 2>1:3 2>3 3>2"),
        (networkx.MultiGraph, "1>2:3.1 2>1:3.1 2>3 3>2"),
    ],
)
def test_from_every_networkx_class(kind, expected):
    graph = kind()
    graph.add_node(9)
    graph.add_edges_from([(1, 2, {"weight": 0.1}), (1, 2, {"weight": 3}), (2, 3)])
    assert Digraph.from_networkx(graph) == arcs(expected, [9])


def test_choosing_the_weight_of_a_networkx_graph():
    graph = networkx.DiGraph([(1, 2, {"cost": 4}), (2, 3, {})])
    assert Digraph.from_networkx(graph, "cost") == arcs("1>2:4 2>3")
    assert Digraph.from_networkx(graph) == Digraph.from_networkx(graph, None) == arcs("1>2 2>3")
    assert Digraph.from_networkx(networkx.empty_graph(1), "cost").vertices == (0,)
    assert "no edge has the attribute 'cots'" in refusal(Digraph.from_networkx, graph, "cots")
    assert "not a networkx graph" in refusal(Digraph.from_networkx, [])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (
            [(1, 2), ("a", "b", -2)],
            "arc 2: weight -2 of a → b is negative; the model needs weights ≥ 0",
        ),
        ([(1, 2, "-a")], "symbols stand for positive numbers"),
        ([(1, 2, "-(a-b)**2")], "is positive for no values"),
        ([(1, 2, "1-p"), (2, 1, "p-1"), (1, 3, "a")], "make 1 - p, p - 1 positive at once"),
        ([(1, 2, "1-p"), (1, 2, "p-2")], "positive at once"),
        ({(1, 2): 5}, "must be a list"),
        (5, "must be a list"),
        ([{"source": 1, "target": 2}], "is not an arc"),
        ([(1, 2, "x y")], "arc 1: 'x y' is not a number"),
        *[([arc], "is not an arc") for arc in (5, "ab", (1,), (1, 2, 3, 4), ([], 2))],
        ([], "there are 0 vertices"),
    ],
)
def test_bad_arcs_are_refused_by_place(given, message):
    assert message in refusal(Digraph.from_arcs, given)


def test_a_number_says_nothing_of_symbols():
    assert refusal(arcs, "1>2:-1").endswith("weights ≥ 0")


def test_labels_are_distinct_and_not_too_many(monkeypatch):
    assert "'1' is used twice" in refusal(Digraph.from_arcs, [], [1, 1])
    monkeypatch.setattr(module, "MAX_VERTICES", 2)
    assert arcs("1>2").arc_count == 1
    assert "there are 3 vertices" in refusal(arcs, "1>2 2>3")


def test_symbols_and_their_conditions():
    g = arcs("1>2:1-p 2>1:k10*p 2>3:k2 3>4:a-a 4>1:1-p 1>3:2")
    assert g.symbols == ("k2", "k10", "p")
    assert g.conditions == (1 - sympy.Symbol("p"),)
    assert with_plain_weights(g).symbols == ("_0", "k2", "k10", "p")
    assert g.arc_count == 5
    assert g.arcs[0] == (1, 2, 1 - sympy.Symbol("p"))
    assert len({weight.ring for weight in g.weights() if weight != 2}) == 1
    assert "--set k2=1/2" in refusal(g.require_numbers, "this")


def test_random_digraphs_repeat_and_vary():
    digraphs = list(random_digraphs(30))
    assert digraphs == list(random_digraphs(30, vertices=6, seed=0))
    assert digraphs != list(random_digraphs(30, seed=1))
    assert {g.vertices for g in digraphs} == {(1, 2, 3, 4, 5, 6)}
    assert {g.dimension for g in digraphs} >= {1, 2, 3, 6}
    assert any(weight.denominator > 1 for g in digraphs for *_, weight in g.arcs)


@pytest.mark.parametrize(
    ("vertices", "sizes"),
    [(1, "0 0 0"), (2, "47 140 1209/10"), (4, "249 4047 10088/15"), (7, "603 44279 102751/60")],
)
def test_a_seed_gives_the_same_digraphs_in_every_release(vertices, sizes):
    """Users keep seeds in their own tests. These are the arcs' count, and two sums over them."""
    found = [arc for g in random_digraphs(60, vertices=vertices) for arc in g.arcs]
    assert (
        f"{len(found)} {sum(u * v * v for u, v, _ in found)} {sum(w for *_, w in found)}" == sizes
    )


def test_random_digraphs_need_sound_sizes():
    assert refusal(random_digraphs, 0).endswith("is 0; it must be a whole number of at least 1")
    assert refusal(random_digraphs, 1, vertices=201).endswith("from 1 to 200")
    assert "is 0" in refusal(random_digraphs, 1, vertices=0)
    assert "is 1.5" in refusal(random_digraphs, 1.5)
    assert len(next(random_digraphs(1, vertices=200)).vertices) == 200
