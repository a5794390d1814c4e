"""A diagram drawn whole, like the paper's Figure 1, from parts that its forests use too."""

from collections.abc import Collection, Sequence

import numpy as np

from forestry.render.figures.drawing.captions import MARGIN, caption, captioned, description, filled
from forestry.render.figures.drawing.diagram import Diagram
from forestry.render.figures.drawing.lettering import Lettering, lay_out, lettering_of, text_block
from forestry.render.figures.layout.arrangement import Layout
from forestry.render.figures.layout.boxes import Box
from forestry.render.figures.layout.geometry import Arrow, distances
from forestry.render.figures.scene import INK, PAPER, SHADE, Path, Scene, Shape, painted


def digraph_scene(diagram: Diagram) -> Scene:
    """Draw the diagram over a caption, with each of its groups on a shaded ground."""
    layout = lay_out(diagram)
    shade: list[Shape] = []
    for group, rectangle in zip(diagram.shaded, layout.grounds(diagram.shaded), strict=True):
        shade += [painted(rectangle, SHADE)] if rectangle else _halo(layout, group)
    grounds = [shape for shape in shade if isinstance(shape, Box)]
    shapes = arrows_and_vertices(layout, lettering_of(diagram), diagram.arrows, grounds=grounds)
    extent = layout.extent(2 * MARGIN)
    lines = filled(caption(diagram), extent.width)
    return captioned([*shade, *shapes], extent, lines, description(diagram))


def arrows_and_vertices(
    layout: Layout,
    lettering: Lettering,
    arrows: Collection[Arrow],
    *,
    roots: Collection[int] = (),
    grounds: Sequence[Box] = (),
) -> list[Shape]:
    """Draw these arrows and all vertices. Roots are dark, and larger if they are mere dots.

    A weight hides its line under a patch of the colour behind it, which is shade on `grounds`.
    """
    shapes: list[Shape] = []
    on_top: list[Shape] = []
    for u, v in arrows:
        route = layout.routes[u, v]
        two_heads = (v, u) in arrows and not {(u, v), (v, u)} <= {*layout.lines}
        shapes.append(Path(0j, route.head(), width=0.5, fill=INK))
        if two_heads and u > v:
            continue
        shapes.append(Path(0j, route.shaft(two_heads=two_heads), width=1.1, curved=True))
        if box := layout.weights.get((u, v)):
            behind = SHADE if (distances(grounds, np.array([box.at])) < 0).any() else PAPER
            on_top += [painted(box, behind), *text_block(lettering.weights[u, v], box.at)]
    for v, (box, name) in enumerate(zip(layout.vertices, lettering.names, strict=True)):
        fill, ink = (INK, PAPER) if v in roots else (PAPER, INK)
        outline = box.grown(2) if v in roots and not name else box
        on_top += [painted(outline, fill, INK), *text_block(name, box.at, ink)]
    return shapes + on_top


def _halo(layout: Layout, group: Collection[int]) -> list[Shape]:
    """Return shade that follows the vertices, the lines and the weights of a group."""
    boxes, routes = layout.parts(group)
    bands = [Path(0j, route.controls, SHADE, 22, curved=True) for route in routes]
    return [*bands, *(painted(box.grown(6), SHADE) for box in boxes)]
