"""Forests that are weighed after the search are those that are weighed during it."""

import pytest

from forestry import maximum_out_forests, out_forests
from forestry.forests import weighing
from tests.samples import arcs, seeded


@pytest.mark.parametrize("g", [*seeded(6), arcs("x>y:a y>x:1/b y>z:3/2 x>z")])
def test_both_ways_of_weighing_agree(g, monkeypatch):
    def listed():
        return [(f.arcs, f.roots, f.weight) for f in (*maximum_out_forests(g), *out_forests(g, 2))]

    carried = listed()
    monkeypatch.setattr(weighing, "_MOST_CARRIED_BITS", -1)
    assert listed() == carried


def test_the_search_of_a_long_path_carries_no_weights():
    def carried(n):
        return weighing.for_the_search({v: {v - 1: 2**1000} for v in range(n)})[0][1]

    assert (carried(2_000), carried(2_001)) == ({0: 2**1000}, {0: 1})
