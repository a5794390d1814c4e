"""Rounding is forgiven, and nothing else is."""

from fractions import Fraction as F

import numpy
import pandas
import pytest

from forestry import Digraph, InputError
from forestry.exact.rounding import Rounding
from forestry.exact.values import exact
from forestry.model.rounded import balanced


def rows(text):
    lines = (line.split() for line in text.split(";"))
    return [{j: x for j, x in enumerate(map(exact, line)) if x} for line in lines]


@pytest.mark.parametrize(
    ("given", "expected", "remark"),
    [
        ("-0.67 0.33 0.33; 0 0 0; 0 0 0", "-0.66 0.33 0.33; 0 0 0; 0 0 0", "rounding alone"),
        ("0.34 -0.33; -0.33 0.34", "0.33 -0.33; -0.33 0.33", "(2 such in all)"),
        ("-1 1; 0 1e-15", "-1 1; 0 0", "rounding alone"),
        ("-1e-14 1; 0.5 0.5", "0 1; 0.5 0.5", "counts as 0 (1 such in all)"),
        ("1 -1e-17; 0.5 0.5", "1 0; 0.5 0.5", "counts as 0"),
        ("1 -1 1e-17; 0 0 0; 0 0 0", "1 -1 0; 0 0 0; 0 0 0", "counts as 0"),
        ("-1 1 -1e-17; 0 0 0; 0 0 0", "-1 1 0; 0 0 0; 0 0 0", "counts as 0"),
    ],
)
def test_what_rounding_alone_explains_is_mended(given, expected, remark):
    found = balanced(rows(given), Rounding(2, 3))[1]
    assert found.rows == rows(expected)
    [said] = found.remarks
    assert remark in said


@pytest.mark.parametrize(
    "given",
    [
        "-0.35 0.33; 0 0",
        "-0.33 0.33; 0 0",
        "0.001 0; 0 0",
        "1 1e-17; 0 0",
        "1 -2e-14; 0 1",
        "-0.34 0.33; 0 p",
        "0 0; 0 0",
    ],
)
def test_the_rest_is_left_as_it_is(given):
    assert balanced(rows(given), Rounding(2, 3))[1] == (rows(given), [])


@pytest.mark.parametrize("kind", [list, tuple, numpy.array, pandas.DataFrame])
def test_floats_have_been_rounded(kind):
    with pytest.warns(UserWarning, match="by rounding alone"):
        g = Digraph.from_matrix(kind([[-(0.1 + 0.2), 0.1, 0.2], [0, 0, 0], [0, 0, 0]]))
    assert [weight for _, _, weight in g.arcs] == [F("0.1"), F("0.2")]


def test_fractions_have_not():
    with pytest.raises(InputError, match=r"sums to -0\.01"):
        Digraph.from_matrix([[F("-0.34"), F("0.33")], [0, 0]])


def test_a_remark_says_whether_rows_or_columns_were_mended():
    turned, (_, [remark]) = balanced(rows("-0.67 0.25 0; 0.33 -0.25 0; 0.33 0 0"), Rounding(2, 3))
    assert (turned, remark[:8]) == (True, "a column")


def test_noise_is_found_beside_a_fraction_that_is_too_long_to_share_its_denominator():
    found = balanced(rows("1/7**900 -1e-13 10; 0 1 0; 0 0 1"), Rounding(2, 3))[1]
    assert found.rows == rows("1/7**900 0 10; 0 1 0; 0 0 1")
