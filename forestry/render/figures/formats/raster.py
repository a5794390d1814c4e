"""A scene as PNG or PDF, by matplotlib. The user's own matplotlib settings play no part."""

import io
import pathlib
from math import sqrt

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline

from forestry.exact.threads import ONE_AT_A_TIME, ignoring_warnings
from forestry.render.figures.fonts import font_file, has_glyph, text_width
from forestry.render.figures.scene import Patch, Path, Scene, Shape, Text, runs

_BEFORE_THE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}
_MOST_PIXELS = 30_000_000
_OF_MISSING_GLYPHS = "Glyph |Matplotlib currently does not support"  # we report those ourselves


def rendered(scene: Scene, format: str) -> bytes:
    width, height = scene.width / 72, scene.height / 72
    dpi = min(200, sqrt(_MOST_PIXELS / (width * height)), 30_000 / max(width, height))
    output = io.BytesIO()
    settings = matplotlib.style.context(["default", {"pdf.fonttype": 42, "text.hinting": "none"}])
    with ONE_AT_A_TIME, settings, ignoring_warnings(_OF_MISSING_GLYPHS):
        figure = Figure(figsize=(width, height))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(scene.height, 0))
        axes.set_axis_off()
        for shape in scene.shapes:
            _draw(axes, shape)
        undated = {"CreationDate": None} if format == "pdf" else None
        figure.savefig(output, format=format, dpi=dpi, metadata=undated)
    return output.getvalue()


def _draw(axes: Axes, shape: Shape) -> None:
    match shape:
        case Patch():
            axes.add_artist(PathPatch(_rounded(shape), fc=shape.fill, ec=shape.stroke or "none"))
        case Path(_, _, stroke, width, dashes, fill, curved):
            points = [(point.real, point.imag) for point in shape.placed]
            codes = [Outline.MOVETO, *[Outline.CURVE4] * 3] if curved else None
            outline = Outline([*points, points[0]] if fill else points, codes, closed=bool(fill))
            pattern = (0, [dash / width for dash in dashes]) if dashes else "solid"
            axes.add_artist(
                PathPatch(
                    outline, fc=fill or "none", ec=stroke, lw=width, ls=pattern, joinstyle="round"
                )
            )
        case Text(_, text, size, anchor, colour):
            x = shape.foot.real - _BEFORE_THE_ANCHOR[anchor] * text_width(text, size)
            for run in runs(text):
                slanted = run.slanted and all(has_glyph(c, slanted=True) for c in run.text)
                file = pathlib.Path(font_file(slanted=slanted))
                font = FontProperties(fname=file, size=run.scale * size)
                y = shape.foot.imag + run.drop * size
                axes.text(x, y, run.text, font=font, color=colour, parse_math=False)
                x += text_width([run], size)


def _rounded(box: Patch) -> Outline:
    """Return the box's outline with circular corners, which matplotlib's rounded boxes lack."""
    inner = box.size / 2 - box.radius * (1 + 1j)
    centres = (inner, -inner.conjugate(), -inner, inner.conjugate())
    points = [
        box.at + centre + box.radius * 1j ** (quarter + step / 12)
        for quarter, centre in enumerate(centres)
        for step in range(13)
    ]
    return Outline([(point.real, point.imag) for point in [*points, points[0]]], closed=True)
