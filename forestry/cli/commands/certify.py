"""The command `forestry certify`: its options, its help, and its call to the library."""

import shlex
from pathlib import Path

import click

from forestry.cli.options import READING_NAMES, Inputs, chain_option, reads
from forestry.cli.output import tell


@click.command()
@click.argument("file")
@click.option("-o", "--output", "out", required=True, metavar="OUT", help="A .py or .v file.")
@chain_option
@reads
def certify(file: str, out: str, chain: bool, inputs: Inputs) -> None:
    """Write J with a proof that anyone can check.

    A .py file is a script that needs only Python. A .v file is a theorem for Coq. Either has the
    arcs, one forest and the two factors of J, so it reaches digraphs on which `verify` is
    undecided. The weights must be numbers. The total weight f of the forests is not certified.
    """
    # It is imported here so that other commands start quickly.
    from forestry.certificates.certify import write_certificate

    options = _options_on_reading()
    notes = (
        [f"the arcs here come from reading the input with {shlex.join(options)}"] if options else []
    )
    write_certificate(inputs.model(file, chain=chain), out, notes)
    if Path(out).suffix.lower() == ".py":
        tell(f"wrote {out}; check it with: python -I {shlex.quote(out)}")
    else:
        command = f"make proof CERTIFICATE={shlex.quote(str(Path(out).absolute()))}"
        tell(f"wrote {out}; check it in a copy of Forestry's source with: {command}")


def _options_on_reading() -> list[str]:
    """Return the options, as they were given, by which the arcs may differ from the file's."""
    context = click.get_current_context()
    words: list[str] = []
    for option in context.command.params:
        if option.name in (*READING_NAMES, "values") and (given := context.params[option.name]):
            for value in given if isinstance(given, tuple) else [given]:
                words += [option.opts[0]] if value is True else [option.opts[0], value]
    return words
