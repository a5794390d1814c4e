"""A worked solution as a file, for a digraph or a chain."""

from __future__ import annotations

from typing import cast

from forestry.chains.chain import Chain
from forestry.chains.distribution import Start
from forestry.chains.models import digraph_of
from forestry.claims.outcome import Verification
from forestry.claims.verify import verify
from forestry.dynamics.initial_state import InitialState
from forestry.dynamics.limit import limit
from forestry.errors import LimitError
from forestry.escaping import beyond_tex
from forestry.limits import MAX_DRAWN_ARCS, MAX_REPORTED_TERMS, MAX_REPORTED_VERTICES
from forestry.methods import forest_matrix
from forestry.model.digraph import Digraph
from forestry.render.figures.formats import warn_of_missing
from forestry.render.files import Destination, format_of, write_whole
from forestry.render.pdf import compiled, find_pdflatex
from forestry.render.views.phrases import names
from forestry.teaching import chain_steps, digraph_steps
from forestry.teaching.page import page


def report(
    digraph: Digraph | Chain, file: Destination, x0: InitialState | Start | None = None
) -> Verification:
    """Save a worked solution, which a student can read without the paper.

    For a digraph it goes to L, the basic bicomponents, the forests, J̄, the eigenprojection and the
    verdict. For a chain it goes to the classes, the canonical form, the balance equations, N and
    NR, return and passage times and flux, and then to the trees.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v. Or a `Chain`.
    file
        A path that ends in .html, for one page that works offline, in .tex, or in .pdf, for which
        pdflatex is run. A file that is there is replaced.
    x0
        An initial state, as for `limit`, or a start, as for `Chain.limit`. With it the solution
        goes on to the limit and its plot.

    Returns
    -------
    Verification
        The one that the report shows.

    Raises
    ------
    InputError
        If a PDF is asked for, and pdflatex or one of its packages is missing.
    LimitError
        If the digraph is too large to be worked through on a page.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from forestry import Digraph, report
    >>> with TemporaryDirectory() as folder:
    ...     report(Digraph.from_arcs([("ann", "bob")]), f"{folder}/report.html", [1, 0]).verdict
    'holds'
    """
    model, digraph = digraph, digraph_of(digraph)
    format = format_of(file, ("html", "tex", "pdf"))
    pdflatex = find_pdflatex() if format == "pdf" else None
    _require_small(digraph)
    if isinstance(model, Chain):
        ending, result = None if x0 is None else model.limit(x0), verify(model)
        title, blocks = chain_steps.TITLE, chain_steps.worked(result, model, ending)
    else:
        end, result = None if x0 is None else limit(model, cast(InitialState, x0)), verify(model)
        title, blocks = digraph_steps.TITLE, digraph_steps.worked(result, end)
    if format != "html":
        words = "".join([*names(digraph.vertices), *digraph.symbols])
        warn_of_missing(beyond_tex(words), "pdflatex")
    content = page(title, blocks, format)
    write_whole(file, [compiled(content, pdflatex) if pdflatex else content])
    return result


def _require_small(digraph: Digraph) -> None:
    if len(digraph.vertices) > MAX_REPORTED_VERTICES or digraph.arc_count > MAX_DRAWN_ARCS:
        raise LimitError(
            f"a report holds up to {MAX_REPORTED_VERTICES} vertices and {MAX_DRAWN_ARCS} arcs; "
            "use `verify`, and `matrix` or `chain`"
        )
    rows = forest_matrix(digraph).rows if digraph.symbols else ()
    if any(getattr(x, "terms", 1) > MAX_REPORTED_TERMS for row in rows for x in row.values()):
        raise LimitError(
            f"the answer has a formula of more than {MAX_REPORTED_TERMS} terms, too many for a "
            "page; give some symbols numbers with --set"
        )
