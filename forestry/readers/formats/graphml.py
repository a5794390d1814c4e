"""GraphML. networkx is not used, since it turns weights into floats and refuses mixed graphs."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from forestry.readers.content import Edge, Network, with_labels
from forestry.readers.formats.drawing import (
    remark_on_arrowheads,
    remark_on_boxes,
    weighed_by_labels,
)
from forestry.readers.formats.edges import TRUTHS, attributes_of, is_directed
from forestry.readers.formats.markup import document, further_attributes, has_root, only_graph
from forestry.readers.text.source import Source

NAME = "GraphML"

_DEFAULTS = {"directed": True, "undirected": False}
_STRUCTURE = ("id", "source", "target", "sourceport", "targetport", "directed")
_UNREAD = {
    "hyperedge": "it has hyperedges, which the model has not; replace them with edges",
    "locator": "a part of it is in another file, which is not opened; put that part in this one",
}


class _Keys:
    """The attributes that the file declares for its nodes, or for its edges."""

    def __init__(self, root: Element, domain: str) -> None:
        keys = root.findall("key")
        own = [key for key in keys if key.get("for", "all").lower() in (domain, "all")]
        self.names = {key.get("id", ""): _name(key) for key in [*keys, *own]}
        self.defaults = {_name(k): text for k in own if (text := k.findtext("default", "").strip())}
        self.truths = frozenset(_name(key) for key in own if key.get("attr.type") == "boolean")

    def data(self, element: Element) -> list[tuple[str, str]]:
        keyed = ((item.get("key", ""), item.text or "") for item in element.findall("data"))
        return [(self.names.get(key, key), text.strip()) for key, text in keyed if text.strip()]


def recognises(source: Source) -> bool:
    return has_root(source, "graphml")


def read(source: Source) -> Network:
    root = document(source)
    top = only_graph(source, root)
    for tag, message in _UNREAD.items():
        if top.find(f".//{tag}") is not None:
            raise source.error(message)
    keys, elements, edges = _Keys(root, "edge"), [], []
    for number, (element, usually) in enumerate(_edges_in(source, top), 1):
        place, ends = f"edge {number}", (element.get("source", ""), element.get("target", ""))
        pairs = [*keys.data(element), *further_attributes(element, *_STRUCTURE)]
        drawn = attributes_of(source, place, _drawn_labels(element))
        attributes = keys.defaults | drawn | attributes_of(source, place, pairs)
        directed = is_directed(source, place, element.get("directed"), TRUTHS, usually)
        edges.append(Edge(place, *ends, attributes, directed))
        elements.append(element)
    if top.get("edgedefault") is None and any("directed" not in e.attrib for e in elements):
        source.warn('it has no edgedefault, so its edges are directed; if not, say "undirected"')
    remark_on_arrowheads(source, _arrowheads(edges, elements))
    nodes = list(top.iter("node"))
    remark_on_boxes(source, edges, (n.get("id", "") for n in nodes if n.find("graph") is not None))
    network = weighed_by_labels(source, Network(edges, reserved=keys.truths))
    return with_labels(source, network, _labels(nodes, _Keys(root, "node")))


def _name(key: Element) -> str:
    return key.get("attr.name") or key.get("id", "")


def _edges_in(source: Source, top: Element) -> Iterator[tuple[Element, bool]]:
    """Each edge, and whether the nearest graph round it that says so is directed."""
    pending = [(top, True)]
    while pending:
        element, directed = pending.pop()
        if element.tag == "graph":
            said = element.get("edgedefault")
            directed = is_directed(source, "edgedefault", said, _DEFAULTS, directed)
        elif element.tag == "edge":
            yield element, directed
        pending += [(child, directed) for child in reversed(element) if child.tag != "data"]


def _labels(nodes: list[Element], keys: _Keys) -> list[tuple[str, str]]:
    """Each node's id and label. Only ids such as n0, n1, … of igraph and yEd get a label."""
    ids = [node.get("id", "") for node in nodes]
    if not all(re.fullmatch(r"n\d+", key) for key in ids):
        return [(key, "") for key in ids]
    data = ({"label": n.findtext("data//NodeLabel", "")} | dict(keys.data(n)) for n in nodes)
    return [(key, own.get("name") or own["label"]) for key, own in zip(ids, data, strict=True)]


def _drawn_labels(edge: Element) -> Iterator[tuple[str, str]]:
    """The labels that yEd shows on an edge, which it keeps in elements of its own."""
    for part in edge.iterfind("data//*"):
        if part.tag in ("EdgeLabel", "Label.Text", "Label"):
            yield "label", part.get("Text") or part.text or ""


def _arrowheads(edges: list[Edge], elements: list[Element]) -> Iterator[tuple[Edge, bool, bool]]:
    for edge, element in zip(edges, elements, strict=True):
        for drawn in element.iterfind("data//Arrows"):
            yield edge, drawn.get("source", "none") != "none", drawn.get("target", "none") != "none"
