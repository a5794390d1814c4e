"""A numbered panel for each forest, like the paper's Figure 2. Roots are dark.

Full panels and thumbnails are drawn alike, and differ only in their layout and their lettering.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from math import ceil, sqrt

from forestry.errors import LimitError
from forestry.escaping import visible
from forestry.model.forest import Forest
from forestry.model.labels import listed
from forestry.render.figures.drawing.captions import MARGIN, captioned, filled, in_words
from forestry.render.figures.drawing.diagram import Diagram
from forestry.render.figures.drawing.digraphs import arrows_and_vertices
from forestry.render.figures.drawing.lettering import (
    SIZE,
    Lettering,
    block_width,
    lay_out,
    lettering_of,
)
from forestry.render.figures.layout.arrangement import Layout
from forestry.render.figures.layout.boxes import Box
from forestry.render.figures.legibility import LEAST_TYPE, LINE_POINTS
from forestry.render.figures.scene import Line, Run, Scene, Shape, framed, moved
from forestry.render.figures.typesetting import spoken, wrapped

_ROW = 0.96 * LINE_POINTS  # what panels side by side may fill of a line
_NARROWEST = 190  # of a panel, whose caption needs that much
_CHARACTER = 0.56 * SIZE  # the usual width of a character
_THUMBNAIL = 224 + 186j  # three fit across a page
_DOT = Box(0j, 7, 7, 3.5)


def forest_panels(diagram: Diagram, forests: Sequence[Forest]) -> list[Scene]:
    """Draw each forest at the size of the diagram's own figure, with labels and weights."""
    layout = _narrow_layout(diagram)
    extent = _extent(layout)
    columns = max(26, int(extent.width / _CHARACTER) - 3)
    return _panels(diagram, forests, layout, lettering_of(diagram), extent, columns)


def thumbnails(diagram: Diagram, forests: Sequence[Forest]) -> list[Scene]:
    """Draw each forest small and without weights. Vertices are dots if labels have no room."""
    whole, room = lay_out(diagram), _THUMBNAIL - 2.5 * MARGIN
    names = [[visible(str(label))] for label in diagram.labels]
    boxes = [Box(0j, block_width(name) + 8, SIZE + 6, SIZE / 2 + 3) for name in names]
    layout = whole.shrunk(boxes, room - max(box.width for box in boxes))
    if layout.is_crowded or _extent(layout).width > _THUMBNAIL.real:
        names, layout = [[] for _ in names], whole.shrunk([_DOT] * len(names), room)
    extent = replace(_extent(layout), width=_THUMBNAIL.real)
    return _panels(diagram, forests, layout, Lettering(names, {}), extent, 27)


def sheet_of(
    panels: Sequence[Scene], across: int | None, footnote: Sequence[str], words: str
) -> Scene:
    """Set the panels in a grid, above the footnote's sentences. `words` describe the sheet.

    The grid has so many panels `across`, or else about the shape of a page.
    """
    step = complex(panels[0].width + MARGIN, panels[0].height + MARGIN)
    as_a_page = max(2, round(sqrt(len(panels) * step.imag / step.real / 1.3)))
    across = min(len(panels), across or as_a_page)
    shapes: list[Shape] = []
    for k, panel in enumerate(panels):
        corner = complex(k % across * step.real + MARGIN, k // across * step.imag + MARGIN)
        shapes += moved(framed(panel).shapes, corner)
    width, height = across * step.real + MARGIN, ceil(len(panels) / across) * step.imag + MARGIN
    extent = Box(complex(width, height) / 2, width, height)
    return captioned(shapes, extent, filled(footnote, width), words)


def _panels(
    diagram: Diagram,
    forests: Sequence[Forest],
    layout: Layout,
    lettering: Lettering,
    extent: Box,
    columns: int,
) -> list[Scene]:
    """Return panels of one size, whose captions have lines of about `columns` characters."""
    captions = [_caption(diagram, k, forest, columns) for k, forest in enumerate(forests, 1)]
    if not diagram.is_plain:
        widest = max(map(block_width, captions)) + 2 * MARGIN
        extent = replace(extent, width=max(extent.width, widest))
    panels = []
    for forest, lines in zip(forests, captions, strict=True):
        arrows, roots = diagram.arrows_of(forest), set(map(diagram.labels.position, forest.roots))
        shapes = arrows_and_vertices(layout, lettering, arrows, roots=roots)
        words = f"{', '.join(map(spoken, lines))}. {in_words(diagram, arrows)}"
        panels.append(captioned(shapes, extent, [] if diagram.is_plain else lines, words))
    height = max(panel.height for panel in panels)
    return [replace(panel, height=height) for panel in panels]


def _extent(layout: Layout) -> Box:
    return layout.extent(MARGIN, loops=False)


def _narrow_layout(diagram: Diagram) -> Layout:
    """Return the layout, pressed together if one more panel then fits a row with no crossing."""
    usual, row = lay_out(diagram), _ROW * SIZE / LEAST_TYPE
    width = row / (row // _extent(usual).width + 1)
    if usual.crossings or width < max(_NARROWEST, 0.7 * _extent(usual).width):
        return usual
    with suppress(LimitError):
        narrow = lay_out(diagram, width - 2 * MARGIN)
        if not narrow.crossings and _extent(narrow).width <= width:
            return narrow
    return usual


def _caption(diagram: Diagram, number: int, forest: Forest, columns: int) -> list[Line]:
    start, weight = f"No. {number}: weight", diagram.typeset(forest.exact_weight)
    lines = wrapped([Run(f"{start} "), *weight], columns)
    if len(lines) == 2 and len(wrapped(weight, columns)) == 1:
        lines = [start, weight]
    roots = f"{'roots' if len(forest.roots) > 1 else 'root'} {listed(forest.roots, 6)}"
    return [*lines, *wrapped(visible(roots), columns)]
