"""Pajek's networks and projects. networkx is not used, since it drops a weight such as 1/3."""

import re
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from forestry.errors import quoted
from forestry.model.labels import listed
from forestry.readers.content import Edge, Network, with_labels
from forestry.readers.text.cells import is_number
from forestry.readers.text.source import Source

NAME = "Pajek"

_START = re.compile(r"(?i)(?:\s|%.*\n)*+\*(?:network|vertices|partition|vector)\b")
_VERTICES = re.compile(r"(?im)^[ \t]*\*vertices[ \t]+\d")
_WORD = re.compile(r'"((?:[^"\\]|\\.)*+)"|(\S+)')
_ESCAPE = re.compile(r'\\(["\\])')  # Pajek has none, but networkx writes them inside quotes
_LINKS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_NOT_NETWORKS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
# How a line is drawn. Such a word, followed by its value, may stand where the weight would.
_STYLE = re.compile(r"(?i)[wcpsal]|ap|l[prac]|lphi|fos|font|[hak][12]")
_TIMES = re.compile(r"(?<!\S)\[[-\d*, ]+\](?!\S)")
_ALL_TIMES = "links of all times are read together; for one moment, export that moment"
_RELATION = re.compile(r"\*\w+\s*:\s*(\d+)\s*(.*)")

_Line: TypeAlias = tuple[str, str]  # its place and its text


def recognises(source: Source) -> bool:
    return bool(_START.match(source.text) or _VERTICES.search(source.text[:10_000]))


def read(source: Source) -> Network:
    reader, in_network = _Reader(source), True
    for (place, heading), rows in _sections(source):
        keyword = re.split(r"[\s:]", heading)[0].lower()
        if keyword in _NOT_NETWORKS:
            in_network = False
        elif keyword == "*network":
            in_network = True
            _skip(source, rows)
        elif keyword == "*vertices" and not in_network:
            continue
        elif keyword == "*vertices" and not reader.names:
            reader.vertices(place, heading.split()[1:], rows)
        elif keyword in _LINKS and reader.names:
            reader.links(place, heading, keyword, rows)
        else:
            raise source.error(
                f"{keyword} is out of place; keep one network, with its *Vertices first", place
            )
    nodes = [(str(number), name) for number, name in enumerate(reader.names, 1)]
    return with_labels(source, reader.network(), nodes)


def _sections(source: Source) -> list[tuple[_Line, list[_Line]]]:
    """Each line that starts with a star, and the lines below it."""
    sections: list[tuple[_Line, list[_Line]]] = [(("", "*network"), [])]
    for place, text in source.lines(comment="%#"):
        if re.match(r"\*[A-Za-z]", text):
            sections.append(((place, text), []))
        else:
            sections[-1][1].append((place, text))
    return sections


def _skip(source: Source, lines: Sequence[_Line]) -> None:
    if lines:
        place, text = lines[0]
        source.warn(f"the text before *Vertices is skipped, from {quoted(text)} on", place)


def _words(text: str) -> list[str]:
    return [_ESCAPE.sub(r"\1", inside) or bare for inside, bare in _WORD.findall(text)]


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.names: list[str] = []
        self.first_mode = 0  # in a two-mode network, how many vertices are of the first kind
        self.edges: list[tuple[str, Edge]] = []  # each after the number of its relation
        self.relations: dict[str, str] = {}
        self.remarks: dict[str, str] = {}  # each with the first place that calls for it

    def vertices(self, place: str, sizes: list[str], rows: Sequence[_Line]) -> None:
        n = self.source.vertex_count(sizes[0] if sizes else "", place)
        self.names = [""] * n
        if sizes[1:] and sizes[1].isdigit():
            self.first_mode = self.source.whole(sizes[1], "the first mode", place, range(n + 1)) % n
        for where, text in rows:
            number, name, *_ = *_words(text), ""
            if self.names[k := int(self.vertex(number, where)) - 1]:
                message = f"vertex {number} comes again; if links start here, put *Arcs above them"
                raise self.source.error(message, where)
            self.names[k] = name

    def links(self, start: str, heading: str, kind: str, rows: Sequence[_Line]) -> None:
        usual = ""
        if declared := _RELATION.fullmatch(heading):
            usual = declared[1]
            self.relations[usual] = declared[2].strip('"') or self.relations.get(usual, usual)
        if kind == "*matrix":
            self.edges += [(usual, edge) for edge in self.matrix(start, rows)]
            return
        for place, text in rows:
            own = re.match(r"(\d+):\s*", text)
            text, timed = _TIMES.subn("", text[own.end() if own else 0 :])
            if timed:
                self.remarks.setdefault(_ALL_TIMES, place)
            edges = self.line(kind, place, _words(text))
            self.edges += [(own[1] if own else usual, edge) for edge in edges]

    def line(self, kind: str, place: str, words: list[str]) -> list[Edge]:
        directed, rest = kind.startswith("*arcs"), words[2:]
        if kind.endswith("list"):  # a minus sign only keeps a line from being drawn
            tail, *heads = (self.vertex(word.removeprefix("-"), place) for word in words or [""])
            return [Edge(place, tail, head, {}, directed) for head in heads]
        tail, head = (self.vertex(word, place) for word in [*words, "", ""][:2])
        if not rest or (rest[1:] and _STYLE.fullmatch(rest[0])):
            return [Edge(place, tail, head, {}, directed)]
        if rest[1:] and is_number(rest[1]):
            remark = f"numbers after the weight are skipped; lists of neighbours need {kind}list"
            self.remarks.setdefault(remark, place)
        elif rest[1:] and rest[1].startswith(("+", "-", "*", "/")):
            raise self.source.error("this weight has spaces in it; put it in quotes", place)
        return [Edge(place, tail, head, {"weight": rest[0]}, directed)]

    def matrix(self, start: str, rows: Sequence[_Line]) -> Iterator[Edge]:
        """The arcs of a *Matrix. In a two-mode network they are edges between the two modes."""
        cells, n = [(place, cell) for place, text in rows for cell in _words(text)], len(self.names)
        offset = 0 if len(cells) == n * n else self.first_mode
        width = n - offset
        self.source.require_count(str((offset or n) * width), len(cells), "entries", start)
        for k, (place, cell) in enumerate(cells):
            if cell != "0":
                i, j = divmod(k, width)
                yield Edge(place, str(i + 1), str(offset + j + 1), {"weight": cell}, not offset)

    def vertex(self, word: str, place: str) -> str:
        return str(self.source.whole(word, "a vertex number", place, range(1, len(self.names) + 1)))

    def network(self) -> Network:
        """The sum of all relations, or the one that --weight names."""
        for remark, place in self.remarks.items():
            self.source.warn(remark, place)
        names = {number: self.relations.get(number, number) for number, _ in self.edges}
        wanted = self.source.options.weight
        if wanted and wanted in names.values():
            chosen = (edge for number, edge in self.edges if names[number] == wanted)
            return Network(
                [e._replace(attributes={wanted: e.attributes.get("weight", "1")}) for e in chosen]
            )
        if len(names) > 1:
            found = listed(name or "one without a name" for name in names.values())
            self.source.warn(f"its relations are added up: {found}; pick one with --weight")
        return Network([edge for _, edge in self.edges])
