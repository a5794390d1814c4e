"""A matrix or a table in LaTeX, perhaps with a factor before it and with prose round it."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

from forestry.errors import quoted
from forestry.escaping import GREEK_NAMES
from forestry.exact.notation import Notation
from forestry.limits import MAX_NESTING
from forestry.readers.content import BOTH, Layout, Line, Table
from forestry.readers.literals.tex import DECORATION, NotUnderstood, formula, label
from forestry.readers.text.cells import is_number
from forestry.readers.text.source import Source

NAME = "LaTeX"

_COLUMNS = r"(?:\[\w\])?\s*\{(?:[^{}]|\{[^{}]*\})*+\}"
_BEGIN = re.compile(
    rf"\\begin\{{(?:(?:[pbBv]?(?:small|Nice)?[mM]atrix\*?)\}}(?:\[\w\])?|(?:array|tabular)\}}{_COLUMNS})"
    r"|\\(?:k?border|p)?matrix\s*\{"
)
_END = re.compile(r"\\end\{\w*(?:[mM]atrix\*?|array|tabular)\}")
# A name, and then a matrix that has one row or one column.
_VECTOR = re.compile(
    rf"(?<![\w\\])(\\?[A-Za-z][\w^{{}}()]{{0,30}}+)\s*+&?=\s*+\\begin\{{\w*matrix\}}"
    rf"(?:(?:(?!\\\\|\\begin|\\end).)*+|(?:(?!\\begin|\\end)[^&])*+){_END.pattern}",
    re.DOTALL,
)
# Outside mathematics, New York is no product, and nor is the name that pandas writes as k\_on.
_WORDS = re.compile(r"(?=.*[^\W\d]{2}|.*\\_)[^\W\d](?:[^\W_]|[ .']|\\[_&])*")
# Where mathematics starts or ends, or a table's float.
_BORDER = re.compile(
    r"(?<!\\)(?:\\[][()]|\$\$?|\\(?:begin|end)\{[\w*]+\}(?:\[\w+!?\])?|\\centering)"
)


def recognises(source: Source) -> bool:
    return bool(_BEGIN.search(_plain(source.text)))


def read(source: Source) -> Table:
    text = _without_vectors(source, re.sub(r"(?<!\\)%.*", "", _plain(source.text)))
    before, begin, body, after = _parts(source, text)
    *earlier, before = _BORDER.split(before)
    after, *later = _BORDER.split(after)
    tabular = "tabular" in begin
    if tabular:
        earlier, before, after, later = [*earlier, before], "", "", [after, *later]
    if rest := DECORATION.sub("", after).strip(" \n\t.,;)]}\\"):
        raise source.error(f"{quoted(rest)} follows the matrix; paste the matrix alone")
    for prose in filter(None, (" ".join(" ".join(side).split()) for side in (earlier, later))):
        source.leave_out(("", prose))
    if re.search(r"\\[cvdl]?dots|\\multi(column|row)", body):
        raise source.error("dots or a joined cell stand for entries; write each entry out")
    rows = [
        re.split(r"(?<!\\)&", row)
        for row in re.split(r"\\\\(?:\[[^][]*\])?|\\cr\b", body)
        if DECORATION.sub("", row).strip()
    ]
    written = translator(source, [before, *(cell for row in rows for cell in row)])
    bordered = "border" in begin or tabular or (bool(rows) and _has_labels(rows))

    def is_label(i: int, j: int, cell: str) -> bool:
        return (bordered and not (i and j)) or (tabular and bool(_WORDS.fullmatch(cell.strip())))

    lines = [
        Line(f"row {i + 1}", [written(c, is_label(i, j, c)) for j, c in enumerate(row)])
        for i, row in enumerate(rows)
    ]
    # A rule may set labels apart, or blocks.
    layout = None if bordered or "|" in begin else Layout(header=False, stub=False)
    if "border" in begin and lines and ["", *filter(None, BOTH.left(lines))] == lines[0].cells:
        layout = BOTH
    if layout is None and not bordered and _is_set_apart(lines):
        source.warn("the first row and column are entries; if they are labels, blank the corner")
    factor = _factor(source, before, written)
    return Table(lines, None if tabular else "matrix", layout=layout, factor=factor)


def _plain(text: str) -> str:
    """The text without Maple's space after \\begin, and with adjacent formulas joined."""
    text = text.replace("\\begin {", "\\begin{").replace("\\end {", "\\end{")
    return re.sub(r"(?<!\$)\$ +\$(?!\$)", " ", text) if "$ " in text else text


def _without_vectors(source: Source, text: str) -> str:
    """The text without each named row or column, if that leaves one matrix."""
    rest = _VECTOR.sub("", text)
    if len(_BEGIN.findall(rest)) != 1:
        return text
    source.leave_unused(*(found[1] for found in _VECTOR.finditer(text)))
    return rest


