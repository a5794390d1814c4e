"""What speaks against a reading of a plain table. docs/input.md has the same list.

An objection looks at the table, and never at another objection. It returns whether it applies,
or else what it found, which takes the place of {} in its sentence.
"""

import re
from collections import Counter
from collections.abc import Callable
from itertools import islice, product
from typing import NamedTuple, TypeAlias

from forestry.errors import quoted
from forestry.exact.counts import counted
from forestry.readers.content import ABOVE, BOTH, LEFT, NEITHER, Layout
from forestry.readers.guessing.candidates import Candidate
from forestry.readers.guessing.margins import SAMPLE, counts_rows
from forestry.readers.guessing.pairing import likeness
from forestry.readers.guessing.signs import Signs, could_head_columns
from forestry.readers.text.cells import (
    has_a_stray_bracket,
    is_number,
    is_numeric,
    is_word,
    looks_like_a_symbol,
    whole,
)

Test: TypeAlias = Callable[[Signs], str | bool | None]


class Objection(NamedTuple):
    test: Test
    against: list[Candidate]
    sentence: str
    unless: str  # the option that overrules it, if any does
    mild: bool  # whether a refusal may advise that option


OBJECTIONS: list[Objection] = []


def objection(
    against: list[Candidate], sentence: str, unless: str = "", *, mild: bool = False
) -> Callable[[Test], Test]:
    def entered(test: Test) -> Test:
        OBJECTIONS.append(Objection(test, against, sentence, unless, mild))
        return test

    return entered


NAMED, HEADED, NUMBERED, BARE, LABELLED, UNLABELLED, LABELLED_ABOVE, LABELLED_LEFT = Candidate
LISTS, SQUARES = [HEADED, NUMBERED, BARE], [UNLABELLED, LABELLED_ABOVE, LABELLED_LEFT]
UNNAMED = [*LISTS, *SQUARES, LABELLED]
ARCS, MATRIX, ZEROS = "--as arcs", "--as matrix", "--missing zero"

_LINK = re.compile("[-–—~←-⇿⟵-⟿]+|to")
_CORNER = re.compile(r"(?i)|\w+ ?\\ ?\w+|from ?/ ?to")
_DEBRIS = re.compile(r"[=|&:<>/]+|<?-+>|<-+|-{3,}|\[\d*,\d*\]|\w+:")


# Against lists and matrices alike


@objection(UNNAMED, "this is the header of a matrix, with nothing below it; add its rows", ARCS)
def header_alone(signs: Signs) -> bool:
    (_, (corner, *others)), *more = islice((row for row in signs.table.rows if any(row.cells)), 2)
    labels = [cell for cell in others if cell]
    return bool(
        not more and labels[1:] and _CORNER.fullmatch(corner) and could_head_columns(labels)
    )


@objection(
    UNNAMED,
    "{} is no arrow that shows which way an arc goes; write a -> b: 2 on a line for each "
    "direction, or a <-> b if their weights are equal",
    "--as",
)
def undirected_links(signs: Signs) -> str | None:
    linked = all(row.cells[2:] and _LINK.fullmatch(row.cells[1]) for row in signs.rows)
    return quoted(signs.top[1]) if linked else None


@objection([*SQUARES, LABELLED], "the header names the ends or the weights of arcs", MATRIX)
def header_of_arcs(signs: Signs) -> bool:
    # The vertices of a matrix may be called start and end.
    return bool(signs.naming_header) and not signs.has_the_same_labels


@objection([NAMED], "the same labels stand above and to the left", ARCS)
def same_labels(signs: Signs) -> bool:
    return signs.has_the_same_labels


# Against lists


@objection(LISTS, "known headings say what the columns are")
def known_headings(signs: Signs) -> bool:
    return bool(signs.naming_header)


@objection([HEADED], "the first row is like the others")
def no_header(signs: Signs) -> bool:
    return not signs.has_headings


@objection([BARE], "the first row is unlike the others")
def header(signs: Signs) -> bool:
    return signs.has_headings or bool(signs.below_column_numbers)


@objection([*LISTS, *SQUARES], "{} is no label", "--as")
def debris(signs: Signs) -> str | None:
    cells = ((place, cell) for place, cells in signs.rows[:SAMPLE] for cell in cells[:2])
    odd = (
        f"{at}: {quoted(c)}" for at, c in cells if has_a_stray_bracket(c) or _DEBRIS.fullmatch(c)
    )
    return None if signs.is_plainly_a_matrix else next(odd, None)


