"""Plain text, in aligned columns."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise, zip_longest
from typing import TypeAlias

from forestry.escaping import visible
from forestry.render.document import (
    Block,
    Definition,
    Equation,
    Heading,
    Inline,
    Paragraph,
    Table,
    is_words,
    plain,
    tree_of,
)
from forestry.render.fitting.forms import fitted
from forestry.render.fitting.measure import TEXT, pieces, width_of

Spelling: TypeAlias = Callable[[str], str]

_MAY_BREAK, _MUST_BREAK = "\0", "\\\n"
_HANGING = " " * 4
_SLACK = 8  # beside a piece of a value, for what stands before and after it


def write(blocks: Sequence[Block], spell: Spelling = str) -> Iterator[str]:
    """`spell` can respell the text for a terminal that lacks characters, before it is aligned."""
    for before, block in pairwise([None, *fitted(blocks, TEXT)]):
        if before and not (isinstance(before, Paragraph) and isinstance(block, Paragraph)):
            yield "\n"
        match block:
            case Heading(text):
                yield spell(visible(text)) + "\n"
            case Paragraph(parts):
                yield "\n".join(_lines(parts, TEXT.line, spell)) + "\n"
            case Definition(name, value):
                lines = _lines([f"{name} = ", value], TEXT.line - len(_HANGING), spell)
                yield f"\n{_HANGING}".join(lines) + "\n"
            case Equation(name, _, denominator):
                if denominator != 1:
                    yield spell(f"{name} = {plain(Fraction(1) / denominator)} ×\n")
                yield from _table(block.table(name if denominator == 1 else ""), spell)
            case Table():
                yield from _table(block, spell)


def _lines(parts: Sequence[Inline], width: int, spell: Spelling) -> list[str]:
    """Lines break between words, and inside a value only if it needs a line or more."""
    marked = "".join(_marked(part, width, spell) for part in parts)
    lines: list[str] = []
    for stretch in marked.split("\n"):
        lines.append("")
        for word in stretch.split(_MAY_BREAK):
            if lines[-1] and width_of(lines[-1] + word) > width:
                lines.append(word.lstrip())
            else:
                lines[-1] += word
    return [line.rstrip() for line in lines]


def _marked(part: Inline, width: int, spell: Spelling) -> str:
    """The text with marks where it may break. A number that goes on has a backslash, as in bc."""
    if is_words(part):
        return spell(visible(plain(part))).replace(" ", f"{_MAY_BREAK} ")
    rows = pieces(tree_of(part), width - _SLACK, spell)
    first, *rest = found = [spell(visible("".join(row))) for row in rows]
    joints = (
        _MUST_BREAK if a[-1] in "0123456789." and b[0] != " " else _MAY_BREAK
        for a, b in pairwise(found)
    )
    return first + "".join(joint + piece for joint, piece in zip(joints, rest, strict=True))


def _table(table: Table, spell: Spelling) -> Iterator[str]:
    rows = table.shown_rows()
    if widths := table.widths:
        lines: Iterator[Sequence[str]] = (x for row in rows for x in _broken(row, widths, spell))
    else:
        cells = [[spell(visible(plain(cell))) for cell in row] for row in rows]
        widths, lines = [max(map(width_of, c)) for c in zip(*cells, strict=True)], iter(cells)
    for line in lines:
        padded = (
            cell + " " * (width - width_of(cell))
            if side == "l"
            else " " * (width - width_of(cell)) + cell
            for cell, width, side in zip(line, widths, table.align, strict=True)
        )
        yield "".join(" " * TEXT.gap + cell for cell in padded).rstrip() + "\n"


def _broken(row: Sequence[Inline], widths: Sequence[int], spell: Spelling) -> list[Sequence[str]]:
    texts = [spell(visible(plain(cell))) for cell in row]
    cells = (
        [text] if width_of(text) <= width else _lines([cell], width, spell)
        for cell, text, width in zip(row, texts, widths, strict=True)
    )
    return list(zip_longest(*cells, fillvalue=""))
