"""What R prints of a `markovchain` or a `ctmc`. The printout says which way its matrix goes."""

import re
from itertools import chain, pairwise, takewhile

from forestry.readers.content import Square
from forestry.readers.formats.keyed import square
from forestry.readers.frame.console import session
from forestry.readers.text.cells import is_numeric
from forestry.readers.text.source import Source

NAME = "R's markovchain"

_LEAD = re.compile(
    r"transition matrix ++\(by (rows|cols)\) ++is defined as follows:"
    r'|Slot "byrow":\s++\[1\] (TRUE|FALSE)\s++Slot "generator":'
)


def recognises(source: Source) -> bool:
    return bool(_LEAD.search(session(source).text[:200_000]))


def read(source: Source) -> Square:
    shown = session(source)
    shown.tell(source)
    lead, *others = _LEAD.finditer(shown.text)
    if others:
        raise source.error(f"it shows {len(others) + 1} chains; paste the one that is meant")
    start = shown.text.count("\n", 0, lead.end()) + 1
    if lead[lead.lastindex or 0] in ("cols", "FALSE") and not source.options.reverse:
        message = "this matrix has a column for each present state; read it with --reverse"
        raise source.error(message, f"line {start}")
    below = [pair for pair in enumerate(shown.text.split("\n"), 1) if pair[1].strip()]
    below = [(number, line) for number, line in below if number > start]
    lines = list(
        takewhile(
            lambda line: not re.match(r"\s*(\$\w+$|Slot \")", line), (line for _, line in below)
        )
    )
    margin = _indent(lines[1]) if lines[1:] else 0
    lines[1:] = takewhile(
        lambda line: _indent(line) > margin or is_numeric(line.split()[-1]), lines[1:]
    )
    if lead[1]:
        source.leave_out(*below[len(lines) :])
    headers = [k for k, line in enumerate(lines) if not k or _indent(line) > margin]
    blocks = [list(map(str.split, lines[a:b])) for a, b in pairwise([*headers, len(lines)])]
    if not blocks or len(set(map(len, blocks))) > 1 or not blocks[0][1:]:
        raise source.error("rows of the matrix are missing; paste the whole printout")
    # The headers have the words of all labels. What else the first block has are its entries.
    header, first = [word for block in blocks for word in block[0]], blocks[0][1:]
    width = (sum(map(len, first)) - len(header)) // len(first)
    labels = [row[:-width] for row in first]
    if header != list(chain.from_iterable(labels)):
        raise source.error(
            "the rows and the columns have different states; paste the whole printout"
        )
    rows = [
        [entry for block in blocks for entry in block[i][len(label) :]]
        for i, label in enumerate(labels, 1)
    ]
    return square(source, rows, list(map(" ".join, labels)))


def _indent(line: str) -> int:
    """R indents the header of each block of columns further than the rows."""
    return len(line) - len(line.lstrip())
