"""The tokens of a matrix in code. Each knows the gap before it, since MATLAB gives that meaning."""

import re
from collections.abc import Iterator

from forestry.errors import InputError, quoted
from forestry.exact.grammar import Token, Tokens

_TOKEN = re.compile(
    r"(?P<continued>(?<=\S)[ \t]*+\.\.\.[ \t]*\n|\\\n)"
    # White space, comments (but not R's %*%), and Julia's type of the entries.
    r"|(?P<gap>\s+|#.*|%(?![*/\w>]+%).*|\(\*[\s\S]*?(?:\*\)|\Z)"
    r"|(?:Float\d+|Int\d*|Bool|Any|Real|Rational\{\w+\})(?=\[))"
    r"|(?P<number>(?:\d+\.?\d*|\.\d+)(?:(?:[eE]|\*\^)[-+]?\d+)?%?)(?:L\b)?"
    r"|(?P<name><class '[\w.]+'>|\\\[\w+\]|\.?[^\W\d]\w*(?:(?:\.|::)[^\W\d]\w*)*)"
    r"""|(?P<text>"[^"\n]*"|(?<![])])'[^'\n]*')"""
    r"|(?P<mark>\.\.\.|\*\*|//|\.?[*/^]|\S)"
)
# sympy draws its brackets, and a PDF has its own signs.
_DRAWN = str.maketrans("⎡⎢⎣⎤⎥⎦−–⋅·×", "[[[]]]--***")
_CONSTANTS = {"Half": "(1/2)", "One": "1", "Zero": "0", "nan": "nan", "True_": "1", "False_": "0"}


def tokens_of(code: str) -> Tokens:
    """A token is a number, a name, a text or a mark. Its gap is empty, a space or a newline."""
    return Tokens(code, _tokens(code.translate(_DRAWN)))


def rest_of_line(tokens: Tokens, start: Token) -> str:
    return quoted(tokens.text[start.offset : start.offset + 50].partition("\n")[0].strip())


def out_of_place(tokens: Tokens) -> InputError:
    if not tokens.next.kind:
        return InputError("it ends before the matrix does; paste the whole of it")
    if tokens.at("...", "…", "⋮", "⋱"):
        return InputError("the printout leaves out entries (...); print or save all of them")
    return InputError(
        f"{rest_of_line(tokens, tokens.next)} is out of place in a matrix; "
        "paste the matrix alone, with numbers or formulas as its entries"
    )


def _tokens(code: str) -> Iterator[Token]:
    gap = "\n"
    for match in _TOKEN.finditer(code):
        kind = match.lastgroup or ""
        text = match[kind]
        if kind in ("gap", "continued"):
            gap = "\n" if gap == "\n" or (kind == "gap" and "\n" in text) else " "
            continue
        if kind == "number":
            text = text.replace("*^", "e")
        elif kind == "name" and text[0] == "\\":  # Mathematica's \[Alpha]
            text = text[2:-1].lower() if text[2:9] != "Capital" else text[9:-1]
        elif kind == "name" and "." in text[1:]:
            text = _CONSTANTS.get(text.rpartition(".")[2], text)
        elif kind == "text":
            text = text[1:-1]
        elif kind == "mark" and text != "...":
            text = text.removeprefix(".") or text
        yield Token(text, match.start(), kind, gap)
        gap = ""
