"""A place for everything in a diagram, on a page if that can be.

The vertices move apart until the lines and the weights have room. Once the figure is as large as a
page allows, a line may run under another's weight, since type that is too small would be worse.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations
from math import hypot, inf
from operator import itemgetter
from statistics import fmean
from typing import NamedTuple

import numpy as np

from forestry.errors import LimitError
from forestry.escaping import visible
from forestry.limits import MAX_DRAWN_ARCS, MAX_DRAWN_TEXT, MAX_DRAWN_VERTICES
from forestry.render.figures.drawing.diagram import Diagram
from forestry.render.figures.layout.geometry import Arrow, Points, bounds, cross
from forestry.render.figures.layout.placement import by_distances_alone, placements
from forestry.render.figures.layout.poses import Page
from forestry.render.figures.layout.routes import (
    LOOP_REACH,
    Route,
    crossings_of,
    loops_of,
    routes_of,
)
from forestry.render.figures.layout.weights import spots_of
from forestry.render.figures.legibility import LEAST_TYPE, LINE_POINTS
from forestry.render.figures.scene import SHADE, Box, Line, Point, runs, text_width
from forestry.render.figures.typesetting import wrapped

SIZE, LEADING = 12, 1.2  # of all type, since the least of it sets how far a figure may shrink

_PAGE = LINE_POINTS + 582j  # what a figure may fill of a page that has a heading
_AROUND = 40 + 85j  # for margins, and for the caption below
_TRIES, _TIDY_TRIES, _GROWTH = 18, 6, 1.15
_TIGHTEST = 0.6  # of the usual distance between neighbours
_ALWAYS_FLOWING = 12  # vertices, among which the eye can still follow lines that cross
_FLOW_IS_WORTH = 8  # crossings, and half as many again as a figure without the flow has
_CRAMPED = 28  # the length below which a line is little more than its heads


class Lettering(NamedTuple):
    """Lines of text, and the box that holds them."""

    lines: Sequence[Line]
    box: Box

    def moved(self, to: Point) -> "Lettering":
        return self._replace(box=replace(self.box, at=to))


@dataclass(frozen=True)
class Layout:
    """Opposite arrows of equal weight have one weight, and one route in its two directions."""

    vertices: Sequence[Lettering]
    routes: Mapping[Arrow, Route]
    weights: Mapping[Arrow, Lettering]
    lines: Sequence[Arrow]  # one arrow for each line that is drawn
    crossings: int
    blemishes: int  # lines that are cramped or bent, doubtful weights, groups with no rectangle

    def extent(self, vertices: Collection[int], margin: float, *, loops: bool = True) -> Box:
        """A rectangle round these vertices, the lines between them, and their weights."""
        lines = [(u, v) for u, v in self.lines if {u, v} <= {*vertices} and (loops or u != v)]
        items = [self.vertices[v] for v in vertices]
        items += [self.weights[line] for line in lines if line in self.weights]
        corners = [corner for item in items for corner in item.box.corners]
        samples = (self.routes[line].samples() for line in lines)
        return bounds(np.concatenate([corners, *samples]), margin)

    def grounds(self, groups: Sequence[Collection[int]]) -> list[Box | None]:
        """A rectangle under each group, unless it would meet another one or another vertex."""
        boxes = [replace(self.extent(group, 6), radius=14, fill=SHADE) for group in groups]

        def is_clear(k: int) -> bool:
            outside = [item.box for v, item in enumerate(self.vertices) if v not in groups[k]]
            return not any(_meet(boxes[k], box) for box in boxes[:k] + boxes[k + 1 :] + outside)

        return [box if is_clear(k) else None for k, box in enumerate(boxes)]


@lru_cache(2)  # a handout shows one diagram whole, and again for its forests
def lay_out(diagram: Diagram, width: float = inf) -> Layout:
    """With a `width`, the same figure is pressed together towards it."""
    _require_small(diagram)
    names = [_lettering(visible(str(label)), 7, 24) for label in diagram.labels]
    weights = {
        line: _lettering(diagram.typeset(diagram.arrows[line]), 1.5, 0)
        for line in diagram.lines
        if diagram.is_weighted
    }
    widest, tallest = max(n.box.width for n in names), max(n.box.height for n in names)
    longest = max((w.box.width for (u, v), w in weights.items() if u != v), default=0)
    usual = fmean(name.box.width for name in names)
    across = 34 + (usual + max(longest, 10) if weights else usual / 2 + 22)
    unit = complex(across, tallest + 40 + (across - 68) / 3)
    page = _PAGE * SIZE / LEAST_TYPE
    room = page - _AROUND - complex(widest + longest, tallest)
    abreast = 1 + room.real / max(widest + longest + 4, _TIGHTEST * unit.real)
    in_units = Page(max(1, room.real / unit.real), max(1, room.imag / unit.imag), abreast)
    if looped := [weights[u, v].box.size if weights else 0j for u, v in diagram.lines if u == v]:
        across = max(0, 2 * (LOOP_REACH + max(size.real for size in looped)) - longest)
        room -= complex(across, 2 * (LOOP_REACH + max(size.imag for size in looped)))
    room = complex(min(room.real, width - widest - longest / 2), room.imag)

    def on(points: Points) -> Layout | None:
        return _clearest(diagram, names, weights, _stretched(points, unit), room)

    best = None
    for layout in filter(None, map(on, placements(len(names), diagram.arrows, in_units))):
        best = layout if best is None or layout.crossings < best.crossings else best
        if not best.crossings:
            break
    if best is None or (len(names) > _ALWAYS_FLOWING and best.crossings > _FLOW_IS_WORTH):
        points = by_distances_alone(len(names), diagram.arrows, in_units)
        free = None if points is None else on(points)
        if best is None or (free and 1.5 * free.crossings + _FLOW_IS_WORTH < best.crossings):
            best = free
    if best is None:
        raise LimitError("the arcs are too crowded for a clear figure; draw a part of the digraph")
    return best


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


def _lettering(words: Line, padding: float, least: float) -> Lettering:
    lines = wrapped(words, 22) if sum(len(run.text) for run in runs(words)) > 26 else [words]
    width = max(text_width(line, SIZE) for line in lines) + 2 * padding
    is_flat = all(run.level == "base" for run in runs(words))
    height = max(least, SIZE * LEADING * len(lines) + (padding if least else -2 * is_flat))
    width = height if least and width < height + 6 else width
    return Lettering(lines, Box(0j, width, height, min(12, height / 2) if least else 3))


def _stretched(points: Points, by: Point) -> Points:
    return np.asarray(points.real * by.real + 1j * points.imag * by.imag)


def _clearest(
    diagram: Diagram,
    names: Sequence[Lettering],
    weights: Mapping[Arrow, Lettering],
    points: Points,
    room: Point,
) -> Layout | None:
    """The smallest that has no flaw. If all have some, a larger one must have clearly fewer."""
    found: list[tuple[tuple[bool, float], Layout]] = []
    a, b = points[np.array(diagram.lines, dtype=int).reshape(-1, 2).T]
    plane = not cross(a[:, None], b[:, None], a, b).any()
    for attempt, scale in enumerate(_scales(bounds(points).size, room)):
        # To keep a plane figure free of crossings is worth a little more than a page.
        hopeful = plane and all(layout.crossings for _, layout in found)
        if found and attempt >= _TIDY_TRIES + 2 * hopeful:
            break
        centres = _stretched(points, scale).tolist()
        vertices = [name.moved(centre) for name, centre in zip(names, centres, strict=True)]
        if layout := _attempt(diagram, vertices, weights, plane=plane):
            if not layout.crossings and not layout.blemishes:
                return layout
            found.append(((layout.crossings > 0, layout.blemishes * (1 + attempt / 10)), layout))
    return min(found, key=itemgetter(0))[1] if found else None


def _scales(size: Point, room: Point) -> Iterator[Point]:
    """Each side grows until it meets the page's, and only the later tries go beyond."""
    limits = [
        max(_TIGHTEST, r / max(1, s)) for r, s in ((room.real, size.real), (room.imag, size.imag))
    ]
    for attempt in range(_TRIES):
        beyond = _GROWTH ** max(0, attempt + 1 - _TIDY_TRIES)
        yield complex(*(min(_GROWTH**attempt, limit * beyond) for limit in limits))


