"""Lines on a pair of axes, told apart by dashes and markers as well as by colour."""

from cmath import rect
from collections.abc import Iterable, Mapping, Sequence
from math import pi
from typing import NamedTuple

from forestry.model.vector import Vector
from forestry.render.figures.drawing.curves import floats, legend
from forestry.render.figures.fonts import text_width
from forestry.render.figures.layout.boxes import Point
from forestry.render.figures.legibility import LEAST_TYPE, LINE_POINTS
from forestry.render.figures.scene import FAINT, INK, PAPER, Line, Path, Scene, Shape, Text, moved
from forestry.render.figures.typesetting import spoken, with_powers_of_ten, with_variables, wrapped

_WIDTH, _HEIGHT, _TOP, _BELOW = 340, 220, 26, 42
_SIZE, _ROW = 10, 17
_MOST_NAMED, _MOST_MOVING, _LONGEST_NAME = 12, 3, 72
_THIN, _USUAL, _THICK = 0.6, 1.3, 2.6
_WIDEST = LINE_POINTS * _SIZE / LEAST_TYPE - 1

_COLOURS = ("#1a1a1a", "#0b62a4", "#b4500a", "#1b7048", "#8a3f8f")
_DASHES: tuple[tuple[float, ...], ...] = ((), (7, 3), (3, 2), (8, 2.5, 1.5, 2.5))
# Corners and turn of a regular polygon: a disc, a square, two triangles, a diamond, a pentagon.
_MARKERS = ((14, 0.0), (4, pi / 4), (3, -pi / 2), (3, pi / 2), (4, 0.0), (5, -pi / 2))


class Panel(NamedTuple):
    title: Line
    axis: str
    times: Sequence[float]
    series: Sequence[Sequence[float]]  # one for each agent
    discrete: bool = False


class Leading(NamedTuple):
    """The curves that matter, by position and the foremost first, and what they are."""

    curves: Sequence[int]
    words: str


def chart(
    panels: Sequence[Panel], limit: Vector, leading: Leading, *, may_cycle: bool = False
) -> Scene:
    """Draw the panels one above the other, on one scale, with a dotted line at each limit.

    Lines that may cycle for ever have no limit, so there the values are called means. The leading
    curves are thick if they are few.
    """
    limits, word = floats(limit.entries), "mean" if may_cycle else "limit"
    ticks = _ticks([y for panel in panels for series in panel.series for y in series] + [*limits])
    left = 16 + max(text_width(label, _SIZE) for _, label in ticks)
    thick = leading.curves if len(leading.curves) <= min(len(limits) / 2, _MOST_NAMED) else []
    widths = {v: _THICK if v in thick else _USUAL for v in _named(panels[0], leading.curves)}
    shapes: list[Shape] = []
    for k, panel in enumerate(panels):
        corner = complex(left, _TOP + _HEIGHT + k * (_TOP + _HEIGHT + _BELOW))
        shapes += _panel(panel, corner, ticks, limits, widths)
    names, others = legend(limit, list(widths), word)
    notes = [f"thick: {leading.words}"] if thick else []
    key, size = _key(names, widths.values(), [*others, *notes, f"dotted: {word}s"])
    area = complex(left + _WIDTH + 24, len(panels) * (_TOP + _HEIGHT + _BELOW))
    # The legend stands below the panels if a page has no room beside them.
    is_beside = area.real + size.real <= _WIDEST
    corner = complex(area.real, _TOP + 6) if is_beside else complex(left, area.imag + 6)
    width, height = max(area.real, (corner + size).real), max(area.imag, (corner + size).imag)
    words = f"{spoken(panels[0].title)}: {'; '.join(map(spoken, [*names, *others]))}."
    return Scene(width, height, [*shapes, *moved(key, corner)], words)


def _named(panel: Panel, leading: Sequence[int]) -> Sequence[int]:
    """Return the curves to name. Of many, they are the leading ones and a few that move most."""
    every = range(len(panel.series))
    if len(every) <= _MOST_NAMED:
        return every
    first = leading[:_MOST_NAMED]
    others = sorted({*every} - {*first})
    others.sort(key=lambda v: round(min(panel.series[v]) - max(panel.series[v]), 9))
    return [*first, *others[:_MOST_MOVING]][:_MOST_NAMED]


