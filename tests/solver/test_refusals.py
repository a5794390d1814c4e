"""Where the solver stops. Its advice is followed here, and must lead to an answer."""

import pytest

from forestry import Digraph, LimitError, forest_matrix, info, limit
from forestry.solver import blocks, integers, systems
from tests.samples import arcs, complete, refusal
from tests.solver.networks import grid, scattered

ONLY_A_PART = "; take a part of the digraph"


def refused(call, *arguments):
    return refusal(call, *arguments, kind=LimitError)


@pytest.fixture
def lower(monkeypatch):
    return lambda **limits: [monkeypatch.setattr(systems, *item) for item in limits.items()]


def test_the_largest_core(lower):
    lower(MAX_CORE_VERTICES=18)
    assert limit(complete(19), [2] * 19)[1] == 2
    for message in (refused(limit, complete(20), range(20)), refused(lambda: info(complete(20)).f)):
        assert message.endswith(f"dense core of 19, and the solver stops at 18{ONLY_A_PART}")


def test_the_most_digits(lower):
    """There are 19 unknowns, and 19 diagonal entries of 5 bits, which make 28 digits."""
    g = complete(20, lambda u, v: 1)
    lower(MAX_RESULT_DIGITS=19 * 28)
    assert limit(g, [2] * 20)[1] == 2
    lower(MAX_RESULT_DIGITS=19 * 28 - 1)
    assert refused(limit, g, [2] * 20).endswith(f"more than 531 digits{ONLY_A_PART}")


@pytest.mark.parametrize(
    ("g", "digits"),
    [(scattered(100, sources=2), 0), (scattered(40, sources=2), 3000), (arcs("1>3 2>3:9"), 1)],
    ids=["lifted", "with a core", "thin"],
)
def test_too_many_sources_can_be_had_one_at_a_time(lower, g, digits):
    whole, n = forest_matrix(g, "solver").tolist(), len(g.vertices)
    lower(MAX_RESULT_DIGITS=digits)
    J = forest_matrix(g, "solver")
    message = refused(J.tolist)
    assert message.startswith("with 2 sources at once")
    assert "`matrix --row` or `--column`" in message
    assert J.part(n - 1, None).tolist() == whole[-1:]
    assert refused(limit, g, ["*"] * n).endswith("; give every agent a number in x(0)")
    column = list(limit(g, [1] + [0] * (n - 1)).values())
    assert J.part(None, 0).tolist() == [[x] for x in column] == [row[:1] for row in whole]


def test_one_source_is_not_advised_where_it_is_too_many(lower):
    lower(MAX_RESULT_DIGITS=0)
    J = forest_matrix(scattered(40, sources=2), "solver")
    assert refused(J.tolist).endswith(ONLY_A_PART)
    assert refused(J.part, 9, None).endswith(ONLY_A_PART)


def test_one_source_is_not_advised_when_lifting_has_failed_on_one(lower, monkeypatch):
    lower(MAX_RESULT_DIGITS=0)
    monkeypatch.setattr(systems.System, "_by_lifting", lambda *_: None)
    assert refused(limit, scattered(100, sources=2), range(102)).endswith(ONLY_A_PART)


def test_rounding_is_advised_only_where_it_helps(lower):
    long, rounded = scattered(100, lambda chance: 10**20 + chance.randrange(9)), scattered(100)
    lower(MAX_RESULT_DIGITS=0)
    assert "; round the weights" in refused(limit, long, [2] * 100)
    assert limit(rounded, [2] * 100)[0] == 2
    lower(MAX_LIFTED_DIGITS=0)
    assert refused(limit, long, [2] * 100).endswith(ONLY_A_PART)


def test_a_grid_is_lifted_past_the_limits_of_dense_arithmetic(lower, monkeypatch):
    g = grid(10)
    expected = limit(g, range(100)), info(g).f
    lower(MAX_CORE_VERTICES=50, MAX_RESULT_DIGITS=0)
    assert refused(limit, g, range(100)).endswith(ONLY_A_PART)
    monkeypatch.setattr(integers, "_LEAST_BAND", 8)
    assert (limit(g, range(100)), info(g).f) == expected


def test_the_most_entries(monkeypatch):
    g = Digraph.from_arcs([(1, 3), (2, 3), (3, 4)])
    monkeypatch.setattr(blocks, "MAX_DENSE_ENTRIES", 4)
    whole = forest_matrix(g, "solver").tolist()
    monkeypatch.setattr(blocks, "MAX_DENSE_ENTRIES", 3)
    J = forest_matrix(g, "solver")
    assert "over 3 non-zero entries; ask for less of J̄" in refused(J.tolist)
    assert J.part(3, None).tolist() == whole[3:]
    assert "entries; give every agent a number" in refused(limit, g, ["*"] * 4)
    assert limit(g, [0, 2, 0, 0])[4] == 1
