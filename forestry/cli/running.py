"""Run one command, and turn however it ends into an exit code."""

import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from traceback import extract_tb

import click

import forestry
from forestry.cli import EXIT
from forestry.cli.commands import COMMANDS
from forestry.cli.output import silence, tell
from forestry.errors import InputError, LimitError
from forestry.option_names import on_the_command_line
from forestry.status_line import showing_progress

_DIRECTION = (
    "FILE may list arcs, as in a CSV headed source,target,weight, where the source influences the "
    "target. Or it may hold a matrix, in which each row listens to the columns."
)


class _Commands(click.Group):
    """A group that keeps our order of commands, and adds the direction of arcs to their help."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        found = super().get_command(ctx, cmd_name)
        if found and any(parameter.name == "file" for parameter in found.params):
            found.epilog = found.epilog or _DIRECTION
        return found


@click.group(
    cls=_Commands,
    epilog=_DIRECTION,
    commands=COMMANDS,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(forestry.__version__, message="forestry %(version)s")
def command() -> None:
    """Check the forest consensus theorem exactly, and compute with it.

    Agents who follow x' = -Lx on a weighted digraph end at J x(0), where the matrix J comes from
    the digraph's maximum out-forests. Start with `forestry verify`. For a Markov chain or a kinetic
    scheme, use `forestry chain`.

    \b
    Exit codes: 0 done, and every claim holds; 1 a claim fails; 2 bad input;
    3 undecided, because a limit was reached; 70 a fault of ours.
    """


def run(arguments: Sequence[str] | None) -> int:
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # the caller has closed it
            setattr(sys, name, Path(os.devnull).open("w"))  # noqa: SIM115
    try:
        with warnings.catch_warnings(), showing_progress(), on_the_command_line():
            warnings.showwarning = lambda message, *_: tell(f"note: {message}")
            return _invoke(sys.argv[1:] if arguments is None else arguments)
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        with suppress(OSError):
            error.show()
        return EXIT["bad input"]
    except InputError as error:
        tell(f"error: {error}")
        return EXIT["bad input"]
    except LimitError as error:
        tell(f"undecided: {error}")
        return EXIT["undecided"]
    except MemoryError:
        tell("undecided: the memory ran out; take a smaller digraph")
        return EXIT["undecided"]
    except BrokenPipeError:
        silence(sys.stdout)
        return EXIT["pipe closed"]
    except Exception as error:
        frame = extract_tb(error.__traceback__)[-1]
        tell(
            f"internal error: {type(error).__name__}: {error} ({Path(frame.filename).name}, line "
            f"{frame.lineno}, forestry {forestry.__version__}). This is a fault of ours, and no "
            "verdict. Please report it, with your command and its input."
        )
        return EXIT["our fault"]


def _invoke(arguments: Sequence[str]) -> int:
    """Return the command's exit code. click's `main` would exit with 1 on a closed pipe."""
    with command.make_context("forestry", list(arguments)) as context:
        return int(command.invoke(context) or 0)
