"""The command `forestry exercise`: its options, its help, and its call to the library."""

import click

import forestry
from forestry.cli.output import tell
from forestry.exact.counts import counted


@click.command()
@click.option("--vertices", type=int, required=True, metavar="N", help="Vertices in each problem.")
@click.option("--dimension", type=int, required=True, metavar="D", help="Its basic bicomponents.")
@click.option(
    "--seed", default=0, show_default=True, metavar="S", help="The same seed, the same files."
)
@click.option("--count", default=1, show_default=True, metavar="C", help="How many problems.")
@click.option(
    "-o", "--output", "out", required=True, metavar="DIR", help="The folder for the files."
)
@click.option("--chain", is_flag=True, help="Markov chains of N states, with D closed classes.")
@click.option("--exam", is_flag=True, help="A page for each of C students, all of equal work.")
def exercise(
    vertices: int, dimension: int, seed: int, count: int, out: str, chain: bool, exam: bool
) -> None:
    """Make problems to do by hand, with verified solutions.

    Writes a CSV for each problem, and `sheet` and `solutions` as both HTML and TeX. An exam
    has `key`, with the answers alone, in the place of `solutions`.
    """
    forestry.exercise(
        out, vertices=vertices, dimension=dimension, seed=seed, count=count, chain=chain, exam=exam
    )
    what, answers = ("variant", "key") if exam else ("problem", "solutions")
    tell(f"wrote {counted(count, what)} in {out}; start with sheet.html and {answers}.html")
