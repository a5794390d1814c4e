"""The cells of a table, without its titles, the names of its axes, and its totals."""

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from forestry.errors import quoted
from forestry.readers.content import BOTH, Line
from forestry.readers.text.cells import is_number, is_numeric, plain_value, whole
from forestry.readers.text.headings import Role, is_arc_header, role
from forestry.readers.text.source import Source

_MOST_TITLE_ROWS = 20
SAMPLE = 1_000  # rows enough to show the shape of a table
_TOTAL = re.compile(
    r"(?i)all|(?:grand |row |column |col )?(?:totals?|sums?):?|Σ|summe|gesamt\w*|total général"
)
_ROUNDING = Fraction(2, 100)


def trimmed(source: Source, rows: Sequence[Line]) -> list[Line]:
    """Without titles, and without empty rows and columns."""
    rows = [row for row in rows if any(row.cells)]
    if not rows:
        raise source.error("there is no data in it; list some arcs, as source,target,weight")
    start = _title_length(rows[:SAMPLE])
    for place, cells in rows[:start]:
        source.leave_out((place, " ".join(filter(None, cells))))
    del rows[:start]
    top, rest = rows[0], rows[1:]
    if rest and all(row.cells[0] == f"{k}:" for k, row in enumerate(rest, 1)):  # R's data.table
        rows[1:] = rest = [Line(place, [cells[0][:-1], *cells[1:]]) for place, cells in rest]
    # R leaves out the heading of its row numbers.
    if counts_rows(rest) and all(len(row.cells) == len(top.cells) + 1 for row in rest):
        rows[0] = top if any(map(is_numeric, top.cells)) else Line(top.place, ["", *top.cells])
        if is_arc_header(top.cells) and is_number(rest[0].cells[1]):
            source.warn("column 1 is left out as row numbers; if it is not, head every column")
    width = max(len(row.cells) for row in rows)
    used = [j for j in range(width) if any(any(row.cells[j : j + 1]) for row in rows)]
    if len(used) == width:
        return rows
    return [Line(place, [cells[j] for j in used if j < len(cells)]) for place, cells in rows]


def without_margins(source: Source, rows: list[Line]) -> list[Line]:
    """Without what a cross table has beside its labels and its entries."""
    if len(rows) > 2 and not is_arc_header(rows[0].cells):
        rows = _with_labels_first(rows)
        for strip in (_without_axis, _without_prefixes, _without_totals):
            rows = strip(source, rows)
    elif len(rows) > 2 and _is_a_row_of_totals(rows[-1].cells):
        source.leave_out((rows[-1].place, " ".join(filter(None, rows[-1].cells))))
        return rows[:-1]
    return rows


def axis_of_rows(rows: Sequence[Line]) -> Role | None:
    r"""Whether a cross table calls its rows sources or targets, as the corner `to\from` does."""
    if not rows[2:]:
        return None
    name, *rest = rows[1].cells
    left = {re.split(r"[\W_]", row.cells[0])[0] for row in rows[1:SAMPLE]}
    if not any(rest):  # as pandas prints it
        return role(name)
    if _prefix(BOTH.above(rows)) == "from" and not labels_meet(rows):
        return Role.TARGET
    return role(left.pop() if len(left) == 1 else re.split(r"[\\/]", rows[0].cells[0])[0])


def _is_a_row_of_totals(cells: Sequence[str]) -> bool:
    return bool(_TOTAL.fullmatch(cells[0])) and cells[1:2] == [""] and any(cells[2:])


def counts_rows(rows: Sequence[Line]) -> bool:
    """Whether the first column runs 0, 1, 2, … or 1, 2, 3, …"""
    first = whole(rows[0].cells[0]) if rows else None
    return first in (0, 1) and all(
        whole(row.cells[0]) == k for k, row in enumerate(rows, first or 0)
    )


def labels_meet(rows: Sequence[Line]) -> bool:
    """Whether distinct labels stand above and to the left, and the two sides share some."""
    above = BOTH.above(rows)
    if len(rows[0].cells) - len(above) > 1 or len(rows[-1].cells) != len(above) + 1:
        return False
    seen: set[str] = set()
    for _, cells in rows[1:]:
        if cells[0] in seen or len(cells) != len(above) + 1:
            return False
        seen.add(cells[0])
    return len(set(above)) == len(above) and not seen.isdisjoint(above) and all([*seen, *above])


def _title_length(rows: Sequence[Line]) -> int:
    """The number of title rows: those unlike the data, whose first words start no later row."""
    [(width, _)] = Counter(len(row.cells) for row in rows[::-1]).most_common(1)
    ends = Counter(cell for row in rows for cell in row.cells[:2])
    top = rows[:_MOST_TITLE_ROWS]
    header = next((k for k, row in enumerate(top) if is_arc_header(row.cells)), 0)
    for k, (_, cells) in enumerate(top[:-1]):
        filled = [cell for cell in cells if cell]
        if is_numeric(filled[0]) or is_arc_header(cells):
            return k
        if len(filled) == 1 and sum(map(bool, top[-1].cells)) > 1:
            continue
        if k < _labels_above(rows) and (len(cells) != width or not any(map(is_numeric, filled))):
            continue
        numbers = any(map(is_number, filled))
        if k < header:
            unlike = len(filled) != width or (width > 2 and not numbers)
        else:
            unlike = len(cells) not in (width, width - 1) and not numbers
        if not unlike or any(ends[cell] > 1 for cell in filled[:2]):
            return k
    return len(top) - 1


