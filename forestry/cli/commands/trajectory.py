"""The command `forestry trajectory`: its options, its help, and its call to the library."""

import click

import forestry
from forestry.cli.options import Inputs, plot_option, prints, reads, require_together, x0_option
from forestry.cli.output import Output, tell
from forestry.errors import LimitError
from forestry.limits import MAX_PRINTED_FORMULAS
from forestry.render.views.trajectory import length_of_closed_form, trajectory_view


@click.command()
@click.argument("file")
@x0_option()
@click.option("--at", metavar="T", help="Also give x(T), in certified decimals.")
@click.option(
    "--digits", default=15, show_default=True, metavar="K", help="Decimal places of x(T)."
)
@click.option("--components", is_flag=True, help="Also give the components Z_kj of L.")
@plot_option
@prints
@reads
def trajectory(
    file: str,
    x0: str,
    at: str | None,
    digits: int,
    components: bool,
    plot: str | None,
    inputs: Inputs,
    output: Output,
) -> None:
    """Give x(t) in closed form, in certified decimals, or as a plot."""
    require_together(at is not None, "goes with --at", "digits")
    path = forestry.trajectory(*inputs.digraph_and_state(file, x0))
    values = None if at is None else (at, path.at(at, digits))
    if plot is not None:
        forestry.plot(path, plot)
    left_out = ""
    try:
        length = length_of_closed_form(path)
    except LimitError as error:
        if components or not (values or plot):
            raise
        left_out = f"there is no closed form, since {error}"
    else:
        if output.format == "text" and length > MAX_PRINTED_FORMULAS:
            left_out = (
                f"the closed form has {length:,} characters, and is left out; --format json or csv "
                "gives it, and --at T gives decimals"
            )
    if left_out:
        tell(f"note: {left_out}")
    output.show(trajectory_view(path, values, closed_form=not left_out, components=components))
