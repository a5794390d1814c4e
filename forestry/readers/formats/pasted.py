"""A matrix pasted from Python, numpy, sympy, Sage, MATLAB, Mathematica, Maple, Julia or R.

It may be a dictionary too. Round it may stand imports, names for numbers and for vectors, and R's
ways to set labels. Any other code might change the matrix, and is refused.
"""

import re
from dataclasses import replace

from forestry.errors import InputError, quoted
from forestry.exact.grammar import Token, Tokens
from forestry.readers.content import Content, Layout, Line, Table
from forestry.readers.formats.json_graph import content_in
from forestry.readers.frame.console import session
from forestry.readers.literals.calls import ARRAY_FUNCTIONS, names_in, with_dimnames
from forestry.readers.literals.documents import of_code
from forestry.readers.literals.grammar import DICTIONARY_START, Parser
from forestry.readers.literals.tokens import rest_of_line, tokens_of
from forestry.readers.literals.values import Array, Cell, Value
from forestry.readers.text.cells import is_numeric, is_word
from forestry.readers.text.notation import require_plain_digits
from forestry.readers.text.source import Source

NAME = "pasted matrix"

# Lines, and declarations of a type, that can change no matrix.
_IDLE = re.compile(
    r"(?m)^[ \t]*+(?:(?:import|using|syms|@variables|format) .*|from \S+ import .*"
    r"|(?:clear|clc|restart|close)\b[\w ;:]*+"
    r"|(?:library|require|with|var|print|disp)\([^()\n]*\)[;:]?"
    r"|[\w, ]++= *(?:\w+\.)?(?:symbols|Symbol|var)\([^()\n]*\))[ \t]*+$"
    r"|^(?:const|let|var) (?=\w+ =)|(?<=\w): (?:dict|Dict|list|List)\b[][\w, .]*+(?==)"
)
_TARGET = r"(?:[\w.]++(?:\(\w++\))?[ \t]*+(?::?=|<-)\s*+)"
_OPERATION = r"(?>[-+]?[ \t]*+[\w.]*+(?:\([^()\n]*+\))?[ \t]*+(?:\.?[*/]|[-+])/?[ \t]*+)"
_CALL = rf"(?:{'|'.join(ARRAY_FUNCTIONS)})\((?=[^()]*[,([\"'])"
_BRACKET = r"[\[⎡](?!,\s*\d+\]|\s*\d+,\]|[^][,;\n]*\][,;\t]\S)|\{\s*\{|<<"  # not R's, nor a label
_START = re.compile(
    rf"(?:\s|[#%].*+|\(\*(?>.*?\*\))|{_TARGET}[-+\w./* ]++(?:[;\n]|(?=[#%]))"
    rf"|{_TARGET}\([^()\n]*+\))*?"
    rf"(?:{_TARGET}++(?:<|\(\(|[^][\n]*?(?:{_BRACKET}|{_CALL}))"
    rf"|{_TARGET}*+(?:[\w.]++\((?:[^()\n,{{]*+, ?)?)?{DICTIONARY_START.pattern}"
    rf"|{_OPERATION}*?(?:\(?\d+/\d+\)? *)?(?:[\w.]++[([]|\w++(?:\{{\w+\}})?(?=\[))*?"
    rf"(?:{_BRACKET}|(?:\w++\.)*+{_CALL}))"
)
# What a program prints before a matrix, as in `Transition matrix: [[…]]`.
_TITLE = re.compile(r"\s*+([^\W\d][\w ]*+):(?=\s*+(?:\[\[|(?:array|[mM]atrix|tensor)\())")
# An assignment to a part, as in `P[1, ] <-` or `P(1, 2) =`.
_FILLING = re.compile(
    r"(?m)(?:^|;)[ \t]*+(([\w.]++)(?:\[[^=<;\n]*\]|\([^=<;\n]*\))[ \t]*+(?:<-|[-+*/:]?=)[^;\n]*+)"
)
_MADE = re.compile(r"(?m)(?:^|;)[ \t]*+([\w.]++)[ \t]*+(?::?=|<-)[ \t]*+[\w.]*+[([{]")
_LABELLING = ("rownames", "row.names", "colnames", "dimnames")


def recognises(source: Source) -> bool:
    start = session(source).text[:3_000]
    return bool(_START.match(_code(start)) or _filling(start))


def read(source: Source) -> Content:
    shown = session(source)
    shown.tell(source)
    if filling := _filling(shown.text):
        raise source.error(
            f"{quoted(filling[1])} sets a part of {filling[2]}, and no code is run; "
            f"print {filling[2]} when it is filled, and paste that",
            f"line {len(shown.text[: filling.end()].splitlines())}",
        )
    if title := _TITLE.match(shown.text):
        source.leave_out(("", title[1]))
    tokens = tokens_of(_code(shown.text))
    try:
        require_plain_digits(tokens.text)
        if not (matrix := _only_matrix(source, tokens)).has_keys:
            return _table(matrix)
    except InputError as error:
        raise source.error(str(error), tokens.place(tokens.last)) from None
    return content_in(source, of_code(source, matrix))


def _filling(code: str) -> re.Match[str] | None:
    """The first statement that sets a part of something that the code has made."""
    made = set(_MADE.findall(code))
    return next((found for found in _FILLING.finditer(code) if found[2] in made), None)


