"""Cells that are sound arithmetic, but were likely meant as something else."""

import re
from collections.abc import Collection, Iterator

from forestry.errors import InputError, quoted

_NAME = r"[^\W\d]\w*"
_SIGNED_INDEX = re.compile(rf"\b({_NAME})([-+])(\d+)(?![\w.])")
_RAISED_DOT = re.compile(r"(?<![\w.^])(\d+)·(\d+)(?![\w.^]|\*\*|[-⁻])")
_FALLEN_POWER = re.compile(r"([\d.,]+) ?(?:[×·] ?10|\* ?10(?=[-−–]))([-−–]?[1-9]\d?)")
# Each doubt gets one note, which quotes the first cell that fits its pattern.
_DOUBTS = {
    r"[1-9]\d* ?- ?\d+(?:/\d+)?": "is read as a difference; if it is none, write one number",
    r"[\d.]+(?:e[-+]?\d+)? ?/ ?(?:m?s|sec|min|hr?|hour|day|week|month|year|yr)": (
        "is read as a formula with a symbol; if that is a unit, leave it out"
    ),
    r"(?i)yes|no": "is read as a symbol; write 1 for yes and 0 for no",
}


def require_plain_digits(text: str) -> None:
    """Refuse 0·5, which may be 0.5 in print, and 2×10-3, which may be 2×10⁻³ copied from print."""
    if power := _FALLEN_POWER.fullmatch(text):
        raise InputError(
            f"{quoted(text)} may have lost a raised power of ten; "
            f"write {power[1]}e{re.sub('[−–]', '-', power[2])}, or multiply it out"
        )
    if dot := _RAISED_DOT.search(text):
        raise InputError(
            f"{quoted(dot[0])} may be a decimal or a product; "
            f"write {dot[1]}.{dot[2]} or {dot[1]}*{dot[2]}"
        )


def doubts(formulas: Collection[str]) -> Iterator[str]:
    """Notes on the formulas of one file that were probably meant as something else.

    >>> list(doubts(["k1", "k-1"]))
    ["'k-1' is read as k minus 1; if it is one rate constant, write k_m1"]
    """
    for pattern, doubt in _DOUBTS.items():
        if cell := next(filter(re.compile(pattern).fullmatch, formulas), None):
            yield f"{quoted(cell)} {doubt}"
    text = " ".join(formulas)
    numbered = set(re.findall(r"\b([^\W\d]\w*?)_?\d+\b", text))
    signed = dict.fromkeys(_SIGNED_INDEX.findall(text))
    for name, sign, index in signed:
        stem, paired = name.rstrip("_"), (name, "+", index) in signed
        if sign == "-" and (paired or name in numbered or name != stem):
            plus = f", and {stem}_{index} for {name}+{index}" if paired else ""
            yield (
                f"'{name}-{index}' is read as {name} minus {index}; "
                f"if it is one rate constant, write {stem}_m{index}{plus}"
            )
            return
