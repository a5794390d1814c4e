"""A formula in LaTeX, put into our own notation. Values side by side are multiplied."""

import re
from collections.abc import Callable

from forestry.escaping import GREEK_NAMES, from_tex
from forestry.exact.parsing import FUNCTION_NAMES
from forestry.limits import MAX_NESTING

DECORATION = re.compile(
    r"\\(?:label|tag|[hv]?phantom|[hv]space\*?|color|textcolor|cellcolor|cline|noalign|"
    r"cmidrule(?:\(\w*\))?|rule\{[^{}]*\})\{[^{}]*\}"
    r"|\\(?:(?:left|right)\.|(?:left|right|[bB]igg?[lr]?|hline|hdashline|(?:top|mid|bottom)rule|"
    r"(?:display|text|script)style|q?quad|nonumber|notag|strut|bf|rm)(?![a-zA-Z]))"
    r"|\\[,;:! ]|(?<!\\)[$~]"
)
_TEXT = r"\\(?:text(?:rm|it|bf|tt|sf)?|mbox|math(?:rm|it|sf)|operatorname)"
_TOKEN = re.compile(
    r"(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][-+]?\d+)?(?:\\%)?"
    rf"|{_TEXT}\s*\{{[^\W\d](?:\w|\\_)*\}}|\\[a-zA-Z]+|\\?[^\W\d_]+|\\?\S"
)
_BOLD = (r"\mathbf", r"\boldsymbol", r"\bm", r"\textbf", r"\text", r"\mathrm")
_SIGNS = {"+": "+", "-": "-", "−": "-", "*": "*", r"\cdot": "*", r"\times": "*", "/": "/"}
_CLOSING = {"(": ")", "[": "]", "{": "}", r"\{": r"\}"}


class NotUnderstood(Exception):
    """The text is no formula, or could mean two."""


def formula(tex: str, factors: Callable[[str], list[str]]) -> str:
    r"""`factors` says whether letters such as `pq` are one name or a product.

    >>> formula(r"\frac{2k_{-1}k_\mathrm{on}}{1 - \alpha^2}", lambda name: [name])
    '(2*k_m1*k_on)/(1-alpha^2)'
    """
    tex = re.sub(r"(?<=\d)\\,(?=\d{3}(?!\d))", "", tex.replace("{,}", ","))
    tex = re.sub(r"(?<![\w^_])([\d.]+)\s*\\(?:cdot|times)\s*10\^\{([-+]?\d+)\}", r"\1e\2", tex)
    tex = re.sub(r"k_\{\s*-\s*([0-9]+)\s*\}", r"k_{m\1}", tex)  # the name of k₋₁ is k_m1
    return _Formula(_TOKEN.findall(DECORATION.sub(" ", tex))[::-1], factors).until("", 0)


def label(tex: str) -> str:
    """What a cell says, taken as words."""
    tex = DECORATION.sub(lambda found: " " * (found[0] == "~"), tex).strip()
    wrapped = re.fullmatch(rf"(?:{_TEXT}|\\mathbf)\s*\{{(.*)\}}", tex)
    return from_tex(wrapped[1] if wrapped else tex)


class _Formula:
    def __init__(self, pending: list[str], factors: Callable[[str], list[str]]) -> None:
        self.pending, self.factors = ["", *pending], factors

    def pop(self) -> str:
        if not self.pending:
            raise NotUnderstood
        return self.pending.pop()

    def until(self, closing: str, depth: int) -> str:
        parts: list[str] = []
        while (token := self.pop()) != closing:
            if token == r"\over" and depth < MAX_NESTING:
                return f"{_operand(''.join(parts))}/{_operand(self.until(closing, depth + 1))}"
            if token in _SIGNS:
                parts.append(_SIGNS[token])
                continue
            value = self.power(token, depth + 1)
            if token == "(" and value.isidentifier() and parts and parts[-1].isidentifier():
                raise NotUnderstood  # p(t) is a function
            if parts and parts[-1] in FUNCTION_NAMES:
                raise NotUnderstood
            if parts and parts[-1] not in "+-*/":
                # 1/2p may be 1/(2p), and 1\frac12 may be one and a half.
                numbers = parts[-1][-1].isdigit() and re.fullmatch(r"[\d./()]+", parts[-1] + value)
                if parts[-2:-1] == ["/"] or (numbers and token != "("):
                    raise NotUnderstood
                if parts[-1][-1].isalpha() and token[0].isdigit():
                    raise NotUnderstood  # k2 is a name, and nobody's way to write 2k
                parts.append("*")
            parts.append(_operand(value) if parts[-1:] == ["/"] else value)
        return "".join(parts)

    def power(self, token: str, depth: int) -> str:
        """sympy puts the subscript first, and people may put it last."""
        value, scripts = self.atom(token, depth), {}
        while self.pending and self.pending[-1] in ("_", "^") and self.pending[-1] not in scripts:
            mark = self.pop()
            if self.pending[-2:] == ["(", "{"] and self.pending[-5:-3] == ["}", ")"]:
                raise NotUnderstood  # p^{(2)} is no power
            scripts[mark] = self.subscript() if mark == "_" else self.argument(depth, whole=True)
        if "_" in scripts and not value.isidentifier():
            raise NotUnderstood
        value += f"_{scripts['_']}" if "_" in scripts else ""
        *values, last = self.factors(value) if token.isalpha() else [value]
        last = f"{_operand(last)}^{_operand(scripts['^'])}" if "^" in scripts else last
        return "*".join([*values, last])

    def atom(self, token: str, depth: int) -> str:
        if depth > MAX_NESTING:
            raise NotUnderstood
        if token in _CLOSING:
            return _operand(self.until(_CLOSING[token], depth))
        if re.fullmatch(r"\\(?:[tdc]|nice|s)?frac", token):
            return f"{_operand(self.argument(depth))}/{_operand(self.argument(depth))}"
        if token in _BOLD:
            return _operand(self.argument(depth))
        return token.replace("\\", "") if re.match(r"\.?\d", token) else _name(token)

    def argument(self, depth: int, *, whole: bool = False) -> str:
        """Without braces that is one character, though 2^10 means what it seems to."""
        token = self.pop()
        if token[1:] and token[0].isalnum() and not (whole and token.isdigit()):
            self.pending.append(token[1:])
            token = token[0]
        return self.until("}", depth + 1) if token == "{" else self.atom(token, depth + 1)

    def subscript(self) -> str:
        if (token := self.pop()) != "{":
            if token.isalpha() and token[1:] and self.pending[-1:] == ["_"]:  # k_ak_b
                self.pending.append(token[-1])
                token = token[:-1]
            return token if token.isdigit() else _name(token)
        words, depth = [], 1
        while depth := depth + ((token := self.pop()) == "{") - (token == "}"):
            if token not in ("{", "}", ","):
                words += token.split(",") if token[:1].isdigit() else [_name(token)]
        # Letters and digits that touch are one word, as in k_{m1}, and numbers apart are two.
        return re.sub(r"(?<=\d)\0(?=\d)", "_", "\0".join(words)).replace("\0", "")


def _name(token: str) -> str:
    name = token.removeprefix("\\var").removeprefix("\\")
    if token.isalpha() or name in GREEK_NAMES.values():
        return name
    if not re.match(rf"{_TEXT}\s*\{{", token):
        raise NotUnderstood
    return label(token)


def _operand(text: str) -> str:
    return text if re.fullmatch(r"[\w.]+", text) else f"({text})"
