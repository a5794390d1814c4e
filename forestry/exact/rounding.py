"""How far decimals may be from the numbers that they were rounded from."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import accumulate
from math import ceil, floor
from typing import NamedTuple

from forestry.exact.rationals import DECIMAL, rational_text, rounded_text
from forestry.exact.values import ZERO, Exact, text

# A computer's floats are wrong in their last digits, since they were rounded as they were computed.
_SOUND_DIGITS_OF_SINGLES, _SOUND_DIGITS_OF_DOUBLES = 7, 12
_FEWEST_DIGITS = 3  # that a program prints; 0.9 beside 0.05 is 0.90, and not 0.85 rounded
_MOST_PLACES = 330  # those of the least double
_HUGE = 10**300  # a larger number may not fit in a double
_SIGNED = re.compile(rf"[-+]*{DECIMAL.pattern}")


class Rounding(NamedTuple):
    """The precision of a table. A program prints so many places, or so many digits, at most."""

    places: int
    digits: int
    scale: Fraction = Fraction(1)  # by which the numbers were multiplied after they were written

    @classmethod
    def of(cls, texts: Iterable[str]) -> "Rounding | None":
        """The precision of these texts. Whole numbers, fractions and the likes of 0.5 have none.

        >>> Rounding.of(["0.5", "-12.25", "1/3"])[:2], Rounding.of(["0.5", "1250"])
        ((2, 4), None)
        """
        numbers = filter(None, map(_SIGNED.fullmatch, texts))
        shapes = {  # a long table has few
            (len(decimals), exponent, len((whole + decimals).lstrip("0")))
            for whole, decimals, exponent in (number.groups("") for number in numbers)
        }
        places = digits = 0
        longest = {False: 0, True: 0}  # of the decimals, without an exponent and with one
        for decimals, exponent, significant in shapes:
            if (decimals or exponent) and len(exponent) < 6:
                places = max(places, decimals - int(exponent or 0))
                digits = max(digits, significant)
                longest[bool(exponent)] = max(longest[bool(exponent)], decimals)
        if longest[False] == longest[True] >= _FEWEST_DIGITS:
            places = longest[False]  # pandas gives some columns exponents, and all as many decimals
        return cls(places, digits) if places > 1 or digits > 2 else None

    @classmethod
    def of_values(cls, values: Iterable[Exact]) -> "Rounding | None":
        """The precision of numbers that were floats or decimals, by their shortest texts."""
        ratios = (x.as_integer_ratio() for x in values if isinstance(x, Fraction))
        return cls.of(repr(upper / lower) for upper, lower in ratios if abs(upper) // lower < _HUGE)

    def times(self, factor: Exact) -> "Rounding | None":
        """The precision after each number is multiplied by `factor`. A symbol or 0 leaves none."""
        if isinstance(factor, Fraction) and factor:
            return self._replace(scale=abs(factor))
        return None

    def error(self, value: Fraction) -> Fraction:
        """Half a unit in the last place to which a number of this size is written.

        >>> Rounding(2, 4).error(Fraction(1, 2)), Rounding(2, 4).error(Fraction(125))
        (Fraction(1, 200), Fraction(1, 20))
        >>> Rounding(2, 4).error(Fraction(10**100_000)) == 5 * 10**99_996
        True
        """
        return self._least_error * next(self._multiples([value]))

    def explains(self, excess: Fraction, terms: Iterable[Fraction], spare: Fraction = ZERO) -> bool:
        """Whether the errors of the terms, with `spare`, can put their sum off by `excess`.

        A half is rounded up. The errors are added only until they suffice, as a few mostly do.

        >>> [Rounding(2, 2).explains(Fraction(k, 100), [Fraction(1, 2)] * 2) for k in (-1, 1, 2)]
        [False, True, False]
        """
        needed = (abs(excess) - spare) / self._least_error
        enough = ceil(needed) if excess > 0 else floor(needed) + 1
        return any(slack >= enough for slack in accumulate(self._multiples(terms), initial=0))

    @property
    def _least_error(self) -> Fraction:
        return self.scale * Fraction(10) ** -min(self.places, _MOST_PLACES) / 2

    def _multiples(self, values: Iterable[Fraction]) -> Iterator[int]:
        """The error of each value in least errors: ten times more for each digit that is lost."""
        sound = _SOUND_DIGITS_OF_SINGLES if self.digits < 10 else _SOUND_DIGITS_OF_DOUBLES
        too_long = 2 * self._least_error * 10 ** min(max(self.digits, _FEWEST_DIGITS), sound)
        upper, lower = too_long.as_integer_ratio()
        for value in values:
            lost = abs(value.numerator) * lower // (value.denominator * upper)
            yield 10 ** len(rational_text(lost)) if lost else 1


def sum_text(value: Exact) -> str:
    """A sum as a short decimal, for a message. It looks like a whole number only if it is one.

    >>> [sum_text(Fraction(x)) for x in ("9/10", "43/21", "0.9999999999999999")]
    ['0.9', 'about 2.04762', '1 - 1e-16']
    """
    if not isinstance(value, Fraction):
        return text(value)
    relation, decimal = rounded_text(value).split()
    if relation == "=":
        return decimal
    if abs(value) < 1_000 and not decimal.partition(".")[2].strip("0"):
        miss = value - round(value)
        relation, size = rounded_text(abs(miss), 2).split()
        decimal = f"{round(value)} {'+' if miss > 0 else '-'} {size}"
    return decimal if relation == "=" else f"about {decimal}"
