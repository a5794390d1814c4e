"""A polynomial's coefficients from its value, and its value from its coefficients."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from forestry.exact.symbolic import Exact, Symbolic, quotient


def digits_in(base: int, whole: int) -> list[int]:
    """Return the digits of a whole number that is not negative, the lowest first.

    >>> digits_in(100, 30201)
    [1, 2, 3]
    """
    digits = []
    while whole:
        whole, digit = divmod(whole, base)
        digits.append(digit)
    return digits


def coefficients_in(name: str, value: Exact) -> list[Exact]:
    """Return the coefficients of the symbol's powers, the constant first. It must not divide."""
    if not isinstance(value, Symbolic) or name not in value.names:
        return [value]
    ring, rest = value.ring, value.upper
    place, coefficients = ring.names.index(name), []
    while rest:
        constant = rest.subs({place: 0})
        coefficients.append(quotient(ring, constant, value.lower))
        rest = (rest - constant) / ring.context.gen(place)
    return coefficients


def polynomial_at(x: Exact, coefficients: Sequence[Exact]) -> Exact:
    """Return the polynomial's value at x. The constant comes first."""
    numbers = [c for c in coefficients if isinstance(c, Fraction)]
    if isinstance(x, Symbolic) and x.lower.is_one() and len(numbers) == len(coefficients):
        # Whole coefficients let FLINT do every step, which is many times faster.
        lower, upper = lcm(*(c.denominator for c in numbers)), x.ring.one * 0
        for c in reversed(numbers):
            upper = upper * x.upper + c.numerator * (lower // c.denominator)
        return quotient(x.ring, upper, x.ring.one * lower)
    value: Exact = Fraction(0)
    for coefficient in reversed(coefficients):
        value = value * x + coefficient
    return value
