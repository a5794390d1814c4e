"""Text tables, with commas, semicolons, tabs or white space. SNAP and KONECT files are such."""

import csv
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from forestry.limits import MAX_CELLS
from forestry.progress import tracked
from forestry.readers.content import Layout, Line, Table
from forestry.readers.frame.aligned import realigned
from forestry.readers.frame.printout import printout
from forestry.readers.text.cells import is_number, plain_spaces
from forestry.readers.text.headings import is_arc_header
from forestry.readers.text.source import Source

NAME = "text table"

_SPACE = " "
_SAMPLE = 200  # the lines that show the separator
# In quotes, and in a pair or an interval such as (0, 1], a comma separates nothing.
_ENCLOSED = re.compile(r'"[^"]*"|[(\[][^][(),]*+,[^][(),]*+[])]')
# Blanks after a comma or a semicolon, or before one. The search is quick as it starts with a blank.
_PADDING = re.compile(r"[ \t](?:(?<=[,;].)[ \t]*|(?<![ \t].)[ \t]*+(?=[,;]))")
_DECIMAL_COMMA = re.compile(r"(?<!\S)[-+−]?\d+,\d+(?:[eE][-+]?\d+)?%?(?!\S)")
# Spreadsheets write an apostrophe before text that would be a formula, and so do we.
_GUARD = re.compile(r"'(?='*[-=+@])")


def recognises(source: Source) -> bool:
    return True


def read(source: Source) -> Table:
    if sum(map(source.text.count, ",;\t ")) > 4 * MAX_CELLS:
        raise source.error(f"it has more than {MAX_CELLS:,} cells; list only the arcs")
    shown = printout(source)
    lines = shown.lines
    if declared := re.fullmatch(r'(?i)\s*"?sep=(.)"?[,;\s]*', lines[0]):
        lines[0] = ""
    data = (line for line in lines if line.strip() and not _is_comment(line))
    sample = list(islice(data, _SAMPLE))
    separator = declared[1] if declared else _separator(sample)
    rows, comments = _rows(source, lines, separator, ())
    # A line that starts with #tag is data if #tag is a label elsewhere.
    tags = {_split(comment, separator)[0] for _, comment in comments} - {"#", "%"}
    if tags and (labels := tags.intersection(chain.from_iterable(row.cells for row in rows))):
        rows, comments = _rows(source, lines, separator, labels)
        data = (line for line in lines if line.strip() and not _is_comment(line, labels))
        sample = list(islice(data, _SAMPLE))
    if sum(len(row.cells) for row in rows) > MAX_CELLS:
        raise source.error(f"it has more than {MAX_CELLS:,} cells; list only the arcs")
    if separator == _SPACE and 0 < len(rows) == len(sample):
        rows = realigned(rows, sample, named=shown.named)
    header = _commented_header(source, rows, comments, separator)
    layout = shown.layout
    if shown.named and not layout and all(is_number(c) for row in rows for c in row.cells):
        layout = Layout(header=False, stub=False) if _is_square(rows) else None
    table = Table(rows, commented_header=header, separator=separator, layout=layout)
    return _as_declared(source, replace(table, factor=shown.factor), comments)


def _is_square(rows: Sequence[Line]) -> bool:
    return all(len(row.cells) == len(rows) for row in rows)


def _is_comment(line: str, labels: Collection[str] = ()) -> bool:
    return line.lstrip(" ").startswith(("#", "%", "//")) and line.split()[0] not in labels


def _separator(lines: Sequence[str]) -> str:
    """The mark that cuts most lines into equally many cells, or else white space."""
    if _is_aligned(lines):
        return _SPACE
    bare = [_ENCLOSED.sub("x", line[:20_000]) for line in lines]
    # A tab beside another separator is padding, and the comma of 0,5 separates nothing.
    bare = [line.strip(" ") for line in bare]
    bare = [_PADDING.sub("", line) if " " in line or "\t" in line else line for line in bare]
    spaced = [line.replace(";", " ").replace("\t", " ").strip() for line in bare]
    decimal = all(
        " " in line and "," not in _DECIMAL_COMMA.sub("", line) for line in spaced if "," in line
    )
    best, most = _SPACE, 0
    for mark in "\t;" if decimal else "\t;,":
        counts = Counter(line.count(mark) for line in bare if mark in line)
        if 2 * counts.total() >= len(bare) and max(counts.values(), default=0) > most:
            best, most = mark, max(counts.values())
    if best == _SPACE and _is_barred(bare):
        return "|"
    mixed = best == "\t" and any(re.search(r"(^|\t)\d+ +\d+(\t| |$)", line) for line in bare)
    padded = all(line.endswith(";") and line.count(";") == 1 and " " in line for line in bare)
    return _SPACE if mixed or (best == ";" and padded) else best


