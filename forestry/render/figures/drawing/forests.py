"""Forests as small pictures, for a diagram whose own figure fills much of a page.

The vertices stand as they do in that figure. They have their labels if there is room, and are dots
otherwise. Arrows have no weights.
"""

from collections.abc import Sequence
from itertools import combinations

from forestry.escaping import visible
from forestry.model.forest import Forest
from forestry.model.labels import listed
from forestry.render.figures.drawing.captions import in_words
from forestry.render.figures.drawing.diagram import Diagram
from forestry.render.figures.drawing.lettering import lay_out
from forestry.render.figures.scene import (
    INK,
    PAPER,
    Box,
    Line,
    Path,
    Point,
    Run,
    Scene,
    Shape,
    Text,
    moved,
    text_width,
)
from forestry.render.figures.typesetting import spoken, wrapped

_WIDTH, _HEIGHT, _MARGIN = 168, 140, 8
_SIZE, _LEADING, _CHARACTERS = 9, 11.5, 27
_DOT, _ROOM_FOR_AN_ARROW = 5, 12


def thumbnails(diagram: Diagram, forests: Sequence[Forest]) -> list[Scene]:
    """A numbered panel for each forest, all of one size. Roots are dark."""
    layout = lay_out(diagram)
    labels = [visible(str(label)) for label in diagram.labels]
    places = [vertex.box.at for vertex in layout.vertices]
    bends = [
        point
        for (u, v), route in layout.routes.items()
        if u != v
        for point in _along(route.controls)
    ]
    low, span = _bounds([*places, *bends])
    for sizes in ([complex(text_width(x, _SIZE) + 6, _SIZE + 5) for x in labels], None):
        border = 2 * _MARGIN + max((size.real for size in sizes or ()), default=0)
        scale = min((_WIDTH - border) / (span.real or 1), _HEIGHT / (span.imag or 1), 1)
        boxes = [
            Box(at * scale, size.real, size.imag, size.imag / 2, PAPER, INK)
            for at, size in zip(places, sizes or [_DOT + _DOT * 1j] * len(places), strict=True)
        ]
        if scale > 0 and all(_are_apart(*pair) for pair in combinations(boxes, 2)):
            break
    shift = complex((_WIDTH - span.real * scale) / 2, _MARGIN + _SIZE) - low * scale
    top = span.imag * scale + 2 * (_MARGIN + _SIZE)
    captions = [_about(diagram, k, forest) for k, forest in enumerate(forests, 1)]
    height = top + max(map(len, captions)) * _LEADING + _MARGIN / 2

    def panel(forest: Forest, lines: Sequence[Line]) -> Scene:
        arrows, roots = diagram.arrows_of(forest), set(map(diagram.labels.position, forest.roots))
        shapes: list[Shape] = []
        for u, v in arrows:
            inner = [point * scale for point in layout.routes[u, v].controls[1:3]]
            shapes += _arrow(_along([boxes[u].at, *inner, boxes[v].at]), boxes[v])
        for v, box in enumerate(boxes):
            fill, ink = (INK, PAPER) if v in roots else (PAPER, INK)
            grown = _DOT * 0.6 * (v in roots and not sizes)
            shapes.append(
                Box(
                    box.at, box.width + grown, box.height + grown, box.radius + grown / 2, fill, INK
                )
            )
            shapes += [Text(box.at, labels[v], _SIZE, "middle", ink)] * bool(sizes)
        below = [
            Text(complex(_WIDTH / 2, top + k * _LEADING + 3), x, _SIZE) for k, x in enumerate(lines)
        ]
        words = f"{', '.join(map(spoken, lines))}. {in_words(diagram, arrows)}"
        return Scene(_WIDTH, height, [*moved(shapes, shift), *below], words)

    return [panel(*pair) for pair in zip(forests, captions, strict=True)]


def _about(diagram: Diagram, number: int, forest: Forest) -> list[Line]:
    weight = [Run(f"No. {number}: weight "), *diagram.typeset(forest.exact_weight)]
    roots = f"root{'s' * (len(forest.roots) > 1)} {listed(forest.roots, 6)}"
    return [*wrapped(weight, _CHARACTERS), *wrapped(visible(roots), _CHARACTERS)]


def _bounds(points: Sequence[Point]) -> tuple[Point, Point]:
    """The top left corner, and the size."""
    across, down = [p.real for p in points], [p.imag for p in points]
    low = complex(min(across), min(down))
    return low, complex(max(across), max(down)) - low


def _are_apart(one: Box, other: Box) -> bool:
    gap, least = one.at - other.at, (one.size + other.size) / 2 + _ROOM_FOR_AN_ARROW * (1 + 1j)
    return abs(gap.real) >= least.real or abs(gap.imag) >= least.imag


def _along(controls: Sequence[Point], count: int = 40) -> list[Point]:
    """Points of the cubic curve."""
    a, b, c, d = controls
    return [
        (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d
        for t in (k / count for k in range(count + 1))
    ]


def _arrow(points: Sequence[Point], target: Box) -> list[Shape]:
    """It ends where it meets the target. Its start is hidden under the source."""

    def is_outside(point: Point) -> bool:
        gap = point - target.at
        return abs(gap.real) > target.width / 2 or abs(gap.imag) > target.height / 2

    *shaft, tip = [points[0], *(list(filter(is_outside, points[1:])) or points[-1:])]
    way = (tip - shaft[-1]) / (abs(tip - shaft[-1]) or 1)
    head = [0j, way * (-4.5 + 1.7j), way * (-4.5 - 1.7j)]
    return [Path(0j, [*shaft[::5], tip], width=0.8), Path(tip, head, width=0.3, fill=INK)]
