"""The inputs that a release read wrongly, and that are now read otherwise or refused."""

from collections.abc import Callable
from typing import NamedTuple

from checks.releases.inputs import Input


class Change(NamedTuple):
    given: Input
    old: dict
    new: dict | None  # None if it is refused


class Correction(NamedTuple):
    release: str
    reason: str
    covers: Callable[[Change], bool]


def _arrow_was_a_vertex(change: Change) -> bool:
    return any("->" in label for label in change.old["vertices"])


CORRECTIONS = [
    Correction(
        "fec9251", "an arrow was read as a vertex, or as a part of one", _arrow_was_a_vertex
    ),
]
