"""With --digits, balls must give the very output that rounding the exact values gives."""

from fractions import Fraction as F
from pathlib import Path
from random import Random

import pytest

from forestry import Chain, LimitError, export
from forestry.chains import exact_steps, rounded, times
from forestry.dynamics import iterates, stepping
from forestry.exact import balls
from forestry.model import matrix
from forestry.solver import blocks, systems
from forestry.solver.blocks import Solver
from tests.samples import refusal, seeded_chain


def dense(n, seed=0):
    chance = Random(seed)
    rows = [[chance.random() for _ in range(n)] for _ in range(n)]
    return "".join(",".join(repr(x / sum(row)) for x in row) + "\n" for row in rows)


def walk(n, up, down, ends=""):
    steps = "".join(f"{i},{i + 1},{up}\n{i},{i - 1},{down}\n" for i in range(1, n))
    return f"from,to,probability\n{steps}{ends}"


def listed(chain):
    heading = "probability" if chain.time == "discrete" else "rate"
    return f"from,to,{heading}\n" + "".join(f"{u},{v},{w}\n" for u, v, w in chain.transitions)


CHAINS = {
    "floats": dense(14),
    "ruin": walk(30, 0.49, 0.51),
    "fair, with ties": walk(40, 0.5, 0.5),
    "periodic and reversible": walk(20, 0.4, 0.6, "0,1,1\n20,19,1\n"),
    "parallel": "from,to,rate\n1,2,0.3\n2,1,2\n2,1,3\n2,3,0.7\n3,1,0.11\n",
    "two closed classes": "from,to,rate\n1,2,0.3\n2,1,2\n3,4,3\n4,5,0.7\n5,3,0.11\n",
    **{f"seed {k}": listed(seeded_chain(k, rates=k % 3 == 0)) for k in range(9)},
}


@pytest.fixture
def by_balls(monkeypatch):
    """Take balls first even where exact values are short. The list gets each row that they gave."""
    settled = []

    def stand_ins(question, places):
        def enclose():
            settled.extend(rows := question.enclose())
            return rows

        return balls.stand_ins(question._replace(enclose=enclose, exact_bits=10**9), places)

    monkeypatch.setattr(rounded, "stand_ins", stand_ins)
    monkeypatch.setattr(iterates, "stand_ins", stand_ins)
    return settled


@pytest.mark.parametrize(("form", "places"), [("text", 2), ("json", 0), ("json", 30), ("csv", 1)])
@pytest.mark.parametrize("name", CHAINS)
def test_a_chain(run, by_balls, monkeypatch, name, form, places):
    Path("chain.csv").write_text(CHAINS[name])
    first = CHAINS[name].splitlines()[1].split(",")[0] if name != "floats" else "2"
    moment = "--at 1" if "rate" in CHAINS[name] else "--steps 7"
    asked = f"chain chain.csv --format {form} --digits {places} {moment}"
    lines = [f"{asked} --start {first} --flux", f"{asked} --passage --visits"]
    found = list(map(run, lines))
    assert by_balls and [done.code for done in found] == [0, 0]
    monkeypatch.setattr(rounded, "Rounded", lambda chain, _: chain)
    assert found == list(map(run, lines))


@pytest.mark.parametrize("places", [0, 1, 3, 30])
@pytest.mark.parametrize("name", ["floats", "ruin", "fair, with ties", "seed 1"])
def test_degroots_steps(run, by_balls, name, places):
    Path("P.csv").write_text(CHAINS[name])
    way = "" if name == "floats" else "--reverse"
    n = len(run(f"info P.csv {way} --format json").json["vertices"])
    x0 = ",".join(str((-1) ** i * F(5 * i + 5, 100)) for i in range(n))
    line = f"degroot P.csv {way} --normalize --x0={x0} --steps 6 --format json"
    found = run(f"{line} --digits {places}").json["steps"]
    expected = [[round(F(x), places) for x in y] for y in run(line).json["steps"]]
    assert by_balls and [list(map(F, y)) for y in found] == expected


def test_a_leader_on_a_tie_does_not_call_for_exact_steps(run, monkeypatch):
    Path("P.csv").write_text("1,0,0\n0.1,0.6000000000000001,0.2999999999999999\n0,0,1\n")
    monkeypatch.setattr(iterates, "MAX_RESULT_DIGITS", 0)
    done = run("degroot P.csv --x0 0.15,0.72,1 --steps 300 --digits 1 --format json")
    assert done.json["steps"][-1] == ["0.2", "0.8", "1.0"]


def test_a_start_with_symbols_is_refused_as_it_is_without_balls(run):
    Path("ruin.csv").write_text(CHAINS["ruin"])
    for line in ("chain ruin.csv --start 1=a,2=1-a --steps 2", "degroot ruin.csv --x0 *=a"):
        assert "the result holds the formula" in run(f"{line} --digits 2").err


@pytest.mark.parametrize(
    ("line", "module", "limit"),
    [
        ("chain ruin.csv", systems, "MAX_SOLVED_DIGITS"),
        ("chain ruin.csv --start 1 --steps 9", exact_steps, "MAX_RESULT_DIGITS"),
        ("chain ruin.csv --steps 9", exact_steps, "MAX_RESULT_DIGITS"),
        ("chain floats.csv", systems, "MAX_RESULT_DIGITS"),
        ("chain floats.csv --passage --flux", systems, "MAX_RESULT_DIGITS"),
        ("degroot ruin.csv --x0 1=1,*=0", iterates, "MAX_RESULT_DIGITS"),
    ],
)
def test_the_advice_to_ask_for_decimals_leads_to_them(run, monkeypatch, line, module, limit):
    Path("ruin.csv").write_text(CHAINS["ruin"])
    Path("floats.csv").write_text(CHAINS["floats"])
    expected = run(f"{line} --digits 40")
    monkeypatch.setattr(module, limit, 1)
    done = run(line)
    assert (done.code, done.out) == (3, "")
    assert "for decimals with --digits" in done.err
    assert not any(word in done.err.splitlines()[-1] for word in ("matrix", "digraph", "--row"))
    assert run(f"{line} --digits 40") == expected


