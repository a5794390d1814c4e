"""Fractions to and from text and FLINT, at any length.

Python refuses to convert integers of more than 4,300 digits. FLINT does not, so going through it
leaves the interpreter's setting alone.
"""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, Inexact
from fractions import Fraction
from functools import cache
from math import gcd
from threading import Lock

from flint import arb, fmpq, fmpz

from forestry.errors import InputError, quoted
from forestry.limits import MAX_DIGITS

DECIMAL = re.compile(r"(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([-+]?[0-9]+))?")
# As programs write floats. With four places or more, the point cannot be a mark between thousands.
FLOAT = re.compile(r"(-?[0-9]{1,30})\.([0-9]{4,30})(?:[eE]([-+]?[0-9]{1,3}))?")

_LIFTING = Lock()
_limits_found: list[int] = []  # by each open `any_number_of_digits`; only the first is the user's


def read_decimal(text: str) -> Fraction:
    """The value of an unsigned decimal, with every digit kept.

    >>> read_decimal("1.25e-1")
    Fraction(1, 8)
    """
    match = DECIMAL.fullmatch(text)
    if match is None:
        raise InputError(f"{quoted(text)} is not a number; write one like 3, 0.25 or 1e-3")
    whole, decimals, exponent = match.groups("")
    shift = int(fmpz(exponent.lstrip("+") or "0")) - len(decimals)
    if max(len(whole + decimals), len(whole + decimals) + shift, -shift) > MAX_DIGITS:
        raise InputError(
            f"{quoted(text)} has more than {MAX_DIGITS:,} digits; round it or change the unit"
        )
    return from_flint(fmpq(fmpz(whole + decimals)) * fmpq(10) ** shift)


def read_float(text: str) -> Fraction | None:
    """The value of a decimal as programs write it, or None for any other text. This is quick.

    >>> read_float("-1.2500e-01"), read_float("1.250")
    (Fraction(-1, 8), None)
    """
    if (match := FLOAT.fullmatch(text)) is None:
        return None
    whole, decimals, exponent = match.groups()
    digits, places = int(whole + decimals), len(decimals) - int(exponent or 0)
    return ratio(digits, _power_of_ten(places)) if places >= 0 else Fraction(digits * 10**-places)


_power_of_ten = cache((10).__pow__)


def ratio(upper: int, lower: int) -> Fraction:
    """upper/lower, where `lower` is positive. This takes half the time that `Fraction` does.

    >>> ratio(-6, 4), ratio(0, 7)
    (Fraction(-3, 2), Fraction(0, 1))
    """
    shared = gcd(upper, lower)
    return _in_lowest_terms(upper // shared, lower // shared)


def _in_lowest_terms(upper: int, lower: int) -> Fraction:
    """Make the fraction as `Fraction` itself does, which has no public way to spare the gcd."""
    number = object.__new__(Fraction)
    number._numerator, number._denominator = upper, lower  # type: ignore[attr-defined]
    return number


def sign(number: Fraction | int | fmpz | fmpq) -> int:
    return (number > 0) - (number < 0)


def rational_text(number: Fraction | int) -> str:
    """`p` or `p/q`, in lowest terms."""
    upper = str(fmpz(number.numerator))
    return upper if number.denominator == 1 else f"{upper}/{fmpz(number.denominator)!s}"


def decimal_text(number: Fraction, places: int) -> str:
    """The number, rounded to this many decimal places."""
    scaled, rest = divmod(number.numerator * 10**places, number.denominator)
    if (2 * rest, scaled % 2) > (number.denominator, 0):  # a tie goes to the even digit
        scaled += 1
    digits = rational_text(abs(scaled)).zfill(places + 1)
    point = len(digits) - places
    return f"{'-' if scaled < 0 else ''}{digits[:point]}.{digits[point:]}".rstrip(".")


def exact_decimal(number: Fraction, most_places: int) -> str:
    """The decimal that equals the number, or nothing if it would need more places.

    >>> [exact_decimal(Fraction(x), 2) for x in ("1/4", "10", "1/8")]
    ['0.25', '10', '']
    """
    if 10**most_places % number.denominator:
        return ""
    return decimal_text(number, most_places).rstrip("0").rstrip(".")


def rounded_text(number: Fraction, digits: int = 6) -> str:
    """The number to so many significant digits, after ≈ unless that is exact.

    >>> [rounded_text(Fraction(x)) for x in ("5/6", "1/4", "1e-9", "1000000/3", "1e20")]
    ['≈ 0.833333', '= 0.25', '= 1e-9', '≈ 333333', '= 1.00000e+20']
    """
    context = Context(digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    upper, lower = (Decimal(rational_text(part)) for part in number.as_integer_ratio())
    rounded = context.divide(upper, lower)
    return f"{'≈' if context.flags[Inexact] else '='} {rounded:g}"


@contextmanager
def any_number_of_digits() -> Iterator[None]:
    """Lift Python's limit on digits, which sympy would meet, until the last thread leaves."""
    with _LIFTING:
        _limits_found.append(sys.get_int_max_str_digits())
        sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        with _LIFTING:
            sys.set_int_max_str_digits(_limits_found.pop())


def to_flint(number: Fraction | int) -> fmpq:
    return fmpq(*number.as_integer_ratio())


def from_flint(number: fmpq | fmpz, denominators: dict[int, int] | None = None) -> Fraction:
    """The same number. Those that are given the same `denominators` hold each of them only once."""
    upper, lower = int(number.numerator), int(number.denominator)
    if denominators is not None:
        lower = denominators.setdefault(lower, lower)
    return _in_lowest_terms(upper, lower)


def integer_ratio(number: Fraction | int | fmpq) -> tuple[int, int]:
    """The numerator and denominator as plain integers, whichever library made the rational."""
    return int(number.numerator), int(number.denominator)


def midpoint(ball: arb) -> fmpq:
    mantissa, exponent = ball.mid().man_exp()
    return fmpq(mantissa) * fmpq(2) ** exponent
