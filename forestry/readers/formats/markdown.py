"""A table with bars between its cells: Markdown, and the grids that programs draw."""

import re
from contextlib import suppress
from itertools import groupby

from forestry.escaping import from_markdown
from forestry.limits import MAX_NESTING
from forestry.readers.content import Line, Table
from forestry.readers.frame.aligned import at_wide_gaps
from forestry.readers.frame.printout import printout
from forestry.readers.literals.tex import NotUnderstood, formula
from forestry.readers.text.cells import plain_spaces
from forestry.readers.text.source import Source

NAME = "Markdown table"

_DRAWN = str.maketrans(
    dict.fromkeys("│┃║┆", "|")
    | dict.fromkeys("─━═╌", "-")
    | dict.fromkeys("┌┬┐├┼┤└┴┘╒╤╕╞╪╡╘╧╛┏┳┓┡╇┩╭╮╰╯┣╋┫┗┻┛╔╦╗╠╬╣╚╩╝", "+")
)
_RULE = re.compile(r"(?m)^(?=.*[|+])(?=.*[-=].*[-=|])[-=:|+ \t]++$")
_TYPE = re.compile(
    r"(?:[fiu]|u?int|U?Int|Float)(?:8|16|32|64)\??|str|String\d*|varchar|cat|enum|bool|boolean"
    r"|double|decimal[([].*"
)
_BAR = re.compile(r"(?<!\\)\|")


def recognises(source: Source) -> bool:
    start = source.text[:100_000].translate(_DRAWN).lstrip()
    return "|" in start and bool(_RULE.search(start) or re.match(r"\|.*\|[ \t]*\n\s*\|", start))


def read(source: Source) -> Table:
    shown = printout(source)
    lines = [(k, line.translate(_DRAWN).strip()) for k, line in enumerate(shown.lines, 1)]
    blocks = [
        (is_table, [(k, line) for k, line in block if line])
        for is_table, block in groupby(lines, lambda pair: _is_in_a_table(pair[1]))
    ]
    tables = [block for is_table, block in blocks if is_table]
    if len(tables) != 1:
        raise source.error(f"it holds {len(tables)} tables; paste the one that is meant")
    source.leave_out(*(pair for is_table, block in blocks if not is_table for pair in block))
    rows = [
        Line(f"line {k}", list(map(_cell, _BAR.split(re.sub(r"^\||(?<!\\)\|$", "", line)))))
        for k, line in tables[0]
        if not _is_a_rule(line)
    ]
    if rows and rows[0].cells[:-1] == ["Row"]:  # Julia draws one bar, after the row numbers
        rows = [Line(place, at_wide_gaps(cells[-1])) for place, cells in rows]
    if rows[2:] and re.search("[│┃]", source.text) and _are_types(rows[1].cells):
        source.notes.append(f"{rows.pop(1).place} gives the types")
    return Table(rows, factor=from_markdown(shown.factor))


def _are_types(cells: list[str]) -> bool:
    """Whether the cells are types, which polars, DuckDB and Julia print below the headings."""
    return all(map(_TYPE.fullmatch, filter(None, cells)))


def _is_in_a_table(line: str) -> bool:
    return bool(_BAR.search(line) or _RULE.match(line))


def _is_a_rule(line: str) -> bool:
    """Whether the line is a rule, and not a row with a single dash for each value."""
    return bool(_RULE.match(line)) and (
        "--" in line or "=" in line or ":" in line or " " not in line
    )


def _cell(text: str) -> str:
    text = plain_spaces(text)
    for _ in range(MAX_NESTING):
        if not (emphasis := re.fullmatch(r"(\*\*|__|\*|_|`)(.*[^\\])\1", text)):
            break
        text = emphasis[2]
    if re.fullmatch(r"\$.+[^\\]\$|\$\w\$", text):
        with suppress(NotUnderstood):
            return formula(text, lambda name: [name])
    return from_markdown(text)
