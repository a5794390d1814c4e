"""What can be seen in a plain table. The objections to its readings rest on these facts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from forestry.errors import quoted
from forestry.exact.values import ONE, ZERO
from forestry.readers.content import ABOVE, BOTH, LEFT, NEITHER, Layout, Line, Table
from forestry.readers.guessing.margins import SAMPLE, counts_rows
from forestry.readers.guessing.pairing import paired, respelled
from forestry.readers.text.cells import (
    is_number,
    is_numeric,
    is_word,
    looks_like_a_symbol,
    plain_value,
    whole,
)
from forestry.readers.text.headings import Role, is_arc_header, is_made_up, names_weights, role


@dataclass
class Signs:
    table: Table  # as its format found it
    rows: list[Line]  # without titles and margins
    had_row_numbers: bool = False
    may_lack_rows: bool = False  # as --missing zero says

    def __post_init__(self) -> None:
        self.top, self.below = self.rows[0].cells, self.rows[1:]
        self.above, self.left = BOTH.above(self.rows), BOTH.left(self.rows)
        self.corner = self.top[0] if len(self.top) > len(self.above) else ""
        self.widths = {len(row.cells) for row in self.rows}
        # The cells that would be vertices in an arc list, whether or not it has a header.
        self.ends = [cell for row in self.below[:SAMPLE] or self.rows for cell in row.cells[:2]]

    # Signs of an arc list

    @cached_property
    def starts_with_words(self) -> bool:
        return all(map(is_word, self.ends))

    @cached_property
    def top_recurs(self) -> bool:
        """Whether one of the first two cells comes again in the first two columns."""
        return not set(self.top[:2]).isdisjoint(c for row in self.below for c in row.cells[:2])

    @cached_property
    def naming_header(self) -> Line | None:
        """The row or the comment that names the ends or the weights of the arcs."""
        if is_arc_header(self.top):
            return self.rows[0]
        names_them = names_weights(self.top) and not self.top_recurs
        return self.table.commented_header or (self.rows[0] if names_them else None)

    @cached_property
    def has_headings(self) -> bool:
        """Whether the first row has words that never recur, and one of them heads numbers."""
        if self.had_row_numbers or (self.table.layout and self.table.layout.header):
            return True
        if not self.below or any(map(is_numeric, self.top)) or self.top_recurs:
            return False
        columns = range(max(len(row.cells) for row in self.below))
        cells = ((cell for row in self.below for cell in row.cells[j : j + 1]) for j in columns)
        return is_made_up(self.top) or any(all(map(_is_entry, column)) for column in cells)

    @cached_property
    def below_column_numbers(self) -> list[Line]:
        """The rows without their index, if pandas has numbered the columns 0, 1, …"""
        numbers = [str(k) for k in range(len(self.rows[-1].cells))]
        if self.top == numbers and not any(map(is_numeric, self.ends)):
            return self.below
        cornered = self.top != self.above and role(self.corner) is Role.OTHER
        indexed = cornered or (self.top == self.above and any(map(is_word, self.ends)))
        if (
            indexed
            and numbers[2:]
            and self.above == numbers[:-1]
            and BOTH.fits(self.rows)
            and counts_rows(self.below)
        ):
            return [Line(place, cells[1:]) for place, cells in self.below]
        return []

    @cached_property
    def is_an_array_of_names(self) -> bool:
        """Whether a program has printed a small array, whose rows start with two names."""
        layout = self.table.layout or BOTH
        numbered = layout == NEITHER or (is_made_up(layout.above(self.rows)) and not self.rows[4:])
        numbered &= layout != BOTH or role(self.corner) is Role.OTHER
        body = layout.body(self.rows) if numbered else []
        ends = [cell for cells in body for cell in cells[:2]]
        weighed = all(len(cells) == 3 and is_number(cells[2]) for cells in body)
        named = all(map(is_word, ends)) and (weighed or not all(map(looks_like_a_symbol, ends)))
        return bool(ends) and named

    # Signs of a matrix with labels on one side at most

    @cached_property
    def square(self) -> Layout | None:
        """The layout that leaves a square. The table's height and width allow one at most."""
        labels = {NEITHER: True, ABOVE: could_head_columns(self.top), LEFT: self.words_lead}
        found = (at for at, plausible in labels.items() if plausible and at.fits(self.rows))
        return None if self.is_labelled else next(found, None)

    @cached_property
    def has_words_on_top(self) -> bool:
        """Whether the first row is more like a header than like symbols."""
        filled = all(self.top) or not self.is_plainly_a_matrix
        two_symbols = len(self.top) < 3 and all(map(looks_like_a_symbol, self.top))
        return filled and all(map(is_word, filter(None, self.top))) and not two_symbols

    @cached_property
    def words_lead(self) -> bool:
        return not any(is_numeric(row.cells[0]) for row in self.rows[:SAMPLE])

    @cached_property
    def is_plainly_a_matrix(self) -> bool:
        """Whether the square is large and numeric, or has a zero diagonal, or sums of 0 or 1."""
        if self.square is None:
            return False
        body = self.square.body(self.rows)
        diagonal = [cells[i] for i, cells in enumerate(body)]
        if len(body) > 3 and all(map(_is_entry, diagonal)):
            return True
        has_values = all(plain_value(cell) is not None for cells in body for cell in cells)
        return has_values and (not any(map(plain_value, diagonal)) or _sums_to_0_or_1(body))

    @cached_property
    def has_a_non_label(self) -> bool:
        """Whether a blank, a formula or a fraction stands where an arc list has its vertices."""
        cells = self.ends if self.square == ABOVE else self.top[:2] + self.ends
        odd = (c for c in cells if _is_entry(c) or any(sign in c for sign in "+-*/"))
        return any(whole(cell) is None for cell in odd)

    # Signs of a matrix with labels on both sides

    @cached_property
    def has_numbers_inside(self) -> bool:
        return all(_is_entry(cell) for row in self.below[:SAMPLE] for cell in row.cells[1:])

    @cached_property
    def has_distinct_words_to_the_left(self) -> bool:
        distinct = len({self.top[0], *self.left[:SAMPLE]}) > len(self.left[:SAMPLE]) > 0
        return distinct and all(map(is_word, self.left[:SAMPLE]))

    @cached_property
    def columns(self) -> list[str]:
        """The labels above, spelled as the rows that they belong to."""
        if len(self.above) != len(self.left):
            return self.above
        if spelled := respelled(self.above, self.left):
            return spelled
        if self.may_lack_rows and len(set(self.above) - set(self.left)) == 1:
            return self.above  # one likeness may be chance, as that of `Died` to `Diagnosed` is
        return paired(self.above, self.left) or self.above

    @cached_property
    def lone_columns(self) -> list[str]:
        rows = set(self.left)
        return [label for label in self.columns if label not in rows]

    @cached_property
    def lone_rows(self) -> list[str]:
        columns = set(self.columns)
        return [label for label in self.left if label not in columns]

    @property
    def absence(self) -> str | None:
        """A state that nobody leaves often has no row, and one that nobody enters no column."""
        if self.lone_columns:
            return f"the column {quoted(self.lone_columns[0])} has no row"
        return f"the row {quoted(self.lone_rows[0])} has no column" if self.lone_rows else None

    @cached_property
    def has_the_same_labels(self) -> bool:
        return self.is_labelled and set(self.above) == set(self.left)

    @cached_property
    def has_labels_round_it(self) -> bool:
        return self.is_labelled or self.is_a_cross_table

    @cached_property
    def is_labelled(self) -> bool:
        """Whether the first row and the first column stand out as labels round a square."""
        if len(self.above) != len(self.left) or not BOTH.fits(self.rows) or self.top_has_entries:
            return False
        if set(self.above) == set(self.left) and all(self.left):
            inside = self.has_numbers_inside or len(self.left) > 1
            return not self.corner or (inside and not is_number(self.corner))
        if not self.top[0]:  # which is a zero, if the rest of the diagonal is blank too
            filled = any(row.cells[i] for i, row in enumerate(self.rows))
            return (filled or not self.lone_columns) and all(self.above + self.left)
        if len(self.left) < 2 or any(map(is_numeric, self.top + self.left)):
            return False
        akin = not self.lone_columns and not self.starts_with_words
        return akin or (self.has_numbers_inside and bool(self.corner))

    @cached_property
    def is_a_cross_table(self) -> bool:
        """Whether labels stand on both sides, though some of them on one side alone."""
        if is_numeric(self.corner) or self.top_has_entries or not could_head_columns(self.above):
            return False
        above, left = set(self.above), set(self.left)
        if len(above) < 2 or above.isdisjoint(left) or not BOTH.fits(self.rows):
            return False
        distinct = len(left) == len(self.left) and len(above) == len(self.above) and all(left)
        nested, worded = left <= above or left >= above, not is_numeric(self.above[0])
        if not self.has_numbers_inside:
            return distinct and nested and worded and (len(above) > 2 or not self.top[0])
        if worded:
            return distinct or len(above & left) > 1
        names_an_axis = bool(self.corner) and not looks_like_a_symbol(self.corner)
        return distinct and (nested or (names_an_axis and all(map(is_number, left))))

    @cached_property
    def has_symbols_on_top(self) -> bool:
        """Whether the table is square, and its first row is a symbol and then values."""
        if not NEITHER.fits(self.rows):
            return False
        values = list(map(plain_value, self.top))
        names = getattr(values[0], "names", ())
        return None not in values and bool(names) and all(map(looks_like_a_symbol, names))

    @cached_property
    def top_has_entries(self) -> bool:
        """Whether formulas or the rows' sums show that the symbols on top are no labels."""
        if not self.has_symbols_on_top:
            return False
        formulas = not all(is_word(cell) or is_number(cell) for cell in self.top)
        return formulas or _sums_to_0_or_1(NEITHER.body(self.rows))


def could_head_columns(cells: Sequence[str]) -> bool:
    """Whether the cells are words, or rising whole numbers."""
    numbers = [number for number in map(whole, cells) if number is not None]
    if len(numbers) == len(cells):
        return numbers == sorted(set(numbers))
    return not any(map(_is_entry, cells))


def _is_entry(cell: str) -> bool:
    return not cell or is_numeric(cell)


def _sums_to_0_or_1(body: Sequence[Sequence[str]]) -> bool:
    rows = (list(map(plain_value, cells)) for cells in body)
    sums = {None if None in row else sum(filter(None, row), ZERO) for row in rows}
    return sums in ({ZERO}, {ONE})
