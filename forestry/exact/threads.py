"""Settings that a whole process shares, changed for a moment without harm to other threads."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from threading import RLock
from typing import Any

from flint import ctx

# Whoever changes or relies on the state of FLINT, numpy, matplotlib or `warnings` holds this lock.
ONE_AT_A_TIME = RLock()


@contextmanager
def precision(bits: int = 53) -> Iterator[None]:
    """Do FLINT's ball arithmetic with this many bits."""
    with ONE_AT_A_TIME, ctx.workprec(bits):
        yield


@contextmanager
def one_thread() -> Iterator[None]:
    """Keep numpy to one thread. On a busy machine, several would only wait for each other."""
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
