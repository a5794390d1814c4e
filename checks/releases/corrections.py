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


def _weight_was_in_a_label(change: Change) -> bool:
    """Whether `b Kcat` was a vertex, where Kcat is now the weight of an arc."""
    weights = {weight for *_, weight in change.new["arcs"]} if change.new else set()
    last_words = {label.strip("'").partition(" ")[2] for label in change.old["vertices"]}
    return change.given.kind == "arrows" and not weights.isdisjoint(last_words)


CORRECTIONS = [
    Correction("0ed37c0", "a capitalised weight was read into a label", _weight_was_in_a_label),
    Correction(
        "fec9251", "an arrow was read as a vertex, or as a part of one", _arrow_was_a_vertex
    ),
]