def test_decimals_are_not_advised_to_one_who_asked_for_them(run, monkeypatch):
    Path("ruin.csv").write_text(CHAINS["ruin"])
    monkeypatch.setattr(systems, "MAX_SOLVED_DIGITS", 1)
    done = run("chain ruin.csv --passage --digits 3")
    assert (done.code, "--digits" in done.err) == (3, False)


def test_a_program_is_advised_to_export_decimals(monkeypatch):
    monkeypatch.setattr(systems, "MAX_SOLVED_DIGITS", 1)
    chain = Chain.from_matrix([[5, 1, 2, 3, 4]] * 5, normalize=True)
    with pytest.raises(LimitError, match="ask `export` for decimals with `digits`"):
        export(chain)
    assert "0.3333" in export(chain, digits=4)


@pytest.mark.parametrize("digits", ["", "--digits 3"])
def test_too_many_endings_are_to_be_merged(run, monkeypatch, digits):
    Path("ruin.csv").write_text(walk(200, 0.49, 0.51))
    monkeypatch.setattr(blocks, "MAX_DENSE_ENTRIES", 300)
    assert "merge the endings" in run(f"chain ruin.csv {digits}").err


@pytest.mark.parametrize(
    ("asked", "cause"),
    [
        ("--passage", "each pair of 301 states"),
        ("--visits --start 1", "each pair of 299 transient states"),
        ("--start 1 --plot p.svg", "a plot holds up to"),
        ("--start 1 --steps 10000", "exact steps can make"),
        ("--steps 10000", "exact steps can make"),
    ],
)
def test_what_the_size_rules_out_is_refused_before_any_solve(run, monkeypatch, asked, cause):
    Path("ruin.csv").write_text(walk(300, 0.49, 0.51))
    monkeypatch.setattr(times, "MAX_PASSAGE_STATES", 298)
    monkeypatch.setattr(exact_steps, "MAX_RESULT_DIGITS", 10**6)
    monkeypatch.setattr(Solver, "__init__", None)
    done = run(f"chain ruin.csv {asked}")
    assert (done.code, cause in done.err) == (3, True)


def test_the_most_steps_in_balls(monkeypatch):
    ring = [{(i + 1) % 30: F(1)} for i in range(30)]
    start = [balls.ball(F(i)) for i in range(30)]
    monkeypatch.setattr(stepping, "MAX_STEP_PRODUCTS", 3 * 60)
    assert list(stepping.enclosed_steps(ring, start, 3))[-1][:2] == [3, 4]
    assert refusal(list, stepping.enclosed_steps(ring, start, 4), kind=LimitError).endswith("3")


def test_short_weights_on_a_large_network_are_left_to_lifting():
    chance = Random(1)
    pairs = [(u, v) for u in range(120) for v in [(u + 1) % 120, *chance.sample(range(120), 4)]]
    short = Chain.from_transitions([(u, v, chance.randint(1, 9)) for u, v in pairs], normalize=True)
    long = Chain.from_transitions([(u, v, chance.random()) for u, v in pairs], normalize=True)
    for chain, is_exact in ((short, True), (long, False)):
        assert sum(rounded.Rounded(chain, 2).stationary.rows[0].values()) == pytest.approx(1)
        assert ("stationary" in vars(chain)) == is_exact


def test_steps_that_vanish_are_plotted(run):
    Path("pair.csv").write_text("a,b\nb,a")
    line = "degroot pair.csv --x0=0.1,-0.1 --steps 900 --plot o.svg"
    assert [run(f"{line} {more}").code for more in ("--tau 1/2 --digits 3", "--tau 1/4")] == [0, 0]


@pytest.mark.parametrize(
    ("name", "asked", "advice"),
    [
        ("ruin", "--passage", "leave --passage and --visits out"),
        ("periodic and reversible", "--flux", "leave --flux out"),
        ("into a cycle", "--start 9", "leave --start out"),
    ],
)
def test_what_needs_exact_values_is_to_be_left_out(run, monkeypatch, name, asked, advice):
    Path("c.csv").write_text(CHAINS.get(name) or walk(30, 0.49, 0.51, "0,x,1\nx,0,1\n"))
    monkeypatch.setattr(systems, "MAX_SOLVED_DIGITS", 1)
    done = run(f"chain c.csv --digits 9 {asked}")
    assert (done.code, f"digits; {advice}" in done.err) == (3, True)
    assert run("chain c.csv --digits 9").code == 0


@pytest.mark.parametrize("form", ["json", "csv"])
def test_a_table_of_too_many_endings_is_refused_before_any_solve(run, monkeypatch, form):
    Path("ruin.csv").write_text(CHAINS["ruin"])
    monkeypatch.setattr(matrix, "MAX_DENSE_ENTRIES", 61)
    monkeypatch.setattr(Solver, "__init__", None)
    assert "merge the endings" in run(f"chain ruin.csv --format {form}").err


@pytest.mark.parametrize("digits", ["", "--digits 3"])
def test_a_chain_that_is_too_large_for_the_solver_is_called_a_chain(run, monkeypatch, digits):
    Path("ruin.csv").write_text(walk(200, 0.49, 0.51))
    monkeypatch.setattr(blocks, "MAX_SOLVER_BYTES", 1)
    assert run(f"chain ruin.csv {digits}").err.endswith("; take a part of the chain\n")
