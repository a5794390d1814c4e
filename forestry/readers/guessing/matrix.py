"""A table as a matrix, with labels above it, to its left, both or neither."""

from collections import Counter
from collections.abc import Sequence

from forestry.errors import InputError, quoted
from forestry.exact.counts import counted
from forestry.readers.content import Entry, Layout, Line, Square, Table
from forestry.readers.text.source import Source


def matrix(source: Source, table: Table, layout: Layout | None, otherwise: str) -> Square:
    """`otherwise` is the advice for a table that is no matrix, if there is any."""
    rows = table.rows
    if layout is None or not layout.fits(rows):
        raise _not_square(source, rows, layout or Layout(False, False), otherwise)
    lines, body = rows[layout.header :], layout.body(rows)
    above = rows[0].cells[-len(body[0]) :] if layout.header else []
    left = [line.cells[0] for line in lines] if layout.stub else []
    for label, count in [*Counter(above).items(), *Counter(left).items()]:
        if count > 1:
            raise source.error(f"the label {quoted(label)} is used twice; rename one")
    if above and left:
        above = _as_rows_spell_them(above, left)
        labels = _all_labels(source, rows[0].place, above, left, otherwise)
    else:
        labels = above or left
    position = {label: k for k, label in enumerate(labels)}
    down, across = ([position[v] for v in side] or range(len(body)) for side in (left, above))
    if layout.header and not layout.stub:
        source.notes.append(f"{rows[0].place} holds the labels")
    if blank := sum(cells.count("") for cells in body):
        source.notes.append(f"{counted(blank, 'blank cell')} counted as 0")
    entries = [
        Entry(f"{line.place}, column {k + 1 + layout.stub}", i, j, cell)
        for i, line, cells in zip(down, lines, body, strict=True)
        for k, (j, cell) in enumerate(zip(across, cells, strict=True))
        if cell not in ("", "0")
    ]
    size = len(labels) or len(body)
    axis = table.rows_are if all(layout) else None
    if labels == _unnamed(size):
        return Square(size, entries, made_up=labels, factor=table.factor)
    return Square(size, entries, labels or None, factor=table.factor, rows_are=axis)


def _as_rows_spell_them(above: list[str], left: list[str]) -> list[str]:
    """The labels above may be in another case, or be what R makes of the others."""
    for spelling in (str, str.casefold):
        spelled = {spelling(label): label for label in left}
        if sorted(map(spelling, above)) == sorted(spelled):
            return [spelled[spelling(label)] for label in above]
    made_up = (_unnamed(len(left)), [f"X{v}" for v in left], [v.replace(" ", ".") for v in left])
    return left if above in made_up else above


def _all_labels(
    source: Source, place: str, above: list[str], left: list[str], otherwise: str
) -> list[str]:
    """A state that nobody leaves often has no row, and one that nobody enters has no column."""
    lacking = [
        f"the {has} {quoted(label)} has no {lacks}"
        for side, other, has, lacks in (
            (above, {*left}, "column", "row"),
            (left, {*above}, "row", "column"),
        )
        for label in side
        if label not in other
    ]
    if not lacking:
        return left
    remedy = "give rows and columns the same labels"
    if set(above).isdisjoint(left):
        raise source.error(f"{lacking[0]}; {remedy}{otherwise}", place)
    if source.options.missing != "zero":
        remedy += ", or if it is a vertex, count what is absent as 0 with --missing zero"
        raise source.error(f"{lacking[0]}; {remedy}{otherwise}", place)
    source.warn(f"{lacking[0]}, so that counts as zeros ({len(lacking)} such in all)", place)
    return above if set(above) >= set(left) else list(dict.fromkeys(left + above))


def _unnamed(size: int) -> list[str]:
    return [f"V{k + 1}" for k in range(size)]


def _not_square(source: Source, rows: Sequence[Line], layout: Layout, otherwise: str) -> InputError:
    remedy, lines = f"make the matrix square{otherwise}", rows[layout.header :] or rows
    widths = Counter(len(row.cells) for row in lines)
    width = len(lines) if len(lines) in widths else widths.most_common(1)[0][0]
    for place, cells in lines:
        if len(cells) != width:
            return source.error(
                f"this row has {counted(len(cells), 'cell')}, not {width}; {remedy}", place
            )
    size = f"{counted(len(lines), 'row')} of {counted(width - layout.stub, 'cell')}"
    return source.error(f"there {'are' if lines[1:] else 'is'} {size}; {remedy}")
