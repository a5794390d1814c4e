"""What the graph formats share: the direction of an edge, and what they may give twice."""

from collections.abc import Hashable, Iterable, Mapping

from forestry.errors import quoted
from forestry.readers.content import Edge
from forestry.readers.text.source import Source

TRUTHS = {"1": True, "0": False, "true": True, "false": False}


def is_directed(
    source: Source, place: str, said: str | None, words: Mapping[str, bool], usually: bool
) -> bool:
    """What the format's word for a direction means, in any letter case."""
    word = (said or "").strip().lower()
    if word and word not in words:
        raise source.error(f"{quoted(word)} is no direction; make it {' or '.join(words)}", place)
    return words.get(word, usually)


class Edges:
    """A graph's edges. An edge that comes again under the same key changes the earlier one."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._edges: dict[Hashable, Edge] = {}
        self._changed = False

    def __len__(self) -> int:
        return len(self._edges)

    def add(self, edge: Edge, key: str | None, defaults: Mapping[str, str] | None = None) -> None:
        """Add or change an edge. An edge without a key is new, and only new ones take defaults."""
        ends = (edge.source, edge.target)
        identity = len(self) if key is None else (ends if edge.directed else frozenset(ends), key)
        first = self._edges.get(identity) or edge._replace(attributes=defaults or {})
        if identity in self._edges and not self._changed:
            self._remark_on_change(first, edge)
        self._edges[identity] = first._replace(attributes={**first.attributes, **edge.attributes})

    def all(self) -> list[Edge]:
        return list(self._edges.values())

    def _remark_on_change(self, first: Edge, again: Edge) -> None:
        for name, text in again.attributes.items():
            if first.attributes.get(name, text) != text:
                self._changed = True
                self.source.warn(
                    f"the edge from {again.source} to {again.target} comes again, so its {name} "
                    "replaces the earlier one; to add them up, write their sum once",
                    again.place,
                )
                return


def attributes_of(source: Source, place: str, pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """The attributes by name. Several values become a list, which cannot be a weight."""
    values: dict[str, dict[str, None]] = {}
    for name, text in pairs:
        if text := text.strip():
            values.setdefault(name, {})[text] = None
    attributes = {}
    for name, (first, *others) in values.items():
        attributes[name] = f"[{', '.join([first, *others])}]" if others else first
        if others and name.lower() == (source.options.weight or "weight").lower():
            raise source.error(
                f"its {name} has several values, {first} and {others[0]}; keep one, "
                "or export one moment if it changes over time",
                place,
            )
    return attributes
