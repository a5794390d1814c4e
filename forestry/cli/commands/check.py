"""The command `forestry check`: its options, its help, and its call to the library."""

import click

import forestry
from forestry.cli import EXIT
from forestry.cli.options import Inputs, prints, reads, x0_option
from forestry.cli.output import Output
from forestry.render.views.check import comparison_view


@click.command()
@click.argument("file")
@click.argument("matrix")
@click.option(
    "--digits", type=int, metavar="K", help="Allow half a unit in the K-th decimal place."
)
@x0_option(required=False)
@prints
@reads
def check(
    file: str, matrix: str, digits: int | None, x0: str | None, inputs: Inputs, output: Output
) -> int:
    """Say whether your matrix is J, and where it is not.

    FILE holds the digraph, and MATRIX the matrix to check. Without labels, its rows and columns go
    in the order of the vertices. With --x0, MATRIX holds a vector instead, which is to be the limit
    from that initial state.
    """
    if x0 is None:
        result = forestry.check(*inputs.digraph_and_matrix(file, matrix), digits)
    else:
        digraph, start, end = inputs.digraph_and_states(file, x0, matrix)
        result = forestry.check(digraph, end, digits, x0=start)
    output.show(comparison_view(result))
    return EXIT[result.verdict]
