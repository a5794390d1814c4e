"""Values typed on one line: `0,6,3` or `ann=1,bob=1/2`."""

import csv
from itertools import accumulate

from forestry.errors import InputError, quoted


def assignments(line: str) -> list[str] | dict[str, str]:
    """The values as texts, in order or by name. Nothing is read as a number yet.

    Semicolons or spaces may stand for the commas, and a name that holds a comma goes in quotes.

    >>> assignments("(1, 1/2, *)")
    ['1', '1/2', '*']
    >>> assignments('ann = 1, "Birch, B."=2')
    {'ann': '1', 'Birch, B.': '2'}
    """
    line = " ".join(line.splitlines()).strip()
    if line[:1] + line[-1:] == "[]" or (line[:1] + line[-1:] == "()" and _is_one_bracket(line)):
        line = line[1:-1].strip()
    separator = next((mark for mark in ";," if mark in line), " ")
    if separator == " " and line.count("=") == 1:
        separator = ","
    try:
        [cells] = csv.reader([line], delimiter=separator, skipinitialspace=True)
    except csv.Error:
        raise InputError("the line is too long to be typed; put the values in a file") from None
    cells = [cell.strip() for cell in cells]
    if cells and not cells[-1]:
        cells.pop()
    if not any("=" in cell for cell in cells):
        return cells
    named: dict[str, str] = {}
    for cell in cells:
        name, _, value = (part.strip() for part in cell.rpartition("="))
        if not name:
            raise InputError(f"{quoted(cell)} has no name; write each value as name=value")
        if name in named:
            raise InputError(f"{name} has two values; keep one")
        named[name] = value
    return named


def _is_one_bracket(line: str) -> bool:
    """Whether the first bracket closes only at the end, unlike in `(a+b),(c+d)`."""
    depths = accumulate((character == "(") - (character == ")") for character in line[:-1])
    return 0 not in depths
