"""A diagram as Graphviz's DOT, with a line for each vertex and for each arrow.

`neato -n` keeps the places of the vertices, and `neato -n2` those of the lines and weights too.
A vertex is named by its label, and each weight is exact, so the file reads back as it was given.
"""

import re
from cmath import phase, pi
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

import numpy as np

from forestry.errors import InputError, quoted
from forestry.escaping import to_html
from forestry.exact.values import text
from forestry.render.figures.drawing.captions import caption
from forestry.render.figures.drawing.diagram import Diagram
from forestry.render.figures.drawing.lettering import SIZE, lay_out, lettering_of
from forestry.render.figures.fonts import FONT
from forestry.render.figures.layout.arrangement import Layout
from forestry.render.figures.layout.boxes import Box, Point
from forestry.render.figures.layout.geometry import Arrow
from forestry.render.figures.layout.routes import Route, beside
from forestry.render.figures.scene import SHADE, Line, Run, plain, runs

_At = Callable[[Point], str]  # a point in Graphviz's terms, where y runs up

_POINTS_AN_INCH, _HEAVIEST = 72, 10**6
# DOT can escape a quotation mark, but not a backslash that stands before one or ends a line.
_UNQUOTABLE = re.compile(r'(?<!\\)(?:\\\\)*\\(?=["\n]|\Z)')


def dot(diagram: Diagram) -> str:
    layout, lettering = lay_out(diagram), lettering_of(diagram)
    names = [_name(str(label)) for label in diagram.labels]
    extent = layout.extent(8)
    origin = extent.at - extent.size.conjugate() / 2

    def at(point: Point) -> str:
        return f"{point.real - origin.real:.1f},{origin.imag - point.imag:.1f}"

    font = f'fontname="{FONT}", fontsize={SIZE}'
    below = r"\n".join(caption(diagram, has_two_heads=False))
    key = _key_of_weights(diagram)
    statements = [
        f'graph [splines=true, {font}, label="{below}"]',
        f'node [style="rounded,filled", fillcolor=white, fixedsize=true, {font}]',
        f"edge [arrowsize=0.7, {font}]",
        *_vertices(diagram, layout, names, at),
    ]
    for (u, v), weight in diagram.arrows.items():
        label = f"label={_marked_up(lettering.weights[u, v])}, " if lettering.weights else ""
        places = ", ".join(_places(diagram, layout, (u, v), at))
        statements.append(f'{names[u]} -> {names[v]} [{key}="{text(weight)}", {label}{places}]')
    return "digraph {\n" + "".join(f"  {statement};\n" for statement in statements) + "}\n"


def _vertices(diagram: Diagram, layout: Layout, names: Sequence[str], at: _At) -> Iterator[str]:
    """Yield the vertices, then each group's cluster. With no rectangle, its vertices are shaded."""
    grounds = list(zip(diagram.shaded, layout.grounds(diagram.shaded), strict=True))
    groundless = {v for group, ground in grounds if not ground for v in group}
    for v, lines in enumerate(lettering_of(diagram).names):
        box = layout.vertices[v]
        width, height = box.width / _POINTS_AN_INCH, box.height / _POINTS_AN_INCH
        style = f"shape={'circle' if width == height else 'box'}, {width=:.2f}, {height=:.2f}"
        if v in groundless:
            style += f', fillcolor="{SHADE}"'
        yield f'{names[v]} [pos="{at(box.at)}", label={_unmarked(lines)}, {style}]'
    for k, (group, ground) in enumerate(grounds):
        if ground:
            low, high = (ground.at + side * ground.size.conjugate() / 2 for side in (-1, 1))
            style = f'bb="{at(low)},{at(high)}", style="rounded,filled", color="{SHADE}", label=""'
            members = " ".join(names[v] for v in group)
            yield f"subgraph cluster_{k} {{ graph [{style}]; {members} }}"


def _places(diagram: Diagram, layout: Layout, arrow: Arrow, at: _At) -> Iterator[str]:
    route = layout.routes[arrow]
    if weight := layout.weights.get(arrow):
        line = layout.routes[arrow if arrow in layout.lines else arrow[::-1]]
        yield f'lp="{at(_off_the_line(weight, line))}"'
    if arrow[0] == arrow[1]:
        side = "eswn"[round(phase(route.bulge) / (pi / 2))]
        yield f"tailport={side}, headport={side}"
    shaft = route.shaft(two_heads=diagram.is_mutual(arrow))
    yield f'pos="e,{" ".join(map(at, [route.head()[0], *shaft]))}"'


def _key_of_weights(diagram: Diagram) -> str:
    """Return the attribute for weights. A chain's names its time; a huge `weight` crashes dot."""
    is_huge = any(isinstance(w, Fraction) and w > _HEAVIEST for w in diagram.arrows.values())
    return "strength" if is_huge and diagram.words.weight == "weight" else diagram.words.weight


def _off_the_line(weight: Box, route: Route) -> Point:
    """Return a centre for the weight beside its line, since Graphviz would strike it through."""
    if np.abs(route.samples() - weight.at).min() > 3:
        return weight.at
    along = route.controls[3] - route.controls[0] or 1j * route.bulge
    return weight.at + beside(weight.size, np.array(-1j * along / abs(along))).item()


def _name(label: str) -> str:
    if not re.search(r"[\0\ud800-\udfff]", label):
        if not _UNQUOTABLE.search(label):
            return _quoted(label)
        if not {"<", ">"} & {*label}:
            return f"<{label}>"
    raise InputError(f"DOT has no way to write the label {quoted(label)}; rename that vertex")


def _quoted(words: str) -> str:
    return '"' + words.replace('"', r"\"") + '"'


def _unmarked(lines: Sequence[Line]) -> str:
    """Return a quoted label, escaped so that Graphviz takes neither \\N nor &amp; for a code."""
    escaped = (plain(line).replace("\\", r"\\").replace("&", "&amp;") for line in lines)
    return _quoted(r"\n".join(escaped))


def _marked_up(lines: Sequence[Line]) -> str:
    def tagged(run: Run) -> str:
        words = f"<i>{to_html(run.text)}</i>" if run.slanted else to_html(run.text)
        return words if run.level == "base" else f"<{run.level}>{words}</{run.level}>"

    if all(run == Run(run.text) for line in lines for run in runs(line)):
        return _unmarked(lines)
    return "<" + "<br/>".join("".join(map(tagged, runs(line))) for line in lines) + ">"
