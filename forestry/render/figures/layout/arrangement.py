"""A place for every vertex, line and weight, within a page if that is possible.

The vertices move apart until the lines and the weights have room. Once the figure is as large as a
page allows, a line may run under another's weight, since type that is too small would be worse.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from operator import itemgetter
from statistics import fmean
from typing import NamedTuple

import numpy as np

from forestry.render.figures.layout.boxes import Box, Point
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

_AROUND = 40 + 85j  # for margins, and for the caption below
_TRIES, _TIDY_TRIES, _GROWTH = 18, 6, 1.15
_TIGHTEST = 0.6  # of the usual distance between neighbours
_ALWAYS_FLOWING = 12  # up to so many vertices, the eye can follow lines that cross
# Arrows flow down unless that takes this many crossings more than 1.5 times those of a free figure.
_FLOW_IS_WORTH = 8
_CRAMPED = 28  # the length below which a line is little more than its heads
_ARROW_ROOM = 13  # between the vertices of a shrunk figure


class Sketch(NamedTuple):
    """What needs a place. Of a box, only the size matters so far."""

    vertices: Sequence[Box]
    weights: Mapping[Arrow, Box]  # one for each line, or none at all
    arrows: Collection[Arrow]
    lines: Sequence[Arrow]  # one arrow for each line that is drawn
    groups: Sequence[Collection[int]]  # vertices that should have a rectangle to themselves


@dataclass(frozen=True)
class Layout:
    """The place of everything. Opposite arrows of equal weight share a curve and a weight."""

    vertices: Sequence[Box]
    routes: Mapping[Arrow, Route]
    weights: Mapping[Arrow, Box]
    lines: Sequence[Arrow]  # one arrow for each line that is drawn
    crossings: int
    blemishes: int  # lines that are cramped or bent, doubtful weights, groups with no rectangle

    def parts(self, group: Collection[int], *, loops: bool = True) -> tuple[list[Box], list[Route]]:
        """Return the boxes of the group's vertices and weights, and the routes within the group."""
        lines = [(u, v) for u, v in self.lines if {u, v} <= {*group} and (loops or u != v)]
        weights = [self.weights[line] for line in lines if line in self.weights]
        return [self.vertices[v] for v in group] + weights, [self.routes[line] for line in lines]

    def extent(self, margin: float, group: Collection[int] = (), *, loops: bool = True) -> Box:
        """Return a rectangle round the parts of the group, or else round the whole figure."""
        boxes, routes = self.parts(group or range(len(self.vertices)), loops=loops)
        corners = [corner for box in boxes for corner in box.corners]
        return bounds(np.concatenate([corners, *(route.samples() for route in routes)]), margin)

    def grounds(self, groups: Sequence[Collection[int]]) -> list[Box | None]:
        """Return a rectangle under each group, or None where it meets another group or vertex."""
        boxes = [replace(self.extent(6, group), radius=14) for group in groups]

        def is_clear(k: int) -> bool:
            outside = [box for v, box in enumerate(self.vertices) if v not in groups[k]]
            return not any(map(boxes[k].meets, boxes[:k] + boxes[k + 1 :] + outside))

        return [box if is_clear(k) else None for k, box in enumerate(boxes)]

    def shrunk(self, boxes: Sequence[Box], room: Point) -> "Layout":
        """Return the figure scaled into the room, with these vertices and no loops or weights."""
        routes = {(u, v): route for (u, v), route in self.routes.items() if u != v}
        centres = [vertex.at for vertex in self.vertices]
        span = bounds(np.concatenate([centres, *(route.samples() for route in routes.values())]))
        scale = max(0.01, min(room.real / (span.width or 1), room.imag / (span.height or 1), 1))
        boxes = [replace(box, at=at * scale) for box, at in zip(boxes, centres, strict=True)]
        routes = {(u, v): routes[u, v].scaled(scale, boxes[u], boxes[v]) for u, v in routes}
        lines = [line for line in self.lines if line in routes]
        return replace(self, vertices=boxes, routes=routes, weights={}, lines=lines)

    @property
    def is_crowded(self) -> bool:
        """Whether some two vertices have no room for an arrow between them."""
        padded = [replace(box.grown(_ARROW_ROOM / 2), radius=0) for box in self.vertices]
        return any(a.meets(b) for a, b in combinations(padded, 2))


