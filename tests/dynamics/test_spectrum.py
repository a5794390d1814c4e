"""The spectrum, against the paper, the forests, sympy and mpmath."""

from decimal import Decimal
from fractions import Fraction as F
from itertools import product
from math import prod

import mpmath
import pytest
import sympy

from forestry import Digraph, LimitError, export, find_counterexample, spectrum
from tests.samples import arcs, complete, refusal, seeded

LAMBDA = sympy.Symbol("λ")


def said(g, **options):
    return " ".join(export(spectrum(g, **options)).split())


def test_the_example_shows_what_section_v_prints(run):
    shown = run("spectrum example.csv --format json").json
    assert shown["minimal"] == "λ*(λ - 2)*(λ - 3)*(λ - 5)**3"
    assert [x["value"] for x in shown["eigenvalues"] for _ in range(x["multiplicity"])] == [
        *"0023555"
    ]
    assert shown["eigenvalues"][-1]["geometric_multiplicity"] == 1
    assert shown["sigma"] == ["1", "20", "156", "590", "1075", "750"]
    assert "not diagonalizable" in run("spectrum example.csv").out


def total_weights(g):
    """σ_k, from every choice of at most one arc into each vertex that closes no cycle."""
    totals = [0] * (len(g.vertices) - g.dimension + 1)
    for chosen in product(*([None, *row.items()] for row in g.heard)):
        walkers = set(range(len(chosen)))
        for _ in chosen:
            walkers = {chosen[v][0] for v in walkers if chosen[v]}
        if not walkers:
            totals[sum(map(bool, chosen))] += prod(arc[1] for arc in chosen if arc)
    return tuple(totals)


def is_right(g):
    found, L = spectrum(g), g.laplacian().to_sympy()
    zero = sympy.zeros(L.rows)

    def at_L(polynomial):
        return sum((c * L**k for (k,), c in sympy.Poly(polynomial, LAMBDA).terms()), zero)

    factors = [base for base, _ in sympy.factor_list(found.minimal)[1]]
    return (
        found.sigma == total_weights(g)
        and found.characteristic.expand() == L.charpoly(LAMBDA).as_expr()
        and at_L(found.minimal) == zero
        and all(at_L(sympy.quo(found.minimal, base)) != zero for base in factors)
        and sum(each.multiplicity for each in found.eigenvalues) == L.rows
        and sum(each.index for each in found.eigenvalues) == sympy.degree(found.minimal, LAMBDA)
    )


def test_every_digraph_of_up_to_four_vertices():
    assert find_counterexample(is_right, 4).counterexample is None


@pytest.mark.parametrize("g", [*seeded(8, 5), arcs("1>2 2>3 3>1 4>5:2 5>6 6>4:3 3>4:1/2")])
def test_the_decimals_against_mpmath(g):
    found = spectrum(g, 25)
    with mpmath.workdps(200):
        rows = [[mpmath.mpf(x.numerator) / x.denominator for x in row] for row in g.laplacian()]
        left = list(mpmath.eig(mpmath.matrix(rows), right=False))
        for each in found.eigenvalues:
            near = mpmath.mpc(str(each.re), str(each.im))
            others = [z for z in left if abs(z - near) > 1e-25]
            assert len(left) - len(others) == each.multiplicity
            assert each.value is None or abs(sympy.N(each.value - near, 40)) < 1e-25
            left = others
    assert left == []
    parts = [(each.re, each.im) for each in found.eigenvalues]
    assert parts == sorted(parts) and found.rate == (parts[1][0] if g.arcs else None)


def test_complex_eigenvalues_are_shown_with_both_parts():
    shown = said(arcs("1>2 2>3 3>1"), digits=3)
    assert "3/2 - sqrt(3)*i/2 1.500 -0.866 1 1 3/2 + sqrt(3)*i/2 1.500 0.866 1 1" in shown
    assert "That is its minimal polynomial too." in shown and "L is diagonalizable" in shown
    assert "other than 0, is 3/2." in shown


def test_an_imaginary_part_that_rounds_to_0_keeps_its_column():
    g = arcs("1>2 2>3 3>4 4>1:1e-60")
    assert [each.is_real for each in spectrum(g).eigenvalues].count(False) == 2
    assert "imaginary part" in said(g)


def test_the_minimal_polynomial_in_symbols_says_that_it_can_drop():
    assert "special values, such as equal weights, can lower it" in said(arcs("1>2:a 1>3:b"))
    a = sympy.Symbol("a")
    found = spectrum(arcs("1>2:a 2>3:a 1>4:a"))
    assert found.minimal == LAMBDA * (LAMBDA - a) ** 2
    assert spectrum(arcs("1>2:a 2>3:a")).minimal == found.minimal


def test_a_tiny_rate_is_not_shown_as_0():
    camps = Digraph.from_arcs([(1, 2), (2, 1), (3, 4), (4, 3), (2, 3, F(1, 10**40))])
    assert spectrum(camps).rate.quantize(Decimal("1e-46")) == Decimal("5.00000e-41")
    assert spectrum(camps).eigenvalues[1].value is None  # its closed form is not short
    assert spectrum(camps, 2).eigenvalues[0].value == 0


def test_a_rational_rate_is_not_claimed_beside_a_real_part_that_prints_alike():
    g = Digraph.from_arcs([(1, 2, 1), (1, 3, F(10**40 - 1, 10**40))])
    assert "other than 0, is about 1.00." in said(g, digits=2)


def test_without_arcs_there_is_no_rate():
    assert spectrum(arcs("1>1")).rate is None
    assert "nobody moves" in said(arcs("1>1"))


def test_with_symbols_it_gives_the_polynomials():
    a, p = sympy.symbols("a p")
    found = spectrum(arcs("1>2:a/2 1>3:a/2 3>4:1-p"))
    assert (found.eigenvalues, found.rate) == (None, None)
    assert sympy.expand(found.minimal - LAMBDA * (LAMBDA - a / 2) * (LAMBDA - 1 + p)) == 0
    assert sympy.expand(found.characteristic - found.minimal * (LAMBDA - a / 2)) == 0
    assert "λ*(λ - a/2)**2*(λ + (p - 1))" in export(found)
    assert "which needs 1 - p > 0" in export(found)
    assert str(spectrum(arcs("1>2:λ")).minimal) == "λ_*(-λ + λ_)"


def test_refusals():
    assert "16,807 terms" in refusal(spectrum, complete(6, "a{}{}".format), kind=LimitError)
    path = Digraph.from_arcs((v, v + 1) for v in range(200))
    assert "stops at 200 vertices" in refusal(spectrum, path, kind=LimitError)
    assert "give `digits` to `spectrum`" in refusal(export, spectrum(arcs("1>2")), digits=3)
    assert "the number of digits" in refusal(spectrum, arcs("1>2"), -1)
