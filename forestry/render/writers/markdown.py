"""Markdown, with tables as GitHub and pandoc read them."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from forestry.escaping import to_markdown
from forestry.render.document import (
    Block,
    Definition,
    Equation,
    Heading,
    Inline,
    Paragraph,
    Table,
    plain,
)
from forestry.render.fitting.forms import fitted
from forestry.render.fitting.measure import TEXT


def write(blocks: Sequence[Block]) -> Iterator[str]:
    for position, block in enumerate(fitted(blocks, TEXT)):
        if position:
            yield "\n"
        match block:
            case Heading(text, level):
                yield f"{'#' * level} {to_markdown(text)}\n"
            case Paragraph(parts=parts) | Definition(parts=parts):
                yield "".join(map(_inline, parts)) + "\n"
            case Equation(name, _, denominator):
                if denominator != 1:
                    yield f"{_inline(name)} = {_inline(Fraction(1) / denominator)} ×\n\n"
                yield from _table(block.table(name if denominator == 1 else ""))
            case Table():
                yield from _table(block)


def _table(table: Table) -> Iterator[str]:
    yield _row(table.header)
    yield "|" + "".join(" --- |" if side == "l" else " ---: |" for side in table.align) + "\n"
    yield from map(_row, table.rows)


def _row(cells: Sequence[Inline]) -> str:
    return f"| {' | '.join(map(_inline, cells))} |\n"


def _inline(part: Inline) -> str:
    return to_markdown(plain(part))
