"""The calls that may stand in or round a matrix, and what each makes of its arguments.

Any other call, and any argument that a call here does not know, is refused.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from forestry.errors import InputError
from forestry.exact.parsing import FUNCTION_NAMES, OWN_NAME
from forestry.readers.literals.values import DICTIONARY, Array, Cell, Value

# These say how a value is stored or shown, and not what it is.
_IDLE = {"dtype", "datatype", "device", "sparse", "storage", "precision", "positive", "real"}
_IDLE |= {"name", "class"}
_RINGS = {"QQ", "ZZ", "RR", "RDF", "SR", "float", "int", "object"}
_TRUTHS = {"TRUE": True, "T": True, "FALSE": False, "F": False}


@dataclass
class Call:
    """A call and its arguments. Its function takes those that it knows, and none may be left."""

    name: str
    arguments: list[tuple[str, Value]]  # with their keywords, which may be empty

    def value(self) -> Value:
        name = self.name.rpartition(".")[2].rpartition(":")[2]
        if (function := FUNCTIONS.get(name)) is None:
            of_numbers = all(isinstance(value, Cell) for _, value in self.arguments)
            factor = of_numbers and name.lower() in FUNCTION_NAMES
            remedy = OWN_NAME if factor else "paste the matrix as it is finally meant"
            raise InputError(f"{self.name}(…) would have to be run, and no code is run; {remedy}")
        dtype, value = dict(self.arguments).get("dtype"), function(self)
        self._require_no_conversion(value, dtype)
        if left := [key or "an argument" for key, _ in self.arguments if key not in _IDLE]:
            raise self.error(f"has {left[0]}, which is not read")
        return value

    def _require_no_conversion(self, value: Value, dtype: Value | None) -> None:
        """Refuse a dtype that changes an entry, as int cuts 0.8 down to 0."""
        kind = re.search("int|bool", dtype.text) if isinstance(dtype, Cell) else None
        if kind and isinstance(value, Array):
            kept = r"-?\d+(\.0*)?|True|False" if kind[0] == "int" else "[01]|True|False"
            if not all(re.fullmatch(kept, c.text) for row in value.rows() for c in row.cells()):
                raise self.error("has a dtype that would change its entries")

    def error(self, fault: str) -> InputError:
        return InputError(f"{self.name}(…) {fault}; paste the matrix as a list of its rows")

    def take(self, *keywords: str) -> Value | None:
        """Take the argument with one of these keywords. "" stands for the next without one."""
        for wanted in keywords:
            for position, (keyword, _) in enumerate(self.arguments):
                if keyword == wanted:
                    return self.arguments.pop(position)[1]
        return None

    def take_all(self) -> tuple[list[Value], list[str]]:
        """Take all arguments, and their keywords if each has one."""
        taken, self.arguments = self.arguments, []
        keywords = [keyword for keyword, _ in taken]
        return [value for _, value in taken], keywords if all(keywords) else []

    def array(self, value: Value | None) -> Array:
        if not isinstance(value, Array):
            raise self.error("lacks a list of entries")
        return value

    def cell(self, value: Value | None) -> Cell:
        if not isinstance(value, Cell):
            raise self.error("lacks a number")
        return value

    def size(self, value: Value | None) -> int | None:
        if value is not None and not re.fullmatch("[1-9][0-9]{0,8}", self.cell(value).text):
            raise self.error("has a size that is not a whole number")
        return None if value is None else int(self.cell(value).text)

    def truth(self, value: Value | None, *, default: bool) -> bool:
        if value is not None and self.cell(value).text not in _TRUTHS:
            raise self.error("has a byrow that is neither TRUE nor FALSE")
        return default if value is None else _TRUTHS[self.cell(value).text]


def names_in(value: Value | None) -> list[str]:
    """The labels in a list of them."""
    if value in (None, Cell("NULL"), Cell("None")):
        return []
    if isinstance(value, Cell | None) or any(
        c.text.isidentifier() and not c.quoted for c in value.cells()
    ):
        raise InputError('the labels are not written out; list them, as in c("a", "b")')
    return [cell.text for cell in value.cells()]


def with_dimnames(matrix: Array, dimnames: Value | None) -> Array:
    if dimnames is None:
        return matrix
    if not isinstance(dimnames, Array) or len(dimnames.items) != 2:
        raise InputError("dimnames is not a list of two; write list(row labels, column labels)")
    return matrix.labelled(*map(names_in, dimnames.items))


def _cut(call: Call, flat: Array, count: int | None, length: int | None) -> Array:
    """Cut the entries into `count` rows of this `length`. Either number may be absent."""
    cells = [cell for row in flat.rows() for cell in row.cells()]
    length = length or max(1, len(cells) // (count or 1))
    if len(cells) != length * (count or len(cells) // length):
        raise call.error(f"has {len(cells)} entries, which do not fill its size")
    return Array([Array(cells[k : k + length], "[") for k in range(0, len(cells), length)], "[")


def _matrix(call: Call) -> Value:
    """Python, Sage and Maple make a matrix of its rows, or of its sizes and then its entries."""
    if any(isinstance(value, Array) and value.bracket == "c" for _, value in call.arguments):
        return _matrix_of_r(call)
    data, sizes = call.take("data", ""), []
    while isinstance(data, Cell) and not data.quoted:
        sizes += [] if data.text in _RINGS else [call.size(data)]
        data = call.take("")
    if isinstance(data, Cell):  # numpy.matrix("1 2; 3 4")
        lines = (row.replace(",", " ").split() for row in data.text.strip("[] ").split(";"))
        return Array([Array(list(map(Cell, line)), "[") for line in lines], "[")
    if sizes[2:]:
        raise call.error("has more than two sizes")
    count, length = [*sizes, None, None][:2]
    if (data := call.array(data)).is_flat:
        return _cut(call, data, count, length) if sizes else data
    if count not in (None, len(data.items)) or length not in (None, len(data.rows()[0].items)):
        raise call.error("has rows that do not fill its size")
    rings = [Cell(ring) for ring in _RINGS]
    call.arguments = [pair for pair in call.arguments if pair[1] not in rings]
    rows = data.rows()  # tuples may be arcs, unless they make a square
    square = all(len(row.items) == len(rows) for row in rows)
    return replace(data, items=[_as_list(row) for row in data.items]) if square else data


def _as_list(row: Value) -> Value:
    return replace(row, bracket="[") if isinstance(row, Array) else row


def _matrix_of_r(call: Call) -> Value:
    """R fills the columns first, unless it is told `byrow`."""
    data = call.array(call.take("data", ""))
    if dim := call.take("dim", ".Dim", "") if call.name == "array" else call.take("dim", ".Dim"):
        call.arguments += zip(("nrow", "ncol", "dim"), call.array(dim).cells(), strict=False)
    height, width = call.size(call.take("nrow", "nr", "")), call.size(call.take("ncol", "nc", ""))
    if height is width is None:
        width = 1
    if call.truth(call.take("byrow", "by", ""), default=False):
        matrix = _cut(call, data, height, width)
    else:
        matrix = _cut(call, data, width, height).transposed()
    return with_dimnames(matrix, call.take("dimnames", ".Dimnames", ""))


def _sparse(call: Call) -> Value:
    """A sparse matrix that is made of a dense one. A tuple would hold entries and indices."""
    if (data := call.array(call.take(""))).bracket == "(":
        raise call.error("is given by indices")
    return data


def _reshape(call: Call) -> Value:
    """numpy's method fills rows first. A function of that name may not, so it is refused."""
    if not call.name.startswith("."):
        raise call.error("fills rows first in one language, and columns in another")
    data, first = call.array(call.take("")), call.take("")
    sizes: Sequence[Value | None] = first.items if isinstance(first, Array) else [first]
    height, width = [None if s == Cell("-1") else s for s in (*sizes, call.take(""), None)][:2]
    return _cut(call, data, call.size(height), call.size(width))


