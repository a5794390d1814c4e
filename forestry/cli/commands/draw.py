"""The command `forestry draw`: its options, its help, and its call to the library."""

import click

import forestry
from forestry.cli.options import Inputs, chain_option, reads, require_together
from forestry.cli.output import tell
from forestry.limits import USUAL_PANELS


@click.command()
@click.argument("file")
@click.option(
    "-o",
    "--output",
    "out",
    required=True,
    metavar="OUT",
    help="A .svg, .png, .pdf, .tex or .dot file.",
)
@click.option("--forests", is_flag=True, help="Draw the maximum out-forests, a panel each.")
@click.option("--arcs", type=int, metavar="K", help="Those with K arcs, not the maximum ones.")
@click.option(
    "--first", default=USUAL_PANELS, show_default=True, metavar="N", help="At most N panels."
)
@chain_option
@reads
def draw(
    file: str, out: str, forests: bool, arcs: int | None, first: int, chain: bool, inputs: Inputs
) -> None:
    """Draw the digraph, or its out-forests.

    With --chain it is the transition diagram, and its trees point toward their roots.
    """
    require_together(forests, "goes with --forests", "arcs", "first")
    forestry.draw(inputs.model(file, chain=chain), out, forests=forests, first=first, arcs=arcs)
    tell(f"wrote {out}")
