"""A table as a list of arcs: which columns hold what."""

from collections.abc import Sequence
from itertools import chain

from forestry.errors import quoted
from forestry.exact.parsing import is_name
from forestry.readers.content import Arcs, Line, Table
from forestry.readers.guessing.ends import end_columns
from forestry.readers.guessing.margins import counts_rows
from forestry.readers.text.cells import is_number, is_numeric, looks_like_a_symbol, whole
from forestry.readers.text.headings import (
    Role,
    is_arc_header,
    is_made_up,
    names_weights,
    role,
)
from forestry.readers.text.source import Source

_BOTH_WAYS = ("undirected", "mutual")


def arc_list(source: Source, table: Table) -> Arcs:
    if table.factor:
        message = f"the factor {table.factor} belongs to a matrix; multiply the weights out"
        raise source.error(message)
    header, rows = _header_and_rows(source, table)
    widths = {len(row.cells) for row in rows}
    width = max(widths, default=0)
    names = header.cells if header else [str(k + 1) for k in range(max(width, 2))]
    if header is None and width > 3 and not (table.shape or source.options.as_):
        remedy = "add a header such as source,target,weight, and quote any cell that has a space"
        if widths == {len(rows) + 1} and len({row.cells[0] for row in rows}) == len(rows):
            remedy = "add one: the labels if this is a matrix, or else source,target,weight,…"
        elif len(widths) == 1 < len(rows):
            remedy = "if the first three are source, target and weight, say --as arcs"
        raise source.error(
            f"there are {width} columns and no header; {remedy}",
            next(row.place for row in rows if len(row.cells) == width),
        )
    roles = list(map(role, names))
    first, second = end_columns(source, header, rows, roles) if header else (0, 1)
    numbered = (roles[0] is Role.OTHER or (roles[0] is None and names[3:])) and counts_rows(rows)
    isolated: list[str] = []
    columns = _columns(rows, len(names)) if widths == {len(names)} else []
    if not columns or not (all(columns[first]) and all(columns[second])) or _has_a_header(columns):
        rows, isolated = _checked(source, rows, names, first, second)
        columns = _columns(rows, len(names))
    skipped = {first, second, *[0] * bool(numbered)}
    others = {name: columns[j] for j, name in enumerate(names) if j not in skipped}
    undirected = {
        k
        for name, cells in others.items()
        if role(name) is Role.DIRECTION
        for k, cell in enumerate(cells)
        if _says_undirected(name, cell.lower())
    }
    if header is None:
        source.notes.append("arcs from column 1 to column 2")
        _doubt_the_symbols(source, columns)
        _doubt_the_targets(source, columns[0], columns[1], 2)
        _doubt_the_rows(source, table.rows)
        weight = "3" if width > 2 else None
    else:
        source.notes.append(f"arcs from {quoted(names[first])} to {quoted(names[second])}")
        if roles[first] is roles[second] is None:
            _doubt_the_targets(source, columns[first], columns[second], second + 1)
        elif not names[2:] and names[second] in columns[second]:
            source.warn(
                "this is read as a header; if it is an arc, put source,target above it",
                header.place,
            )
        weight = next((name for name in others if name.lower() == "weight"), None)
    return Arcs(
        [row.place for row in rows],
        columns[first],
        columns[second],
        others,
        undirected if table.directed else range(len(rows)),
        table.vertices,
        weight,
        isolated=isolated,
        tabular=True,
        of_states="state" in names[first].lower(),
    )


def _columns(rows: Sequence[Line], width: int) -> list[list[str]]:
    cells = list(chain.from_iterable(row.cells for row in rows))
    return [cells[j::width] for j in range(width)]


def _says_undirected(heading: str, cell: str) -> bool:
    """Gephi's `Type` does, and so may a column `directed`."""
    return cell in _BOTH_WAYS or (heading.lower() == "directed" and cell in ("false", "no", "0"))


def _has_a_header(columns: Sequence[Sequence[str]]) -> bool:
    return "source" in columns[0] or "from" in columns[0]


def _checked(
    source: Source, rows: Sequence[Line], names: list[str], first: int, second: int
) -> tuple[list[Line], list[str]]:
    """The rows that are arcs, each with a cell for every heading, and the vertices alone."""
    arcs, isolated = [], []
    for row in rows:
        _require_data(source, row, names)
        cells = (row.cells + [""] * len(names))[: len(names)]
        if cells[first] and cells[second]:
            arcs.append(Line(row.place, cells))
        else:
            isolated.append(_lone_vertex(source, row, cells[first]))
    return arcs, isolated


