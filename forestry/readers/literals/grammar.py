"""One grammar for a matrix in Python, Sage, MATLAB, Mathematica, Maple, Julia or R.

    atom = (number | text | name | name arguments | brackets | dictionary) ("." name arguments)*

Arithmetic on cells stays text. On an array, only a factor is allowed. The languages differ in what
a space means, and the nearest bracket tells.
"""

import re
from collections.abc import Mapping
from enum import Enum
from itertools import pairwise

from forestry.errors import InputError
from forestry.exact.grammar import UNWRITTEN, Arithmetic, Operands, Token, Tokens
from forestry.exact.parsing import FUNCTION_NAMES
from forestry.limits import MAX_CELLS
from forestry.readers.literals.calls import Call
from forestry.readers.literals.tokens import out_of_place, rest_of_line
from forestry.readers.literals.values import DICTIONARY, Array, Cell, Value

_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}
# 2j, 1d-3 and 0x10 are numbers, and no products.
_SUFFIX = re.compile(r"(?:[ijJf]|im|[dDf][-+]?\d+|(?<=\b0)[xbo]\w+)\b")
# An opening brace, a key and a colon.
DICTIONARY_START = re.compile(
    r"""\{(?:\s|#.*)*+(?:\}|(?:'[^'\n]*+'|"[^"\n]*+"|[-\w.]*+(?:\([^\n:{]*+)?+)\s*+:)"""
)


class Space(Enum):
    """What a space between two values means."""

    NOTHING = "("
    NEXT_CELL = "["  # as in MATLAB, where `1 -p` is two cells and `1 - p` is one
    TIMES = "{"  # as in Mathematica
    STATEMENT = ""  # which ends with its line


