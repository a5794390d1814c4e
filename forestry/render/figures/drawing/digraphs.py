"""The paper's Figure 1 and Figure 2, for any diagram."""

import re
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from math import ceil, sqrt

import numpy as np

from forestry.errors import LimitError
from forestry.escaping import raised, visible
from forestry.model.forest import Forest
from forestry.model.labels import listed
from forestry.render.figures.drawing.captions import caption, description, in_words
from forestry.render.figures.drawing.diagram import Diagram
from forestry.render.figures.drawing.lettering import LEADING, SIZE, Layout, Lettering, lay_out
from forestry.render.figures.layout.geometry import Arrow, distances
from forestry.render.figures.legibility import LEAST_TYPE, LINE_POINTS
from forestry.render.figures.scene import (
    INK,
    PAPER,
    SHADE,
    Box,
    Line,
    Path,
    Run,
    Scene,
    Shape,
    Text,
    framed,
    moved,
    text_width,
)
from forestry.render.figures.typesetting import spoken, wrapped

_MARGIN = 8
_ROW = 0.96 * LINE_POINTS  # what panels side by side may fill of a line
_NARROWEST = 190  # of a panel, whose caption needs that much
_CHARACTER = 0.56 * SIZE  # the usual width of one


def digraph_scene(diagram: Diagram) -> Scene:
    """The diagram, with each of its groups on a shaded ground, over a caption."""
    layout = lay_out(diagram)
    grounds: list[Box | Path] = []
    for group, rectangle in zip(diagram.shaded, layout.grounds(diagram.shaded), strict=True):
        grounds += [rectangle] if rectangle else _halo(layout, group)
    boxes = [ground for ground in grounds if isinstance(ground, Box)]
    shapes = [*grounds, *_drawn(layout, diagram.arrows, (), boxes)]
    extent = layout.extent(range(len(layout.vertices)), 2 * _MARGIN)
    lines = _filled(caption(diagram), extent.width)
    return _captioned(shapes, extent, lines, description(diagram))


def forest_panels(diagram: Diagram, forests: Sequence[Forest]) -> list[Scene]:
    """A numbered panel for each forest, all on one layout and of one size. Roots are dark."""
    layout = _narrow(diagram)
    extent = _panel(layout)
    most = max(26, int(extent.width / _CHARACTER) - 3)
    captions = [_about(diagram, k, forest, most) for k, forest in enumerate(forests, 1)]
    widest = max(text_width(line, SIZE) for lines in captions for line in lines)
    extent = replace(extent, width=max(extent.width, widest + 2 * _MARGIN))
    panels = []
    for forest, lines in zip(forests, captions, strict=True):
        arrows = diagram.arrows_of(forest)
        shapes = _drawn(layout, arrows, set(map(diagram.labels.position, forest.roots)), ())
        words = f"{', '.join(map(spoken, lines))}. {in_words(diagram, arrows)}"
        panels.append(_captioned(shapes, extent, lines, words))
    height = max(panel.height for panel in panels)
    return [replace(panel, height=height) for panel in panels]


