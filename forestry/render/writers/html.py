"""HTML with inline SVG and MathML: a fragment for a notebook, or one file that works offline."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from importlib.resources import files
from itertools import islice

from forestry.escaping import to_html
from forestry.model.matrix import LabelledMatrix
from forestry.render.document import (
    Block,
    Choice,
    Definition,
    Equation,
    Formula,
    Gallery,
    Heading,
    Inline,
    Link,
    PageBreak,
    Paragraph,
    Picture,
    Table,
    is_words,
)
from forestry.render.figures.formats.svg import svg
from forestry.render.figures.legibility import least_width
from forestry.render.figures.scene import Scene
from forestry.render.fitting.forms import fitted
from forestry.render.fitting.measure import SCREEN
from forestry.render.writers.formulas import Typesetter

_SIDES = {"l": "left", "r": "right"}
_CUT = "1px dashed #777"
_PIECE_ON_A_PHONE = 24  # the most characters
_LONGEST_LEVEL_LABEL = 7  # characters; longer labels stand upright above a matrix that lacks room
_DECIMAL = re.compile(r"[=≈] \S+")
_FORMULA_AND_SIGNS = re.compile(r"(\(?)<math>.*?</math>([).,;\xa0]?)")


def write(blocks: Sequence[Block]) -> Iterator[str]:
    math = Typesetter("MathML")
    for block in fitted(blocks, SCREEN):
        match block:
            case Heading(text, level, anchor):
                name = f' id="{to_html(anchor)}"' if anchor else ""
                yield f"<h{level}{name}>{to_html(text)}</h{level}>\n"
            case Link(text, target):
                yield f'<nav><a href="{to_html(target)}">{to_html(text)}</a></nav>\n'
            case Paragraph(parts=parts) | Definition(parts=parts):
                yield f"<p>{_inline(parts, math)}</p>\n"
            case Equation():
                yield _equation(block, math)
            case Table():
                yield _listing(block, math)
            case Picture(scene):
                yield f'<figure class="wide" {_least(scene)}>{svg(scene)}</figure>\n'
            case Gallery():
                yield _gallery(block, math)
            case PageBreak():
                yield '<hr class="page">\n'


def document(title: str, blocks: Sequence[Block]) -> str:
    style, script = (
        files(__package__).joinpath(name).read_text("utf-8") for name in ("page.css", "page.js")
    )
    explored = any(isinstance(block, Gallery) and block.choices for block in blocks)
    script = f"<script>\n{script}</script>\n" if explored else ""
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{to_html(title)}</title>\n<style>\n{style}</style>\n</head>\n"
        f"<body>\n<main>\n{''.join(write(blocks))}</main>\n{script}</body>\n</html>\n"
    )


def _inline(parts: Sequence[Inline], math: Typesetter) -> str:
    line = "".join(to_html(str(part)) if is_words(part) else _math(part, math) for part in parts)
    return _FORMULA_AND_SIGNS.sub(_unbroken, line)


def _unbroken(found: re.Match[str]) -> str:
    """A browser would break a line between a formula and a bracket, a stop or a no-break space."""
    return f'<span class="unbroken">{found[0]}</span>' if any(found.groups()) else found[0]


def _math(value: Inline, math: Typesetter) -> str:
    """A long value is in pieces, since a browser breaks no line inside a `math` element."""
    is_long = not isinstance(value, Formula) and SCREEN.width(value) > SCREEN.widest
    pieces = math.in_pieces(value, _PIECE_ON_A_PHONE) if is_long else [math(value)]
    return "<wbr>".join(f"<math>{piece}</math>" for piece in pieces)


def _least(scene: Scene) -> str:
    """A figure shrinks with the page only as long as it can be read. Then it scrolls."""
    return f'style="--least:{least_width(scene):.0f}pt"'


def _equation(equation: Equation, math: Typesetter) -> str:
    """A table with its labels. Stretched brackets would need a font that few machines have."""
    lead = f"<mtext>{to_html(equation.name)}</mtext><mo>=</mo>"
    if equation.denominator != 1:
        lead += math(Fraction(1) / equation.denominator)
    table = _table(equation.table(), _kind_of(equation.matrix), math, equation.cuts)
    return (
        '<div class="equation wide" style="display:flex;align-items:center;gap:.4em">'
        f'<math displaystyle="true">{lead}</math>{table}</div>\n'
    )


def _listing(table: Table, math: Typesetter) -> str:
    """Where a pair names a row, the page needs the first one's width to keep both in view."""
    if table.keys == 1:
        return f'<div class="wide">{_table(table, "listing", math)}</div>\n'
    table = replace(table, rows=list(table.rows))
    first = max((SCREEN.width(row[0]) for row in table.shown_rows()), default=0)
    pairs = _table(table, "listing pairs", math)
    return f'<div class="wide" style="--first:min({first + 2}ch, 25vw)">{pairs}</div>\n'


