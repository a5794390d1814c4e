"""A formula in LaTeX, put into our own notation. Values side by side are multiplied."""

import re
from collections.abc import Callable

from forestry.escaping import GREEK_NAMES, from_tex
from forestry.exact.grammar import UNWRITTEN, Arithmetic, Operands, Token, Tokens, scanned
from forestry.exact.parsing import FUNCTION_NAMES

DECORATION = re.compile(
    r"\\(?:label|tag|[hv]?phantom|[hv]space\*?|color|textcolor|cellcolor|cline|noalign|"
    r"cmidrule(?:\(\w*\))?|rule\{[^{}]*\})\{[^{}]*\}"
    r"|\\(?:(?:left|right)\.|(?:left|right|[bB]igg?[lr]?|hline|hdashline|(?:top|mid|bottom)rule|"
    r"(?:display|text|script)style|q?quad|nonumber|notag|strut|bf|rm)(?![a-zA-Z]))"
    r"|\\[,;:! ]|(?<!\\)[$~]"
)
_TEXT = r"\\(?:text(?:rm|it|bf|tt|sf)?|mbox|math(?:rm|it|sf)|operatorname)"
_TOKEN = re.compile(
    r"((?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][-+]?\d+)?(?:\\%)?"
    rf"|{_TEXT}\s*\{{[^\W\d](?:\w|\\_)*\}}|\\[a-zA-Z]+|\\?[^\W\d_]+|\\?\S)"
)
_BOLD = (r"\mathbf", r"\boldsymbol", r"\bm", r"\textbf", r"\text", r"\mathrm")
_CHARGE = re.compile(r"\{(\d*[-+*])\}")  # in a label such as Ca^{2+} or R^{*}
_CLOSING = {"(": ")", "[": "]", "{": "}", r"\{": r"\}"}


class NotUnderstood(Exception):
    """The text is no formula, or could mean two."""


def formula(tex: str, factors: Callable[[str], list[str]]) -> str:
    r"""`factors` says whether letters such as `pq` are one name or a product.

    >>> formula(r"\frac{2k_{-1}k_\mathrm{on}}{1 - \alpha^2}", lambda name: [name])
    '(2*k_m1*k_on)/(1-alpha^2)'
    """
    tex = re.sub(r"(?<=\d)\\,(?=\d{3}(?!\d))", "", tex.replace("{,}", ","))
    tex = re.sub(r"(?<![\w^_.])([\d.]++)\s*\\(?:cdot|times)\s*10\^\{([-+]?\d+)\}", r"\1e\2", tex)
    tex = re.sub(r"k_\{\s*-\s*([0-9]+)\s*\}", r"k_{m\1}", tex)  # the name of k₋₁ is k_m1
    tex = DECORATION.sub(" ", tex).replace("−", "-")
    return _Formula(Tokens(tex, scanned(tex, _TOKEN), NotUnderstood), factors).until("")


def label(tex: str) -> str:
    """What a cell says, taken as words."""
    tex = DECORATION.sub(lambda found: " " if found[0] == "~" else "", tex).strip()
    wrapped = re.fullmatch(rf"(?:{_TEXT}|\\mathbf)\s*\{{(.*)\}}", tex)
    return from_tex(wrapped[1] if wrapped else tex)