def sheet_of(panels: Sequence[Scene], footnote: str) -> Scene:
    """The panels in a grid of about the shape of a page."""
    step = complex(panels[0].width + _MARGIN, panels[0].height + _MARGIN)
    across = min(len(panels), max(2, round(sqrt(len(panels) * step.imag / step.real / 1.3))))
    shapes: list[Shape] = []
    for k, panel in enumerate(panels):
        corner = complex(k % across * step.real + _MARGIN, k // across * step.imag + _MARGIN)
        shapes += moved(framed(panel).shapes, corner)
    width, height = across * step.real + _MARGIN, ceil(len(panels) / across) * step.imag + _MARGIN
    lines = _filled(re.split(r"(?<=\.) ", footnote), width)
    extent = Box(complex(width, height) / 2, width, height)
    return _captioned(shapes, extent, list(map(raised, lines)), footnote)


def _panel(layout: Layout) -> Box:
    return layout.extent(range(len(layout.vertices)), _MARGIN, loops=False)


def _narrow(diagram: Diagram) -> Layout:
    """Pressed together, if one more panel then fits across a page, and no lines cross."""
    usual, row = lay_out(diagram), _ROW * SIZE / LEAST_TYPE
    width = row / (row // _panel(usual).width + 1)
    if usual.crossings or width < max(_NARROWEST, 0.7 * _panel(usual).width):
        return usual
    with suppress(LimitError):
        narrow = lay_out(diagram, width - 2 * _MARGIN)
        if not narrow.crossings and _panel(narrow).width <= width:
            return narrow
    return usual


def _about(diagram: Diagram, number: int, forest: Forest, most: int) -> list[Line]:
    start, weight = f"No. {number}: weight", diagram.typeset(forest.exact_weight)
    lines = wrapped([Run(f"{start} "), *weight], most)
    if len(lines) == 2 and len(wrapped(weight, most)) == 1:
        lines = [start, weight]
    roots = f"root{'s' * (len(forest.roots) > 1)} {listed(forest.roots, 6)}"
    return [*lines, *wrapped(visible(roots), most)]


def _filled(sentences: Sequence[str], width: float) -> list[str]:
    """Lines that break between sentences."""
    lines: list[str] = []
    for sentence in sentences:
        if lines and text_width(f"{lines[-1]} {sentence}", SIZE) < width - 2 * _MARGIN:
            lines[-1] += f" {sentence}"
        else:
            lines.append(sentence)
    return lines


def _captioned(shapes: Sequence[Shape], extent: Box, lines: Sequence[Line], words: str) -> Scene:
    width = max([extent.width, *(text_width(line, SIZE) + 2 * _MARGIN for line in lines)])
    below = [
        Text(complex(width / 2, extent.height + (k + 0.5) * SIZE * LEADING), line, SIZE)
        for k, line in enumerate(lines)
    ]
    height = extent.height + len(lines) * SIZE * LEADING + _MARGIN * bool(lines)
    centred = moved(shapes, complex(width, extent.height) / 2 - extent.at)
    return Scene(width, height, [*centred, *below], words)


def _halo(layout: Layout, group: Collection[int]) -> list[Box | Path]:
    """Shade that follows the vertices, the lines and the weights of a group."""
    lines = [(u, v) for u, v in layout.lines if u in group and v in group]
    items = [layout.vertices[v] for v in group]
    items += [layout.weights[line] for line in lines if line in layout.weights]
    return [
        *(Path(0j, layout.routes[line].controls, SHADE, 22, curved=True) for line in lines),
        *(Box(b.at, b.width + 12, b.height + 12, b.radius + 6, SHADE) for _, b in items),
    ]


def _drawn(
    layout: Layout, arrows: Collection[Arrow], roots: Collection[int], grounds: Sequence[Box]
) -> list[Shape]:
    shapes: list[Shape] = []
    on_top: list[Shape] = []
    for u, v in arrows:
        route = layout.routes[u, v]
        two_heads = (v, u) in arrows and not {(u, v), (v, u)} <= {*layout.lines}
        shapes.append(Path(0j, route.head(), width=0.5, fill=INK))
        if two_heads and u > v:
            continue
        shapes.append(Path(0j, route.shaft(two_heads=two_heads), width=1.1, curved=True))
        if weight := layout.weights.get((u, v)):
            on_top += _weight(weight, grounds)
    for k, vertex in enumerate(layout.vertices):
        fill, ink = (INK, PAPER) if k in roots else (PAPER, INK)
        on_top += [replace(vertex.box, fill=fill, stroke=INK), *_texts(vertex, ink)]
    return shapes + on_top


def _weight(weight: Lettering, grounds: Sequence[Box]) -> list[Shape]:
    """On a patch of the colour that is behind it, which hides the line there."""
    shaded = (distances(grounds, np.array([weight.box.at])) < 0).any()
    return [replace(weight.box, fill=SHADE if shaded else PAPER), *_texts(weight, INK)]


def _texts(item: Lettering, ink: str) -> Iterable[Shape]:
    top = item.box.at - 1j * SIZE * LEADING * (len(item.lines) - 1) / 2
    for k, line in enumerate(item.lines):
        yield Text(top + 1j * SIZE * LEADING * k, line, SIZE, "middle", ink)
