"""Arcs written with arrows, one a line: `a -> b`, `a -> b 2`, `a → b = 1/2`, `a <-> b: 3`.

A double arrow may have a weight for each direction, as in `a ⇌ b: kf, kb`.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, starmap
from typing import NamedTuple

from forestry.errors import quoted
from forestry.readers.content import Edge, Network
from forestry.readers.literals.documents import parts
from forestry.readers.text.cells import (
    SYMBOL,
    has_a_comma_inside,
    has_a_stray_bracket,
    is_number,
    tidied,
)
from forestry.readers.text.source import Source

NAME = "arrows"

_FORWARD, _BACK, _BOTH = "-->|->|=>|→|⟶", "<--|<-|←", "<-->|<->|<==>|<=>|↔|⟷|⇌|⇋|⇄|⇆"
_ARROW = rf"(?:{_BOTH}|{_FORWARD}|{_BACK})"
_LABEL = rf'"[^"]*"|(?:(?!{_ARROW})[^\s,;:="])+'
_WORDS = rf"(?:{_LABEL})(?: (?:{_LABEL}))*"
_START = re.compile(rf"{_WORDS}(?:[\s,;]+{_ARROW}[\s,;]|{_ARROW}(?!.*{_ARROW}))")
_TAIL = re.compile(rf"((?>{_WORDS}))[\s,;]*+({_ARROW})[\s,;]*+(.*)")
_DELIMITED = re.compile(rf"(?![^\s:=,;]++ \d+,\d+$)((?>{_WORDS}))(?:\s*[:=,;\t]\s*+([^:=]*+))?")
_SPACED = re.compile(rf"({_WORDS})\s++([^\s:=,;][^\s:=]*+)")
# Two weights with no colon before them, as in `b kf, kb` or `b 2 3`.
_UNDELIMITED = re.compile(r"([^\s,;:=]++) ++(([^\s,;:=]++)(,? ++|,(?!\d))[^\s,;:=]++)")
_RATE = re.compile(rf"{SYMBOL}|k\w*|Vmax|K(?:on|off|cat|[fbr]|[\d_]\w*)|.*[*/].*")
_BULLET = re.compile(rf"^(?:[-*•]|\d+[.)]) +(?!{_ARROW})")
_SHAFT = re.compile(r"(?:\s-|--)[^\s\"]{1,40}$")  # the first half of a -2-> b
_TWO_WAYS = "write `a <-> b: forward, back`, or a line for each direction"
_HOW = "write one arc a line, as `a -> b: weight`, with quotes round an unusual label"


class _Arrow(NamedTuple):
    place: str
    tail: str
    sign: str
    head: str
    weights: str


def recognises(source: Source) -> bool:
    """A vertex of a table may have an arrow in its name, but not every vertex."""
    lines = (line.strip() for line in source.text[:5_000].split("\n"))
    first = [line for line in lines if line and line[0] not in "#%"][:2]
    return bool(first) and all(_START.match(line) for line in first)


def read(source: Source) -> Network:
    lines = [(at, re.sub(r"\s[#%]\s.*", "", line).strip()) for at, line in source.lines("#%")]
    if all(_BULLET.match(line) for _, line in lines):
        lines = [(place, _BULLET.sub("", line, count=1)) for place, line in lines]
    tails = {re.split(_ARROW, line)[0].strip('" \t,;') for _, line in lines}
    spaced = any(" " in tail.replace(" + ", "") for tail in tails)
    arrows = _with_weights(
        source, [_arrow(source, *line, tails, spaced=spaced) for line in lines], tails
    )
    edges = [edge for arrow in arrows for edge in _edges(source, arrow)]
    _doubt_the_labels(source, edges)
    return Network(edges)


def _arrow(source: Source, place: str, line: str, tails: set[str], *, spaced: bool) -> _Arrow:
    """The parts of a line. `spaced` says that some of the file's sources have a space in them."""
    if (start := _TAIL.fullmatch(line.removesuffix(";"))) and _SHAFT.search(start[1]):
        raise source.error(f"a weight stands inside the arrow; {_HOW}", place)
    if start and start[2] in _BOTH.split("|") and (two := _UNDELIMITED.fullmatch(start[3])):
        is_a_rate = _RATE.fullmatch(two[3]) or (is_number(two[3]) and "," not in two[4])
        if not spaced and (is_a_rate or two[1] in tails):
            return _Arrow(place, start[1], start[2], two[1], two[2])
        if not spaced and "," in two[4] and not _is_capitalised(two[1]):
            source.warn(f"'{two[1]} {two[3]}' is read as one label; {_TWO_WAYS}", place)
    if not (start and (rest := _DELIMITED.fullmatch(start[3]) or _SPACED.fullmatch(start[3]))):
        raise source.error(f"this is not `source -> target`; {_HOW}", place)
    return _Arrow(place, start[1], start[2], rest[1], (rest[2] or "").strip())


