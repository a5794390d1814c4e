"""The ways in which a plain table can be read, and what each of them makes of it."""

from dataclasses import replace
from enum import Enum

from forestry.readers.content import ABOVE, BOTH, LEFT, NEITHER, Arcs, Layout, Line, Square
from forestry.readers.guessing.ends import end_columns
from forestry.readers.guessing.margins import counts_rows
from forestry.readers.guessing.signs import Signs
from forestry.readers.tables.arc_list import arcs_of
from forestry.readers.tables.matrix import square_of
from forestry.readers.text.cells import is_number, is_numeric
from forestry.readers.text.headings import Role, role
from forestry.readers.text.source import Source


class Candidate(Enum):
    NAMED = "an arc list under known headings"
    HEADED = "an arc list under other headings"
    NUMBERED = "an arc list under column numbers"
    BARE = "an arc list without a header"
    LABELLED = "a matrix with labels on both sides"
    UNLABELLED = "a matrix without labels"
    LABELLED_ABOVE = "a matrix with labels above"
    LABELLED_LEFT = "a matrix with labels to the left"

    @property
    def shape(self) -> str:
        """The value of --as that asks for this reading."""
        return "matrix" if self in LAYOUTS else "arcs"

    def is_open(self, signs: Signs) -> bool:
        """Whether the table has the header that this reading needs, and its format allows it."""
        if self is Candidate.NAMED:
            return signs.naming_header is not None
        if self is Candidate.NUMBERED:
            return bool(signs.below_column_numbers) and not signs.has_headings
        return self not in LAYOUTS or signs.table.layout in (None, LAYOUTS[self])

    def read(self, source: Source, signs: Signs) -> Arcs | Square:
        if self in LAYOUTS:
            return _matrix(source, signs, LAYOUTS[self])
        if self in (Candidate.NAMED, Candidate.HEADED):
            return _headed_arcs(source, signs, signs.naming_header or signs.rows[0])
        arcs = arcs_of(source, signs.table, None, signs.below_column_numbers or signs.rows)
        _doubt_the_targets(source, arcs, 1)
        return arcs


LAYOUTS = {
    Candidate.UNLABELLED: NEITHER,
    Candidate.LABELLED: BOTH,
    Candidate.LABELLED_ABOVE: ABOVE,
    Candidate.LABELLED_LEFT: LEFT,
}


def _matrix(source: Source, signs: Signs, layout: Layout) -> Square:
    rows = signs.rows
    if layout == BOTH:
        rows = [Line(rows[0].place, signs.columns), *signs.below]
    return square_of(source, replace(signs.table, rows=rows, layout=layout))


def _headed_arcs(source: Source, signs: Signs, header: Line) -> Arcs:
    rows = signs.below if header is signs.rows[0] else signs.rows
    first = role(header.cells[0])
    numbered = (first is Role.OTHER or (not first and len(header.cells) > 3)) and counts_rows(rows)
    ends = end_columns(source, header, rows)
    arcs = arcs_of(source, signs.table, header, rows, ends, numbered=numbered)
    if not any(role(header.cells[j]) for j in ends):
        _doubt_the_targets(source, arcs, ends[1])
    elif not header.cells[2:] and header.cells[ends[1]] in arcs.targets:
        message = "this is read as a header; if it is an arc, put source,target above it"
        source.warn(message, header.place)
    return arcs


def _doubt_the_targets(source: Source, arcs: Arcs, column: int) -> None:
    """In `ann 5`, the number may be a value."""
    if (
        arcs.sources
        and not any(map(is_numeric, arcs.sources))
        and all(map(is_number, arcs.targets))
    ):
        remedy = "if they are, head it target"
        source.warn(f"the numbers in column {column + 1} are read as vertices; {remedy}")
