"""XML, for GraphML and GEXF. Entities are refused, and nothing that a file names is opened."""

import re
from xml.etree.ElementTree import Element, ParseError

from forestry.readers.text.source import Source


def has_root(source: Source, tag: str) -> bool:
    start = source.text[:100_000].lstrip()
    return bool(
        re.match(rf"<[?!]|<(\w+:)?{tag}\b", start) and re.search(rf"<(\w+:)?{tag}\b", start)
    )


def document(source: Source) -> Element:
    """The root element, with the namespaces taken off all tags."""
    from defusedxml import DefusedXmlException, ElementTree

    try:
        root = ElementTree.fromstring(source.text.strip())
    except DefusedXmlException:
        raise source.error(
            "it declares XML entities, which are not expanded; remove them"
        ) from None
    except ParseError as error:
        raise source.error(f"the XML is malformed ({error}); correct it") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def only_graph(source: Source, root: Element) -> Element:
    graphs = root.findall("graph")
    if len(graphs) != 1:
        raise source.error(f"it holds {len(graphs)} graphs; save one graph to a file")
    if any(root.find(tag) is not None for tag in ("node", "nodes", "edge", "edges")):
        raise source.error("it has nodes or edges outside its <graph>; move them into it")
    return graphs[0]


def further_attributes(element: Element, *known: str) -> list[tuple[str, str]]:
    """The element's attributes, but for the known ones and those of other namespaces."""
    return [(name, text) for name, text in element.items() if name not in known and name[0] != "{"]
