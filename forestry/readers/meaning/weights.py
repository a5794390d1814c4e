"""From a file's arcs or entries to exact weights a_ij, with the loops still in."""

from collections.abc import Sequence
from typing import NamedTuple

from forestry.errors import InputError, located
from forestry.exact.parsing import Refusal, combine
from forestry.exact.rounding import Rounding
from forestry.exact.values import ONE, Exact
from forestry.model.arcs import Summands, arc_weight, require_common_domain
from forestry.model.labels import table_labels, unlabelled
from forestry.model.matrix import LabelledMatrix
from forestry.progress import tracked
from forestry.readers.content import Arcs, Square
from forestry.readers.meaning.vertices import typed, vertices_of
from forestry.readers.text.cells import Cells
from forestry.readers.text.source import Source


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
        """A sum is held to the size of a weight that is typed."""
        row = self.rows[i]
        if row.get(j) and value:
            self.summands.setdefault((i, j), [row[j]]).append(value)
        try:
            row[j] = combine("+", row[j], value) if j in row else value
        except Refusal as refusal:
            raise self.source.error(f"the sum of the repeated weights {refusal}", place) from None


def arcs_matrix(source: Source, arcs: Arcs, name: str | None, *, semicolons: bool) -> Entries:
    """A, in which the arc u → v is the entry (v, u). `name` is that of the weights."""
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
    return Entries(LabelledMatrix(rows, labels, labels), cells.rounding(), sums.summands)


def _weights(source: Source, arcs: Arcs, texts: Sequence[str], cells: Cells) -> list[Exact | None]:
    """None for a weight of 0. Each text is read once, where it first stands."""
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


def square_entries(source: Source, square: Square, *, semicolons: bool) -> Entries:
    texts = [entry.text for entry in square.entries]
    cells = Cells(source, texts, semicolons=semicolons, factor=square.factor)
    sums = _Sums(source, square.size)
    rows, repeated = sums.rows, 0
    for place, i, j, text in tracked(square.entries, "reading entries", len(texts)):
        repeated += j in rows[i]
        sums.add(i, j, cells.value(text, place), place)
    if repeated:
        source.notes.append(f"merged {repeated:,} repeated")
    with located(source.name):
        labels = table_labels(typed(square.labels)) if square.labels else unlabelled(square.size)
    matrix = LabelledMatrix([{j: x for j, x in row.items() if x} for row in rows], labels, labels)
    return Entries(matrix, cells.rounding(), sums.summands)
