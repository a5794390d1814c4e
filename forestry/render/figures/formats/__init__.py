"""How a figure becomes a file.

`svg`, `tikz` and `raster` each write any scene, and `FORMATS` is their table. `dot` writes a
diagram instead, since Graphviz wants vertices and arrows rather than shapes.
"""

from collections.abc import Callable, Iterable

from forestry.errors import warn
from forestry.escaping import beyond_tex
from forestry.model.labels import listed
from forestry.render.figures.fonts import has_glyph
from forestry.render.figures.formats.svg import svg
from forestry.render.figures.formats.tikz import tikz_document
from forestry.render.figures.scene import Scene, Text, plain


def _by_matplotlib(scene: Scene, format: str) -> bytes:
    from forestry.render.figures.formats.raster import rendered

    warn_of_missing((c for c in _words(scene) if not has_glyph(c)), f"the font of a .{format} file")
    return rendered(scene, format)


def _as_tikz(scene: Scene) -> bytes:
    warn_of_missing(beyond_tex(_words(scene)), "pdflatex")
    return tikz_document(scene).encode()


FORMATS: dict[str, Callable[[Scene], bytes]] = {
    "svg": lambda scene: svg(scene).encode(),
    "png": lambda scene: _by_matplotlib(scene, "png"),
    "pdf": lambda scene: _by_matplotlib(scene, "pdf"),
    "tex": _as_tikz,
}


def warn_of_missing(characters: Iterable[str], setter: str) -> None:
    if missing := list(dict.fromkeys(characters)):
        warn(f"{setter} has no {listed(missing)}; svg and html show them", stacklevel=3)


def _words(scene: Scene) -> str:
    return "".join(plain(shape.text) for shape in scene.shapes if isinstance(shape, Text))
