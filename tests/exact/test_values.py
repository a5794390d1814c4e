import pickle
import sys
from decimal import Decimal
from fractions import Fraction as F
from random import Random

import numpy
import pytest
import sympy

from forestry import InputError, LimitError
from forestry.exact import parsing, symbolic
from forestry.exact.parsing import is_name, parse
from forestry.exact.rationals import any_number_of_digits, decimal_text, read_decimal
from forestry.exact.values import exact, public, rational, text, to_sympy
from tests.samples import refusal

a, b, p = sympy.symbols("a b p")


@pytest.mark.parametrize(
    ("given", "value"),
    [
        *[(3, 3), ("3", 3), (0.1, F(1, 10)), ("0.1", F(1, 10)), (Decimal("0.1"), F(1, 10))],
        *[(True, 1), (numpy.True_, 1), (numpy.False_, 0), (numpy.int8(4), 4), (F(2, 6), F(1, 3))],
        *[(numpy.float32(0.1), F(1, 10)), (sympy.Rational(2, 3), F(2, 3)), (1e-3, F(1, 1000))],
        *[(sympy.Float("0.25"), F(1, 4)), (".5E+01", 5), ("5.", 5), ("−2", -2), ("--2", 2)],
        *[("+2", 2), ("1/2/4", F(1, 8)), ("1-2-3", -4), ("2+3*4", 14), ("-2**2", -4)],
        *[("2^-2", F(1, 4)), ("2**3**2", 512), ("7**0", 1), (" (1 + 2) * 3 ", 9), ("a - a", 0)],
        ("0.12345678901234567890123", F(12345678901234567890123, 10**23)),
    ],
)
def test_numbers_are_read_exactly(given, value):
    assert type(exact(given)) is F
    assert exact(given) == value


@pytest.mark.parametrize("name", ["E", "I", "S", "N", "gamma", "lambda", "α", "k_12"])
def test_any_name_is_an_ordinary_symbol(name):
    assert public(exact(name)) == sympy.Symbol(name)
    assert text(exact(name)) == name


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        *[("1O", "'O' is out of place"), ("2a", "'a' is out of place"), ("", "ends too soon")],
        *[("(1", "ends too soon"), ("1)", "')' is out of place"), ("f(2)", "'(' is out of place")],
        *[("__import__('os')", "out of place"), ("a.b", "'.' is out of place"), ("²", "place")],
        *[("1/0", "divides by zero"), ("1/(a-a)", "divides by zero"), ("0**-1", "divides by zero")],
        *[("nan", "not a finite"), ("-Inf", "not a finite"), (float("inf"), "not a finite")],
        *[("2**0.5", "not an integer"), ("2**a", "not an integer"), ("9**9**9**9", "too large")],
        *[("1e999999999", "100,000 digits"), ("1e-999999999", "100,000 digits")],
        *[("(a+b+c+d+e+f)**5000", "too large"), ("a**101", "degree above 100")],
        *[("a**-101", "degree above 100"), ("10**100001*10**1000", "too large")],
        *[("10**-99000/10**9000", "too large"), ("(a+10**30000)**4", "too large")],
        *[("1/(a+10**30000)**2/10**30000", "too large"), ("1**400000", "too large")],
        *[("(" * 51 + "1" + ")" * 51, "nested"), ("1" + "**1" * 51, "nested")],
        *[("1" + "+1" * 20_000, "too long"), (1j, "not a real number"), (None, "not a real")],
        *[(sympy.sqrt(2), "not an integer"), (sympy.pi, "Pi"), (sympy.sin(a), "sin")],
        *[(sympy.Symbol("a b"), "give it a name"), (numpy.complex64(3 + 1j), "not a real number")],
    ],
    ids=lambda value: repr(value)[:30],
)
def test_anything_else_is_refused(given, cause):
    assert cause in refusal(exact, given)


def test_the_limits_themselves_are_allowed():
    assert exact("(" * 50 + "1" + ")" * 50) == exact("1" + "**1" * 50) == 1
    assert exact("a**100") * exact("a**-100") == 1
    assert exact("1e99999") == 10**99999
    assert exact("1e-100000") == F(1, 10**100000)
    assert exact("10**99999") == 10**99999
    assert exact("(a+b+c)**61").terms == 1953
    assert "too large" in refusal(exact, "(a+b+c)**62")
    assert "digits" in refusal(exact, "1e100000")
    assert "digits" in refusal(exact, "1e-100001")
    assert "digits" in refusal(exact, "1." + "1" * 100_000)


