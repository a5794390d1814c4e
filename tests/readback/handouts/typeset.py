"""Typeset words and formulas as plain text, and what the numbers in such text are."""

import re
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from tests.readback.formulas import POINT, value

_SIGNS = str.maketrans({"−": "-", "·": "*", "α": "alpha", "^": "**"})
_COMMANDS = {r"\bar J": "J̄", r"\to": "→", r"\approx": "≈", r"\infty": "∞", r"\cdot": "·"}
_COMMANDS |= {r"\alpha": "α", r"\pi": "π", r"\tau": "τ", r"\ldots": "…", "-": "−", "'": "′"}
_COMMANDS |= {"{}_{ij}": "ᵢⱼ", "{}^{-1}": "⁻¹"}


def evaluated(formula, names=POINT):
    """The value of a formula in which a product may have no sign, as in 2α·k_on^2."""
    tokens = re.findall(r"[\d.]+|[A-Za-z]\w*|\*\*|\S", formula.translate(_SIGNS))
    source = tokens[0]
    for left, right in pairwise(tokens):
        is_product = re.match(r"[\w)]", left) and re.match(r"[\w(]", right)
        source += f"*{right}" if is_product else right
    return value(source, names)


def shows(text, exact):
    """Whether the text is this number, or else says ≈ and is right to its last digit."""
    if not text.startswith("≈"):
        return evaluated(text.removeprefix("= ").replace("e", "·10^").replace("^+", "^")) == exact
    rounded = Decimal(text[1:].replace("·10^", "e").translate(_SIGNS))
    return 0 < abs(Fraction(rounded) - exact) <= Fraction(10) ** rounded.as_tuple().exponent / 2


def from_mathml(element):
    forms = {"mfrac": "(({})/({}))", "msub": "{}_{}", "msup": "{}^({})"}
    parts = [from_mathml(child) for child in element]
    if element.tag in forms:
        return forms[element.tag].format(*parts)
    return "".join(parts) or element.text


def from_tex_math(tex):
    tex = re.sub(r"\\(left|right|allowbreak |;)", "", tex)
    tex = re.sub(r"\{(\\cdot|\\alpha)\}|(\\cdot)", lambda m: _COMMANDS[m[1] or m[2]], tex)
    tex = re.sub(r"\\textrm\{(\w+)\}", r"\1", tex)
    tex = re.sub(r"([_^])\{(\w+)\}", r"\1\2", tex)
    while r"\frac" in tex:
        tex, count = re.subn(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", tex)
        assert count, tex
    return tex


def from_tex_words(tex):
    """Subscripts and exponents of a figure follow _ and ^."""
    tex = re.sub(r"\\ensuremath\{(\{\}.\{.*?\}|.*?)\}", lambda m: _COMMANDS.get(m[1], m[1]), tex)
    for command, plain in {"sl": "", "subscript": "_", "superscript": "^", "greater": ">"}.items():
        tex = tex.replace(f"\\text{command}{{", f"{plain}{{")
    return re.sub(r"\\([{}_%])|[{}]", lambda found: found[1] or "", tex).replace("~", " ")
