"""What the picture of a graph shows beside its edges: labels, arrowheads and boxes.

A label may be the weight. Arrowheads never turn an edge, and a box is a vertex like any other, but
a note says where the picture could lead one to think otherwise.
"""

import html
import re
from collections.abc import Iterable
from dataclasses import replace

from forestry.errors import InputError, quoted
from forestry.exact.parsing import parse
from forestry.readers.content import Edge, Network
from forestry.readers.text.cells import SYMBOL, is_number, tidied
from forestry.readers.text.headings import Role, role
from forestry.readers.text.source import Source

_NUMBER_INSIDE = re.compile(r"(?<![\w.])\d")
_SYMBOL = rf"\b(?:{SYMBOL}|[A-Z](?:\d+|_\w+)?)\b"
_MATHEMATICAL = re.compile(rf"[\d*+^]|{_SYMBOL}")


def unescaped(text: str) -> str:
    """The text with HTML's entities replaced. They need their semicolon, so R&copy stays."""
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), text)


def weighed_by_labels(source: Source, network: Network) -> Network:
    """Take the labels for the weights if there are no others, and a label has a number in it."""
    labelled = [edge for edge in network.edges if "label" in edge.attributes]
    if source.options.weight is not None or not labelled:
        return network
    if rival := _other_weight(network):
        if edge := next((e for e in labelled if _is_contradicted(e, rival)), None):
            source.warn(
                f"the label {edge.attributes['label']} is not this edge's {rival}; "
                "if the labels are the weights, say --weight label",
                edge.place,
            )
        return network
    labels = dict.fromkeys(edge.attributes["label"] for edge in labelled)
    if numbers := list(filter(is_number, labels)):
        if not source.options.decimal and (pair := next((n for n in numbers if "," in n), None)):
            source.warn(f"the label {pair} is read as a number; if it is a list, say --weight none")
        return network
    if any(map(_NUMBER_INSIDE.search, labels)) and all(map(_is_formula, labels)):
        return replace(network, weight="label")
    if edge := next((e for e in labelled if _MATHEMATICAL.search(e.attributes["label"])), None):
        source.warn(
            f"the label {quoted(edge.attributes['label'])} is not taken as a weight; if it is one, "
            "leave only a number or a formula in each label, and say --weight label",
            edge.place,
        )
    return network


def remark_on_arrowheads(source: Source, drawn: Iterable[tuple[Edge, bool, bool]]) -> None:
    """Warn if an edge's arrowheads, given for its source and its target, contradict it."""
    for edge, at_source, at_target in drawn:
        if not (at_target and not at_source if edge.directed else at_source == at_target):
            way = "from its source to its target" if edge.directed else "both ways"
            source.warn(
                f"this edge is read {way}, though its arrowheads show otherwise; "
                "if they are meant, give each arrow a directed edge of its own",
                edge.place,
            )
            return


def remark_on_boxes(source: Source, edges: Iterable[Edge], boxes: Iterable[str]) -> None:
    """Warn of a node that only groups others, since it is read as a vertex without arcs."""
    ends = {end for edge in edges for end in (edge.source, edge.target)}
    if box := next((box for box in boxes if box not in ends), None):
        source.warn(
            f"the node {quoted(box)} groups others, and is read as a vertex without arcs; "
            "if it is none, ungroup them"
        )


def _other_weight(network: Network) -> str | None:
    for edge in network.edges:
        for name, text in edge.attributes.items():
            if name != "label" and name not in network.reserved:
                meaning = role(name)
                if meaning is Role.WEIGHT or (meaning is None and is_number(text)):
                    return name
    return None


def _is_contradicted(edge: Edge, weight: str) -> bool:
    label, other = edge.attributes["label"], edge.attributes.get(weight, "1")
    try:
        return is_number(label) and parse(tidied(label)) != parse(tidied(other))
    except InputError:
        return label != other


def _is_formula(label: str) -> bool:
    try:
        parse(tidied(label))
    except InputError:
        return False
    return not re.search(r"[^\W\d]{2}", re.sub(_SYMBOL, "", label))  # step-1 and HTTP/2 are words
