from collections import Counter
from fractions import Fraction as F
from itertools import combinations, islice, permutations

import networkx
import pytest
import sympy

from forestry import Digraph, maximum_out_forests
from forestry.core.trees import diverging_forests, root_of
from forestry.forests.definition import candidate_count, forests_by_definition
from forestry.model.forest import Forest
from forestry.paper import printed
from tests.samples import arcs, complete, refusal, seeded


@pytest.mark.parametrize("g", seeded(30) + seeded(5, 6))
def test_weighted_digraphs_against_the_definition(g):
    assert Counter(maximum_out_forests(g)) == Counter(forests_by_definition(g))


@pytest.mark.parametrize("panel", printed()["forests"], ids=lambda panel: panel["number"])
def test_each_forest_of_figure_2(example, panel):
    drawn = set(map(tuple, panel["arcs"]))
    [forest] = [forest for forest in maximum_out_forests(example) if set(forest.arcs) == drawn]
    assert forest.weight == panel["weight"]
    assert set(forest.roots) == set(example.vertices) - {target for _, target in drawn}


@pytest.mark.parametrize("n", range(2, 7))
def test_cayleys_count(n):
    forests = list(maximum_out_forests(complete(n)))
    assert len(forests) == len(set(forests)) == n ** (n - 1)


@pytest.mark.parametrize("g", [complete(4), *(g for g in seeded(20) if g.dimension == 1)])
def test_against_networkx(g):
    graph = networkx.DiGraph()
    graph.add_weighted_edges_from((u, v, 1) for u, v, _ in g.arcs)
    theirs = Counter(frozenset(tree.edges) for tree in networkx.ArborescenceIterator(graph))
    assert Counter(frozenset(forest.arcs) for forest in maximum_out_forests(g)) == theirs


def test_the_forests_behind_an_entry(example):
    assert [f.weight for f in maximum_out_forests(example, entry=(6, 5))] == [
        16,
        16,
        4,
        4,
        32,
        32,
        8,
        8,
    ]
    for entry in permutations(example.vertices, 2):
        behind = [
            f
            for f in maximum_out_forests(example)
            if root_of(f.arcs, f.roots)[entry[0]] == entry[1]
        ]
        assert list(maximum_out_forests(example, entry=entry)) == behind
    assert "no vertex is labelled '9'" in refusal(maximum_out_forests, example, entry=(9, 1))
    assert "two labels" in refusal(maximum_out_forests, example, entry=(1,))
    assert "two labels" in refusal(maximum_out_forests, example, entry="65")
    assert "a list is not a Digraph" in refusal(maximum_out_forests, [])


def test_an_entry_without_forests_takes_no_search():
    g = Digraph.from_arcs([*complete(15).arcs, (20, 20), (1, 30)])
    assert list(maximum_out_forests(g, entry=(20, 1))) == []
    assert list(maximum_out_forests(g, entry=(30, 30))) == []


def test_it_is_lazy_and_needs_no_recursion():
    assert len(list(islice(maximum_out_forests(complete(30)), 100))) == 100
    [forest] = maximum_out_forests(Digraph.from_arcs((v, v + 1) for v in range(5000)))
    assert (len(forest.arcs), forest.roots) == (5000, (0,))


def test_there_are_no_dead_ends():
    """A path with arcs both ways has one tree from its end. Each arc of it is tried once."""
    products = []

    class Counted:
        def __mul__(self, other):
            products.append(other)
            return self

    path = {v: {u: v for u in (v + 1, v - 1) if u <= 40} for v in range(1, 41)}
    assert len(list(diverging_forests(path, Counted()))) == 1
    assert len(products) == 40


def test_a_forest_is_a_value():
    [forest] = maximum_out_forests(arcs("b>a:2 c>d:x", "abcd"))
    assert (forest.arcs, forest.roots) == ((("b", "a"), ("c", "d")), ("b", "c"))
    assert forest.weight == 2 * sympy.Symbol("x")
    assert next(maximum_out_forests(arcs("3>1 1>3 2>2:0"))).roots == (1, 2)
    assert [f.roots for f in maximum_out_forests(arcs("3>1 1>3 2>2:0"))][1] == (2, 3)
    one = Forest(((1, 2),), (1,), 2)
    assert type(one.weight) is F
    assert one == Forest(((1, 2),), (1,), F(2)) != Forest(((1, 2),), (1,), 3)
    assert Forest(((1, 3),), (1,), 2) != one != Forest(((1, 2),), (2,), 2) != "a forest"


def test_the_size_of_the_brute_force(example):
    assert candidate_count(example) == 2 * 2 * 2 * 3 * 2 * 3 * 3


def test_all_4096_digraphs_on_four_vertices_against_the_definition():
    pairs = list(permutations(range(4), 2))
    digraphs = [
        Digraph.from_arcs(some, range(4)) for k in range(13) for some in combinations(pairs, k)
    ]
    assert len(digraphs) == 4096
    for g in digraphs:
        defined = forests_by_definition(g)
        assert Counter(maximum_out_forests(g)) == Counter(defined)
        assert len(defined[0].roots) == g.dimension
