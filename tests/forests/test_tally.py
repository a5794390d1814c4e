from fractions import Fraction as F

import pytest

from forestry import forest_matrix, maximum_out_forests
from forestry.errors import NoResult
from forestry.exact.denominators import plain
from forestry.forests import listing
from forestry.forests.census import census
from tests.samples import arcs, refusal, seeded, summed_up, triangles


def test_adding_up_the_example(example):
    count, f, J = summed_up(maximum_out_forests(example), example)
    assert (count, f) == (32, 750)
    assert J[6] == {0: F(1, 25), 1: F(2, 25), 2: F(44, 125), 3: F(22, 125), 4: F(44, 125)}


@pytest.mark.parametrize("g", [*seeded(40, 7), triangles(3)])
def test_the_tally_against_plain_enumeration(g):
    (_, f, rows), J = summed_up(maximum_out_forests(g), g), forest_matrix(g, "forests")
    assert (J.f, list(J.rows)) == (f, rows)


def test_sixty_linked_triangles_are_tallied():
    g = triangles(60)
    tallied, solved = forest_matrix(g, "forests"), forest_matrix(g, "solver")
    assert (tallied, tallied.f) == (solved, solved.f)


def test_the_census_of_two_vertices():
    A = [[None, 2], [3, None]]
    assert census(A, 0, 2, 1) == (1, 1, [[1, 0], [0, 1]])
    assert census(A, 1, 2, 1) == (2, 5, [[3, 2], [3, 2]])
    assert census(A, 1, 1, 1) == (2, 5, [[3], [3]])
    assert census(A, 2, 2, 1) == (0, 0, [[0, 0], [0, 0]])


def test_a_component_without_choices_is_a_fault(monkeypatch):
    monkeypatch.setattr(listing, "diverging_forests", lambda parents: [])
    message = refusal(forest_matrix, arcs("a>b b>a"), "forests", kind=NoResult)
    assert message == "no forest reaches the strong component of a"


def test_whole_weights_are_multiplied_as_integers():
    assert [type(plain(weight)) for weight in (F(2), F(1, 2))] == [int, F]
