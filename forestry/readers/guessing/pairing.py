"""Which row each column of a matrix belongs to, where the two sides spell their labels apart."""

import re

from forestry.readers.text.cells import is_number

_MOST_LABELS = 200  # that are each compared with every other


def respelled(above: list[str], left: list[str]) -> list[str] | None:
    """The labels above as the rows spell them, if they differ in case or as R changes them."""
    for spelling in (str, str.casefold):
        spelled = {spelling(label): label for label in left}
        if sorted(map(spelling, above)) == sorted(spelled):
            return [spelled[spelling(label)] for label in above]
    numbered = [f"V{k + 1}" for k in range(len(left))]
    by_r = (numbered, [f"X{v}" for v in left], [v.replace(" ", ".") for v in left])
    return left if above in by_r else None


def paired(above: list[str], left: list[str]) -> list[str] | None:
    """The row of each column, if the labels of one side shorten or extend those of the other.

    A label that stands on both sides must stand in one position, or nothing is paired. Otherwise
    the first state of a chain, which has no column, could be taken for the last, which has no row.

    >>> paired(["Emp", "Unemp"], ["Employed", "Unemployed"])
    ['Employed', 'Unemployed']
    >>> paired(["a next", "b next"], ["a", "b"]), paired(["AA", "A"], ["AAA", "AA"])
    (['a', 'b'], None)
    """
    if not 1 < len(set(above)) == len(above) == len(left) <= _MOST_LABELS:
        return None
    if any(column != row and column in left for column, row in zip(above, left, strict=True)):
        return None
    frames = {column.replace(row, "\n", 1) for column, row in zip(above, left, strict=True)}
    is_framed = len(frames) == 1 or _own_words(above) == _own_words(left)
    if is_framed and not any(map(is_number, above)):
        return left
    choices = [_likeliest_rows(column, left) for column in above]
    if all(row in rows for row, rows in zip(left, choices, strict=True)):
        return left
    found = [rows[0] for rows in choices if len(rows) == 1]
    return found if sorted(found) == sorted(left) else None


def likeness(one: str, other: str) -> int:
    """3 for one word, 2 if one starts the other, 1 if it drops letters of the other, or else 0."""
    short, long = sorted((re.sub(r"[\s._]", "", v.casefold()) for v in (one, other)), key=len)
    if not short or short[0] != long[0] or re.findall(r"\d+", short) != re.findall(r"\d+", long):
        return 0
    if long.startswith(short):
        return 3 if short == long else 2
    letters = iter(long)
    return 1 if all(letter in letters for letter in short) else 0


def _own_words(labels: list[str]) -> list[set[str]]:
    """The words of each label without those that all have, such as `von` or the t of `A(t)`."""
    words = [set(re.findall(r"[^\W_]+", label)) for label in labels]
    common = set.intersection(*words)
    return [own - common or {label} for own, label in zip(words, labels, strict=True)]


def _likeliest_rows(column: str, left: list[str]) -> list[str]:
    scores = {row: likeness(column, row) for row in left}
    best = max(scores.values())
    return [row for row in left if scores[row] == best > 0]
