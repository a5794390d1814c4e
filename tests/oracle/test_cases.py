"""The hard cases are fair to a sound routine, and each exposes the mistake that it names."""

import copy
import re
from fractions import Fraction

import numpy
import pytest
from flint import fmpz_mat

import forestry
from tests.oracle.elimination import eliminate
from tests.oracle.mistakes import MISTAKES

CASES = forestry.hard_digraphs()
each_case = pytest.mark.parametrize("name", CASES)


def passes(routine, name):
    """Whether the routine gives J̄ to 9 places. One that breaks down or gives a NaN does not."""
    try:
        with numpy.errstate(all="ignore"):
            J = routine(numpy.array(CASES[name].adjacency(), dtype=float))
    except (numpy.linalg.LinAlgError, IndexError):
        return False
    return numpy.isfinite(J).all() and forestry.check(CASES[name], J, digits=9).verdict == "holds"


def test_the_papers_example_is_first(example):
    assert next(iter(CASES.items())) == ("paper-example", example)


def test_each_case_is_a_digraph_of_its_own_with_a_sentence_and_a_mistake():
    assert list(CASES.why) == list(CASES)
    assert set(MISTAKES) == set(CASES)
    assert len(set(CASES.values())) == len(set(CASES.why.values())) == len(CASES)


def test_a_caller_may_change_the_mapping_or_copy_it():
    mine = forestry.hard_digraphs()
    del mine["one-arc"], mine.why["one-arc"]
    assert copy.deepcopy(mine).why == mine.why
    assert "one-arc" in forestry.hard_digraphs().keys() & forestry.hard_digraphs().why.keys()


@each_case
def test_a_case_suits_any_language(name):
    assert re.fullmatch(r"[a-z]+(-[a-z]+)*", name)
    assert re.fullmatch(r"[A-Z][ -~]* exposes [ -~]*\.", CASES.why[name])
    assert list(CASES[name].vertices) == list(range(1, len(CASES[name].vertices) + 1))


@each_case
def test_the_laplacian_is_exact_in_doubles(name):
    L = CASES[name].laplacian().tolist()
    assert [[Fraction(float(entry)) for entry in row] for row in L] == L
    A = numpy.array(CASES[name].adjacency(), dtype=float)
    for summed in (A.sum(axis=1), A[:, ::-1].cumsum(axis=1)[:, -1]):
        assert (numpy.diag(summed) - A).tolist() == L


@each_case
def test_elimination_that_never_subtracts_passes(name):
    assert passes(eliminate, name)
    assert passes(lambda A: eliminate(A[::-1, ::-1])[::-1, ::-1], name)


@each_case
def test_the_theorem_holds(name):
    assert forestry.verify(CASES[name]).verdict == "holds"


@pytest.mark.parametrize(
    ("name", "mistake"), [(name, mistake) for name in MISTAKES for mistake in MISTAKES[name]]
)
def test_a_case_exposes_the_mistake_that_it_names(name, mistake):
    routine = MISTAKES[name][mistake]
    assert not passes(routine, name)
    # A routine that is simply broken would fail everywhere, and show nothing about the case.
    assert any(passes(routine, other) for other in CASES if other != "one-vertex")


@pytest.mark.parametrize(("name", "size"), [("jordan-chain", 22), ("jordan-chain-of-pairs", 6)])
def test_the_longest_jordan_block(name, size):
    four_L = fmpz_mat([[int(4 * entry) for entry in row] for row in CASES[name].laplacian()])
    _, factors = four_L.minpoly().factor()
    assert max(power for _, power in factors) == size


def test_the_other_numbers_in_the_sentences():
    assert CASES["many-bicomponents"].dimension == 12
    assert sorted(map(len, CASES["mixed-periods"].basic_bicomponents)) == [2, 3, 5, 7]
    assert 1e-9 < forestry.forest_matrix(CASES["small-share"])[1, 3] < 1e-8
    moves = [(target, source, w) for source, target, w in CASES["against-the-current"].arcs]
    assert max(forestry.Chain.from_transitions(moves, rates=True).expected_time.values()) > 1e15
