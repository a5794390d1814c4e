"""The lines of a printed table, without its captions and rules, and with wrapped blocks joined."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from forestry.readers.content import Layout
from forestry.readers.frame.aligned import at_wide_gaps
from forestry.readers.frame.console import session
from forestry.readers.frame.vectors import strip_vectors
from forestry.readers.text.cells import is_number
from forestry.readers.text.source import Source

_HEAD = 12  # the lines in which a caption may stand
_LONGEST = 20_000  # no console prints a longer table
_SECOND = "a second printout starts here; paste the one that is meant"

_NAME = r"(?:[^\s=,;]+ = ?)"
_SIZE = r"\d+ ?[×x] ?\d+"
_FACTOR = re.compile(
    rf"(?P<number>[\d.]+e[-+]\d+) +\*|{_NAME}?(?P<formula>-?[\d(][^=,;×]*?) [×*]"
    r"|(?=.* x$).* = (?P<ours>1/.*) x"  # as we write it where × cannot be shown
)
_JULIA = re.compile(rf"{_SIZE} (?!Named)[\w.]*[{{(].*:")
_CAPTION = re.compile(
    rf"{_NAME}(?:{_SIZE}.*)?|\d+×\d+(?: [A-Za-z].*)?|{_SIZE} .*Matrix of class .*"
    r"|(?:<\w+> +)+<\w+>|Diagonal Matrix|shape: \(\d+, \d+\)"
)
_RULE = re.compile(r"(?=[-=_─━═ ]++$).*?[-=_─━═]{3}.*")
_RAISED = re.compile(r"10-?[1-9]\d? ×")  # what is left of 10³ × when it is copied
_FOOTER = re.compile(
    r"(?:\[\d+ rows x \d+ columns\]|\(\d+ rows?\)$|dtype: \w+"
    r"|attr\(,.*|f = .*|This holds wherever .*)(?:\n.*)*"
)
# Dots in a comment, in a cell of text, or at the end of a sentence, stand for no entries.
_CUT = re.compile(
    r"(?=(?:\S*+\s)*?(?:\.\.\.|[…⋮⋱]|\[ reached)(?!\S))"
    r"(?!\s*[#%]|.*[A-Za-z]{2} ?(?:\.\.\.|…)$|\w.*[,;\t])"
    r"|# (?:\S+ ){1,2}[\d,]+ more (?:row|variable)|only showing top \d| *\d+ rows? .*omitted$"
)
_COLUMNS = re.compile(r"Columns? \d+(?: (?:through|and|to) \d+)?:?")
_COLUMN_NUMBERS, _ROW_NUMBER = re.compile(r"(?:\[, ?\d+\] *)+"), re.compile(r"\[ *\d+,\]")


@dataclass
class Printout:
    """A printed table. The lines of its frame are blanked, so the others keep their numbers."""

    lines: list[str]
    factor: str = ""
    layout: Layout | None = None  # if the frame shows where labels are
    named: bool = False  # a caption says that this is one value, as `P =` does


def printout(source: Source) -> Printout:
    shown = session(source)
    table = Printout(shown.text.split("\n"))
    vectors = strip_vectors(table.lines) if len(table.lines) <= _LONGEST else []
    shown._replace(printouts=shown.printouts - len(vectors)).tell(source)
    source.leave_unused(*vectors)
    if len(table.lines) <= _LONGEST:
        _strip_captions(source, table)
        _strip_footer(source, table.lines)
        for cut in (str.split, at_wide_gaps):
            _join_blocks(table.lines, cut)
        _strip_numbers_of_r(source, table)
    return table


def _filled(lines: list[str]) -> list[int]:
    return [k for k, line in enumerate(lines) if line.strip()]


def _strip_captions(source: Source, table: Printout) -> None:
    lines = table.lines
    for k in _filled(lines):
        if _RULE.fullmatch(lines[k]):
            lines[k] = ""
        elif _CUT.match(lines[k]):
            message = "the printout leaves out entries (...); print or save all of them"
            raise source.error(message, f"line {k + 1}")
    for above, k in pairwise(_filled(lines)):
        if re.fullmatch(_NAME, lines[k].strip()) and all(map(is_number, lines[above].split())):
            raise source.error(_SECOND, f"line {k + 1}")
    for k in _filled(lines)[:-1][:_HEAD]:
        line = lines[k].strip()
        if _RAISED.fullmatch(line):
            message = f"{line} may be a power of ten; write it out, as in 1.0e+03 *"
            raise source.error(message, f"line {k + 1}")
        if (factor := _FACTOR.fullmatch(line)) and not table.factor:
            table.factor = factor[factor.lastgroup or ""]
        elif _JULIA.fullmatch(line):
            table.layout = Layout(header=False, stub=False)
        elif not _CAPTION.fullmatch(line):
            continue
        if not factor:
            source.notes.append(f"skipped {line[:40]!r}")
        lines[k], table.named = "", True
        if "sparse Matrix" in line:  # R prints a dot for 0
            lines[:] = [re.sub(r"(?<!\S)\.(?!\S)", "0", text) for text in lines]


def _strip_footer(source: Source, lines: list[str]) -> None:
    """Take away what pandas, R and we ourselves print below a table."""
    for k in _filled(lines)[1:]:
        if _FOOTER.match(lines[k]) and (not lines[k - 1].strip() or lines[k][0] in "[(ad"):
            source.leave_out(*((j + 1, lines[j]) for j in _filled(lines) if j >= k))
            del lines[k:]
            return


def _join_blocks(lines: list[str], cut: Callable[[str], list[str]]) -> None:
    """Join the blocks of columns in which a console prints a wide matrix."""
    filled = _filled(lines)
    words = [cut(lines[k].removesuffix("\\")) or [""] for k in filled]
    numbered = bool(filled) and _COLUMNS.fullmatch(lines[filled[0]].strip())
    if numbered:  # MATLAB
        starts = [j for j, k in enumerate(filled) if _COLUMNS.fullmatch(lines[k].strip())]
    else:  # R and pandas indent each header, and repeat the labels of the rows
        starts = [j for j, row in enumerate(words[:-1]) if words[j + 1][0] == words[1][0]]
    height = len(filled) // max(1, len(starts))
    if not starts[1:] or starts != list(range(0, len(filled), height)):
        return
    if not numbered and not all(
        row[0] == words[j % height][0] and len(row) == len(words[j - j % height]) + 1
        if j % height
        else lines[filled[j]][0] == " "
        for j, row in enumerate(words)
    ):
        return
    for j in range(height, len(filled)):
        has_a_label = j % height and not numbered
        words[j % height] += words[j][1:] if has_a_label else words[j]
    kept = range(1 if numbered else 0, height)
    for j, k in enumerate(filled):
        lines[k] = "  ".join(words[j]) if j in kept else ""


def _strip_numbers_of_r(source: Source, table: Printout) -> None:
    """Take away the [,1] and [1,] that R prints on a side that has no labels."""
    lines, filled = table.lines, _filled(table.lines)
    filled = [k for k in filled if lines[k].lstrip()[0] != "#"]
    if not filled[1:]:
        return
    top = next((k for k in filled[:_HEAD] if _COLUMN_NUMBERS.fullmatch(lines[k].strip())), -1)
    header = top < 0 and not _ROW_NUMBER.match(lines[filled[0]].lstrip())
    body = [k for k in (filled[1:] if header else filled) if k > top]
    stub = not all(_ROW_NUMBER.match(lines[k].lstrip()) for k in body)
    above = [lines[k].split() for k in filled if k < top]
    if any(words[1:] and all(map(is_number, words[1:])) for words in above[1:]):
        raise source.error(_SECOND, f"line {top + 1}")
    source.leave_out(*((k + 1, lines[k]) for k in filled if k < top))
    lines[: top + 1] = [""] * (top + 1)
    for k in [] if stub else body:
        lines[k] = _ROW_NUMBER.sub("", lines[k], count=1)
    if not (header and stub):
        table.layout, table.named = Layout(header, stub), True
