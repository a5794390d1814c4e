"""A seed gives the problems that it gave in release 1.0.0, from which these values come."""

import re
from hashlib import sha256

import pytest

from forestry import exercise
from forestry.teaching.problems import problems
from forestry.teaching.variants import variants

DIGESTS = {
    (7, 3, 12): "55456af6a0f4",
    (4, 1, 12): "8017a1b32831",
    (5, 2, 12): "33306fe1c405",
    (3, 2, 5): "a91ca2a26090",
    (2, 1, 4): "189a28557892",
    (1, 1, 1): "c08fcb5f7e7e",
    (4, 3, 3): "55e740f24757",
    (12, 2, 6): "c6f390d06143",
    (9, 1, 12): "2c72ce52fce3",
}
OF_EXAMS = {
    (3, 1, 5): "3a197aa63f05",
    (5, 2, 12): "8907ec7bc813",
    (8, 4, 3): "f92cb059616a",
}  # exams came later


def digest(make, n, d, count):
    made = [problem for chain in (False, True) for problem in make(n, d, n, count, chain=chain)]
    words = (f"{[list(map(str, arc)) for arc in g.arcs]} {x0}" for g, x0 in made)
    return sha256("".join(words).encode()).hexdigest()[:12]


@pytest.mark.parametrize("size", DIGESTS)
def test_a_seed_keeps_its_problems(size):
    assert digest(problems, *size) == DIGESTS[size]


@pytest.mark.parametrize("size", OF_EXAMS)
def test_a_seed_keeps_its_exam(size):
    assert digest(variants, *size) == OF_EXAMS[size]


def test_a_seed_keeps_the_starts_of_its_chains(tmp_path):
    exercise(tmp_path, vertices=4, dimension=2, seed=1, count=3, chain=True)
    sheet = (tmp_path / "sheet.tex").read_text(encoding="utf-8")
    assert re.findall(r"starts in state (\d)", sheet) == ["3", "1", "3"]
