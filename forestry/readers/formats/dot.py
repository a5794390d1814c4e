"""Graphviz's DOT, of whose own attributes only `weight` and the label can be the weight."""

import re

from forestry.errors import quoted
from forestry.readers.content import Edge, Network
from forestry.readers.formats.dot_grammar import HEAD, START, Parser
from forestry.readers.formats.drawing import remark_on_arrowheads, unescaped, weighed_by_labels
from forestry.readers.text.cells import is_number
from forestry.readers.text.source import Source

NAME = "DOT"

_LAYOUT = re.compile(
    r"(?i)(?:edge|head|tail|label)?(?:href|target|tooltip|url)|(?:label)?font(?:color|name|size)"
    r"|(?:head|tail)(?:clip|label|port|_lp)|(?:arrow|l|same)(?:head|tail)|_\w*draw_"
    r"|label(?:angle|distance|float)|arrowsize|class|color|colorscheme|comment|constraint|decorate"
    r"|dir|fillcolor|id|key|layer|len|lp|minlen|nojustify|penwidth|pos|radius|showboxes|style"
    r"|xlabel|xlp|width|height"
)
_MARKUP = ((r"<sub>", "_"), (r"<sup>", "^"), (r"<(?:br|td)\b[^<>]*>", "\n"), (r"<[^<>]*>", ""))
_WITH_ACTION = re.compile(r"([\d.]+(?:[eE][-+]?\d+|/\d+)?):[^\W\d]\w*")  # PRISM's 0.5:send


def recognises(source: Source) -> bool:
    return bool(START.match(source.text) or re.search(rf"\n[ \t]*{HEAD}", source.text[:2_000]))


def read(source: Source) -> Network:
    vertices, edges = Parser(source).graph()
    edges = _without_actions(source, [_as_shown(edge) for edge in edges])
    names = {name for edge in edges for name in edge.attributes}
    remark_on_arrowheads(source, map(_arrowheads, edges))
    _remark_on_layout(source, edges)
    reserved = frozenset(filter(_LAYOUT.fullmatch, names))
    return weighed_by_labels(source, Network(edges, vertices, reserved=reserved))


def _as_shown(edge: Edge) -> Edge:
    """The edge with its attributes as Graphviz shows them. `xlabel` counts as a label."""
    shown = {name: text for name, value in edge.attributes.items() if (text := _shown(value))}
    if "xlabel" in shown:
        shown.setdefault("label", shown["xlabel"])
    return edge._replace(attributes=shown)


def _shown(value: str) -> str:
    if value.startswith("<") and value.endswith(">"):
        value = value[1:-1]
        for tag, text in _MARKUP:
            value = re.sub(tag, text, value, flags=re.IGNORECASE)
    return unescaped(re.sub(r"\\[nlr]", "\n", value)).strip()


def _without_actions(source: Source, edges: list[Edge]) -> list[Edge]:
    labels = [_WITH_ACTION.fullmatch(edge.attributes.get("label", "")) for edge in edges]
    if first := next(filter(None, labels), None):
        source.warn(f"a label such as {quoted(first[0])} is read as {first[1]}, without its action")
    return [
        edge._replace(attributes={**edge.attributes, "label": label[1]}) if label else edge
        for edge, label in zip(edges, labels, strict=True)
    ]


def _arrowheads(edge: Edge) -> tuple[Edge, bool, bool]:
    way = edge.attributes.get("dir", "forward" if edge.directed else "none")
    at_tail = way in ("back", "both") and edge.attributes.get("arrowtail") != "none"
    at_head = way in ("forward", "both") and edge.attributes.get("arrowhead") != "none"
    return edge, at_tail, at_head


def _remark_on_layout(source: Source, edges: list[Edge]) -> None:
    if edge := next((e for e in edges if "invis" in e.attributes.get("style", "")), None):
        source.warn("this edge is invisible, but counts; remove it if it is no arc", edge.place)
    if source.options.weight or any({"weight", "label"} & set(e.attributes) for e in edges):
        return
    for name in ("headlabel", "taillabel"):
        if edge := next((e for e in edges if is_number(e.attributes.get(name, ""))), None):
            source.warn(f"its {name} is no weight unless you say --weight {name}", edge.place)
