"""The options that commands share, and the inputs that they stand for."""

import os
import stat
import sys
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import wraps
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import click
from click.core import ParameterSource

from forestry.chains.chain import Chain
from forestry.chains.distribution import Start
from forestry.cli.output import Output, tell
from forestry.errors import InputError, located
from forestry.exact.values import Exact, exact
from forestry.limits import MAX_FORESTS
from forestry.model.digraph import Digraph
from forestry.model.labels import Labels, listed
from forestry.model.matrix import LabelledMatrix
from forestry.readers.initial_state import is_one_word, state_in, state_source
from forestry.readers.read import digraph_in, matrix_in
from forestry.readers.read_chain import chain_in
from forestry.readers.text.complex_numbers import as_real
from forestry.readers.text.options import CHOICES, Options, Settings, conditions, labels_in
from forestry.readers.text.source import Source, open_source
from forestry.render.digits import Digits
from forestry.render.writers import WRITERS

# A command gives its exit code, or None for success.
Callback: TypeAlias = Callable[..., int | None]
Content = TypeVar("Content", Digraph, LabelledMatrix, Chain)

_ENDINGS = {".json": "json", ".tex": "latex", ".md": "markdown", ".csv": "csv"}

READING_NAMES = (
    "reverse",
    "normalize",
    "as_",
    "weight",
    "missing",
    "decimal",
    "sheet",
    "where",
    "order",
)
_READING = (
    click.option("--reverse", is_flag=True, help="Turn every arc round."),
    click.option(
        "--normalize",
        is_flag=True,
        help="Scale what each agent hears, or what leaves each state, to sum to 1. Loops count.",
    ),
    click.option(
        "--as", "as_", type=click.Choice(CHOICES["as"]), help="Settle a table that could be either."
    ),
    click.option("--weight", metavar="NAME", help="The weight column or attribute, or `none`."),
    click.option(
        "--missing",
        type=click.Choice(CHOICES["missing"]),
        help="Count NA cells and absent rows as 0.",
    ),
    click.option(
        "--decimal", type=click.Choice(CHOICES["decimal"]), help="Settle a number such as 1,234."
    ),
    click.option("--sheet", metavar="NAME", help="The sheet of a workbook."),
    click.option(
        "--where",
        metavar="COLUMN=VALUE",
        multiple=True,
        help="Keep only the rows of a list that have this value. * keeps them all, on purpose.",
    ),
    click.option(
        "--order", metavar="a,b,c", multiple=True, help="Put these vertices first, in this order."
    ),
    click.option(
        "--set", "values", metavar="a=2,p=1/4", multiple=True, help="Numbers for symbols."
    ),
)

plot_option = click.option(
    "--plot", metavar="OUT", help="Draw the paths: .svg, .png, .pdf or .tex."
)

max_forests_option = click.option(
    "--max-forests",
    default=MAX_FORESTS,
    show_default=True,
    metavar="N",
    help="List at most this many forests, or keep this many partial sums of them at once.",
)


rates_option = click.option(
    "--rates", is_flag=True, help="The weights of the chain are rates, in continuous time."
)


def chain_option(callback: Callback) -> Callback:
    """Add --chain, and --rates, which `reads` takes."""

    @click.option("--chain", is_flag=True, help="FILE is a Markov chain: an arc is a transition.")
    @rates_option
    @wraps(callback)
    def with_chain(*, chain: bool, **given: object) -> int | None:
        require_together(chain, "goes with --chain", "rates")
        return callback(chain=chain, **given)

    return with_chain


def digits_option(callback: Callback) -> Callback:
    """Add --digits, below `prints`. The command finds it in its `output`."""

    @click.option("--digits", type=int, metavar="K", help="Round the results to K decimal places.")
    @wraps(callback)
    def with_digits(*, digits: int | None, output: Output, **given: object) -> int | None:
        return callback(output=replace(output, digits=Digits(digits), can_round=True), **given)

    return with_digits


def x0_option(*, required: bool = True) -> Callable[[Callback], Callback]:
    return click.option(
        "--x0",
        required=required,
        metavar="X",
        help="The initial state: 0,6,* or ann=1,bob=1/2 or a file. "
        "A * is a free value, and ann=1,*=0 gives the others 0.",
    )