def _doubt_the_symbols(source: Source, columns: Sequence[Sequence[str]]) -> None:
    """In `a likes b`, the third column is the target."""
    names = set(filter(is_name, set(columns[2]))) if columns[2:] else set()
    if names and (both := min(names.intersection([*columns[0], *columns[1]]), default=None)):
        source.warn(f"{both} is both a vertex and a symbol; if column 3 is no weight, add a header")


def _doubt_the_targets(source: Source, tails: list[str], heads: list[str], column: int) -> None:
    """In `ann 5`, the number may be a value."""
    if tails and not any(map(is_numeric, tails)) and all(map(is_number, heads)):
        source.warn(
            f"the numbers in column {column} are read as vertices; if they are, head it target"
        )


def _doubt_the_rows(source: Source, rows: Sequence[Line]) -> None:
    """Whole numbers may start with their counts, or be a matrix with a row too few or too many."""
    top = rows[0].cells
    if top[1:] == [str(len(rows) - 1)] and len(rows) > 3:
        vertices = {cell for row in rows[1:] for cell in row.cells[:2]}
        if (whole(top[0]) or 0) >= len(vertices):
            message = "this is read as an arc; if it counts the vertices and arcs, remove it"
            source.warn(message, rows[0].place)
    zeros = (cells for _, cells in rows if cells[2:] == ["0"] and cells[0] != cells[1])
    if len(rows) in (2, 4) and any(all(map(is_number, cells)) for cells in zeros):
        source.warn("this is read as arcs; if it is a matrix, make it square")


def _require_data(source: Source, row: Line, headings: list[str]) -> None:
    if any(row.cells[len(headings) :]):
        raise source.error(
            f"this row has {len(row.cells)} cells under {len(headings)} headings; if a label or a "
            "number holds the separator, put it in quotes",
            row.place,
        )
    if row.cells[:2] in (["source", "target"], ["from", "to"]) and is_arc_header(row.cells):
        raise source.error("a header stands among the arcs; keep one, on the first line", row.place)


def _header_and_rows(source: Source, table: Table) -> tuple[Line | None, Sequence[Line]]:
    top, rest = table.rows[0], table.rows[1:]
    if is_arc_header(top.cells) or (table.layout and table.layout.header):
        return top, rest
    if table.commented_header:
        return table.commented_header, table.rows
    # pandas numbers the columns that have no names, and the rows.
    numbers = [str(k) for k in range(len(rest[0].cells))] if rest else []
    indexed = numbers[2:] and top.cells in (["", *numbers[:-1]], numbers[:-1])
    if indexed and counts_rows(rest) and all(len(row.cells) == len(numbers) for row in rest):
        return None, [Line(place, cells[1:]) for place, cells in rest]
    ends = (cell for row in rest for cell in row.cells[:2])
    if top.cells == numbers and not any(map(is_numeric, ends)):
        return None, rest
    return (top, rest) if _is_a_header(source, top, rest) else (None, table.rows)


def _is_a_header(source: Source, top: Line, rest: Sequence[Line]) -> bool:
    """Words that never come again are one if numbers stand below one, or if one means a weight."""
    if any(map(is_numeric, top.cells)):
        return False
    if set(top.cells[:2]).isdisjoint(cell for row in rest for cell in row.cells[:2]):
        wordy = {j for row in rest for j, c in enumerate(row.cells) if c and not is_numeric(c)}
        width = max((len(row.cells) for row in rest), default=0)
        if len(wordy) < width or names_weights(top.cells) or (rest and is_made_up(top.cells)):
            return True
        in_doubt = bool(rest) or not all(map(looks_like_a_symbol, filter(is_name, top.cells[2:])))
    else:
        in_doubt = names_weights(top.cells)
    if in_doubt:
        source.warn(
            f"{quoted(' '.join(top.cells))} is read as an arc; if it is a header, call its columns "
            "source and target",
            top.place,
        )
    return False


def _lone_vertex(source: Source, row: Line, label: str) -> str:
    """A row such as `cy,,` declares a vertex. Any other row without two ends is a slip."""
    filled = [cell for cell in row.cells if cell]
    if filled != [label] or len(row.cells) == 1 or ":" in label:
        raise source.error(
            "an arc needs a source and a target; complete this row or remove it "
            "(a vertex without arcs can be written as an arc to itself)",
            row.place,
        )
    source.warn(f"{quoted(label)} has no target, so it is read as a vertex alone", row.place)
    return label
