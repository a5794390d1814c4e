"""From a file's arcs or entries to exact weights a_ij, with the loops still in."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from forestry.errors import InputError, located
from forestry.exact.parsing import Refusal, combine
from forestry.exact.rounding import Rounding
from forestry.exact.values import ONE, Exact
from forestry.model.arcs import NO_SUMMANDS, Summands, arc_weight, require_common_domain
from forestry.model.labels import Labels, table_labels, unlabelled
from forestry.model.matrix import LabelledMatrix, Row, transposed
from forestry.model.rounded import balanced
from forestry.model.which_matrix import Kind, listening_weights
from forestry.progress import tracked
from forestry.readers.content import Arcs, Square
from forestry.readers.meaning.vertices import typed, vertices_of
from forestry.readers.text.cells import Cells
from forestry.readers.text.headings import Role
from forestry.readers.text.source import Source

Each: TypeAlias = Sequence[Exact | None]  # the weight of each arc in a list, and None for 0


class Weights(NamedTuple):
    """The weights as a file has them. Row i listens to column j, so an arc u → v is in row v."""

    labels: Labels
    rows: Sequence[Row]
    rounding: Rounding | None
    heading: str | None  # what the file calls the weights
    kind: Kind | None = None  # of a matrix, and None for arcs
    read_as: str = "arcs"
    arcs: Arcs | None = None  # as they are listed
    rows_are: Role | None = None  # by the name of a matrix's axis
    summands: Summands = NO_SUMMANDS
    caveats: Sequence[str] = ()  # what was changed in reading the weights
    each: Each = ()

    def turned(self) -> "Weights":
        """The weights with every arc turned round."""
        summands = {(j, i): steps for (i, j), steps in self.summands.items()}
        return self._replace(rows=transposed(self.rows), summands=summands)


class Entries(NamedTuple):
    matrix: LabelledMatrix
    rounding: Rounding | None  # how far the entries may have been rounded
    summands: Summands


class _Sums:
    """Rows in which repeated entries add up. The terms of each sum are kept."""

    def __init__(self, source: Source, size: int) -> None:
        self.source = source
        self.rows: list[dict[int, Exact]] = [{} for _ in range(size)]
        self.summands: dict[tuple[int, int], list[Exact]] = {}

    def add(self, i: int, j: int, value: Exact, place: str) -> None:
        """Add a value to the entry (i, j). The sum has the same limit on size as a typed weight."""
        row = self.rows[i]
        if row.get(j) and value:
            self.summands.setdefault((i, j), [row[j]]).append(value)
        try:
            row[j] = combine("+", row[j], value) if j in row else value
        except Refusal as refusal:
            raise self.source.error(f"the sum of the repeated weights {refusal}", place) from None


def arc_weights(source: Source, arcs: Arcs, name: str | None, *, semicolons: bool) -> Weights:
    """The weights of a list of arcs, from the column with this name. Without one they are 1."""
    texts = arcs.attributes.get(name, ()) if name is not None else ()
    cells = Cells(source, texts, semicolons=semicolons)
    weights = _weights(source, arcs, texts, cells) or [ONE] * len(arcs.sources)
    labels, position = vertices_of(source, arcs)
    tails, heads = (list(map(position.__getitem__, ends)) for ends in (arcs.sources, arcs.targets))
    sums = _Sums(source, len(labels))
    rows, repeated, zeros = sums.rows, 0, 0
    triples = zip(tails, heads, weights, strict=True)
    for k, (u, v, weight) in enumerate(tracked(triples, "adding up arcs", len(tails))):
        if weight is None:
            zeros += 1
        elif u not in rows[v] and k not in arcs.undirected:
            rows[v][u] = weight
        else:
            repeated += u in rows[v]
            for i, j in {(v, u), (u, v) if k in arcs.undirected else (v, u)}:
                sums.add(i, j, weight, arcs.places[k])
    counts = {
        "dropped {} of weight 0": zeros,
        "{} undirected, each two arcs": len(arcs.undirected),
        "merged {} repeated": repeated,
    }
    source.notes += [note.format(f"{count:,}") for note, count in counts.items() if count]
    return Weights(
        labels, rows, cells.rounding(), name, arcs=arcs, summands=sums.summands, each=weights
    )


def _weights(source: Source, arcs: Arcs, texts: Sequence[str], cells: Cells) -> Each:
    """The value of each text, or None if that is 0. A text that recurs is read only once."""
    first = dict(zip(reversed(texts), range(len(texts) - 1, -1, -1), strict=True))
    values: dict[str, Exact | None] = {}
    for k in tracked(sorted(first.values()), "reading weights", len(first)):
        weight = cells.value(texts[k], arcs.places[k]) if texts[k] else ONE
        try:
            values[texts[k]] = arc_weight(weight, arcs.sources[k], arcs.targets[k]) or None
        except InputError as error:
            raise source.error(str(error), arcs.places[k]) from None
    with located(source.name):
        require_common_domain(filter(None, values.values()))
    if "" in first:
        message = f"there is no weight, so it is 1 here ({texts.count(''):,} such in all)"
        source.warn(message, arcs.places[first[""]])
    return list(map(values.__getitem__, texts))


def matrix_weights(source: Source, square: Square, *, semicolons: bool) -> Weights:
    """The weights in a matrix, whose signs and sums tell whether it is A, P, L or −L."""
    matrix, rounding, summands = square_entries(source, square, semicolons=semicolons)
    labels = matrix.row_labels
    turned, (rows, remarks) = balanced(matrix.rows, rounding)
    if turned and not source.options.reverse:
        raise source.error(
            "its columns sum to 0 rather than its rows, so it is a Laplacian or a generator "
            "transposed; read it with --reverse"
        )
    for remark in remarks:
        source.warn(remark)
    lines = {entry.row: entry.place.partition(",")[0] for entry in reversed(square.entries)}

    def place(i: int) -> str:
        where = f"column {labels[i]}" if turned else f"{lines.get(i)} (row {labels[i]})"
        return f"{source.name}, {where}"

    with source.recalling_doubts():
        kind, weights = listening_weights(LabelledMatrix(rows, labels, labels), place)
    read_as = f"{kind.value} transposed" if turned else kind.value
    as_written = transposed(weights) if turned else weights
    found = Weights(labels, as_written, rounding, square.weight, kind, read_as, caveats=remarks)
    return found._replace(rows_are=square.rows_are, summands={} if kind.is_balanced else summands)


def square_entries(source: Source, square: Square, *, semicolons: bool) -> Entries:
    texts = [entry.text for entry in square.entries]
    cells = Cells(source, texts, semicolons=semicolons, factor=square.factor)
    sums = _Sums(source, square.size)
    rows, repeated = sums.rows, 0
    for place, i, j, text in tracked(square.entries, "reading entries", len(texts)):
        if j in rows[i]:
            repeated += 1
            sums.add(i, j, cells.value(text, place), place)
        else:
            rows[i][j] = cells.value(text, place)
    if repeated:
        source.notes.append(f"merged {repeated:,} repeated")
    with located(source.name):
        labels = table_labels(typed(square.labels)) if square.labels else unlabelled(square.size)
    matrix = LabelledMatrix([{j: x for j, x in row.items() if x} for row in rows], labels, labels)
    return Entries(matrix, cells.rounding(), sums.summands)
