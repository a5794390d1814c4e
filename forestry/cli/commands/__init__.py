"""The table of commands, in the order of the help. Each has a file of its own name."""

from collections.abc import Iterator, Mapping
from importlib import import_module

import click

_NAMES = (
    "verify",
    "prove",
    "certify",
    "check",
    "info",
    "matrix",
    "forests",
    "spectrum",
    "limit",
    "trajectory",
    "degroot",
    "chain",
    "draw",
    "report",
    "exercise",
    "example",
    "cases",
)


class _Table(Mapping[str, click.Command]):
    """The commands by name. Each is imported when it is asked for, so that a run starts sooner."""

    def __getitem__(self, name: str) -> click.Command:
        if name not in _NAMES:
            raise KeyError(name)
        command: click.Command = getattr(import_module(f"{__name__}.{name}"), name)
        return command

    def __iter__(self) -> Iterator[str]:
        return iter(_NAMES)

    def __len__(self) -> int:
        return len(_NAMES)


COMMANDS = _Table()
