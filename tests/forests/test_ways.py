"""Each way of summing, alone, against the definition and against the others."""

from fractions import Fraction as F
from itertools import combinations, permutations
from math import comb

import networkx
import pytest

from forestry import Digraph, LimitError, forest_matrix, maximum_out_forests
from forestry.exact.denominators import common_denominator
from forestry.exact.values import exact
from forestry.forests import schedule
from forestry.forests.definition import forests_by_definition
from forestry.forests.listing import Listing
from forestry.forests.piece import NoRoom, Piece
from forestry.forests.subsets import Subsets
from forestry.forests.sweep import Sweep, _Moves
from forestry.forests.tally import _doors, tally
from forestry.forests.ways import WAYS, cheapest_first, favouring
from forestry.methods import choices_by_component
from tests.samples import arcs, below_leaders, complete, refusal, seeded, summed_up

ROOM = 10**6
PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)


def summed(g, way):
    f, factors = tally(g, choices_by_component(g), ROOM, lambda *plan: [WAYS[way](*plan)])
    return f, list(factors)


def piece(graph, doors=(), count=10**30, weight=1):
    graph = networkx.convert_node_labels_to_integers(graph).to_directed()
    parents = [dict.fromkeys(graph.pred[v], weight) for v in range(len(graph))]
    return Piece(parents, () if doors else range(len(graph)), doors, count)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("g", seeded(20, 7))
def test_against_plain_enumeration(g, way):
    assert summed(g, way) == summed_up(maximum_out_forests(g), g)[1:]


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    "text",
    [
        "1>3:a 2>4:b 1>4 3>4:c 4>3:1/2 4>5 5>3:1-p",
        "1>2:a/(1+b) 2>3:1/b 3>1:a/3 2>1:1/(1+b)**2 3>2:1/2",
        "1>4 2>5:2 3>6:3 4>6:5 6>5:7 5>4:11 7>8 1>7 8>6 4>7",  # entered at every vertex
        "1>4:2 2>4:3 3>4:5 3>5:7 4>5 5>6:1/3 6>4 6>5",  # more leaders than entered vertices
        "1>2:2 1>3:3 2>4:5 3>4:7 2>5 6>5:2 4>5 5>4",  # two arcs into 4 by one door
    ],
)
def test_doors_and_symbols(text, way):
    g = arcs(text)
    assert summed(g, way) == summed_up(maximum_out_forests(g), g)[1:]


@pytest.mark.parametrize("size", range(13))
def test_all_digraphs_on_four_vertices_against_the_definition(size):
    every = [(*pair, p) for pair, p in zip(permutations(range(4), 2), PRIMES, strict=True)]
    checked = 0
    for some in combinations(every, size):
        g = Digraph.from_arcs(some, range(4))
        defined = summed_up(forests_by_definition(g), g)[1:]
        assert [summed(g, way) for way in WAYS] == [defined] * 3
        checked += 1
    assert checked == comb(12, size)


@pytest.mark.parametrize("leaders", [0, 1, 3])
@pytest.mark.parametrize(
    ("graph", "way"),
    [
        (networkx.karate_club_graph(), "the sweep"),
        (networkx.ladder_graph(12), "the sweep"),
        (networkx.petersen_graph(), "the sweep"),
        (networkx.petersen_graph(), "subsets"),
        (networkx.complete_graph(9), "subsets"),
    ],
    ids=str,
)
def test_what_cannot_be_listed_against_the_solver(graph, way, leaders):
    g = below_leaders(graph, leaders)
    solved = forest_matrix(g, "solver")
    assert summed(g, way) == (solved.f, list(solved.rows))


def test_a_grid_with_a_symbol_for_each_direction():
    def grid(east, west, south, north):
        across = [(v, v + 1) for v in range(16) if v % 4 < 3]
        down = [(v, v + 4) for v in range(12)]
        return Digraph.from_arcs(
            arc
            for pairs, there, back in ((across, east, west), (down, south, north))
            for u, v in pairs
            for arc in ((u, v, there), (v, u, back))
        )

    J, numbers = forest_matrix(grid(*"ewsn")), forest_matrix(grid(2, 3, 5, 7))
    point = {"e": 2, "w": 3, "s": 5, "n": 7}
    assert (J.method, J.f.subs(point)) == ("forests", numbers.f)
    assert [J[0, j].subs(point) for j in range(16)] == numbers.tolist()[0]