def _is_aligned(lines: Sequence[str]) -> bool:
    """Whether wide gaps set the same labels above and to the left. Labels may hold any mark."""
    header, *rows = [re.split("  +", line.strip()) for line in lines] or [[]]
    labels = [row[0] for row in rows if len(row) == len(header)]
    return len(labels) > 1 and labels == header[1:]


def _is_barred(lines: Sequence[str]) -> bool:
    """Whether bars cut each line alike. In `a|b c|d`, a label has one."""
    bars = {line.count("|") for line in lines}
    unspaced = any(" " not in line for line in lines)
    return len(bars) == 1 and 0 not in bars and unspaced


def _rows(
    source: Source, lines: Sequence[str], separator: str, labels: Collection[str]
) -> tuple[list[Line], list[tuple[str, str]]]:
    """The rows, and the comments with their places. A quoted cell may span lines."""
    rows: list[Line] = []
    comments: list[tuple[str, str]] = []
    mark = None if separator == _SPACE else separator
    spaces = rf"|[^\S{re.escape(mark)}]" if mark else ""
    needs_care = re.compile(rf"""["'#%\xa0\u200b\ufeff]|//{spaces or "|;"}""").search
    whole = "".join(lines)
    all_plain = "//" not in whole and not needs_care("".join(set(whole) - {"/"}))
    pending = enumerate(tracked(lines, "reading lines", len(lines)), 1)
    for number, line in pending:
        if all_plain or not needs_care(line):
            if any(cells := line.split(mark)):
                rows.append(Line(f"line {number}", cells))
        elif _is_comment(line) and _split(line, separator)[0] not in labels:
            comments.append((f"line {number}", line.strip()))
        elif line.strip():
            try:
                rows.append(Line(f"line {number}", _cells(line, pending, separator)))
            except csv.Error:
                message = "a quotation mark is not closed; close it, or double it inside quotes"
                raise source.error(message, f"line {number}") from None
    return rows, comments


def _cells(line: str, following: Iterator[tuple[int, str]], separator: str) -> list[str]:
    if separator == _SPACE:
        line = re.sub(r"\s[#%]\s.*|;\s*+$", "", line).strip()
    if '"' not in line:
        cells = _split(line, separator)
    else:

        def parts() -> Iterator[str]:
            yield (re.sub(r"\s", " ", line) if separator == _SPACE else line) + "\n"
            yield from (text + "\n" for _, text in following)
            raise csv.Error

        cells = next(csv.reader(parts(), delimiter=separator, skipinitialspace=True))
    cells = [plain_spaces(cell) for cell in cells]
    return [cell[1:] if _GUARD.match(cell) else cell for cell in cells] if "'" in line else cells


def _split(line: str, separator: str) -> list[str]:
    return line.split() if separator == _SPACE else [cell.strip() for cell in line.split(separator)]


def _commented_header(
    source: Source, rows: Sequence[Line], comments: Sequence[tuple[str, str]], separator: str
) -> Line | None:
    """The comment that names the columns, if any. A comment that looks like data is refused."""
    header = None
    model = list(map(is_number, rows[-1].cells[1:])) if rows else None
    for place, comment in comments:
        words = comment.lstrip("#%/").strip()
        cells = _split(words, separator)
        if list(map(is_number, cells[1:])) != model and not is_arc_header(cells):
            continue
        if is_arc_header(cells):
            header = Line(place, cells) if rows and len(cells) == len(rows[-1].cells) else header
        elif comment[1:2] not in " \t#%/" and (separator != _SPACE or any(model or ())):
            raise source.error(
                f"this line could be a comment or data; put a space after the {comment[0]} "
                "if it is a comment, or the label in quotes if it is not",
                place,
            )
    return header


def _as_declared(source: Source, table: Table, comments: Sequence[tuple[str, str]]) -> Table:
    """The table, with what the opening comments of a KONECT or SNAP file say of it."""
    if not comments:
        return table
    place, first = comments[0]
    konect = re.fullmatch(r"%\s*(sym|asym|bip)\s+\w+.*", first)
    if konect is None:
        return replace(table, directed=not re.match(r"#\s*Undirected graph", first))
    if konect[1] == "bip":
        raise source.error(
            "this KONECT network is bipartite, so its two columns number different things; "
            "give the two sides distinct labels and remove this line",
            place,
        )
    sizes = re.fullmatch(r"%\s*\d+\s+(\d+)\s+\1", comments[1][1]) if comments[1:] else None
    count = source.vertex_count(sizes[1], comments[1][0]) if sizes else 0
    vertices = [str(k + 1) for k in range(count)]
    return replace(table, shape="arcs", directed=konect[1] == "asym", vertices=vertices)
