"""The command `forestry report`: its options, its help, and its call to the library."""

import click

import forestry
from forestry.cli import EXIT
from forestry.cli.options import Inputs, chain_option, reads, require_together, x0_option
from forestry.cli.output import tell


@click.command()
@click.argument("file")
@click.option(
    "-o", "--output", "out", required=True, metavar="OUT", help="A .html, .tex or .pdf file."
)
@x0_option(required=False)
@chain_option
@click.option("--start", metavar="P", help="With --chain: a state, or 1/2,1/2,0, or a file.")
@reads
def report(
    file: str, out: str, x0: str | None, chain: bool, start: str | None, inputs: Inputs
) -> int:
    """Write a worked solution, from the digraph or the chain to the verdict.

    With --x0, or for a chain with --start, it goes on to the limit and its plot. A .pdf
    needs pdflatex.
    """
    require_together(chain, "goes with --chain; a digraph takes --x0", "start")
    require_together(not chain, "is for agents; a chain takes --start", "x0")
    if chain:
        model, first = inputs.chain_and_start(file, start)
        verdict = forestry.report(model, out, first).verdict
    elif x0 is None:
        verdict = forestry.report(inputs.digraph(file), out).verdict
    else:
        digraph, state = inputs.digraph_and_state(file, x0)
        verdict = forestry.report(digraph, out, state).verdict
    tell(f"wrote {out}; verdict: {verdict}")
    return EXIT[verdict]