@dataclass(frozen=True)
class Inputs:
    """Reads a command's files, and says how. Each method reads all that the command needs."""

    options: Options
    outputs: tuple[str, ...]

    def digraph(self, file: str) -> Digraph:
        digraph = self._read(self._open(file), digraph_in)
        self.options.settings.require_all_used()
        return digraph

    def digraph_and_value(
        self, file: str, formula: str | None, option: str
    ) -> tuple[Digraph, Exact | None]:
        """Read the digraph and an option's formula, in which --set gives numbers too."""
        digraph = self._read(self._open(file), digraph_in)
        with located(option):
            value = None if formula is None else exact(formula, self.options.settings)
        self.options.settings.require_all_used()
        return digraph, value

    def digraph_and_state(self, file: str, x0: str) -> tuple[Digraph, Collection[object]]:
        digraph = self._read(self._open(file), digraph_in)
        state = self._state(x0, digraph.vertices, "--x0", "x(0)")
        self.options.settings.require_all_used()
        return digraph, state

    def digraph_and_states(
        self, file: str, x0: str, end: str
    ) -> tuple[Digraph, Collection[object], Collection[object]]:
        digraph = self._read(self._open(file), digraph_in)
        first = self._state(x0, digraph.vertices, "--x0", "x(0)")
        last = self._state(end, digraph.vertices, "the vector", "the vector to check")
        self.options.settings.require_all_used()
        return digraph, first, last

    def chain_and_start(self, file: str, start: str | None) -> tuple[Chain, Start | None]:
        chain = self._read(self._open(file), chain_in)
        first: Start | None = start
        if start is not None and chain.vertices.find(start) is None and not is_one_word(start):
            first = self._state(start, chain.vertices, "--start", "the start")
        self.options.settings.require_all_used()
        return chain, first

    def model(self, file: str, *, chain: bool) -> Digraph | Chain:
        return self.chain_and_start(file, None)[0] if chain else self.digraph(file)

    def digraph_and_matrix(self, file: str, matrix_file: str) -> tuple[Digraph, LabelledMatrix]:
        digraph = self._read(self._open(file), digraph_in)
        matrix = self._read(
            replace(as_real(self._open(matrix_file)), symbols=digraph.symbols), matrix_in
        )
        if digraph.vertices.go_by_position(matrix.row_labels):
            self._tell_order(digraph.vertices)
        self.options.settings.require_all_used()
        return digraph, matrix

    def _tell_order(self, vertices: Labels) -> None:
        """Spell out the order that a list follows, since it is no longer that of the file."""
        if self.options.order:
            tell(f"note: what has no labels is taken in the order of --order: {listed(vertices)}")

    def _state(self, argument: str, vertices: Labels, option: str, what: str) -> Collection[object]:
        source, from_file = state_source(argument, self.options, option)
        state = state_in(as_real(source), vertices, what, from_file=from_file)
        if isinstance(state, list):
            self._tell_order(vertices)
        if from_file:
            self._protect(argument)
        if from_file or source.notes[1:]:
            _describe(source)
        return state

    def _open(self, file: str) -> Source:
        source = open_source(file, self.options)
        self._protect(file)
        return source

    @staticmethod
    def _read(source: Source, read: Callable[[Source], Content]) -> Content:
        found = read(source)
        _describe(source)
        return found

    def _protect(self, file: str) -> None:
        for output in self.outputs:
            with suppress(OSError):  # an output that is not there yet is no input
                given = os.fstat(sys.stdin.fileno()) if file == "-" else Path(file).stat()
                if stat.S_ISREG(given.st_mode) and os.path.samestat(given, Path(output).stat()):
                    raise InputError(f"{output}: this is the input too; write to another file")


def reads(callback: Callback) -> Callback:
    """Add the options on reading. The command gets them as `inputs`."""

    @wraps(callback)
    def with_inputs(*, values: tuple[str, ...], **given: Any) -> int | None:
        settings = Settings(",".join(values) if values else None)
        given["where"] = conditions(given["where"])
        given["order"] = labels_in(",".join(given["order"]))
        options = Options(**{name: given.pop(name) for name in READING_NAMES}, settings=settings)
        options = replace(options, rates=given.pop("rates", False))
        everything = click.get_current_context().params
        outputs = tuple(everything[name] for name in ("out", "plot") if everything.get(name))
        if len(set(map(os.path.realpath, outputs))) < len(outputs):
            raise click.UsageError("--plot and --output name the same file.")
        return callback(inputs=Inputs(options, outputs), **given)

    for option in reversed(_READING):
        with_inputs = option(with_inputs)
    return with_inputs


def prints(callback: Callback) -> Callback:
    """Add --format and -o. The command gets them as `output`."""

    @click.option(
        "--format",
        type=click.Choice(list(WRITERS)),
        help="How to write the result. By default that is text, or what the ending of -o names.",
    )
    @click.option("-o", "--output", "out", metavar="FILE", help="Write the result to this file.")
    @wraps(callback)
    def with_output(*, format: str | None, out: str | None, **given: object) -> int | None:
        format = format or _ENDINGS.get(Path(out or "").suffix.lower(), "text")
        return callback(output=Output(format, out), **given)

    return with_output


def require_together(condition: object, message: str, *names: str) -> None:
    """Refuse these options, unless `condition` holds. An option is never ignored in silence."""
    context = click.get_current_context()
    for parameter in context.command.params:
        given = context.get_parameter_source(parameter.name or "") is ParameterSource.COMMANDLINE
        if parameter.name in names and given and not condition:
            raise click.UsageError(f"{parameter.opts[-1]} {message}.")


def _describe(source: Source) -> None:
    tell(f"{source.name}: {'; '.join(dict.fromkeys(source.notes))}")
    for warning in source.warnings:
        tell(f"note: {warning}")
