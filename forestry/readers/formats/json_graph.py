"""JSON: the node-link, adjacency and Cytoscape forms of a graph, and the matrices that we write.

What has none of these forms is left to `keyed`.
"""

import re

from forestry.readers.content import Content, Edge, Network, with_labels
from forestry.readers.formats import keyed
from forestry.readers.formats.edges import TRUTHS, Edges
from forestry.readers.literals.documents import Object, list_of, parsed, text
from forestry.readers.text.cells import Numeral
from forestry.readers.text.source import Source

NAME = "JSON"

_WRAPPERS = ("data", "attributes", "metadata", "properties")
_RESERVED = frozenset({"id", "key", "index", "SUID", "selected"})
_START = re.compile(r'(?:\s|//.*\n)*+(?:\[\s*)?\{(?:\s|//.*\n)*+["}]')
# Python's dictionaries look much the same, but may have tuples, formulas, or a last comma.
_TOKENS = re.compile(
    r'(?:[][{}:\s]|"(?:[^"\\]|\\.)*+"?|,(?!\s*+[]}])|//.*|true|false|null|NaN|-?Infinity'
    r"|-?\d++(?:\.\d++)?+(?:[eE][-+]?\d++)?+(?!\s*+[-:]))*+"
)


def recognises(source: Source) -> bool:
    return bool(_START.match(source.text) and _TOKENS.fullmatch(source.text))


def read(source: Source) -> Content:
    return content_in(source, parsed(source))


def content_in(source: Source, document: object) -> Content:
    if isinstance(document, dict):
        if isinstance(document.get("matrix"), list):
            if document.get("of") in ("J", "F"):
                source.notes.append(f"this is the result {document['of']}")
            labels = list_of(source, object, document.get("vertices") or [], "vertices")
            return keyed.square(source, list_of(source, list, document["matrix"], "matrix"), labels)
        forms = [key for key in ("edges", "links", "adjacency") if key in document]
        if len(forms) > 1:
            raise source.error(f'it has both "{forms[0]}" and "{forms[1]}"; keep one')
        if forms and "nodes" in document:
            nodes = list_of(source, dict, document["nodes"], "nodes")
            if forms == ["adjacency"]:
                return _adjacency(source, document, nodes)
            links = list_of(source, dict, document[forms[0]], forms[0])
            return _network(source, document, nodes, links)
        if "elements" in document:
            return _cytoscape(source, document)
    return keyed.content_in(source, document)


def _adjacency(source: Source, document: Object, nodes: list[Object]) -> Network:
    """Read networkx's adjacency form, which lists an undirected edge at both its ends."""
    neighbours = list_of(source, list, document["adjacency"], "adjacency")
    if len(neighbours) != len(nodes):
        raise source.error('"adjacency" must have one list for each node; correct it')
    links = [
        link | {"source": node.get("id"), "target": link.get("id")}
        for node, row in zip(nodes, neighbours, strict=True)
        for link in list_of(source, dict, row, "adjacency")
    ]
    has_keys = any("key" in link for link in links)
    return _network(source, {"multigraph": has_keys, **document}, nodes, links)


def _cytoscape(source: Source, document: Object) -> Network:
    """Read Cytoscape's form. Its edges name a node by its id, but networkx's by its "value"."""
    elements = document["elements"]
    if isinstance(elements, dict):
        groups = (list_of(source, dict, elements.get(key, []), key) for key in ("nodes", "edges"))
        nodes, links = ([_unwrapped(item) for item in group] for group in groups)
    else:
        items = [_unwrapped(item) for item in list_of(source, dict, elements, "elements")]
        nodes, links = ([i for i in items if ("source" in i) == link] for link in (False, True))
    if "multigraph" in document:
        return _network(
            source, document, [{"id": n.get("value", n.get("id"))} for n in nodes], links
        )
    named: list[Object] = [{"key": node.get("id"), "name": node.get("name", "")} for node in nodes]
    return _network(source, {"directed": True, **document}, named, links)


def _network(source: Source, document: Object, nodes: list[Object], links: list[Object]) -> Network:
    directed, multigraph = (_truth(source, document, key) for key in ("directed", "multigraph"))
    if directed is None and not all("directed" in link for link in links):
        source.warn('it does not say "directed": true, so its edges go both ways')
    edges = Edges(source)
    for number, link in enumerate(links, 1):
        place, one_way = f"edge {number}", TRUTHS.get(text(link.get("directed", bool(directed))))
        if one_way is None:
            raise source.error('"directed" is neither true nor false; make it one of them', place)
        if "source" not in link or "target" not in link:
            raise source.error('this lacks "source" or "target"; name its ends so', place)
        fields = {key: text(value) for key, value in _unwrapped(link).items() if key != "directed"}
        ends = fields.pop("source"), fields.pop("target")
        edge = Edge(place, *ends, fields, one_way)
        edges.add(edge, {None: None, False: "", True: fields.get("key")}[multigraph])
    given = [link[end] for link in links for end in ("source", "target")]
    return with_labels(
        source, Network(edges.all(), reserved=_RESERVED), _nodes(source, nodes, given)
    )


def _nodes(source: Source, nodes: list[Object], ends: list[object]) -> list[tuple[str, str]]:
    """Each node's id and label. In d3, an edge may give a node's position in place of its id."""
    places = [str(position) for position in range(len(nodes))]
    ids = [text(node.get("id", node.get("key", ""))) for node in nodes]
    names = [text(node.get("id", node.get("name", ""))) for node in nodes]
    called = set(map(text, ends))
    if not any(ids):
        ids = names if all(names) and not called <= set(places) else places
    elif ids != places and called <= set(places) and all(isinstance(e, Numeral) for e in ends):
        if not called <= set(ids):
            source.warn("the ends of its edges are no ids, so they are read as positions, from 0")
            ids, names = places, [name or key for name, key in zip(names, ids, strict=True)]
        elif ends and not any(isinstance(node.get("id"), Numeral) for node in nodes):
            source.warn("the ends of its edges are read as ids; if they are positions, put ids in")
    return list(zip(ids, names, strict=True))


def _unwrapped(item: Object) -> Object:
    """The node or edge, with the attributes that some programs keep one level down."""
    inner: Object = {}
    for key in _WRAPPERS:
        if isinstance(wrapped := item.get(key), dict):
            inner |= wrapped
    return inner | {k: v for k, v in item.items() if k not in _WRAPPERS or not isinstance(v, dict)}


def _truth(source: Source, item: Object, key: str) -> bool | None:
    value = item.get(key)
    if value is not None and not isinstance(value, bool):
        raise source.error(f'"{key}" is neither true nor false; make it one of them')
    return value
