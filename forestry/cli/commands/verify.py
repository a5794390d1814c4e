"""The command `forestry verify`: its options, its help, and its call to the library."""

from itertools import count
from pathlib import Path

import click

import forestry
from forestry.chains.chain import Chain
from forestry.cli import EXIT
from forestry.cli.options import (
    READING_NAMES,
    Inputs,
    chain_option,
    max_forests_option,
    prints,
    reads,
    require_together,
)
from forestry.cli.output import Output, tell
from forestry.errors import InputError
from forestry.limits import MAX_FORESTS
from forestry.model.digraph import Digraph
from forestry.render.files import write_whole
from forestry.render.views.digraph import digraph_view
from forestry.render.views.verify import random_verification_view, verification_view
from forestry.render.writers import WRITERS


@click.command()
@click.argument("file", required=False)
@click.option(
    "--random", type=int, metavar="COUNT", help="Check this many random digraphs, or chains."
)
@click.option("--vertices", default=6, show_default=True, metavar="N", help="Their size.")
@click.option("--seed", default=0, show_default=True, metavar="S", help="Their seed.")
@chain_option
@max_forests_option
@prints
@reads
def verify(
    file: str | None,
    random: int | None,
    vertices: int,
    seed: int,
    chain: bool,
    max_forests: int,
    inputs: Inputs,
    output: Output,
) -> int:
    """Check every claim of the paper on a digraph.

    Without FILE, that is the paper's example, and its printed values are checked too. With
    --random, a failure is shrunk and saved as counterexample.csv. With --chain, FILE is a Markov
    chain, or --random makes chains, and what `chain` answers is checked too.
    """
    require_together(file is None, "makes its own digraphs, so it takes no FILE", "random")
    require_together(random is not None, "goes with --random", "vertices", "seed")
    require_together(file is not None, "says how to read a FILE", *READING_NAMES, "values", "rates")
    require_together(
        file is not None or random is not None,
        "says how to read a FILE, or goes with --random",
        "chain",
    )
    if random is not None:
        runs = forestry.verify_random(
            random, vertices=vertices, seed=seed, max_forests=max_forests, chain=chain
        )
        output.show(random_verification_view(runs))
        if runs.counterexample is not None:
            _keep(runs.counterexample, max_forests)
        return EXIT[runs.verdict]
    if file is None:
        tell("The example in Section V of the paper. For your own digraph: forestry verify FILE")
        result = forestry.verify_example(max_forests=max_forests)
    else:
        result = forestry.verify(inputs.model(file, chain=chain), max_forests=max_forests)
    output.show(verification_view(result))
    return EXIT[result.verdict]


def _keep(counterexample: Digraph | Chain, max_forests: int) -> None:
    names = (f"counterexample-{k}.csv" if k > 1 else "counterexample.csv" for k in count(1))
    name = next(name for name in names if not Path(name).exists())
    command = f"forestry verify {name}"
    if isinstance(counterexample, Chain):
        command += " --chain"
    if max_forests != MAX_FORESTS:  # it decides which routes run
        command += f" --max-forests {max_forests}"
    try:
        write_whole(name, map(str.encode, WRITERS["csv"](digraph_view(counterexample))))
    except InputError as error:  # the failure itself is the news, and keeps its exit code
        tell(f"note: {error}")
    else:
        tell(f"The counterexample is saved. To see it fail again: {command}")
