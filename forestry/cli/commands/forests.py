"""The command `forestry forests`: its options, its help, and its call to the library."""

import click

import forestry
from forestry.chains.models import digraph_of
from forestry.cli.options import Inputs, chain_option, max_forests_option, prints, reads
from forestry.cli.output import Output, tell
from forestry.errors import LimitError, require_whole
from forestry.exact.counts import counted
from forestry.forests.sizes import most_arcs
from forestry.render.views.forests import forests_view


@click.command()
@click.argument("file")
@click.option("--arcs", type=int, metavar="K", help="Those with K arcs, not the maximum ones.")
@click.option("--entry", nargs=2, metavar="I J", help="Only those in which the root of I is J.")
@click.option("--first", type=int, metavar="N", help="Only the first N.")
@chain_option
@max_forests_option
@prints
@reads
def forests(
    file: str,
    arcs: int | None,
    entry: tuple[str, str] | None,
    first: int | None,
    chain: bool,
    max_forests: int,
    inputs: Inputs,
    output: Output,
) -> None:
    """List the maximum out-forests, or those with K arcs.

    Each has its roots and its weight. With --chain their arcs are transitions, which point
    toward the roots.
    """
    model = inputs.model(file, chain=chain)
    digraph = digraph_of(model)
    if arcs is None:
        found = forestry.maximum_out_forests(digraph, entry=entry)
    else:
        found = forestry.out_forests(digraph, arcs, entry=entry)
        if arcs > most_arcs(digraph):
            most_text = counted(most_arcs(digraph), "transition" if chain else "arc")
            tell(f"note: no forest has more than {most_text}, so the list is empty")
    most = require_whole("the number of forests", max_forests if first is None else first, 0)
    output.show(forests_view(model, zip(range(1, most + 1), found, strict=False)))
    if first is None and next(found, None):
        instead = "count them with `info`" if arcs is None else "add them up with `matrix --of Q`"
        raise LimitError(
            f"the list stops at {most:,} forests, and there are more; raise --max-forests, "
            f"or {instead}"
        )