def _attempt(
    diagram: Diagram,
    vertices: Sequence[Lettering],
    weights: Mapping[Arrow, Lettering],
    *,
    plane: bool,
) -> Layout | None:
    """The layout with the vertices where they are, if there is room for one."""
    boxes, lines = [vertex.box for vertex in vertices], diagram.lines
    mutual = list(filter(diagram.is_mutual, lines))
    sizes = {line: weight.box.size for line, weight in weights.items()}
    if any(_meet(a, b) for a, b in combinations(boxes, 2)):
        return None
    between = [(u, v) for u, v in lines if u != v]
    if (routes := routes_of(boxes, between, mutual, plane=plane)) is None:
        return None
    looped = {u: sizes.get((u, v), 0j) for u, v in lines if u == v}
    if (loops := loops_of(boxes, routes.values(), looped)) is None:
        return None
    drawn = loops | routes
    routes = drawn | {(v, u): routes[u, v].reversed() for u, v in mutual}
    tips = [sum(route.head()) / 3 for route in routes.values()]
    crossings = crossings_of(drawn.values())
    if (spots := spots_of(boxes, tips, drawn, sizes, tangled=crossings > 0)) is None:
        return None
    placed = {line: weights[line].moved(centre) for line, centre in spots.centres.items()}
    placed |= {(v, u): placed[u, v] for u, v in mutual if weights}
    bent = sum(abs(drawn[u, v].bulge) > 1 for u, v in lines if (v, u) not in drawn)
    cramped = sum(drawn[u, v].reach < _CRAMPED for u, v in between)
    layout = Layout(vertices, routes, placed, lines, crossings, spots.doubts + bent + cramped)
    return replace(layout, blemishes=layout.blemishes + layout.grounds(diagram.shaded).count(None))


def _meet(a: Box, b: Box) -> bool:
    """Whether they touch, or nearly."""
    apart, radii = a.at - b.at, a.radius + b.radius
    across = abs(apart.real) - (a.width + b.width) / 2 + radii
    down = abs(apart.imag) - (a.height + b.height) / 2 + radii
    return hypot(max(across, 0), max(down, 0)) < radii + 3
