"""The command `forestry cases`: its options, its help, and its call to the library."""

import click

import forestry
from forestry.cli.output import tell
from forestry.exact.counts import counted


@click.command()
@click.option(
    "-o", "--output", "out", required=True, metavar="DIR", help="The folder for the files."
)
def cases(out: str) -> None:
    """Write hard digraphs and their J, to test your own code.

    NAME.A.csv, NAME.L.csv and NAME.J.csv hold the weights, the Laplacian and J as doubles, with no
    labels. A row listens to the columns. cases.json lists the cases, each with its exact matrices
    and the mistake that it exposes. A sound routine gets every J to 9 decimal places.
    """
    from forestry.oracle.files import write_cases  # here, so that other commands start quickly

    digraphs = forestry.hard_digraphs()
    write_cases(digraphs, out)
    tell(f"wrote {counted(len(digraphs), 'case')} in {out}; cases.json lists them")
