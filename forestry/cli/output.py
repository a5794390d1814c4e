"""Results go to standard output or a file. Notes go to standard error."""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import TextIO

from forestry.escaping import to_ascii, visible
from forestry.progress import tracked
from forestry.render.digits import EXACT, Digits
from forestry.render.document import View, has_long_fractions
from forestry.render.files import cannot_write, write_whole
from forestry.render.writers import WRITERS, terminal
from forestry.status_line import status_line


@dataclass(frozen=True)
class Output:
    format: str
    file: str | None
    digits: Digits = EXACT
    can_round: bool = False  # whether the command has --digits

    def show(self, view: View) -> None:
        view = view._replace(blocks=cache(view.blocks))
        self._write(view)
        is_for_people = self.format not in ("json", "csv")
        if self.can_round and is_for_people and has_long_fractions(view.blocks()):
            tell("note: the fractions are long; --digits 6 rounds them to 6 places")

    def _write(self, view: View) -> None:
        if self.file not in (None, "-"):
            write_whole(str(self.file), _encoded(WRITERS[self.format](view)))
        elif self.format == "text" and _needs_ascii(sys.stdout):
            _print(terminal.write(view.blocks(), to_ascii))
        else:
            _print(WRITERS[self.format](view))


def tell(message: str) -> None:
    """Write a line to standard error, or drop it on a failure, so that the exit code stands."""
    line = to_ascii(visible(message)) if _needs_ascii(sys.stderr) else visible(message)
    try:
        status_line.wipe()
        sys.stderr.flush()
        sys.stderr.buffer.write(f"{line}\n".encode())
        sys.stderr.flush()
    except OSError:
        silence(sys.stderr)


def silence(stream: TextIO) -> None:
    """Point a broken stream at the null device, so that Python's last flush cannot fail on it."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _print(pieces: Iterable[str]) -> None:
    """Write to standard output as UTF-8 with plain newlines, the same bytes on every system."""
    watched = sys.stdout.isatty()
    try:
        for piece in _encoded(pieces):
            if watched:
                status_line.wipe()
            sys.stdout.buffer.write(piece)
            if watched:
                sys.stdout.flush()
        sys.stdout.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        silence(sys.stdout)
        raise cannot_write("standard output", error) from None


def _encoded(pieces: Iterable[str]) -> Iterable[bytes]:
    return (piece.encode(errors="backslashreplace") for piece in tracked(pieces, "writing"))


def _needs_ascii(stream: TextIO) -> bool:
    """Whether a terminal, or PYTHONIOENCODING, rules out UTF-8. Any other pipe gets UTF-8."""
    chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
    return chosen and (stream.encoding or "").lower().replace("-", "") != "utf8"
