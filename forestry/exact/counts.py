"""Counts in words."""

from forestry.exact.rationals import rational_text

_PLURALS = {"vertex": "vertices", "entry": "entries", "closed class": "closed classes"}


def count_text(count: int) -> str:
    """A count for a sentence: in full if it is short, and by its size otherwise."""
    return f"{count:,}" if count < 10**15 else f"at least 10^{len(rational_text(count)) - 1}"


def counted(count: int, noun: str) -> str:
    """Return the count with its noun, which is plural unless the count is 1.

    >>> counted(1, "arc"), counted(2000, "vertex")
    ('1 arc', '2,000 vertices')
    """
    return f"{count_text(count)} {noun if count == 1 else _PLURALS.get(noun, noun + 's')}"
