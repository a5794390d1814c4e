import pytest

from forestry import (
    Chain,
    Verification,
    exercise,
    forest_matrix,
    info,
    limit,
    read,
    read_chain,
    verify,
)
from forestry.teaching import sheets
from forestry.teaching.problems import problems
from tests.samples import refusal


@pytest.mark.parametrize(("n", "d"), [(2, 1), (3, 2), (4, 1), (6, 2), (7, 3), (12, 1), (12, 11)])
def test_problems_can_be_done_by_hand(n, d):
    digraphs = [problem.digraph for problem in problems(n, d, 0, 4)]
    assert len(set(digraphs)) == 4
    for g in digraphs:
        J = forest_matrix(g)
        assert (len(g.vertices), g.dimension) == (n, d)
        assert info(g).forest_count <= 40
        assert {weight for *_, weight in g.arcs} <= {1, 2, 3, 4, 5}
        assert max(entry.denominator for row in J for entry in row) <= 30
        assert d == 1 or max(map(len, J.absorption.rows)) > 1


def test_the_same_seed_gives_the_same_bytes(tmp_path, pdflatex):
    def files(folder, seed):
        paths = exercise(tmp_path / folder, vertices=5, dimension=2, seed=seed, count=2)
        return {path.name: path.read_bytes() for path in paths}

    made = files("a", 1)
    assert made == files("b", 1) != files("c", 2)
    assert [name for name in made if name.endswith(".csv")] == ["problem-1.csv", "problem-2.csv"]
    assert read(tmp_path / "a" / "problem-2.csv") == problems(5, 2, 1, 2)[1].digraph
    assert "Let f be" in pdflatex(tmp_path / "a" / "solutions.tex")
    assert "Let f be" not in pdflatex(tmp_path / "a" / "sheet.tex")
    assert b"Basic bicomponents:" not in made["sheet.html"]


def test_impossible_requests(tmp_path):
    assert "at least 4 vertices" in refusal(exercise, tmp_path, vertices=3, dimension=4)
    assert "only 1 distinct problem" in refusal(
        exercise, tmp_path, vertices=3, dimension=3, count=2
    )
    assert "from 1 to 12" in refusal(exercise, tmp_path, vertices=50, dimension=1)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("chain", [False, True])
def test_nothing_unverified_is_written(tmp_path, monkeypatch, chain):
    monkeypatch.setattr(sheets, "verify", lambda g: verify(g, max_forests=0))
    with pytest.raises(ArithmeticError):
        exercise(tmp_path, vertices=4, dimension=1, chain=chain)
    assert list(tmp_path.iterdir()) == []


def test_a_claim_that_fails_stops_the_sheet_though_there_is_a_matrix(tmp_path, monkeypatch):
    monkeypatch.setattr(Verification, "verdict", "fails")
    with pytest.raises(ArithmeticError, match="do not hold"):
        exercise(tmp_path, vertices=4, dimension=1)


def test_a_wrong_limit_is_not_written(tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "limit", lambda g, x0: limit(g, [x + 1 for x in x0]))
    with pytest.raises(ArithmeticError, match="two routes differ"):
        exercise(tmp_path, vertices=4, dimension=2)


@pytest.mark.parametrize(("n", "d"), [(2, 1), (3, 2), (4, 1), (6, 2), (9, 3), (12, 1), (12, 11)])
def test_chains_can_be_done_by_hand(n, d):
    chains = [
        Chain.of_digraph(problem.digraph, "discrete")
        for problem in problems(n, d, 0, 3, chain=True)
    ]
    assert len({chain.transitions for chain in chains}) == 3
    for chain in chains:
        assert (len(chain.vertices), len(chain.closed_classes)) == (n, d)
        assert {sum(row) for row in chain.matrix} == {1}
        assert max(p.denominator for *_, p in chain.transitions) <= 6
        answers = [*chain.stationary, *chain.absorption, chain.expected_time.values()]
        assert max(x.denominator for row in answers for x in row) <= 30


def test_a_sheet_on_chains(tmp_path, pdflatex):
    exercise(tmp_path, vertices=5, dimension=2, seed=3, count=2, chain=True)
    stored = read_chain(tmp_path / "problem-2.csv")
    made = Chain.of_digraph(problems(5, 2, 3, 2, chain=True)[1].digraph, "discrete")
    assert set(stored.transitions) == set(made.transitions)
    assert "after 2 steps" in pdflatex(tmp_path / "solutions.tex")
    assert "Shaded" not in pdflatex(tmp_path / "sheet.tex")


@pytest.mark.parametrize("answer", ["limit", "distribution"])
def test_a_wrong_course_is_not_written(tmp_path, monkeypatch, answer):
    right = Chain.distribution
    monkeypatch.setattr(Chain, answer, lambda chain, start, *_: right(chain, start, 0))
    monkeypatch.setattr(sheets, "verify", lambda chain: verify(chain.digraph))  # or it is first
    with pytest.raises(ArithmeticError, match="two routes differ"):
        exercise(tmp_path, vertices=4, dimension=2, chain=True)
