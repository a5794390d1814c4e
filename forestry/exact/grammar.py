"""A stream of tokens, and the grammar of arithmetic that weights, code and LaTeX have in common.

    sum     = product (("+" | "-") product)*
    product = signed (("*" | "/") signed)*
    signed  = ("+" | "-")* power
    power   = atom [("**" | "^") signed]

Each language says what an atom is, and what the operations make of their operands.
"""

import re
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterator
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from forestry.errors import InputError, quoted
from forestry.limits import MAX_NESTING

V = TypeVar("V")


class Token(NamedTuple):
    text: str  # empty at the end
    offset: int
    kind: str = ""  # where a language tells kinds apart; "text" is what stood in quotes
    gap: str = ""  # the white space before it, where a language gives that meaning


def scanned(text: str, pattern: re.Pattern[str]) -> Iterator[Token]:
    """The matches of the pattern's first group. What it matches outside that is a comment."""
    return (Token(match[1], match.start()) for match in pattern.finditer(text) if match[1])


class Tokens:
    """The tokens of a text, taken one by one. `error` makes a refusal of a message and a place."""

    def __init__(
        self,
        text: str,
        tokens: Iterator[Token],
        error: Callable[[str, str], Exception] = lambda message, _: InputError(message),
    ) -> None:
        self.text, self.error, self._tokens = text, error, tokens
        self._end = Token("", len(text.rstrip()), gap="\n")
        self._seen_ahead: deque[Token] = deque()
        self._line, self._counted = 1, 0
        self.last = self.next = next(tokens, self._end)

    def ahead(self, count: int) -> Token:
        """The token that comes `count` places after the next one."""
        while len(self._seen_ahead) < count:
            self._seen_ahead.append(next(self._tokens, self._end))
        return self._seen_ahead[count - 1]

    def pop(self) -> str:
        """Take the next token, and return its text."""
        self.last = self.next
        self.next = (
            self._seen_ahead.popleft() if self._seen_ahead else next(self._tokens, self._end)
        )
        return self.last.text

    def pop_start(self, length: int) -> str:
        """Take so many characters of the next token. The rest of it comes next."""
        text = self.next.text
        if len(text) <= length:
            return self.pop()
        self.next = self.next._replace(text=text[length:])
        return text[:length]

    def at(self, *wanted: str) -> bool:
        """Whether the next token is one of these marks or words, in any letter case."""
        return self.next.text.lower() in wanted and self.next.kind != "text"

    def take(self, *wanted: str) -> str:
        """Take the next token if it is one of those wanted. Otherwise return an empty text."""
        return self.pop().lower() if self.at(*wanted) else ""

    def expect(self, wanted: str) -> None:
        if not self.take(wanted):
            raise self.unexpected(quoted(wanted))

    def unexpected(self, wanted: str) -> Exception:
        found = quoted(self.next.text) if self.next.text else "the end of the file"
        return self.error(f"{found} stands where {wanted} belongs; correct it", self.place())

    def require_shallow(self, depth: int) -> None:
        if depth > MAX_NESTING:
            raise self.error(f"it is nested more than {MAX_NESTING} deep; flatten it", self.place())

    def place(self, token: Token | None = None) -> str:
        """The line of this token, or of the next one. Counting goes on from the previous call."""
        offset = (token or self.next).offset
        if offset < self._counted:
            self._line, self._counted = 1, 0
        self._line += self.text.count("\n", self._counted, offset)
        self._counted = offset
        return f"line {self._line}"


# The terms of a sum or the factors of a product, but the first: each with its sign and first token.
Operands: TypeAlias = Iterator[tuple[str, Token, V]]
UNWRITTEN = "* with no sign"  # between factors that stand side by side


class Arithmetic(ABC, Generic[V]):
    """Recursive descent, with a method for each rule. `V` is what an expression stands for."""

    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.depth = 0

    def sum(self) -> V:
        return self._series(self.product, self.sign_of_sum)

    def product(self) -> V:
        return self._series(self.signed, self.sign_of_product)

    def signed(self) -> V:
        negative = False
        while sign := self.tokens.take("+", "-"):
            negative ^= sign == "-"
        value = self.nested(self.power)
        return self.negated(value) if negative else value

    def power(self) -> V:
        base = self.atom()
        return self.raised(base, self.signed()) if self.tokens.take("**", "^") else base

    def sign_of_sum(self) -> str:
        """Take the sign before the next term. It is empty if the sum ends here."""
        return self.tokens.take("+", "-")

    def sign_of_product(self) -> str:
        """Take the sign before the next factor. It is empty if the product ends here."""
        return self.tokens.take("*", "/")

    def nested(self, rule: Callable[[], V]) -> V:
        """Follow a rule one level deeper."""
        self.tokens.require_shallow(self.depth)
        self.depth += 1
        value = rule()
        self.depth -= 1
        return value

    def _series(self, operand: Callable[[], V], take_sign: Callable[[], str]) -> V:
        def others(sign: str) -> Operands[V]:
            while sign:
                yield sign, self.tokens.next, operand()
                sign = take_sign()

        start, first = self.tokens.next, operand()
        return self.joined(start, first, others(sign)) if (sign := take_sign()) else first

    @abstractmethod
    def atom(self) -> V: ...

    @abstractmethod
    def joined(self, start: Token, first: V, others: Operands[V]) -> V:
        """The value of a sum or a product that begins at `start`."""

    @abstractmethod
    def negated(self, value: V) -> V: ...

    @abstractmethod
    def raised(self, base: V, exponent: V) -> V: ...
