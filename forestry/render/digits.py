"""How the numbers of a result are written: exactly, or rounded to so many places."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from forestry.errors import InputError, quoted, require_whole
from forestry.exact.rationals import decimal_text
from forestry.exact.values import Exact, text
from forestry.limits import MAX_DECIMALS
from forestry.model.matrix import LabelledMatrix


class Numeral(str):
    """A decimal as it is to be shown. It is set as mathematics, and not as words."""


@dataclass(frozen=True)
class Digits:
    """Each decimal is the nearest to the exact value. A tie goes to the even digit.

    >>> Digits(2).texts([Fraction(2, 3), Fraction(1, 8)]), EXACT.texts([Fraction(2, 3)])
    (['0.67', '0.12'], ['2/3'])
    """

    places: int | None = None

    def __post_init__(self) -> None:
        if self.places is not None:
            require_whole("the number of digits", self.places, 0, MAX_DECIMALS)

    @property
    def are_exact(self) -> bool:
        return self.places is None

    def as_found(self, places: int) -> "Digits":
        """Return the digits for certified decimals, which must not be rounded a second time."""
        if self.places not in (None, places):
            raise InputError(
                f"these decimals were found to {places} places, and to round them again could be "
                f"wrong; ask the chain for digits={self.places}"
            )
        return Digits(places)

    def cell(self, value: Exact) -> Exact | Numeral:
        if self.places is None:
            return value
        if not isinstance(value, Fraction):
            raise InputError(
                f"--digits rounds numbers, and the result holds the formula {quoted(text(value))}; "
                "give its symbols numbers with --set, or leave --digits out"
            )
        return Numeral(decimal_text(value, self.places))

    def cells(self, values: Iterable[Exact]) -> list[Exact | Numeral]:
        return list(values if self.are_exact else map(self.cell, values))

    def text(self, value: Exact) -> str:
        shown = self.cell(value)
        return shown if isinstance(shown, str) else text(shown)

    def texts(self, values: Iterable[Exact]) -> list[str]:
        """The text of each value. A value that stands in many places is converted once."""
        held = list(values)
        done = {key: self.text(value) for key, value in {id(x): x for x in held}.items()}
        return [done[id(value)] for value in held]

    def rows(self, matrix: LabelledMatrix) -> list[list[str]]:
        return [self.texts(row) for row in matrix.dense()]


EXACT = Digits()
