"""Whether a table is an arc list or a matrix. Each needs evidence, and a doubt is a refusal."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from forestry.errors import quoted
from forestry.exact.values import ONE, ZERO
from forestry.readers.content import Arcs, Layout, Line, Square, Table
from forestry.readers.guessing.arc_list import arc_list
from forestry.readers.guessing.evidence import against_arcs, is_no_label
from forestry.readers.guessing.labels import (
    BOTH,
    NEITHER,
    could_head_columns,
    labels_match,
    layout_of,
    row_sums,
)
from forestry.readers.guessing.margins import axis_of_rows, trimmed, without_margins
from forestry.readers.guessing.matrix import matrix
from forestry.readers.text.cells import (
    is_number,
    is_numeric,
    is_word,
    looks_like_a_symbol,
    plain_value,
    whole,
)
from forestry.readers.text.headings import is_arc_header, is_made_up, names_weights
from forestry.readers.text.source import Source

_EITHER = "this table could be an arc list or a matrix; say which with --as arcs or --as matrix"
_LACKS_A_ROW = " (for symbols); if the first row labels a matrix, a row is missing below it"
_OR_SYMBOLS = "this is read as arcs; if it is a matrix of symbols, say --as matrix"
_LINK = re.compile("[-–—~←-⇿⟵-⟿]+|to")
_CORNER = re.compile(r"(?i)|\w+ ?\\ ?\w+|from ?/ ?to")


def interpret(source: Source, table: Table, asked: str | None) -> Arcs | Square:
    """`asked` is the shape that the user says it has."""
    if asked != "arcs":
        _require_more_than_a_header(source, table)
    if table.layout is None or not table.rows:
        rows = trimmed(source, table.rows)
        table = replace(table, rows=without_margins(source, rows), rows_are=axis_of_rows(rows))
    shape = asked or table.shape
    if shape == "arcs":
        return arc_list(source, table)
    layout = table.layout or layout_of(source, table.rows)
    if table.shape == "matrix" and table.layout is None and layout == Layout(True, False):
        layout = None if is_numeric(table.rows[0].cells[0]) else layout
    if (shape or _shape(source, table, layout)) == "arcs":
        return arc_list(source, table)
    as_arcs = not against_arcs(table.rows) and asked is None and len(table.rows[-1].cells) < 5
    as_arcs &= layout != BOTH or not is_word(table.rows[-1].cells[0])
    return matrix(source, table, layout, ", or read it as an arc list with --as arcs" * as_arcs)


def _require_more_than_a_header(source: Source, table: Table) -> None:
    """One row is the labels of a matrix if it has a corner: a blank, or the names of the axes."""
    filled = list(islice((row for row in table.rows if any(row.cells)), 2))
    if len(filled) == 1:
        place, (corner, *others) = filled[0]
        labels = [cell for cell in others if cell]
        if labels[1:] and _CORNER.fullmatch(corner) and could_head_columns(labels):
            message = "this is the header of a matrix, with nothing below it; add its rows"
            raise source.error(message, place)


def _shape(source: Source, table: Table, layout: Layout | None) -> str:
    rows, top = table.rows, table.rows[0].cells
    # The vertices of a matrix may be called start and end.
    if not (layout == BOTH and labels_match(rows)) and (
        is_arc_header(top) or table.commented_header or names_weights(top)
    ):
        return "arcs"
    if all(row.cells[2:] and _LINK.fullmatch(row.cells[1]) for row in rows):
        raise source.error(
            f"{quoted(top[1])} is no arrow that shows which way an arc goes; write a -> b: 2 on a "
            "line for each direction, or a <-> b if their weights are equal"
        )
    if layout is None or not layout.fits(rows):
        doubt = against_arcs(rows)
        if doubt and not doubt.is_a_faulty_matrix:
            raise source.error(doubt.message, doubt.place)
        return "matrix" if doubt else "arcs"
    body = layout.body(rows)
    if layout == BOTH or table.layout:
        # pandas and R number the rows and columns of an arc list too.
        made_up = is_made_up(top[-len(body[0]) :])
        numbered = layout == NEITHER or (made_up and len(body) < 4)
        named = all(is_word(cell) for cells in body for cell in cells[:2])
        weighed = len(body[0]) == 3 and all(is_number(cells[2]) for cells in body)
        symbols = all(looks_like_a_symbol(cell) for cells in body for cell in cells[:2])
        if numbered and named and (weighed or not symbols):
            if layout != NEITHER:
                source.warn(_OR_SYMBOLS)
            return "arcs"
        if made_up and named and len(body) < 4:
            source.warn("this is read as a matrix of symbols; if it lists arcs, say --as arcs")
        return "matrix"
    if (shape := _shape_of_square(source, rows, layout)) is None:
        doubt = against_arcs(rows)
        if doubt and not doubt.is_a_faulty_matrix:
            raise source.error(doubt.message)
        headed = layout == NEITHER and all(map(is_word, top))
        raise source.error(_EITHER + _LACKS_A_ROW * headed)
    if shape == "matrix" and not layout.stub:
        _require_no_labels(source, rows[layout.header :])
    elif shape == "arcs" and (doubt := against_arcs(rows)):
        raise source.error(doubt.message, doubt.place)
    return shape


def _shape_of_square(source: Source, rows: Sequence[Line], layout: Layout) -> str | None:
    """For a table that has the shape of a matrix with labels on one side at most."""
    top, body = rows[0].cells, layout.body(rows)
    ends = [cell for row in rows[1:] or rows for cell in row.cells[:2]]
    evident = _is_plainly_a_matrix(body)
    if not evident and all(map(is_word, ends)):
        values = [plain_value(cell) for row in body for cell in row]
        names = (name for value in values for name in getattr(value, "names", ()))
        symbolic = (ZERO in values and not is_made_up(top)) or all(map(looks_like_a_symbol, names))
        if layout == NEITHER and None not in values and symbolic:
            source.warn(_OR_SYMBOLS)
        return "arcs"
    worded = all(map(is_word, filter(None, top))) and (all(top) or not evident)
    if worded and not layout.header and (top[2:] or not all(map(looks_like_a_symbol, top))):
        return None  # a row of words above numbers is more likely a header than symbols
    if len(top) not in (2, 3) or any(map(is_no_label, ends + top[:2] * (not layout.header))):
        return "matrix"
    if not (layout.header and is_number(top[0])):
        return "matrix" if evident else None
    if evident:
        return None
    if top[0] == "0" and whole(top[-1]) == len(top) - 1:
        source.warn("this is read as an arc; if it heads a matrix, say --as matrix", rows[0].place)
    return "arcs"


def _is_plainly_a_matrix(body: Sequence[Sequence[str]]) -> bool:
    """Whether its diagonal is zero, or its rows all sum to 0 or all to 1."""
    diagonal = [cells[i] for i, cells in enumerate(body)]
    if len(body) > 3 and all(is_numeric(cell) or not cell for cell in diagonal):
        return True
    sums = row_sums(body)
    return sums in ({ZERO}, {ONE}) or (None not in sums and not any(map(plain_value, diagonal)))


def _require_no_labels(source: Source, rows: Sequence[Line]) -> None:
    """Distinct words down the first column, with numbers beside them, are no symbols."""
    left = [row.cells[0] for row in rows]
    beside = all(is_numeric(cell) or not cell for row in rows[1:] for cell in row.cells[1:])
    worded = all(map(is_word, left[1:])) and (is_word(left[0]) or not left[0])
    if rows[1:] and beside and worded and len(set(left)) == len(left):
        raise source.error(
            f"the first column ({quoted(left[-1])}, …) looks like labels, and then the matrix is "
            "not square; put the labels of the columns above them, or say --as matrix if these "
            "are symbols"
        )
