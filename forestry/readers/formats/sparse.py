"""A sparse matrix as scipy, MATLAB, Octave or R lists it, under a line that gives its size."""

import re

from forestry.errors import quoted
from forestry.readers.content import Entry, Square
from forestry.readers.formats.foreign import IN_FULL
from forestry.readers.text.source import Source

NAME = "printed sparse matrix"

_SCIPY = (
    r"<[\w ]+ sparse (?:array|matrix) of dtype '\w+'\s+with (?P<count>\d+) stored elements"
    r"(?: \([^()]*\))? and shape \((?P<rows>\d+), (?P<columns>\d+)\)>(?:\s*Coords\s+Values)?"
)
_MATLAB = r"(?P<rows>\d+)[×x](?P<columns>\d+) sparse \w+ matrix \((?P<count>\d+) nonzeros?\)"
_OCTAVE = (
    r"Compressed Column Sparse \(rows = (?P<rows>\d+), cols = (?P<columns>\d+), "
    r"nnz = (?P<count>\d++)[^()]*\)"
)
_R = (
    r'(?P<rows>\d+) x (?P<columns>\d+) sparse Matrix of class "(?P<kind>\w+)", '
    r"with (?P<count>\d+) entries\s+i +j\b.*"
)
_BEFORE = r"(?:.*\n){0,5}?[ \t]*(?:\w+ = *)?"  # a prompt, or a name
# Each heading, with the number of the first row.
_HEADINGS = {
    re.compile(_BEFORE + heading): first
    for heading, first in ((_SCIPY, 0), (_MATLAB, 1), (_OCTAVE, 1), (_R, 1))
}
# R starts each line with its number.
_ENTRY = re.compile(r"(?:\(|\d+ +)(\d+)(?:, *| +)(\d+)\)?\s+(?:->\s+)?(\S+)")


def recognises(source: Source) -> bool:
    return any(pattern.match(source.text) for pattern in _HEADINGS)


def read(source: Source) -> Square:
    heading = next(filter(None, (pattern.match(source.text) for pattern in _HEADINGS)))
    if heading["rows"] != heading["columns"]:
        size = f"{heading['rows']} × {heading['columns']}"
        raise source.error(f"this sparse matrix is {size}; give a square one")
    if not (kind := heading.groupdict().get("kind", "dg")).startswith("dg"):
        raise source.error(f"a {kind} does not list all its entries; print as.matrix(A)")
    n, first = source.vertex_count(heading["rows"], ""), _HEADINGS[heading.re]
    numbers, entries = range(first, first + n), []
    source.notes.append(f"rows and columns from {first}")
    above = sum(bool(line.strip()) for line in heading[0].split("\n"))
    for place, line in source.lines()[above:]:
        if (entry := _ENTRY.fullmatch(line)) is None:
            raise source.error(f"{quoted(line)} is no entry of a sparse matrix; {IN_FULL}", place)
        i, j = (source.whole(entry[k], "an index", place, numbers) - first for k in (1, 2))
        entries.append(Entry(place, i, j, entry[3]))
    if str(len(entries)) != heading["count"]:
        shown = f"{len(entries)} of its {heading['count']} entries"
        raise source.error(f"this sparse matrix shows {shown}; {IN_FULL}")
    return Square(n, entries, list(map(str, numbers)))
