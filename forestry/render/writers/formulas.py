"""The tree of a formula as typeset mathematics, in TeX and in MathML."""

from typing import Literal

from forestry.escaping import GREEK_TEX, to_tex
from forestry.exact.notation import Notation, is_number
from forestry.exact.printing import NO_DOT, Call, Quotient, Tree, exponent_in, with_fewer_dots
from forestry.exact.symbolic import Symbolic
from forestry.render.document import Formula, Inline, Over, tree_of
from forestry.render.fitting.measure import pieces

# How each sign, function and kind of part is written: in TeX, and in MathML.
_LOOKS = {
    " + ": (" + ", '<mo form="infix">+</mo>'),
    " - ": (" - ", '<mo form="infix">−</mo>'),
    "-": ("-", '<mo form="prefix">−</mo>'),
    "*": (r" \cdot ", '<mo lspace="0.1em" rspace="0.1em">·</mo>'),
    "/": ("/", '<mo lspace="0.1em" rspace="0.1em">/</mo>'),
    "=": (" = ", "<mo>=</mo>"),
    "(": ("(", '<mo stretchy="false">(</mo>'),
    ")": (")", '<mo stretchy="false">)</mo>'),
    NO_DOT: (" ", "<mo>&InvisibleTimes;</mo>"),
    "row": ("%s", "<mrow>%s</mrow>"),
    "subscript": ("%s_{%s}", "<msub>%s%s</msub>"),
    "power": ("%s^{%s}", "<msup>%s%s</msup>"),
    "quotient": (r"\frac{%s}{%s}", "<mfrac>%s%s</mfrac>"),
    "sqrt": (r"\sqrt{%s}", "<msqrt>%s</msqrt>"),
    "exp": (r"\mathrm{e}^{%s}", '<msup><mi mathvariant="normal">e</mi>%s</msup>'),
    "sin": (r"\sin\left(%s\right)", "<mrow><mi>sin</mi><mo>(</mo>%s<mo>)</mo></mrow>"),
    "cos": (r"\cos\left(%s\right)", "<mrow><mi>cos</mi><mo>(</mo>%s<mo>)</mo></mrow>"),
    "RootSum": (r"\sum_{%s} %s", "<mrow><munder><mo>∑</mo>%s</munder>%s</mrow>"),
}


class Typesetter:
    """Sets the formulas of one result. They share a notation, so no two symbols look alike."""

    def __init__(self, markup: Literal["TeX", "MathML"]) -> None:
        column, self._word = (0, _tex_word) if markup == "TeX" else (1, _mathml_word)
        self._looks = {part: both[column] for part, both in _LOOKS.items()}
        self._notation = Notation()

    def __call__(self, value: Inline) -> str:
        return self._set(self._tree(value))

    def in_pieces(self, value: Inline, most: int) -> list[str]:
        """The value on one line, in pieces of `most` characters between which it may break."""
        return [self._set(list(piece)) for piece in pieces(self._tree(value), most)]

    def _tree(self, value: Inline) -> Tree:
        """A value's ring has all the symbols of its digraph, so they are set as in its figure."""
        match value:
            case Symbolic(ring=ring) | Over(numerator=Symbolic(ring=ring)):
                self._notation.admit(ring.names)
            case Formula(expression):
                self._notation.admit(map(str, expression.free_symbols))
        return tree_of(value)

    def _set(self, tree: Tree) -> str:
        match tree:
            case list():
                row: list[str] = []
                for part in with_fewer_dots(tree):
                    if exponent := exponent_in(part):
                        row[-1] = self._looks["power"] % (row[-1], self._word(exponent))
                    else:
                        row.append(self._set(part))
                return self._looks["row"] % "".join(row)
            case Quotient(upper, lower):
                return self._form("quotient", upper, lower)
            case Call("RootSum", [polynomial, Call("Lambda", [_, term])]):
                return self._form("RootSum", [polynomial, "=", "0"], ["(", term, ")"])
            case Call(function, arguments):
                return self._form(function, *arguments)
        if not tree.isidentifier():
            return self._looks.get(tree) or self._word(tree)
        words = tuple(self._word(word) for word in self._notation[tree] if word)
        return self._looks["subscript"] % words if words[1:] else words[0]

    def _form(self, kind: str, *parts: Tree) -> str:
        return self._looks[kind] % tuple(map(self._set, parts))


def _tex_word(word: str) -> str:
    if is_number(word) or (len(word) == 1 and word.isascii() and word.isalpha()):
        return word.replace("−", "-")
    return f"{{{GREEK_TEX[word]}}}" if word in GREEK_TEX else rf"\textrm{{{to_tex(word)}}}"


def _mathml_word(word: str) -> str:
    return f"<mn>{word}</mn>" if is_number(word) else f"<mi>{word}</mi>"
