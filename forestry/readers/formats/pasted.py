"""A matrix pasted from Python, numpy, sympy, Sage, MATLAB, Mathematica, Maple, Julia or R.

Round it may stand imports, names for numbers and for labels, and R's ways to set labels. Any other
code might change the matrix, and is refused.
"""

import re
from dataclasses import replace

from forestry.errors import InputError
from forestry.exact.grammar import Tokens
from forestry.model.labels import listed
from forestry.readers.content import Layout, Line, Table
from forestry.readers.frame.console import session
from forestry.readers.literals.calls import ARRAY_FUNCTIONS, names_in, with_dimnames
from forestry.readers.literals.grammar import Parser
from forestry.readers.literals.tokens import rest_of_line, tokens_of
from forestry.readers.literals.values import Array, Cell, Value
from forestry.readers.text.cells import is_numeric, is_word
from forestry.readers.text.notation import require_plain_digits
from forestry.readers.text.source import Source

NAME = "pasted matrix"

# Lines that can change no matrix.
_IDLE = re.compile(
    r"(?m)^[ \t]*(?:(?:import|using|syms|@variables|format) .*|from \S+ import .*"
    r"|(?:clear|clc|restart|close)\b[\w ;:]*"
    r"|(?:library|require|with|var|print|disp)\([^()\n]*\)[;:]?"
    r"|[\w, ]++= *(?:\w+\.)?(?:symbols|Symbol|var)\([^()\n]*\))[ \t]*$"
)
_TARGET = r"(?:[\w.]++(?:\(\w++\))?[ \t]*+(?::?=|<-)\s*+)"
_OPERATION = r"(?>[-+]?[ \t]*+[\w.]*+(?:\([^()\n]*+\))?[ \t]*+(?:\.?[*/]|[-+])/?[ \t]*+)"
_CALL = rf"(?:\w++\.)*(?:{'|'.join(ARRAY_FUNCTIONS)})\((?=[^()]*[,([\"'])"
_BRACKET = r"[\[⎡](?!,\s*\d+\]|\s*\d+,\]|[^][,;\n]*\][,;\t]\S)|\{\s*\{|<<"  # not R's, nor a label
_START = re.compile(
    rf"(?:\s|[#%].*+|\(\*.*\*\)|{_TARGET}[-+\w./* ]++(?:[;\n]|(?=[#%])))*?"
    rf"(?:{_TARGET}++(?:<|\(\(|[^][\n]*?(?:{_BRACKET}|{_CALL}))"
    rf"|{_OPERATION}*?(?:\(?\d+/\d+\)? *)?(?:[\w.]++[([]|\w++(?:\{{\w+\}})?(?=\[))*?"
    rf"(?:{_BRACKET}|{_CALL}))"
)
# What a program prints before a matrix, as in `Transition matrix: [[…]]`.
_TITLE = re.compile(r"\s*+([^\W\d][\w ]*+):(?=\s*+(?:\[\[|(?:array|[mM]atrix|tensor)\())")
_LABELLING = ("rownames", "row.names", "colnames", "dimnames")


def recognises(source: Source) -> bool:
    return bool(_START.match(_code(session(source).text[:3_000])))


def read(source: Source) -> Table:
    shown = session(source)
    shown.tell(source)
    if title := _TITLE.match(shown.text):
        source.leave_out(("", title[1]))
    tokens = tokens_of(_code(shown.text))
    try:
        require_plain_digits(tokens.text)
        return _table(_only_matrix(source, tokens))
    except InputError as error:
        raise source.error(str(error), tokens.place(tokens.last)) from None


def _code(text: str) -> str:
    title = _TITLE.match(text)
    return _IDLE.sub("", text.replace(f"{title[1]}:", "", 1) if title else text)


def _only_matrix(source: Source, tokens: Tokens) -> Array:
    named: dict[str, Value] = {}
    parser, matrix, own_names = Parser(tokens, named), None, []
    while (start := tokens.next).kind:
        targets = _targets(tokens)
        value = _with_rows_below(parser.sum(), parser)
        if tokens.at("//") and tokens.ahead(1).text in ("MatrixForm", "TableForm"):
            tokens.pop()
            tokens.pop()
        ended = tokens.take(";", ":") or tokens.next.gap == "\n"
        while tokens.take(";"):
            pass
        if matrix is not None and ended and set(targets) & set(_LABELLING):
            matrix = _labelled(matrix, targets, value)
        elif matrix is None and ended and isinstance(value, Array) and not value.is_flat:
            matrix, own_names = value, targets
        elif matrix is None and ended and (targets or isinstance(value, Array)):
            named |= dict.fromkeys(targets or [""], value)
        elif targets or not ended or value not in [Cell(name) for name in own_names]:
            raise InputError(
                f"{rest_of_line(tokens, start if ended else tokens.next)} follows the matrix; "
                "paste one matrix alone, as it is finally meant"
            )
    vectors = [value for value in named.values() if isinstance(value, Array)]
    if matrix is None and len(vectors) != 1:
        raise InputError("this code does not write out one matrix; paste a list of its rows")
    if matrix and (unused := [name or "a list" for name in named if name not in parser.used]):
        source.warn(f"the matrix does not use {listed(unused)}, which is left out")
    return matrix or vectors[0]


def _targets(tokens: Tokens) -> list[str]:
    """The names before each =, := or <-. Of `rownames(P)`, that is rownames."""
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
    """Sage, sympy and MATLAB print each row in brackets of its own, and sympy spaces them."""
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
    lines[:0] = [Line("the labels", [""] * bool(left) + [*above])] * bool(above)
    table = Table(lines, layout=Layout(bool(above), bool(left)), factor=matrix.factor)
    if above or left:
        return table
    # Quotes and tuples do not tell a label from a symbol, or an arc from a row.
    ends = [cell for row in cells for cell in row[:2]]
    if all(cell.quoted and is_word(cell.text) for cell in ends) or rows[0].bracket == "(":
        return replace(table, layout=None)
    worded = any(cell.quoted and not is_numeric(cell.text) for cell in cells[0])
    return replace(table, shape="matrix", layout=None if worded else table.layout)
