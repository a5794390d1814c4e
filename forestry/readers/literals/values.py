"""What a piece of code stands for: a cell, or an array of cells or of rows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from forestry.errors import InputError
from forestry.readers.text.cells import is_missing, is_number

DICTIONARY = "{:"  # the bracket of an array whose names are its keys


class Cell(NamedTuple):
    """A number or a formula in our own notation, or a text that stood in quotes."""

    text: str
    quoted: bool = False

    @property
    def operand(self) -> str:
        """The text, fit to stand inside a formula."""
        plain = self.text.isidentifier() or (is_number(self.text) and "/" not in self.text)
        return self.text if plain and self.text[0] != "-" else f"({self.text})"

    def times(self, factor: str) -> "Cell":
        return self if is_missing(self.text) else Cell(f"({factor})*{self.operand}")


@dataclass(frozen=True)
class Array:
    items: Sequence["Value"]
    bracket: str  # which tells the language where that matters: R's c(…) fills columns first
    names: Sequence[str] = ()  # of the items
    factor: str = ""

    def times(self, factor: str) -> "Array":
        return replace(self, factor=f"({factor})*({self.factor})" if self.factor else factor)

    @property
    def scaled(self) -> Sequence["Value"]:
        """The items, each with the factor."""
        return [item.times(self.factor) for item in self.items] if self.factor else self.items

    @property
    def is_flat(self) -> bool:
        return all(isinstance(item, Cell) for item in self.items)

    @property
    def has_keys(self) -> bool:
        """Whether it is a dictionary, or a list of them."""
        inner = (item.bracket for item in self.items if isinstance(item, Array))
        return DICTIONARY in (self.bracket, *inner)

    @property
    def is_a_vector(self) -> bool:
        """Whether it is a list of values, or a single row or column of several."""
        if self.is_flat:
            return not any(name.startswith("(") for name in self.names)  # pairs are arcs
        size = [len(row.items) for row in self.items if isinstance(row, Array) and row.is_flat]
        is_thin = (len(size) == 1) != (set(size) == {1})
        return is_thin and len(size) == len(self.items) and not self.has_keys

    def cells(self) -> list[Cell]:
        cells = [item for item in self.scaled if isinstance(item, Cell)]
        if len(cells) < len(self.items):
            raise InputError("the brackets are nested too deep for a matrix; paste a list of rows")
        return cells

    def rows(self) -> list["Array"]:
        """The rows of the matrix. An array of cells is one row."""
        rows = [item for item in self.scaled if isinstance(item, Array)]
        if rows and len(rows) < len(self.items):
            raise InputError(
                "a cell stands among the rows; put each row in brackets, and no entry: "
                "write k1*S for k1*[S]"
            )
        return rows or [self]

    def labelled(self, left: Sequence[str], above: Sequence[str]) -> "Array":
        """The matrix with these labels for its rows and its columns, where any are given."""
        rows = [replace(row, names=above or row.names) for row in self.rows()]
        return Array(rows, self.bracket, left or (() if self.is_flat else self.names))

    def transposed(self) -> "Array":
        rows = self.rows()
        if len({len(row.items) for row in rows}) > 1:
            raise InputError("the columns differ in length; make the matrix square")
        columns = zip(*(row.cells() for row in rows), strict=True)
        return Array([Array(column, "[", self.names) for column in columns], "[", rows[0].names)


Value: TypeAlias = Cell | Array
