"""The exact value of a cell, as people and spreadsheets write it."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction

from forestry.errors import InputError, located, quoted
from forestry.escaping import GREEK_NAMES
from forestry.exact.rationals import read_float
from forestry.exact.rounding import Rounding
from forestry.exact.values import ONE, ZERO, Exact, exact
from forestry.readers.text.notation import doubts, require_plain_digits
from forestry.readers.text.source import Source

_MISSING = re.compile(r"(?i)#?n[/.]?a\.?|<na>|nan|null|none|missing|[-.?—]|--|#[a-z/0]+[!?]")
_MONTH = (
    r"(?:jan(?:uary|uar|v)?|feb(?:ruary|ruar)?|f[eé]vr?|m[aä]r(?:ch|s|z)?|mrz|a[pbv]r(?:il)?|ma[yi]"
    r"|jun[ei]?|juin|jul[yi]?|juil|aug(?:ust)?|ao[uû]t|sep(?:t|tember)?|o[ck]t(?:ober)?"
    r"|nov(?:ember)?|d[eé][cz](?:ember)?|ene|ago|dic)\.?"
)
_DATE = re.compile(
    rf"(?i)(?:\d\d?[-/. ] ?{_MONTH}(?:[-/ ]\d+)?|{_MONTH}[-/ ]\d+(?:, ?\d+)?"
    r"|\d{1,4}([-/.])\d\d?\1\d{1,4}|\d{4}-\d\d|0\d[-/]\d\d|\d\d?\.\d\d?\.)(?:[ T]\d\d?:.*)?"
)
_NUMBER = re.compile(r"[-+]?(?:\d[\d.,' ]*|[.,]\d+)(?:[eE][-+]?\d+)?(?: ?/ ?\d+)? ?%?")
_COMMA = re.compile(r"[-+]?(?:\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+),\d+(?:[eE][-+]?\d+)?")
_POINT = re.compile(r"[-+]?(?:\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+)\.\d+(?:[eE][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([,.' ])\d{3}(\1\d{3})*")
SYMBOL = rf"(?:[^\W\d_A-Z]|{'|'.join(GREEK_NAMES.values())})(?:\d*|_\w+)"
# A label may well be A-1 or x/y, and is hardly 2*k, 1-p, p/2 or -q.
_FORMULA = re.compile(r".*[\w)]\*+[\w(]|\d+ ?[-+/] ?\(?[^\W\d]|.*[^\W\d]\d*+/\d|-\(?[^\W\d]")
_TRUTHS = {"true": "1", "false": "0"}
_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "‐": "-", "⁄": "/", "×": "*", "·": "*", "’": "'"}
    | dict.fromkeys("\xa0\u202f\u2009", " ")
)


class Numeral(str):
    """A number that its format stores as one, so that its point is a decimal point."""


def plain_spaces(cell: str) -> str:
    """The cell with ordinary spaces inside, and nothing invisible at its ends."""
    return cell.replace("\xa0", " ").strip().strip("\u200b\ufeff")


def tidied(cell: str) -> str:
    """The cell without typography, or a comment at its end."""
    if cell == "⋅":  # Julia's zero
        return "0"
    if not cell.isascii():
        cell = re.sub("(?<!\\d)(?<!\\d )[¼-¾⅐-⅞]", lambda v: _plain(v[0]), cell)
        cell = cell.translate(_LOOKALIKES)
    cell = cell.partition(" #")[0].strip().replace("//", "/")  # as Julia writes a fraction
    return _TRUTHS.get(cell.lower(), cell)


def whole(cell: str) -> int | None:
    """The value of a label such as 3, which programs also write as 3.0 or 3.000e+00."""
    if cell.isascii() and cell.isdigit() and len(cell) < 100:
        return int(cell)
    if re.fullmatch(r"[0-9]{1,18}\.0+|[0-9](\.[0-9]{1,30})?[eE]\+[01][0-9]", cell):
        value = Fraction(cell)
        return value.numerator if value.denominator == 1 else None
    return None


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(tidied(cell)) is not None


def has_a_comma_inside(cell: str) -> bool:
    """Whether the cell is one number although it has a comma, as 0,5 and 1,234.5 are."""
    return any(form.fullmatch(tidied(cell).rstrip("%")) for form in (_COMMA, _POINT, _GROUPED))


def is_missing(cell: str) -> bool:
    return _MISSING.fullmatch(tidied(cell)) is not None


def is_numeric(cell: str) -> bool:
    """Whether the cell is a number, or what a program has made of one: NA, or a date."""
    return is_number(cell) or is_missing(cell) or _DATE.fullmatch(cell) is not None


def is_truth(cell: str) -> bool:
    return cell.strip().lower() in _TRUTHS


def is_word(cell: str) -> bool:
    """Whether the cell could be a name: it is no number, and no formula such as 1-p or p/2."""
    formula = _FORMULA.match(cell) and plain_value(cell) is not None
    return bool(cell) and not is_numeric(cell) and not formula


def has_a_stray_bracket(cell: str) -> bool:
    """Whether the cell has a bracket without its partner, or a piece of a drawn one."""
    unmatched = any(cell.count(a) != cell.count(b) for a, b in ("()", "[]", "{}"))
    return unmatched or re.search("[⎛-⎭]", cell) is not None


def looks_like_a_symbol(cell: str) -> bool:
    """Whether the cell is a name such as `p`, `k_on` or `alpha`, unlike `State`."""
    return re.fullmatch(SYMBOL, cell) is not None


def plain_value(cell: str) -> Exact | None:
    """The value of the cell, or None if it takes options to read it. A blank is 0."""
    text = tidied(cell) or "0"
    try:
        return exact(text[:-1]) / 100 if text[-1] == "%" else exact(text)
    except InputError:
        return None


class Cells:
    """Reads the cells of one file, which together show what a comma in a number means."""

    def __init__(
        self, source: Source, cells: Iterable[str], *, semicolons: bool = False, factor: str = ""
    ) -> None:
        self.source = source
        self._decimals: list[str] = []
        self._values: dict[str, Exact] = {}
        distinct = dict.fromkeys(cells)
        texts = [cell for cell in distinct if type(cell) is not Numeral]
        # A long file may have a new float in each cell, so those are read first, and quickly.
        self._floats = {cell: x for cell in distinct if (x := read_float(cell)) is not None}
        numbers = [tidied(cell).rstrip("% ") for cell in texts if cell not in self._floats]
        for doubt in doubts([text for text in numbers if not _NUMBER.fullmatch(text)]):
            source.warn(doubt)
        self._semicolons = semicolons
        self._marks = marks = set(filter(None, map(_decimal_mark, numbers)))
        if len(numbers) < len(texts):  # the others are floats
            marks.add("point")
        if not marks and semicolons and any("," in number for number in numbers):
            marks.add("comma")  # a separator speaks only where no number does
        if "comma" in marks or source.options.decimal == "comma":
            source.notes.append("decimal commas")
        self._factor: Exact = ONE
        if factor:
            source.notes.append(f"times {factor}")
            with located(f"{source.name}, the factor"):
                self._factor = exact(factor, source.options.settings)
            if capital := re.search(r"(?:^|[*(])([A-Z]\w*)", factor.partition("/")[0]):
                source.warn(f"{capital[1]} is read as a number; if it is a matrix, multiply it out")

    def value(self, cell: str, place: str) -> Exact:
        if cell not in self._values:
            try:
                value = self._read(cell)
                self._values[cell] = value if self._factor is ONE else value * self._factor
            except InputError as error:
                raise self.source.error(str(error), place) from None
        return self._values[cell]

    def rounding(self) -> Rounding | None:
        """The precision to which the cells that were read are written."""
        rounding = Rounding.of(self._decimals)
        return rounding and rounding.times(self._factor)

    def _read(self, cell: str) -> Exact:
        if (plain := self._floats.get(cell)) is not None:
            self._decimals.append(cell)
            return plain
        text = tidied(cell)
        if _MISSING.fullmatch(text):
            if self.source.options.missing != "zero":
                raise InputError(
                    f"{quoted(text)} is a missing value; fill it in, or count it as 0 "
                    "with --missing zero"
                )
            self.source.notes.append(f"{quoted(text)} counted as 0")
            return ZERO
        if _DATE.fullmatch(text):
            raise InputError(
                f"{quoted(text)} is a date, which a spreadsheet may have made of a fraction; "
                "format the column as text and type the value again"
            )
        require_plain_digits(cell)
        number = text.removesuffix("%").rstrip()
        if number != text and not _NUMBER.fullmatch(number):
            number = text
        percent = number != text
        number = number if type(cell) is Numeral else self._with_point(number)
        self._decimals.append(f"{number}e-2" if percent else number)
        value = exact(number, self.source.options.settings)
        return value * Fraction(1, 100) if percent else value

    def _with_point(self, text: str) -> str:
        """The number with a decimal point, and without marks between its thousands."""
        grouped = _GROUPED.fullmatch(text)
        if grouped and not grouped[2] and grouped[1] in ",.":
            return text.replace(grouped[1], "." if self._is_decimal(text, grouped[1]) else "")
        if grouped:
            return text.replace(grouped[1], "")
        if _COMMA.fullmatch(text):
            return re.sub("[.' ]", "", text).replace(",", ".")
        return re.sub("[,' ]", "", text) if _POINT.fullmatch(text) else text

    def _is_decimal(self, text: str, mark: str) -> bool:
        """Whether the mark in 1,234 or 1.234 is a decimal one."""
        own = "comma" if mark == "," else "point"
        if self.source.options.decimal:
            return self.source.options.decimal == own
        if self._marks == {own} or (mark == "." and not self._marks and not self._semicolons):
            return True
        raise InputError(
            f"{quoted(text)} may be {text.replace(mark, '')} or {text.replace(mark, '.')}; "
            "settle it with --decimal point or --decimal comma"
        )


def _decimal_mark(number: str) -> str | None:
    """The decimal mark that this number shows to be in use, if it leaves no doubt."""
    if grouped := _GROUPED.fullmatch(number):
        return {".": "comma", ",": "point"}.get(grouped[1]) if grouped[2] else None
    return "comma" if _COMMA.fullmatch(number) else "point" if _POINT.fullmatch(number) else None


def _plain(vulgar_fraction: str) -> str:
    return unicodedata.normalize("NFKC", vulgar_fraction)
