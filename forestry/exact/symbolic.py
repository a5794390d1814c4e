"""Rational functions of named symbols, in lowest terms, with FLINT doing the arithmetic.

A `Symbolic` mixes freely with `Fraction` and `int`, and a result that is constant comes back as a
`Fraction`. So code written for numbers works for symbols unchanged, and `==` is exact.

>>> a, b = symbol("a"), symbol("b")
>>> a / (a + b) + b / (a + b)
Fraction(1, 1)
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from flint import fmpz, fmpz_mpoly, fmpz_mpoly_ctx
from flint.utils.flint_exceptions import DomainError

from forestry.errors import InputError, LimitError
from forestry.limits import (
    MAX_FORMULA_BYTES,
    MAX_POLYNOMIAL_BYTES,
    MAX_SYMBOLS,
    MAX_TERM_PRODUCTS,
    MAX_TERMS,
)

# A name, or the user's own sympy symbol, which is kept so that results come back in terms of it.
Variable: TypeAlias = Hashable

_REMEDY = "give some symbols numbers with --set"
_BYTES_OF_OBJECTS = 300  # what a value takes besides its terms


class Ring:
    """Polynomials with integer coefficients in some variables, which are sorted by name."""

    def __init__(self, variables: tuple[Variable, ...]) -> None:
        self.variables = variables
        self.names = tuple(map(str, variables))
        # FLINT takes ASCII names only.
        self.context = fmpz_mpoly_ctx.get([name.encode().hex() for name in self.names], "deglex")
        self.one = self.context.constant(1)

    def bytes_in(self, polynomial: fmpz_mpoly) -> int:
        """Estimate its memory. Each term has a byte for every variable, even for those it lacks."""
        coefficient: int = 8 + polynomial.leading_coefficient().bit_length() // 8
        return len(polynomial) * (len(self.names) + coefficient)


_ring = lru_cache(maxsize=1024)(Ring)


@dataclass(frozen=True, slots=True, init=False, eq=False, repr=False)
class Symbolic:
    """A non-constant quotient of coprime polynomials; the lower has a positive leading term.

    A value has only one such form, and `==` relies on that. So there is no constructor to give it
    another: values come from `symbol`, from `quotient` and from arithmetic.
    """

    ring: Ring
    upper: fmpz_mpoly
    lower: fmpz_mpoly
    size: int  # in bytes, counting in full a polynomial that it shares with other values

    def __init__(self, *_: object) -> None:
        raise TypeError("make a Symbolic with `symbol` or `quotient`, which give its normal form")

    @property
    def names(self) -> tuple[str, ...]:
        """The symbols on which the value depends."""
        degrees = zip(self.ring.names, self.upper.degrees(), self.lower.degrees(), strict=True)
        return tuple(name for name, above, below in degrees if above or below)

    @property
    def terms(self) -> int:
        return max(len(self.upper), len(self.lower))

    def within(self, ring: Ring) -> Symbolic:
        """The same value, in a ring that has all of its variables."""
        if ring is self.ring:
            return self
        if not set(self.names).issubset(ring.names):  # FLINT would put 0 for those left out
            raise ValueError(f"a ring of {ring.names} cannot hold a value in {self.names}")
        upper, lower = (p.project_to_context(ring.context) for p in (self.upper, self.lower))
        return _symbolic(ring, upper, lower)

    def __add__(self, other: Operand) -> Exact:
        if not other:
            return self
        ring, a, b, c, d = self._beside(other)
        if b == d:
            return quotient(ring, a + c, b)
        d, b, shared = _split(d, b)
        upper, shared, _ = _split(_times(ring, a, d) + _times(ring, c, b), shared)
        return _value(ring, upper, _times(ring, _times(ring, b, d), shared))

    def __mul__(self, other: Operand) -> Exact:
        if not other:
            return Fraction(0)
        ring, a, b, c, d = self._beside(other)
        (a, d, _), (c, b, _) = _split(a, d), _split(c, b)
        return _value(ring, _times(ring, a, c), _times(ring, b, d))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Symbolic:
        return _symbolic(self.ring, -self.upper, self.lower)

    def __sub__(self, other: Operand) -> Exact:
        return self + -other

    def __rsub__(self, other: Operand) -> Exact:
        return -self + other

    def __truediv__(self, other: Operand) -> Exact:
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: Operand) -> Exact:
        return _symbolic(self.ring, self.lower, self.upper) * other

    def __pow__(self, exponent: int) -> Exact:
        if exponent < 0:
            return 1 / self**-exponent
        return _value(self.ring, self.upper**exponent, self.lower**exponent)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Symbolic):
            return False
        if other.ring is self.ring:
            return bool(self.upper == other.upper and self.lower == other.lower)
        if self.names != other.names:
            return False
        _, a, b, c, d = self._trimmed()._beside(other._trimmed())
        return bool(a == c and b == d)

    def __hash__(self) -> int:
        return hash((self.names, len(self.upper), len(self.lower)))

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickled, (self.ring.variables, self.upper.to_dict(), self.lower.to_dict())

    def _trimmed(self) -> Symbolic:
        """The same value, in the ring of the variables on which it depends."""
        used = set(self.names)
        return self.within(_ring(tuple(v for v in self.ring.variables if str(v) in used)))

    def _beside(
        self, other: Operand
    ) -> tuple[Ring, fmpz_mpoly, fmpz_mpoly, fmpz_mpoly, fmpz_mpoly]:
        """A ring and a, b, c, d in it, where self is a/b and other is c/d."""
        if not isinstance(other, Symbolic):
            one = self.ring.one
            return self.ring, self.upper, self.lower, one * other.numerator, one * other.denominator
        if other.ring is self.ring:
            return self.ring, self.upper, self.lower, other.upper, other.lower
        ring = common_ring([self, other])
        return self.within(ring)._beside(other.within(ring))


Exact: TypeAlias = Fraction | Symbolic
Operand: TypeAlias = Exact | int


def symbol(variable: Variable) -> Symbolic:
    ring = _ring((variable,))
    return _symbolic(ring, ring.context.gen(0), ring.one)


def common_ring(values: Iterable[Symbolic]) -> Ring:
    """The smallest ring that holds all the values. Variables of one name are one variable."""
    by_name: dict[str, Variable] = {}
    for ring in dict.fromkeys(value.ring for value in values):
        for name, variable in zip(ring.names, ring.variables, strict=True):
            if isinstance(by_name.get(name, name), str):
                by_name[name] = variable
            elif variable not in (name, by_name[name]):
                raise InputError(f"two different sympy symbols are named {name}; rename one")
    if len(by_name) > MAX_SYMBOLS:
        raise InputError(
            f"there are more than {MAX_SYMBOLS} symbols; give some of them numbers with --set"
        )
    return _ring(tuple(by_name[name] for name in sorted(by_name, key=natural_order)))


def require_room_for_formulas(size: int) -> None:
    """Refuse a result whose formulas take so many bytes in all, if that is too many."""
    if size > MAX_FORMULA_BYTES:
        raise LimitError(
            f"the formulas, each written in full, take over {MAX_FORMULA_BYTES:,} bytes; {_REMEDY}"
        )


def natural_order(name: str) -> tuple[str, str]:
    """A key that puts k2 before k10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(20), name), name


