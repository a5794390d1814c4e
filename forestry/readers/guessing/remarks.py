"""Doubts that are too slight to rule a reading out, and so become notes."""

from collections.abc import Iterator

from forestry.errors import quoted
from forestry.exact.parsing import is_name
from forestry.exact.values import ZERO
from forestry.readers.content import ABOVE, NEITHER, Arcs, Square
from forestry.readers.guessing.candidates import Candidate
from forestry.readers.guessing.pairing import respelled
from forestry.readers.guessing.signs import Signs
from forestry.readers.text.cells import (
    is_number,
    is_numeric,
    is_word,
    looks_like_a_symbol,
    plain_value,
    whole,
)
from forestry.readers.text.headings import is_made_up, names_weights

Remarks = Iterator[tuple[str, str]]  # a sentence and its place


def remarks(signs: Signs, reading: Candidate, content: Arcs | Square, asked: str | None) -> Remarks:
    if reading is Candidate.LABELLED:
        yield from _on_the_labels(signs, asked)
    if isinstance(content, Arcs) and asked is None:
        yield from _on_a_possible_matrix(signs)
    if isinstance(content, Arcs) and reading in (Candidate.BARE, Candidate.NUMBERED):
        yield from _on_the_first_arc(signs)
        yield from _on_the_columns(content)


def _on_the_labels(signs: Signs, asked: str | None) -> Remarks:
    place = signs.rows[0].place
    if signs.absence:
        count = len(signs.lone_columns + signs.lone_rows)
        yield f"{signs.absence}, so that counts as zeros ({count} such in all)", place
    elif not respelled(signs.above, signs.left):
        pairs = [
            f"{quoted(a)} is {quoted(b)}"
            for a, b in zip(signs.above, signs.columns, strict=True)
            if a != b
        ]
        how = "by position" if signs.columns == signs.left else "by their first letters"
        remedy = "" if pairs[1:] else "; if not, say --missing zero"
        yield f"columns and rows are paired {how}: {', '.join(pairs[:3])}{remedy}", place
    named = all(is_word(cell) for row in signs.below for cell in row.cells[1:3])
    if named and is_made_up(signs.above) and len(signs.left) < 4 and asked is None:
        yield "this is read as a matrix of symbols; if it lists arcs, say --as arcs", ""


def _on_a_possible_matrix(signs: Signs) -> Remarks:
    top, rows = signs.top, signs.rows
    if signs.naming_header or signs.table.layout == NEITHER:
        return
    if (signs.is_an_array_of_names and signs.is_labelled) or _may_be_symbols(signs):
        yield "this is read as arcs; if it is a matrix of symbols, say --as matrix", ""
    if (
        signs.square == ABOVE
        and top == [str(k) for k in range(len(top))]
        and not signs.starts_with_words
    ):
        yield "this is read as an arc; if it heads a matrix, say --as matrix", rows[0].place
    zeros = (cells for _, cells in rows if cells[2:] == ["0"] and cells[0] != cells[1])
    short = signs.had_row_numbers and signs.square == NEITHER and not signs.starts_with_words
    if short or (len(rows) in (2, 4) and any(all(map(is_number, cells)) for cells in zeros)):
        yield "this is read as arcs; if it is a matrix, make it square", ""


def _may_be_symbols(signs: Signs) -> bool:
    """Whether the table is a square of values, with a zero or with short names alone."""
    if signs.square != NEITHER or signs.has_headings:
        return False
    values = [plain_value(cell) for row in signs.rows for cell in row.cells]
    names = (name for value in values for name in getattr(value, "names", ()))
    has_a_zero = ZERO in values and not is_made_up(signs.top)
    return None not in values and (has_a_zero or all(map(looks_like_a_symbol, names)))


def _on_the_first_arc(signs: Signs) -> Remarks:
    (place, top), below = signs.rows[0], signs.below
    if signs.top_recurs:
        like_a_header = names_weights(top)
    else:
        symbols = not below and all(map(looks_like_a_symbol, filter(is_name, top[2:])))
        like_a_header = not (symbols or any(map(is_numeric, top)))
    if like_a_header:
        remedy = "if it is a header, call its columns source and target"
        yield f"{quoted(' '.join(top))} is read as an arc; {remedy}", place
    if top[1:] == [str(len(below))] and (whole(top[0]) or 0) >= len(set(signs.ends)) and below[2:]:
        yield "this is read as an arc; if it counts the vertices and arcs, remove it", place


def _on_the_columns(arcs: Arcs) -> Remarks:
    # In `a likes b`, the third column is the target.
    symbols = set(filter(is_name, set(arcs.attributes.get("3", ()))))
    if symbols and (both := min(symbols & {*arcs.sources, *arcs.targets}, default=None)):
        yield f"{both} is both a vertex and a symbol; if column 3 is no weight, add a header", ""