def test_a_deep_sympy_expression_is_refused():
    deep = a
    for _ in range(25):
        deep = sympy.Add(1, sympy.Mul(2, deep, evaluate=False), evaluate=False)
    assert exact(deep) == 2**25 * exact("a") + 2**25 - 1
    assert "nested" in refusal(exact, sympy.Mul(2, deep, evaluate=False))


def _formula(chance, depth):
    """A text, with its value at a = 2/3 and b = 5."""
    if depth == 0:
        return chance.choice([("a", F(2, 3)), ("b", F(5)), ("7", F(7)), ("0.25", F(1, 4))])
    (left, x), (right, y) = _formula(chance, depth - 1), _formula(chance, chance.randrange(depth))
    options = [(f"({left} + {right})", x + y), (f"({left}-{right})", x - y), (f"(-{left})", -x)]
    options += [(f"({left}*{right})", x * y), (f"({left})**2", x**2)]
    return chance.choice(options + [(f"({left}/{right})", x / (y or 1))] * bool(y) * 2)


@pytest.mark.parametrize("seed", range(60))
def test_generated_formulas_keep_their_value_in_every_form(seed):
    written, value = _formula(Random(seed), 4)
    point = {"a": F(2, 3), "b": F(5)}
    parsed = parse(written)
    assert parse(written, point) == parse(text(parsed), point) == value
    assert to_sympy(parsed).subs(point) == value
    assert exact(text(parsed)) == exact(to_sympy(parsed)) == parsed


def test_generated_junk_is_read_or_refused_and_nothing_else():
    chance, read = Random(0), 0
    pieces = [*"ab19 .+-*/^()e_,'[", "**", "lambda", "1e9", "\0", "é", "٣"]
    for _ in range(3000):
        try:
            value = parse("".join(chance.choices(pieces, k=chance.randrange(8))))
        except InputError:
            continue
        assert parse(text(value)) == value
        read += 1
    assert read > 100


@pytest.mark.parametrize(
    "written",
    [
        *["a/(a + b)", "1 - p", "p - 1", "-a", "-1/a", "1/(2*a)", "2*a", "a/2", "a - b", "b - a"],
        *["-(a - b)**2", "(1 - p)**2", "3*a**2*(1 - p)/(2*(a + b)**3)", "-2*a/(3*b)", "a*b"],
        *["k2 + k10", "a**2 + 2*b + 1", "b*(a + 1)*(a + b + 1)", "1/(1 - p)", "-(a + b)"],
        *["(1 - a)*(1 - b)", "(a - 1)*(1 - b)", "(1 - a)**2*(b - 1)", "1/(a*b)", "2*(a + b)"],
        *["a*b - a + 1", "1 - a**2 - a", "(1 - p)**3/2"],
    ],
)
def test_formulas_are_written_as_a_reader_would(written):
    assert text(exact(written)) == written


def test_a_long_polynomial_is_not_factored():
    def long(terms):
        return exact("z") * sum(exact(f"a**{k % 50}*b**{k // 50}") + k for k in range(terms))

    assert text(long(2000)).startswith("z*(")
    assert "(" not in text(long(2001))
    assert text(-long(2001)) == f"-({text(long(2001))})"


def test_arithmetic_mixes_symbols_with_numbers():
    x, y = exact("a"), exact("1/b")
    assert (1 - x) + x == 1
    assert (x - F(1, 2)) * 2 == exact("2*a - 1")
    assert x != y != -y
    assert x != 1
    assert exact("a/b") != x != exact("2*a")
    assert x**3 * y**-2 * x**0 == exact("a*a*a*b*b")
    assert type(x**0) is type(x * 0) is type(y - y) is F
    assert x != "a"
    assert x**1 == x
    assert 2 / exact("-a") == exact("-2/a")
    assert exact("1/(a*b)") + exact("1/(a*(a - b))") == exact("1/(b*(a - b))")
    assert (x * y).names == ("a", "b")
    assert (x * y / y).names == ("a",)
    assert (exact("a + b + c") / x).terms == (x / exact("a + b + c")).terms == 3
    assert len({x, x * y / y, y}) == 2
    assert pickle.loads(pickle.dumps(x * y + 1)) == x * y + 1


