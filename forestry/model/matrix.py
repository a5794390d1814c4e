"""Exact matrices and vectors, indexed by label."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeAlias, runtime_checkable

from forestry.errors import InputError, LimitError
from forestry.exact.values import ZERO, Exact, Value, public, text, to_sympy
from forestry.limits import MAX_DENSE_ENTRIES
from forestry.model.labels import Label, Labels
from forestry.notebook import Typeset

if TYPE_CHECKING:
    import numpy
    from numpy.typing import DTypeLike
    from sympy import Matrix
else:
    Matrix = object  # sympy is slow to import, and `typing.get_type_hints` needs a name

# The non-zero entries of a row, by position.
Row: TypeAlias = Mapping[int, Exact]
Dense: TypeAlias = Sequence[Sequence[Exact]]


def sparse(rows: Dense) -> list[Row]:
    return [{j: entry for j, entry in enumerate(row) if entry} for row in rows]


def transposed(rows: Sequence[Row]) -> list[Row]:
    """The columns of a square matrix."""
    columns: list[dict[int, Exact]] = [{} for _ in rows]
    for i, row in enumerate(rows):
        for j, entry in row.items():
            columns[j][i] = entry
    return list(columns)


def combination(terms: Iterable[tuple[Exact, Row]]) -> Row:
    """The sum of the rows, each times its coefficient."""
    total: dict[int, Exact] = {}
    for coefficient, row in terms:
        for j, entry in row.items():
            term = coefficient * entry
            total[j] = total[j] + term if j in total else term
    return {j: entry for j, entry in total.items() if entry}


@runtime_checkable
class Parts(Protocol):
    """Rows that can give a part of their matrix for less than the whole costs."""

    def entry(self, i: int, j: int) -> Exact: ...
    def row(self, i: int) -> Row: ...
    def column(self, j: int) -> Sequence[Exact]: ...


class _Stored(NamedTuple):
    rows: Sequence[Row]

    def entry(self, i: int, j: int) -> Exact:
        return self.rows[i].get(j, ZERO)

    def row(self, i: int) -> Row:
        return self.rows[i]

    def column(self, j: int) -> Sequence[Exact]:
        return [row.get(j, ZERO) for row in self.rows]


@dataclass(frozen=True, eq=False, repr=False)
class LabelledMatrix(Typeset):
    """An exact matrix. `M[i, j]` is the entry in the row labelled i and the column labelled j.

    An entry is a `Fraction`, or a sympy expression if it has symbols. Matrices are equal if their
    labels and entries are. `numpy.array(M, dtype=float)` rounds one. Matrices come from
    `Digraph.laplacian`, `eigenprojection` and the like, and are not made by hand.

    Attributes
    ----------
    shape
        The numbers of rows and of columns.
    row_labels, column_labels
        The labels, in order.

    Examples
    --------
    >>> from forestry import Digraph
    >>> L = Digraph.from_arcs([("ann", "bob", "1/2")]).laplacian()
    >>> L["bob", "ann"], L.shape, L.row_labels
    (Fraction(-1, 2), (2, 2), ('ann', 'bob'))
    >>> L.to_sympy().rank()
    1
    """

    rows: Sequence[Row]
    row_labels: Labels
    column_labels: Labels
    name: str = field(default="M", kw_only=True)

    SHOWN_AS = "Matrix"

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.row_labels), len(self.column_labels)

    def __getitem__(self, labels: tuple[Label, Label]) -> Value:
        if not isinstance(labels, tuple) or len(labels) != 2:
            raise InputError("an entry has two labels; write M[i, j], or M.tolist() for rows")
        i, j = self.row_labels.position(labels[0]), self.column_labels.position(labels[1])
        return public(self._parts.entry(i, j))

    def part(self, i: int | None, j: int | None) -> LabelledMatrix:
        """Row i, column j, or their one entry, by position. None stands for all."""
        rows: Sequence[Row]
        if j is None:
            rows = self.rows if i is None else [self._parts.row(i)]
        else:
            column = self._parts.column(j) if i is None else [self._parts.entry(i, j)]
            rows = sparse([[entry] for entry in column])
        down = self.row_labels if i is None else Labels([self.row_labels[i]])
        across = self.column_labels if j is None else Labels([self.column_labels[j]])
        return LabelledMatrix(rows, down, across, name=self.name)

    def times(self, factor: Exact, name: str) -> LabelledMatrix:
        rows = [{j: factor * entry for j, entry in row.items()} for row in self.rows]
        return LabelledMatrix(rows, self.row_labels, self.column_labels, name=name)

    @cached_property
    def _parts(self) -> Parts:
        return self.rows if isinstance(self.rows, Parts) else _Stored(self.rows)

    def __iter__(self) -> Iterator[list[Value]]:
        return iter(self.tolist())

    def tolist(self) -> list[list[Value]]:
        """The entries as a list of rows."""
        return [[public(entry) for entry in row] for row in self.dense()]

    def to_sympy(self) -> Matrix:
        """The same entries in a `sympy.Matrix`, which has no labels."""
        import sympy

        return sympy.Matrix([[to_sympy(entry) for entry in row] for row in self.dense()])

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> numpy.ndarray:
        import numpy

        return numpy.array(self._numbers(), dtype=dtype)

    def _numbers(self) -> list[list[Value]]:
        return self.tolist()

    def texts(self) -> list[list[str]]:
        return [list(map(text, row)) for row in self.dense()]

    def dense(self) -> list[list[Exact]]:
        height, width = self.shape
        require_dense(height, width, "take a part of the digraph, or read M[i, j] in Python")
        return [[row.get(j, ZERO) for j in range(width)] for row in self.rows]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LabelledMatrix):
            return NotImplemented
        labels = self.row_labels, self.column_labels
        return labels == (other.row_labels, other.column_labels) and [*self.rows] == [*other.rows]

    def __repr__(self) -> str:
        height, width = self.shape
        kind = self.SHOWN_AS
        if height * width > 400:
            return f"<{kind} of {height:,} × {width:,}>"
        rows = (f"[{', '.join(row)}]" for row in self.texts())
        return f"{kind}([{', '.join(rows)}])"


def require_dense(height: int, width: int, remedy: str = "take a part of the digraph") -> None:
    if height * width > MAX_DENSE_ENTRIES:
        raise LimitError(
            f"a {height:,} × {width:,} matrix has more than {MAX_DENSE_ENTRIES:,} entries to "
            f"write out; {remedy}"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Vector(Mapping[Label, Value], Typeset):
    """A read-only mapping from each vertex's label to an exact value, in the order of the vertices.

    A value is a `Fraction`, or a sympy expression if it has symbols. Each step of `degroot` is a
    vector, and so is a `Limit`. Iterating gives the labels, as with any mapping. `tolist()`,
    `numpy.array(v, dtype=float)` and `sympy.Matrix(v)` give the values.

    Examples
    --------
    >>> from forestry import Digraph, degroot
    >>> y = degroot(Digraph.from_arcs([("ann", "bob")]), [1, 0]).steps[1]
    >>> y
    Vector({'ann': 1, 'bob': 1/2})
    >>> y["bob"], list(y), y.tolist()
    (Fraction(1, 2), ['ann', 'bob'], [Fraction(1, 1), Fraction(1, 2)])
    """

    labels: Labels
    entries: Sequence[Exact]
    of: str = field(default="agent", kw_only=True)  # what a label stands for

    _iterable = False  # this keeps sympy from looping over the labels where it wants values

    def tolist(self) -> list[Value]:
        """The values, in the order of the labels."""
        return list(self.values())

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> numpy.ndarray:
        import numpy

        return numpy.array(self.tolist(), dtype=dtype)

    def texts(self) -> list[str]:
        return list(map(text, self.entries))

    def __getitem__(self, label: Label) -> Value:
        return public(self.entries[self.labels.position(label)])

    def __iter__(self) -> Iterator[Label]:
        return iter(self.labels)

    def __len__(self) -> int:
        return len(self.labels)

    def __repr__(self) -> str:
        pairs = zip(self.labels, self.texts(), strict=True)
        return f"{type(self).__name__}({{{', '.join(f'{v!r}: {x}' for v, x in pairs)}}})"
