"""The arcs in a table whose header and ends are known."""

from collections.abc import Sequence
from itertools import chain

from forestry.errors import quoted
from forestry.readers.content import Arcs, Line, Table
from forestry.readers.text.headings import Role, is_arc_header, role
from forestry.readers.text.source import Source


def arcs_of(
    source: Source,
    table: Table,
    header: Line | None,
    rows: Sequence[Line],
    ends: tuple[int, int] = (0, 1),
    *,
    numbered: bool = False,
) -> Arcs:
    """`ends` are the columns of the sources and targets. If `numbered`, column 1 is left out."""
    if table.factor:
        message = f"the factor {table.factor} belongs to a matrix; multiply the weights out"
        raise source.error(message)
    first, second = ends
    widths = {len(row.cells) for row in rows}
    names = _names(source, header) if header else [str(k + 1) for k in range(max({2, *widths}))]
    isolated: list[str] = []
    columns = _columns(rows, len(names)) if widths == {len(names)} else []
    if not columns or not (all(columns[first]) and all(columns[second])) or _has_a_header(columns):
        rows, isolated = _checked(source, rows, names, first, second)
        columns = _columns(rows, len(names))
    skipped = {0, *ends} if numbered else ends
    others = {name: columns[j] for j, name in enumerate(names) if j not in skipped}
    undirected = {
        k
        for name, cells in others.items()
        if role(name) is Role.DIRECTION
        for k, cell in enumerate(cells)
        if _says_undirected(name, cell.lower())
    }
    tail, head = (quoted(names[j]) if header else f"column {j + 1}" for j in ends)
    source.notes.append(f"arcs from {tail} to {head}")
    weight = next((name for name in others if name.lower() == ("weight" if header else "3")), None)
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


def _names(source: Source, header: Line) -> list[str]:
    filled = [name.lower() for name in header.cells if name]
    if len(set(filled)) < len(filled):
        raise source.error("two columns have the same heading; rename one", header.place)
    return header.cells


def _columns(rows: Sequence[Line], width: int) -> list[list[str]]:
    cells = list(chain.from_iterable(row.cells for row in rows))
    return [cells[j::width] for j in range(width)]


def _says_undirected(heading: str, cell: str) -> bool:
    """Whether a cell of Gephi's column `Type`, or of a column `directed`, marks an edge."""
    denies = heading.lower() == "directed" and cell in ("false", "no", "0")
    return denies or cell in ("undirected", "mutual")


def _has_a_header(columns: Sequence[Sequence[str]]) -> bool:
    return "source" in columns[0] or "from" in columns[0]


def _checked(
    source: Source, rows: Sequence[Line], names: list[str], first: int, second: int
) -> tuple[list[Line], list[str]]:
    """The rows that are arcs, each with a cell for every heading, and the vertices alone."""
    arcs, isolated = [], []
    for row in (row for row in rows if any(row.cells)):
        _require_data(source, row, names)
        cells = (row.cells + [""] * len(names))[: len(names)]
        if cells[first] and cells[second]:
            arcs.append(Line(row.place, cells))
        else:
            isolated.append(_lone_vertex(source, row, cells[first]))
    return arcs, isolated


def _require_data(source: Source, row: Line, headings: list[str]) -> None:
    if any(row.cells[len(headings) :]):
        raise source.error(
            f"this row has {len(row.cells)} cells under {len(headings)} headings; if a label or a "
            "number holds the separator, put it in quotes",
            row.place,
        )
    if row.cells[:2] in (["source", "target"], ["from", "to"]) and is_arc_header(row.cells):
        raise source.error("a header stands among the arcs; keep one, on the first line", row.place)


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
