"""How the name of a symbol is typeset, in figures and in formulas alike.

>>> notation = Notation(["k_on", "alpha0", "k1", "k_1", "k_m1"])
>>> [tuple(notation[name]) for name in ("k_on", "alpha0", "k_1", "k1", "k_m1")]
[('k', 'on'), ('α', '0'), ('k', '1'), ('k1', ''), ('k', '−1')]
"""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from forestry.escaping import GREEK_NAMES, GREEK_TEX

_LETTERS = {name: letter for letter, name in GREEK_NAMES.items()}
_LIKE_LATIN = str.maketrans({letter: tex for letter, tex in GREEK_TEX.items() if len(tex) == 1})
_INDEXED = re.compile(r"([^_]+)_(.+)|([^\d_]+)([0-9]+)")


class Symbol(NamedTuple):
    base: str
    subscript: str = ""


class Notation:
    """The symbols of one result. One that would look like another is set as it was typed."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self._symbols: dict[str, Symbol] = {}
        self._looks: set[Symbol] = set()
        self.admit(names)

    def admit(self, names: Iterable[str]) -> None:
        """Give each new name a look. Names with an underscore choose first, then short names."""
        new = set(names) - self._symbols.keys()
        for name in sorted(new, key=lambda name: ("_" not in name, len(name), name)):
            ways = (typeset(name), Symbol(name), Symbol(f"‘{name}’"), Symbol(ascii(name)))
            self._symbols[name] = next(way for way in ways if _look(way) not in self._looks)
            self._looks.add(_look(self._symbols[name]))

    def __getitem__(self, name: str) -> Symbol:
        if name not in self._symbols:
            self.admit([name])
        return self._symbols[name]


def is_slanted(word: str) -> bool:
    """A single letter is set in italics, and a word or a number upright."""
    return len(word) == 1 and word.isalpha()


def is_number(word: str) -> bool:
    return bool(re.fullmatch("−?[0-9.]+", word))


def typeset(name: str) -> Symbol:
    """The usual look of a name. Only k has negative indices, since K_m1 is a Michaelis constant."""
    if backward := re.fullmatch("k_m([0-9]+)", name):
        return Symbol("k", f"−{backward[1]}")
    indexed = _INDEXED.fullmatch(name)
    words = filter(None, indexed.groups()) if indexed else [name]
    return Symbol(*(_LETTERS.get(word, word) for word in words))


def _look(symbol: Symbol) -> Symbol:
    """The symbol as the eye sees it: a capital alpha is an A, and a micro sign a mu."""
    return Symbol(*(unicodedata.normalize("NFKC", word).translate(_LIKE_LATIN) for word in symbol))
