"""`draw`, which saves a figure of a digraph, of a chain, or of their forests."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice

from forestry.chains.chain import Chain
from forestry.chains.models import digraph_of
from forestry.errors import InputError, located, quoted, require_whole, warn
from forestry.exact.counts import counted
from forestry.exact.values import rational
from forestry.forests.enumeration import maximum_out_forests
from forestry.forests.sizes import most_arcs, out_forests
from forestry.limits import MAX_PANELS, USUAL_PANELS
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import unweighted, with_leaders
from forestry.model.labels import Label, listed
from forestry.render.figures.drawing.captions import DARK_ROOTS, how_many, unwritten_weights
from forestry.render.figures.drawing.diagram import OF_CHAINS, Diagram, Words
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
    root: Label | None = None,
    columns: int | None = None,
    plain: bool = False,
) -> None:
    """Save a figure of the digraph, like the paper's Figure 1, or of its forests, like Figure 2.

    Basic bicomponents are shaded, unless one is the whole digraph, and as a rule stand above what
    they influence. Roots are dark. Opposite arcs of equal weight are one line with two heads.
    Weights that are all 1 are left out.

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
    root
        With `forests`, draw only those in which this vertex is a root. Where there are several
        basic bicomponents, the other roots vary.
    columns
        With `forests`, set so many panels side by side. By default the sheet is shaped like a page.
    plain
        Leave out all captions and the shading. Forests that are left out then give a warning.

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
    diagram, digraph = replace(diagram_of(digraph), is_plain=plain), digraph_of(digraph)
    format = format_of(file, [*FORMATS, "dot"])
    first = require_whole("the number of forests", first, 1, MAX_PANELS)
    for option, value in (("--arcs", arcs), ("--root", root), ("--columns", columns)):
        if value is not None and not forests:
            raise InputError(f"{option} goes with --forests")
    if columns is not None:
        columns = require_whole("the number of columns", columns, 1, MAX_PANELS)
    if root is not None:
        with located("--root"):
            digraph.vertices.position(str(root))
    if format == "dot" and forests:
        raise InputError(
            "a .dot file holds one digraph; draw the forests as .svg, .png, .pdf or .tex"
        )
    if format == "dot":
        content = dot(diagram).encode()
    elif forests:
        content = FORMATS[format](_sheet(diagram, digraph, first, arcs, root, columns))
    else:
        content = FORMATS[format](digraph_scene(diagram))
    write_whole(file, [content])


def diagram_of(model: Digraph | Chain, *, shaded: bool = True) -> Diagram:
    """Return the diagram. A chain's is `turned`, since its transition i → j is the arc j → i."""
    groups = digraph_of(model).condensation.basic if shaded else ()
    arrows = {(u, v): weight for u, v, weight in model.triples()}
    if isinstance(model, Digraph):
        return Diagram(model.vertices, arrows, groups)
    words = OF_CHAINS._replace(weight="rate") if model.time == "continuous" else OF_CHAINS
    return Diagram(model.vertices, arrows, groups, words, turned=True)


def _sheet(
    diagram: Diagram,
    digraph: Digraph,
    first: int,
    arcs: int | None,
    root: Label | None,
    columns: int | None,
) -> Scene:
    """Draw the first forests, in the order in which `forests --entry ROOT ROOT` lists them."""
    entry = None if root is None else (root, root)
    if arcs is None:
        found = maximum_out_forests(digraph, entry=entry)
    else:
        found = out_forests(digraph, arcs, entry=entry)
    if not (forests := list(islice(found, first))):
        raise InputError(_why_none(diagram.words, digraph, arcs, root))
    count = _count(_rooted(digraph, root), arcs)
    note = how_many(len(forests), count, diagram.words, arcs, root)
    if diagram.is_plain and len(forests) < count:
        warn(f"a plain figure does not say what it leaves out. {note}", stacklevel=3)
    sentences = [note, DARK_ROOTS, *unwritten_weights(diagram)]
    footnote = [] if diagram.is_plain else sentences
    return sheet_of(forest_panels(diagram, forests), columns, footnote, " ".join(sentences))


def _rooted(digraph: Digraph, root: Label | None) -> Digraph:
    """Return the digraph whose forests are those of `digraph` in which `root` is a root."""
    return digraph if root is None else with_leaders(digraph, {digraph.vertices.position(root)})


def _count(digraph: Digraph, arcs: int | None) -> int:
    if arcs is None:
        return forest_count(digraph)
    return int(rational(out_forest_matrix(unweighted(digraph), arcs).exact_sigma))


def _why_none(words: Words, digraph: Digraph, arcs: int | None, root: Label | None) -> str:
    if arcs is None:
        roots = listed(v for K in digraph.basic_bicomponents for v in K)
        return (
            f"--root: {quoted(str(root))} is in no {words.group}, so it is a root of no "
            f"{words.forest}; use one of {roots}"
        )
    forest = "forest" if root is None else f"forest in which {quoted(str(root))} is a root"
    most = counted(most_arcs(_rooted(digraph, root)), words.arrow)
    return f"no {forest} has more than {most}, so there is none to draw; lower --arcs"
