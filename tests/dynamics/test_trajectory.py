import pickle
from decimal import Decimal
from fractions import Fraction as F
from random import Random
from types import SimpleNamespace

import mpmath
import numpy
import pytest
import sympy
from flint import ctx

from forestry import Digraph, LimitError, trajectory
from forestry.dynamics import closed_form, decimals
from forestry.exact import threads
from forestry.model import matrix
from tests.samples import arcs, complete, refusal, seeded

t, z = sympy.symbols("t z")


def twice_over(text):
    """Two copies of one block, the second hearing the first, so that each root has index 2."""
    block = arcs(text)
    copies = [(u + k, v + k, w) for k in (0, 10) for u, v, w in block.arcs]
    return Digraph.from_arcs([*copies, (0, 1), (2, 11)])


SPECTRA = {
    "a Jordan block": (arcs("1>2 2>3 3>4"), "t**2"),
    "irrational": (arcs("1>2 2>3 3>2"), "sqrt(5)"),
    "irrational and close": (arcs("1>2:1/4 2>3:1/4 3>2:1/4"), "sqrt(5)"),
    "complex": (arcs("1>2 2>3 3>1"), "cos"),
    "repeated irrational": (twice_over("1>2 2>1"), "sqrt(5)"),
    "repeated complex": (twice_over("1>2 2>3:2 3>1:1/2"), "t*"),
    "repeated cubic": (twice_over("1>2 2>3 3>1"), "RootSum(z**3"),
    "degree 5": (complete(6), "RootSum(z**5"),
    "no arcs": (arcs("1>1 2>2"), ""),
    **{f"seeded {k}": (g, "") for k, g in enumerate(seeded(8))},
}


def by_mpmath(g, x0, time):
    L = mpmath.matrix(
        [[mpmath.mpf(x.numerator) / x.denominator for x in row] for row in g.laplacian()]
    )
    return mpmath.expm(-L * time.numerator / time.denominator) * mpmath.matrix(x0)


@pytest.mark.parametrize("name", SPECTRA)
def test_closed_forms_and_decimals_against_mpmath(name):
    g, sign = SPECTRA[name]
    x0, time = Random(1).sample(range(-9, 20), len(g.vertices)), F(3, 7)
    path = trajectory(g, x0)
    written = [str(formula) for formula in path.closed_form.values()]
    assert sign in " ".join(written)
    assert "I" not in " ".join(written)
    with mpmath.workdps(60):
        for formula, decimal, right in zip(
            written, path.at(time, 40).values(), by_mpmath(g, x0, time), strict=True
        ):
            assert abs(sympy.sympify(formula).subs(t, time).evalf(50) - right) < 1e-30
            assert abs(mpmath.mpf(str(decimal)) - right) < 0.5001e-40


def test_the_sixth_agent_of_the_example(example):
    exp = sympy.exp
    x6 = (
        F(26, 5) - F(26, 9) * exp(-2 * t) + 3 * exp(-3 * t) + (2 * t / 3 - F(239, 45)) * exp(-5 * t)
    )
    assert sympy.expand(trajectory(example, "0,6,3,9,10,0,0").closed_form[6] - x6) == 0
    free = trajectory(example, "0,6,3,9,10,*,*").closed_form
    assert sympy.expand(free[6] - x6) == sympy.Symbol("x_6") * exp(-5 * t)
    assert free[1].free_symbols == {t}


def test_the_components_of_the_example_are_those_of_equation_6(example):
    L, parts = example.laplacian().to_sympy(), trajectory(example, [0] * 7).components
    assert [(part.eigenvalue, part.j) for part in parts] == [
        (0, 0),
        (2, 0),
        (3, 0),
        (5, 0),
        (5, 1),
        (5, 2),
    ]
    Z = [part.matrix.to_sympy() for part in parts]
    assert sum(Z[:4], sympy.zeros(7)) == sympy.eye(7)
    assert Z[5] == (L - 5 * sympy.eye(7)) ** 2 * Z[3] / 2 != sympy.zeros(7)


