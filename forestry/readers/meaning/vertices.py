"""From the texts that name vertices to labels, in order."""

import re
import unicodedata
from collections.abc import Sequence

from forestry.errors import quoted
from forestry.model.labels import Label, Labels
from forestry.readers.content import Arcs
from forestry.readers.text.cells import is_missing, whole
from forestry.readers.text.source import Source

_PADDED = re.compile(r"0\d|-0")


def typed(texts: Sequence[str]) -> list[Label]:
    """The labels as integers if all are whole, and none is padded as 007 is. Or as texts."""
    numbers = [_integer(text) for text in texts]
    padded = any(map(_PADDED.match, texts))
    return list(texts if padded or None in numbers else numbers)


def _integer(text: str) -> int | None:
    size = whole(text.removeprefix("-"))
    return -size if size and text[0] == "-" else size


def vertices_of(source: Source, arcs: Arcs) -> tuple[Labels, dict[str, int]]:
    """The labels of the vertices, and the position of the vertex that each text names.

    Declared vertices come first. The others follow as they appear, or sorted if all are integers.
    """
    declared = dict.fromkeys(arcs.vertices)
    ends = [*arcs.sources, *arcs.targets]
    ends[::2], ends[1::2] = arcs.sources, arcs.targets
    met = [text for text in dict.fromkeys([*ends, *arcs.isolated]) if text not in declared]
    numbers = {text: number for text in met if (number := _integer(text)) is not None}
    words = [text for text in met if text not in numbers]
    if not words:
        met.sort(key=numbers.__getitem__)
    elif len(words) == 1 < len(met) and is_missing(words[0]):
        place = arcs.places[ends.index(words[0]) // 2] if words[0] in ends else ""
        raise source.error(f"{quoted(words[0])} stands for a vertex; fill in its number", place)
    texts = [*declared, *met]
    if not texts:
        raise source.error("there are no vertices in it; list some arcs")
    values = typed(texts)
    labels = Labels(dict.fromkeys(values))
    spellings: dict[str, Label] = {}
    for label in labels:
        if (other := spellings.setdefault(spelling(label), label)) != label:
            source.warn(f"{other!r} and {label!r} are two vertices; spell them alike to make one")
            break
    return labels, dict(zip(texts, map(labels.position, values), strict=True))


def spelling(label: Label) -> str:
    """The label without its case, its spacing and a full stop at its end."""
    return " ".join(unicodedata.normalize("NFKC", str(label)).lower().split()).rstrip(".")
