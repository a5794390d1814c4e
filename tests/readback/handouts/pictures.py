"""SVG and TikZ as boxes, lines and words. A point is x + yi, and y runs down."""

import re
from typing import NamedTuple

from tests.readback.handouts.typeset import from_tex_words

_NUMBERS = r"(-?[\d.]+),(-?[\d.]+)"


class Box(NamedTuple):
    low: complex
    high: complex
    fill: str
    stroke: str

    @property
    def at(self):
        return (self.low + self.high) / 2

    def distance(self, point):
        gap, half = point - self.at, self.high - self.at
        return abs(complex(max(abs(gap.real) - half.real, 0), max(abs(gap.imag) - half.imag, 0)))


class Line(NamedTuple):
    points: list
    fill: str
    stroke: str
    style: str  # its width and dashes


class Words(NamedTuple):
    at: complex
    text: str
    colour: str


class Picture(NamedTuple):
    boxes: list
    lines: list
    words: list
    description: str | None = None  # SVG alone has one

    def within(self, frame):
        return Picture(
            [box for box in self.boxes if not frame.distance(box.at)],
            [line for line in self.lines if not frame.distance(line.points[0])],
            [words for words in self.words if not frame.distance(words.at)],
        )


def is_dark(colour):
    return colour != "none" and int(colour[1:3], 16) < 0x60


def is_grey(colour):
    return colour not in ("none", "#ffffff") and not is_dark(colour)


def from_svg(svg):
    def corner(element, across="x", down="y"):
        return complex(float(element.get(across)), float(element.get(down)))

    def paint(element):
        return element.get("fill"), element.get("stroke")

    boxes = [
        Box(corner(e), corner(e) + corner(e, "width", "height"), *paint(e))
        for e in svg.findall("{*}rect[@x]")
    ]
    lines = [
        Line(
            _points(e.get("d"), is_curved="C" in e.get("d")),
            *paint(e),
            f"{e.get('stroke-width')} {e.get('stroke-dasharray')}",
        )
        for e in svg.findall("{*}path")
    ]
    words = [Words(corner(e), _spans(e), e.get("fill")) for e in svg.findall("{*}text")]
    return Picture(boxes, lines, words, svg.get("aria-label"))


def from_tikz(tikz):
    defined = re.findall(r"\\definecolor\{(\w+)\}\{HTML\}\{(\w+)\}", tikz)
    colours = {name: f"#{code.lower()}" for name, code in defined} | {"none": "none"}
    picture = Picture([], [], [])
    for fill, stroke, style, path in re.findall(r"\\path\[fill=(\w+), draw=(\w+)(.*?)\](.*)", tikz):
        points, paint = (
            _points(path, is_curved="controls" in path),
            (colours[fill], colours[stroke]),
        )
        if "rectangle" in path:
            picture.boxes.append(Box(*points, *paint))
        else:
            picture.lines.append(Line(points, *paint, style))
    for colour, at, text in re.findall(r"\\node\[.*?text=(\w+).*?\] at (\S+) \{(.*)\};", tikz):
        picture.words.append(Words(*_points(at), from_tex_words(text), colours[colour]))
    return picture


def _points(text, *, is_curved=False):
    points = [complex(float(x), float(y)) for x, y in re.findall(_NUMBERS, text)]
    if not is_curved:
        return points
    a, b, c, d = points
    times = (k / 40 for k in range(41))
    return [(1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d for t in times]


def _spans(element):
    """Subscripts and exponents follow _ and ^."""
    text, drop = element.text or "", 0
    for span in element:
        drop += float(span.get("dy", 0))
        mark = "_" if drop > 1 else "^" if drop < -1 else ""
        text += mark + span.text + (span.tail or "")
    return text
