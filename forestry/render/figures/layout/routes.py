"""Curves for arrows. Each takes the gentlest bend that misses the other vertices."""

from cmath import phase, pi, rect
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from forestry.render.figures.layout.boxes import Box, Point
from forestry.render.figures.layout.geometry import Arrow, Points, Reals, cross, distances

HEAD = 8  # the length of an arrowhead

_BENDS = (0.2, 0.35, 0.5, 0.7, 0.9)
_LEAST_BEND = 0.06
_CLEARANCE = 5  # between a line and a vertex that it passes
# From the foot of a loop that points right to one of its controls: round, then ever more slender.
_LOOPS = (rect(60, 0.66), rect(62, 0.36), rect(90, 0.2))
LOOP_REACH = 28  # how far a round loop stands out from its vertex
_AMPLE = 20  # room round a loop, beyond which more is no better


class Route(NamedTuple):
    """A cubic curve from centre to centre, of which the part from `start` to `end` shows."""

    controls: tuple[Point, Point, Point, Point]
    start: float = 0
    end: float = 1

    def at(self, t: Reals | float) -> Points:
        a, b, c, d = self.controls
        s = 1 - t
        return np.asarray(s**3 * a + 3 * s * t * (s * b + t * c) + t**3 * d)

    def velocity(self, t: Reals | float) -> Points:
        a, b, c, d = self.controls
        s = 1 - t
        return np.asarray(3 * (s**2 * (b - a) + 2 * s * t * (c - b) + t**2 * (d - c)))

    def samples(self, apart: float = 3) -> Points:
        """Return points along the part that shows."""
        length = np.abs(np.diff(self.controls)).sum()
        return self.at(np.linspace(self.start, self.end, 4 + int(length / apart)))

    @property
    def reach(self) -> float:
        """The distance between the two ends of the part that shows."""
        return float(abs(self.at(self.end) - self.at(self.start)))

    @property
    def bulge(self) -> Point:
        """The step from the middle of the straight line to the middle of the curve."""
        return complex(self.at(0.5)) - (self.controls[0] + self.controls[3]) / 2

    def reversed(self) -> "Route":
        return Route(self.controls[::-1], 1 - self.end, 1 - self.start)

    def scaled(self, scale: float, source: Box, target: Box) -> "Route":
        """Return the curve scaled about the origin, and trimmed anew to these two boxes."""
        a, b, c, d = (point * scale for point in self.controls)
        return _trimmed(Route((a, b, c, d)), source, target) or Route((a, b, c, d))

    def shaft(self, *, two_heads: bool = False) -> list[Point]:
        """Return the controls of the stroked part, which ends inside a head to keep that sharp."""
        start = self.start
        if two_heads:
            start += 0.8 * HEAD / float(abs(self.velocity(self.start)))
        end = self.end - 0.8 * HEAD / float(abs(self.velocity(self.end)))
        first, last, third = self.at(start), self.at(end), (end - start) / 3
        inner = first + third * self.velocity(start), last - third * self.velocity(end)
        return [complex(point) for point in (first, *inner, last)]

    def head(self) -> list[Point]:
        """Return the corners of the arrowhead, the tip first."""
        tip = complex(self.at(self.end))
        back = self.shaft()[-1] - tip
        return [tip, *(tip + HEAD * back / abs(back) * (1 + side) for side in (0.33j, -0.33j))]


def routes_of(
    boxes: Sequence[Box], lines: Collection[Arrow], mutual: Collection[Arrow], *, plane: bool
) -> dict[Arrow, Route] | None:
    """Return a route for each line, or None if some line has no clear route.

    Short lines choose first. Opposite lines both bend to their left, and so apart. If the figure is
    `plane`, straight lines would not cross, and the bends try to keep it so.
    """
    routes: dict[Arrow, Route] = {}
    tips: list[Point] = []
    spacing = 0 if plane else 4
    for u, v in sorted(lines, key=lambda line: round(abs(boxes[line[0]].at - boxes[line[1]].at))):
        others = [box for k, box in enumerate(boxes) if k not in (u, v)]
        clear = None
        down = -1 if boxes[v].at.real > boxes[u].at.real else 1
        either_way = (0, *(side * bend for bend in _BENDS for side in (down, -down)))
        parting = (_parting_bend(boxes, lines, (u, v)), *_BENDS) if plane else _BENDS
        for bend in parting if (v, u) in lines else either_way:
            route = _bent(boxes[u], boxes[v], bend)
            if route is None or route.reach < HEAD * (2.6 if (u, v) in mutual else 1.8):
                return None
            samples = route.samples()
            if (distances(others, samples) > _CLEARANCE).all():
                alone = (u, v) in mutual or all(abs(samples[-1] - tip) > spacing for tip in tips)
                clear = route if alone or clear is None else clear
                if alone or abs(bend) > 0.3:
                    break
        if clear is None:
            return None
        routes[u, v] = clear
        tips.append(complex(clear.at(clear.end)))
    return routes


