"""A result as blocks, before any format is chosen."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from forestry.exact.printing import (
    Quotient,
    Tree,
    closed_form_tree,
    factors_tree,
    tree_text,
    value_tree,
)
from forestry.exact.rationals import any_number_of_digits
from forestry.exact.symbolic import symbol
from forestry.exact.values import ONE, Exact, text
from forestry.model.matrix import LabelledMatrix
from forestry.render.digits import EXACT, Digits, Numeral
from forestry.render.figures.scene import Scene
from forestry.render.room import require_room_to_write

if TYPE_CHECKING:
    import sympy


class Formula(NamedTuple):
    """A closed form, such as that of x(t)."""

    expression: "sympy.Expr"


class Over(NamedTuple):
    """A numerator over a denominator that has a name."""

    numerator: Exact | str
    name: str


class Factored(NamedTuple):
    """A product of powers of monic polynomials in one variable, each with its constant first."""

    factors: Sequence[tuple[Sequence[Exact], int]]
    variable: str


Inline: TypeAlias = str | Exact | Formula | Over | Factored


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2
    anchor: str = ""  # the name by which a link reaches the heading


@dataclass(frozen=True)
class Link:
    """A line that leads to another page. Only HTML shows it."""

    text: str
    target: str


@dataclass(frozen=True)
class Paragraph:
    parts: Sequence[Inline]


@dataclass(frozen=True)
class Definition:
    """name = value. A table that is too wide may use the name."""

    name: str
    value: Exact | Numeral

    @property
    def parts(self) -> Sequence[Inline]:
        """The definition as the parts of a paragraph."""
        return [symbol(self.name), " = ", self.value]


@dataclass(frozen=True)
class Table:
    """`rows` may be an iterator, for a stream. `align` has an l or an r for each column."""

    header: Sequence[str]
    rows: Iterable[Sequence[Inline]]
    align: str
    headed: bool = True  # whether the header needs to be shown
    keys: int = 1  # the first columns, which say what a row is about
    widths: Sequence[int] | None = None  # a longer cell is broken to its column's width

    def shown_rows(self) -> Iterable[Sequence[Inline]]:
        return chain([self.header], self.rows) if self.headed else self.rows

    def records(self) -> list[dict[str, str]]:
        """The rows for JSON, with the header as their keys."""
        return [dict(zip(self.header, map(plain, row), strict=True)) for row in self.rows]


@dataclass(frozen=True)
class Equation:
    """name = (1/denominator)·matrix. In type, `cuts` part a square matrix into blocks."""

    name: str
    matrix: LabelledMatrix
    denominator: Exact = ONE
    digits: Digits = EXACT
    cuts: Sequence[int] = ()  # a rule stands before the row and the column at each position

    def table(self, corner: str = "") -> Table:
        labelled = zip(self.matrix.row_labels, self.digits.rows_of_cells(self.matrix), strict=True)
        rows: list[list[Inline]] = [[str(v), *row] for v, row in labelled]
        header = [corner, *map(str, self.matrix.column_labels)]
        return Table(header, rows, "l" + "r" * self.matrix.shape[1])


@dataclass(frozen=True)
class Picture:
    scene: Scene


class Choice(NamedTuple):
    """What a reader can choose, the panels that are then shown alone, and their sum in words."""

    name: str
    shown: Inline
    panels: Sequence[int]
    explanation: Sequence[Inline]


@dataclass(frozen=True)
class Gallery:
    """Forests side by side. A page that can respond offers the `choices` beside them.

    The choices are the entries of `J`, row by row. Without `J` they are a plain list. The
    `spare` panels are numbered after the others, and are shown only for a choice.
    """

    panels: Sequence[Scene]
    choices: Sequence[Choice] = ()
    hint: str = ""
    J: LabelledMatrix | None = None
    spare: Sequence[Scene] = ()


@dataclass(frozen=True)
class PageBreak:
    pass


Block: TypeAlias = (
    Heading | Link | Paragraph | Definition | Table | Equation | Picture | Gallery | PageBreak
)


class View(NamedTuple):
    """One result, for people and for programs. Only the form that is asked for is worked out."""

    blocks: Callable[[], Sequence[Block]]
    data: Callable[[], Mapping[str, object]]
    tables: Callable[[], Sequence[Block]] | None = None  # for CSV, if not the tables in `blocks`


def say(*parts: Inline) -> Paragraph:
    return Paragraph(parts)


def tree_of(value: Inline) -> Tree:
    """The tree of a value. A string is taken for a decimal, or for a fraction with a slash."""
    match value:
        case str():
            parts: list[Tree] = [part for part in re.split("(^-|/)", value) if part]
            return parts if parts[1:] else value
        case Formula(expression):
            with any_number_of_digits():
                return closed_form_tree(expression)
        case Over(numerator, name):
            return Quotient(tree_of(numerator), name)
        case Factored(factors, variable):
            return factors_tree(factors, variable)
    require_room_to_write(value, for_people=True)
    return value_tree(value)


def plain(part: Inline) -> str:
    if isinstance(part, Formula | Over | Factored):
        return tree_text(tree_of(part))
    require_room_to_write(part)
    return part if isinstance(part, str) else text(part)


def is_words(part: Inline) -> bool:
    return isinstance(part, str) and not isinstance(part, Numeral)


def has_long_fractions(blocks: Iterable[Block]) -> bool:
    """Whether a table has a fraction whose size cannot be seen at a glance."""
    tables = (block.table() if isinstance(block, Equation) else block for block in blocks)
    cells = (x for table in tables if isinstance(table, Table) for row in table.rows for x in row)
    return any(isinstance(x, Fraction) and x.denominator > 100_000 for x in cells)
