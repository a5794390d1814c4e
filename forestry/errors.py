"""Errors. A `ForestryError` is meant for the user, and any other is a fault of ours."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from numbers import Integral

from forestry.option_names import for_the_caller


class ForestryError(Exception):
    """A refusal whose message names the place, the cause and the remedy.

    It is an `InputError` or a `LimitError`, so catching it catches both.

    Examples
    --------
    >>> from forestry import ForestryError, prove
    >>> try:
    ...     prove(0)
    ... except ForestryError as error:
    ...     print(error)
    the number of vertices is 0; it must be a whole number of at least 1
    """

    def __init__(self, message: object = "") -> None:
        super().__init__(for_the_caller(str(message)))


class InputError(ForestryError, ValueError):
    """The input cannot be used as it stands. It is a `ValueError` too. Commands exit with 2.

    Examples
    --------
    >>> from forestry import Digraph, InputError
    >>> try:
    ...     Digraph.from_arcs([("ann", "bob", -2)])
    ... except InputError as error:
    ...     print(error)
    arc 1: weight -2 of ann → bob is negative; the model needs weights ≥ 0
    """


class UnknownLabelError(InputError, KeyError):
    """No vertex has this label. It is a `KeyError` too, as mappings require."""

    def __str__(self) -> str:
        return str(self.args[0])


class LimitError(ForestryError):
    """The question is sound, but answering it would pass a stated limit. Commands exit with 3.

    Examples
    --------
    >>> from forestry import Digraph, LimitError, eigenprojection
    >>> chain = Digraph.from_arcs((v, v + 1) for v in range(300))
    >>> try:
    ...     eigenprojection(chain.laplacian())
    ... except LimitError as error:
    ...     print(error)  # doctest: +ELLIPSIS
    dense algebra stops at 200 vertices, not 301; use ...
    """


class ForestryWarning(UserWarning):
    """A note on something that we guessed, left out or changed. It is a `UserWarning` too.

    Examples
    --------
    >>> import warnings
    >>> from forestry import Chain, ForestryWarning
    >>> with warnings.catch_warnings(action="ignore", category=ForestryWarning):
    ...     Chain.from_transitions([("a", "b", "1/2")]).matrix
    Matrix([[1/2, 1/2], [0, 1]])
    """


def warn(message: str, *, stacklevel: int) -> None:
    """Give a `ForestryWarning`. `stacklevel` counts as if the caller had called `warnings.warn`."""
    warnings.warn(for_the_caller(message), ForestryWarning, stacklevel=stacklevel + 1)


class NoResult(ArithmeticError):
    """A route gives nothing where the paper says that it must. A claim takes that for a failure."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` before the message of any `InputError` raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def require_whole(name: str, value: object, lowest: int, highest: int | None = None) -> int:
    """A count or a size as an `int`, since numpy's integers overflow. It must be in its range."""
    if not isinstance(value, Integral) or value < lowest or (highest and int(value) > highest):
        allowed = f"from {lowest} to {highest:,}" if highest else f"of at least {lowest}"
        raise InputError(f"{name} is {value!r}; it must be a whole number {allowed}")
    return int(value)


def quoted(text: str) -> str:
    """A user's text, made short and printable for a message."""
    return repr(text if len(text) <= 40 else text[:39] + "…")