def _frame(call: Call) -> Value:
    """pandas takes a list as rows, and a dictionary as columns."""
    data = call.array(call.take("data", ""))
    index, columns = names_in(call.take("index", "")), names_in(call.take("columns", ""))
    if data.has_keys:
        keys = {tuple(row.names) for row in data.rows()}
        if data.is_flat or len(keys) > 1 or columns or (index and keys != {()}):
            raise call.error("would have to match up keys")
        data = data.transposed() if data.bracket == DICTIONARY else data
        data = Array([_as_list(row) for row in data.scaled], "[", data.names)
    return data.labelled(index, columns)


def _frame_of_r(call: Call) -> Value:
    labels = names_in(call.take("row.names"))
    call.take("stringsAsFactors")
    return _rows(call).transposed().labelled(labels, [])


def _markovchain(call: Call) -> Value:
    if call.take("Class", "") != Cell("markovchain", quoted=True):
        raise call.error("makes no markovchain")
    matrix, states = call.array(call.take("transitionMatrix")), names_in(call.take("states"))
    own = matrix.names or matrix.rows()[0].names
    matrix = matrix if own else matrix.labelled(states, states)
    return matrix if call.truth(call.take("byrow"), default=True) else matrix.transposed()


def _vector(call: Call) -> Value:
    values, names = call.take_all()
    cells = [c for v in values for c in (v.cells() if isinstance(v, Array) else [v])]
    if all(cell.text in _TRUTHS and not cell.quoted for cell in cells):
        cells = [Cell(str(int(_TRUTHS[cell.text]))) for cell in cells]
    return Array(cells, "c", names if len(names) == len(cells) else ())


