"""The command `forestry example`: its options, its help, and its call to the library."""

import click

import forestry
from forestry.cli.output import Output
from forestry.render.views.digraph import digraph_view


@click.command()
@click.option("-o", "--output", "out", metavar="FILE", help="Write the CSV to this file.")
def example(out: str | None) -> None:
    """Print the digraph of the paper's Figure 1, as CSV.

    Each line is an arc, whose source influences its target. Any command that takes a FILE reads it,
    as in `forestry example | forestry matrix -`.
    """
    Output("csv", out).show(digraph_view(forestry.example()))
