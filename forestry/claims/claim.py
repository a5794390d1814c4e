"""What a claim is, and how running one gives an outcome."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, TypeAlias, TypeVar

from forestry.claims.outcome import Outcome, Status
from forestry.errors import LimitError, NoResult
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import Exact, text
from forestry.model.matrix import Dense
from forestry.option_names import for_the_caller


@dataclass(frozen=True)
class Witness:
    """Why a claim fails: the place, and the values that differ."""

    detail: str


@dataclass(frozen=True)
class Holds:
    """The claim holds, and `extent` says how much was checked, where that can vary."""

    extent: str


class NotApplicable(Exception):
    """The claim's premise is absent. The message says which."""


# What a claim is about: a digraph or a chain under test.
Subject = TypeVar("Subject", contravariant=True)
Finding = TypeVar("Finding", bound=Witness | Holds | None)

# What was asked, our answer, and the value that the algebra gives.
Comparisons: TypeAlias = Iterable[tuple[str, object, object]]


@dataclass(frozen=True)
class Claim(Generic[Subject]):
    id: str
    statement: str
    check: Callable[[Subject], Witness | Holds | None]
    is_extra: bool = False  # whether it is about our own answers, and not about the paper

    def run(self, case: Subject) -> Outcome:
        """Return the outcome on `case`. Only a finished check holds; unforeseen errors escape."""
        try:
            witness = self.check(case)
        except NotApplicable as reason:
            return Outcome(self.id, self.statement, "not applicable", for_the_caller(str(reason)))
        except LimitError as limit:
            # The verdict is on the paper, so an extra that is out of reach does not hold it up.
            status: Status = "not applicable" if self.is_extra else "undecided"
            return Outcome(self.id, self.statement, status, str(limit))
        except NoResult as breakdown:
            witness = Witness(str(breakdown))
        if witness is None:
            return Outcome(self.id, self.statement, "holds", self.statement)
        if isinstance(witness, Holds):
            return Outcome(self.id, self.statement, "holds", f"{self.statement}: {witness.extent}")
        return Outcome(self.id, self.statement, "fails", witness.detail)


class Claims(list[Claim[Subject]]):
    """A table of claims, filled by decorating their checks."""

    def __init__(self, *, are_extra: bool = False) -> None:
        self.are_extra = are_extra

    def __call__(
        self, id: str, statement: str
    ) -> Callable[[Callable[[Subject], Finding]], Callable[[Subject], Finding]]:
        def enter(check: Callable[[Subject], Finding]) -> Callable[[Subject], Finding]:
            self.append(Claim(id, statement, check, self.are_extra))
            return check

        return enter


def unequal(what: str, found: Exact | int, expected: Exact | int, source: str) -> Witness | None:
    if found == expected:
        return None
    return Witness(f"{what} is {text(found)}, but {source} is {text(expected)}")


def first_wrong(comparisons: Comparisons) -> Witness | None:
    """Return a witness for the first answer that is not the algebra's, or None."""
    for what, found, expected in comparisons:
        if found != expected:
            return Witness(
                f"{what} is {_shown(found)} in our answer, but {_shown(expected)} by the algebra"
            )
    return None


def _shown(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{_shown(key)}: {_shown(item)}" for key, item in value.items())
    if isinstance(value, tuple | list):
        return f"({', '.join(map(_shown, value))})"
    return text(value) if isinstance(value, Fraction | Symbolic) else str(value)


def differing_entry(labels: Sequence[object], **matrices: Dense) -> Witness | None:
    """Return a witness where two square matrices first differ. Their keywords name them in it."""
    (first_name, first), (second_name, second) = matrices.items()
    for i, *rows in zip(labels, first, second, strict=True):
        for j, a, b in zip(labels, *rows, strict=True):
            if a is not b and a != b:
                return Witness(
                    f"entry ({i}, {j}) is {text(a)} by {first_name.replace('_', ' ')}, "
                    f"but {text(b)} by {second_name.replace('_', ' ')}"
                )
    return None
