"""Where the labels of a plain table stand, if it is a matrix."""

from collections.abc import Sequence

from forestry.exact.values import ONE, ZERO, Exact
from forestry.readers.content import Layout, Line
from forestry.readers.guessing.margins import labels_meet
from forestry.readers.text.cells import (
    is_number,
    is_numeric,
    is_word,
    looks_like_a_symbol,
    plain_value,
    whole,
)
from forestry.readers.text.source import Source

BOTH, NEITHER = Layout(header=True, stub=True), Layout(header=False, stub=False)


def layout_of(source: Source, rows: Sequence[Line]) -> Layout | None:
    """The way in which the table is a matrix, if there is one."""
    top, height = rows[0].cells, len(rows)
    if height > len(rows[-1].cells) + 1:  # as an arc list is, which may be long
        return BOTH if _is_a_cross_table(rows) else None
    widths = {len(row.cells) for row in rows[1:]} or {len(top)}
    if widths == {height} and height > 1 and _is_labelled(rows):
        return NEITHER if _labels_are_symbols(source, rows) else BOTH
    if _is_a_cross_table(rows):
        return BOTH
    if widths != {len(top)}:
        return None
    if len(top) == height:
        return NEITHER
    if len(top) == height - 1 and could_head_columns(top):
        return Layout(header=True, stub=False)
    if len(top) == height + 1 and not any(is_numeric(row.cells[0]) for row in rows):
        return Layout(header=False, stub=True)
    return None


def labels_match(rows: Sequence[Line]) -> bool:
    """Whether the first row ends in the labels that the first column has."""
    left = {row.cells[0] for row in rows[1:]}
    return set(rows[0].cells[1 - len(rows) :]) == left and "" not in left


def row_sums(body: Sequence[Sequence[str]]) -> set[Exact | None]:
    """None stands for a row that has a cell without a value."""
    rows = (list(map(plain_value, cells)) for cells in body)
    return {None if None in row else sum(filter(None, row), ZERO) for row in rows}


def _has_numbers_inside(rows: Sequence[Line]) -> bool:
    return all(is_numeric(cell) or not cell for row in rows[1:] for cell in row.cells[1:])


def _is_labelled(rows: Sequence[Line]) -> bool:
    """For rows that are square below the first: whether labels stand above and to the left."""
    top, left = rows[0].cells, [row.cells[0] for row in rows[1:]]
    if len(top) != len(rows):  # R and pandas print no corner
        return len(top) == len(rows) - 1 and labels_match(rows)
    if not top[0]:  # which is a zero, if the rest of the diagonal is blank too
        filled = any(row.cells[i] for i, row in enumerate(rows))
        return labels_match(rows) or (filled and all(top[1:] + left))
    numbers = _has_numbers_inside(rows)
    if labels_match(rows):
        return not is_number(top[0]) and (numbers or len(rows) > 2)
    return numbers and len(rows) > 2 and not any(map(is_numeric, top + left))


def _labels_are_symbols(source: Source, rows: Sequence[Line]) -> bool:
    """The first row of a symmetric matrix is its first column too, as with labels."""
    corner, *above = rows[0].cells
    body = [row.cells for row in rows]
    if len(above) < len(rows) - 1 or not corner or None in map(plain_value, rows[0].cells):
        return False
    names = getattr(plain_value(corner), "names", ())
    if not names or not all(map(looks_like_a_symbol, names)):
        return False
    formulas = any(not is_word(cell) and not is_number(cell) for cell in rows[0].cells)
    if formulas or row_sums(body) in ({ZERO}, {ONE}):
        return True
    symmetric = body == [list(column) for column in zip(*body, strict=True)]
    # Numbers alone are likely labels, unless the corner is a symbol of the entries too.
    words = [c for c in above if not is_number(c)] or [
        c for r in body[1:] for c in r if c == corner
    ]
    if (
        symmetric
        and words
        and all(map(looks_like_a_symbol, words))
        and not _has_numbers_inside(rows)
    ):
        raise source.error(
            "the first row and column could be labels or symbols; if they are labels, leave the "
            "corner blank, and if not, write the matrix in brackets, as [a, b; b, c]",
            rows[0].place,
        )
    return False


def _is_a_cross_table(rows: Sequence[Line]) -> bool:
    """Labels on both sides, of which some are on one side alone."""
    if not rows[1:] or len(rows[-1].cells) < 3 or not labels_meet(rows):
        return False
    top, left = rows[0].cells, {row.cells[0] for row in rows[1:]}
    above = top[1 - len(rows[-1].cells) :]
    cornered = len(top) > len(above) and bool(top[0])
    nested = left <= set(above) or left >= set(above)
    if (cornered and is_numeric(top[0])) or not could_head_columns(above):
        return False
    if _has_numbers_inside(rows):
        axis = cornered and not looks_like_a_symbol(top[0]) and all(map(is_number, left))
        return nested or axis or not is_numeric(above[0])
    return nested and not is_numeric(above[0]) and (len(above) > 2 or not cornered)


def could_head_columns(cells: Sequence[str]) -> bool:
    """Words, or rising whole numbers."""
    numbers = [number for number in map(whole, cells) if number is not None]
    if len(numbers) == len(cells):
        return numbers == sorted(set(numbers))
    return all(cells) and not any(map(is_numeric, cells))
