"""What a user can say about how a file is to be read."""

import csv
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from forestry.errors import InputError, located, quoted
from forestry.exact.assignments import assignments
from forestry.exact.values import rational

CHOICES = {"as": ("arcs", "matrix"), "missing": ("zero",), "decimal": ("point", "comma")}
Conditions: TypeAlias = Mapping[Any, object] | Iterable[str] | None
Order: TypeAlias = Iterable[object] | None


class Settings(dict[str, Fraction]):
    """Numbers for symbols. It remembers which were used, so that a misspelt name is caught."""

    def __init__(self, given: Mapping[object, object] | str | None = None) -> None:
        self._used: set[str] = set()
        with located("--set"):
            named = assignments(given) if isinstance(given, str) else given or {}
            if not isinstance(named, Mapping):
                raise InputError("the values have no names; write them as a=2,p=1/4")
            super().__init__({str(name): rational(value) for name, value in named.items()})

    def __getitem__(self, name: str) -> Fraction:
        self._used.add(name)
        return super().__getitem__(name)

    def require_all_used(self) -> None:
        if unused := [name for name in self if name not in self._used]:
            raise InputError(
                f"--set: what was read has no symbol {', '.join(unused)}; check the spelling, "
                "or leave it out"
            )


def conditions(given: Conditions) -> dict[str, str]:
    """The value that --where asks of each column, from a mapping or from texts `COLUMN=VALUE`."""
    if isinstance(given, Mapping):
        return {str(name): str(value) for name, value in given.items()}
    if isinstance(given, str) or not isinstance(given, Iterable | None):
        given = [str(given)]
    found: dict[str, str] = {}
    for text in map(str, given or ()):
        name, equals, value = map(str.strip, text.partition("="))
        if not (name and equals):
            raise InputError(f"--where: {quoted(text)} is no condition; write COLUMN=VALUE")
        if found.setdefault(name, value) != value:
            raise InputError(f"--where: {quoted(name)} has two values; keep one")
    return found


def labels_in(given: Order) -> tuple[str, ...]:
    """The texts of the labels that --order names, from a list or from a line of CSV.

    >>> labels_in('cy, "Birch, B.", 7')
    ('cy', 'Birch, B.', '7')
    """
    if isinstance(given, str):
        try:
            rows = list(csv.reader(given.splitlines(), skipinitialspace=True))
        except csv.Error:
            raise InputError("--order: a label is too long; check the quotation marks") from None
        return tuple(cell.strip() for row in rows for cell in row if cell.strip())
    if isinstance(given, set | frozenset) or not isinstance(given, Iterable | None):
        raise InputError(f"--order: {quoted(repr(given))} has no order; give a list of labels")
    return () if given is None else tuple(map(str, given))


@dataclass(frozen=True)
class Options:
    reverse: bool = False
    normalize: bool = False
    as_: str | None = None
    weight: str | None = None
    missing: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    settings: Settings = field(default_factory=Settings)
    where: Mapping[str, str] = field(default_factory=dict)
    order: tuple[str, ...] = ()
    rates: bool = False  # for a chain

    def __post_init__(self) -> None:
        for name, value in (("as", self.as_), ("missing", self.missing), ("decimal", self.decimal)):
            if value is not None and value not in CHOICES[name]:
                raise InputError(f"--{name} is {value!r}; choose {' or '.join(CHOICES[name])}")
