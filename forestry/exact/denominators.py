"""Values over one denominator, which leaves integers or polynomials. Those add without a gcd."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from forestry.exact.symbolic import Exact, Symbolic, quotient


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