def _times(ring: Ring, a: fmpz_mpoly, b: fmpz_mpoly) -> fmpz_mpoly:
    """a·b. A factor 1 makes no copy of the other, so many values can share a long denominator."""
    if a.is_one() or b.is_one():
        return b if a.is_one() else a
    if len(a) * len(b) > MAX_TERM_PRODUCTS:
        raise LimitError(
            f"the symbolic result needs a product of {len(a):,} by {len(b):,} terms, past the "
            f"limit of {MAX_TERM_PRODUCTS:,} pairs; {_REMEDY}"
        )
    shorter, longer = (a, b) if len(a) < len(b) else (b, a)
    if len(shorter) < 2 or len(shorter) <= (step := _terms_at_once(ring, longer)):
        return a * b
    # Only the product shows how many terms merge. So it is made in parts, and watched as it grows.
    terms, product = list(shorter.terms()), 0 * ring.one
    for start in range(0, len(terms), step):
        product += ring.context.from_dict(dict(terms[start : start + step])) * longer
        _require_modest(ring, product)
    return product


def _terms_at_once(ring: Ring, factor: fmpz_mpoly) -> int:
    """How many terms can multiply the factor, and make at most a third of what the limit allows."""
    return max(1, MAX_POLYNOMIAL_BYTES // 3 // ring.bytes_in(factor))


def _require_modest(ring: Ring, polynomial: fmpz_mpoly) -> int:
    """Return the bytes in the polynomial, or refuse it if they are too many."""
    if (size := ring.bytes_in(polynomial)) > MAX_POLYNOMIAL_BYTES:
        raise LimitError(
            f"the symbolic result needs {len(polynomial):,} terms in {len(ring.names)} symbols, "
            f"which take more than {MAX_POLYNOMIAL_BYTES:,} bytes; {_REMEDY}"
        )
    return size


def _split(a: fmpz_mpoly, b: fmpz_mpoly) -> tuple[fmpz_mpoly, fmpz_mpoly, fmpz_mpoly]:
    """a/g, b/g and g, a greatest common divisor of a and b."""
    if b.is_one():
        return a, b, b
    if a.is_one():
        return a, b, a
    with suppress(DomainError):  # in an elimination b often divides a, which is far quicker to see
        return a / b, b / b, b
    shared = a.gcd(b)
    return (a, b, shared) if shared.is_one() else (a / shared, b / shared, shared)


def quotient(ring: Ring, upper: fmpz_mpoly, lower: fmpz_mpoly) -> Exact:
    """upper/lower, for any polynomials of the ring."""
    upper, lower, _ = _split(upper, lower)
    return _value(ring, upper, lower)


def _value(ring: Ring, upper: fmpz_mpoly, lower: fmpz_mpoly) -> Exact:
    """upper/lower, for coprime polynomials."""
    if upper.is_constant() and lower.is_constant():
        return Fraction(int(upper.leading_coefficient()), int(lower.leading_coefficient()))
    if len(upper) + len(lower) > MAX_TERMS:
        raise LimitError(f"the symbolic result has more than {MAX_TERMS:,} terms; {_REMEDY}")
    return _symbolic(ring, upper, lower)


def _symbolic(ring: Ring, upper: fmpz_mpoly, lower: fmpz_mpoly) -> Symbolic:
    """The one place where a `Symbolic` is made, of coprime polynomials, not both constant."""
    if lower.leading_coefficient() < 0:
        upper, lower = -upper, -lower
    size = _BYTES_OF_OBJECTS + _require_modest(ring, upper) + _require_modest(ring, lower)
    value = object.__new__(Symbolic)
    object.__setattr__(value, "ring", ring)
    object.__setattr__(value, "upper", upper)
    object.__setattr__(value, "lower", lower)
    object.__setattr__(value, "size", size)
    return value


def _unpickled(variables: tuple[Variable, ...], *polynomials: dict[tuple[int, ...], fmpz]) -> Exact:
    ring = _ring(variables)
    return quotient(ring, *map(ring.context.from_dict, polynomials))
