"""What a claim is, and how running one gives an outcome."""

from collections.abc import Callable, Iterator, Sequence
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


# A check returns what it finds, and None stands for nothing wrong. A check of several steps yields
# what each step finds instead. It is stopped at the first `Witness`, so a step may rely on those
# before it.
Finding: TypeAlias = Witness | Holds | None
Findings: TypeAlias = Iterator[Finding]

# What a claim is about: a digraph or a chain under test.
Subject = TypeVar("Subject", contravariant=True)
Found = TypeVar("Found", bound=Finding | Findings)


@dataclass(frozen=True)
class Claim(Generic[Subject]):
    id: str
    statement: str
    check: Callable[[Subject], Finding | Findings]
    is_extra: bool = False  # whether it is about our own answers, and not about the paper

    def run(self, case: Subject) -> Outcome:
        """Return the outcome on `case`. Only a finished check holds; unforeseen errors escape."""
        try:
            finding = _decisive(self.check(case))
        except NotApplicable as reason:
            return Outcome(self.id, self.statement, "not applicable", for_the_caller(str(reason)))
        except LimitError as limit:
            # The verdict is on the paper, so an extra that is out of reach does not hold it up.
            status: Status = "not applicable" if self.is_extra else "undecided"
            return Outcome(self.id, self.statement, status, str(limit))
        except NoResult as breakdown:
            finding = Witness(str(breakdown))
        if isinstance(finding, Witness):
            return Outcome(self.id, self.statement, "fails", finding.detail)
        detail = f"{self.statement}: {finding.extent}" if finding else self.statement
        return Outcome(self.id, self.statement, "holds", detail)


def _decisive(found: Finding | Findings) -> Finding:
    """Return the first witness. If no step finds one, return what the last step finds."""
    finding = None
    for finding in found if isinstance(found, Iterator) else [found]:
        if isinstance(finding, Witness):
            break
    return finding


class Claims(list[Claim[Subject]]):
    """A table of claims, filled by decorating their checks."""

    def __init__(self, *, are_extra: bool = False) -> None:
        self.are_extra = are_extra

    def __call__(
        self, id: str, statement: str
    ) -> Callable[[Callable[[Subject], Found]], Callable[[Subject], Found]]:
        def enter(check: Callable[[Subject], Found]) -> Callable[[Subject], Found]:
            self.append(Claim(id, statement, check, self.are_extra))
            return check

        return enter


def unequal(what: str, found: Exact | int, expected: Exact | int, source: str) -> Witness | None:
    if found == expected:
        return None
    return Witness(f"{what} is {text(found)}, but {source} is {text(expected)}")


def compared(
    what: str, found: object, expected: object, source: str = "in our answer"
) -> Witness | None:
    """Return a witness if what was found is not the value that the algebra gives."""
    if found == expected:
        return None
    return Witness(f"{what} is {_shown(found)} {source}, but {_shown(expected)} by the algebra")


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
