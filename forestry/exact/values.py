"""Exact values at the border: what users may give, and what they get back.

Inside, a value is a `Fraction` or a `Symbolic`. Outside, it is a `Fraction` or a sympy expression.
"""

import numbers
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from functools import partial, reduce
from typing import TYPE_CHECKING, SupportsFloat, TypeAlias, cast

from flint import fmpq

from forestry.errors import InputError, quoted
from forestry.exact.parsing import Refusal, combine, is_name, parse, power
from forestry.exact.printing import symbolic_to_sympy, tree_text, value_tree
from forestry.exact.rationals import rational_text
from forestry.exact.symbolic import Exact as Exact  # other modules take it from here
from forestry.exact.symbolic import Symbolic, symbol
from forestry.limits import MAX_NESTING

if TYPE_CHECKING:
    import sympy
    from sympy import Expr
else:
    Expr = object  # sympy is slow to import, and `typing.get_type_hints` needs a name


Value: TypeAlias = Fraction | Expr
# What `exact` takes: a number of Python's, numpy's or sympy's, a sympy expression, or a text.
ValueLike: TypeAlias = SupportsFloat | str
# What the linear algebra works in. FLINT's rationals stand in for fractions, since they are faster.
Scalar: TypeAlias = Exact | fmpq

ZERO = Fraction(0)
ONE = Fraction(1)


def exact(value: object, values: Mapping[str, Fraction] | None = None) -> Exact:
    """The exact meaning of a number, a text or a sympy expression. A float means what it prints.

    >>> exact(0.1), exact("3/6")
    (Fraction(1, 10), Fraction(1, 2))
    """
    if type(value) is int:
        return Fraction(value)
    if isinstance(value, str):
        return parse(value, values)
    if isinstance(value, Symbolic) or (type(value) is Fraction and _has_plain_parts(value)):
        return value
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real | Decimal):
        return parse(_digits(value))
    if isinstance(value, numbers.Complex):
        if value.imag:
            raise InputError(f"{value} is not a real number; if that is noise, give the real part")
        return exact(value.real)
    if hasattr(value, "is_Atom"):
        try:
            return _from_sympy(value, 0)
        except Refusal as refusal:
            raise InputError(f"the sympy expression {refusal}") from None
    if str(type(value)).startswith("<class 'numpy.bool"):
        return Fraction(bool(value))
    raise InputError(
        f"{quoted(repr(value))} is not a real number; give a number, a text such as '1/3', "
        "or a sympy expression"
    )


def rational(value: object) -> Fraction:
    """Like `exact`, where only a number will do."""
    number = exact(value)
    if isinstance(number, Symbolic):
        raise InputError(f"{quoted(text(number))} is not a number; write one like 3, 0.25 or 1/3")
    return number


def public(value: Exact) -> Value:
    """A `Fraction` for a number, and a sympy expression otherwise."""
    return symbolic_to_sympy(value) if isinstance(value, Symbolic) else value


def to_sympy(value: Exact) -> Expr:
    import sympy

    if isinstance(value, Symbolic):
        return symbolic_to_sympy(value)
    return sympy.Rational(value.numerator, value.denominator)


def text(value: Exact | int) -> str:
    """The value in lowest terms, as `exact` reads it back.

    >>> text(exact("(p*p - p) / (-2*a - 2*b)"))
    'p*(1 - p)/(2*(a + b))'
    """
    return tree_text(value_tree(value)) if isinstance(value, Symbolic) else rational_text(value)


def _digits(number: numbers.Real | Decimal) -> str:
    """The shortest text that gives a float back. `str` would follow numpy's print options."""
    if isinstance(number, float):
        return float.__repr__(number)
    if type(number).__module__ == "numpy":
        import numpy

        return numpy.format_float_scientific(cast(float, number), unique=True)
    return str(number)


def _has_plain_parts(fraction: Fraction) -> bool:
    """Whether both parts are Python's integers, and not numpy's, which can overflow."""
    return type(fraction.numerator) is type(fraction.denominator) is int


def _from_sympy(expression: "sympy.Basic", depth: int) -> Exact:
    import sympy

    if depth > MAX_NESTING:
        raise Refusal(f"is nested more than {MAX_NESTING} deep; simplify it")
    parts = (_from_sympy(part, depth + 1) for part in expression.args)
    match expression:
        case sympy.Symbol(is_zero=True):
            raise Refusal(f"has the symbol {expression}, which is declared zero; write 0 instead")
        case sympy.Symbol() if is_name(str(expression)):
            return symbol(expression)
        case sympy.Symbol():
            raise Refusal(f"has the symbol {quoted(str(expression))}; give it a name like k_12")
        case sympy.Rational():
            return exact(expression)
        case sympy.Float():
            return exact(str(expression))
        case sympy.Add():
            return reduce(partial(combine, "+"), parts)
        case sympy.Mul():
            return reduce(partial(combine, "*"), parts)
        case sympy.Pow():
            return power(*parts)
    raise Refusal(
        f"holds {type(expression).__name__}, which is not rational; "
        "use numbers, symbols, + - * / and integer powers"
    )
