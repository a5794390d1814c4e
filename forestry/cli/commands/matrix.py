"""The command `forestry matrix`: its options, its help, and its call to the library."""

from typing import Any

import click

import forestry
from forestry.cli.options import (
    Inputs,
    digits_option,
    max_forests_option,
    prints,
    reads,
    require_together,
)
from forestry.cli.output import Output
from forestry.errors import located
from forestry.methods import ROUTES
from forestry.model.derived import DerivedMatrix
from forestry.model.digraph import Digraph
from forestry.model.labels import Labels
from forestry.model.matrix import require_dense
from forestry.render.views.derived import derived_view
from forestry.render.views.matrix import Part, forest_matrix_view, matrix_view


@click.command()
@click.argument("file")
@click.option(
    "--of",
    type=click.Choice(["J", "F", "L", "A", "Q", "resolvent", "group-inverse", "P"]),
    default="J",
    show_default=True,
    help="J in lowest terms; F = (f_ij), shown as J = 1/f x F; the Laplacian; the weights; "
    "Q_K, of the out-forests with K arcs; the inverse of I + alpha L; the group inverse of L; "
    "or DeGroot's P = I - tau L.",
)
@click.option("--arcs", type=int, metavar="K", help="For Q: the number of arcs in a forest.")
@click.option(
    "--alpha",
    metavar="X",
    help="For the resolvent: a number of at least 0, or a formula. By default a symbol.",
)
@click.option("--tau", metavar="T", help="For P: the step. By default that of `degroot`.")
@click.option(
    "--method",
    type=click.Choice(["auto", *ROUTES]),
    default="auto",
    show_default=True,
    help="The route to take. All give the same matrix. L, A and P need none.",
)
@click.option("--factored", is_flag=True, help="Give J as an n x d times a d x n matrix.")
@click.option("--row", metavar="I", help="Give only the row labelled I.")
@click.option("--column", metavar="J", help="Give only the column labelled J.")
@max_forests_option
@prints
@digits_option
@reads
def matrix(
    file: str,
    of: str,
    arcs: int | None,
    alpha: str | None,
    tau: str | None,
    method: str,
    factored: bool,
    row: str | None,
    column: str | None,
    max_forests: int,
    inputs: Inputs,
    output: Output,
) -> None:
    """Give J, the matrix of maximum out-forests, or another matrix.

    Row i of J says whose initial states agent i ends up with. One row, column or entry of J,
    or of the resolvent at a number, is far quicker than the whole.
    """
    require_together(of == "J", "goes with --of J", "factored")
    require_together(not factored, "does not go with --factored; leave one out", "row", "column")
    require_together(of == "Q", "goes with --of Q", "arcs")
    require_together(of == "resolvent", "goes with --of resolvent", "alpha")
    require_together(of == "P", "goes with --of P", "tau")
    if of == "Q" and arcs is None:
        raise click.UsageError("--of Q needs --arcs K, the number of arcs in a forest.")
    require_together(
        of != "resolvent" or alpha is not None, "rounds numbers, so it needs --alpha X", "digits"
    )
    option, formula = ("--tau", tau) if of == "P" else ("--alpha", alpha)
    digraph, value = inputs.digraph_and_value(file, formula, option)
    labels = digraph.vertices
    part = Part(_position(labels, row, "--row"), _position(labels, column, "--column"))
    if part.is_whole and of not in ("Q", "group-inverse"):  # a part of these costs the whole
        remedy = "ask for --row I or --column J" + (" in place of --factored" if factored else "")
        if method not in ("auto", "forests", "solver"):  # the others find the whole matrix anyway
            remedy += ", with --method solver"
        require_dense(len(labels), digraph.dimension if factored else len(labels), remedy)
    if of in ("L", "A"):
        whole = digraph.laplacian() if of == "L" else digraph.adjacency()
        output.show(matrix_view(whole, digraph, part, output.digits))
    elif of in ("J", "F"):
        J = forestry.forest_matrix(digraph, method, max_forests=max_forests)
        output.show(forest_matrix_view(J, "factored" if factored else of, part, output.digits))
    else:
        found = _derived(digraph, of, arcs, value, method, max_forests)
        output.show(derived_view(found, part, output.digits))


def _derived(
    digraph: Digraph, of: str, arcs: int | None, value: Any, method: str, max_forests: int
) -> DerivedMatrix:
    if arcs is not None:
        return forestry.out_forest_matrix(digraph, arcs, method, max_forests=max_forests)
    if of == "resolvent":
        return forestry.resolvent(digraph, value, method, max_forests=max_forests)
    if of == "P":
        return forestry.perron(digraph, value)
    return forestry.group_inverse(digraph, method, max_forests=max_forests)


def _position(labels: Labels, label: str | None, option: str) -> int | None:
    with located(option):
        return None if label is None else labels.position(label)