def _kind_of(matrix: LabelledMatrix) -> str:
    is_long = any(len(str(label)) > _LONGEST_LEVEL_LABEL for label in matrix.column_labels)
    return "matrix long-labels" if is_long else "matrix"


def _table(table: Table, kind: str, math: Typesetter, cuts: Sequence[int] = ()) -> str:
    headings, sides, *rows = zip(*_columns(table, math), strict=True)
    styles = [f"text-align:{side}" for side in sides]
    for cut in cuts:
        styles[table.keys + cut] += f";border-left:{_CUT}"

    def row(cells: Sequence[str], tag: str, *, is_cut: bool = False) -> str:
        rule = f";border-top:{_CUT}" if is_cut else ""
        pairs = zip(cells, styles, strict=True)
        tagged = (f'<{tag} style="{style}{rule}">{cell}</{tag}>' for cell, style in pairs)
        return f"<tr>{''.join(tagged)}</tr>\n"

    body = "".join(row(cells, "td", is_cut=i in cuts) for i, cells in enumerate(rows))
    head = f"<thead>{row(headings, 'th')}</thead>" if table.headed else ""
    return f'<table class="{kind}">{head}<tbody>{body}</tbody></table>'


def _columns(table: Table, math: Typesetter) -> list[list[str]]:
    """Return each column as its heading, its side and its cells.

    Decimals share a cell with their fractions, so that a phone can set them underneath.
    """
    columns: list[list[str]] = []
    for heading, side, *cells in zip(table.header, table.align, *table.rows, strict=True):
        if columns and not heading and all(x == "" or _is_decimal(x) for x in cells):
            columns[-1][2:] = _beside(columns[-1][2:], list(map(str, cells)))
        else:
            above = f"<span>{to_html(str(heading))}</span>"
            columns.append([above, _SIDES[str(side)], *(_cell(cell, math) for cell in cells)])
    return columns


def _is_decimal(cell: Inline) -> bool:
    return isinstance(cell, str) and bool(_DECIMAL.fullmatch(cell))


def _cell(cell: Inline, math: Typesetter) -> str:
    content = _inline([cell], math)
    return f'<span class="number">{content}</span>' if _is_decimal(cell) else content


def _beside(fractions: Sequence[str], decimals: Sequence[str]) -> list[str]:
    """Return each fraction with its decimal. All decimals get one width, so that they line up."""
    start = f'<span class="decimal" style="--digits:{max(map(len, decimals), default=0)}ch">'
    return [f"{x}{start}{to_html(y)}</span>" for x, y in zip(fractions, decimals, strict=True)]


def _gallery(gallery: Gallery, math: Typesetter) -> str:
    """The choices are hidden until the script has made them work."""
    figures = "".join(
        f'<figure class="{kind}">{svg(panel)}</figure>\n'
        for kind, some in (("forest", gallery.panels), ("forest spare", gallery.spare))
        for panel in some
    )
    panels = f'<div class="panels" {_least(gallery.panels[0])}>\n{figures}</div>\n'
    if not gallery.choices:
        return panels
    return (
        f'<div class="explorer">\n<aside hidden=""><p>{to_html(gallery.hint)}</p>\n'
        f"{_choices(gallery, math)}\n"
        '<button type="button" class="back">Clear the choice</button></aside>\n'
        f'<div class="shown"><p class="sum" aria-live="polite"></p>\n{panels}</div></div>\n'
    )


def _choices(gallery: Gallery, math: Typesetter) -> str:
    buttons = [_button(choice, math) for choice in gallery.choices]
    if (J := gallery.J) is None:
        return f'<div class="choices">{"".join(buttons)}</div>'
    above = "".join(f'<th scope="col"><span>{to_html(str(j))}</span></th>' for j in J.column_labels)
    cells = (f"<td>{button}</td>" for button in buttons)
    rows = "".join(
        f'<tr><th scope="row">{to_html(str(i))}</th>{"".join(islice(cells, J.shape[1]))}</tr>\n'
        for i in J.row_labels
    )
    return (
        f'<div class="wide"><table class="{_kind_of(J)}">'
        f"<thead><tr><th>J̄</th>{above}</tr></thead><tbody>{rows}</tbody></table></div>"
    )


def _button(choice: Choice, math: Typesetter) -> str:
    return (
        f'<button type="button" data-forests="{" ".join(map(str, choice.panels))}" '
        f'aria-label="{to_html(choice.name)}" aria-pressed="false">'
        f"{_inline([choice.shown], math)}</button>"
        f"<template>{_inline(choice.explanation, math)}</template>"
    )
