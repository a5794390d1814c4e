import pytest

from forestry import forest_matrix, maximum_out_forests
from forestry.core.trees import root_of
from forestry.forests.sampling import forests_of_each_root
from tests.samples import arcs, complete, seeded


@pytest.mark.parametrize("g", seeded(40, 6))
def test_a_sample_is_of_maximum_out_forests_and_has_one_for_every_entry(g):
    sample, J = forests_of_each_root(g, 1), forest_matrix(g)
    assert set(sample) <= set(maximum_out_forests(g))
    shown = {pair for forest in sample for pair in root_of(forest.arcs, forest.roots).items()}
    assert shown == {(i, j) for i in g.vertices for j in g.vertices if J[i, j]}


def test_each_root_gets_its_number_on_every_run():
    sample = forests_of_each_root(complete(12), 3)
    assert [forest.roots for forest in sample] == [(v,) for v in range(1, 13) for _ in range(3)]
    assert sample == forests_of_each_root(complete(12), 3)


def test_later_forests_share_what_several_roots_reach():
    g = arcs("1>3 2>3 1>4 2>4")
    assert set(forests_of_each_root(g, 4)) == set(maximum_out_forests(g))


def test_a_root_with_few_forests_gets_most_of_them():
    assert len(forests_of_each_root(complete(4), 13)) == 4 * 13
