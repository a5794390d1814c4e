"""A message names the options of a command. For a caller in Python, it names the arguments.

>>> for_the_caller("say --as matrix, or raise --max-forests")
'say as_="matrix", or raise `max_forests`'
>>> for_the_caller("pick one with --where 'region=far north'")
'pick one with where="region=far north"'
>>> with on_the_command_line():
...     for_the_caller("say --as matrix")
'say --as matrix'
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_IS_A_COMMAND = ContextVar("is_a_command", default=False)

# An option stands apart, so a file's name or a quoted label that holds one is left alone.
_APART = r"(?:(?<![^\s(`])|(?!--))"
# Each pattern and its replacement, in the order in which they are applied.
_IN_PYTHON = {
    # Only the readers have an argument for --set. Other callers put the numbers in themselves.
    r",? (?:with|as in) --set(?: \w+=[\w/.]*\w)?": "",
    # Only a command finds steps in decimals. For the long run, `export` does too.
    r", or for decimals with --digits": "",
    r"ask for decimals with --digits": "ask `export` for decimals with `digits`",
    r"use --set": "give the symbols numbers",
    r"`matrix --row` or `--column`": "J[i, :] or J[:, j]",
    r"`matrix --method (\w+)`": r'`forest_matrix` with method="\1"',
    r"`forestry degroot --normalize`": "`degroot`, after normalize=True,",
    r"its rows with --normalize": "its rows with normalize=True in `from_matrix` or `read`",
    r"--method forests or solver": 'method="forests" or "solver"',
    r"(?<=say )--weight (\w+)": r'weight="\1"',
    r"`matrix`": "`forest_matrix`",
    r"`certify --chain`": "`certify`",
    r"`chain --passage`": "`Chain.passage`",
    r"`(?:forestry )?chain`": "`Chain`",
    r"leave --passage and --visits out": "do without `passage` and `visits`",
    r"leave --flux out": "do without the flows",
    r"leave --start out": "do without `is_only_a_mean`",
    r"leave --plot out": "do without the plot",
    r"give a start with --start": "ask `Chain.distribution` for one start",
    r"--flux": "`Chain.step_flows`",
    r"leave --(\w+) out": r"leave `\1` out",
    r"--(reverse|normalize|rates)\b": r"\1=True",
    r"--as (arcs|matrix)": r'as_="\1"',
    r"--method (forests|listing|solver)\b": r'method="\1"',
    r"--(missing|decimal|weight) (zero|point|comma|none)\b": r'\1="\2"',
    r"--(steps|at) (\d[\d,]*\b|[KT]\b)": r"\1=\2",
    r"--format (\w+)": r'format="\1"',
    r"--where '([^']*)'": r'where="\1"',
    r"--where ([^\s,]+=[^\s,]*)": r'where="\1"',
    r"(?<=goes with )--forests": "forests=True",
    r"--max-forests": "`max_forests`",
    r"--as\b": "`as_`",
    r"--(decimal|missing|order|set|sheet|weight|where)\b": r"`\1`",
    r"--(alpha|arcs|at|columns|count|digits|dimension|root|steps|tau|vertices)\b": r"`\1`",
}


def is_a_command() -> bool:
    return _IS_A_COMMAND.get()


def for_the_caller(message: str) -> str:
    """Return the message in the words of whoever will read it."""
    if not is_a_command():
        for pattern, replacement in _IN_PYTHON.items():
            message = re.sub(_APART + pattern, replacement, message)
    return message


@contextmanager
def on_the_command_line() -> Iterator[None]:
    """Leave messages as they are written, while a command runs."""
    token = _IS_A_COMMAND.set(True)
    try:
        yield
    finally:
        _IS_A_COMMAND.reset(token)
