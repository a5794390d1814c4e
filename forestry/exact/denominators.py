"""Values over one denominator, which leaves integers or polynomials. Those add without a gcd."""

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from math import lcm
from typing import cast

from forestry.exact.rationals import ratio
from forestry.exact.sums import total
from forestry.exact.symbolic import Exact, Symbolic, quotient

_MOST_BITS = 2_000  # of a common denominator; enough for any doubles


def in_integers(values: Collection[Exact]) -> tuple[list[int], int] | None:
    """The numerators over the least common denominator, or None for symbols or a long denominator.

    >>> in_integers([Fraction(1, 4), Fraction(-5, 6)])
    ([3, -10], 12)
    """
    if Symbolic in map(type, values):
        return None
    ratios = [value.as_integer_ratio() for value in cast("Collection[Fraction]", values)]
    common = 1
    for denominator in {lower for _, lower in ratios}:
        if (common := lcm(common, denominator)).bit_length() > _MOST_BITS:
            return None
    return [upper * (common // lower) for upper, lower in ratios], common


def exact_sum(values: Collection[Exact]) -> Exact:
    """The sum. For a row of decimals, this is many times quicker than adding fractions."""
    if found := in_integers(values):
        numerators, denominator = found
        return Fraction(sum(numerators), denominator)
    return total(values, Fraction(0))


def shares(values: Collection[Exact]) -> list[Exact]:
    """Each value divided by the sum of all."""
    if (found := in_integers(values)) and (whole := sum(found[0])) > 0:
        return [ratio(numerator, whole) for numerator in found[0]]
    divisor = exact_sum(values)
    return [value / divisor for value in values]


def common_denominator(values: Iterable[Exact]) -> Exact:
    """Return the least factor that makes all the values integers or polynomials."""
    factor: Exact = Fraction(1)
    for value in values:
        scaled = factor * value
        if isinstance(scaled, Symbolic):
            factor *= quotient(scaled.ring, scaled.lower, scaled.ring.one)
        else:
            factor *= scaled.denominator
    return factor


def plain(value: Exact) -> Exact | int:
    """A whole number as an `int`, which multiplies far faster than a `Fraction`."""
    return value.numerator if isinstance(value, Fraction) and value.denominator == 1 else value


def over_one_denominator(values: Sequence[Exact]) -> tuple[list[Exact], Exact]:
    """The numerators, and their least denominator, whose sign is that of 1 − p and not p − 1."""
    lower = common_denominator(dict.fromkeys(values))
    if isinstance(lower, Symbolic) and lower.upper.coeffs()[-1] < 0:
        lower = -lower
    return [value * lower for value in values], lower
