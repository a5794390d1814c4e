"""The grammar of DOT. pydot is not used, since its time doubles with each level of braces."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import pairwise, product

from forestry.exact.grammar import Tokens, scanned
from forestry.limits import MAX_DOT_EDGES
from forestry.readers.content import Edge
from forestry.readers.formats.edges import Edges
from forestry.readers.text.source import Source

_COMMENT = r"//.*|/\*[\s\S]*?(?:\*/|\Z)|#.*"
_STRING = r'"(?:[^"\\]|\\[\s\S])*+"|<(?:[^<>]|<[^<>]*+>)*+>'
# All beyond ASCII is a letter, but for what an editor makes of ->, -- and quotation marks.
_LETTER = r"(?:\w|[^\s\0-\x7f←→↔⇒⟶–—−“”„])"
# Beyond the standard, 1e-3 and 1/3 need no quotes.
_NUMERAL = rf"-?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d+|/\d+)?(?!{_LETTER})"
_NAME = re.compile(rf"{_STRING}|{_NUMERAL}|{_LETTER}+")
_TOKEN = re.compile(rf"{_COMMENT}|(->|--|{_NAME.pattern}|\S)")
_GAP = rf"(?:\s|{_COMMENT})*+"
HEAD = rf"(?i:(?:strict\b{_GAP})?(?:di)?graph)\b{_GAP}(?:{_NAME.pattern})?{_GAP}\{{"
START = re.compile(_GAP + HEAD)


@dataclass
class _Scope:
    """A graph or a subgraph. A subgraph that is opened again keeps what it had."""

    vertices: dict[str, None] = field(default_factory=dict)
    defaults: dict[str, str] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)


class Parser:
    """Finds the vertices and edges. An attribute's value in HTML keeps its outer < and >."""

    def __init__(self, source: Source) -> None:
        self.tokens = Tokens(source.text, scanned(source.text, _TOKEN), source.error)
        self.edges = Edges(source)
        self.strict = bool(self.tokens.take("strict"))
        self.directed = bool(self.tokens.take("digraph"))
        if not self.directed and not self.tokens.take("graph"):
            raise source.error("this stands before the graph; remove it", self.tokens.place())

    def graph(self) -> tuple[list[str], list[Edge]]:
        tokens = self.tokens
        vertices = self.block(_Scope(), {}, 0)
        tokens.take(";")
        if tokens.next.text:
            raise tokens.error("this follows the graph; keep one to a file", tokens.place())
        return list(vertices), self.edges.all()

    def block(self, parent: _Scope, inherited: dict[str, str], depth: int) -> Collection[str]:
        tokens, scope = self.tokens, _Scope()
        tokens.require_shallow(depth)
        if tokens.next.text != "{":
            scope = parent.subgraphs.setdefault(self.name(), scope)
        tokens.expect("{")
        while not tokens.take("}"):
            if kind := tokens.take("edge", "node", "graph"):
                attributes = self.attributes()
                scope.defaults.update(attributes if kind == "edge" else {})
            elif not tokens.take(";"):
                self.statement(scope, inherited | scope.defaults, depth)
        return scope.vertices

    def statement(self, scope: _Scope, defaults: dict[str, str], depth: int) -> None:
        tokens, place = self.tokens, self.tokens.place()
        chain = [self.end(scope, defaults, depth)]
        if tokens.take("="):
            self.name()
            return
        while tokens.take("->" if self.directed else "--"):
            chain.append(self.end(scope, defaults, depth))
        scope.vertices.update((vertex, None) for group in chain for vertex in group)
        own = self.attributes()
        key = "" if self.strict else own.get("key")
        for tails, heads in pairwise(chain):
            if len(self.edges) + len(tails) * len(heads) > MAX_DOT_EDGES:
                message = f"it has over {MAX_DOT_EDGES:,} edges; take a part"
                raise tokens.error(message, place)
            for tail, head in product(tails, heads):
                self.edges.add(Edge(place, tail, head, own, self.directed), key, defaults)

    def end(self, scope: _Scope, defaults: dict[str, str], depth: int) -> Collection[str]:
        if self.tokens.take("subgraph") or self.tokens.next.text == "{":
            return self.block(scope, defaults, depth + 1)
        names: list[str] = []
        while not names or self.tokens.take(","):
            names.append(self.name())
            while self.tokens.take(":"):  # a port
                self.name()
        return names

    def attributes(self) -> dict[str, str]:
        tokens, found = self.tokens, {}
        while tokens.take("["):
            while not tokens.take("]"):
                place, key = tokens.place(), self.name()
                if tokens.take("="):
                    found[key] = f"<{self.name()}>" if tokens.next.text[:1] == "<" else self.name()
                elif key.isidentifier():
                    found[key] = "true"
                else:  # the 5 of weight=0,5
                    message = f"{key} belongs to no attribute; put the whole value in quotes"
                    raise tokens.error(message, place)
                tokens.take(",", ";")
        return found

    def name(self) -> str:
        quoted = self.tokens.next.text[:1] in '"<'
        text = self.word()
        while quoted and self.tokens.take("+"):
            text += self.word()
        return text

    def word(self) -> str:
        if not _NAME.fullmatch(self.tokens.next.text):
            raise self.tokens.unexpected("a name")
        token = self.tokens.pop()
        return token[1:-1].replace("\\\n", "").replace('\\"', '"') if token[0] in '"<' else token
