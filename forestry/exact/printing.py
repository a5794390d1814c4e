"""A formula as the tree that every format shows, as text, and as a sympy expression.

The tree settles the order of the terms, the signs and the brackets, so a format has only to say
how each part looks. A leaf is a number, a name, a sign, or an exponent on the leaf before it.
A sum or a product is a list, with its signs between its parts.

>>> _product(Fraction(-2, 3), [("a", 2), (["b", " + ", "c"], -1)])
['-', Quotient(upper=['2', '*', ['a', '**2']], lower=['3', '*', ['(', ['b', ' + ', 'c'], ')']])]
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import compress, pairwise
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from flint import fmpz_mpoly

from forestry.exact.factoring import factored
from forestry.exact.rationals import rational_text
from forestry.exact.symbolic import Exact, Ring, Symbolic

if TYPE_CHECKING:
    import sympy

PLUS, MINUS, NO_DOT = " + ", " - ", "\N{INVISIBLE TIMES}"


class Quotient(NamedTuple):
    upper: "Tree"
    lower: "Tree"


class Call(NamedTuple):
    function: str  # exp, sin, cos, sqrt, or RootSum with its Lambda
    arguments: Sequence["Tree"]


Tree: TypeAlias = str | list["Tree"] | Quotient | Call


def value_tree(value: Exact) -> Tree:
    return _product(*_constant_and_factors(value))


def factors_tree(factors: Iterable[tuple[Sequence[Exact], int]], variable: str) -> Tree:
    """The tree of a product of powers of monic polynomials, each with its constant first.

    >>> tree_text(factors_tree([([0, 1], 2), ([Fraction(1, 2), -3, 1], 1)], "x"))
    'x**2*(x**2 - 3*x + 1/2)'
    """
    return _product(Fraction(1), [(_in_powers(q, variable), n) for q, n in factors])


def closed_form_tree(x: "sympy.Expr") -> Tree:
    """The tree whose text is the one that sympy prints, but with i for its I."""
    if x.is_Symbol:
        return str(x)
    if x.is_Atom and x.is_imaginary:
        return "i"
    if x.is_Add:
        first, *rest = map(closed_form_tree, x.as_ordered_terms())
        signed = ([MINUS, *term[1:]] if term[0] == "-" else [PLUS, term] for term in rest)
        return [first, *(part for term in signed for part in term)]
    if x.is_Rational or x.is_Mul or (x.is_Pow and x.exp == -1):
        number, others = x.as_coeff_Mul()
        factors = [_factor(factor) for factor in others.as_ordered_factors() if factor != 1]
        return _product(Fraction(number.p, number.q), factors)
    if x.is_Pow:
        return _power(*_factor(x))
    if x.is_Function:
        return Call(x.func.__name__, [closed_form_tree(x.args[0])])
    [root], term = x.fun.args
    summand = Call("Lambda", [str(root), closed_form_tree(term)])
    return Call("RootSum", [closed_form_tree(x.poly.as_expr(root)), summand])


def leaves(tree: Tree) -> list[str]:
    """The formula on one line, as it is typed."""
    match tree:
        case str():
            return [tree]
        case Quotient(upper, lower):
            tree = [_bracketed(upper), "/", _bracketed(lower, "*")]
        case Call(function, arguments):
            tree = [f"{function}(", _joined(", ", arguments), ")"]
    row: list[str] = []
    for part in tree:
        if isinstance(part, str):
            row.append(part)
        else:
            row += leaves(part)
    return row


def tree_text(tree: Tree) -> str:
    return "".join(leaves(tree))


def exponent_in(tree: Tree) -> str:
    """The exponent as type shows it, or nothing if the tree is no exponent."""
    return tree.strip("*()").replace("-", "−") if isinstance(tree, str) and "**" in tree else ""


def with_fewer_dots(row: Sequence[Tree]) -> list[Tree]:
    """In type, a dot stands between factors, except after a coefficient: 2α·k₁."""
    pairs = pairwise(["", *row])
    return [NO_DOT if b == "*" and isinstance(a, str) and a.isdigit() else b for a, b in pairs]


def symbolic_to_sympy(value: Symbolic) -> "sympy.Expr":
    import sympy

    symbols: list[sympy.Symbol] = [
        sympy.Symbol(v) if isinstance(v, str) else v for v in value.ring.variables
    ]

    def term(powers: tuple[int, ...], coefficient: int) -> sympy.Expr:
        used = (s ** int(power) for s, power in zip(symbols, powers, strict=True) if power)
        return sympy.Mul(int(coefficient), *used)

    constant, factors = factored(value)
    powers = (sympy.Add(*(term(*t) for t in base.terms())) ** power for base, power in factors)
    return sympy.Mul(sympy.Rational(constant.numerator, constant.denominator), *powers)


def _constant_and_factors(value: Exact) -> tuple[Fraction, list[tuple[Tree, int]]]:
    if not isinstance(value, Symbolic):
        return value, []
    constant, factors = factored(value)
    return constant, [(_polynomial(value.ring, base), n) for base, n in factors]


def _in_powers(monic: Sequence[Exact], variable: str) -> Tree:
    """The terms go by falling powers of the variable, whatever their signs."""
    row: list[Tree] = []
    for k, coefficient in reversed(list(enumerate(monic))):
        if coefficient:
            constant, factors = _constant_and_factors(coefficient)
            term = _product(abs(constant), [*factors, (variable, k)] if k else factors)
            row += MINUS if constant < 0 else PLUS, _bracketed(term)
    return row[1:]


def _polynomial(ring: Ring, polynomial: fmpz_mpoly) -> Tree:
    """The terms go by falling degree, except that the first positive term leads."""
    terms = list(enumerate(polynomial.coeffs()))
    terms.insert(0, terms.pop(next(k for k, c in terms if c > 0)))
    row: list[Tree] = []
    for k, coefficient in terms:
        powers = polynomial.monomial(k)  # one at a time, as each has an exponent for every symbol
        row.append(MINUS if coefficient < 0 else PLUS)
        if (size := str(coefficient).lstrip("-")) != "1" or not any(powers):
            row += size, "*"
        for name, n in compress(zip(ring.names, powers, strict=True), powers):
            row += (name, "*") if n == 1 else (name, f"**{int(n)}", "*")
        row.pop()  # no factor follows the last
    return row[1:]


def _product(constant: Fraction, factors: Iterable[tuple[Tree, int]]) -> Tree:
    """The constant times each factor to its exponent. Negative powers go below the line."""
    upper, lower = constant.as_integer_ratio()
    above: list[Tree] = [] if abs(upper) == 1 else [rational_text(abs(upper))]
    below: list[Tree] = [] if lower == 1 else [rational_text(lower)]
    for base, exponent in factors:
        (above if exponent > 0 else below).append(_power(base, abs(exponent)))
    tree = Quotient(_times(above), _times(below)) if below else _times(above)
    return ["-", _bracketed(tree)] if upper < 0 else tree


def _times(factors: Sequence[Tree]) -> Tree:
    if len(factors) < 2:
        return factors[0] if factors else "1"
    return _joined("*", [_bracketed(factor) for factor in factors])


def _power(base: Tree, n: int) -> Tree:
    return base if n == 1 else [_bracketed(base), f"**{n}" if n > 0 else f"**({n})"]


def _factor(x: "sympy.Expr") -> tuple[Tree, int]:
    """The base and the exponent. In a closed form, only a square root has no whole exponent."""
    if not x.is_Pow:
        return closed_form_tree(x), 1
    base = closed_form_tree(x.base)
    return (base if x.exp.is_Integer else Call("sqrt", [base])), x.exp.p


def _joined(sign: str, parts: Sequence[Tree]) -> list[Tree]:
    return [x for part in parts for x in (sign, part)][1:]


def _bracketed(tree: Tree, *signs: str) -> Tree:
    """The tree in brackets if it is a sum, or if one of the signs stands between its parts."""
    is_loose = isinstance(tree, list) and any(sign in tree for sign in (PLUS, MINUS, *signs))
    return ["(", tree, ")"] if is_loose else tree
