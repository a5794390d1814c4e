"""Long work says how far it has come. Nothing is printed here: a caller may choose to watch."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, TypeVar

T = TypeVar("T")
_MOST_REPORTS = 2_000  # on one task whose size is known


class Progress(NamedTuple):
    task: str
    done: int = 0
    total: int | None = None
    blocking: bool = False  # one long call follows, during which nothing else can be shown


_watcher: ContextVar[Callable[[Progress], None] | None] = ContextVar("watcher", default=None)


@contextmanager
def watched(watcher: Callable[[Progress], None]) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def announce(task: str) -> None:
    """Say that one long step, with no progress of its own, is about to start."""
    if watcher := _watcher.get():
        watcher(Progress(task, blocking=True))


def tracked(items: Iterable[T], task: str, total: int | None = None) -> Iterable[T]:
    """The items, unchanged, counted on the way if somebody is watching."""
    watcher = _watcher.get()
    return items if watcher is None else _counted(items, task, total, watcher)


def _counted(
    items: Iterable[T], task: str, total: int | None, watcher: Callable[[Progress], None]
) -> Iterator[T]:
    stride = 1 + (total or 0) // _MOST_REPORTS
    for done, item in enumerate(items):
        if done % stride == 0:
            watcher(Progress(task, done, total))
        yield item
