"""A scene as SVG, with its text as text."""

from forestry.escaping import to_html
from forestry.render.figures.fonts import FONT
from forestry.render.figures.scene import PAPER, Line, Patch, Path, Scene, Shape, Text, runs

_PIXELS_A_POINT = 4 / 3


def svg(scene: Scene) -> str:
    width, height = round(scene.width), round(scene.height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        f'width="{width * _PIXELS_A_POINT:.0f}" height="{height * _PIXELS_A_POINT:.0f}" '
        f'style="max-width:100%;height:auto" role="img" aria-label="{to_html(scene.description)}" '
        f'font-family="{FONT}, Helvetica, Arial, sans-serif" stroke-linejoin="round">\n'
        f'<rect width="{width}" height="{height}" fill="{PAPER}"/>\n'
        f"{''.join(map(_element, scene.shapes))}</svg>\n"
    )


def _element(shape: Shape) -> str:
    match shape:
        case Patch(at, width, height, radius, fill, stroke):
            return (
                f'<rect x="{at.real - width / 2:.1f}" y="{at.imag - height / 2:.1f}" '
                f'width="{width:.1f}" height="{height:.1f}" rx="{radius:.1f}" fill="{fill}" '
                f'stroke="{stroke or "none"}"/>\n'
            )
        case Path(_, _, stroke, width, dashes, fill, curved):
            first, *rest = (f"{point.real:.1f},{point.imag:.1f}" for point in shape.placed)
            dashed = f' stroke-dasharray="{" ".join(map(str, dashes))}"' if dashes else ""
            return (
                f'<path d="M{first} {"C" if curved else "L"}{" ".join(rest)}{"Z" if fill else ""}" '
                f'fill="{fill or "none"}" stroke="{stroke}" stroke-width="{width}"{dashed}/>\n'
            )
        case Text(_, text, size, anchor, colour):
            return (
                f'<text x="{shape.foot.real:.1f}" y="{shape.foot.imag:.1f}" font-size="{size}" '
                f'text-anchor="{anchor}" fill="{colour}">{_spans(text, size)}</text>\n'
            )


def _spans(line: Line, size: float) -> str:
    """Return the runs as SVG. Levels are reached by `dy`, since Firefox has no `baseline-shift`."""
    spans, drop = [], 0.0
    for run in runs(line):
        style = f' dy="{(run.drop - drop) * size:.1f}"' if run.drop != drop else ""
        if run.scale != 1:
            style += f' font-size="{run.scale * size:.1f}"'
        if run.slanted:
            style += ' font-style="italic"'
        spans.append(f"<tspan{style}>{to_html(run.text)}</tspan>" if style else to_html(run.text))
        drop = run.drop
    return "".join(spans)
