"""Text, made to stand for itself in each format, and read back from it."""

import html
import re
import unicodedata

_SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉ᵢⱼₖ", "0123456789ijk", strict=True))
_SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵏ", "0123456789-k", strict=True))

# Our own notation: in ASCII, and in TeX's mathematics.
_NOTATION = {
    "J̄": ("J", r"\bar J"),
    "→": ("->", r"\to"),
    "⇔": ("<=>", r"\Leftrightarrow"),
    "≠": ("!=", r"\ne"),
    "≤": ("<=", r"\le"),
    "≥": (">=", r"\ge"),
    "≈": ("~", r"\approx"),
    "∞": ("inf", r"\infty"),
    "−": ("-", "-"),
    "·": ("*", r"\cdot"),
    "×": ("x", r"\times"),
    "′": ("'", "'"),
    "…": ("...", r"\ldots"),
}

_SMALL = (
    r"\alpha \beta \gamma \delta \epsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi "
    r"\rho \varsigma \sigma \tau \upsilon \phi \chi \psi \omega"
)
_CAPITALS = (
    r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P - \Sigma T \Upsilon \Phi X "
    r"\Psi \Omega"
)
GREEK_TEX = {
    **{chr(0x3B1 + k): name for k, name in enumerate(_SMALL.split())},
    **{chr(0x391 + k): name for k, name in enumerate(_CAPITALS.split()) if name != "-"},
}
GREEK_NAMES = {letter: tex[1:] for letter, tex in GREEK_TEX.items() if tex.startswith("\\")}

_TEX = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},  # never an option of \\
    "\\": r"\textbackslash{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    '"': r"\texttt{\char34}",
    "`": r"\texttt{\char18}",
    "\xa0": "~",
    **{character: f"\\ensuremath{{{tex}}}" for character, tex in GREEK_TEX.items()},
    **{character: f"\\ensuremath{{{tex}}}" for character, (_, tex) in _NOTATION.items()},
}
# What pdflatex can set with no package beyond those that we name.
_TEX_LETTERS = re.compile(r"[ -~ßæÆøØœŒłŁı¡¿£§°–—‘’“”]")
_TEX_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_UNITS = re.compile(f"J̄|[{''.join(_SUBSCRIPTS)}]+|[{''.join(_SUPERSCRIPTS)}]+|.", re.DOTALL)


def visible(text: str) -> str:
    """The text with control characters written out, so that it cannot steer a terminal."""
    if text.isprintable():
        return text
    return re.sub(r"[\0-\x1f\x7f-\x9f\u2028-\u202e\ud800-\udfff\ufffe\uffff]", _written_out, text)


def raised(words: str) -> str:
    """Return our own words with each power, such as ^17, in superscript digits.

    >>> raised("at least 10^17 forests")
    'at least 10¹⁷ forests'
    """
    high = {ord(plain): small for small, plain in _SUPERSCRIPTS.items()}
    return re.sub(r"\^(\d+)", lambda power: power[1].translate(high), words)


def to_ascii(text: str) -> str:
    return text if text.isascii() else _UNITS.sub(lambda unit: _ascii_unit(unit[0]), text)


def to_html(text: str) -> str:
    return html.escape(visible(text))


def to_markdown(text: str) -> str:
    entities = html.escape(visible(text), quote=False)
    return re.sub(r"[][\\`*_|#$~]", r"\\\g<0>", entities)


def from_markdown(text: str) -> str:
    def meant(found: re.Match[str]) -> str:
        return found[1] or html.unescape(found[0])

    return re.sub(r"\\([][\\`*_|#$~])|&#?\w{1,10};", meant, text)


def to_tex(text: str) -> str:
    escaped = _UNITS.sub(lambda unit: _tex_unit(unit[0]) or _code_point(unit[0]), visible(text))
    return re.sub(r"([-',])(?=\1)", r"\1{}", escaped)  # no ligatures


def from_tex(tex: str) -> str:
    r"""Undo `to_tex`. TeX that `to_tex` never writes is left as it is.

    >>> from_tex(to_tex("Zoé_1 <α> Жx₁")), from_tex(r"Zo\'e")
    ('Zoé_1 <α> Жx₁', 'Zoé')
    """
    units = {written: unit for unit, written in _TEX.items() if unit != "\xa0"} | {"{}": ""}
    marks = {sign: mark for mark, sign in _TEX_ACCENTS.items()}
    scripts = {"_": _SUBSCRIPTS, "^": _SUPERSCRIPTS}

    def script(found: re.Match[str]) -> str:
        small = {plain: unit for unit, plain in scripts[found[1]].items()}
        return "".join(small.get(character, character) for character in found[2])

    def accented(found: re.Match[str]) -> str:
        return (found[2] or found[3]).replace(r"\i", "i") + marks[found[1]]

    tex = re.sub(r"\{\[\}U\+(10[\dA-F]{4}|[\dA-F]{4,5})\{\]\}", lambda u: chr(int(u[1], 16)), tex)
    tex = re.sub(r"\\ensuremath\{\{\}([_^])\{([^{}]*)\}\}", script, tex)
    accent = r"\\([`'^~=.\"]|[urHvc](?=\{))(?:\{(\\i|\w[\u0300-\u036f]*)\}|(\w))"
    for _ in range(2):  # a letter may have two accents
        tex = re.sub(accent, accented, tex)
    plain = re.sub("|".join(map(re.escape, units)), lambda found: units[found[0]], tex)
    return unicodedata.normalize("NFC", plain)


def beyond_tex(text: str) -> list[str]:
    """The characters that `to_tex` can only give by their numbers."""
    return [unit for unit in _UNITS.findall(visible(text)) if not _tex_unit(unit)]


def _written_out(match: re.Match[str]) -> str:
    return match[0].encode("unicode_escape").decode()


def _ascii_unit(unit: str) -> str:
    if unit in _NOTATION:
        return _NOTATION[unit][0]
    if unit in GREEK_TEX:
        return GREEK_TEX[unit].lstrip("\\")
    return _script(unit, "{}{}") or unit.encode("ascii", "backslashreplace").decode()


def _tex_unit(unit: str) -> str:
    if unit in _TEX:
        return _TEX[unit]
    if _TEX_LETTERS.fullmatch(unit):
        return unit
    letter, *marks = list(unicodedata.normalize("NFD", unit))
    if letter.isascii() and marks and all(mark in _TEX_ACCENTS for mark in marks):
        for mark in marks:
            dotless = r"\i" if letter == "i" and mark != "\u0327" else letter
            letter = f"\\{_TEX_ACCENTS[mark]}{{{dotless}}}"
        return letter
    return _script(unit, r"\ensuremath{{{{}}{}{{{}}}}}")


def _script(unit: str, pattern: str) -> str:
    for sign, table in (("_", _SUBSCRIPTS), ("^", _SUPERSCRIPTS)):
        if unit[0] in table:
            return pattern.format(sign, "".join(table[character] for character in unit))
    return ""


def _code_point(character: str) -> str:
    return f"{{[}}U+{ord(character):04X}{{]}}"