class _Formula(Arithmetic[str]):
    def __init__(self, tokens: Tokens, factors: Callable[[str], list[str]]) -> None:
        super().__init__(tokens)
        self.factors = factors

    def until(self, closing: str) -> str:
        text = "" if self.tokens.at(closing) else self.sum()
        if self.tokens.take(r"\over"):
            return f"{_operand(text)}/{_operand(self.nested(lambda: self.until(closing)))}"
        if self.tokens.pop() != closing:
            raise NotUnderstood
        return text

    def sign_of_product(self) -> str:
        if self.tokens.at("", "+", "-", r"\over", *_CLOSING.values()):
            return ""
        if self.tokens.take("*", r"\cdot", r"\times"):
            return "^" if self.tokens.take("*") else "*"
        return self.tokens.take("/") or UNWRITTEN

    def joined(self, start: Token, first: str, others: Operands[str]) -> str:
        parts = ["", first]
        for sign, token, value in others:
            if sign == UNWRITTEN and (parts[-2] == "/" or _is_no_product(parts[-1], token, value)):
                raise NotUnderstood  # 1/2p may be 1/(2p)
            parts += [sign[0], _operand(value) if sign == "/" else value]
        return "".join(parts)

    def negated(self, value: str) -> str:
        return f"-{value}"

    def raised(self, base: str, exponent: str) -> str:
        return f"{_operand(base)}^{_operand(exponent)}"

    def power(self) -> str:
        """An atom with its subscript and its exponent, which may come in either order."""
        tokens, is_a_word = self.tokens, self.tokens.next.text.isalpha()
        value, scripts = self.atom(), {}
        while tokens.at("_", "^") and tokens.next.text not in scripts:
            if [tokens.ahead(k).text for k in (1, 2, 4, 5)] == ["{", "(", ")", "}"]:
                raise NotUnderstood  # p^{(2)} is no power
            mark = tokens.pop()
            scripts[mark] = self._subscript() if mark == "_" else self._argument(whole=True)
        if "_" in scripts and not value.isidentifier():
            raise NotUnderstood
        value += f"_{scripts['_']}" if "_" in scripts else ""
        *values, last = self.factors(value) if is_a_word else [value]
        return "*".join([*values, self.raised(last, scripts["^"]) if "^" in scripts else last])

    def atom(self) -> str:
        token = self.tokens.pop()
        if token in _CLOSING:
            return _operand(self.until(_CLOSING[token]))
        if re.fullmatch(r"\\(?:[tdc]|nice|s)?frac", token):
            return f"{_operand(self._argument())}/{_operand(self._argument())}"
        return _operand(self._argument()) if token in _BOLD else _number_or_name(token)

    def _argument(self, *, whole: bool = False) -> str:
        """Without braces an argument is one character, though 2^10 means what it seems to."""
        token = self.tokens.next.text
        if token[:1].isalnum() and not (whole and token.isdigit()):
            return _number_or_name(self.tokens.pop_start(1))
        if charge := _CHARGE.match(self.tokens.text, self.tokens.next.offset):
            while self.tokens.pop() != "}":
                pass
            return charge[1]
        return self.until("}") if self.tokens.take("{") else self.nested(self.atom)

    def _subscript(self) -> str:
        if not self.tokens.take("{"):
            token = self.tokens.next.text
            runs_on = token.isalpha() and token[1:] and self.tokens.ahead(1).text == "_"  # k_ak_b
            token = self.tokens.pop_start(len(token) - 1) if runs_on else self.tokens.pop()
            return token if token.isdigit() else _name(token)
        words, depth = [], 1
        while depth := depth + ((token := self.tokens.pop()) == "{") - (token == "}"):
            if token not in ("{", "}", ","):
                words += token.split(",") if token[:1].isdigit() else [_name(token)]
        # Letters and digits that touch are one word, as in k_{m1}, and numbers apart are two.
        return re.sub(r"(?<=\d)\0(?=\d)", "_", "\0".join(words)).replace("\0", "")


def _is_no_product(left: str, start: Token, right: str) -> bool:
    r"""Whether values side by side are likely something else: p(t), 1\frac12, or the name k2."""
    left = left.lstrip("-")
    if start.text == "(":
        return left in FUNCTION_NAMES or (left.isidentifier() and right.isidentifier())
    mixed = left[-1].isdigit() and re.fullmatch(r"[\d./()]+", left + right) is not None
    return left in FUNCTION_NAMES or mixed or (left[-1].isalpha() and start.text[0].isdigit())


def _number_or_name(token: str) -> str:
    return token.replace("\\", "") if re.match(r"\.?\d", token) else _name(token)


def _name(token: str) -> str:
    name = token.removeprefix("\\var").removeprefix("\\")
    if token.isalpha() or name in GREEK_NAMES.values():
        return name
    if not re.match(rf"{_TEXT}\s*\{{", token):
        raise NotUnderstood
    return label(token)


def _operand(text: str) -> str:
    return text if re.fullmatch(r"[\w.]+", text) else f"({text})"
