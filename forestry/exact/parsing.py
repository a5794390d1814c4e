"""Read arithmetic without evaluating it.

The allow-list is the grammar of `grammar.py`, where an exponent must be an integer, and

    atom = decimal | name | "(" sum ")"

Every step is bounded, so text that would blow up is refused before it does.
"""

import operator
import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import islice

from forestry.errors import InputError, LimitError, quoted
from forestry.exact.grammar import Arithmetic, Operands, Token, Tokens, scanned
from forestry.exact.rationals import DECIMAL, read_decimal, read_float
from forestry.exact.symbolic import Exact, Symbolic, symbol
from forestry.limits import (
    MAX_DEGREE,
    MAX_DIGITS,
    MAX_WEIGHT_PRODUCTS,
    MAX_WEIGHT_TERMS,
    MAX_WEIGHT_TOKENS,
)

_TOKEN = re.compile(rf"({DECIMAL.pattern}|\w+|\*\*|\S)")
_MAX_BITS = MAX_DIGITS * 10 // 3  # a digit takes about 10/3 bits
_NOT_VALUES = frozenset({"nan", "inf", "infinity", "null", "none", "true", "false"})
FUNCTION_NAMES = ("exp", "log", "ln", "log10", "sqrt", "sin", "cos", "tan", "tanh", "cosh", "abs")
_ALLOWED = "use numbers, names, + - * /, brackets and integer powers, as in 2*a/(1+p)"
OWN_NAME = "give such a factor a name of its own, as in a*u for a*exp(V/25), or put in its value"
# What to write instead of notation that people use, and the grammar does not have.
_REMEDIES = {
    r"\[\w+\]": "write a concentration as a name without brackets, as in k1*S for k1*[S]",
    r"\w(?:_[{(]?[-+]|[₋₊])": "a name has no sign in it, so write k_m1 for k₋₁ and k_1 for k₊₁",
    rf"(?i)(?<![^\W\d])(?:{'|'.join(FUNCTION_NAMES)})\b": f"there are no functions, so {OWN_NAME}",
    r"[₀-₉]|_\{": "write a subscript after _, as in k_1",
    r"[⁰¹²³⁴-⁹]": "write a power after ^, as in k^2 or 1.5*10^-3",
    r"^\d+(?: \d+/\d+| ?[¼-¾⅐-⅞])$": "write a mixed number as a sum, as in 1+1/2",
}
_TOO_LARGE = "is too large when written out; simplify it"
_OPERATIONS: dict[str, Callable[[Exact, Exact], Exact]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


def parse(text: str, values: Mapping[str, Fraction] | None = None) -> Exact:
    """The exact value of `text`, where the names in `values` stand for those numbers.

    >>> parse("1/3 + 0.5*p", {"p": Fraction(1, 3)})
    Fraction(1, 2)
    """
    if (number := read_float(text)) is not None:
        return number
    if DECIMAL.fullmatch(text):
        return read_decimal(text)
    try:
        return _Parser(text.replace("−", "-"), {} if values is None else values).until("")
    except Refusal as refusal:
        raise InputError(f"{quoted(text)} {refusal}") from None


def is_name(text: str) -> bool:
    """Whether `text` can be a symbol: a letter, then letters, digits and underscores."""
    return text.isidentifier() and text[0].isalpha() and text.lower() not in _NOT_VALUES


class Refusal(Exception):
    """Why an expression has no value, worded to follow the expression itself."""


def combine(sign: str, left: Exact, right: Exact) -> Exact:
    """One arithmetic step, refused if its result is not of a size that a person types."""
    if sign == "/" and right == 0:
        raise Refusal("divides by zero; give a finite value")
    if _terms(left) * _terms(right) > MAX_WEIGHT_PRODUCTS:
        raise Refusal(_TOO_LARGE)
    try:
        result = _OPERATIONS[sign](left, right)
    except LimitError:
        raise Refusal(_TOO_LARGE) from None
    if _terms(result) > MAX_WEIGHT_TERMS or _terms(result) * bit_length(result) > _MAX_BITS:
        raise Refusal(_TOO_LARGE)
    if isinstance(result, Symbolic) and (
        max(result.upper.total_degree(), result.lower.total_degree()) > MAX_DEGREE
    ):
        raise Refusal(f"has a degree above {MAX_DEGREE}; simplify it")
    return result


def power(base: Exact, exponent: Exact) -> Exact:
    """`base` to an integer power, by squaring, with each step bounded."""
    if not isinstance(exponent, Fraction):
        raise Refusal(f"has a power that is not an integer; {OWN_NAME}")
    if exponent.denominator != 1:
        raise Refusal("has a power that is not an integer; write the value as a fraction")
    if abs(exponent) > _MAX_BITS:
        raise Refusal(_TOO_LARGE)
    if exponent < 0:
        return combine("/", Fraction(1), power(base, -exponent))
    result: Exact = Fraction(1)
    for bit in f"{exponent.numerator:b}":
        result = combine("*", result, result)
        if bit == "1":
            result = combine("*", result, base)
    return result


def _terms(value: Exact) -> int:
    return value.terms if isinstance(value, Symbolic) else 1


def bit_length(value: Exact | int) -> int:
    """The number of bits in the longest integer of the value."""
    if isinstance(value, Symbolic):
        return int(max(c.bit_length() for c in value.upper.coeffs() + value.lower.coeffs()))
    return max(value.numerator.bit_length(), value.denominator.bit_length())


class _Parser(Arithmetic[Exact]):
    """Gives each part of a formula its exact value, as the parser meets it."""

    def __init__(self, text: str, values: Mapping[str, Fraction]) -> None:
        tokens = list(islice(scanned(text, _TOKEN), MAX_WEIGHT_TOKENS + 1))
        if len(tokens) > MAX_WEIGHT_TOKENS:
            raise Refusal("is too long; simplify it")
        super().__init__(Tokens(text, iter(tokens), lambda message, _: _malformed(message)))
        self.values = values

    def until(self, closing: str) -> Exact:
        value = self.sum()
        if (token := self.tokens.pop()) != closing:
            raise self._unexpected(token)
        return value

    def atom(self) -> Exact:
        token = self.tokens.pop()
        if token == "(":
            return self.until(")")
        if DECIMAL.fullmatch(token):
            return read_decimal(token)
        if is_name(token):
            return self.values[token] if token in self.values else symbol(token)
        if token.lower() in _NOT_VALUES:
            raise Refusal("is not a finite number; write one like 3, 0.25 or 1/3")
        raise self._unexpected(token)

    def joined(self, start: Token, first: Exact, others: Operands[Exact]) -> Exact:
        value = first
        for sign, _, operand in others:
            value = combine(sign, value, operand)
        return value

    def negated(self, value: Exact) -> Exact:
        return -value

    def raised(self, base: Exact, exponent: Exact) -> Exact:
        return power(base, exponent)

    def _unexpected(self, token: str) -> Refusal:
        problem = f"{quoted(token)} is out of place" if token else "it ends too soon"
        text = self.tokens.text
        remedies = (remedy for habit, remedy in _REMEDIES.items() if re.search(habit, text))
        return _malformed(f"{problem}; {next(remedies, _ALLOWED)}")


def _malformed(problem: str) -> Refusal:
    return Refusal(f"is not a number or a formula: {problem}")