@objection(LISTS, "the first row has no source and target", ARCS)
def no_ends(signs: Signs) -> bool:
    worded = not any(map(is_numeric, signs.top))
    indexed = signs.below_column_numbers or (worded and counts_rows(signs.below))
    return len(signs.top) < 2 or not (signs.top[0] or indexed)


@objection([HEADED, BARE], "{} would be a vertex", ARCS)
def fraction_as_vertex(signs: Signs) -> str | None:
    named = any(map(is_word, signs.ends[2:] or signs.ends)) or counts_rows(signs.below)
    if named and not any(map(is_numeric, signs.top)):
        return None
    return next((quoted(c) for c in signs.ends if is_number(c) and whole(c) is None), None)


@objection([BARE], "its rows of numbers do not all have two cells, or all three", ARCS)
def rows_of_numbers(signs: Signs) -> bool:
    numbers = any(map(is_numeric, signs.top)) and not any(map(is_word, signs.ends))
    return numbers and signs.widths not in ({2}, {3})


@objection([BARE], "these lines have no vertex in common, and differ in length", ARCS)
def prose(signs: Signs) -> bool:
    ends, last = signs.top[:2] + signs.ends, (row.cells[-1] for row in signs.rows[:SAMPLE])
    unrelated = len(signs.widths) > 1 and len(set(ends)) == len(ends)
    return unrelated and signs.table.separator == " " and all(map(is_word, last))


@objection([BARE, NUMBERED], "there are {} columns and no header", ARCS, mild=True)
def many_columns(signs: Signs) -> str | None:
    width = (
        len(signs.below_column_numbers[0].cells)
        if signs.below_column_numbers
        else max(signs.widths)
    )
    return str(width) if width > 3 else None


@objection([BARE], "its wide rows differ in length; quote any cell that has a space", ARCS)
def cell_cut_in_two(signs: Signs) -> bool:
    return len(signs.widths) > 1 and max(signs.widths) > 3


@objection(LISTS, "the first row and column hold labels", ARCS)
def labels_round_it(signs: Signs) -> bool:
    return signs.has_labels_round_it and not signs.is_an_array_of_names


@objection(LISTS, "it is printed as a matrix", ARCS)
def printed_as_a_matrix(signs: Signs) -> bool:
    layout = signs.table.layout
    return bool(layout and layout.fits(signs.rows)) and not signs.is_an_array_of_names


@objection(LISTS, "it is square, with the diagonal or the sums of a matrix", ARCS, mild=True)
def plainly_a_matrix(signs: Signs) -> bool:
    # Numbers above such a square may just as well be the first arc.
    return signs.is_plainly_a_matrix and not (signs.square == ABOVE and is_number(signs.top[0]))


@objection(LISTS, "it is square, and its first two columns look like entries", ARCS)
def square_of_entries(signs: Signs) -> bool:
    wide = len(signs.top) > 3 and not (signs.square == NEITHER and signs.has_headings)
    return bool(signs.square) and not signs.starts_with_words and (wide or signs.has_a_non_label)


@objection(LISTS, "it could be a matrix with labels above that lacks a row", ARCS, mild=True)
def one_row_short(signs: Signs) -> bool:
    plain = signs.starts_with_words or signs.had_row_numbers
    return signs.square in (NEITHER, LEFT) and signs.has_words_on_top and not plain


@objection(LISTS, "it could be a matrix with labels that is not square", ARCS)
def words_beside_numbers(signs: Signs) -> bool:
    heads = [cell for row in signs.below[:SAMPLE] for cell in row.cells[1:2]]
    if not (signs.has_distinct_words_to_the_left and all(map(is_number, heads))):
        return False
    if signs.square in (NEITHER, ABOVE):
        return is_word(signs.top[0])
    # Three columns such as ann,1,2 are arcs from words to numbers.
    triples = signs.widths == {3} and None not in map(whole, heads)
    return len(signs.top) > 2 and len(signs.left) > 1 and not triples


# Against matrices with labels on one side at most


@objection([UNLABELLED], "{}")
def not_square(signs: Signs) -> str | None:
    return _misfit(signs, NEITHER)


@objection([LABELLED_ABOVE], "{}")
def no_square_below(signs: Signs) -> str | None:
    numbered = signs.table.shape and is_numeric(signs.top[0])  # which code and LaTeX never are
    fault = None if could_head_columns(signs.top) and not numbered else "the first row is no header"
    return _misfit(signs, ABOVE) or fault


@objection([LABELLED_LEFT], "{}")
def no_square_beside(signs: Signs) -> str | None:
    return _misfit(signs, LEFT) or (None if signs.words_lead else "a row starts with a number")


@objection(SQUARES, "the first row and column hold labels")
def labels_on_both_sides(signs: Signs) -> bool:
    return signs.has_labels_round_it


