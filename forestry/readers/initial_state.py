"""x(0) from the command line: a list, `label=value` pairs, or the name of a file."""

import json
import os
import re
from collections.abc import Sequence

from forestry.errors import InputError, located, quoted
from forestry.exact.assignments import assignments
from forestry.model.labels import Labels, listed
from forestry.readers.content import Line, Table
from forestry.readers.formats import content_of
from forestry.readers.guessing.margins import trimmed
from forestry.readers.literals.documents import parsed
from forestry.readers.text.cells import Cells, is_numeric
from forestry.readers.text.options import Options
from forestry.readers.text.source import Source, open_source

# A value as the file has it: its place, its label if it has one, and its text.
Given = tuple[str, str | None, str]


def state_source(argument: str, options: Options, option: str) -> tuple[Source, bool]:
    """The text behind the option, and whether it came from a file."""
    if _names_a_file(argument):
        return open_source(argument, options), True
    return Source(option, argument.encode(errors="replace"), options), False


def is_one_word(argument: str) -> bool:
    """Whether the argument can only be a label, since it is neither a list nor a file."""
    return not re.search(r"[,;=\s]", argument) and not _names_a_file(argument)


def _names_a_file(argument: str) -> bool:
    looks_like_one = re.fullmatch(r"-|[^,;=]*\.[A-Za-z]{2,5}", argument)
    return bool(looks_like_one) or os.path.exists(argument)  # noqa: PTH110 (any length)


def state_in(
    source: Source, vertices: Labels, what: str, *, from_file: bool
) -> list[object] | dict[str, object]:
    """Exact values in order, or by label. A free value stays "*"."""
    if from_file:
        given, table = _in_file(source, vertices)
    else:
        with located(source.name):
            given, table = _listed(assignments(source.text)), Table([])
    semicolons = table.separator == ";" if from_file else ";" in source.text
    texts = (text for _, _, text in given)
    cells = Cells(source, texts, semicolons=semicolons, factor=table.factor)
    values = [text if text == "*" else cells.value(text, place) for place, _, text in given]
    labels = [label for _, label, _ in given if label is not None]
    source.notes.insert(
        0, f"read as {what}, {'by label' if labels else 'in the order of the vertices'}"
    )
    if symbols := {name for value in values for name in getattr(value, "names", ())}:
        source.notes.append(f"symbols: {listed(sorted(symbols))}")
    if not labels:
        return list(values)
    seen: set[str] = set()
    for (place, _, _), label in zip(given, labels, strict=True):
        if label in seen:
            raise source.error(f"{quoted(label)} has two values; keep one", place)
        seen.add(label)
    return dict(zip(labels, values, strict=True))


def _listed(values: Sequence[object] | dict[str, object] | dict[str, str]) -> list[Given]:
    def text(value: object) -> str:
        return value if isinstance(value, str) else json.dumps(value)

    if isinstance(values, dict):
        return [(f"the value of {label}", label, text(value)) for label, value in values.items()]
    return [(f"value {k}", None, text(value)) for k, value in enumerate(values, 1)]


def _in_file(source: Source, vertices: Labels) -> tuple[list[Given], Table]:
    """The values, and the table in which they stand, which is empty if there is none."""
    if not source.data.startswith(b"PK"):
        if re.match(r'\s*(\{\s*"|\[\s*")', source.text):
            return _listed(parsed(source)), Table([])
        lines = source.lines(comment="#%")
        if lines and all("=" in line and not re.search(r"[[{]|\bc\(", line) for _, line in lines):
            return _assigned(source, lines), Table([])
    name, table = content_of(source)
    if not isinstance(table, Table):
        raise source.error(f"this is {name}, not a list of values; write one value a line")
    rows = trimmed(source, table.rows)
    if len(rows) == 1:  # an empty cell between values is a missing one, not an empty column
        place, cells = next(row for row in reversed(table.rows) if any(row.cells))
        rows = [Line(place, "\0".join(cells).strip("\0").split("\0"))]
    if source.options.decimal == "comma" and table.separator == ",":
        rows = [Line(place, [",".join(cells)]) for place, cells in rows]
    return _tabulated(source, rows, vertices), table


def _assigned(source: Source, lines: Sequence[tuple[str, str]]) -> list[Given]:
    given: list[Given] = []
    for place, line in lines:
        try:
            several = assignments(line) if line.count("=") > 1 else None
        except InputError as error:
            raise source.error(str(error), place) from None
        label, _, value = line.rstrip(",;").rpartition("=")
        pairs = several if isinstance(several, dict) else {label.strip(): value.strip()}
        given += [(place, name, text) for name, text in pairs.items()]
    return given


def _tabulated(source: Source, rows: list[Line], vertices: Labels) -> list[Given]:
    """The values in a table: a row or a column, perhaps with labels beside it and a heading."""
    n, known = len(vertices), set(map(str, vertices))
    top = rows[0].cells
    worded = not is_numeric(top[-1]) and top[-1] not in {"*", *known}
    if len(rows) == n + 1 and (worded or not top[0]):
        source.notes.append(f"skipped the heading {quoted(' '.join(top))}")
        rows = rows[1:]
    width = len(rows[0].cells)
    for place, cells in rows:
        if len(cells) != width:
            raise source.error(f"this row is {len(cells)} wide, not {width}; correct it", place)
    if width > 1 and len(rows) > 2:
        rows = _labels_then_values(rows, known)
        width = len(rows[0].cells)
    down = width == 2 and (len(rows) > 2 or {row.cells[0] for row in rows} == known)
    across = len(rows) == 2 and width > 1 and (width > 2 or set(rows[0].cells) == known)
    if down != across:
        if down:
            return [(place, label, text) for place, (label, text) in rows]
        return [(rows[1].place, *pair) for pair in zip(rows[0].cells, rows[1].cells, strict=True)]
    if len(rows) == 1 or width == 1:
        return [(place, None, cell) for place, cells in rows for cell in cells]
    raise source.error("it is not clear which cells are labels; write label=value on each line")


def _labels_then_values(rows: list[Line], known: set[str]) -> list[Line]:
    """Keep only labels and values, if one column names the vertices and one has numbers."""
    columns = list(enumerate(zip(*(row.cells for row in rows), strict=True)))
    named = [j for j, column in columns if set(column) == known][:1]
    valued = [j for j, column in columns if j not in named and any(map(is_numeric, column))]
    if len(named) != 1 or len(valued) != 1:
        return rows
    return [Line(place, [cells[j] for j in named + valued]) for place, cells in rows]
