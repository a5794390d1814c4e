"""A vector is a mapping, and yet other libraries get its values and never its labels."""

from fractions import Fraction

import numpy
import pandas
import pytest
import sympy

import forestry

G = forestry.example()
END = forestry.limit(G, [0, 6, 3, 9, 10, 0, 0])
COIN = forestry.Chain.from_transitions([(3, 1, "1/4"), (3, 2, "3/4"), (2, 1, "1/2"), (2, 2, "1/2")])
VECTORS = [
    (END, "4 4 7 7 7 26/5 166/25"),
    (forestry.degroot(G, [0, 6, 3, 9, 10, 0, 0]).steps[0], "0 6 3 9 10 0 0"),
    (COIN.distribution(3, 1), "1/4 3/4 0"),
    (COIN.expected_time, "0 2 5/2"),
]
pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(("vector", "values"), VECTORS)
def test_a_vector_converts_to_its_values(vector, values):
    exact = [Fraction(x) for x in values.split()]
    assert vector.tolist() == list(numpy.array(vector)) == exact
    assert numpy.array(vector, dtype=float).tolist() == [float(x) for x in exact]
    assert sympy.Matrix(vector) == sympy.Matrix(exact)
    assert pandas.Series(vector).to_dict() == dict(vector) == dict(enumerate(exact, 1))


def test_steps_make_an_array_with_a_row_for_each():
    steps = forestry.degroot(forestry.Digraph.from_arcs([(1, 2)]), [8, 0], steps=2).steps
    assert numpy.array(steps, dtype=float).tolist() == [[8, 0], [8, 4], [8, 6]]


def test_formulas_and_certified_decimals_convert_too():
    a, b = sympy.symbols("a b")
    end = forestry.limit(forestry.Digraph.from_arcs([(1, 2, "a"), (2, 1, "b")]), [0, 1])
    assert str(sympy.Matrix(end)) == str(sympy.Matrix([b / (a + b)] * 2))
    now = forestry.Chain.from_matrix([[-1, 1], [0, 0]]).distribution(1, at=1, digits=3)
    assert numpy.array(now, dtype=float).tolist() == [0.368, 0.632]


@pytest.mark.parametrize("arguments", [(7, 1, END), ([END, END],)])
def test_sympy_refuses_where_it_would_take_the_labels(arguments):
    with pytest.raises((TypeError, ValueError)):
        sympy.Matrix(*arguments)


def test_json_names_both_sides_of_a_matrix_where_they_differ():
    assert '"rows": ["1", "2", "3"],\n  "columns": ["1"]' in forestry.export(
        COIN.absorption, "json"
    )
    assert "rows" not in forestry.export(G.laplacian(), "json")
