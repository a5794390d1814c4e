"""What a format finds in a file. Labels and weights are still the file's own text."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from forestry.errors import quoted
from forestry.readers.text.headings import Role
from forestry.readers.text.source import Source

KEYS = "the keys"  # the place of a header that was made of the keys of dictionaries


class Line(NamedTuple):
    place: str
    cells: list[str]


class Layout(NamedTuple):
    """Where the labels of a matrix stand."""

    header: bool  # in the first row
    stub: bool  # in the first column

    def fits(self, rows: Sequence[Line]) -> bool:
        """Whether the rest is square. Labels on both sides may tell which rows are absent."""
        size = len(rows[-1].cells) - 1 if all(self) else len(rows) - self.header
        even = all(len(row.cells) == size + self.stub for row in rows[self.header :])
        return even and size > 0 and len(rows[0].cells) in (size, size + self.stub)

    def body(self, rows: Sequence[Line]) -> list[list[str]]:
        return [row.cells[self.stub :] for row in rows[self.header :]]

    def above(self, rows: Sequence[Line]) -> list[str]:
        """The labels of the columns. R and pandas print no corner before them."""
        return rows[0].cells[self.stub - len(rows[-1].cells) :] if self.header else []

    def left(self, rows: Sequence[Line]) -> list[str]:
        return [row.cells[0] for row in rows[self.header :]] if self.stub else []


BOTH, ABOVE = Layout(header=True, stub=True), Layout(header=True, stub=False)
LEFT, NEITHER = Layout(header=False, stub=True), Layout(header=False, stub=False)


@dataclass(frozen=True)
class Table:
    """Rows of cells, which may be an arc list or a matrix."""

    rows: list[Line]
    shape: str | None = None  # "arcs" or "matrix", if the format tells
    directed: bool = True
    vertices: Sequence[str] = ()
    commented_header: Line | None = None
    separator: str = ""
    layout: Layout | None = None  # if a grammar or the frame tells
    factor: str = ""  # of every entry
    rows_are: Role | None = None  # by the name of their axis


class Edge(NamedTuple):
    place: str
    source: str
    target: str
    attributes: Mapping[str, str]
    directed: bool = True


@dataclass(frozen=True)
class Network:
    """Edges in the direction of influence, and the vertices that the file declares."""

    edges: list[Edge]
    vertices: Sequence[str] = ()
    weight: str | None = None  # the attribute that holds the weights, if the format tells
    reserved: frozenset[str] = frozenset()  # attributes to which the format gives another meaning


@dataclass(frozen=True)
class Arcs:
    """A network or an arc list, by columns, since it may be long. An absent value is empty."""

    places: Sequence[str]
    sources: Sequence[str]
    targets: Sequence[str]
    attributes: Mapping[str, Sequence[str]]
    undirected: Collection[int]  # by position
    vertices: Sequence[str]
    weight: str | None
    reserved: frozenset[str] = frozenset()
    isolated: Sequence[str] = ()  # with no claim to come first
    tabular: bool = False
    of_states: bool = False  # the headings call the ends states
    settled: frozenset[str] = frozenset()  # attributes that --where has named

    def named(self, wanted: str) -> list[str]:
        """The attribute of this name, or else those whose names differ from it in case alone."""
        if wanted in self.attributes:
            return [wanted]
        return [name for name in self.attributes if name.lower() == wanted.lower()]

    def at(self, positions: Sequence[int]) -> "Arcs":
        """The arcs at these positions, in that order."""
        return replace(
            self,
            places=[self.places[k] for k in positions],
            sources=[self.sources[k] for k in positions],
            targets=[self.targets[k] for k in positions],
            attributes={n: [cells[k] for k in positions] for n, cells in self.attributes.items()},
            undirected={new for new, k in enumerate(positions) if k in self.undirected},
        )

    @classmethod
    def of(cls, network: Network) -> "Arcs":
        edges = network.edges
        names = dict.fromkeys(name for edge in edges for name in edge.attributes)
        names |= dict.fromkeys(filter(None, [network.weight]))
        return cls(
            [edge.place for edge in edges],
            [edge.source for edge in edges],
            [edge.target for edge in edges],
            {name: [edge.attributes.get(name, "") for edge in edges] for name in names},
            {k for k, edge in enumerate(edges) if not edge.directed},
            network.vertices,
            network.weight,
            network.reserved,
        )


class Entry(NamedTuple):
    place: str
    row: int
    column: int
    text: str


@dataclass(frozen=True)
class Square:
    """A matrix in which a row listens to the columns. Entries at one position add up."""

    size: int
    entries: list[Entry]
    labels: Sequence[str] | None = None
    made_up: Sequence[str] = ()  # R's V1…Vn, which it writes where there are no labels
    factor: str = ""  # of every entry
    weight: str | None = None  # "rate" or "probability", if the format tells
    rows_are: Role | None = None  # by the name of their axis


class Nested(NamedTuple):
    """A dictionary of rows, whose inner keys may be spelled otherwise than its outer ones."""

    rows: Mapping[str, Mapping[str, str]]
    inner: list[str]


Content: TypeAlias = Table | Network | Square | Nested


def with_labels(source: Source, network: Network, nodes: Sequence[tuple[str, str]]) -> Network:
    """Declare the nodes, given as (id, label). Labels replace the ids unless two are the same."""
    ids = Counter(key for key, _ in nodes)
    for key, count in ids.items():
        if count > 1 or not key:
            fault = f"two nodes have the id {quoted(key)}" if key else "a node has no id"
            raise source.error(f"{fault}; give each its own")
    label = {key: text.strip() or key for key, text in nodes}
    if len(set(label.values())) < len(label):
        source.notes.append("vertices go by their ids, as labels repeat")
        label = {key: key for key in ids}
    edges = []
    for edge in network.edges:
        for end in (edge.source, edge.target):
            if end not in label:
                raise source.error(f"no node has the id {quoted(end)}; declare it", edge.place)
        edges.append(edge._replace(source=label[edge.source], target=label[edge.target]))
    return replace(network, edges=edges, vertices=list(label.values()))
