"""The text of a diagram's vertices and weights: its lines, and the room that they need."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import inf
from typing import NamedTuple

from forestry.errors import LimitError
from forestry.escaping import visible
from forestry.limits import MAX_DRAWN_ARCS, MAX_DRAWN_TEXT, MAX_DRAWN_VERTICES
from forestry.render.figures.drawing.diagram import Diagram
from forestry.render.figures.fonts import text_width
from forestry.render.figures.layout.arrangement import Layout, Sketch, arrange
from forestry.render.figures.layout.boxes import Box, Point
from forestry.render.figures.layout.geometry import Arrow
from forestry.render.figures.legibility import LEAST_TYPE, LINE_POINTS
from forestry.render.figures.scene import INK, Line, Text, plain, runs
from forestry.render.figures.typesetting import wrapped

SIZE, LEADING = 12, 1.2  # of all type, since the least of it sets how far a figure may shrink

_PAGE = LINE_POINTS + 582j  # what a figure may fill of a page that has a heading


class Lettering(NamedTuple):
    """The lines of text in each vertex, and on each arrow."""

    names: Sequence[Sequence[Line]]
    weights: Mapping[Arrow, Sequence[Line]]


def lettering_of(diagram: Diagram) -> Lettering:
    names = [_broken(visible(str(label))) for label in diagram.labels]
    weights = diagram.arrows if diagram.is_weighted else {}
    return Lettering(names, {arrow: _broken(diagram.typeset(w)) for arrow, w in weights.items()})


@lru_cache(2)  # a handout shows one diagram whole, and again for its forests
def lay_out(diagram: Diagram, width: float = inf) -> Layout:
    """Return a layout with room for the diagram's text, pressed together towards `width`."""
    _require_small(diagram)
    names, weights = lettering_of(diagram)
    boxes = {line: _weight_box(weights[line]) for line in diagram.lines if weights}
    vertices = [_vertex_box(name) for name in names]
    sketch = Sketch(vertices, boxes, diagram.arrows, diagram.lines, diagram.groups)
    if layout := arrange(sketch, _PAGE * SIZE / LEAST_TYPE, width):
        return layout
    raise LimitError("the arcs are too crowded for a clear figure; draw a part of the digraph")


def text_block(lines: Sequence[Line], centre: Point, ink: str = INK) -> list[Text]:
    top = centre - 1j * SIZE * LEADING * (len(lines) - 1) / 2
    return [Text(top + 1j * SIZE * LEADING * k, x, SIZE, colour=ink) for k, x in enumerate(lines)]


def block_width(lines: Sequence[Line]) -> float:
    return max((text_width(line, SIZE) for line in lines), default=0)


def _require_small(diagram: Diagram) -> None:
    arcs = sum(u != v for u, v in diagram.arrows)
    if len(diagram.labels) > MAX_DRAWN_VERTICES or arcs > MAX_DRAWN_ARCS:
        raise LimitError(
            f"a figure holds up to {MAX_DRAWN_VERTICES} vertices and {MAX_DRAWN_ARCS} arcs; "
            "draw a part of the digraph, or use `info`"
        )
    texts = [*map(str, diagram.labels), *map(diagram.written, diagram.arrows.values())]
    if max(map(len, texts)) > MAX_DRAWN_TEXT:
        raise LimitError(
            f"a label or a weight has more than {MAX_DRAWN_TEXT} characters, too many to draw; "
            "shorten it"
        )


def _broken(words: Line) -> Sequence[Line]:
    return wrapped(words, 22) if len(plain(words)) > 26 else [words]


def _vertex_box(lines: Sequence[Line]) -> Box:
    """Return a circle round a short name, and a rounded box round a longer one."""
    width, height = block_width(lines) + 14, max(24, SIZE * LEADING * len(lines) + 7)
    return Box(0j, height if width < height + 6 else width, height, 12)


def _weight_box(lines: Sequence[Line]) -> Box:
    is_flat = all(run.level == "base" for line in lines for run in runs(line))
    return Box(0j, block_width(lines) + 3, SIZE * LEADING * len(lines) - (2 if is_flat else 0), 3)
