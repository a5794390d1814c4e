"""The matrix in a dictionary of rows."""

from collections.abc import Sequence
from fractions import Fraction

from forestry.errors import LimitError, quoted
from forestry.exact.values import ZERO, Exact
from forestry.model.labels import listed
from forestry.readers.content import Entry, Nested, Square
from forestry.readers.text.cells import plain_value
from forestry.readers.text.source import Source

_NEARLY = Fraction(1, 50)


def square_of_rows(source: Source, nested: Nested, columns: list[str]) -> Square:
    """An outer key is a row. `columns` has the label that each inner key stands for."""
    rows, label = nested.rows, dict(zip(nested.inner, columns, strict=True))
    position = {v: k for k, v in enumerate(dict.fromkeys([*rows, *columns]))}
    if pairs := [f"{quoted(key)} is {quoted(v)}" for key, v in label.items() if key != v]:
        remedy = "if they are different vertices, say --missing zero"
        source.warn(f"inner and outer keys are paired: {listed(pairs, 3)}; {remedy}")
    if rowless := [quoted(v) for v in columns if v not in rows]:
        source.warn(f"there is no row for {listed(rowless)}, so that counts as zeros")
    source.notes.append("an outer key is a row")
    entries = [
        Entry(f"row {quoted(u)}, column {quoted(v)}", position[u], position[label[v]], cell)
        for u, row in rows.items()
        for v, cell in row.items()
    ]
    is_full = len(entries) == len(rows) * len(columns)
    if is_full and not source.options.reverse and _may_be_by_columns(entries, len(position)):
        source.warn(
            "an outer key is read as a row; if it is a column, as pandas writes it, add --reverse"
        )
    return Square(len(position), entries, list(position))


def _may_be_by_columns(entries: Sequence[Entry], size: int) -> bool:
    """Whether the direction matters, and the sums do not show that the outer keys are rows."""
    cells = {(entry.row, entry.column): entry.text for entry in entries}
    if all(cells.get((j, i)) == cell for (i, j), cell in cells.items()):
        return False
    across: list[Exact] = [ZERO] * size
    down = across.copy()
    try:
        for (i, j), cell in cells.items():
            value = plain_value(cell) or ZERO
            across[i], down[j] = across[i] + value, down[j] + value
    except LimitError:  # a sum of formulas that grows so long shows nothing
        return True
    return _are_telling(down) or not _are_telling(across)


def _are_telling(sums: Sequence[Exact]) -> bool:
    """Whether these are the sums of a generator, of probabilities or of percentages."""
    return any(
        all(isinstance(s, Fraction) and abs(s - total) <= total * _NEARLY for s in sums if s)
        for total in (0, 1, 100)
    )
