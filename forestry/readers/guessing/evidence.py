"""What speaks against reading a table as an arc list, where no header says that it is one."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from forestry.errors import quoted
from forestry.readers.content import Line
from forestry.readers.guessing.margins import counts_rows
from forestry.readers.text.cells import has_a_stray_bracket, is_number, is_numeric, is_word, whole

_SAMPLE = 1_000
_DEBRIS = re.compile(r"[=|&:<>/]+|<?-+>|<-+|-{3,}|\[\d*,\d*\]|\w+:")
_HOW = "give a square matrix alone, or a list of arcs under the header source,target,weight"


class Doubt(NamedTuple):
    message: str
    place: str = ""
    is_a_faulty_matrix: bool = False


def is_no_label(cell: str) -> bool:
    """An empty cell, a formula, or a number that is not a whole one."""
    return whole(cell) is None and (not cell or is_numeric(cell) or any(c in cell for c in "+-*/"))


def against_arcs(rows: Sequence[Line]) -> Doubt | None:
    top, *rest = rows[:_SAMPLE]
    for place, cells in (top, *rest):
        if debris := next(filter(_is_debris, cells[:2]), None):
            message = f"{quoted(debris)} is no label, so this is no table that we know; {_HOW}"
            return Doubt(message, place)
    if not _has_the_shape(top, rest):
        return Doubt(f"this is neither a square matrix nor a list of arcs; {_HOW}", "", True)
    tails, heads = (["".join(row.cells[j : j + 1]) for row in rest] for j in (0, 1))
    distinct = len({top.cells[0], *tails}) == len(rest) + 1 > 2 and all(map(is_word, tails))
    if len(top.cells) > 2 and distinct and all(map(is_number, heads)):
        return Doubt(
            "this could be a matrix with labels that is not square, or arcs from words to numbers; "
            "give the matrix a row and a column for each vertex, or the arcs the header "
            "source,target,weight"
        )
    ends = [*top.cells[:2], *tails, *heads]
    ragged = len({len(row.cells) for row in (top, *rest)}) > 1
    if ragged and len(set(ends)) == len(ends) and not any(is_number(r.cells[-1]) for r in rest):
        return Doubt(f"these lines have no vertex in common, and differ in length; {_HOW}")
    return None


def _is_debris(cell: str) -> bool:
    """A piece of code or of a formula: a bracket without its mate, a sign alone, or `a:`."""
    return has_a_stray_bracket(cell) or _DEBRIS.fullmatch(cell) is not None


def _is_headed(rows: Sequence[Line]) -> bool:
    """Whether one row of words stands above numbers alone, as a second header does."""
    below = [cell for row in rows[1:] for cell in row.cells]
    return bool(below) and all(map(is_word, rows[0].cells)) and all(map(is_number, below))


def _has_the_shape(top: Line, rest: Sequence[Line]) -> bool:
    if not top.cells[0]:
        numbered = top.cells[1:] == [str(k) for k in range(len(top.cells) - 1)]
        return counts_rows(rest) and (numbered or not any(map(is_numeric, top.cells)))
    ends = [cell for row in rest or [top] for cell in row.cells[:2]]
    if not any(map(is_numeric, top.cells)) or not any(map(is_numeric, ends)):
        if len(top.cells) < 2 or not any(is_number(c) and whole(c) is None for c in ends):
            return len(top.cells) > 1
        return counts_rows(rest) or (any(map(is_word, ends)) and not _is_headed(rest))
    widths = {len(row.cells) for row in [top, *rest]}
    if any(is_number(cell) and whole(cell) is None for cell in ends):
        return False
    return widths in ({2}, {3}) or not all(is_numeric(cell) or not cell for cell in ends)