def _code(text: str) -> str:
    title = _TITLE.match(text)
    return _IDLE.sub("", text.replace(f"{title[1]}:", "", 1) if title else text)


def _only_matrix(source: Source, tokens: Tokens) -> Array:
    named: dict[str, Value] = {}
    own_names: list[str] = []
    parser, matrix = Parser(tokens, named), None
    while (start := tokens.next).kind:
        targets = _targets(tokens)
        value = _with_rows_below(parser.sum(), parser)
        is_a_vector = isinstance(value, Array) and value.is_a_vector
        if isinstance(value, Array) and is_a_vector and tokens.take("'"):
            value = value.transposed()
        if tokens.at("//") and tokens.ahead(1).text in ("MatrixForm", "TableForm"):
            tokens.pop()
            tokens.pop()
        if not tokens.at(";", ":") and tokens.next.gap != "\n":
            raise _follows(tokens, tokens.next)
        while tokens.take(";", ":"):
            pass
        stems = [name.partition(".")[0] for name in targets]  # P.columns = … changes P
        is_new = parser.used.isdisjoint(targets) and {*own_names}.isdisjoint(targets + stems)
        is_plain = is_a_vector or (isinstance(value, Cell) and is_numeric(value.text) and targets)
        if matrix is None and isinstance(value, Array) and not is_a_vector:
            matrix, own_names = value, targets
        elif matrix is not None and set(targets) & set(_LABELLING):
            matrix = _labelled(matrix, targets, value)
        elif (targets or is_a_vector) and (matrix is None or (is_plain and is_new)):
            named |= dict.fromkeys(targets or [f"the list in {tokens.place(start)}"], value)
        elif targets or value not in [Cell(name) for name in own_names]:
            raise _follows(tokens, start)
    if matrix is None:  # x(0) is a vector, and a single arc is a row
        vectors = {name: value for name, value in named.items() if isinstance(value, Array)}
        vectors = {name: value for name, value in vectors.items() if not value.is_flat} or vectors
        if len(vectors) != 1:
            raise InputError("this code does not write out one matrix; paste a list of its rows")
        name, matrix = vectors.popitem()
        del named[name]
    source.leave_unused(*(name for name in named if name not in parser.used))
    return matrix


def _follows(tokens: Tokens, start: Token) -> InputError:
    return InputError(
        f"{rest_of_line(tokens, start)} follows the matrix, or belongs to none; "
        "paste one matrix alone, as it is finally meant"
    )


def _targets(tokens: Tokens) -> list[str]:
    """Take the names before each =, := or <-. `rownames(P)` counts as the name rownames."""
    targets = []
    while (name := tokens.next).kind == "name":
        length = 4 if name.text in _LABELLING and tokens.ahead(1).text == "(" else 1
        sign = tokens.ahead(length).text + tokens.ahead(length + 1).text
        if not sign.startswith(("=", ":=", "<-")):
            break
        for _ in range(length + (1 if sign[0] == "=" else 2)):
            tokens.pop()
        targets.append(name.text)
    return targets


def _with_rows_below(value: Value, parser: Parser) -> Value:
    """Join a row with those below it. Sage, sympy and MATLAB print brackets round each row."""
    rows = [value]
    while isinstance(value, Array) and value.is_flat and parser.tokens.at("["):
        rows.append(parser.sum())
    if rows[1:] and any(isinstance(row, Array) and row.factor for row in rows):
        raise InputError("a factor stands beside one row; put brackets round the whole matrix")
    return Array([row for row in rows if row != Array([], "[")], "[") if rows[1:] else value


def _labelled(matrix: Array, targets: list[str], value: Value) -> Array:
    if "dimnames" in targets:
        return with_dimnames(matrix, value)
    left = names_in(value) if {"rownames", "row.names"} & set(targets) else []
    return matrix.labelled(left, names_in(value) if "colnames" in targets else [])


def _table(matrix: Array) -> Table:
    rows = replace(matrix, factor="").rows()
    cells = [row.cells() for row in rows]
    if not all(cells):
        raise InputError("a row has no entries; write them out")
    left, above = () if matrix.is_flat else matrix.names, rows[0].names
    if len(left) not in (0, len(rows)) or len(above) not in (0, len(cells[0])):
        raise InputError("the labels are not as many as the rows and columns; give one for each")
    if any(row.names not in ((), [], above) for row in rows):
        raise InputError("the rows name their entries differently; name them alike")
    lines = [
        Line(f"row {i + 1}", [*left[i : i + 1], *(cell.text for cell in row)])
        for i, row in enumerate(cells)
    ]
    if above:
        lines.insert(0, Line("the labels", ["", *above] if left else [*above]))
    table = Table(lines, layout=Layout(bool(above), bool(left)), factor=matrix.factor)
    if above or left:
        return table
    # Quotes and tuples do not tell a label from a symbol, or an arc from a row.
    ends = [cell for row in cells for cell in row[:2]]
    if all(cell.quoted and is_word(cell.text) for cell in ends) or rows[0].bracket == "(":
        return replace(table, layout=None)
    worded = any(cell.quoted and not is_numeric(cell.text) for cell in cells[0])
    return replace(table, shape="matrix", layout=None if worded else table.layout)
