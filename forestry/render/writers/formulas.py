"""Exact values as typeset mathematics, in TeX and in MathML.

A dot stands between factors, except after a coefficient: 2α·k₁. Symbols follow our `Notation`,
since sympy's own rules would make `norm` an upright "no", and `k1` look like `k_1`.
"""

import re
from collections.abc import Callable, Iterator
from contextvars import ContextVar, copy_context
from fractions import Fraction
from functools import wraps
from typing import TYPE_CHECKING, ParamSpec

from forestry.escaping import GREEK_TEX, to_tex
from forestry.exact.notation import Notation
from forestry.exact.rationals import any_number_of_digits, rational_text
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import Exact, to_sympy
from forestry.render.document import Formula

if TYPE_CHECKING:
    from xml.dom.minidom import Element

    import sympy

_Arguments = ParamSpec("_Arguments")
_NOTATION: ContextVar[Notation] = ContextVar("notation")


def in_one_notation(
    write: Callable[_Arguments, Iterator[str]],
) -> Callable[_Arguments, Iterator[str]]:
    """For a writer: all the formulas of one call share a notation, so no two symbols look alike."""

    @wraps(write)
    def written(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> Iterator[str]:
        context, pieces = copy_context(), write(*arguments, **keywords)
        context.run(_NOTATION.set, _NOTATION.get(Notation()))
        while (piece := context.run(next, pieces, None)) is not None:
            yield piece

    return written


def tex(value: Exact | Formula) -> str:
    if isinstance(value, Fraction):
        upper, _, lower = rational_text(abs(value)).partition("/")
        return "-" * (value < 0) + (rf"\frac{{{upper}}}{{{lower}}}" if lower else upper)
    expression, notation = _with_notation(value)  # imports sympy whole, which threads need first
    from sympy.printing.latex import LatexPrinter

    class Printer(LatexPrinter):  # type: ignore[misc]
        def _print_Symbol(self, symbol: "sympy.Symbol", style: str = "plain") -> str:
            base, subscript = map(_tex_word, notation[symbol.name])
            return f"{base}_{{{subscript}}}" if subscript else base

        def _print_exp(self, power: "sympy.exp", exp: str | None = None) -> str:
            written = str(self._print_ExpBase(power, exp))
            has_an_e = any(symbol.name == "e" for symbol in expression.free_symbols)
            return rf"\mathrm{{e}}{written[1:]}" if has_an_e and written[0] == "e" else written

        def _print_RootSum(self, total: "sympy.RootSum") -> str:
            root = total.fun.variables[0]
            equation, term = self._print(total.poly.as_expr(root)), self._print(total.fun.expr)
            return rf"\sum_{{{equation} = 0}} \left({term}\right)"

    with any_number_of_digits():
        written = Printer({"mul_symbol": "dot"}).doprint(expression)
    return re.sub(r"(?<=\d) \\cdot (?!\d|\\frac)", " ", written)


def mathml(value: Exact | Formula) -> str:
    """The content of a `math` element."""
    if isinstance(value, Fraction):
        upper, _, lower = rational_text(abs(value)).partition("/")
        size = f"<mfrac><mn>{upper}</mn><mn>{lower}</mn></mfrac>" if lower else f"<mn>{upper}</mn>"
        return f"<mrow><mo>−</mo>{size}</mrow>" if value < 0 else size
    from sympy import Eq
    from sympy.printing.mathml import MathMLPresentationPrinter

    expression, notation = _with_notation(value)

    class Printer(MathMLPresentationPrinter):  # type: ignore[misc]
        def _print_Symbol(self, symbol: "sympy.Symbol", style: str = "plain") -> "Element":
            words = list(filter(None, notation[symbol.name]))
            parts = (self._holding("mn" if word.isdigit() else "mi", word) for word in words)
            return self._holding("msub" if words[1:] else "mrow", *parts)

        def _print_RootSum(self, total: "sympy.RootSum") -> "Element":
            root = total.fun.variables[0]
            equation = self._print(Eq(total.poly.as_expr(root), 0, evaluate=False))
            sign = self._holding("munder", self._holding("mo", "∑"), equation)
            term = self._holding("mo", "("), self._print(total.fun.expr), self._holding("mo", ")")
            return self._holding("mrow", sign, *term)

        def _holding(self, tag: str, *parts: "Element | str") -> "Element":
            element: Element = self.dom.createElement(tag)
            for part in parts:
                element.appendChild(
                    self.dom.createTextNode(part) if isinstance(part, str) else part
                )
            return element

    with any_number_of_digits():
        written = str(Printer().doprint(expression)).replace("<mo>-</mo>", "<mo>−</mo>")
    dot = '<mo lspace="0.1em" rspace="0.1em">·</mo>'
    return re.sub("(?<!</mn>)<mo>&InvisibleTimes;</mo>", dot, written)


def _with_notation(value: Symbolic | Formula) -> tuple["sympy.Expr", Notation]:
    """A value's ring has all the symbols of its digraph, so they are set as in its figure."""
    notation = _NOTATION.get(Notation())
    if isinstance(value, Formula):
        notation.admit(symbol.name for symbol in value.expression.free_symbols)
        return value.expression, notation
    notation.admit(value.ring.names)
    return to_sympy(value), notation


def _tex_word(word: str) -> str:
    if re.fullmatch("[A-Za-z]?|[0-9]+", word):
        return word
    return f"{{{GREEK_TEX[word]}}}" if word in GREEK_TEX else rf"\textrm{{{to_tex(word)}}}"