class Parser(Arithmetic[Value]):
    def __init__(self, tokens: Tokens, named: Mapping[str, Value]) -> None:
        """`named` has the numbers and lists that earlier lines gave names to."""
        super().__init__(tokens)
        self.named = named
        self.used: set[str] = set()  # every name that has stood in an expression
        self._open: list[str] = []
        self._copied = 0

    @property
    def _space(self) -> Space:
        return Space(self._open[-1].replace("<", "(") if self._open else "")

    def sign_of_sum(self) -> str:
        """A sign may also start the next cell, or the next statement."""
        before, after = self.tokens.next.gap, self.tokens.ahead(1).gap
        starts_a_line = before == "\n" and self._space in (Space.NEXT_CELL, Space.STATEMENT)
        starts_a_cell = before and not after and self._space is Space.NEXT_CELL
        return "" if starts_a_line or starts_a_cell else super().sign_of_sum()

    def sign_of_product(self) -> str:
        """Values that stand side by side may be a product too."""
        tokens, token = self.tokens, self.tokens.next
        if tokens.at("*", "/") or (tokens.at("//") and tokens.ahead(1).kind == "number"):
            return tokens.pop()
        if self._space is Space.STATEMENT:
            return "*" if tokens.at("[", "{") and token.gap != "\n" else ""
        if token.kind != "name" and not tokens.at("("):
            return ""
        if self._space is Space.TIMES:
            return "*"
        if not token.gap and _SUFFIX.match(tokens.text, token.offset):
            raise out_of_place(tokens)
        return "" if token.gap else UNWRITTEN

    def joined(self, start: Token, first: Value, others: Operands[Value]) -> Value:
        parts = [("*", first), *((sign, value) for sign, _, value in others)]
        signs = [sign for sign, _ in parts]
        if ("/", UNWRITTEN) in pairwise(signs) or ("//", UNWRITTEN) in pairwise(signs):
            raise InputError("1/2p is 1/(2*p) in Julia, and p/2 elsewhere; write the brackets")
        text = "".join(sign[0] + part.text for sign, part in parts if isinstance(part, Cell))
        text = f"1{text}".removeprefix("1*")
        arrays = [(sign, part) for sign, part in parts if isinstance(part, Array)]
        if not arrays:
            return Cell(text)
        sign, array = arrays[0]
        rounds_down = "//" in signs and array.bracket == "[,"  # as Python does
        if arrays[1:] or sign[0] == "/" or signs[1] in "+-" or rounds_down:
            raise _computes(rest_of_line(self.tokens, start))
        return array.times(text)

    def negated(self, value: Value) -> Value:
        return value.times("-1") if isinstance(value, Array) else Cell(f"-{value.text}")

    def raised(self, base: Value, exponent: Value) -> Value:
        if isinstance(base, Array) or isinstance(exponent, Array):
            raise _computes("a power")
        return Cell(f"{base.text}^{exponent.operand}")

    def atom(self) -> Value:
        """A cell that is returned can stand beside any operator."""
        value, tokens = self._without_methods(), self.tokens
        while isinstance(value, Array) and tokens.at(".reshape") and tokens.ahead(1).text == "(":
            value = self._call(tokens.pop(), [("", value)])
        return value

    def _without_methods(self) -> Value:
        tokens = self.tokens
        if tokens.at("{") and DICTIONARY_START.match(tokens.text, tokens.next.offset):
            return self._dictionary()
        if tokens.at(*_CLOSING):
            return self._brackets()
        if tokens.next.kind in ("mark", ""):
            raise out_of_place(tokens)
        kind, text = tokens.next.kind, tokens.pop()
        opening = "[" if self._space is Space.TIMES and text not in FUNCTION_NAMES else "(["
        if kind == "name" and tokens.at(*opening) and not tokens.next.gap:
            return self._call(text, [])
        if kind == "name":
            self.used.add(text)
        if kind == "name" and (value := self.named.get(text)):
            self._copied += len(repr(value))
            if self._copied > MAX_CELLS:
                raise InputError("its names stand for too much text; write the matrix out")
            return _bracketed(value)
        return Cell(text, quoted=kind == "text")

    def _call(self, name: str, arguments: list[tuple[str, Value]]) -> Value:
        tokens, bracket = self.tokens, self.tokens.pop()
        self._open.append("(" if bracket == "(" else "{")
        while not tokens.take(_CLOSING[bracket]):
            keyword, sign = "", tokens.ahead(1)
            if (sign.kind, sign.text) == ("mark", "="):
                keyword, _ = tokens.pop(), tokens.pop()
            arguments.append((keyword, self.sum()))
            if not tokens.take(",") and not tokens.at(_CLOSING[bracket]):
                raise out_of_place(tokens)
        self._open.pop()
        value = Call(name, arguments).value()
        return _bracketed(value)

    def _dictionary(self) -> Array:
        tokens, keys, values = self.tokens, [], []
        tokens.pop()
        self._open.append("(")
        while not tokens.take("}"):
            keys.append(_key(self.sum()))
            if not tokens.take(":"):
                raise out_of_place(tokens)
            values.append(self.sum())
            if not tokens.take(",") and not tokens.at("}"):
                raise out_of_place(tokens)
        self._open.pop()
        return Array(values, DICTIONARY, keys)

    def _brackets(self) -> Value:
        tokens, bracket = self.tokens, self.tokens.pop()
        by_lines = bracket == "[" and "[" not in self._open  # numpy wraps the rows inside
        self._open.append(bracket)
        rows: list[list[Value]] = [[]]
        marks: set[str] = set()  # between the items; a space stands for itself
        while not tokens.take(_CLOSING[bracket]):
            if by_lines and tokens.next.gap == "\n":
                rows.append([])
            rows[-1].append(self.sum())
            if tokens.take(":") and tokens.next.kind:
                raise InputError("a range stands in the matrix; write the entries out")
            if mark := tokens.take(",", ";") or (bracket == "<" and tokens.take("|")):
                marks.add(mark)
            elif not tokens.at(_CLOSING[bracket]):
                if bracket != "[" or not tokens.next.gap:
                    raise out_of_place(tokens)
                marks.add(tokens.next.gap)
            if mark == ";":
                rows.append([])
        self._open.pop()
        return _array(bracket, [row for row in rows if row], marks)


def _bracketed(value: Value) -> Value:
    """The value, fit to stand beside any operator."""
    return value if isinstance(value, Array) or value.quoted else Cell(value.operand)


def _key(value: Value) -> str:
    return value.text if isinstance(value, Cell) else f"({', '.join(map(_key, value.items))})"


def _computes(code: str) -> InputError:
    return InputError(
        f"{code} computes with a matrix, and only a factor is read; "
        "paste the matrix as it is finally meant"
    )


def _array(bracket: str, rows: list[list[Value]], marks: set[str]) -> Value:
    items = [item for row in rows for item in row]
    if bracket == "(" and len(items) == 1 and not marks:
        return items[0] if isinstance(items[0], Array) else Cell(items[0].operand)
    inner = {item.bracket for item in items if isinstance(item, Array)}
    if not inner and rows[1:]:
        return Array([Array(row, "[") for row in rows], bracket)
    if " " in marks and "[," in inner:
        raise InputError(
            "lists side by side are columns in Julia, and lack a comma in Python; "
            "write the rows, with commas or semicolons between them"
        )
    if bracket == "<" and inner and ("|" in marks) == ("<|" in inner):
        raise InputError("these angle brackets make a vector; write <<a|b>, <c|d>> for two rows")
    if bracket == "<" and "|" in marks:
        return Array(items, "<").transposed() if inner else Array(items, "<|")
    if bracket == "[" and inner == {"<"}:  # Maple's <1, 2> is a column
        return Array(items, "[").transposed()
    return Array(items, "[," if bracket == "[" and "," in marks else bracket)