def _parts(source: Source, text: str) -> tuple[str, str, str, str]:
    """What stands before the matrix, its opening, its body, and what follows it."""
    begins = list(_BEGIN.finditer(text))
    if len(begins) == 1:
        before, begin, rest = text[: begins[0].start()], begins[0][0], text[begins[0].end() :]
        if end := _END.search(rest) if begin.startswith(r"\begin") else _closing_brace(rest):
            return before, begin, rest[: end.start()], rest[end.end() :]
    raise source.error("there must be one matrix, from \\begin to \\end; paste one alone")


def _closing_brace(text: str) -> re.Match[str] | None:
    depth = 1
    for brace in re.finditer(r"(?<!\\)[{}]", text):
        if not (depth := depth + (1 if brace[0] == "{" else -1)):
            return brace
    return None


def _has_labels(rows: Sequence[Sequence[str]]) -> bool:
    worded = all(re.search(r"\\text(?!it)|\\mbox", row[0]) for row in rows[1:] or rows)
    if worded or re.search(r"\\(?:backslash|setminus|diagbox)", rows[0][0]):
        return True
    # A blank corner is a zero if a label would be blank too, or the whole diagonal of numbers is.
    corner, *above = map(label, rows[0])
    hollow = not any(label("".join(row[i : i + 1])) for i, row in enumerate(rows))
    return not corner and all(above) and not (hollow and all(map(is_number, above)))


def _is_set_apart(lines: Sequence[Line]) -> bool:
    """Whether the first row and column look like labels, but for a number in the corner."""
    left = [line.cells[0] for line in lines]
    return len(set(left)) == len(left) > 2 and is_number(left[0]) and lines[0].cells == left


def translator(source: Source, cells: Iterable[str]) -> Callable[[str, bool], str]:
    """A function that gives the text of an entry or a label. Unknown LaTeX stays as it is."""
    names: set[str] = set()

    def noted(name: str) -> list[str]:
        names.add(name)
        return [name]

    def factors(name: str) -> list[str]:
        """Split `pq` into p and q if other cells have both. Otherwise it is one symbol."""
        letters, bar, subscript = name.partition("_")
        split = [*letters[:-1], letters[-1] + bar + subscript]
        if split[1:] and names.issuperset(split) and name not in source.symbols:
            return split
        if split[1:] and names.intersection(split) and name not in source.symbols:
            source.warn(f"{name} is read as one symbol; for a product, write {' '.join(split)}")
        return [name]

    def written(cell: str, is_label: bool) -> str:
        with suppress(NotUnderstood):
            if not is_label:
                return _respelled(formula(_lettered(cell, source.symbols), factors), source.symbols)
            if re.search(r"[_^]|\\(?!text|mbox|[^a-z])", DECORATION.sub("", cell).split("{")[0]):
                return formula(cell, lambda name: [name])
        return label(cell) if is_label or r"\text" in cell else cell.strip()

    for cell in cells:
        with suppress(NotUnderstood):
            formula(cell.rpartition("=")[2], noted)
    return written


def _lettered(cell: str, symbols: Sequence[str]) -> str:
    """The cell with α for its command if a symbol has that letter. Another may be called alpha."""
    letters = {GREEK_NAMES[x]: x for x in "".join(symbols) if x in GREEK_NAMES}
    return re.sub(
        r"\\([a-zA-Z]+)", lambda x: f" {letters[x[1]]} " if x[1] in letters else x[0], cell
    )


def _respelled(text: str, symbols: Sequence[str]) -> str:
    """The formula in the digraph's own symbols, since LaTeX has alpha for α, and k_1 for k1."""

    def look(name: str) -> str:
        return "".join(GREEK_NAMES.get(letter, letter) for letter in name).replace("_", "")

    def known(name: re.Match[str]) -> str:
        alike = [symbol for symbol in symbols if look(symbol) == look(name[0])]
        if alike[1:]:  # then we set them apart
            notation = Notation(symbols)
            alike = [x for x in alike if "_".join(filter(None, notation[x])) == name[0]]
        return alike[0] if alike else name[0]

    return re.sub(r"(?<![\w.])[^\W\d]\w*", known, text) if symbols else text


def _factor(source: Source, before: str, written: Callable[[str, bool], str]) -> str:
    name, named, tex = DECORATION.sub(" ", before).rpartition("=")
    if re.search(r"^[\s&]*(?:\d|\\frac)|[-+^']", name):  # as in 5P = or P^T =
        source.leave_out(("", f"{name.strip()} ="))
    tex = tex.strip().lstrip("&").rstrip("([{\\ \n").strip()
    bare = re.sub(r"(?:\*|\\cdot|\\times)$", "", tex)
    factor = written({"-": "-1", "−": "-1"}.get(bare, bare), False)
    outside = factor
    for _ in range(MAX_NESTING):
        outside = re.sub(r"\([^()]*\)|(?<=\de)[-+]", "", outside)
    if re.search(r"[^-\w.*/^]|.-", outside) or (not named and re.match(r"[^\W\d]+$", factor)):
        raise source.error(
            f"{quoted(tex)} stands before the matrix, and only a factor is read; "
            "paste the matrix as it is finally meant"
        )
    return factor