@pytest.mark.parametrize(
    ("graph", "count", "way"),
    [
        (networkx.cycle_graph(3), 9, Listing),
        (networkx.cycle_graph(100), 100**2, Sweep),
        (networkx.karate_club_graph(), 10**17, Sweep),
        (networkx.complete_graph(12), 12**11, Subsets),
        (networkx.complete_graph(21), 21**20, Subsets),
        (networkx.complete_graph(30), 1, Listing),
        (networkx.complete_graph(30), 30**29, None),
    ],
    ids=str,
)
def test_the_cheapest_way_is_taken(graph, count, way):
    assert next(map(type, cheapest_first(piece(graph, count=count), ROOM)), None) is way


def test_a_favoured_way_is_taken_where_it_is_affordable():
    triangle = piece(networkx.cycle_graph(3), count=9)
    choices = [favouring("subsets", cost)(triangle, room) for cost, room in ((24, 9), (23, 9))]
    assert [type(next(choice)) for choice in choices] == [Subsets, Listing]
    assert type(next(favouring("subsets", 99)(triangle, 5))) is Sweep


def test_each_way_keeps_to_its_room():
    square = piece(networkx.cycle_graph(4), count=16)
    assert [Listing(square, room).fits for room in (15, 16)] == [False, True]
    assert [Subsets(square, room).fits for room in (9, 10)] == [False, True]
    pair = piece(networkx.path_graph(2))
    assert Sweep(pair, 5).trees() == [1, 1]
    with pytest.raises(NoRoom):
        Sweep(pair, 4).trees()


def test_vertices_and_doors_add_to_the_cost():
    assert Listing(piece(networkx.cycle_graph(4), count=16), ROOM).cost == 64
    doors = [{0: 1}, {1: 1}]
    assert Subsets(piece(networkx.cycle_graph(3), doors), ROOM).cost == 3 * 24
    swept = Sweep(piece(networkx.cycle_graph(3), doors), ROOM)
    assert swept.cost == 3 * schedule.cost(swept.steps)


def test_a_sweep_that_outgrows_its_room_gives_way():
    g = complete(4)
    f, _ = tally(g, choices_by_component(g), 10, favouring("the sweep", ROOM))
    assert f == forest_matrix(g, "solver").f


def test_what_is_out_of_reach_is_refused():
    message = refusal(forest_matrix, complete(30), "forests", kind=LimitError)
    assert "of 1 has at least 10^42 forests on 30 vertices" in message
    assert "--method solver" in message
    distinct = complete(9, "a{}{}".format)
    assert refusal(forest_matrix, distinct, kind=LimitError).endswith("numbers with --set")


@pytest.mark.parametrize(
    ("weights", "count", "bulk"),
    [
        ([1, 2, 3], 99, 1),
        ([2**4093, 1, 1], 99, 2),
        ([2**4092, 1, 1], 99, 1),
        (["a", "a", "a"], 99, 1),
        (["a", 1, 2], 99, 4),
        (["a", "b", "a"], 99, 4),
        (["a", "b", "c"], 99, 10),
        (["a", "b", "c"], 3, 3),
    ],
)
def test_long_sums_take_more_room(weights, count, bulk):
    ring = [{(v + 1) % 3: exact(weight)} for v, weight in enumerate(weights)]
    assert Piece(ring, range(3), (), count).bulk == bulk


def test_a_bulky_sum_is_refused_sooner():
    heavy = piece(networkx.path_graph(2), weight=2**2048)
    assert [Subsets(heavy, room).fits for room in (5, 6)] == [False, True]
    with pytest.raises(NoRoom):
        Sweep(heavy, 9).trees()


def test_weights_are_made_whole():
    assert common_denominator([F(1, 4), F(5, 6), F(2)]) == 12
    assert common_denominator([F(1, 2), F(3), F(1, 3)]) == 6
    assert common_denominator(map(exact, ["a/b", "1/(2*b*c)", "1/3"])) == exact("6*b*c")


def test_a_sweep_keeps_no_forest_that_is_cut_off_from_its_root():
    assert Sweep(piece(networkx.cycle_graph(9)), 15).trees() == [9] * 9
    assert Sweep(piece(networkx.karate_club_graph()), 700).trees() == [5090996323019136] * 34


