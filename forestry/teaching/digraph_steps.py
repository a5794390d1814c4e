"""The steps of a worked solution on a digraph, for a reader who does not have the paper."""

from collections.abc import Sequence

from forestry.algebra.nullspace import eigenprojection
from forestry.claims.outcome import Verification
from forestry.dynamics.given_steps import continuous_caveats
from forestry.dynamics.limit import Limit, limit
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ZERO
from forestry.model.digraph import Digraph
from forestry.model.labels import listed
from forestry.render.digits import Digits
from forestry.render.document import (
    Block,
    Definition,
    Equation,
    Heading,
    Picture,
    has_long_fractions,
    say,
)
from forestry.render.figures.draw import diagram_of
from forestry.render.figures.drawing.digraphs import digraph_scene
from forestry.render.figures.drawing.plots import trajectory_scene
from forestry.render.fitting.forms import fits
from forestry.render.fitting.measure import SCREEN
from forestry.render.views.limit import endings
from forestry.render.views.matrix import is_long
from forestry.render.views.phrases import bicomponents_of, caveats, name_of_f, size_of, validity
from forestry.teaching.gallery import gallery
from forestry.teaching.page import NO_PLOT, legible, verdict_step

TITLE = "The forest consensus theorem, worked through"
MODEL = (
    "An arc u → v of weight w means that u influences v with strength w. Each agent moves toward "
    "those who influence it, at the speed of their weighted differences from it: x′\xa0=\xa0−Lx."
)

_ROUNDED = Digits(6)
# The claims that need nothing but the handout.
_SHOWN = {
    "proposition-1.6": "J̄, from the forests, equals Z, from linear algebra",
    "proposition-1.5": "No entry of J̄ is negative, and each row sums to 1",
    "proposition-1.4": "L has rank n − d for n vertices, and J̄ has rank d",
    "total-weight": "The forests' total weight is the product of the non-zero eigenvalues of L",
    "theorem-1": "x(t) tends to J̄·x(0), whatever x(0) is",
}


def worked(result: Verification, end: Limit | None) -> list[Block]:
    digraph = result.digraph
    diagram = legible(diagram_of(digraph))
    return [
        Heading(TITLE, 1),
        Heading("The digraph"),
        say(f"It has {size_of(digraph)}. {MODEL}"),
        Picture(digraph_scene(diagram)),
        *validity(digraph, "What follows"),
        *caveats(continuous_caveats(digraph)),
        Heading("The Laplacian"),
        *laplacian_step(digraph),
        Heading("The basic bicomponents"),
        *bicomponent_step(digraph),
        Heading("The maximum out-forests"),
        *forest_step(gallery(result, diagram)),
        Heading("The matrix of forests"),
        *matrix_step(result),
        Heading("The eigenprojection"),
        *_eigenprojection_step(result),
        Heading("The verdict"),
        say("The forest consensus theorem says that Z = J̄, and that the agents end at J̄·x(0)."),
        *verdict_step(result, _SHOWN),
        *([] if end is None else [Heading("The limit"), *limit_step(end), *_plot(end)]),
    ]


def laplacian_step(digraph: Digraph) -> list[Block]:
    return [
        say("Row i holds minus the weights of the arcs into i, and their sum on the diagonal."),
        Equation("L", digraph.laplacian()),
    ]


def bicomponent_step(digraph: Digraph) -> list[Block]:
    return [
        say(
            "A basic bicomponent is a set of vertices that all reach each other, and that no arc "
            f"enters. Here: {bicomponents_of(digraph)}. Their number is d = {digraph.dimension}."
        )
    ]


def forest_step(shown: Sequence[Block]) -> list[Block]:
    lead = (
        "Choose a root in each basic bicomponent. Every other vertex picks one arc into it, "
        "closing no cycle. That is a maximum out-forest, and its weight is the product of its "
        "arcs' weights. Going back along the arcs from a vertex leads to its root. In the matrix "
        "J̄, entry (i, j) is the share of the forests' weight in which the root of i is j."
    )
    return [say(lead), *shown]


def matrix_step(result: Verification) -> list[Block]:
    if (J := result.J) is None:
        return [say("The forests were not added up; the verdict below says why.")]
    f, name, in_lowest_terms = J.exact_f, name_of_f(result.digraph), Equation("J̄", J)
    lead = (
        f"Let {name} be the total weight of all maximum out-forests, and fᵢⱼ that of those in "
        f"which the root of i is j. Then J̄ is the matrix of fᵢⱼ/{name}."
    )
    if isinstance(f, Symbolic) and is_long(f):
        return [say(f"{lead} Here {name} has {f.terms:,} terms. In lowest terms:"), in_lowest_terms]
    unreduced = Equation("J̄", J.F, f)
    steps: list[Block] = [say(lead), Definition(name, f)]
    if has_long_fractions([in_lowest_terms]) and not result.digraph.symbols:
        return [*steps, in_lowest_terms, say("Rounded:"), Equation("J̄", J, digits=_ROUNDED)]
    if f != 1 and fits(unreduced, SCREEN):
        steps += [unreduced, say("In lowest terms:")]
    return [*steps, in_lowest_terms]


def limit_step(end: Limit) -> list[Block]:
    lead = "The agents end at x(∞) = J̄·x(0). That is a consensus if they all end at one value."
    return [say(lead), *endings(end)]


def _eigenprojection_step(result: Verification) -> list[Block]:
    Z = Equation("Z", eigenprojection(result.digraph.laplacian()))
    lead = "Z is the projection onto the null space of L along its range. It needs no forests."
    if Z.matrix == result.J and (has_long_fractions([Z]) or not fits(Z, SCREEN)):
        return [say(f"{lead} Linear algebra gives the same matrix as above, entry for entry.")]
    return [say(lead), Z]


def _plot(end: Limit) -> list[Block]:
    """Plot the paths, with 0 for each free value, or say that symbols prevent a plot."""
    digraph, start = end.digraph, end.start
    # A free value changes no limit unless its agent is basic, and then the limit has a symbol.
    x0 = [ZERO if i in start.free else value for i, value in enumerate(start.entries)]
    if digraph.symbols or any(isinstance(value, Symbolic) for value in [*x0, *end.entries]):
        return [NO_PLOT]
    free = listed(digraph.vertices.at(sorted(start.free)))
    note = say(f"The plot puts 0 for each free value (agents: {free}), which changes no limit.")
    plot = Picture(trajectory_scene(limit(digraph, x0)))
    return [note, plot] if start.free else [plot]