def loops_of(
    boxes: Sequence[Box], routes: Iterable[Route], weight_sizes: Mapping[int, Point]
) -> dict[Arrow, Route] | None:
    """Return a loop for each vertex in `weight_sizes`, or None if some loop has no room.

    Loops prefer to point outward. A loop that is hemmed in grows slender. Failing that it crosses a
    line, but never a vertex.
    """
    loops: dict[Arrow, Route] = {}
    taken = np.concatenate([[], *(route.samples() for route in routes)])
    for v, label in weight_sizes.items():
        near = taken[np.abs(taken - boxes[v].at) < abs(boxes[v].size + label) + abs(_LOOPS[-1])]
        options: list[_LoopOption] = []
        for control in _LOOPS:
            options += _loop_options(boxes, v, control, label, near)
            if any(option.merit[0] for option in options):
                break
        if not options:
            return None
        _, loops[v, v], spot = max(options, key=attrgetter("merit"))
        taken = np.concatenate([taken, loops[v, v].samples(), [spot.at, *spot.corners]])
    return loops


class _LoopOption(NamedTuple):
    """A place for a loop and its weight."""

    merit: tuple[bool, float]  # whether the loop is clear of the lines, and how good it looks
    loop: Route
    spot: Box


def _loop_options(
    boxes: Sequence[Box], v: int, control: Point, label: Point, taken: Points
) -> Iterator[_LoopOption]:
    """Yield each direction in which a loop of this shape at v misses the other vertices."""
    others, centre = [*boxes[:v], *boxes[v + 1 :]], sum(box.at for box in boxes) / len(boxes)
    for step in range(24):
        way = -1j * 1j ** (step / 6)
        loop = _loop(boxes[v], way, control)
        samples = loop.samples()
        apex = complex(loop.at(0.5))
        spot = Box(apex + beside(label, np.array(way)).item(), label.real, label.imag)
        clearance = distances(others, np.append(samples, spot.at)).min(initial=_AMPLE)
        if clearance < _CLEARANCE:
            continue
        far = samples[len(samples) // 5 : -len(samples) // 5]  # lines meet near the vertex
        room = min(
            clearance,
            distances([spot], taken).min(initial=_AMPLE) + _CLEARANCE,
            np.abs(far[:, None] - taken).min(initial=_AMPLE),
            np.abs(samples[:, None] - taken).min(initial=_AMPLE) * 3,
        )
        outward = (np.exp(-1j * np.angle(boxes[v].at - centre - 1j)) * way).real
        grace = 2 * outward + (2 if step % 6 == 0 else 0) - abs(way.real) * label.real / 25
        merit = room + grace * (1 if room >= _CLEARANCE else 0.1)
        yield _LoopOption((room >= _CLEARANCE, round(merit, 6)), loop, spot)


def beside(size: Point, ways: Points) -> Points:
    """Return, for each unit normal, the step from a line to the centre of a label beside it."""
    corner = _facing(size / 2, ways)
    reach = (np.abs(ways.real) * size.real + np.abs(ways.imag) * size.imag) / 2
    return np.asarray(corner + ways * (reach - (corner * ways.conj()).real + 1.5))


def crossings_of(routes: Iterable[Route]) -> int:
    """Return how many pairs of routes cross."""
    # Uneven steps, since the lines of a symmetric figure would cross just where even ones meet.
    steps = np.linspace(0, 1, 12) ** 1.03
    paths = [route.at(route.start + steps * (route.end - route.start)) for route in routes]
    starts, ends = (np.array([path[part] for path in paths]) for part in (np.s_[:-1], np.s_[1:]))
    return sum(
        int(cross(starts[:k, :, None], ends[:k, :, None], starts[k], ends[k]).any((1, 2)).sum())
        for k in range(len(paths))
    )


def _parting_bend(boxes: Sequence[Box], lines: Collection[Arrow], line: Arrow) -> float:
    """Return the bend that parts a line from its opposite: less if other lines leave close by."""
    angles = (
        abs(phase((boxes[w].at - boxes[u].at) / (boxes[v].at - boxes[u].at)))
        for u, v in (line, line[::-1])
        for w in {end for other in lines if u in other for end in other} - {u, v}
    )
    return min(_BENDS[0], max(_LEAST_BEND, min(angles, default=pi) / 4))


def _bent(source: Box, target: Box, bend: float) -> Route | None:
    span = target.at - source.at
    # Long lines need less of a bend, in proportion, to part from each other.
    offset = -2j / 3 * bend * span * (110 / max(110, abs(span))) ** 0.4
    inner = source.at + span / 3 + offset, target.at - span / 3 + offset
    return _trimmed(Route((source.at, *inner, target.at)), source, target)


def _loop(box: Box, way: Point, control: Point) -> Route:
    """Return a loop that stands on the end or the side of the box that faces this way."""
    inner = box.size / 2 - box.radius * (1 + 1j)
    foot = box.at + _facing(inner, np.array(way)).item()
    whole = Route((foot, foot + way * control.conjugate(), foot + way * control, foot))
    return _trimmed(whole, box, box) or whole


def _facing(corner: Point, ways: Points) -> Points:
    """Return, for each direction, the point of a rectangle round the origin that faces that way."""
    across, down = np.clip([2 * ways.real, 2 * ways.imag], -1, 1)
    return np.asarray(corner.real * across + 1j * corner.imag * down)


def _trimmed(whole: Route, source: Box, target: Box) -> Route | None:
    times = np.linspace(0, 1, 2 * int(np.abs(np.diff(whole.controls)).sum()) + 2)
    shown = times[(distances([source, target], whole.at(times)) > 0.6).all(axis=0)]
    return Route(whole.controls, float(shown[0]), float(shown[-1])) if len(shown) else None
