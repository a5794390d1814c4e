"""A matrix as we write it when it is too wide for one table, in text, Markdown or LaTeX.

Blank lines set its blocks apart. Each table follows a line that says what it holds: a part of the
matrix, or the entries that some rows share. `D = …` gives a denominator that has a name.
"""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from forestry.errors import quoted
from forestry.escaping import from_markdown, from_tex
from forestry.readers.content import Entry, Square
from forestry.readers.formats.latex import translator
from forestry.readers.literals.tex import DECORATION
from forestry.readers.text.source import Source

NAME = "long form"

_LEAD = re.compile(
    r"(?P<name>[^\n,]{1,80}), (?:part (?P<part>\d+) of (?P<parts>\d+)|with named denominators"
    r"|(?P<every>in every row)|in rows? (?P<rows>.+?))(?: \(other entries are 0\))?:"
)
_LISTED = re.compile(r'"(?:[^"\\]|\\.)*+"?|[^\s,"]+')
_DEFINITION = re.compile(r"(\S+) = (.+)")
_BROKEN_ROW = re.compile(r"(?m)^(?>.*?\\hangindent=)\S*\{\\raggedright (?>(.*?)\\strut\})(.*)\\par")
_AGAIN = "write it again with --format csv"

Rows: TypeAlias = list[list[str]]


class _Syntax(NamedTuple):
    rows: Callable[[str], Rows | None]  # of a block that is a table
    words: Callable[[str], str]
    value: Callable[[str], str]


def recognises(source: Source) -> bool:
    first, *rest = _blocks(source.text[:200_000])
    return bool(rest and _LEAD.fullmatch(_joined(first[1])))


def read(source: Source) -> Square:
    syntax = _syntax(source)
    cells: list[tuple[str, str | None, str, str]] = []  # the row None stands for every row
    named: dict[str, str] = {}
    leads: list[re.Match[str]] = []
    for place, block in _blocks(source.text):
        if (rows := syntax.rows(block)) is not None:
            found = _cells(source, place, leads[-1], rows, syntax)
            cells += [(place, i, syntax.words(j), syntax.value(x)) for i, j, x in found]
        elif lead := _LEAD.fullmatch(syntax.words(_joined(block))):
            leads.append(lead)
        elif given := _DEFINITION.fullmatch(_joined(_unwrapped(block))):
            named[syntax.value(given[1])] = syntax.value(given[2])
        else:
            source.leave_out(("", _joined(block)))
    if len({lead["name"] for lead in leads}) > 1:
        raise source.error("it holds several matrices; keep the one that is meant")
    if (parts := leads[0]["parts"]) and int(parts) != len({lead["part"] for lead in leads}):
        raise source.error(f"some of its {parts} parts are missing; {_AGAIN}")
    return _square(source, cells, named)


def _square(
    source: Source, cells: list[tuple[str, str | None, str, str]], named: Mapping[str, str]
) -> Square:
    labels = list(dict.fromkeys(j if i is None else i for _, i, j, _ in cells))
    position = {name: k for k, name in enumerate(labels)}
    entries: dict[tuple[int, int], Entry] = {}
    for place, i, j, text in cells:
        if j not in position:
            raise source.error(f"the column {quoted(j)} has no row; give a square matrix", place)
        upper, bar, lower = map(str.strip, text.rpartition("/"))
        if bar and lower in named:
            text = f"{upper}/({named[lower]})"
        elif bar and re.fullmatch(r"[Df](_\d+)?", lower) and lower not in source.symbols:
            source.warn(f"no line gives {lower} = …, so it is read as a symbol", place)
        for row in range(len(labels)) if i is None else [position[i]]:
            if (row, position[j]) in entries:
                raise source.error(f"an entry of column {quoted(j)} comes twice; {_AGAIN}", place)
            entries[row, position[j]] = Entry(place, row, position[j], text)
    if not entries:
        raise source.error(f"no table follows the first line; {_AGAIN}")
    return Square(len(labels), list(entries.values()), labels)


def _cells(
    source: Source, place: str, lead: re.Match[str], rows: Rows, syntax: _Syntax
) -> Iterator[tuple[str | None, str, str]]:
    """The row's label, the column's, and the entry."""
    is_a_list = lead["every"] or lead["rows"]
    if not rows or any(len(row) != (2 if is_a_list else len(rows[0])) for row in rows):
        raise source.error(f"the cells of this table cannot be told apart; {_AGAIN}", place)
    if is_a_list:
        labels = [_unquoted(x) for x in _LISTED.findall(lead["rows"])] if lead["rows"] else [None]
        yield from ((i, j, entry) for j, entry in rows for i in labels)
    else:
        for i, *entries in rows[1:]:
            yield from ((syntax.words(i), j, x) for j, x in zip(rows[0][1:], entries, strict=True))


def _blocks(text: str) -> list[tuple[str, str]]:
    blocks, line = [], 1
    for block in re.split(r"(\n\n+)", "\n".join(map(str.rstrip, text.split("\n")))):
        if block.strip():
            blocks.append((f"line {line}", block.strip("\n")))
        line += block.count("\n")
    return blocks or [("", "")]


def _joined(block: str) -> str:
    """The block on one line. A number that goes on ends its line with a backslash."""
    return re.sub(r"\n *", " ", re.sub(r"(?<=[\d.])\\\n *", "", block)).strip()


def _unwrapped(block: str) -> str:
    return block.removeprefix("{\\raggedright ").removesuffix("\\par}")


def _unquoted(listed: str) -> str:
    with suppress(ValueError):
        return str(json.loads(listed)) if listed[0] == '"' else listed
    return listed


def _syntax(source: Source) -> _Syntax:
    if re.search(r"(?m)^(?:\\noindent)?\\(?:begin\{tabular\}|hangindent)", source.text):
        written = translator(source, re.findall(r"(?<!\\)\$(.*?)\$", source.text))
        return _Syntax(
            _tex_rows,
            from_tex,
            lambda tex: written(tex.replace("\\allowbreak ", "").replace("{\\cdot}", "*"), False),
        )
    if re.search(r"(?m)^\| ---", source.text):
        return _Syntax(_markdown_rows, from_markdown, from_markdown)
    return _Syntax(_text_rows, str, str)


def _text_rows(block: str) -> Rows | None:
    if not block.startswith("  "):
        return None
    return [re.split(" {2,}", _joined(row)) for row in re.split(r"\n(?=  \S)", block)]


def _markdown_rows(block: str) -> Rows | None:
    if not block.startswith("|"):
        return None
    header, *rows = (line.strip()[2:-2].split(" | ") for line in block.split("\n"))
    return rows[1:] if header == ["column", "entry"] else [header, *rows[1:]]


def _tex_rows(block: str) -> Rows | None:
    if "\\hangindent" in block:
        return [list(row) for row in _BROKEN_ROW.findall(block)]
    if not block.removeprefix("\\noindent").startswith("\\begin{tabular}"):
        return None
    lines = (re.sub(r" \\\\(\[\w+\])?$", "", line) for line in block.split("\n")[1:-1])
    return [line.split(" & ") for line in lines if DECORATION.sub("", line).strip()]
