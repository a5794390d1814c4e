"""The inputs that a release read wrongly, and that are now read otherwise or refused."""

import re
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


def _header_was_an_arc(change: Change) -> bool:
    """Whether the one difference is that the first two vertices were headings."""
    headings, vertices = change.old["vertices"][:2], change.old["vertices"][2:]
    top = change.given.text.removeprefix("# collected in spring\n").partition("\n")[0]
    same = change.new is not None and len(change.new["vertices"]) == len(vertices)
    return (
        change.given.kind == "numbered_list" and same and all(h.strip("'") in top for h in headings)
    )


def _sources_were_row_numbers(change: Change) -> bool:
    """Whether the fourth column gave the targets, because the sources ran 1, 2, …"""
    if change.given.kind != "list_with_another_column":
        return False
    last_cells = {re.findall(r"\w+", line)[-1] for line in change.given.text.splitlines()}
    old, new = (
        {v for _, v, _ in found["arcs"]} for found in (change.old, change.new or change.old)
    )
    return bool((old - new) & last_cells)


CORRECTIONS = [
    Correction(
        "fec9251", "sources 1, 2, … were left out as row numbers", _sources_were_row_numbers
    ),
    Correction("0ed37c0", "the header above row numbers was read as an arc", _header_was_an_arc),
    Correction("0ed37c0", "a capitalised weight was read into a label", _weight_was_in_a_label),
    Correction(
        "fec9251", "an arrow was read as a vertex, or as a part of one", _arrow_was_a_vertex
    ),
]
