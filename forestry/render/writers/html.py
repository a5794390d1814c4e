"""HTML with inline SVG and MathML: a fragment for a notebook, or one file that works offline."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from importlib.resources import files
from itertools import islice

from forestry.escaping import to_html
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
                kind = "broken" if block.widths else "listing"
                yield f'<div class="wide">{_table(block, kind, math)}</div>\n'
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
    return "".join(to_html(str(part)) if is_words(part) else _math(part, math) for part in parts)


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
    table = _table(equation.table(), "matrix", math, equation.cuts)
    return (
        '<div class="equation wide" style="display:flex;align-items:center;gap:.4em">'
        f'<math displaystyle="true">{lead}</math>{table}</div>\n'
    )


def _table(table: Table, kind: str, math: Typesetter, cuts: Sequence[int] = ()) -> str:
    sides = [_SIDES[side] for side in table.align]
    for cut in cuts:
        sides[table.keys + cut] += f";border-left:{_CUT}"

    def row(cells: Sequence[Inline], tag: str, *, is_cut: bool = False) -> str:
        tagged = (
            f'<{tag} style="text-align:{side}">{_inline([cell], math)}</{tag}>'
            for cell, side in zip(cells, sides, strict=True)
        )
        rule = f' style="border-top:{_CUT}"' if is_cut else ""
        return f"<tr{rule}>{''.join(tagged)}</tr>\n"

    body = "".join(row(cells, "td", is_cut=i in cuts) for i, cells in enumerate(table.rows))
    head = f"<thead>{row(table.header, 'th')}</thead>" if table.headed else ""
    return f'<table class="{kind}">{head}<tbody>{body}</tbody></table>'


def _gallery(gallery: Gallery, math: Typesetter) -> str:
    figures = "".join(f'<figure class="forest">{svg(panel)}</figure>\n' for panel in gallery.panels)
    panels = f'<div class="panels" {_least(gallery.panels[0])}>\n{figures}</div>\n'
    if not gallery.choices:
        return panels
    buttons = [_button(choice, math) for choice in gallery.choices]
    choices = f'<div class="choices">{"".join(buttons)}</div>'
    if (J := gallery.J) is not None:
        above = "".join(f'<th scope="col">{to_html(str(j))}</th>' for j in J.column_labels)
        cells = (f"<td>{button}</td>" for button in buttons)
        rows = "".join(
            f'<tr><th scope="row">{to_html(str(i))}</th>{"".join(islice(cells, J.shape[1]))}</tr>\n'
            for i in J.row_labels
        )
        choices = (
            '<div class="wide"><table class="matrix">'
            f"<thead><tr><th>J̄</th>{above}</tr></thead><tbody>{rows}</tbody></table></div>"
        )
    return (
        f'<div class="explorer">\n{panels}<aside>{choices}\n'
        f'<p id="sum" aria-live="polite">{to_html(gallery.hint)}</p></aside></div>\n'
    )


def _button(choice: Choice, math: Typesetter) -> str:
    return (
        f'<button type="button" data-forests="{" ".join(map(str, choice.panels))}" '
        f'aria-label="{to_html(choice.name)}">{_inline([choice.shown], math)}</button>'
        f"<template>{_inline(choice.explanation, math)}</template>"
    )
