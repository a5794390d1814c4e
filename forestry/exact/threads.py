"""Settings that a whole process shares, changed for a moment without harm to other threads."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

from flint import ctx

# Whoever changes or relies on the state of FLINT, matplotlib or `warnings` holds this lock.
ONE_AT_A_TIME = RLock()


@contextmanager
def precision(bits: int = 53) -> Iterator[None]:
    """Do FLINT's ball arithmetic with this many bits."""
    with ONE_AT_A_TIME, ctx.workprec(bits):
        yield


@contextmanager
def ignoring_warnings(message: str = "", *, module: str = "") -> Iterator[None]:
    """Ignore the warnings that match these patterns. Other threads must still get their own."""
    with ONE_AT_A_TIME, warnings.catch_warnings():
        warnings.filterwarnings("ignore", message, module=module)
        yield