@pytest.mark.parametrize(
    ("weight", "dearness"), [(1, 1), (2**2048, 2), (exact("a"), 100)], ids=["1", "long", "a"]
)
def test_long_sums_make_a_favoured_way_dearer_but_not_a_listing(weight, dearness):
    triangle = piece(networkx.cycle_graph(3), count=9, weight=weight)
    taken = [next(favouring("subsets", 24 * dearness - k)(triangle, ROOM)) for k in (0, 1)]
    assert list(map(type, taken)) == [Subsets, Listing]
    clique = piece(networkx.complete_graph(6), count=6**5, weight=weight)
    assert type(next(favouring("listing by components", 6**6)(clique, ROOM))) is Listing


def test_the_longest_weight_into_a_vertex_counts():
    assert Piece([{1: 2**4096, 2: 1}, {}, {}], [1], (), 1).bulk == 2
    assert Piece([{1: 2**4094}, {}], [1], (), 1).bulk == 1


@pytest.mark.parametrize(
    ("text", "door_count"),
    [
        ("1>3 2>3 3>4 4>3", 0),  # one vertex is entered, so the forests are trees from the outside
        ("1>3 1>4 3>4 4>3", 0),
        ("1>4 1>5 2>6 4>5 5>6 6>4", 2),
        ("1>4 2>4 3>5 4>5 5>6 6>4", 2),
    ],
)
def test_entering_arcs_are_bundled_into_the_fewest_doors(text, door_count):
    g, pieces = arcs(text), []

    def noting(piece, room):
        pieces.append(piece)
        return [Listing(piece, room)]

    tally(g, choices_by_component(g), ROOM, noting)
    assert (len(pieces[-1].doors), len(pieces[-1].roots)) == (door_count, not door_count)


def test_leaders_are_the_doors_where_that_makes_no_more():
    """A door of one leader needs no division, which is dear with symbols."""
    g = arcs("1>3:a 2>3:b 2>4:c 3>4 4>3")
    doors = _doors(g, (2, 3), [{0: 1}, {1: 1}])
    assert [door.beyond for door in doors] == [{0: 1}, {1: 1}]


def test_one_symbol_makes_all_sums_dear():
    assert Piece([{1: exact("a")}, {0: 1}], range(2), (), 2).dearness == 200


def test_a_cheap_listing_is_taken_before_the_others_are_planned():
    ring = networkx.cycle_graph(4)
    firsts = [next(cheapest_first(piece(ring, count=count), ROOM)) for count in (50, 51)]
    assert [type(first) is Listing for first in firsts] == [True, False]


def test_a_sweep_keeps_one_sum_for_each_state():
    assert _Moves((0, 1), [0], [1], 1, 2).carry([3], {(0, 1): 5}) == [3, 15]


def test_long_sums_are_refused_before_any_is_found(monkeypatch):
    assert piece(networkx.cycle_graph(8), weight=2**10).footprint == 8 * 80 + 4
    assert piece(networkx.cycle_graph(8), [{0: 1}, {1: 1}], weight=2**10).footprint == 16 * 80 + 4
    g = arcs("1>2:1024 2>3:1024 3>4:1024 4>1:1024")
    monkeypatch.setattr("forestry.forests.tally.MAX_TALLY_BYTES", 4 * 40 + 1)
    assert forest_matrix(g, "forests")[1, 2] == F(1, 4)
    monkeypatch.setattr("forestry.forests.tally.MAX_TALLY_BYTES", 4 * 40)
    message = refusal(tally, g, choices_by_component(g), ROOM, None, kind=LimitError)
    assert "need more than 160 bytes" in message


def test_the_rows_of_many_components_count_together(monkeypatch):
    g = arcs("1>4 2>4 4>5 3>5")
    monkeypatch.setattr("forestry.forests.tally.MAX_TALLY_BYTES", 5 * 150)
    assert forest_matrix(g, "forests")[5, 1] == F(1, 4)
    monkeypatch.setattr("forestry.forests.tally.MAX_TALLY_BYTES", 5 * 150 - 1)
    assert "more than 749 bytes" in refusal(forest_matrix, g, "forests", kind=LimitError)