def _labels_above(rows: Sequence[Line]) -> int:
    """The position of the header, if the last rows are a labelled matrix of numbers, or else 0."""
    size = len(rows[-1].cells) - 1
    numbers = all(is_numeric(cell) or not cell for cell in rows[-1].cells[1:])
    if not (numbers and 1 < size < len(rows)):
        return 0
    labels = [row.cells[0] for row in rows[-size:]]
    found = rows[-size - 1].cells[-size:] == labels and not any(map(is_numeric, labels))
    return len(rows) - size - 1 if found else 0


def _with_labels_first(rows: list[Line]) -> list[Line]:
    """The labels of the rows may stand to their right, below a blank corner."""
    *above, corner = rows[0].cells
    if corner or len(rows) != len(above) + 1 or any(map(is_numeric, above)):
        return rows
    if sorted(above) != sorted(row.cells[-1] for row in rows[1:]) or not all(above):
        return rows
    return [Line(place, [cells[-1], *cells[:-1]]) for place, cells in rows]


def _without_axis(source: Source, rows: list[Line]) -> list[Line]:
    """pandas prints the name of the rows' axis on a line of its own."""
    name, *rest = rows[1].cells
    if any(rest) or name in rows[0].cells[1:] or not labels_meet(others := [rows[0], *rows[2:]]):
        return rows
    source.notes.append(f"the rows are headed {quoted(name)}")
    return others


def _without_prefixes(source: Source, rows: list[Line]) -> list[Line]:
    """`From_a`, `To a` and `a` are one label, if the two sides have none in common otherwise."""
    above, left = BOTH.above(rows), BOTH.left(rows)
    if not (_prefix(above) or _prefix(left)) or labels_meet(rows):
        return rows
    lines = zip(rows[1:], _unprefixed(left), strict=True)
    bare = [Line(place, [label, *cells[1:]]) for (place, cells), label in lines]
    if not labels_meet(found := [Line(rows[0].place, ["", *_unprefixed(above)]), *bare]):
        return rows
    if _prefix(above) and _prefix(left):
        source.notes.append(f"labels without {_prefix(left)} and {_prefix(above)}")
    else:
        word = quoted(_prefix(above) or _prefix(left))
        source.warn(f"rows and columns are paired by their labels without {word}", rows[0].place)
    return found


def _prefix(labels: Sequence[str]) -> str:
    """The word `from` or `to`, if every label starts with it."""
    shared = (w for w in ("from", "to") if all(v.lower().startswith(w) for v in labels))
    return next(shared, "")


def _unprefixed(labels: Sequence[str]) -> list[str]:
    prefix = _prefix(labels)
    return [re.sub(r"^[\W_]*(?=.)", "", v[len(prefix) :]) if prefix else v for v in labels]


def _without_totals(source: Source, rows: list[Line]) -> list[Line]:
    """A vertex may be called All, so a row and a column of that name must hold the sums."""
    right, below = rows[0].cells[-1], rows[-1].cells[0]
    column, row = bool(_TOTAL.fullmatch(right)), bool(_TOTAL.fullmatch(below))
    if not (column or row):
        return rows
    inner = [Line(place, cells[: -1 if column else None]) for place, cells in rows]
    across = [line.cells[1:] for line in rows[1:]]
    numbers = all(is_numeric(cell) or not cell for cells in across for cell in cells)
    if not (numbers and labels_meet(inner := inner[: -1 if row else None])):
        return rows
    sums = all(map(_ends_in_its_sum, across[:-1])) or all(
        map(_ends_in_its_sum, list(zip(*across, strict=False))[:-1])
    )
    if column and row and not sums:
        source.warn(f"{below} is read as a vertex; if it holds totals, remove it", rows[-1].place)
        return rows
    where = "row and the last column" if row and column else "row" if row else "column"
    source.warn(f"{quoted(below if row else right)} is left out, as totals: the last {where}")
    return inner


def without_row_numbers(source: Source, rows: list[Line]) -> list[Line]:
    """A data frame has names for its columns, and numbers its rows. R makes up V1 or X1 for 1."""
    corner, *above = rows[0].cells
    named = all(cell and not is_numeric(re.sub("^[VX](?=.)", "", cell)) for cell in above)
    even = named and not corner and all(len(row.cells) == len(above) + 1 for row in rows)
    if is_arc_header(above) or not (above and even and rows[2:] and counts_rows(rows[1:])):
        return rows
    source.notes.append("column 1 numbers the rows")
    return [Line(place, cells[1:]) for place, cells in rows]


def _ends_in_its_sum(cells: Sequence[str]) -> bool:
    *parts, total = (plain_value(cell.replace(",", ".")) for cell in cells)
    numbers = [part for part in parts if isinstance(part, Fraction)]
    return isinstance(total, Fraction) and abs(sum(numbers) - total) <= _ROUNDING * abs(total)
