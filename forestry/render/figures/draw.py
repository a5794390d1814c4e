"""`draw`, which saves a figure of a digraph, of a chain, or of their forests."""

from __future__ import annotations

from itertools import islice

from forestry.chains.chain import Chain
from forestry.chains.models import digraph_of
from forestry.errors import InputError, require_whole
from forestry.exact.counts import counted
from forestry.exact.values import rational
from forestry.forests.enumeration import maximum_out_forests
from forestry.forests.sizes import most_arcs, out_forests
from forestry.limits import MAX_PANELS, USUAL_PANELS
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import unweighted
from forestry.render.figures.drawing.captions import panels_note, unwritten_weights
from forestry.render.figures.drawing.diagram import OF_CHAINS, Diagram
from forestry.render.figures.drawing.digraphs import digraph_scene
from forestry.render.figures.drawing.forests import forest_panels, sheet_of
from forestry.render.figures.formats import FORMATS
from forestry.render.figures.formats.dot import dot
from forestry.render.figures.scene import Scene
from forestry.render.files import Destination, format_of, write_whole
from forestry.sizes.matrices import out_forest_matrix
from forestry.solver.blocks import forest_count


def draw(
    digraph: Digraph | Chain,
    file: Destination,
    *,
    forests: bool = False,
    first: int = USUAL_PANELS,
    arcs: int | None = None,
) -> None:
    """Save a figure of the digraph, like the paper's Figure 1, or of its forests, like Figure 2.

    Basic bicomponents are shaded, and as a rule stand above what they influence. Roots are dark.
    Opposite arcs of equal weight are one line with two heads. Weights that are all 1 are left out.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v. A `Chain` is drawn with its own arrows and loops,
        its closed classes are shaded, and its trees point toward their roots.
    file
        A path that ends in .svg, .png, .pdf or .tex, which sets the format, or in .dot for the
        digraph with its positions, to go on in Graphviz. A file that is there is replaced.
    forests
        Draw a panel for each maximum out-forest instead.
    first
        The most forests to draw. The figure says how many are left out.
    arcs
        With `forests`, draw the out-forests with so many arcs, and not the maximum ones.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from forestry import draw, example
    >>> with TemporaryDirectory() as folder:
    ...     file = Path(folder, "forests.svg")
    ...     draw(example(), file, forests=True, first=4)
    ...     file.exists()
    True
    """
    diagram, digraph = diagram_of(digraph), digraph_of(digraph)
    format = format_of(file, [*FORMATS, "dot"])
    first = require_whole("the number of forests", first, 1, MAX_PANELS)
    if arcs is not None and not forests:
        raise InputError("--arcs goes with --forests")
    if format == "dot" and forests:
        raise InputError(
            "a .dot file holds one digraph; draw the forests as .svg, .png, .pdf or .tex"
        )
    if format == "dot":
        content = dot(diagram).encode()
    else:
        scene = _forests(diagram, digraph, first, arcs) if forests else digraph_scene(diagram)
        content = FORMATS[format](scene)
    write_whole(file, [content])


def diagram_of(model: Digraph | Chain, *, shaded: bool = True) -> Diagram:
    """Return the diagram. A chain's is `turned`, since its transition i → j is the arc j → i."""
    groups = digraph_of(model).condensation.basic if shaded else ()
    arrows = {(u, v): weight for u, v, weight in model.triples()}
    if isinstance(model, Digraph):
        return Diagram(model.vertices, arrows, groups)
    words = OF_CHAINS._replace(weight="rate") if model.time == "continuous" else OF_CHAINS
    return Diagram(model.vertices, arrows, groups, words, turned=True)


def _forests(diagram: Diagram, digraph: Digraph, first: int, arcs: int | None) -> Scene:
    found = maximum_out_forests(digraph) if arcs is None else out_forests(digraph, arcs)
    if not (forests := list(islice(found, first))):
        most = counted(most_arcs(digraph), diagram.words.arrow)
        raise InputError(f"no forest has more than {most}, so there is none to draw; lower --arcs")
    panels = forest_panels(diagram, forests)
    if arcs is None:
        count = forest_count(digraph)
    else:
        count = int(rational(out_forest_matrix(unweighted(digraph), arcs).exact_sigma))
    note = panels_note(len(panels), count, diagram.words, arcs)
    return sheet_of(panels, " ".join([note, *unwritten_weights(diagram)]))
