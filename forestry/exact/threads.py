"""Settings that a whole process shares, changed for a moment without harm to other threads."""

import warnings
from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import islice
from threading import RLock
from time import perf_counter
from typing import Any, TypeVar

from flint import ctx

# Whoever changes or relies on the state of FLINT, numpy, matplotlib or `warnings` holds this lock.
ONE_AT_A_TIME = RLock()

T = TypeVar("T")
_PACING_STEPS = 8


@contextmanager
def precision(bits: int = 53) -> Iterator[None]:
    """Do FLINT's ball arithmetic with this many bits."""
    with ONE_AT_A_TIME, ctx.workprec(bits):
        yield


def with_threads_that_pay(steps: Iterable[T]) -> Generator[T, None, None]:
    """Yield the steps of a loop that calls numpy, and allow it several threads only if they help.

    On a busy machine they wait for each other. So the first few steps, on one thread, set a pace.
    Once several threads fall behind that pace, the rest of the steps get one. Close this after use.
    """
    rest = iter(steps)
    with _one_thread():
        began = perf_counter()
        yield from islice(rest, _PACING_STEPS)
        pace = (perf_counter() - began) / _PACING_STEPS
    began = perf_counter()
    for done, step in enumerate(rest, 1):
        yield step
        if perf_counter() - began > (done + _PACING_STEPS) * pace:
            break
    with _one_thread():
        yield from rest


@contextmanager
def _one_thread() -> Iterator[None]:
    with ONE_AT_A_TIME, _thread_pools().limit(limits=1, user_api="blas"):
        yield


@cache
def _thread_pools() -> Any:
    import numpy  # noqa: F401 (its pool must exist before it can be found)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


@contextmanager
def ignoring_warnings(message: str = "", *, module: str = "") -> Iterator[None]:
    """Ignore the warnings that match these patterns. Other threads must still get their own."""
    with ONE_AT_A_TIME, warnings.catch_warnings():
        warnings.filterwarnings("ignore", message, module=module)
        yield
