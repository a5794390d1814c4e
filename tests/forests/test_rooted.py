"""The sums over forests with one more root, against a plain list of those forests."""

from fractions import Fraction as F
from math import prod

import networkx
import pytest

from forestry import LimitError, maximum_out_forests, out_forests
from forestry.exact.values import exact
from forestry.forests.rooted import RootedForests
from forestry.forests.tally import tally_partings, tally_stops
from forestry.forests.ways import WAYS
from forestry.methods import choices_by_component
from forestry.model.digraph_operations import induced, with_leaders
from tests.samples import arcs, below_leaders, complete, seeded

ROOM = 10**6
FORMULAS = [
    "1>2:a/(1+b) 2>3:1/b 3>1:a/3 2>1:1/(1+b)**2 3>2:1/2",
    "1>3:a 2>4:b 1>4 3>4:c 4>3:1/2 4>5 5>3:1-p 5>6:1/a 6>7 7>6:b 4>7:2/3",
]
DIGRAPHS = [*seeded(20, 6), *map(arcs, FORMULAS)]


def weight(forest):
    return exact(forest.weight)


def roots(g, forest):
    """The position of each vertex's root."""
    parent = {v: u for u, v in forest.arcs}

    def root(v):
        return root(parent[v]) if v in parent else v

    return [g.vertices.position(root(v)) for v in g.vertices]


def cut_at(g, j):
    """The digraph without the arcs into j, and into the basic bicomponents that then remain."""
    return with_leaders(g, {i for K in with_leaders(g, {j}).condensation.basic for i in K})


def listed(cut):
    """f, and for each vertex the share of the forests with one more root, which is its own."""
    n, ends = len(cut.vertices), {i for [i] in cut.condensation.basic}
    f, stopped = sum(map(weight, maximum_out_forests(cut))), [F(0)] * n
    for forest in out_forests(cut, n - len(ends) - 1) if len(ends) < n else ():
        for i, root in enumerate(roots(cut, forest)):
            if root not in ends:
                stopped[i] += weight(forest)
    return f, [x / f for x in stopped]


@pytest.mark.parametrize("way", ["the sweep", "subsets"])
@pytest.mark.parametrize("g", DIGRAPHS)
def test_stops_against_a_list(g, way):
    for j in range(len(g.vertices)):
        cut = cut_at(g, j)
        found = tally_stops(cut, choices_by_component(cut), ROOM, lambda *plan: [WAYS[way](*plan)])
        assert found == listed(cut)


@pytest.mark.parametrize("g", DIGRAPHS)
def test_every_root_at_once_against_a_list(g):
    basic, nonbasic = g.condensation
    strong = induced(g, max(basic + nonbasic, key=len))
    count = prod(choices_by_component(strong).values())
    expected = [listed(cut_at(strong, j)) for j in range(len(strong.vertices))]
    assert tally_partings(strong, count, ROOM) == expected


@pytest.mark.parametrize("g", DIGRAPHS)
def test_a_passage_is_certain_where_no_forest_gives_another_root(g):
    rooted = RootedForests(g, choices_by_component, ROOM)
    for j in range(len(g.vertices)):
        cut = cut_at(g, j)
        found = zip(*(roots(cut, forest) for forest in maximum_out_forests(cut)), strict=True)
        times = zip(listed(cut)[1], found, strict=True)
        assert rooted.passage(j) == [time if {*ends} == {j} else None for time, ends in times]


def test_kemenys_constant_takes_each_forest_of_two_trees_once():
    g = arcs("1>2:2 2>3:3 3>4:5/2 4>1:7 3>1:11 2>4:1/3 4>3:13")
    two, one = (sum(map(weight, out_forests(g, size))) for size in (2, 3))
    assert RootedForests(g, choices_by_component, ROOM).kemeny() == two / one


def test_subsets_serve_every_root_only_where_they_fit_and_are_cheaper():
    assert [tally_partings(complete(4), 64, room) is None for room in (9, 10)] == [True, False]
    assert tally_partings(below_leaders(networkx.cycle_graph(18), 0), 18**2, ROOM) is None


def test_what_has_no_room_for_stops_is_listed_root_by_root():
    g = arcs("1>2:2 2>3:3 3>4:5 4>5:7 5>1:11 2>1:13 3>2:17 4>3:19 5>4:23")
    cut, room = cut_at(g, 0), 5
    with pytest.raises(LimitError):
        tally_stops(cut, choices_by_component(cut), room)
    assert RootedForests(g, choices_by_component, room).passage(0) == listed(cut)[1]
