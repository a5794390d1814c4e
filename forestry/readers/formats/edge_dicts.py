"""What networkx's `write_edgelist` writes: `u v {'weight': 2}`. The braces are matched as text."""

import re

from forestry.errors import quoted
from forestry.readers.content import Edge, Network
from forestry.readers.literals.documents import STRING, parts, unwrapped
from forestry.readers.text.source import Source

NAME = "networkx edge list"

_EDGE = re.compile(r"([^{]*[^{\s,;|=:])([ \t,;|]++)\{(|['\"\d].*?)\}(?:\s+#.*)?")


def recognises(source: Source) -> bool:
    first = re.match(r"(?:\s|#.*\n)*+(.*)", source.text)
    edge = first and _EDGE.fullmatch(first[1].strip())
    return bool(edge and re.search(r"[ \t,;|]", edge[1]))


def read(source: Source) -> Network:
    """networkx writes a label such as #tag as it is, so only `# ` is sure to start a comment."""
    lines = source.lines()
    edges = {place: _edge(source, place, line) for place, line in lines if line[0] != "#"}
    labels = {end for edge in edges.values() for end in (edge.source, edge.target)}
    for place, line in lines:
        if re.match(r"#[^\s#]", line) and (match := _EDGE.fullmatch(line)):
            if _ends(match)[0] in labels:
                edges[place] = _edge(source, place, line)
            else:
                source.warn("this is skipped as a comment; if it is an edge, drop the #", place)
    return Network([edges[place] for place, _ in lines if place in edges])


def _edge(source: Source, place: str, line: str) -> Edge:
    if (match := _EDGE.fullmatch(line)) is None:
        raise source.error("this is not `source target {…}`; correct it", place)
    if len(ends := _ends(match)) != 2:
        raise source.error(
            f"{quoted(match[1])} does not fall into two labels; write the list with a delimiter "
            'that no label has, such as delimiter="\\t"',
            place,
        )
    attributes = {}
    for item in parts(match[3], ",", STRING):
        key, *value = parts(item, ":", STRING)
        if not value:
            raise source.error(f"{quoted(item)} is not `'name': value`; correct it", place)
        attributes[unwrapped(key)] = unwrapped(":".join(value))
    return Edge(place, ends[0], ends[1], attributes)


def _ends(edge: re.Match[str]) -> list[str]:
    """The labels, cut at the mark that stands before the braces. A tuple is one label."""
    delimiter = edge[2].strip(" ")[:1] or " "
    if len(ends := edge[1].split(delimiter)) == 2:
        return [end.strip() for end in ends]
    ends = parts(edge[1], re.escape(delimiter))
    return ends if ends[1:] else parts(edge[1], r"[ \t,;]")
