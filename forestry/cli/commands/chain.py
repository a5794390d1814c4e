"""The command `forestry chain`: its options, its help, and its call to the library."""

import click

import forestry
from forestry.chains.distribution import USUAL_PLACES
from forestry.chains.rounded import answers
from forestry.chains.times import require_few_passages, require_few_visits
from forestry.cli.options import (
    Inputs,
    digits_option,
    prints,
    rates_option,
    reads,
    require_together,
)
from forestry.cli.output import Output, tell
from forestry.limits import MAX_PRINTED_FORMULAS
from forestry.render.figures.legibility import require_few_curves
from forestry.render.views.chain import ONLY_A_MEAN, Asked, chain_view

_DIRECTION = (
    "FILE may list transitions, as in a CSV headed from,to,probability or from,to,rate. Or it may "
    "hold a transition matrix or a generator, with a row for each present state."
)


@click.command(epilog=_DIRECTION)
@click.argument("file")
@rates_option
@click.option(
    "--passage", is_flag=True, help="Mean passage and return times, and Kemeny's constant."
)
@click.option("--visits", is_flag=True, help="Expected visits to each transient state.")
@click.option("--flux", is_flag=True, help="The net flows in the steady state.")
@click.option(
    "--start",
    metavar="P",
    help="Give the limit from here: a state, or 1/2,1/2,0, or a=1/2,b=1/2, or a file.",
)
@click.option(
    "--steps",
    type=int,
    metavar="K",
    help="The exact distribution after K steps, or without --start the matrix P^K.",
)
@click.option("--at", metavar="T", help="The same at time T, in certified decimals.")
@click.option("--plot", metavar="OUT", help="Draw its course: .svg, .png, .pdf or .tex.")
@prints
@digits_option
@reads
def chain(
    file: str,
    passage: bool,
    visits: bool,
    flux: bool,
    start: str | None,
    steps: int | None,
    at: str | None,
    plot: str | None,
    inputs: Inputs,
    output: Output,
) -> None:
    """Analyse a Markov chain or a kinetic scheme.

    Gives its classes and periods, each stationary distribution or steady state, the absorption
    probabilities and the expected time to absorption.
    """
    require_together(start is not None, "needs --start", "plot")
    model, first = inputs.chain_and_start(file, start)
    # What the size alone rules out is refused first, before any long work.
    if passage:
        require_few_passages(model.digraph)
    if visits:
        require_few_visits(model.digraph)
    if plot is not None:
        require_few_curves(len(model.vertices), "state")
    shown = answers(model, output.digits.places)
    places = USUAL_PLACES if output.digits.places is None else output.digits.places
    has_a_moment = steps is not None or at is not None
    end = now = power = None
    if first is not None:
        if has_a_moment:
            now = shown.distribution(first, steps, at=at, digits=places)
        end = shown.limit(now.initial if now else first)
        if plot is not None:
            forestry.plot(now or end, plot)
    elif has_a_moment:
        power = shown.power(steps, at=at, digits=places)
    longest = MAX_PRINTED_FORMULAS if output.format == "text" else None
    asked = Asked(passage, visits, flux, end, now, power, output.digits, longest)
    output.show(chain_view(shown, asked))
    if end is not None and output.format in ("json", "csv") and end.is_only_a_mean:
        tell(f"note: {ONLY_A_MEAN}")
