from dataclasses import replace

import pytest

from forestry import limits, prove
from forestry.algebra import horner, recursion
from forestry.claims import prove as proof
from forestry.forests import census
from tests.samples import refusal


@pytest.fixture(params=[False, True], ids=["in full", "by symmetry"])
def by_symmetry(request, monkeypatch):
    monkeypatch.setattr(proof, "LARGEST_IN_FULL", 3 if request.param else 4)
    return request.param


@pytest.mark.parametrize("n", range(1, 6))
def test_the_forests_are_counted_as_cayley_says(n):
    result = prove(n)
    assert (result.verdict, result.out_forest_count) == ("holds", (n + 1) ** (n - 1))
    assert (result.vertex_count, result.by_symmetry, result.witness) == (n, False, None)


def test_both_ways_visit_every_forest(by_symmetry):
    assert prove(4) == proof.Proof(4, by_symmetry, (1, 12, 48, 64, 0), None)


@pytest.mark.parametrize("copies", [0, 2], ids=["dropped", "counted twice"])
@pytest.mark.parametrize("victim", [{(0, 1), (1, 2), (2, 3)}, {(3, 0), (3, 1)}])
def test_a_miscounted_forest_fails_the_proof(monkeypatch, by_symmetry, victim, copies):
    honest = census.diverging_forests

    def spoiled(*arguments):
        for chosen, weight in honest(*arguments):
            yield from [(chosen, weight)] * (copies if set(chosen) == victim else 1)

    monkeypatch.setattr(census, "diverging_forests", spoiled)
    result = prove(4)
    assert result.verdict == "fails"
    assert ("a21*a32*a43" if len(victim) == 3 else "a14*a24") in result.witness
    assert len(result.counts_by_arcs) == len(victim) + 1


def test_a_changed_sign_in_the_recursion_fails_the_proof(monkeypatch, by_symmetry):
    monkeypatch.setattr(proof, "step", lambda Q, *rest: recursion.step(replace(Q, M=-Q.M), *rest))
    assert prove(4).verdict == "fails"


def test_the_witness_names_the_entry_and_a_term(monkeypatch):
    monkeypatch.setattr(horner, "trace", lambda M: -sum(M.diagonal()))
    assert (
        prove(2).witness
        == "σ_1 by the recursion, less the forests' sum, is -2*a12 and 1 more term, not 0"
    )
    monkeypatch.undo()
    monkeypatch.setattr(proof, "identity", lambda L: horner.identity(L).transpose()[:, ::-1])
    assert prove(2).witness == "Q_0[1, 1] by the recursion, less the forests' sum, is -1, not 0"


def test_sizes_out_of_reach_are_refused_at_once(monkeypatch):
    assert "stops at 8" in refusal(prove, 9)
    assert "at least 1" in refusal(prove, 0)
    monkeypatch.setattr(proof, "MAX_PROVED_VERTICES", 2)
    assert prove(2).verdict == "holds"


def test_by_symmetry_one_column_is_compared(monkeypatch, by_symmetry):
    def spoiled(A, arcs, columns, one):
        found = census.census(A, arcs, columns, one)
        assert columns == (1 if by_symmetry else 4)
        found.by_root[2][0] += A[0][1]
        return found

    monkeypatch.setattr(proof, "census", spoiled)
    assert prove(4).witness == "Q_0[3, 1] by the recursion, less the forests' sum, is -a12, not 0"


def test_the_largest_proof_fits_the_limit_on_terms():
    """σ_(n−1) has a term for each spanning tree. The factor 2 leaves room for sums on the way."""
    n = limits.MAX_PROVED_VERTICES
    assert 2 * n ** (n - 1) < limits.MAX_TERMS
