"""Show long work on a terminal, and let Ctrl-C stop it even inside FLINT."""

import shutil
import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from forestry.escaping import to_ascii
from forestry.progress import Progress, watched

T = TypeVar("T")

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1


class _StatusLine:
    """One line on standard error, which is wiped before anything else is written."""

    def __init__(self) -> None:
        self.due = float("inf")
        self.shown = 0  # characters

    def show(self, progress: Progress) -> None:
        task, done, total, blocking = progress
        if (now := time.monotonic()) >= self.due or (blocking and sys.stderr.isatty()):
            count = f": {done:,} of {total:,}" if total else f": {done:,}" if done else ""
            line = to_ascii(f"{task}{count} …")[: shutil.get_terminal_size().columns - 1]
            print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)
            self.due, self.shown = now + _REDRAW_SECONDS, len(line)

    def wipe(self) -> None:
        if self.shown:
            # A notebook does not erase a line, so spaces cover it first.
            print(f"\r{' ' * self.shown}\r\x1b[K", end="", file=sys.stderr, flush=True)
            self.due, self.shown = time.monotonic() + _QUIET_SECONDS, 0


status_line = _StatusLine()


@contextmanager
def showing_progress() -> Iterator[None]:
    """Show progress, and leave Ctrl-C to the system in long FLINT calls, where Python is deaf."""
    ours = threading.current_thread() is threading.main_thread()
    ours &= signal.getsignal(signal.SIGINT) is signal.default_int_handler
    blocked = False

    def watch(progress: Progress) -> None:
        nonlocal blocked
        if ours and progress.blocking != blocked:
            blocked = progress.blocking
            signal.signal(signal.SIGINT, signal.SIG_DFL if blocked else signal.default_int_handler)
        status_line.show(progress)

    status_line.due = time.monotonic() + _QUIET_SECONDS if sys.stderr.isatty() else float("inf")
    try:
        with watched(watch):
            yield
    finally:
        if blocked:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        status_line.wipe()


@contextmanager
def with_progress(items: Iterable[T], task: str, total: int) -> Iterator[Iterable[T]]:
    """Count the items on a line of its own, for long work that has no command to show it."""
    line = _StatusLine()
    if sys.stderr and (sys.stderr.isatty() or "ipykernel" in type(sys.stderr).__module__):
        line.due = time.monotonic() + _QUIET_SECONDS

    def counting() -> Iterator[T]:
        for done, item in enumerate(items):
            line.show(Progress(task, done, total))
            yield item

    try:
        yield counting()
    finally:
        line.wipe()