def test_a_component_in_z_stands_for_each_root():
    g = arcs("1>2 2>3 3>1")
    _, part = trajectory(g, [0] * 3).components
    assert part.polynomial == z**2 - 3 * z + 3
    for root in sympy.solve(part.polynomial):
        Z = part.matrix.to_sympy().subs(z, root)
        assert (Z * Z - Z).expand().is_zero_matrix
        assert (g.laplacian().to_sympy() * Z - root * Z).expand().is_zero_matrix
        assert Z.trace().expand() == 1


def test_decimals_at_the_ends_of_time():
    path = trajectory(arcs("1>2"), ["1/8", "-1/3"])
    assert path.at(0, 4) == {1: Decimal("0.1250"), 2: Decimal("-0.3333")}
    assert path.at("1e40", 3) == {1: Decimal("0.125"), 2: Decimal("0.125")}
    assert trajectory(arcs("1>2"), [0, 1]).at("1e40", 3)[2] == 0
    assert len(str(path.at(1, 12_000)[2])) > 12_000


def test_a_numpy_integer_counts_digits_like_any_other():
    path = trajectory(arcs("1>2 2>1:2"), [1, 0])
    assert path.at(1, numpy.int64(20)) == path.at(1, 20)


def test_a_long_discriminant_is_not_factored():
    path = trajectory(arcs("1>2:1e5000 2>3:3 3>1"), [1, 2, 3])
    assert path.closed_form[1].has(sympy.RootSum)
    assert pickle.loads(pickle.dumps(path)).limit == path.limit


def test_what_needs_numbers_says_which_are_missing():
    assert "none for agent 2 (*)" in refusal(trajectory(arcs("1>2"), "1,*").at, 1)
    assert "--set a=" in refusal(trajectory, arcs("1>2:a"), [1, 2])
    assert "the time here" in refusal(lambda: trajectory(arcs("1>2"), "t,1").closed_form)
    assert "time ≥ 0" in refusal(trajectory(arcs("1>2"), "1,2").at, -1)
    assert "`limit`" in refusal(trajectory(arcs("1>2"), "1,2").at, "1e2000", kind=LimitError)


def test_a_users_z_is_not_the_root():
    formula = trajectory(complete(4), ["z", 0, 0, 0]).closed_form[1]
    assert formula.free_symbols == {t, z}
    assert formula.subs({z: 0}).subs(t, 1).evalf() == 0
    both = trajectory(complete(4), ["z", "z_", 0, 0]).closed_form[1]
    assert both.subs({z: 0, sympy.Symbol("z_"): 0}).subs(t, 1).evalf() == 0


def chain(n):
    """Each hears the one before with weight 2, so that 2 has a Jordan block of size n − 1."""
    return Digraph.from_arcs([(k, k + 1, 2) for k in range(n - 1)])


def test_a_long_jordan_chain_is_a_poisson_process():
    path = trajectory(chain(9), [0, 1, *[0] * 7])
    terms = [(2 * t) ** j / sympy.factorial(j) * sympy.exp(-2 * t) for j in range(8)]
    assert list(path.closed_form.values()) == [0, *terms]


def test_the_components_of_a_long_jordan_chain():
    g = chain(8)
    zero, *parts = trajectory(g, [0] * 8).components
    assert [(part.eigenvalue, part.j) for part in parts] == [(2, j) for j in range(7)]
    N, Z = g.laplacian().to_sympy() - 2 * sympy.eye(8), sympy.eye(8) - zero.matrix.to_sympy()
    for j, part in enumerate(parts):
        assert part.matrix.to_sympy() == N**j * Z / sympy.factorial(j)


@pytest.mark.parametrize("size", [10**40, 10**100, 10**1000])
def test_decimals_wait_until_the_balls_are_tight(size):
    """At the first precision, a state of this size leaves no decimal place right."""
    found = trajectory(arcs("1>2"), [0, size]).at(1, 10)[2]
    with mpmath.workdps(1100):
        assert abs(mpmath.mpf(str(found)) - size / mpmath.e) < mpmath.mpf("0.5001e-10")


