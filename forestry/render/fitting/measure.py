"""How much room a format has, and how much a value takes.

The unit is the width of a digit. In TeX it is a point of type at 10 points, where a digit has 5.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, pairwise
from math import ceil
from typing import Literal, NamedTuple

from forestry.escaping import visible
from forestry.exact.notation import is_number, typeset
from forestry.exact.printing import MINUS, PLUS, Quotient, Tree, exponent_in, leaves
from forestry.render.document import Inline, Table, is_words, plain, tree_of
from forestry.render.fitting.tex_widths import formula_width, words_width

# Nobody reads a longer number. It stays in one piece, for the program that it is copied to.
_LONGEST_BROKEN = 2_000
_NARROW_SIGNS = str.maketrans("", "", "≈…−→∞τ")
# Where a formula breaks, best first: at these signs, and before (0) or after (1) them.
_BORDERS = (({PLUS, MINUS}, 0), ({"/"}, 1), ({"*"}, 1))


class Measure(NamedTuple):
    line: int
    widest: int  # the most that one cell may take without being broken
    typeset: bool = False
    page: int | None = None  # the most lines in a table, if it cannot go on over a page
    wraps: bool = False  # whether the words of a cell go on several lines when they need to
    tex: Literal["small fractions", "large fractions"] | None = None
    shrinks: float = 1  # a table may be so many times as wide as the line, and is then shrunk

    @property
    def digit(self) -> int:
        return 5 if self.tex else 1

    @property
    def gap(self) -> int:
        """The space before each column. On a screen it also makes up for a wide minus sign."""
        if self.tex:
            return 11  # TeX leaves 12 in type of any size, and the line is shortest at 11 points
        return 3 if self.typeset else 2

    def width(self, cell: Inline) -> int:
        if self.tex:
            if is_words(cell):
                return ceil(words_width(str(cell)))
            return ceil(formula_width(tree_of(cell), small_fractions=self.tex == "small fractions"))
        if not self.typeset:
            return width_of(visible(cell)) if isinstance(cell, str) else len(plain(cell))
        if isinstance(cell, str):
            lines = cell.split(" ") if self.wraps else [cell]
            return max(_words_width(line) for line in lines)
        return _typeset_width(tree_of(cell))

    def widths(self, rows: Iterable[Sequence[Inline]]) -> list[int]:
        """The width of each column."""
        return [max(map(self.width, column)) for column in zip(*rows, strict=True)]

    def has_room(self, widths: Sequence[int]) -> bool:
        needed = sum(widths) + self.gap * len(widths)
        return needed <= self.line * self.shrinks and max(widths) <= self.widest

    def holds(self, table: Table) -> bool:
        """Whether the table fits the line. Measuring stops at the first row that does not."""
        widths = [0] * len(table.header)
        for row in table.shown_rows():
            widths = [max(pair) for pair in zip(widths, map(self.width, row), strict=True)]
            if not self.has_room(widths):
                return False
        return True

    def rows_to_a_page(self, rows: Sequence[Sequence[Inline]]) -> int:
        if self.page is None:
            return len(rows)
        values = (cell for row in rows for cell in row if not isinstance(cell, str))
        return self.page // 2 if any("/" in leaves(tree_of(x)) for x in values) else self.page


TEXT = Measure(100, 100)
# A page is read on a phone too, where a table may scroll sideways but a formula must not.
SCREEN = Measure(88, 34, typeset=True, wraps=True)
# Our own A4 pages hold 88 digits, and may shrink a table from 11 points to a little over 9.
PAPER = Measure(440, 480, typeset=True, page=44, tex="large fractions", shrinks=1.15)
# A fragment goes into somebody's `article` of 10, 11 or 12 points.
FRAGMENT = Measure(328, 328, typeset=True, page=36, tex="small fractions")


def width_of(text: str) -> int:
    """The number of cells that the text takes in a terminal."""
    if text.isascii() or text.translate(_NARROW_SIGNS).isascii():  # wcwidth is slow to import
        return len(text)
    from wcwidth import wcswidth

    return max(wcswidth(text), 0)


def pieces(tree: Tree, most: int, spell: Callable[[str], str] = str) -> list[list[str]]:
    """A formula cut into terms, factors or groups of digits, until each has `most` characters.

    >>> pieces(Quotient("1234567", "89"), 5)
    [['12345'], ['67', '/'], ['89']]
    """

    def cut(row: list[str], level: int) -> list[list[str]]:
        length = len(spell("".join(row)))
        if length <= most:
            return [row]
        if level == len(_BORDERS):
            return _in_groups(row, most) if length <= _LONGEST_BROKEN else [row]
        signs, shift = _BORDERS[level]
        ends = pairwise([0, *(k + shift for k, leaf in enumerate(row) if leaf in signs), len(row)])
        return [piece for a, b in ends if a < b for piece in cut(row[a:b], level + 1)]

    return cut(leaves(tree), 0)


def _in_groups(factor: list[str], most: int) -> list[list[str]]:
    """A number in groups of digits, with its signs and brackets. Other factors stay whole."""
    digits = "".join(leaf for leaf in factor if leaf not in (PLUS, MINUS, *"-()*/"))
    if not is_number(digits):
        return [factor]
    before, after = factor[: factor.index(digits)], factor[factor.index(digits) + 1 :]
    cuts = range(max(1, most - len("".join(before))), len(digits), most)
    groups = [[digits[a:b]] for a, b in pairwise([0, *cuts, len(digits)])]
    groups[0][:0] = before
    groups[-1] += after
    return groups


def _typeset_width(tree: Tree) -> int:
    """A quotient is stacked. A sum of quotients is measured as if it were on one line."""
    match tree:
        case Quotient(upper, lower):
            return max(_typeset_width(upper), _typeset_width(lower))
        case ["-", Quotient(upper, lower)]:
            return _typeset_width(Quotient(["-", upper], lower))
    # Scripts count in full, which makes up for the space round a dot.
    seen = (typeset(x) if x.isidentifier() else [exponent_in(x) or x] for x in leaves(tree))
    return _words_width("".join(chain.from_iterable(seen)))


def _words_width(words: str) -> int:
    """Capitals are wide."""
    return width_of(visible(words)) + len(re.findall("[A-Zmw]", words)) // 2