def arrange(sketch: Sketch, page: Point, width: float) -> Layout | None:
    """Return the layout with the fewest crossings, or None if every placement is too crowded.

    The figure aims to stay within the size of the page, and is pressed together towards `width`.
    """
    boxes, weights, arrows, lines, _ = sketch
    widest, tallest = max(box.width for box in boxes), max(box.height for box in boxes)
    longest = max((box.width for (u, v), box in weights.items() if u != v), default=0)
    usual = fmean(box.width for box in boxes)
    across = 34 + (usual + max(longest, 10) if weights else usual / 2 + 22)
    unit = complex(across, tallest + 40 + (across - 68) / 3)
    room = page - _AROUND - complex(widest + longest, tallest)
    abreast = 1 + room.real / max(widest + longest + 4, _TIGHTEST * unit.real)
    in_units = Page(max(1, room.real / unit.real), max(1, room.imag / unit.imag), abreast)
    if looped := [weights[u, v].size if weights else 0j for u, v in lines if u == v]:
        across = max(0, 2 * (LOOP_REACH + max(size.real for size in looped)) - longest)
        room -= complex(across, 2 * (LOOP_REACH + max(size.imag for size in looped)))
    room = complex(min(room.real, width - widest - longest / 2), room.imag)

    def on(points: Points) -> Layout | None:
        return _clearest(sketch, _stretched(points, unit), room)

    best = None
    for layout in filter(None, map(on, placements(len(boxes), arrows, in_units))):
        best = layout if best is None or layout.crossings < best.crossings else best
        if not best.crossings:
            break
    if best is None or (len(boxes) > _ALWAYS_FLOWING and best.crossings > _FLOW_IS_WORTH):
        points = by_distances_alone(len(boxes), arrows, in_units)
        free = None if points is None else on(points)
        if best is None or (free and 1.5 * free.crossings + _FLOW_IS_WORTH < best.crossings):
            best = free
    return best


def _stretched(points: Points, by: Point) -> Points:
    return np.asarray(points.real * by.real + 1j * points.imag * by.imag)


def _clearest(sketch: Sketch, points: Points, room: Point) -> Layout | None:
    """Return the smallest flawless layout of the points, or else the least flawed for its size."""
    found: list[tuple[tuple[bool, float], Layout]] = []
    a, b = points[np.array(sketch.lines, dtype=int).reshape(-1, 2).T]
    plane = not cross(a[:, None], b[:, None], a, b).any()
    for attempt, scale in enumerate(_scales(bounds(points).size, room)):
        # To keep a plane figure free of crossings is worth a little more than a page.
        hopeful = plane and all(layout.crossings for _, layout in found)
        if found and attempt >= (_TIDY_TRIES + 2 if hopeful else _TIDY_TRIES):
            break
        centres = _stretched(points, scale).tolist()
        boxes = [replace(box, at=at) for box, at in zip(sketch.vertices, centres, strict=True)]
        if layout := _layout_at(sketch, boxes, plane=plane):
            if not layout.crossings and not layout.blemishes:
                return layout
            found.append(((layout.crossings > 0, layout.blemishes * (1 + attempt / 10)), layout))
    return min(found, key=itemgetter(0))[1] if found else None


def _scales(size: Point, room: Point) -> Iterator[Point]:
    """Yield ever larger scales. Each side stops at the page's, and only later tries go beyond."""
    limits = [
        max(_TIGHTEST, r / max(1, s)) for r, s in ((room.real, size.real), (room.imag, size.imag))
    ]
    for attempt in range(_TRIES):
        beyond = _GROWTH ** max(0, attempt + 1 - _TIDY_TRIES)
        yield complex(*(min(_GROWTH**attempt, limit * beyond) for limit in limits))


def _layout_at(sketch: Sketch, boxes: Sequence[Box], *, plane: bool) -> Layout | None:
    """Return the layout with the vertices in these boxes, or None if something has no room."""
    _, weights, arrows, lines, groups = sketch
    undrawn = {*arrows} - {*lines}
    mutual = [(u, v) for u, v in lines if (v, u) in undrawn]
    sizes = {line: weight.size for line, weight in weights.items()}
    if any(a.meets(b) for a, b in combinations(boxes, 2)):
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
    centres, doubts = spots
    placed = {line: replace(weights[line], at=at) for line, at in centres.items()}
    placed |= {(v, u): placed[u, v] for u, v in mutual if weights}
    bent = sum(abs(drawn[u, v].bulge) > 1 for u, v in lines if (v, u) not in drawn)
    cramped = sum(drawn[u, v].reach < _CRAMPED for u, v in between)
    layout = Layout(boxes, routes, placed, lines, crossings, doubts + bent + cramped)
    return replace(layout, blemishes=layout.blemishes + layout.grounds(groups).count(None))
