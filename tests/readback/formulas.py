"""The value of a printed number or formula, with a fraction in the place of each symbol."""

import ast
import operator
import re
from decimal import Context
from fractions import Fraction

# No short formula vanishes here by chance, and p, 1 − p and 1 − p − q are positive.
POINT = {"p": "3/11", "q": "5/17", "a": "7/13", "b": "19/23", "c": "29/31", "k_on": "37/41"}
POINT |= {"k_off": "43/47", "alpha": "53/59", "f": "61/67", "D": "71/73"}
POINT = {name: Fraction(value) for name, value in POINT.items()}

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


def value(text, names=POINT):
    """Of a formula in Python's notation. Only `exp` is not exact, and it has 40 digits."""
    source = re.sub(r"(?<![\w.])\d+(\.\d+)?", r"'\g<0>'", text.strip())

    def of(node):
        match node:
            case ast.Constant(value=digits):
                return Fraction(digits)
            case ast.Name(id=name):
                return names[name]
            case ast.UnaryOp(op=ast.USub(), operand=x):
                return -of(x)
            case ast.BinOp(left=x, op=op, right=y):
                return _OPERATORS[type(op)](of(x), of(y))
            case ast.Call(func=ast.Name(id="exp"), args=[x]):
                exact = Context(prec=40)
                return Fraction(exact.exp(exact.divide(*of(x).as_integer_ratio())))
        raise ValueError(f"{text!r} is not a formula")

    return of(ast.parse(source, mode="eval").body)
