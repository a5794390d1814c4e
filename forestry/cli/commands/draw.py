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
@click.option("--root", metavar="V", help="Only the forests in which V is a root.")
@click.option("--columns", type=int, metavar="N", help="Set N panels side by side.")
@click.option("--plain", is_flag=True, help="Leave out the captions and the shading.")
@chain_option
@reads
def draw(
    file: str,
    out: str,
    forests: bool,
    arcs: int | None,
    first: int,
    root: str | None,
    columns: int | None,
    plain: bool,
    chain: bool,
    inputs: Inputs,
) -> None:
    """Draw the digraph, or its out-forests.

    With --chain it is the transition diagram, and its trees point toward their roots.
    """
    require_together(forests, "goes with --forests", "arcs", "first", "root", "columns")
    model = inputs.model(file, chain=chain)
    forestry.draw(
        model, out, forests=forests, first=first, arcs=arcs, root=root, columns=columns, plain=plain
    )
    tell(f"wrote {out}")
