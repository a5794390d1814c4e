"""The command `forestry matrix`: its options, its help, and its call to the library."""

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
from forestry.model.labels import Labels
from forestry.model.matrix import require_dense
from forestry.render.views.matrix import Part, forest_matrix_view, matrix_view


@click.command()
@click.argument("file")
@click.option(
    "--of",
    type=click.Choice(["J", "F", "L", "A"]),
    default="J",
    show_default=True,
    help="J in lowest terms; F = (f_ij), shown as J = 1/f x F; the Laplacian; or the weights.",
)
@click.option(
    "--method",
    type=click.Choice(["auto", *ROUTES]),
    default="auto",
    show_default=True,
    help="The route to J. All give the same matrix.",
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
    method: str,
    factored: bool,
    row: str | None,
    column: str | None,
    max_forests: int,
    inputs: Inputs,
    output: Output,
) -> None:
    """Give J, the matrix of maximum out-forests, or F, L or A.

    Row i of J says whose initial states agent i ends up with. One row, column or entry is
    far quicker than the whole.
    """
    require_together(of == "J", "goes with --of J", "factored")
    require_together(not factored, "does not go with --factored; leave one out", "row", "column")
    digraph = inputs.digraph(file)
    labels = digraph.vertices
    part = Part(_position(labels, row, "--row"), _position(labels, column, "--column"))
    if part.is_whole:
        remedy = "ask for --row I or --column J" + (" in place of --factored" if factored else "")
        if method not in ("auto", "forests", "solver"):  # the others find the whole matrix anyway
            remedy += ", with --method solver"
        require_dense(len(labels), digraph.dimension if factored else len(labels), remedy)
    if of in ("L", "A"):
        whole = digraph.laplacian() if of == "L" else digraph.adjacency()
        output.show(matrix_view(whole, digraph, part, output.digits))
    else:
        J = forestry.forest_matrix(digraph, method, max_forests=max_forests)
        output.show(forest_matrix_view(J, "factored" if factored else of, part, output.digits))


def _position(labels: Labels, label: str | None, option: str) -> int | None:
    with located(option):
        return None if label is None else labels.position(label)
