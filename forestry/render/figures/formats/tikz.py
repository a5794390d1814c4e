"""A scene as TikZ."""

from forestry.escaping import to_tex
from forestry.render.figures.layout.boxes import Point
from forestry.render.figures.scene import Patch, Path, Run, Scene, Shape, Text, runs

FONTS = r"\IfFileExists{lmodern.sty}{\usepackage[T1]{fontenc}\usepackage{lmodern}}{}"

_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_LEVELS = {"base": "{}", "sub": r"\textsubscript{{{}}}", "sup": r"\textsuperscript{{{}}}"}
_LARGEST = 8_000  # TeX's lengths end near 16,000 points


def tikz_document(scene: Scene) -> str:
    """Return a LaTeX page of the scene's size, whose picture can be copied into any document."""
    scale = _scale(scene)
    paper = f"{scene.width * scale + 2:.0f}pt,{scene.height * scale + 2:.0f}pt"
    return (
        f"\\documentclass{{article}}\n{FONTS}\n\\usepackage{{tikz}}\n"
        f"\\usepackage[papersize={{{paper}}},margin=0pt]{{geometry}}\n\\pagestyle{{empty}}\n"
        f"\\begin{{document}}\n\\noindent\n{tikz_picture(scene)}\\end{{document}}\n"
    )


def tikz_picture(scene: Scene) -> str:
    scale = _scale(scene)
    corner = _pair(complex(scene.width, scene.height) * scale)
    colours = dict.fromkeys(
        colour
        for shape in scene.shapes
        for role in ("fill", "stroke", "colour")
        if (colour := getattr(shape, role, None))
    )
    return (
        "\\begin{tikzpicture}[x=1pt, y=-1pt, line join=round, inner sep=0pt]\n"
        + "".join(f"\\definecolor{{{_name(c)}}}{{HTML}}{{{c[1:].upper()}}}\n" for c in colours)
        + f"\\useasboundingbox (0,0) rectangle {corner};\n"
        + "".join(_command(shape, scale) + ";\n" for shape in scene.shapes)
        + "\\end{tikzpicture}%\n"
    )


def _scale(scene: Scene) -> float:
    return min(1, _LARGEST / max(scene.width, scene.height))


def _command(shape: Shape, scale: float) -> str:
    match shape:
        case Patch(_, _, _, radius, fill, stroke):
            style = f"{_paint(fill, stroke, scale)}, rounded corners={radius * scale:.1f}pt"
            corners = (_pair(corner * scale) for corner in shape.corners)
            return f"\\path[{style}] {' rectangle '.join(corners)}"
        case Path(_, _, stroke, width, dashes, fill, curved):
            points = [_pair(point * scale) for point in shape.placed]
            pattern = " ".join(f"{('on', 'off')[k % 2]} {d}pt" for k, d in enumerate(dashes))
            style = _paint(fill, stroke, width * scale)
            if dashes:
                style += f", dash pattern={pattern}"
            if curved:
                return "\\path[{}] {} .. controls {} and {} .. {}".format(style, *points)
            return f"\\path[{style}] {' -- '.join([*points, 'cycle'] if fill else points)}"
        case Text(_, text, size, anchor, colour):
            font = rf"\sffamily\fontsize{{{size * scale:.1f}}}{{{size * scale:.1f}}}\selectfont"
            style = f"anchor={_ANCHORS[anchor]}, text={_name(colour)}, font={font}"
            words = "".join(map(_run, runs(text)))
            return f"\\node[{style}] at {_pair(shape.foot * scale)} {{{words}}}"


def _run(run: Run) -> str:
    words = to_tex(run.text)
    return _LEVELS[run.level].format(rf"\textsl{{{words}}}" if run.slanted else words)


def _paint(fill: str | None, stroke: str | None, width: float) -> str:
    return f"fill={_name(fill)}, draw={_name(stroke)}, line width={width:.2f}pt"


def _name(colour: str | None) -> str:
    return f"c{colour[1:]}" if colour else "none"


def _pair(point: Point) -> str:
    return f"({point.real:.1f},{point.imag:.1f})"
