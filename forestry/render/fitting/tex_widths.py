"""How wide TeX sets words and formulas, in points of Computer Modern at 10 points.

Each width is rounded up, so what fits by this measure fits the page.

>>> words_width("Wim"), words_width("ill")
(22.0, 9.0)
>>> formula_width(Quotient("1", ["a", " + ", "b"]), small_fractions=False) > 20
True
>>> formula_width(Quotient("1", ["a", " + ", "b"]), small_fractions=True) < 20
True
"""

import unicodedata
from collections.abc import Mapping

from forestry.escaping import beyond_tex, visible
from forestry.exact.notation import typeset
from forestry.exact.printing import (
    MINUS,
    NO_DOT,
    PLUS,
    Call,
    Quotient,
    Tree,
    exponent_in,
    with_fewer_dots,
)


def _by_character(groups: Mapping[float, str]) -> dict[str, float]:
    return {character: width for width, group in groups.items() for character in group}


_UPRIGHT = _by_character(
    {
        3: "il.,:;!'[]|·",
        3.5: "fj -",
        4: "Irst()",
        4.5: "cez",
        5: "0123456789ago/*?$",
        5.5: 'kqvxy"',
        6: "Sbdhnpu",
        6.5: "JLZ",
        7: "EFP",
        7.5: "ABCHNRTUVXYw",
        8.5: "m%Φ",
        9.5: "MÆ",
        10.5: "W→∞—Œ",
        12: "…",
    }
)
_SLANTED = _by_character(
    {
        3.5: "il",
        4: "t",
        4.5: "bc",
        5: "ejoqrs",
        5.5: "Iadgpvyz",
        6: "fhknux",
        6.5: "Jαβγδεζηθικλμνξπρστυφχ",
        7: "LSψω",
        7.5: "ATw",
        8.5: "BVY",
        9: "Dm",
        9.5: "HKNX",
        11: "MW",
    }
)
_ANY_OTHER, _BY_ITS_NUMBER = 8, 50  # TeX gives a letter that it lacks as [U+6771]
_SIGNS = {PLUS: 7.8, MINUS: 7.8, "-": 7.8, "=": 7.8, "*": 2.8, NO_DOT: 0}
_ROUND_A_SIGN, _ROUND_A_FRACTION, _AFTER_A_SCRIPT = 4.5, 2.4, 0.5
_SCALES = (1, 0.81, 0.72)  # of full type, of a script, and of a script's script
_FUNCTIONS = {"sqrt": 10, "sin": 26, "cos": 27, "RootSum": 32}  # with their signs and brackets


def words_width(words: str) -> float:
    words = visible(words)
    lacking = [] if words.isascii() else beyond_tex(words)
    letters = (unicodedata.normalize("NFD", c)[0] for c in words if c not in lacking)
    widths = (_UPRIGHT.get(c, _ANY_OTHER) for c in letters if not unicodedata.combining(c))
    return float(sum(widths) + _BY_ITS_NUMBER * len(lacking))


def formula_width(tree: Tree, *, small_fractions: bool) -> float:
    """Outside a display, TeX sets the halves of a fraction as small as scripts, unless told to."""

    def width(tree: Tree, level: int) -> float:
        scale = _SCALES[min(level, 2)]
        match tree:
            case list():
                return sum(width(part, level) for part in with_fewer_dots(tree))
            case Quotient():
                inner = level + 1 if small_fractions else 0
                return max(width(half, inner) for half in tree) + _ROUND_A_FRACTION
            case Call("exp", [exponent]):
                return scale * _UPRIGHT["e"] + width(exponent, level + 1) + _AFTER_A_SCRIPT
            case Call("RootSum", [polynomial, Call("Lambda", [_, term])]):
                inside = width(polynomial, level + 1) + width(term, level)
                return scale * _FUNCTIONS["RootSum"] + inside
            case Call(function, arguments):
                return scale * _FUNCTIONS[function] + sum(width(x, level) for x in arguments)
        if tree in _SIGNS:
            is_spaced = level == 0 and tree in (PLUS, MINUS, "*")
            return scale * _SIGNS[tree] + (_ROUND_A_SIGN if is_spaced else 0)
        base, script = typeset(tree) if tree.isidentifier() else (tree, "")
        if exponent := exponent_in(tree):
            base, script = "", exponent
        after = _SCALES[min(level + 1, 2)] * _word_width(script) + _AFTER_A_SCRIPT if script else 0
        return scale * _word_width(base) + after

    return width(tree, 0)


def _word_width(word: str) -> float:
    if word.isdigit():  # a number may be very long
        return _UPRIGHT["0"] * len(word)
    return _SLANTED[word] if word in _SLANTED else words_width(word)
