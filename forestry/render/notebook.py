"""How a notebook shows a result."""

from collections.abc import Sized

from forestry.chains.chain import Chain
from forestry.errors import ForestryError
from forestry.model.digraph import Digraph
from forestry.model.matrix import LabelledMatrix
from forestry.render.export import view_of
from forestry.render.figures.draw import diagram_of
from forestry.render.figures.drawing.digraphs import digraph_scene
from forestry.render.figures.formats.svg import svg
from forestry.render.writers import html

_MOST_ROWS = 60


def as_html(result: object) -> str | None:
    """Return the result as HTML, or None if it is too large, so that its `repr` is shown."""
    if isinstance(result, LabelledMatrix) and max(result.shape) > _MOST_ROWS:
        return None
    if isinstance(result, Sized) and len(result) > _MOST_ROWS:
        return None
    try:
        if isinstance(result, Digraph | Chain):
            return svg(digraph_scene(diagram_of(result)))
        content = "".join(html.write(view_of(result).blocks()))
    except ForestryError:
        return None
    # Jupyter would otherwise take the text between two dollar signs in labels for TeX.
    return f'<div class="tex2jax_ignore mathjax_ignore">{content}</div>'