def _key(
    names: Sequence[Line], widths: Iterable[float], notes: Sequence[Line]
) -> tuple[list[Shape], Point]:
    """Return the shapes of the legend, and its size."""
    shapes: list[Shape] = []
    at, widest = 0j, max(text_width(note, _SIZE) for note in notes) - 44
    for k, (name, width) in enumerate(zip(names, widths, strict=True)):
        shapes += _line(k, width, [at, at + 18, at + 36], [1])
        for line in wrapped(name, _LONGEST_NAME):
            shapes.append(Text(at + 44, line, _SIZE, "start"))
            at, widest = at + _ROW * 1j, max(widest, text_width(line, _SIZE))
    shapes += [Text(at + (4 + k * _ROW) * 1j, x, _SIZE, "start") for k, x in enumerate(notes)]
    return shapes, at + complex(52 + widest, len(notes) * _ROW)


def _panel(
    panel: Panel,
    corner: Point,
    ticks: Sequence[tuple[float, Line]],
    limits: Sequence[float],
    widths: Mapping[int, float],
) -> list[Shape]:
    """Draw the axes and the curves. Those that have `widths` are named, and the rest are faint."""
    low, high, end = ticks[0][0], ticks[-1][0], panel.times[-1] or 1

    def at(time: float, value: float) -> Point:
        return corner + complex(
            time / end * _WIDTH, -8 - (value - low) / (high - low) * (_HEIGHT - 12)
        )

    shapes: list[Shape] = [
        Path(corner, [-1j * _HEIGHT, 0, _WIDTH], width=0.8),
        Text(corner - 1j * (_HEIGHT + 14), panel.title, _SIZE + 1, "start"),
        Text(corner + _WIDTH / 2 + 30j, with_variables(panel.axis), _SIZE + 1),
    ]
    for value, label in ticks:
        shapes += [
            Path(at(0, value), [0, -4], width=0.8),
            Text(at(0, value) - 8, label, _SIZE, "end"),
        ]
    for time, label in _ticks([0, end], whole=panel.discrete):
        if time <= end:
            foot = corner + time / end * _WIDTH
            shapes += [Path(foot, [0, 4j], width=0.8), Text(foot + 14j, label, _SIZE)]
    for value in dict.fromkeys(limits):
        shapes.append(Path(at(0, value), [0, _WIDTH], "#666666", 0.8, (0.8, 2.4)))
        shapes.append(Path(at(end, value) + 3, [0, 6 - 3j, 6 + 3j], width=0.5, fill=INK))
    count = len(panel.times)
    curves = [list(map(at, panel.times, series)) for series in panel.series]
    shapes += [Path(0j, [x[0], *x], FAINT, _THIN) for v, x in enumerate(curves) if v not in widths]
    stride = 1 if panel.discrete and count <= 30 else max(1, count // 5)
    for k, (v, width) in reversed(list(enumerate(widths.items()))):
        marked = [0, *range(stride * (k % 7 + 2) // 9, count, stride)]
        shapes += _line(k, width, curves[v], marked)
    return shapes


def _line(k: int, width: float, points: Sequence[Point], marked: Sequence[int]) -> list[Shape]:
    colour, (corners, turn) = _COLOURS[k % len(_COLOURS)], _MARKERS[k % len(_MARKERS)]
    marker = [rect(2.6 + 3 / corners, turn + 2 * pi * c / corners) for c in range(corners)]
    fill = PAPER if k >= len(_MARKERS) else colour
    return [
        Path(0j, [points[0], *points], colour, width, _DASHES[k % len(_DASHES)]),
        *(Path(points[m], marker, colour, 0.8, fill=fill) for m in dict.fromkeys(marked)),
    ]


def _ticks(values: Sequence[float], *, whole: bool = False) -> list[tuple[float, Line]]:
    """Return round numbers that span the values, with labels long enough to tell them apart."""
    from matplotlib.ticker import MaxNLocator

    locator = MaxNLocator(6, steps=[1, 2, 5, 10], integer=whole)
    low, high = min(values), max(values)
    if high - low <= 1e-12 * abs(high):
        low, high = low - (abs(low) / 2 or 1), high + (abs(high) / 2 or 1)
    ticks = [float(tick) + 0.0 for tick in locator.tick_values(low, high)]
    digits = next((d for d in range(6, 17) if len({f"{t:.{d}g}" for t in ticks}) == len(ticks)), 17)
    return [(tick, with_powers_of_ten(f"{tick:.{digits}g}")) for tick in ticks]