def _with_weights(source: Source, arrows: list[_Arrow], tails: set[str]) -> list[_Arrow]:
    """Where only a space follows a target, the whole file shows whether a weight comes next.

    A source is a label, and `State 2` is one if `State 1` is. Else a capitalised last word ends
    a label, as in `New York`, unless other lines end in such words as weights. After a small
    letter that stands alone, as in `b Alpha`, it is a weight.
    """
    stems = {tail.rpartition(" ")[0] for tail in tails}

    def is_a_label(text: str, *, by_its_look: bool = True) -> bool:
        stem, _, last = text.rpartition(" ")
        if not stem or text in tails or text.endswith('"') or re.fullmatch(r"\w+( \+ \w+)+", text):
            return True
        is_a_name = by_its_look and _is_capitalised(last) and len(last) > 3
        is_a_name = is_a_name and not _RATE.fullmatch(last) and not re.fullmatch("[a-z]", stem)
        return stem not in tails and '"' not in stem and (stem in stems or is_a_name)

    bare = [arrow.head for arrow in arrows if not arrow.weights]
    weights = [head.rpartition(" ")[2] for head in bare if not is_a_label(head)]
    in_columns = stems == {""} and all(head.count(" ") == 1 for head in bare)
    in_columns = in_columns and any(map(_is_capitalised, weights))
    found = []
    for arrow in arrows:
        stem, _, last = arrow.head.rpartition(" ")
        may_be_a_name = not weights or (_is_capitalised(stem.split(" ")[0]) and not in_columns)
        if arrow.weights or is_a_label(arrow.head, by_its_look=may_be_a_name):
            found.append(arrow)
        elif is_a_label(stem):
            found.append(arrow._replace(head=stem, weights=last))
        else:
            raise source.error(f"it is unclear where the target ends; {_HOW}", arrow.place)
    names = [a for a in found if not a.weights and not is_a_label(a.head, by_its_look=False)]
    several = len({arrow.head for arrow in names}) > 1
    if names and (weights or several or not _is_capitalised(names[0].head.split()[0])):
        message = f"{quoted(names[0].head)} is read as one label; put a colon before a weight"
        source.warn(message, names[0].place)
    cut = [new for old, new in zip(arrows, found, strict=True) if new != old]
    _doubt_the_weights(source, [arrow for arrow in cut if arrow.head not in tails])
    return found


def _doubt_the_weights(source: Source, arrows: Sequence[_Arrow]) -> None:
    """A last word may end a label if it is a capital, as in `Page A`, or tells two arcs apart."""
    counts = Counter((arrow.tail, arrow.head) for arrow in arrows)
    for place, tail, _, head, last in arrows:
        if _is_capitalised(head) and (counts[tail, head] > 1 or re.fullmatch("[A-Z]", last)):
            remedy = f"if {quoted(f'{head} {last}')} is one label, put it in double quotes"
            source.warn(f"{quoted(last)} is read as a weight; {remedy}", place)
            return


def _is_capitalised(word: str) -> bool:
    return word.isalpha() and word.istitle() and len(word) > 1


def _edges(source: Source, arrow: _Arrow) -> Iterator[Edge]:
    place, tail, sign, head, text = arrow
    if stray := next((v for v in (tail, head) if has_a_stray_bracket(v) and '"' not in v), ""):
        raise source.error(f"{quoted(stray)} is no label; {_HOW}", place)
    tail, head, text = (part.strip('" ') for part in (tail, head, text))
    is_double, weights = sign in _BOTH.split("|"), _weights(text)
    if len(weights) > (2 if is_double else 1):
        raise source.error(f"there are {len(weights)} weights; {_TWO_WAYS}", place)
    if sign in "⇌⇋⇄⇆" and len(weights) < 2:
        raise source.error(f"{sign} needs two weights; {_TWO_WAYS}", place)
    if is_double and text.count(",") == len(weights) == 1 and not text.startswith("0,"):
        source.warn(f"{text} is read as one number; between two weights, put a space too", place)
    if weights[1:]:
        yield Edge(place, tail, head, {"weight": weights[0]})
        yield Edge(place, head, tail, {"weight": weights[1]})
    else:
        ends = (head, tail) if sign in _BACK.split("|") else (tail, head)
        yield Edge(place, *ends, {"weight": weights[0]} if weights else {}, not is_double)


def _weights(text: str) -> list[str]:
    """The weights in `kf, kb`, `0,5; 0,2` or `(kf, kb)`. A decimal comma separates nothing."""
    if not re.search(r"[,;\s]", text) or has_a_comma_inside(text):
        return [text] if text else []
    if text[:1] + text[-1:] in ("()", "[]") and parts(text[1:-1], ",")[1:]:
        text = text[1:-1]
    cuts = (parts(text, mark) for mark in (";", "\t", ", ", ","))
    words = parts(text, r"(?<=[\w)]) (?=[\w.])")
    spaced = words if all(starmap(_are_two_weights, pairwise(words))) else [text]
    return next((cut for cut in cuts if cut[1:]), spaced)


def _are_two_weights(first: str, second: str) -> bool:
    """Whether a bare space parts these words. It parts neither `2 Hz` nor `1 1/2`."""
    if is_number(second):
        return not (first.isdigit() and "/" in tidied(second))
    return not is_number(first) and bool(_RATE.fullmatch(second))


def _doubt_the_labels(source: Source, edges: Sequence[Edge]) -> None:
    """Refuse `Edge 1 => 2`, which has more than a source. In `a -> b, c`, c may be no weight."""
    tails, heads = {edge.source for edge in edges}, {edge.target for edge in edges}
    apart = tails.isdisjoint(heads) and all(" " in tail and "+" not in tail for tail in tails)
    for place, tail, _, attributes, _ in edges:
        if apart and not heads.isdisjoint(tail.split()) and '"' not in source.text:
            raise source.error(f"{quoted(tail)} has a vertex in it; {_HOW}", place)
        weight = attributes.get("weight", "")
        if (weight in tails or weight in heads) and not is_number(weight):
            source.warn(f"{weight} is both a vertex and a symbol; give each arc a line", place)
            return
