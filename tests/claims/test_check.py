from fractions import Fraction as F

import numpy
import pandas
import pytest
import sympy

from forestry import Digraph, LimitError, check, export, forest_matrix
from forestry.claims import check as comparison
from tests.samples import arcs, refusal

G = arcs("b>a:2 a>b")  # each row of J̄ is 2/3 for b, and 1/3 for a


def test_exactly_and_to_some_digits(example):
    J = forest_matrix(example)
    assert check(example, J) == comparison.Comparison(example.vertices, None, 0, None, False, False)
    assert check(example, numpy.array(J, dtype=float)).verdict == "fails"
    assert check(example, numpy.array(J, dtype=float), digits=15).verdict == "holds"


@pytest.mark.parametrize(
    ("entry", "digits", "verdict"),
    [("1.005", 2, "holds"), ("0.995", 2, "holds"), ("1.00501", 2, "fails"), ("1.5", 0, "holds")],
)
def test_the_tolerance_is_half_a_unit(entry, digits, verdict):
    assert check(arcs("1>1"), [[entry]], digits).verdict == verdict


def test_the_worst_entry_is_named():
    result = check(G, [["0.7", "1/3"], ["2/3", "0.1"]])
    assert (result.verdict, result.wrong_count) == ("fails", 2)
    assert result.worst == ("a", "a", F(1, 10), F(1, 3))
    assert check(G, [["2/3", "0"], ["2/3", "0.5"]]).worst == ("b", "a", 0, F(1, 3))
    assert (result.transposed, result.reversed) == (False, False)


def test_the_two_mistakes_of_direction(example):
    transposed = check(example, forest_matrix(example).to_sympy().T)
    assert (transposed.verdict, transposed.transposed, transposed.reversed) == (
        "fails",
        True,
        False,
    )
    turned = check(example, forest_matrix(example.reversed()))
    assert (turned.verdict, turned.transposed, turned.reversed) == ("fails", False, True)


def test_a_hint_that_is_too_dear_is_left_out(monkeypatch):
    def only_for_g(g):
        if g != G:
            raise LimitError("too large")
        return forest_matrix(g)

    monkeypatch.setattr(comparison, "forest_matrix", only_for_g)
    assert check(G, [["1/3", "2/3"]] * 2).reversed is False


def test_labels_put_a_matrix_in_order():
    assert check(G, pandas.DataFrame([["1/3", "2/3"]] * 2, [*"ab"], [*"ab"])).verdict == "holds"
    assert check(arcs("2>1", [2, 1]), [[1, 0], [1, 0]]).verdict == "holds"
    assert "no vertex is labelled 'z'" in refusal(
        check, G, pandas.DataFrame(numpy.eye(2), [*"az"], [*"az"])
    )
    twice = pandas.DataFrame(numpy.eye(2), [1.0, "1"], [1.0, "1"])
    assert "same vertex, 1" in refusal(check, arcs("1>2"), twice)
    assert "the matrix to check: it is 1 × 1" in refusal(check, G, [[1]])
    assert "digits is -1" in refusal(check, G, [[1]], -1)


def test_with_symbols():
    g, a = arcs("1>2:a 2>1"), sympy.Symbol("a")
    assert check(g, [["a/(a+1)", "1 - a/(1+a)"]] * 2).verdict == "holds"
    assert check(G, [[9, "1/3"], ["2/3", "a"]]).worst == ("a", "a", a, F(1, 3))
    assert "--set" in refusal(check, g, [[1, 0]] * 2, 3)


def test_the_worst_entry_is_found_wherever_it_is(example):
    for i, j in ((0, 6), (6, 0), (5, 2)):
        given = forest_matrix(example).tolist()
        given[i][j] += F(1, 50)
        given[2][4] += F(1, 60)
        given[4][1] -= F(1, 70)
        assert check(example, given).worst == (i + 1, j + 1, given[i][j], given[i][j] - F(1, 50))


def test_made_up_labels_that_hide_a_match_in_order_are_pointed_out():
    g = Digraph.from_arcs([(1, 0, 1), (0, 1, 2), (0, 2, 1)], [2, 0, 1])
    rows = forest_matrix(g).tolist()

    def notes(matrix):
        result = check(g, matrix)
        return result.verdict, "In the order of the vertices it holds" in export(result, "csv")

    assert notes(pandas.DataFrame(rows)) == ("fails", True)
    assert notes(pandas.DataFrame(rows).to_numpy()) == ("holds", False)
    assert notes(pandas.DataFrame(rows, [1, 0, 2], [1, 0, 2])) == ("fails", False)
    assert notes(pandas.DataFrame(rows) / 2) == ("fails", False)


FORK = Digraph.from_arcs([("b", "a", 1), ("a", "b", 3), ("a", "c", 1)], "cab")
START, END = {"a": 4, "b": 8, "c": 1}, {"a": 5, "b": 5, "c": 5}
APART = Digraph.from_arcs([("a", "c", 1), ("b", "c", 3)], "cab")


@pytest.mark.parametrize(
    "vector",
    [
        [7, 4, 8],
        {"a": 4, "b": 8, "c": 7},
        pandas.Series({"b": 8, "c": 7, "a": 4}),
        numpy.array([[7.0], [4.0], [8.0]]),
        numpy.array([[7, 4, 8]], dtype=complex),
        sympy.Matrix([7, 4, 8]),
    ],
)
def test_a_limit_vector_in_any_form(vector):
    assert check(APART, vector, x0=START).verdict == "holds"
    assert check(APART, vector, x0=START | {"c": "*"}).verdict == "holds"
    assert check(APART, vector, x0=START | {"a": 0}).worst == ("a", None, 4, 0)


def test_a_wrong_vector_is_explained():
    def said(vector, **options):
        return " ".join(export(check(FORK, vector, x0=START, **options)).split())

    assert said(END) == "The vector is x(∞), exactly. Verdict: holds."
    near = END | {"b": 5.001}
    assert "The worst is agent b: it has 5.001, and x(∞) has 5. For rounded" in said(near)
    assert said(near, digits=2).endswith("holds.") and said(near, digits=3).endswith("fails.")
    assert "It is J̄ᵀ·x(0)." in said({"a": "39/4", "b": "13/4", "c": 0})
    assert "It is x(∞) for the arcs turned round" in said([1, 1, 1])
    assert refusal(check, FORK, [1, 2], x0=START).startswith("the vector to check: it has 2 values")


def test_a_complex_array_whose_imaginary_parts_are_0():
    J = numpy.array(forest_matrix(FORK), dtype=complex)
    assert check(FORK, J).verdict == check(FORK, J.tolist()).verdict == "holds"
    assert check(FORK, J + 1e-17j, digits=9).verdict == "holds"
    assert check(FORK, J.T, digits=9).transposed
    for noisy, digits in ((J + 1e-17j, None), (J + 1e-3j, 9)):
        assert "is not a real number" in refusal(check, FORK, noisy, digits)


def test_a_vector_gets_the_hints_that_a_matrix_gets():
    result = check(Digraph.from_arcs([], [2, 0, 1]), pandas.Series([1, 2, 3]), x0=[1, 2, 3])
    assert (result.verdict, "it holds" in export(result, "json")) == ("fails", True)
    assert "give x0 too" in refusal(check, FORK, numpy.ones(3))
