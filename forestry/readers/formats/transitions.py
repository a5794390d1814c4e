"""The `.tra` files of PRISM, Storm and MRMC. A transition i → j means that i listens to j."""

import re
from collections import defaultdict
from fractions import Fraction

from forestry.errors import InputError
from forestry.exact.values import rational
from forestry.limits import MAX_VERTICES
from forestry.readers.content import Entry, Square
from forestry.readers.text.cells import is_number
from forestry.readers.text.source import Source

NAME = "Markov transitions"

_START = r"(?:\s|#.*\n)*+"
_NAMED = re.compile(rf"(?i)\s*# Transitions \(|{_START}(?:(?:dtmc|ctmc|mdp|ma)\s*\n|STATES \d)")
_CONTINUOUS = re.compile(rf"(?i)\s*# Transitions \(CTMC|{_START}ctmc\b")
_ROW_FORM = re.compile(rf"{_START}\d+[ \t]+\d+\s*\n(?:\d+\s*\n)*+\d+[ \t]+[\d.][^\s:]*:\d")
_SIZED = re.compile(rf"{_START}\d+[ \t]+\d+[ \t]*\n\s*\d+[ \t]+\d+[ \t]+\S")
_CHOICES = (
    "a model with choices (an MDP) has more than one matrix; fix a strategy and export the chain"
)


def recognises(source: Source) -> bool:
    """An arc list may start with its size too, so without .tra the rows must sum to 1."""
    if _NAMED.match(source.text) or _ROW_FORM.match(source.text):
        return True
    if source.name.lower().removesuffix(".gz").endswith(".tra"):
        return bool(re.match(rf"{_START}\d+[ \t]+\d+\s", source.text))
    if not _SIZED.match(source.text):
        return False
    sums: dict[int, Fraction] = defaultdict(Fraction)
    try:
        for entry in read(source).entries:
            sums[entry.row] += rational(entry.text)
    except InputError:
        return False
    return all(abs(total - 1) < Fraction(1, 50) for total in sums.values())


def read(source: Source) -> Square:
    lines = [(place, line.split()) for place, line in source.lines(comment="#")]
    place, head = lines.pop(0) if lines else ("line 1", [""])
    first, size = 0, None
    if head[0].upper() == "STATES" and lines and len(head) == len(lines[0][1]) == 2:
        first, head = 1, [head[1], lines.pop(0)[1][1]]
    if len(head) != 2 and head[0].lower() not in ("dtmc", "ctmc"):
        raise source.error(
            f"this is no Markov chain's header: {_CHOICES}, or start with `states transitions`",
            place,
        )
    split = _row if _ROW_FORM.match(source.text) else _transition
    moves = [(where, move) for where, words in lines for move in split(source, where, words)]
    if len(head) == 2:
        size = source.vertex_count(head[0], place)
        source.require_count(head[1], len(moves), "transitions", place)
    states = range(first, first + (size or MAX_VERTICES))
    entries = []
    for place, (*ends, value) in moves:
        i, j = (source.whole(end, "a state", place, states) - first for end in ends)
        entries.append(Entry(place, i, j, value))
    size = size or 1 + max((max(entry.row, entry.column) for entry in entries), default=0)
    rates = "rate" if _CONTINUOUS.match(source.text) else None
    return Square(size, entries, [str(first + k) for k in range(size)], weight=rates)


def _transition(source: Source, place: str, words: list[str]) -> list[tuple[str, str, str]]:
    """Read a line `from to value`, which may end in an action."""
    if any(map(is_number, words[3:4])):
        raise source.error(f"this has a number too many: {_CHOICES}", place)
    if len(words) not in (3, 4):
        raise source.error("a transition is `from to value`; export it in that form", place)
    return [(words[0], words[1], words[2])]


def _row(source: Source, place: str, words: list[str]) -> list[tuple[str, str, str]]:
    """Read a line of PRISM's row form: `from value:to value:to:action …`."""
    pairs = [word.split(":") for word in words[1:]]
    if any(len(pair) < 2 for pair in pairs):
        raise source.error("in row form a line is `from value:to …`; correct this one", place)
    return [(words[0], to, value) for value, to, *_ in pairs]
