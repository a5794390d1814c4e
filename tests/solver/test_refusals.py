"""Where the solver stops. Its advice is followed here, and must lead to an answer."""

import pickle
from fractions import Fraction
from itertools import pairwise

import pytest

from forestry import Chain, Digraph, LimitError, forest_matrix, info, limit
from forestry.solver import blocks, integers, systems
from tests.samples import both_ways, complete, refusal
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
    [(scattered(100, sources=2), 0), (scattered(40, sources=2), 3000)],
    ids=["lifted", "with a core"],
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


def walk(n, up, down, *, ends=True):
    """A walk on 0…n. Its ends absorb, or else they reflect."""
    steps = [step for i in range(1, n) for step in ((i, i + 1, up), (i, i - 1, down))]
    back = [] if ends else [(0, 1, 1), (n, n - 1, 1)]
    return Chain.from_transitions(steps + back, rates=True)


@pytest.fixture
def most_digits(monkeypatch):
    return lambda most: [
        monkeypatch.setattr(m, "MAX_SOLVED_DIGITS", most) for m in (systems, blocks)
    ]


def digits_of(rows):
    return sum(len(f"{x.numerator}{x.denominator}") for row in rows for x in row.values())


def test_a_thin_system_is_judged_by_the_true_length_of_its_answers(most_digits):
    true = digits_of(walk(400, 49, 51).absorption.rows)
    most_digits(true * 11 // 10)
    assert walk(400, 49, 51).absorption[1, 0] > 0
    most_digits(true * 9 // 10)
    assert "the exact answers can have more" in refused(lambda: walk(400, 49, 51).absorption)
    most_digits(true // 50)
    assert walk(400, 51, 51).absorption[100, 400] == Fraction(1, 4)


def test_too_many_sources_of_a_thin_system_can_be_had_one_at_a_time(most_digits):
    g = walk(100, 2, 3).digraph
    whole = forest_matrix(g, "solver").tolist()
    most_digits(12_000)
    J = forest_matrix(g, "solver")
    assert refused(J.tolist).startswith("with 2 sources at once")
    assert J.part(None, 0).tolist() == [row[:1] for row in whole]
    most_digits(6_000)
    assert refused(forest_matrix(g, "solver").tolist).endswith(ONLY_A_PART)


def test_long_pivots_are_refused_before_the_elimination_is_over(most_digits, calls):
    rails = [pair for side in (0, 1) for pair in pairwise(range(side, 400, 2))]
    pairs = both_ways(rails + [(v, v + 1) for v in range(0, 400, 2)])
    ladder = Digraph.from_arcs((u, v, 10**20 + u * v) for u, v in pairs)
    most_digits(100_000)
    pivots = calls(systems, "digits_in")
    assert "more than 100,000 digits" in refused(limit, ladder, range(400))
    assert 0 < len(pivots) < 100


def test_the_digits_of_many_small_components_add_up(most_digits):
    def births():
        steps = [step for i in range(200) for step in ((i, i + 1, 99), (i, "dead", 1))]
        return Chain.from_transitions(steps, rates=True).absorption

    true = digits_of(births().rows)
    most_digits(true * 11 // 10)
    assert births()[0, 200] == Fraction(99, 100) ** 200
    most_digits(true * 9 // 10)
    assert "ask for decimals with --digits" in refused(births)


def test_the_digits_of_several_closed_classes_add_up(most_digits):
    one = walk(100, 2, 3, ends=False)
    many = [((k, u), (k, v), w) for k in range(4) for u, v, w in one.transitions]
    most_digits(10_000)
    assert sum(one.stationary.rows[0].values()) == 1
    assert "10,000 digits" in refused(lambda: Chain.from_transitions(many, rates=True).stationary)


def test_a_refusal_can_be_sent_to_another_process(most_digits):
    most_digits(0)
    with pytest.raises(LimitError) as caught:
        walk(9, 1, 2).expected_time  # noqa: B018
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_the_most_arcs_and_vertices(monkeypatch):
    g = Digraph.from_arcs([(1, 2), (2, 1), (2, 3)])
    monkeypatch.setattr(blocks, "MAX_SOLVER_BYTES", 3 * 480 + 2 * 2_300)
    assert limit(g, [0, 2, 7])[3] == 1
    monkeypatch.setattr(blocks, "MAX_SOLVER_BYTES", 3 * 480 + 2 * 2_300 - 1)
    assert refused(limit, g, [0, 2, 7]).startswith("3 arcs, with a strong component of 2 vertices")
