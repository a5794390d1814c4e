"""One rule matches labels to vertices, whatever holds them."""

import pickle
from pathlib import Path

import networkx
import numpy
import pandas
import pytest

from forestry import Digraph, check, eigenprojection, forest_matrix, limit
from tests.samples import refusal

# In order, the first leads the second.
A, L, J = [[0, 0], [1, 0]], [[0, 0], [-1, 1]], [[1, 0], [1, 0]]
IN_ORDER, TURNED, REFUSED = "holds", "fails", "refused"


def pair(first, second):
    return Digraph.from_arcs([(first, second)], [first, second])


def by_check(matrix):
    return lambda g: check(g, matrix).verdict


def by_limit(x0):
    return lambda g: {10: IN_ORDER, 20: TURNED}[limit(g, x0)[g.vertices[0]]]


def assert_matched(match, vertices, outcome):
    if outcome == REFUSED:
        assert "no vertex is labelled" in refusal(match, pair(*vertices))
    else:
        assert match(pair(*vertices)) == outcome


WITHOUT_LABELS = [
    *map(by_check, [J, numpy.array(J), eigenprojection(L), eigenprojection(eigenprojection(L), 1)]),
    *map(by_limit, [[10, 20], numpy.array([10, 20]), "10,20"]),
]
LABELLED_1_2 = [
    by_check(forest_matrix(pair(1, 2))),
    by_check(forest_matrix(pair("1", "2"))),
    by_check(eigenprojection(pair(1, 2).laplacian())),
    by_check(pandas.DataFrame(J, [1, 2], ["1", "2"])[["2", "1"]]),
    by_check(pandas.DataFrame(J, columns=[1, 2])),
    by_check(pandas.DataFrame(J, pandas.RangeIndex(1, 3))),
    *map(by_limit, [{2: 20, 1: 10}, {"1": 10, "2": 20}, "1=10,2=20"]),
]
NUMBERED = [
    (1, by_check(forest_matrix(Digraph.from_matrix(A)))),
    (1, by_check(pickle.loads(pickle.dumps(forest_matrix(Digraph.from_matrix(A), "nullspace").F)))),
    (1, by_check(eigenprojection(Digraph.from_matrix(A).laplacian()))),
    (0, by_check(pandas.DataFrame(J))),
    (0, by_check(pandas.DataFrame(J, [0, 1], ["0", "1"]))),
    (0, by_check(eigenprojection(pandas.DataFrame(L)))),
    (0, by_limit(pandas.Series([10, 20]))),
    (1, by_limit(pandas.Series([0, 10, 20]).tail(2))),
]


@pytest.mark.parametrize("match", WITHOUT_LABELS)
@pytest.mark.parametrize("vertices", [(1, 2), (2, 1), (1, 0), ("2", "1"), ("b", "a")])
def test_what_has_no_labels_goes_in_order(match, vertices):
    assert_matched(match, vertices, IN_ORDER)


@pytest.mark.parametrize("match", LABELLED_1_2)
def test_labels_go_by_name(match):
    for vertices in ((1, 2), ("1", "2")):
        assert_matched(match, vertices, IN_ORDER)
    for vertices in ((2, 1), ("2", "1"), (2, "1")):
        assert_matched(match, vertices, TURNED)
    for vertices in ((0, 1), ("a", "b")):
        assert_matched(match, vertices, REFUSED)


@pytest.mark.parametrize(("first", "match"), NUMBERED)
def test_made_up_numbers_go_by_name_if_they_name_the_vertices(first, match):
    for vertices in ((first + 1, first), (str(first + 1), str(first))):
        assert_matched(match, vertices, TURNED)
    for vertices in ((first, first + 1), (first + 1, first + 2), ("b", "a")):
        assert_matched(match, vertices, IN_ORDER)


@pytest.mark.parametrize("x0", [{0: 10, 1: 20}, pandas.Series([10, 20], numpy.array([0, 1]))])
def test_keys_that_were_chosen_never_only_count(x0):
    assert_matched(by_limit(x0), ("1", "0"), TURNED)
    assert_matched(by_limit(x0), (1, 2), REFUSED)


@pytest.mark.parametrize(
    ("vertices", "table", "code"),
    [
        ("2,1", "1,0\n1,0", 0),
        ("2,1", ",1,2\n1,1,0\n2,1,0", 1),
        ("1,0", ",0,1\n0,1,0\n1,1,0", 1),
        ("b,a", ",0,1\n0,1,0\n1,1,0", 0),
        ("b,a", ",1,2\n1,1,0\n2,1,0", 2),
        ("V2,V1", "V1,V2\n1,0\n1,0", 1),
        ("V2,V1", "V1,V2\n0,1\n0,1", 0),
        ("b,a", "V1,V2\n1,0\n1,0", 0),
    ],
)
def test_the_rule_holds_for_files(run, vertices, table, code):
    first, second = vertices.split(",")
    Path("g.dot").write_text(f"digraph {{ {first}; {second}; {first} -> {second} }}")
    Path("j.csv").write_text(table)
    assert run("check g.dot j.csv").code == code


def test_labels_that_are_written_alike_are_refused():
    for make, *given in (
        (Digraph.from_arcs, [(1, "1")]),
        (Digraph.from_arcs, [("1", 2)], [1]),
        (Digraph.from_matrix, A, [1, "1"]),
        (Digraph.from_matrix, pandas.DataFrame(A, [1, "1"], [1, "1"])),
        (Digraph.from_networkx, networkx.DiGraph([(1, "1")])),
    ):
        assert "the labels 1 and '1' are both written 1" in refusal(make, *given)


@pytest.mark.parametrize("part", [slice(2, None), slice(None, None, 2), slice(4, 1, -1)])
def test_a_slice_of_a_series_with_the_default_index_goes_in_order(part):
    series = pandas.Series([5, 6, 7, 8, 9]).iloc[part]
    apart = Digraph.from_arcs([], "abc")
    assert limit(apart, series).tolist() == series.tolist()
