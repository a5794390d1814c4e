import io
import pickle
from fractions import Fraction as F
from pathlib import Path

import pytest
import sympy

from forestry import Digraph, LimitError, degroot, read
from forestry.dynamics import iterates as module
from tests.samples import arcs, refusal


def test_the_steps_are_the_powers_of_p(example):
    x0 = [0, 6, 3, 9, 10, sympy.Symbol("a"), 1]
    result = degroot(example, x0, steps=4)
    P = sympy.eye(7) - example.laplacian().to_sympy() / 6
    assert (result.tau, result.tau_bound, result.perron.to_sympy()) == (F(1, 6), F(1, 5), P)
    for k, y in enumerate(result.steps):
        assert (sympy.Matrix(list(y.values())) - P**k * sympy.Matrix(x0)).expand().is_zero_matrix
    assert (len(result.steps), result.cesaro_limit[6]) == (5, F(26, 5))


@pytest.mark.parametrize(
    ("text", "tau", "period"),
    [
        ("1>2 2>1", 1, 2),
        ("1>2 2>1", "99/100", 1),
        ("1>2 2>1 3>4 4>5 5>3", 1, 6),
        ("1>2 2>1:1/2", 1, 1),
        ("1>2:1/2 3>2:1/2 2>3", 1, 1),  # the periodic component is not basic
    ],
)
def test_only_basic_bicomponents_give_the_period(text, tau, period):
    g = arcs(text)
    result = degroot(g, range(len(g.vertices)), tau)
    assert (result.period, result.converges) == (period, period == 1)


def test_tau():
    assert "0 < τ ≤ 1/3" in refusal(degroot, arcs("1>2:3"), [0, 1], "0.34")
    assert "τ = 0 is out of range" in refusal(degroot, arcs("1>2:3"), [0, 1], 0)
    assert degroot(arcs("1>2:5/2"), [0, 1]).tau == F(1, 3)
    still = degroot(arcs("1>1 2>2"), [0, 1], 100)
    assert (still.tau_bound, still.converges, dict(still.steps[-1])) == (None, True, {1: 0, 2: 1})


def test_the_steps_are_bounded(monkeypatch):
    assert "10,000" in refusal(degroot, arcs("1>2"), [0, 1], steps=10**9)
    monkeypatch.setattr(module, "MAX_RESULT_DIGITS", 100)
    assert "--steps" in refusal(degroot, arcs("1>2"), [0, 1], steps=100, kind=LimitError)


PERIODIC = [[0, F(1, 2), F(1, 2)], [1, 0, 0], [1, 0, 0]]
PERIODIC_TEXT, TRANSPOSED_TEXT = "0 1/2 1/2\n1 0 0\n1 0 0\n", "0 1 1\n1/2 0 0\n1/2 0 0\n"


def from_text(text, **options):
    return read(io.BytesIO(text.encode()), **options)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Digraph.from_matrix(PERIODIC),
        lambda: Digraph.from_matrix(PERIODIC).reversed().reversed(),
        lambda: Digraph.from_matrix(zip(*PERIODIC, strict=True)).reversed(),
        lambda: pickle.loads(pickle.dumps(Digraph.from_matrix(PERIODIC))),
        lambda: from_text(PERIODIC_TEXT),
        lambda: from_text(TRANSPOSED_TEXT, reverse=True),
        lambda: from_text("0 p q\n1 0 0\n1 0 0\n", set="p=1/2,q=1/2"),
        lambda: from_text("from,to,weight\n2,1,7\n3,1,7\n1,2,3\n1,3,9\n", normalize=True),
    ],
)
def test_a_stochastic_matrix_is_the_p_that_runs(make):
    result = degroot(make(), [1, 0, 0], steps=2)
    assert (result.tau, result.perron.tolist(), result.period) == (1, PERIODIC, 2)
    assert [list(y.values()) for y in result.steps] == [[1, 0, 0], [0, 1, 1], [1, 0, 0]]
    assert degroot(make(), [1, 0, 0], "1/2").converges


def test_p_keeps_its_diagonal():
    P = [[1, 0], [F(1, 4), F(3, 4)]]
    assert degroot(Digraph.from_matrix(P), [0, 1]).perron.tolist() == P
    normalized = from_text("from,to,weight\n1,2,2\n2,2,6\n", normalize=True)
    assert degroot(normalized, [0, 1]).perron.tolist() == P


def test_an_equal_digraph_that_was_no_stochastic_matrix_stays_inside_the_bound():
    g = Digraph.from_matrix(PERIODIC)
    for equal in (
        Digraph.from_arcs(g.arcs),
        Digraph.from_matrix(g.laplacian()),
        from_text("1 -1/2 -1/2\n-1 1 0\n-1 0 1\n"),
        from_text("1 -1 -1\n-1/2 1 0\n-1/2 0 1\n", reverse=True),
        from_text("5 1/2 1/2\n1 0 0\n1 0 0\n", as_="matrix"),
    ):
        assert (equal, hash(equal)) == (g, hash(g))
        assert degroot(equal, [1, 0, 0]).tau == F(1, 2)
    with pytest.warns(match="leave `reverse` out"):
        turned = from_text(PERIODIC_TEXT, reverse=True)
    assert degroot(turned, [1, 0, 0]).tau == degroot(g.reversed(), [1, 0, 0]).tau == F(1, 3)


def test_the_command_says_which_tau_it_took(run):
    Path("p.txt").write_text(PERIODIC_TEXT)
    done = run("degroot p.txt --x0 1,0,0")
    assert "took τ = 1, so that P is the stochastic matrix as read;" in done.err
    assert "do not converge" in done.out
    assert "took τ = 1/6;" in run("degroot example.csv --x0 1,2,3,4,5,6,7").err


@pytest.mark.parametrize(
    ("bound", "size", "most"),
    [
        *[("MAX_DENSE_ENTRIES", 20, 10), ("MAX_DENSE_ENTRIES", 19, 9)],
        *[("MAX_RESULT_DIGITS", 130, 20), ("MAX_RESULT_DIGITS", 129, 19)],
    ],
)
def test_a_refusal_names_the_most_steps_that_work(monkeypatch, bound, size, most):
    monkeypatch.setattr(module, bound, size)
    g = arcs("1>2")
    message = refusal(degroot, g, [0, 1], steps=most + 1, kind=LimitError)
    assert message.removesuffix(", or for decimals with --digits").endswith(f"--steps {most}")
    assert degroot(g, [0, 1], steps=most).steps[-1][2] == F(1, 2**most)


def test_the_edges_of_what_may_be_asked():
    assert [dict(y) for y in degroot(arcs("1>2"), [0, 1], steps=0).steps] == [{1: 0, 2: 1}]
    assert refusal(degroot, arcs("1>1"), [0], -1).endswith("only for τ > 0")
    assert "DeGroot's model needs numbers" in refusal(degroot, arcs("1>2:a"), [0, 1])
