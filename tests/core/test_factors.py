"""The checker of certificates accepts J̄'s factors, and has a use for each of its conditions."""

from fractions import Fraction
from pathlib import Path

import pytest

from forestry.core import factors
from forestry.core.factors import faults, product


def sparse(text):
    return [(item[0], item[1], Fraction(item[3:])) for item in text.split()]


def found(vertices="abcd", A="ab=2 ba=1 cb=1 cd=3", forest="ba cb", H=None, Pi=None):
    """a and b listen to each other, d to nobody, and c to b and d."""
    H = "aa=1 ba=1 ca=1/4 cd=3/4 dd=1" if H is None else H
    Pi = "aa=1/3 ab=2/3 dd=1" if Pi is None else Pi
    pairs = list(map(tuple, forest.split()))
    return list(faults(list(vertices), sparse(A), pairs, sparse(H), sparse(Pi)))


def test_the_checker_has_at_most_fifty_lines():
    assert len(Path(factors.__file__).read_text(encoding="utf-8").splitlines()) <= 50


def test_a_product_adds_up_what_shares_a_place_and_leaves_out_zeros():
    left, right = sparse("ab=2 ab=1 ac=5 db=7"), sparse("bx=5 cx=-3 by=1/2 ez=1")
    assert product(left, right) == {("a", "y"): 1.5, ("d", "x"): 35, ("d", "y"): 3.5}


@pytest.mark.parametrize(
    "change",
    [{}, {"forest": "cd ba"}, {"A": "ab=1 ab=1 ba=1 cb=1 cd=3 cc=5"}],
    ids=["as it is", "another forest", "a parallel arc and a loop"],
)
def test_a_sound_certificate_has_no_fault(change):
    assert found(**change) == []


NO_PLACE = "{} has no place {}, given the vertices and the roots"
NO_FOREST = "the forest has a cycle, a second parent or the wrong order at {!r}"
NOT_I = "Π·H is not the identity of order d = {}, the number of the forest's roots"
# Most of these would certify a wrong matrix, but for the one condition that is named.
ALONE = {
    "two labels alike": ({"vertices": "abcda"}, ["two vertices have the same label"]),
    "an arc from nowhere": (
        {"vertices": "a", "A": "ax=1", "forest": "", "H": "aa=1", "Pi": "aa=1"},
        [
            NO_PLACE.format("A", ("a", "x")),
            "L·H is not 0 at ('a', 'a')",
            "Π·L is not 0 at ('a', 'a')",
            "Π·L is not 0 at ('a', 'x')",
        ],
    ),
    "a loop at no vertex": (
        {"A": "ab=2 ba=1 cb=1 cd=3 xx=1"},
        [NO_PLACE.format("A", ("x", "x"))],
    ),
    "a row of H for no vertex": (
        {"H": "aa=1 ba=1 ca=1/4 cd=3/4 dd=1 xa=1"},
        [NO_PLACE.format("H", ("x", "a"))],
    ),
    "a column of H too many": (
        {"H": "aa=1 ba=1 ca=1/4 cd=3/4 dd=1 cc=0"},
        [NO_PLACE.format("H", ("c", "c"))],
    ),
    "a row of Π too many": ({"Pi": "aa=1/3 ab=2/3 dd=1 ba=0"}, [NO_PLACE.format("Π", ("b", "a"))]),
    "a column of Π for no vertex": (
        {"Pi": "aa=1/3 ab=2/3 dd=1 dx=1"},
        [NO_PLACE.format("Π", ("d", "x"))],
    ),
    "a weight of 0, which joins two vertices that are apart": (
        {"vertices": "ab", "A": "ba=0", "forest": "ba", "H": "aa=1 ba=1", "Pi": "aa=1"},
        ["the weight at ('b', 'a') of A is not positive"],
    ),
    "a negative weight": (
        {"vertices": "ab", "A": "ba=-1", "forest": "ba", "H": "aa=1 ba=1", "Pi": "aa=1"},
        ["the weight at ('b', 'a') of A is not positive"],
    ),
    "a parent against its arc": (
        {
            "vertices": "abc",
            "A": "ba=1 bc=1",
            "forest": "ba cb",
            "H": "aa=1 ba=1 ca=1",
            "Pi": "aa=1",
        },
        ["the forest gives 'c' the parent 'b', but there is no such arc"],
    ),
    "a cycle": (
        {"forest": "ba ab cd", "H": "cd=3/4 dd=1", "Pi": "dd=1"},
        [NO_FOREST.format("b")],
    ),
    "a vertex that is its own parent": (
        {"vertices": "a", "A": "aa=1", "forest": "aa", "H": "", "Pi": ""},
        [NO_FOREST.format("a")],
    ),
    "a second parent": ({"forest": "ba cb cd"}, [NO_FOREST.format("c")]),
    "a wrong H": (
        {"H": "aa=1 ba=1 ca=1/2 cd=3/4 dd=1"},
        ["L·H is not 0 at ('c', 'a')"],
    ),
    "a wrong Π": (
        {"Pi": "aa=1/2 ab=1/2 dd=1"},
        ["Π·L is not 0 at ('a', 'a')", "Π·L is not 0 at ('a', 'b')"],
    ),
    "a scaled Π": ({"Pi": "aa=1 ab=2 dd=1"}, [NOT_I.format(2)]),
    "a mixed Π": ({"Pi": "aa=1/3 ab=2/3 ad=1 dd=1"}, [NOT_I.format(2)]),
    "a bicomponent left out": ({"H": "aa=1 ba=1 ca=1/4", "Pi": "aa=1/3 ab=2/3"}, [NOT_I.format(2)]),
    "a forest that is too small": ({"forest": "ba"}, [NOT_I.format(3)]),
}


@pytest.mark.parametrize("name", ALONE)
def test_a_fault_is_named(name):
    change, expected = ALONE[name]
    assert found(**change) == expected
