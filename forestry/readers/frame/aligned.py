"""Columns that white space sets apart, where a label or a formula may hold a space too."""

import re
from collections.abc import Sequence
from itertools import pairwise

from forestry.readers.content import Line
from forestry.readers.text.cells import is_number
from forestry.readers.text.headings import is_arc_header

_CELL = re.compile(r"\S+(?: \S+)*")


def at_wide_gaps(line: str) -> list[str]:
    return _CELL.findall(line)


def realigned(rows: list[Line], texts: Sequence[str], *, named: bool) -> list[Line]:
    """Cut the `texts` anew if that fits better than `rows`, which are cut at every space."""
    if spaced := _with_spaced_labels(rows):
        return spaced
    rows = _with_index(rows, texts)
    if len(rows) < len(texts):
        return rows
    signs = any(cell in ("+", "-", "*", "/") for row in rows for cell in row.cells[1:-1])
    if (_is_even(rows) and not signs) or any('"' in text for text in texts):
        return rows
    wide = [Line(row.place, at_wide_gaps(text)) for row, text in zip(rows, texts, strict=True)]
    headings = len(wide[-1].cells) - (1 if texts[0][0] == " " else 0)  # the corner may be blank
    if not _is_even(wide) or len(wide[0].cells) < headings:
        wide[0] = Line(wide[0].place, _above_columns(texts[0], texts[-1]) or wide[0].cells)
    # In a narrow table, one wide gap may be chance.
    telling = named or len(wide[-1].cells) > 2 or wide[0].cells[1:] == wide[-1].cells[:1]
    return wide if telling and _is_even(wide) else rows


def _with_index(rows: list[Line], texts: Sequence[str]) -> list[Line]:
    """Give headings to the index of a printed frame of arcs. It has none, or a line lower."""
    top, *rest = rows
    if not (rest and texts[0][0] == " ") or any(map(is_number, top.cells)):
        return rows
    width = len(rest[-1].cells)
    lowered = len(rest[0].cells) == 2 == width - len(top.cells) and texts[1][0] != " "
    if lowered and not any(map(is_number, rest[0].cells)):
        if any(len(r.cells) != width or {*r.cells} & {*rest[0].cells} for r in rest[1:]):
            return rows
        return [Line(rest[0].place, rest[0].cells + top.cells), *rest[1:]]
    index = {row.cells[0] for row in rest if len(row.cells) == len(top.cells) + 1}
    index_end = texts[1].find(rest[0].cells[0]) + len(rest[0].cells[0])
    bare = not texts[0][:index_end].strip()
    if bare and is_arc_header(top.cells) and sum(map(str.isdigit, index)) == len(rest):
        return [Line(top.place, ["", *top.cells]), *rest]
    return rows


def _is_even(rows: Sequence[Line]) -> bool:
    """Whether the rows are equally long, but for a header's corner and the name of an axis."""
    width, body = len(rows[-1].cells), rows[2:] if rows[2:] and not rows[1].cells[1:] else rows[1:]
    return all(len(row.cells) == width for row in body) and width - len(rows[0].cells) in (0, 1)


def _above_columns(header: str, row: str) -> list[str]:
    """The headings, if each ends where a cell of the row does. pandas may leave them one space."""
    ends = [cell.end() for cell in _CELL.finditer(row)][1:]
    if not ends or not {word.end() for word in re.finditer(r"\S+", header)}.issuperset(ends):
        return []
    first = at_wide_gaps(header[: ends[0]])
    first = first[0].split() if not first[1:] and header[0] != " " else first
    return first + [header[start:end].strip() for start, end in pairwise(ends)]


def _with_spaced_labels(rows: list[Line]) -> list[Line] | None:
    """The rows with their labels joined up, if the header spells out those labels in turn.

    A title may stand above the header, and the name of the rows' axis below it.
    """
    for top, first in ((0, 1), (1, 2), (0, 2)):
        body, size = rows[first:], len(rows) - first
        if size < 2 or any(
            len(row.cells) <= size or all(map(is_number, row.cells)) for row in body
        ):
            continue
        labels = [" ".join(row.cells[:-size]) for row in body]
        header = " " + " ".join(rows[top].cells)
        spellings = (labels, [label.replace(" ", ".") for label in labels])  # the second is R's
        if " " in "".join(labels) and any(header.endswith(" " + " ".join(s)) for s in spellings):
            titles = [Line(place, [" ".join(cells)]) for place, cells in rows[:first]]
            titles[top] = Line(rows[top].place, ["", *labels])
            pairs = zip(labels, body, strict=True)
            return titles + [Line(row.place, [v, *row.cells[-size:]]) for v, row in pairs]
    return None
