"""The matrix in a table whose layout is known."""

from collections import Counter

from forestry.errors import quoted
from forestry.exact.counts import counted
from forestry.readers.content import BOTH, KEYS, NEITHER, Entry, Square, Table
from forestry.readers.text.source import Source


def square_of(source: Source, table: Table) -> Square:
    """A label that stands on one side alone gets a row or a column of zeros."""
    rows, layout = table.rows, table.layout or NEITHER
    above, left, body = layout.above(rows), layout.left(rows), layout.body(rows)
    for label, count in [*Counter(above).items(), *Counter(left).items()]:
        if count > 1:
            raise source.error(f"the label {quoted(label)} is used twice; rename one")
    labels = above if set(above) > set(left) else list(dict.fromkeys(left + above))
    position = {label: k for k, label in enumerate(labels)}
    down, across = ([position[v] for v in side] or range(len(body)) for side in (left, above))
    if above and not left:
        source.notes.append(
            f"{rows[0].place} {'are' if rows[0].place == KEYS else 'holds'} the labels"
        )
    if blank := sum(cells.count("") for cells in body):
        source.notes.append(f"{counted(blank, 'blank cell')} counted as 0")
    entries = [
        Entry(f"{line.place}, column {k + 1 + layout.stub}", i, j, cell)
        for i, line, cells in zip(down, rows[layout.header :], body, strict=True)
        for k, (j, cell) in enumerate(zip(across, cells, strict=True))
        if cell not in ("", "0")
    ]
    size = len(labels) or len(body)
    if labels == [f"V{k + 1}" for k in range(size)]:
        return Square(size, entries, made_up=labels, factor=table.factor)
    axis = table.rows_are if layout == BOTH else None
    return Square(size, entries, labels or None, factor=table.factor, rows_are=axis)
