"""Matrix Market. It holds a matrix, so a row listens to the columns."""

import re
from collections.abc import Iterator

from forestry.readers.content import Entry, Square
from forestry.readers.text.source import Source

NAME = "Matrix Market"

_BANNER = re.compile(r"(?i)%(?:matrixmarket\b| +matrixmarket(?= matrix (?:coo|arr)))(.*)")
_WORDS = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "unsigned-integer", "pattern"),
    ("general", "symmetric", "hermitian"),
)
_FORTRAN = re.compile(r"(?<=[\d.])[dD](?=[-+]\d+$)")  # the exponent of 1.5D+02


def recognises(source: Source) -> bool:
    """A .mtx file counts even without its banner, so that it is not misread as a list of arcs."""
    named = source.name.lower().removesuffix(".gz").endswith(".mtx")
    sized = named and re.match(r"(?:\s|%.*\n)*+(\d+)[ \t]+\1[ \t]+\d+\s", source.text)
    return bool(sized or _BANNER.search(source.text[:10_000]))


def read(source: Source) -> Square:
    storage, field, symmetric = _banner(source)
    lines = [(place, line.split()) for place, line in source.lines(comment="%")]
    place, sizes = lines.pop(0) if lines else ("line 2", [])
    if len(sizes) != (3 if storage == "coordinate" else 2) or sizes[0] != sizes[1]:
        raise source.error("this must give the size of a square matrix; correct it", place)
    n = source.vertex_count(sizes[0], place)
    if storage == "coordinate":
        source.require_count(sizes[2], len(lines), "entries", place)
        entries = list(_coordinates(source, lines, n, 2 if field == "pattern" else 3))
    else:
        cells = [(where, text) for where, texts in lines for text in texts]
        source.require_count(
            str(n * (n + 1) // 2 if symmetric else n * n), len(cells), "entries", place
        )
        by_columns = ((i, j) for j in range(n) for i in range(j if symmetric else 0, n))
        entries = [
            Entry(where, *at, text) for (where, text), at in zip(cells, by_columns, strict=True)
        ]
    entries = [entry._replace(text=_FORTRAN.sub("e", entry.text)) for entry in entries]
    return Square(n, entries + _mirrored(source, entries) if symmetric else entries)


def _banner(source: Source) -> tuple[str, str, bool]:
    """How the entries are stored, what they are, and whether only one triangle is given."""
    if (banner := _BANNER.search(source.text)) is None:
        raise source.error(
            "the banner is missing; start with `%%MatrixMarket matrix coordinate real general`, "
            "or `symmetric` for `general` if one triangle stands for both"
        )
    words = [*banner[1].lower().split(), "", "", "", ""]
    for word, allowed in zip(words, _WORDS, strict=False):
        if word not in allowed:
            raise source.error(
                f"the banner says {word or 'too little'}, where {' or '.join(allowed)} is read; "
                "export the weights as a real, general matrix"
            )
    return words[1], words[2], words[3] != "general"


def _mirrored(source: Source, entries: list[Entry]) -> list[Entry]:
    given = {(entry.row, entry.column) for entry in entries}
    images = [Entry(place, j, i, text) for place, i, j, text in entries if i != j]
    if twice := next((image for image in images if (image.row, image.column) in given), None):
        raise source.error(
            "a symmetric matrix lists one triangle, but this entry's mirror image is listed too; "
            "if all entries are listed, write `general` in the banner",
            twice.place,
        )
    return images


def _coordinates(
    source: Source, lines: list[tuple[str, list[str]]], n: int, width: int
) -> Iterator[Entry]:
    for place, words in lines:
        if len(words) != width:
            raise source.error(f"this has {len(words)} numbers, not {width}; correct it", place)
        i, j = (source.whole(word, "an index", place, range(1, n + 1)) for word in words[:2])
        yield Entry(place, i - 1, j - 1, words[2] if words[2:] else "1")
