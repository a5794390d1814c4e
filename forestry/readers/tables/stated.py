"""Tables that say what they are, by their grammar or their header. Nothing is guessed here."""

from forestry.readers.content import Arcs, Square, Table
from forestry.readers.tables.arc_list import arcs_of
from forestry.readers.tables.matrix import square_of
from forestry.readers.text.cells import is_word
from forestry.readers.text.headings import is_arc_header, is_made_up, names_weights
from forestry.readers.text.source import Source

_HEADER = ["source", "target", "weight"]


def as_stated(source: Source, table: Table, asked: str | None) -> Arcs | Square | None:
    """The content of the table, or None if its reading is open. `asked` is the value of --as."""
    # Records may show that they list arcs, and leave open which keys are the ends.
    has_open_ends = table.shape == "arcs" and table.layout is not None
    if has_open_ends or not table.rows:
        return None
    if asked != "matrix" and _has_our_header(table):
        return arcs_of(source, table, table.rows[0], table.rows[1:])
    if asked != "matrix" and table.shape == "arcs" and not is_arc_header(table.rows[0].cells):
        return arcs_of(source, table, None, table.rows)
    if asked != "arcs" and _is_laid_out_as_a_matrix(table):
        return square_of(source, table)
    return None


def _has_our_header(table: Table) -> bool:
    """Whether it starts with source,target,weight, and has neither row numbers nor a total."""
    top, last = table.rows[0].cells, table.rows[-1].cells
    is_ours = [cell.lower() for cell in top[:3]] in (_HEADER, _HEADER[:2])
    has_a_total = last[1:2] == [""] and any(last[2:])
    return is_ours and len(last) <= len(top) and not has_a_total and table.shape != "matrix"


def _is_laid_out_as_a_matrix(table: Table) -> bool:
    """Whether a grammar shows a square and its labels, and nothing in it looks like arcs.

    A data frame, or an array of words, may list arcs all the same.
    """
    layout, top = table.layout, table.rows[0].cells
    if layout is None or not layout.fits(table.rows):
        return False
    above, left = layout.above(table.rows), layout.left(table.rows)
    if above and left and set(above) != set(left):
        return False
    if table.shape == "matrix":
        return True
    if (above or left) and not is_made_up(above):
        return bool(above and left) or not (is_arc_header(top) or names_weights(top))
    return not all(is_word(cell) for cells in layout.body(table.rows) for cell in cells[:2])
