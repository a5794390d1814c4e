"""The solver's balls must hold the exact answers, even at a precision of a few bits."""

from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest
from flint import arb

from forestry import Digraph, LimitError
from forestry.exact.rationals import to_flint
from forestry.exact.threads import precision
from forestry.exact.values import ONE
from forestry.solver import balls
from forestry.solver.balls import BallSolver
from forestry.solver.blocks import Solver
from tests.samples import both_ways, complete, refusal, seeded
from tests.solver.networks import grid, scattered


def ugly(chance):
    return Fraction(chance.random()) * Fraction(10) ** chance.randint(-3, 3)


def ladder(rungs, weight):
    rails = [pair for side in (0, 1) for pair in pairwise(range(side, 2 * rungs, 2))]
    pairs = both_ways(rails + [(v, v + 1) for v in range(0, 2 * rungs, 2)])
    return [(u, v, weight(u, v)) for u, v in pairs]


def drifting(u, v):
    return Fraction(7 if u < v else 3, 11)


DIGRAPHS = [
    *seeded(20, 7),
    scattered(12, ugly),
    scattered(40, ugly),
    scattered(40, ugly, sources=3),
    complete(15, lambda u, v: ugly(Random(15 * u + v))),
    grid(6, lambda u, v: ugly(Random(36 * u + v))),
    Digraph.from_arcs(ladder(30, drifting)),
    Digraph.from_arcs(ladder(30, lambda u, v: drifting(u, v) / 10**9)),
    Digraph.from_arcs([*ladder(30, drifting), (-1, 0, "1/3"), (-2, 59, "1/7")]),
]


def answers(solver):
    return [
        *solver.influence(),
        *solver.absorption(),
        *solver.accumulated([{0: ONE}] * len(solver.heard)),
    ]


@pytest.mark.parametrize("bits", [16, 24, 80])
@pytest.mark.parametrize("g", DIGRAPHS)
def test_each_ball_holds_the_exact_value(g, bits):
    with precision(bits):
        enclosed = answers(BallSolver(g))
    with precision(10_000):
        for found, exact in zip(enclosed, answers(Solver(g)), strict=True):
            assert found.keys() == exact.keys()
            assert all(found[j].contains(arb(to_flint(x))) for j, x in exact.items())
            assert bits < 80 or all(x.rad() < 1e-9 * x for x in found.values())


def test_the_balls_stay_tight_over_a_long_elimination():
    """The values fall to 10⁻³⁰⁰ and less, and each is still right to many digits."""
    g = Digraph.from_arcs([*ladder(1000, drifting), (-1, 0, "1/3"), (-2, 1999, "1/7")])
    with precision(80):
        values = [x for row in answers(BallSolver(g)) for x in row.values()]
        assert all(x.rad() < 1e-15 * x for x in values)
        assert any(x < 1e-300 for x in values)


@pytest.mark.parametrize("factor", [0.999, 1.001])
def test_a_wrong_solution_is_caught(monkeypatch, factor):
    honest = balls.backward
    monkeypatch.setattr(balls, "backward", lambda *given: [factor * x for x in honest(*given)])
    for g in (scattered(12), scattered(12, sources=2)):
        with pytest.raises(ArithmeticError, match="does not satisfy"):
            answers(BallSolver(g))


def test_the_largest_core(monkeypatch):
    monkeypatch.setattr(balls, "MAX_BALL_BITS", 3 * 19**2 * 53)
    with precision(53):
        assert len(BallSolver(complete(20)).influence()[0]) == 20
        assert len(BallSolver(Digraph.from_arcs(ladder(30, drifting))).influence()[0]) == 60
        assert "core of 20," in refusal(BallSolver(complete(21)).influence, kind=LimitError)
