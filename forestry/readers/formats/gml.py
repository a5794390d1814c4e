"""GML. networkx is not used, since it reads 1e-3 as 1 and refuses repeated arcs."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from forestry.exact.grammar import Tokens, scanned
from forestry.readers.content import Edge, Network, with_labels
from forestry.readers.formats.drawing import (
    remark_on_arrowheads,
    remark_on_boxes,
    unescaped,
    weighed_by_labels,
)
from forestry.readers.formats.edges import TRUTHS, attributes_of, is_directed
from forestry.readers.text.source import Source

NAME = "GML"

_TOKEN = re.compile(r'#.*|("[^"]*"|[^\s\[\]"]+|\S)')
_START = re.compile(r'(?i)(?:\s|#.*\n|\w+[ \t]+(?:"[^"]*"|[\d.]+))*+graph\s*\[')
_STRUCTURE = ("graph", "node", "edge", "id", "source", "target", "directed")
_RESERVED = frozenset({"id", "key", "graphics", "LabelGraphics", "edgeAnchor"})


class _Item(NamedTuple):
    place: str
    key: str
    text: str
    children: list["_Item"]

    def all(self, key: str) -> list["_Item"]:
        return [child for child in self.children if child.key == key]

    def get(self, key: str) -> str:
        return next((child.text for child in reversed(self.all(key))), "")

    def descendants(self) -> Iterator["_Item"]:
        for child in self.children:
            yield child
            yield from child.descendants()


def recognises(source: Source) -> bool:
    return bool(_START.match(source.text) or re.search(r"\ngraph\s*\[\s", source.text[:2_000]))


def read(source: Source) -> Network:
    graph = _only_graph(source)
    directed = is_directed(source, graph.place, graph.get("directed"), TRUTHS, usually=False)
    items, nodes = graph.all("edge"), graph.all("node")
    edges = [_edge(source, item, directed) for item in items]
    remark_on_arrowheads(source, _arrowheads(edges, items))
    remark_on_boxes(source, edges, (node.get("id") for node in nodes if node.get("isGroup") == "1"))
    network = weighed_by_labels(source, Network(edges, reserved=_RESERVED))
    labels = [(node.get("id"), node.get("label") or node.get("name")) for node in nodes]
    return with_labels(source, network, labels)


def _only_graph(source: Source) -> _Item:
    tokens = Tokens(source.text, scanned(source.text, _TOKEN), source.error)
    file = _Item("", "", "", _items(tokens, 0))
    if tokens.next.text:
        raise tokens.unexpected("a key")
    if len(graphs := file.all("graph")) != 1:
        raise source.error(f"it holds {len(graphs)} graphs; save one graph to a file")
    own = set(map(id, graphs[0].children))
    for item in file.descendants():
        named = item.all("id") or item.all("source")
        if item.key in ("node", "edge") and named and id(item) not in own:
            message = f"this {item.key} is not directly in `graph [ … ]`; move it there"
            raise source.error(message, item.place)
    return graphs[0]


def _edge(source: Source, item: _Item, directed: bool) -> Edge:
    if not len(item.all("source")) == len(item.all("target")) == 1:
        raise source.error("an edge has one source and one target; correct this one", item.place)
    pairs = (
        (child.key, "[…]" if child.children else child.text)
        for child in item.children
        if child.key not in ("source", "target", "directed")
    )
    attributes = attributes_of(source, item.place, pairs)
    for drawn in item.all("LabelGraphics"):  # yEd's
        if text := drawn.get("text").strip():
            attributes.setdefault("label", text)
    ends = item.get("source"), item.get("target")
    one_way = is_directed(source, item.place, item.get("directed"), TRUTHS, directed)
    return Edge(item.place, *ends, attributes, one_way)


def _arrowheads(edges: list[Edge], items: list[_Item]) -> Iterator[tuple[Edge, bool, bool]]:
    for edge, item in zip(edges, items, strict=True):
        for drawn in item.all("graphics"):
            if way := drawn.get("arrow"):
                yield edge, way in ("first", "both"), way in ("last", "both")
            elif any(heads := [drawn.get("sourceArrow"), drawn.get("targetArrow")]):
                yield edge, heads[0] not in ("", "none"), heads[1] not in ("", "none")


def _items(tokens: Tokens, depth: int) -> list[_Item]:
    tokens.require_shallow(depth)
    items = []
    while tokens.next.text not in ("", "]"):
        if not tokens.next.text[0].isalpha() and tokens.next.text[0] != "_":
            raise tokens.unexpected("a key")
        place, key = tokens.place(), tokens.take(*_STRUCTURE) or tokens.pop()
        if tokens.take("["):
            items.append(_Item(place, key, "", _items(tokens, depth + 1)))
            tokens.expect("]")
        elif tokens.next.text in ("", "]", '"'):
            raise tokens.unexpected("a value")
        else:
            items.append(_Item(place, key, unescaped(tokens.pop().strip('"')), []))
    return items
