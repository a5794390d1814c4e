"""GEXF, in which an edge is undirected unless the file says otherwise."""

from xml.etree.ElementTree import Element

from forestry.model.labels import listed
from forestry.readers.content import Edge, Network, with_labels
from forestry.readers.formats.drawing import remark_on_boxes, weighed_by_labels
from forestry.readers.formats.edges import attributes_of, is_directed
from forestry.readers.formats.markup import document, further_attributes, has_root, only_graph
from forestry.readers.text.source import Source

NAME = "GEXF"

_TYPES = {"directed": True, "undirected": False, "mutual": False}
_TIMES = ("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals")


def recognises(source: Source) -> bool:
    return has_root(source, "gexf")


def read(source: Source) -> Network:
    graph = only_graph(source, document(source))
    declared = [
        item
        for group in graph.findall("attributes")
        if group.get("class", "").lower() == "edge"
        for item in group.findall("attribute")
    ]
    titles = {item.get("id", ""): _title(item) for item in declared}
    defaults = attributes_of(source, "", ((_title(a), a.findtext("default", "")) for a in declared))
    usually = is_directed(
        source, "defaultedgetype", graph.get("defaultedgetype"), _TYPES | {"mixed": False}, False
    )
    edges = []
    for number, edge in enumerate(graph.iter("edge"), 1):
        place, ends = f"edge {number}", (edge.get("source", ""), edge.get("target", ""))
        own = attributes_of(source, place, _values(edge, titles))
        directed = is_directed(source, place, edge.get("type"), _TYPES, usually)
        edges.append(Edge(place, *ends, defaults | own, directed))
    nodes = list(graph.iter("node"))
    _remark_on_layers(source, graph)
    boxes = (n.get("id", "") if n.find("nodes") is not None else n.get("pid", "") for n in nodes)
    remark_on_boxes(source, edges, filter(None, boxes))
    truths = (_title(item) for item in declared if item.get("type") == "boolean")
    network = Network(edges, reserved=frozenset({"kind", "networkx_key", *truths}))
    labels = [(node.get("id", ""), node.get("label", "")) for node in nodes]
    return with_labels(source, weighed_by_labels(source, network), labels)


def _title(attribute: Element) -> str:
    return attribute.get("title") or attribute.get("id", "")


def _values(edge: Element, titles: dict[str, str]) -> list[tuple[str, str]]:
    keyed = ((v.get("for") or v.get("id", ""), v.get("value", "")) for v in edge.iter("attvalue"))
    values = [(titles.get(key, key), text) for key, text in keyed]
    return values + further_attributes(edge, "id", "source", "target", "type", *_TIMES)


def _remark_on_layers(source: Source, graph: Element) -> None:
    """Warn that edges of different times or kinds are read as one digraph."""
    parts = (part for edge in graph.iter("edge") for part in edge.iter())
    if any(name in part.attrib for part in parts for name in _TIMES):
        source.warn("edges of all times are read together; for one moment, export that moment")
    kinds = dict.fromkeys(edge.get("kind") for edge in graph.iter("edge") if edge.get("kind"))
    if len(kinds) > 1:
        source.warn(f"edges of the kinds {listed(kinds)} are added up; for one, export that kind")