def test_a_users_own_symbols_come_back():
    own = sympy.Symbol("a", positive=True)
    assert public(exact(own) + exact("a")) == public(exact("a") + exact(own)) == 2 * own
    assert public(exact(own / b) * exact(own * p)) == own**2 * p / b
    assert "two different sympy symbols" in refusal(exact, own + a)


def test_symbolic_work_is_bounded(monkeypatch):
    monkeypatch.setattr(symbolic, "MAX_TERM_PRODUCTS", 6)
    monkeypatch.setattr(symbolic, "MAX_SYMBOLS", 3)
    x = exact("a + b + c")
    assert (x * exact("a + 1")).terms == 6
    assert "--set" in refusal(lambda: x * x, kind=LimitError)
    assert "too large" in refusal(exact, "(a + b + c)**2")
    monkeypatch.setattr(symbolic, "MAX_TERMS", 4)
    assert (x / 2).terms == 3
    assert "more than 4 terms" in refusal(lambda: x + 1, kind=LimitError)
    assert "more than 3 symbols" in refusal(exact, "a*b*c*d")


def test_long_numbers_need_no_change_to_the_interpreter():
    limit, long = sys.get_int_max_str_digits(), "1" + "0" * 11_999 + "1"
    assert text(exact(f"-{long}/2")) == f"-{long}/2"
    with any_number_of_digits():
        assert str(10**12_000 + 1) == long
    assert sys.get_int_max_str_digits() == limit


@pytest.mark.parametrize(
    ("number", "places", "written"),
    [
        (F(2, 3), 3, "0.667"),
        (F(-1, 300), 4, "-0.0033"),
        (F(-1, 300), 1, "0.0"),
        (F(29, 3), 0, "10"),
    ],
)
def test_decimals_are_rounded(number, places, written):
    assert decimal_text(number, places) == written


def test_a_fraction_of_numpy_integers_is_made_plain():
    for parts in ((numpy.int64(10**7), 1), (1, numpy.int64(10**7))):
        assert {*map(type, exact(F(*parts)).as_integer_ratio())} == {int}


def test_where_only_a_number_will_do():
    assert rational("1/2") == F(1, 2)
    assert "'a' is not a number" in refusal(rational, "a")
    assert "'1x' is not a number" in refusal(read_decimal, "1x")
    assert [is_name(name) for name in ("a1", "_a", "1a", "None", "")] == [True, *[False] * 4]


def test_sympy_numbers_inside_a_formula():
    assert exact(a / 3 + sympy.Float("0.5")) == exact("a/3 + 1/2")
    assert exact(10**5000 * a) == exact("1e5000*a")


def test_a_fraction_is_taken_as_it_is():
    half = F(1, 2)
    assert exact(half) is half


def test_a_product_is_refused_before_it_is_taken(monkeypatch):
    monkeypatch.setattr(parsing, "MAX_WEIGHT_PRODUCTS", 12)
    monkeypatch.setattr(parsing, "MAX_WEIGHT_TERMS", 12)
    monkeypatch.setattr(parsing, "_MAX_BITS", 12)
    assert exact("(a + b + c)*(d + e + f + g)").terms == 12
    assert exact("1**12") == 1
    monkeypatch.setattr(parsing, "_MAX_BITS", 100)
    assert "too large" in refusal(exact, "(a + b + c + d)*(a + b + c + d)")


def test_values_in_one_ring_are_not_copied():
    value = exact("a + b")
    assert value.within(value.ring) is value


@pytest.mark.parametrize(
    ("kind", "digits"),
    [
        *[(numpy.float64, "0.1234567890123456"), (numpy.float64, "-1.5e-300")],
        *[(numpy.float32, "0.12345679"), (numpy.float32, "-3e20"), (numpy.float16, "0.1")],
        (numpy.longdouble, "0.1234567890123456"),
    ],
)
@pytest.mark.parametrize("options", [{}, {"legacy": "1.13"}, {"precision": 2, "suppress": True}])
def test_numpys_print_options_do_not_change_a_float(kind, digits, options):
    with numpy.printoptions(**options):
        assert exact(kind(digits)) == F(digits)
