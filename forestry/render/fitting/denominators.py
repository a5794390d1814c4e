"""A long denominator that stands in several cells is named, and written once."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from itertools import chain, count
from typing import TypeGuard

from forestry.exact.denominators import common_denominator, over_one_denominator
from forestry.exact.rationals import exact_decimal
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ONE, Exact, text
from forestry.render.digits import Numeral
from forestry.render.document import Definition, Inline, Over

_LONGEST_UNNAMED, _MOST_PLACES = 12, 24
_COMPARED = 8  # a denominator is compared with so many before it, in the order of their lengths


class Names:
    """The names of one result. A name that the result defines anyway, such as f, is preferred."""

    def __init__(self, definitions: Iterable[Definition]) -> None:
        self._known = {d.value: d.name for d in definitions if not isinstance(d.value, str)}
        self._used = {*self._known.values(), *_symbols(self._known)}
        self._new: list[Definition] = []

    def shortened(self, rows: Sequence[Sequence[Inline]]) -> list[list[Inline]]:
        rows = list(zip(*map(in_one_style, zip(*rows, strict=True)), strict=True))
        values = [x for row in rows for x in row if isinstance(x, Exact)]
        lowers = Counter(common_denominator([x]) for x in values)
        named: dict[Exact, tuple[Exact, str]] = {}
        for lower, group in _groups(lowers):
            known = [x for x in list(self._known)[-_COMPARED:] if _stands_for(x, lower)]
            if known or sum(lowers[member] for member in group) > 1:
                lower = known[0] if known else lower
                named |= dict.fromkeys(group, (lower, self.name(lower, "D", values)))

        def short(cell: Inline) -> Inline:
            if isinstance(cell, Exact) and (found := named.get(common_denominator([cell]))):
                return Over(cell * found[0], found[1])
            return cell

        return [list(map(short, row)) for row in rows]

    def name(self, value: Exact, letter: str, beside: Sequence[Exact]) -> str:
        """A name for the value that differs from its symbols and from those of `beside`."""
        taken = _symbols([value, *beside])
        if value not in self._known or self._known[value] in taken:
            self._known[value] = unused_name(letter, taken | self._used)
            self._used.add(self._known[value])
            self._new.append(Definition(self._known[value], value))
        return self._known[value]

    def new_definitions(self) -> list[Definition]:
        """The definitions that were made since the last call."""
        new, self._new = self._new, []
        return new


def _symbols(values: Iterable[Exact]) -> set[str]:
    return {name for x in values if isinstance(x, Symbolic) for name in x.ring.names}


def unused_name(letter: str, taken: Collection[str]) -> str:
    """The first free name of D, D_1, D_2, … D1 takes the place of D_1, since they look alike."""
    looks = {name.replace("_", "") for name in taken}
    names = chain([letter], (f"{letter}_{k}" for k in count(1)))
    return next(name for name in names if name.replace("_", "") not in looks)


def as_a_decimal(cell: Inline) -> Inline:
    """The cell as a decimal if it is a long fraction that equals one, as a float does."""
    return _decimal(cell) if _is_long(cell) else cell


def in_one_style(column: Sequence[Inline]) -> Sequence[Inline]:
    """The column in decimals if it has long fractions, and each of them equals a decimal."""
    long = [x for x in column if _is_long(x)]
    if not long or any(as_a_decimal(x) is x for x in long):
        return column
    return [_decimal(x) if isinstance(x, Fraction) and x.denominator > 1 else x for x in column]


def _is_long(cell: Inline) -> TypeGuard[Fraction]:
    return isinstance(cell, Fraction) and cell.denominator >= 10**_LONGEST_UNNAMED


def _decimal(value: Fraction) -> Inline:
    return Numeral(exact_decimal(value, _MOST_PLACES)) or value


def _groups(lowers: Iterable[Exact]) -> list[tuple[Exact, list[Exact]]]:
    """The long denominators in groups, each with a common multiple that is hardly longer."""
    lengths = {lower: len(text(lower)) for lower in lowers}
    groups: list[tuple[Exact, list[Exact]]] = []
    for lower in sorted(lengths, key=lengths.__getitem__, reverse=True):
        if lengths[lower] <= _LONGEST_UNNAMED:
            break
        for k in range(len(groups))[-_COMPARED:]:
            if _stands_for(merged := _multiple(groups[k][0], lower), lower):
                groups[k] = merged, [*groups[k][1], lower]
                break
        else:
            groups.append((_multiple(lower), [lower]))
    return groups


def _multiple(*lowers: Exact) -> Exact:
    return over_one_denominator([ONE / lower for lower in lowers])[1]


def _stands_for(multiple: Exact, lower: Exact) -> bool:
    hardly_longer = len(text(multiple)) <= len(text(lower)) * 5 // 4 + 4
    is_alike = isinstance(multiple, Symbolic) == isinstance(lower, Symbolic)
    return (
        hardly_longer
        and is_alike
        and bool(multiple)
        and common_denominator([multiple / lower]) == 1
    )
