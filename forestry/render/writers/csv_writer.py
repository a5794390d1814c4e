"""CSV: the tables alone, in a form that we read back and that a spreadsheet does not run."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain

from forestry.exact.symbolic import Symbolic
from forestry.render.document import Block, Equation, Inline, Table, plain


def write(blocks: Sequence[Block]) -> Iterator[str]:
    tables = (b.table() if isinstance(b, Equation) else b for b in blocks)
    for position, table in enumerate(b for b in tables if isinstance(b, Table)):
        if position:
            yield "\n"
        for cells in chain([table.header], table.rows):
            yield from _row(cells)


def _row(cells: Sequence[Inline]) -> Iterator[str]:
    if Symbolic in map(type, cells):  # the formulas of one row may not fit in memory together
        yield from (f"{_cell(cell)}," for cell in cells[:-1])
        cells = cells[-1:]
    yield ",".join(map(_cell, cells)) + "\n"


def _cell(cell: Inline) -> str:
    text = plain(cell)
    if isinstance(cell, Fraction) or re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text):
        return text
    if not isinstance(cell, str):
        text = f"({text})" if text.startswith("-") else text
    elif re.match(r"[\s']*[-=+@]", text):
        text = "'" + text
    needs_quotes = re.search(r'[",;\t\r\n]|^\s*([#%*[{<]|//)|\\begin', text)
    return '"' + text.replace('"', '""') + '"' if needs_quotes else text