@pytest.mark.parametrize(("shift", "rounded"), [(1, "0.13"), (-1, "0.12")])
def test_a_value_near_halfway_is_rounded_the_right_way(shift, rounded):
    """The first agent's size makes the balls of the second wide."""
    for size in range(0, 120, 3):
        x0 = [F(1, 8) + F(shift, 10**18) + sign * 10**size for sign in (1, -1)]
        assert trajectory(arcs("1>3 2>3"), [*x0, sum(x0) / 2]).at(1, 2)[3] == Decimal(rounded)


def test_the_digits_are_bounded(monkeypatch):
    path = trajectory(arcs("1>2"), [0, 1])
    assert path.at(1, 0) == {1: 0, 2: 0}
    assert str(path.at(1)[2]) == "0.367879441171442"
    assert "digits is -1" in refusal(path.at, 1, -1)
    assert path.at("1e1000", 1) == {1: 0, 2: 0}
    three = trajectory(arcs("1>2 1>3"), [0, 1, 2])
    monkeypatch.setattr(decimals, "MAX_RESULT_DIGITS", 9 * 144)  # nine entries of 144 bits
    assert three.at(1, 0) == {1: 0, 2: 0, 3: 1}
    monkeypatch.setattr(decimals, "MAX_RESULT_DIGITS", 9 * 144 - 1)
    assert "lower --digits" in refusal(three.at, 1, 0, kind=LimitError)


def test_the_precision_doubles_so_that_tries_are_few(monkeypatch):
    tries = []
    spy = SimpleNamespace(workprec=lambda bits: tries.append(bits) or ctx.workprec(bits))
    monkeypatch.setattr(threads, "ctx", spy)
    trajectory(arcs("1>2"), [0, 10**100]).at(1, 0)
    assert tries == [144, 288, 576]


@pytest.mark.parametrize(("n", "announced"), [(88, []), (89, ["enclosing x(T)"])])
def test_a_long_enclosure_is_announced(monkeypatch, n, announced):
    said = []
    monkeypatch.setattr(decimals, "announce", said.append)
    assert set(trajectory(chain(n), [1] * n).at(0, 0).values()) == {1}
    assert said == announced


def test_a_pair_of_roots_counts_though_one_amplitude_is_zero():
    """Among these states are some in which the amplitude of λ, or that of 1, vanishes."""
    g = arcs("1>2 2>3 3>1")
    for x0 in ([0, 1, -1], [1, 0, -1], [1, -1, 0], [2, -1, -1], [1, -2, 1]):
        x = sympy.Matrix(list(trajectory(g, x0).closed_form.values()))
        assert list(x.subs(t, 0)) == x0
        assert (x.diff(t) + g.laplacian().to_sympy() * x).expand().is_zero_matrix


@pytest.mark.parametrize(("bits", "summed"), [(2, False), (1, True)])
def test_square_roots_are_written_up_to_a_length(monkeypatch, bits, summed):
    monkeypatch.setattr(closed_form, "_MOST_BITS_UNDER_A_ROOT", bits)
    path = trajectory(arcs("1>2 2>3 3>1"), [1, 0, 0])  # z² − 3z + 3
    assert path.closed_form[1].has(sympy.RootSum) is summed


def test_the_components_are_bounded_together(monkeypatch):
    monkeypatch.setattr(matrix, "MAX_DENSE_ENTRIES", 63)
    path = trajectory(chain(4), [0] * 4)
    assert "a 16 × 4 matrix" in refusal(lambda: path.components, kind=LimitError)


def test_the_digits_of_all_components_count_together(monkeypatch):
    g = arcs(f"1>2:{2**50} 2>3:{2**51 + 1}")
    # Two components have two entries each, of about 52 bits above and below the line.
    monkeypatch.setattr("forestry.dynamics.trajectory.MAX_COMPONENT_DIGITS", 200)
    assert len(trajectory(g, [1, 0, 0]).components) == 3
    monkeypatch.setattr("forestry.dynamics.trajectory.MAX_COMPONENT_DIGITS", 100)
    message = refusal(lambda: trajectory(g, [1, 0, 0]).components, kind=LimitError)
    assert "more than 100 digits" in message