def _rows(call: Call) -> Array:
    values, names = call.take_all()
    return Array(values, "[", names)


def _fraction(call: Call) -> Value:
    upper, lower = call.cell(call.take("")), call.take("")
    return Cell(upper.text if lower is None else f"{upper.operand}/{call.cell(lower).operand}")


def _itself(call: Call) -> Value:
    value = call.take("")
    return value if isinstance(value, Array) else Cell(call.cell(value).text)


def _with_default(call: Call) -> Value:
    """The first argument of a `defaultdict` only says what an absent key gives."""
    if not re.fullmatch(
        r"(?:<class ')?(?:dict|float|int|[\w.]*Counter)(?:'>)?", call.cell(call.take("")).text
    ):
        raise call.error("may have a default other than 0")
    return _itself(call)


def _subscripted(call: Call) -> Value:
    return Cell("_".join(call.cell(part).text for part in call.take_all()[0]))


_OF_ARRAYS: dict[str, Callable[[Call], Value]] = {
    "array asarray matrix mat asmatrix tensor Tensor Array Matrix ImmutableMatrix": _matrix,
    "MutableDenseMatrix ImmutableDenseMatrix SparseMatrix structure": _matrix,
    "sparse csr_matrix csc_matrix coo_matrix csr_array csc_array coo_array": _sparse,
    "sym MatrixForm TableForm SparseArray dict OrderedDict Counter": _itself,
    "defaultdict": _with_default,
    "reshape": _reshape,
    "DataFrame": _frame,
    "frame tibble": _frame_of_r,
    "new": _markovchain,
    "c": _vector,
    "list rbind": _rows,
    "cbind": lambda call: _rows(call).transposed(),
}
_OF_CELLS: dict[str, Callable[[Call], Value]] = {
    "Fraction Rational F QQ frac Frac R": _fraction,
    "S Integer Float Symbol Decimal mpf float float16 float32 float64 longdouble": _itself,
    "int8 int16 int32 int64 uint8": _itself,
    "str_": lambda call: call.cell(call.take("")),
    "Subscript": _subscripted,
}
FUNCTIONS = {name: f for names, f in (_OF_ARRAYS | _OF_CELLS).items() for name in names.split()}
ARRAY_FUNCTIONS = " ".join(_OF_ARRAYS).split()