@objection(SQUARES, "each row starts with two words", MATRIX, mild=True)
def pairs_of_words(signs: Signs) -> bool:
    return signs.starts_with_words and not (signs.is_plainly_a_matrix or signs.table.layout)


@objection(
    [UNLABELLED, LABELLED_LEFT],
    "if the words on top are labels, a row is missing, and if symbols, the matrix needs brackets",
    MATRIX,
)
def row_of_words(signs: Signs) -> bool:
    return signs.has_words_on_top and not signs.table.layout


@objection(
    [UNLABELLED, LABELLED_ABOVE],
    "the first column looks like labels, and if they are symbols, the matrix needs brackets",
    MATRIX,
)
def column_of_words(signs: Signs) -> bool:
    corner, *others = signs.top
    headed = is_word(corner) or (not corner and len(others) > 1)
    alike = len(set(map(is_word, others))) < 2  # as p, 1-p, q are not
    return headed and alike and signs.has_distinct_words_to_the_left and signs.has_numbers_inside


@objection([LABELLED_ABOVE], "the first row could be an arc like the others", MATRIX, mild=True)
def numbers_on_top(signs: Signs) -> bool:
    plain = signs.is_plainly_a_matrix or signs.has_a_non_label
    return len(signs.top) in (2, 3) and is_number(signs.top[0]) and not plain


# Against a matrix with labels on both sides


@objection([LABELLED], "{}")
def uneven_rows(signs: Signs) -> str | None:
    return _misfit(signs, BOTH)


@objection([LABELLED], "{}")
def blank_or_repeated_label(signs: Signs) -> str | None:
    seen = set()
    for place, (label, *_) in signs.below[:SAMPLE]:
        if not label or label in seen:
            fault = f"the label {quoted(label)} is used twice" if label else "this row has no label"
            return f"{place}: {fault}"
        seen.add(label)
    return None


@objection([LABELLED], "the first row and column do not stand out as labels")
def no_labels(signs: Signs) -> bool:
    return not (signs.has_labels_round_it or signs.table.layout)


@objection([LABELLED, UNLABELLED], "the rows of this array start with two names", MATRIX, mild=True)
def array_of_names(signs: Signs) -> bool:
    return signs.is_an_array_of_names


@objection(
    [LABELLED],
    "the first row and column could be labels or symbols; if they are labels, leave the corner "
    "blank, and if not, write the matrix in brackets, as [a, b; b, c]",
)
def symmetric_symbols(signs: Signs) -> bool:
    if not signs.has_symbols_on_top or signs.has_numbers_inside:
        return False
    cells = NEITHER.body(signs.rows)
    # Numbers alone are likely labels, unless the corner is a symbol of the entries too.
    words = [cell for cell in signs.above if not is_number(cell)]
    telling = (
        all(map(looks_like_a_symbol, words)) if words else any(signs.corner in r for r in cells[1:])
    )
    return telling and cells == [list(column) for column in zip(*cells, strict=True)]


@objection([LABELLED], "{}", ZEROS, mild=True)
def absent_row_or_column(signs: Signs) -> str | None:
    return signs.absence


@objection([LABELLED], "{} may be one vertex", ZEROS)
def two_spellings(signs: Signs) -> str | None:
    columns, rows = signs.lone_columns[:100], signs.lone_rows[:100]
    pairs = [pair for pair in product(columns, rows) if likeness(*pair)]
    in_place = [pair for pair in zip(signs.above, signs.left, strict=False) if pair[0] != pair[1]]
    if len(columns) == len(rows) == len(in_place):
        pairs += in_place
    pairs += [(word, row) for row in rows for word in row.split() if word in signs.above]
    return " and ".join(map(quoted, pairs[0])) if pairs else None


@objection([LABELLED], "no row has the label of a column")
def no_label_in_common(signs: Signs) -> bool:
    return set(signs.columns).isdisjoint(signs.left)


def _misfit(signs: Signs, layout: Layout) -> str | None:
    """Why the entries are no square in this layout, if they are none."""
    if layout.fits(signs.rows):
        return None
    lines = signs.rows[layout.header :] or signs.rows
    widths = Counter(len(row.cells) for row in lines[:SAMPLE])
    square = len(lines) + layout.stub
    width = square if square in widths else widths.most_common(1)[0][0]
    for place, cells in [*lines[:SAMPLE], signs.rows[0]]:
        if len(cells) != width:
            return f"{place}: this row has {counted(len(cells), 'cell')}, not {width}"
    return f"it has {counted(len(lines), 'row')} of {counted(width - layout.stub, 'cell')}"
