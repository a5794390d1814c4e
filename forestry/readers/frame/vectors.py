"""Vectors that are printed with a matrix, such as x(0). They are left out, as they are in code."""

import re

from forestry.readers.text.cells import is_number, whole

_OF_R = re.compile(r' *+\[(\d+)\](?: ++(?:"[^"]*+"|[-+\d.e/]++|NaN|NA|TRUE|FALSE))++ *+')
_NAME = re.compile(r"\s*+(\w++) =\s*+")


def strip_vectors(lines: list[str]) -> list[str]:
    """Blank the lines of the vectors, and return what to call each."""
    return _strip_those_of_r(lines) or _strip_the_last(lines)


def _strip_those_of_r(lines: list[str]) -> list[str]:
    """R starts a vector with [1], and each further line of it with a greater number."""
    marked = {k: found[1] for k, line in enumerate(lines) if (found := _OF_R.fullmatch(line))}
    names = [f"the vector in line {k + 1}" for k, number in marked.items() if number == "1"]
    if not names or sum(bool(line.strip()) for line in lines) < len(marked) + 2:
        return []
    lines[:] = ["" if k in marked else line for k, line in enumerate(lines)]
    return names


def _strip_the_last(lines: list[str]) -> list[str]:
    """A row or a column of numbers, below a name such as `x =` or below a blank line."""
    filled = [k for k, line in enumerate(lines) if line.strip()]
    start = max((k for k in filled[1:] if not lines[k - 1].strip()), default=0)
    start = max((k for k in filled[1:] if _NAME.fullmatch(lines[k])), default=start)
    if not start:
        return []
    name = _NAME.fullmatch(lines[start])
    cells = {k: re.findall(r"[^\s,;]+", lines[k]) for k in filled}
    matrix = {k: row for k, row in cells.items() if k < start and row[1:] and is_number(row[-1])}
    below = [row for k, row in cells.items() if k > start or (k == start and not name)]
    entries = [cell for row in below for cell in row]
    is_a_vector = len(below) in (1, len(entries)) and all(map(is_number, entries))
    if not (is_a_vector and len(matrix) > 1 and (name or _is_a_matrix(matrix, len(entries)))):
        return []
    del lines[start:]
    return [name[1] if name else f"the vector in line {start + 1}"]


def _is_a_matrix(rows: dict[int, list[str]], size: int) -> bool:
    """Whether so many rows stand together, and have a fraction where arcs would have their ends."""
    together = max(rows) - min(rows) + 1 == len(rows) == size
    ends = (cell for row in rows.values() for cell in row[:2])
    numbers = set(map(whole, rows[min(rows)]))
    is_headed = None not in numbers and len(numbers) == size > 2  # by the numbers of the columns
    return (
        together and not is_headed and any(is_number(cell) and whole(cell) is None for cell in ends)
    )
