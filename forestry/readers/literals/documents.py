"""Lists and dictionaries, written as JSON or as Python. Every number keeps its digits."""

import json
import re
from collections import Counter
from itertools import accumulate
from typing import TypeAlias, TypeVar

from forestry.errors import quoted
from forestry.limits import MAX_NESTING
from forestry.readers.literals.values import DICTIONARY, Cell, Value
from forestry.readers.text.cells import Numeral, is_number
from forestry.readers.text.source import Source

Object: TypeAlias = dict[str, object]
_Kind = TypeVar("_Kind")

STRING = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_CALL = re.compile(r"(?:(?:np|numpy)\.\w+|array|tensor|Decimal|mpf|mpz)\(([^(),]*)\)")
_RATIO = re.compile(r"(?:Fraction|mpq)\((-?\d+), ?(\d+)\)")
_CONSTANTS = {
    "True": True,
    "true": True,
    "False": False,
    "false": False,
    "None": None,
    "null": None,
}


def parsed(source: Source) -> Object | list[object]:
    """The JSON of a text that starts with a bracket. Objects on lines of their own make a list."""
    brackets = re.findall(r'"(?:[^"\\]|\\.)*+"?|([][{}])', source.text)
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in brackets if bracket)
    if max(depths, default=0) > MAX_NESTING:
        raise source.error(f"the JSON is nested over {MAX_NESTING} deep; flatten it")

    lines, count = re.subn(r"(?m)\}[ \t]*+$(?=\s*+^\{)", "},", source.text)
    try:
        document: Object | list[object] = json.loads(
            f"[{lines}]" if count and lines.lstrip()[0] == "{" else source.text,
            object_pairs_hook=lambda pairs: _without_repeats(source, pairs),
            parse_int=Numeral,
            parse_float=Numeral,
            parse_constant=str,
        )
    except json.JSONDecodeError as error:
        message = f"the JSON is malformed ({error.msg}); correct it"
        raise source.error(message, f"line {error.lineno}") from None
    return document


def of_code(source: Source, value: Value) -> object:
    """What `parsed` would give if this piece of code had been written as JSON."""
    if isinstance(value, Cell):
        bare = Numeral(value.text) if is_number(value.text) else value.text
        return value.text if value.quoted else _CONSTANTS.get(value.text, bare)
    items = [of_code(source, item) for item in value.scaled]
    if value.bracket == DICTIONARY:
        return _without_repeats(source, list(zip(value.names, items, strict=True)))
    return items


def depth(value: object) -> int:
    """How many lists and dictionaries stand within each other."""
    inner = list(value.values()) if isinstance(value, dict) else value
    return 1 + max(map(depth, inner), default=0) if isinstance(inner, list) else 0


def text(value: object) -> str:
    if isinstance(value, list):  # networkx writes the label (1, 2) as a list
        return f"({', '.join(map(text, value))})"
    written = value if isinstance(value, str) else json.dumps(value)
    return written if type(written) is Numeral else written.encode(errors="replace").decode()


def list_of(source: Source, kind: type[_Kind], value: object, name: str) -> list[_Kind]:
    if not isinstance(value, list) or not all(isinstance(item, kind) for item in value):
        items = {"dict": "objects", "list": "rows"}.get(kind.__name__, "labels")
        raise source.error(f'"{name}" must be a list of {items}; correct it')
    return value


def parts(text: str, separator: str, whole: str = "(?!)") -> list[str]:
    """The text cut at each separator that is outside brackets, and outside what stays `whole`."""
    found, opened, start = [], 0, 0
    for mark in re.finditer(rf"{whole}|([(\[{{])|([)\]}}])|({separator})", text):
        if mark[1] or mark[2]:
            opened += 1 if mark[1] else -1
        elif mark[3] and not opened:
            found.append(text[start : mark.start()])
            start = mark.end()
    return [part.strip() for part in [*found, text[start:]] if part.strip()]


def unwrapped(value: str) -> str:
    """A value without what Python's `repr` puts round it."""
    if ratio := _RATIO.fullmatch(value):
        return f"{ratio[1]}/{ratio[2]}"
    if call := _CALL.fullmatch(value):
        value = call[1]
    value = re.sub(r"^np\.(True|False)_$", r"\1", value)
    return value[1:-1] if re.fullmatch(STRING, value) else value


def _without_repeats(source: Source, pairs: list[tuple[str, object]]) -> Object:
    if len(found := dict(pairs)) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise source.error(f"the key {quoted(key)} stands twice in one pair of braces; keep one")
    return found
