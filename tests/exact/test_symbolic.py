"""A symbolic value has one form, however it was made and however long its numbers are."""

import pickle
from fractions import Fraction as F
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from forestry import Digraph, LimitError, forest_matrix, verify
from forestry.exact import factoring, symbolic
from forestry.exact.factoring import factorization
from forestry.exact.symbolic import Symbolic, common_ring, quotient, symbol
from forestry.exact.values import exact, text
from forestry.limits import MAX_SYMBOLS
from tests.samples import refusal

RING = common_ring(map(symbol, ["K", "a", "k2", "k10"]))
WIDER = common_ring(map(symbol, ["A", "K", "a", "b", "k2", "k3", "k10", "z"]))

integers = st.integers(-4, 4) | st.sampled_from([2**31, -(2**63) - 29, 3333333333333333, 10**60])
polynomials = st.dictionaries(
    st.tuples(*[st.integers(0, 1)] * 4), integers.filter(bool), min_size=1, max_size=3
).map(RING.context.from_dict)
quick = settings(derandomize=True, deadline=None, max_examples=60)


def is_normal(value):
    if not isinstance(value, Symbolic):
        return type(value) is F
    coprime = value.upper.gcd(value.lower).is_one()
    return coprime and value.lower.leading_coefficient() > 0 and value.names != ()


@quick
@given(polynomials, polynomials, polynomials)
def test_a_value_has_one_form_however_it_is_made(a, b, c):
    x, y = quotient(RING, a, b), quotient(RING, c, a)
    ways = [
        *(quotient(RING, a * c, b * c), quotient(RING, -a, -b), 1 / quotient(RING, b, a)),
        *(x + y - y, x * y / y, (x**-2) ** -1 / x, exact(text(x)), pickle.loads(pickle.dumps(x))),
        x.within(WIDER) if isinstance(x, Symbolic) else x,
    ]
    for way in ways:
        assert is_normal(way)
        assert (way, hash(way), text(way)) == (x, hash(x), text(x))
        assert way != x + 1


def test_there_is_no_way_round_the_normal_form():
    a = symbol("a")
    with pytest.raises(TypeError, match="quotient"):
        Symbolic(a.ring, a.upper, -a.lower)
    with pytest.raises(AttributeError):
        a.lower = -a.lower
    with pytest.raises(ValueError, match="cannot hold"):
        exact("a/(1+b)").within(a.ring)
    with pytest.raises(ZeroDivisionError):
        quotient(a.ring, a.upper, 0 * a.lower)


def test_unused_variables_do_not_count_in_a_comparison():
    a = symbol("a")
    crowds = ([symbol(f"{stem}{k}") for k in range(MAX_SYMBOLS - 1)] for stem in "xy")
    first, second = (a.within(common_ring([a, *crowd])) for crowd in crowds)
    assert first == second != symbol("z")
    plain, positive = (exact(sympy.Symbol("b", positive=known)) for known in (None, True))
    assert a + plain - plain == a + positive - positive


@quick
@given(st.lists(polynomials, min_size=1, max_size=3))
def test_factors_multiply_back(parts):
    whole = prod(parts)
    content, factors = factorization(whole)
    assert content * prod(base**k for base, k in factors) == whole
    assert sum(k for _, k in factors) >= sum(not part.is_constant() for part in parts)


def test_long_numbers_are_factored():
    assert text(exact("(x + 2**31)*(x + 1)")) == "(x + 1)*(x + 2147483648)"


@pytest.mark.parametrize(
    "arcs",
    [
        [(1, 2, 1), (2, 3, 1), (3, 1, "K/2"), (1, 4, "K/2"), (2, 5, "K/2")],
        [(1, 2, "a"), (3, 2, "0.3333333333333333"), (1, 4, "a"), (3, 4, "0.1")],
        [(1, 2, 2**63 + 29), (1, 3, 2**63 + 29), (1, 4, 1), (1, 5, 1)],
    ],
)
def test_a_minimal_polynomial_with_repeated_factors(arcs):
    g = Digraph.from_arcs(arcs)
    assert forest_matrix(g, "minpoly") == forest_matrix(g, "forests")
    assert verify(g).verdict == "holds"


def test_values_that_differ_in_their_denominators_alone_differ():
    assert exact("a/(a+b)") != exact("a/(2*a+b)")
    assert exact("a/(a+b)") != exact("a/(2*a+b) + z") - exact("z")


def test_a_polynomial_too_long_to_factor_keeps_its_value(monkeypatch):
    monkeypatch.setattr(factoring, "_MOST_TERMS_TO_FACTOR", 2)
    assert text(exact("a*a + a*b")) == "a*(a + b)"
    assert text(exact("-a*a - a*b - a*c")) == "-(a**2 + a*b + a*c)"


def spread(count, name="x"):
    """A sum of so many symbols."""
    return exact("+".join(f"{name}{k}" for k in range(count)))


def test_quotients_share_a_denominator_without_copying_it():
    whole = spread(3)
    assert all((exact(x).within(whole.ring) / whole).lower is whole.upper for x in ("x0", "x1*x2"))


def test_a_term_takes_a_byte_for_each_symbol(monkeypatch):
    monkeypatch.setattr(symbolic, "MAX_POLYNOMIAL_BYTES", 10 * (10 + 8))
    assert spread(10).terms == 10
    message = refusal(lambda: spread(10) * exact("y"), kind=LimitError)
    assert "10 terms in 11 symbols" in message
    assert message.endswith("--set")


def test_a_long_product_is_made_in_parts_and_refused_only_if_it_stays_long(monkeypatch):
    x, y = exact("(a + b + 2)**4"), exact("(a - 3*b + 1)**3")
    expected = x * y
    monkeypatch.setattr(symbolic, "MAX_POLYNOMIAL_BYTES", 500)
    assert x.terms * y.terms * 10 > 500
    assert x * y == expected
    message = refusal(lambda: x * exact("(c + d + 1)**3"), kind=LimitError)
    assert "needs 45 terms" in message  # of 150
