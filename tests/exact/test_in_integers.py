"""Work in integers gives what work in fractions gives."""

from fractions import Fraction as F
from random import Random

import pytest

from forestry.exact.denominators import exact_sum, in_integers, shares
from forestry.exact.rationals import read_float
from forestry.exact.values import exact


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("other", ["0", "1/3", "1/7**900", "p"])
def test_the_sum_and_the_shares_of_a_row(seed, other):
    chance = Random(seed)
    row = [F(repr(chance.uniform(-1, 2) ** 9)) for _ in range(1 + seed)] + [exact(other)]
    whole = sum(row)
    assert exact_sum(row) == whole
    assert shares(row) == [value / whole for value in row]


def test_an_empty_row():
    assert (exact_sum([]), shares([])) == (0, [])


def test_any_doubles_have_a_short_common_denominator():
    assert in_integers([F("5e-324"), F("1e308")]) == ([1, 2 * 10**631], 2 * 10**323)


@pytest.mark.parametrize("row", [[F(1, k) for k in range(1, 3_000)], [F(1), exact("p")]])
def test_symbols_and_many_unlike_fractions_stay_as_they_are(row):
    assert in_integers(row) is None


@pytest.mark.parametrize("form", ["{:.18e}", "{:.4E}", "{:.25f}"])
def test_a_float_keeps_every_digit(form):
    chance = Random(0)
    texts = [form.format(chance.uniform(-1, 1) * 10.0**k) for k in range(-20, 30)]
    assert list(map(read_float, texts)) == list(map(F, texts))


@pytest.mark.parametrize("text", ["1.234", "1,2345", "1.2345e1000", "1.2345%", "--1.2345"])
def test_other_texts_are_left_to_the_careful_reader(text):
    assert read_float(text) is None
