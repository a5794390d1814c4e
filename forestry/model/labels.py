"""Labels: the names that users give to vertices, and how a name finds its position.

Whatever has a value, a row or a column for each vertex is matched to them by `Labels.match`:

>>> vertices = Labels([2, 1])
>>> vertices.match(Labels(["1", "2"]))
[1, 0]
>>> vertices.match(unlabelled(2))
[0, 1]
>>> vertices.match(Numbered([1, 2])), vertices.match(Numbered([0, 1]))
([1, 0], [0, 1])
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import TypeAlias, TypeVar

from forestry.errors import InputError, UnknownLabelError, quoted

Label: TypeAlias = Hashable
Vertex = TypeVar("Vertex", bound=Label)


class Labels(tuple[Label, ...]):
    """Distinct labels in order. A label is also found by its text, so 6 and "6" both work."""

    @cached_property
    def _positions(self) -> dict[Label, int]:
        return {label: position for position, label in enumerate(self)}

    @cached_property
    def _positions_by_text(self) -> dict[str, int]:
        return {str(label): position for position, label in enumerate(self)}

    def find(self, label: Label) -> int | None:
        if label in self._positions:
            return self._positions[label]
        return self._positions_by_text.get(str(label))

    def position(self, label: Label) -> int:
        if (position := self.find(label)) is None:
            raise UnknownLabelError(
                f"no vertex is labelled {quoted(str(label))}; use one of {listed(self)}"
            )
        return position

    def are_named_by(self, given: Iterable[Label]) -> bool:
        """Whether `given` names each of these vertices, and nothing else."""
        return set(map(self.find, given)) == set(range(len(self)))

    def go_by_position(self, given: Sequence[Label]) -> bool:
        """Whether `given` are no names of these vertices, but only stand in their order."""
        return isinstance(given, Unlabelled) or (
            isinstance(given, Numbered) and not self.are_named_by(given)
        )

    def match(self, given: Sequence[Label]) -> list[int]:
        """The position of the vertex for which each of `given` stands. No two are the same."""
        if self.go_by_position(given):
            return list(range(len(given)))
        try:
            positions = [self.position(label) for label in given]
        except UnknownLabelError as error:
            raise InputError(f"{error}, or leave all labels out and keep to that order") from None
        if repeated := [position for position, count in Counter(positions).items() if count > 1]:
            raise InputError(f"two labels name the same vertex, {self[repeated[0]]}; keep one")
        return positions

    def at(self, positions: Iterable[int]) -> tuple[Label, ...]:
        return tuple(self[position] for position in positions)


class Numbered(Labels):
    """Labels that a program made up, such as pandas' default index.

    A user sees these labels and may rely on them, so they are matched by name if they name the
    vertices. Otherwise they are matched by position.
    """


class Unlabelled(Labels):
    """1…n, for what has no labels at all, such as a list. It always goes by position."""


def distinct(labels: Iterable[Label]) -> Labels:
    """The labels, which must differ as texts too, since results name them by their texts."""
    seen: set[Label] = set()
    by_text: dict[str, Label] = {}
    for label in labels:
        text = str(label)
        if label in seen:
            raise InputError(f"the label {quoted(text)} is used twice; rename one")
        if text in by_text:
            raise InputError(
                f"the labels {by_text[text]!r} and {label!r} are both written {text}; "
                "make them equal if they are one vertex, or else rename one"
            )
        seen.add(label)
        by_text[text] = label
    return Labels(by_text.values())


def table_labels(labels: Iterable[Label]) -> Labels:
    """The labels on one side of a table, where 0…n − 1 is what pandas writes if it has none."""
    found = distinct(labels)
    return Numbered(found) if found == tuple(range(len(found))) else found


def numbered(count: int) -> Labels:
    return Numbered(range(1, count + 1))


def unlabelled(count: int) -> Labels:
    return Unlabelled(numbered(count))


def listed(labels: Iterable[Label], most: int = 10) -> str:
    """The first few labels, for a sentence."""
    texts = [str(label) for label in labels]
    rest = f", … ({len(texts):,} in all)" if len(texts) > most else ""
    return ", ".join(texts[:most]) + rest


def braced(labels: Iterable[Label], most: int = 12) -> str:
    """The first few labels as a set, such as {ann, bob}."""
    return f"{{{listed(labels, most)}}}"
