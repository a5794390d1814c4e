"""Random chains have the shapes that are promised, and a failure on one can be seen again."""

import runpy
from io import StringIO
from pathlib import Path

import pytest

from forestry import Chain, export, read_chain, verify, verify_random
from forestry.claims import chain_answers
from forestry.model.random_chains import random_chains
from forestry.render.views.digraph import digraph_view
from forestry.render.writers import WRITERS
from forestry.solver import systems
from forestry.solver.blocks import Solver
from tests.samples import refusal


def chains(count, states, seed=0):
    return [Chain.of_digraph(*parts) for parts in random_chains(count, states, seed)]


def test_they_are_varied_and_seeded():
    found = chains(35, 8)
    assert found == chains(35, 8) != chains(35, 8, seed=1)
    assert {(c.time, len(c.closed_classes), bool(c.transient)) for c in found} == {
        (time, *shape)
        for time in ("discrete", "continuous")
        for shape in [(1, False), (1, True), (2, False), (2, True), (3, True)]
    }
    periods = [set(c.periods) for c in found if c.periods]
    assert set().union(*periods) == {1, 2, 3, 4}
    assert any(len(each - {1}) > 1 for each in periods)
    assert any(len(C) > 2 for c in found for C in c.digraph.condensation.nonbasic)
    assert "the number of chains is 0" in refusal(verify_random, 0, chain=True)


@pytest.mark.parametrize("states", [1, 2, 6])
def test_every_claim_holds_on_them(states):
    result = verify_random(7, vertices=states, chain=True)
    assert (result.verdict, result.claims[-1].id) == ("holds", "chain-return")
    assert "hold on each of 7 random chains." in export(result)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("states", [1, 2, 3, 7])
def test_a_saved_chain_reads_back_as_itself(states):
    for chain in chains(35, states):
        again = read_chain(StringIO("".join(WRITERS["csv"](digraph_view(chain)))))
        assert (again, again.transitions) == (chain, chain.transitions)


def test_a_failure_is_shrunk(monkeypatch):
    honest = chain_answers.periods_by_returns
    monkeypatch.setattr(
        chain_answers, "periods_by_returns", lambda *a: [min(m, 2) for m in honest(*a)]
    )
    smallest = verify_random(35, chain=True).counterexample
    assert smallest.periods in [(3,), (4,)]
    assert [w for *_, w in smallest.transitions] == [1] * smallest.periods[0]


@pytest.mark.parametrize(
    ("name", "wrong", "header"),
    [
        ("periods", lambda chain: (7,) * len(chain.closed_classes), "from,to,probability"),
        ("matrix", lambda chain: chain.digraph.laplacian(), "from,to,rate"),
    ],
)
def test_a_failure_is_saved_and_fails_again(run, monkeypatch, name, wrong, header):
    honest, time = getattr(Chain, name).func, "continuous" if "rate" in header else "discrete"
    monkeypatch.setattr(Chain, name, property(lambda c: (wrong if c.time == time else honest)(c)))
    result = run("verify --random 5 --vertices 4 --chain --max-forests 999")
    command = result.err.partition("again: forestry ")[2].strip()
    assert (result.code, command) == (1, "verify counterexample.csv --chain --max-forests 999")
    assert Path("counterexample.csv").read_text().splitlines()[0] == header
    again = run(command)
    assert again.code == 1
    assert again.out.partition("Fails (")[2] == result.out.partition("Fails (")[2] != ""


@pytest.fixture
def script():
    return runpy.run_path(str(Path(__file__).parents[2] / "checks" / "harder_cases.py"))


def test_the_dense_case_of_make_verify_has_both_pivots_and_a_core(monkeypatch, script):
    def core_alone(system):
        return systems._dense(core).det() if (core := system._eliminated(0)[1]) else honest(system)

    honest = systems.System.determinant
    monkeypatch.setattr(systems.System, "determinant", core_alone)
    assert verify(script["dense"](12)).verdict == "fails"


def test_the_harder_cases_of_make_verify_can_fail(monkeypatch, capsys, script):
    monkeypatch.setattr(Solver, "absorption_row", lambda self, i: {})
    assert script["main"]() == 1
    assert "Fails (parts)" in capsys.readouterr().out
