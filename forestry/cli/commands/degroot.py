"""The command `forestry degroot`: its options, its help, and its call to the library."""

import click

import forestry
from forestry.cli.options import Inputs, digits_option, plot_option, prints, reads, x0_option
from forestry.cli.output import Output, tell
from forestry.dynamics.degroot import pooled
from forestry.exact.values import text
from forestry.render.figures.legibility import require_few_curves
from forestry.render.views.degroot import degroot_view


@click.command()
@click.argument("file")
@x0_option()
@click.option(
    "--tau",
    metavar="T",
    help="The step. By default 1 for a stochastic matrix or with --normalize, and otherwise a "
    "simple one inside bound (20).",
)
@click.option("--steps", default=10, show_default=True, metavar="K", help="Give y(0) to y(K).")
@plot_option
@prints
@digits_option
@reads
def degroot(
    file: str,
    x0: str,
    tau: str | None,
    steps: int,
    plot: str | None,
    inputs: Inputs,
    output: Output,
) -> None:
    """Run DeGroot's discrete model, with P = I - tau L.

    Gives the exact steps, their limit in the mean, and whether the powers of P converge.
    """
    digraph, state = inputs.digraph_and_state(file, x0)
    if plot is not None:
        require_few_curves(len(digraph.vertices), "agent")
    result = pooled(digraph, state, tau, steps, output.digits.places)
    if tau is None:
        reason = ", so that P is the stochastic matrix as read" if digraph.is_stochastic else ""
        tell(f"note: took τ = {text(result.tau)}{reason}; choose another with --tau")
    if plot is not None:
        forestry.plot(result, plot)
    output.show(degroot_view(result, output.digits))
