"""A square matrix from whatever holds one: lists, numpy, scipy, pandas, sympy or our own.

None of those libraries is imported here. Each is recognised by the methods that it offers.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Protocol, TypeAlias, TypeGuard

from forestry.errors import InputError, quoted
from forestry.exact.counts import counted
from forestry.exact.rounding import Rounding
from forestry.exact.values import ZERO, Exact, exact
from forestry.model.labels import Label, Labels, Numbered, distinct, table_labels, unlabelled
from forestry.model.matrix import LabelledMatrix, Row

if TYPE_CHECKING:
    import pandas
    import scipy.sparse


class _SparseLike(Protocol):
    def tocoo(self) -> object: ...


class _FrameLike(Protocol):
    @property
    def columns(self) -> object: ...


class SympyMatrixLike(Protocol):
    def tolist(self) -> Iterable[Iterable[object]]: ...


# A type checker makes `list[object]` of rows that differ in type, as in [[0, "1/2"], [1, 0]].
RowsLike: TypeAlias = Iterable[Iterable[object]] | list[object]
MatrixLike: TypeAlias = RowsLike | _SparseLike | _FrameLike | SympyMatrixLike


def square_matrix(source: MatrixLike, labels: Iterable[Label] | None = None) -> LabelledMatrix:
    """Return `source` with exact entries. Its labels are `labels`, or else its own, or 1…n."""
    rows, own = _rows_and_labels(source)
    if not rows:
        raise InputError("the matrix is empty; give it at least one row")
    chosen = distinct(labels) if labels is not None else own or unlabelled(len(rows))
    if len(chosen) != len(rows):
        raise InputError(f"{len(chosen)} labels for {len(rows)} rows; give one label a row")
    return LabelledMatrix(rows, chosen, chosen)


def rounding_of(source: MatrixLike, exactly: LabelledMatrix) -> Rounding | None:
    """Return how far the entries may have been rounded, or None if there are no floats."""
    types = getattr(source, "dtypes", getattr(source, "dtype", ""))
    rows = source if isinstance(source, list | tuple) else ()
    floats = "float" in str(types) or any(isinstance(x, float) for row in rows for x in _items(row))
    entries = (x for row in exactly.rows for x in row.values())
    return Rounding.of_values(entries) if floats else None


def _rows_and_labels(source: object) -> tuple[list[Row], Labels | None]:
    if isinstance(source, LabelledMatrix):
        _require_square(*source.shape)
        if not source.row_labels.are_named_by(source.column_labels):  # a factor of J̄, where d = n
            return list(source.rows), source.row_labels
        return _aligned(source.rows, source.row_labels, source.column_labels)
    if hasattr(source, "tocoo"):
        return _scipy_rows(source.tocoo()), None
    if hasattr(source, "columns"):
        return _frame_rows(source)
    if hasattr(source, "charpoly") and hasattr(source, "tolist"):
        # sympy's matrices iterate over entries, not rows.
        return _listed_rows(source.tolist()), None
    # A numpy.matrix has rows that are matrices again; its `A` is the plain array.
    return _listed_rows(getattr(source, "A", source)), None


def _listed_rows(source: object) -> list[Row]:
    rows = [_items(row) for row in _items(source)]
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise InputError(
                f"row {number} has {counted(len(row), 'entry')}, but there are {len(rows)} rows; "
                "the matrix must be square"
            )
    return [
        {j: value for j, cell in enumerate(row) if (value := _entry(cell, i, j))}
        for i, row in enumerate(rows)
    ]


def _items(source: object) -> list[object]:
    if isinstance(source, str | bytes | Mapping | set) or not _is_iterable(source):
        raise InputError(
            f"{quoted(repr(source))} is not a list of rows or a row; "
            "give a matrix like [[0, 1], [2, 0]]"
        )
    return list(source)


def _is_iterable(source: object) -> TypeGuard[Iterable[object]]:
    return isinstance(source, Iterable) and getattr(source, "ndim", 1) > 0


def _scipy_rows(coordinates: "scipy.sparse.coo_array") -> list[Row]:
    _require_square(*coordinates.shape)
    rows: list[dict[int, Exact]] = [{} for _ in range(coordinates.shape[0])]
    cells = zip(coordinates.row.tolist(), coordinates.col.tolist(), coordinates.data, strict=True)
    for i, j, cell in cells:
        rows[i][j] = rows[i].get(j, ZERO) + _entry(cell, i, j)
    return [{j: value for j, value in row.items() if value} for row in rows]


def _frame_rows(frame: "pandas.DataFrame") -> tuple[list[Row], Labels]:
    _require_square(*frame.shape)
    # Column by column, so that integers are not turned into floats beside them.
    columns = (frame.iloc[:, j].to_numpy() for j in range(len(frame)))
    rows = _listed_rows(zip(*columns, strict=True))
    return _aligned(rows, table_labels(frame.index.tolist()), table_labels(frame.columns.tolist()))


def _aligned(rows: Sequence[Row], left: Labels, above: Labels) -> tuple[list[Row], Labels]:
    """Return the rows with their columns in the rows' order, and the labels of both sides."""
    if not left.are_named_by(above):
        if isinstance(left, Numbered):  # a side that is only numbered takes the other's labels
            left = above
        elif not isinstance(above, Numbered):
            raise InputError("the rows and the columns have different labels; make them the same")
    place = left.match(above)
    return [{place[j]: entry for j, entry in row.items()} for row in rows], left


def _require_square(*shape: int) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"the matrix is {' × '.join(map(str, shape))}; it must be square")


def _entry(cell: object, i: int, j: int) -> Exact:
    try:
        return exact(cell)
    except InputError as error:
        raise InputError(f"row {i + 1}, column {j + 1}: {error}") from None
