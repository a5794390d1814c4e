"""The command `forestry spectrum`: its options, its help, and its call to the library."""

import click

import forestry
from forestry.cli.options import Inputs, prints, reads
from forestry.cli.output import Output
from forestry.render.views.spectrum import spectrum_view


@click.command()
@click.argument("file")
@click.option("--digits", type=int, metavar="K", help="Decimal places of the eigenvalues.")
@prints
@reads
def spectrum(file: str, digits: int | None, inputs: Inputs, output: Output) -> None:
    """Give the eigenvalues of L and the rate of convergence.

    It also gives the characteristic and minimal polynomials in factors, and the total weight of
    the out-forests of each size. If the weights have symbols, it gives only those.
    """
    output.show(spectrum_view(forestry.spectrum(inputs.digraph(file), digits)))
