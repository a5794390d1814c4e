from fractions import Fraction as F
from itertools import product
from random import Random

import pytest
import sympy

from forestry import forest_matrix
from forestry.core.certificate import _is_invertible, _plus_multiple, objection
from forestry.exact.signs import value_at
from forestry.exact.values import exact
from tests.samples import seeded

ZERO, ONE = [[0, 0], [0, 0]], [[1, 0], [0, 1]]
L = [[0, 0], [-1, 1]]


@pytest.mark.parametrize(
    ("matrix", "Z", "failure"),
    [
        (L, [[1, 0], [1, 0]], None),
        (ONE, ZERO, None),
        (ZERO, ONE, None),
        (L, [[1, 1], [0, 0]], ("LZ ≠ 0", (1, 0))),
        (L, [[0, 1], [0, 1]], ("ZL ≠ 0", (0, 0))),
        (L, [[2, 0], [2, 0]], ("Z² ≠ Z", (0, 0))),
        (ZERO, [[1, 0], [0, 2]], ("Z² ≠ Z", (1, 1))),
        (L, ZERO, ("L + Z is singular", None)),
        (ZERO, [[1, 0], [0, 0]], ("L + Z is singular", None)),
        ([[0, 1], [0, 0]], ZERO, ("L + Z is singular", None)),
        *[
            (*pair, ("L and Z are not both 2 × 2", None))
            for pair in ((L, [[1, 0]]), (L, [[1], [1]]))
        ],
        *[
            (*pair, ("L and Z are not both 2 × 2", None))
            for pair in (([[0, 0], [0]], ONE), ([[0], [0]], ONE))
        ],
    ],
)
def test_each_condition_can_be_the_one_that_fails(matrix, Z, failure):
    assert objection(matrix, Z) == failure


@pytest.mark.parametrize("g", seeded(10))
def test_it_accepts_the_forest_matrix_and_no_neighbour_of_it(g):
    matrix, J = g.laplacian().tolist(), forest_matrix(g).tolist()
    assert objection(matrix, J) is None
    for i, j in product(range(5), repeat=2):
        changed = [row.copy() for row in J]
        changed[i][j] += F(1, 10**30)
        assert objection(matrix, changed) is not None


def test_invertibility_against_sympy():
    chance, seen = Random(0), set()
    for _ in range(300):
        n = chance.randint(1, 4)
        rows = [[F(chance.choice([0, 0, 1, -1, 2, 3])) for _ in range(n)] for _ in range(n)]
        seen.add(invertible := _is_invertible(rows))
        assert invertible is (sympy.Matrix(rows).det() != 0)
    assert seen == {True, False}


def test_integers_are_not_divided_as_floats():
    big = 10**20
    assert objection([[big + 1, big], [big, big - 1]], ZERO) is None
    assert objection([[49, -49], [-1, 1]], ZERO, lambda x: x) == ("L + Z is singular", None)


def test_with_symbols_only_invertibility_is_tested_at_a_point():
    def at(value):
        return value_at(exact(value), {"a": F(1)})

    a = exact("a")
    assert objection([[0, 0], [-a, a]], [[1, 0], [1, 0]], at) is None
    assert objection([[0, 0], [-a, a]], [[a, 0], [a, 0]], at) == ("Z² ≠ Z", (0, 0))


def test_the_matrix_that_must_be_invertible_is_the_sum():
    seen = []
    objection(L, [[1, 0], [1, 0]], lambda value: seen.append(value) or F(value))
    assert seen == [1, 0, 0, 1]


def test_no_product_is_taken_with_a_zero():
    class Dear(int):
        def __mul__(self, other):
            pytest.fail("a zero was multiplied")

    assert _plus_multiple([1, 2], Dear(0), [3, 4]) == [1, 2]
    assert _plus_multiple([1, 2], Dear(5), [0, 0]) == [1, 2]
