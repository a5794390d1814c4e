"""How the numbers of a result are written: exactly, or rounded to so many places."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import cast

from forestry.errors import InputError, quoted, require_whole
from forestry.exact.rationals import decimal_text
from forestry.exact.values import ZERO, Exact, text
from forestry.limits import MAX_DECIMALS
from forestry.model.matrix import LabelledMatrix, map_rows, require_dense
from forestry.render.room import require_room_for_decimals, require_room_to_write


class Numeral(str):
    """A decimal as it is to be shown. It is set as mathematics, and not as words."""


@dataclass(frozen=True)
class Texts:
    """The texts of some values. One that stands in many places is converted once."""

    values: Sequence[Exact]
    convert: Callable[[Exact], str]

    def __iter__(self) -> Iterator[str]:
        places = Counter(map(id, self.values))
        repeated = {id(x): x for x in self.values if places[id(x)] > 1}
        done = {key: self.convert(x) for key, x in repeated.items()}
        return (done.get(id(x)) or self.convert(x) for x in self.values)


@dataclass(frozen=True)
class Digits:
    """Each decimal is the nearest to the exact value. A tie goes to the even digit.

    >>> Digits(2).texts([Fraction(2, 3), Fraction(1, 8)]), list(EXACT.texts([Fraction(2, 3)]))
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
            require_room_to_write(value)
            raise InputError(
                f"--digits rounds numbers, and the result holds the formula {quoted(text(value))}; "
                "give its symbols numbers with --set, or leave --digits out"
            )
        return Numeral(decimal_text(value, self.places))

    def cells(self, values: Iterable[Exact]) -> list[Exact | Numeral]:
        return list(values if self.are_exact else map(self.cell, values))

    def rows_of_cells(self, matrix: LabelledMatrix) -> list[list[Exact | Numeral]]:
        """The cells of a matrix. Zero is rounded only once, as is a row that vertices share."""
        if self.places is None:
            return list(map(self.cells, matrix.dense()))
        require_dense(*matrix.shape, "take a part of the digraph, or read M[i, j] in Python")
        rows, zero = list(matrix.rows), self.cell(ZERO)
        distinct = {id(row): row for row in rows}
        require_room_for_decimals(sum(map(len, distinct.values())), self.places)
        columns = range(matrix.shape[1])
        return map_rows(lambda r: [self.cell(r[j]) if j in r else zero for j in columns], rows)

    def text(self, value: Exact) -> str:
        require_room_to_write(value)
        shown = self.cell(value)
        return shown if isinstance(shown, str) else text(shown)

    def texts(self, values: Iterable[Exact]) -> Iterable[str]:
        """The text of each value. Exact ones can be long, so they are made as they are written."""
        texts = Texts(list(values), self.text)
        return texts if self.are_exact else list(texts)

    def rows(self, matrix: LabelledMatrix) -> list[Iterable[str]]:
        if self.are_exact:
            return [self.texts(row) for row in matrix.dense()]
        return cast("list[Iterable[str]]", self.rows_of_cells(matrix))  # each cell is a Numeral


EXACT = Digits()
