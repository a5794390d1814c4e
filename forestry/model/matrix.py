"""Exact matrices, indexed by label."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import (
    TYPE_CHECKING,
    Any,
    NamedTuple,
    Protocol,
    TypeAlias,
    TypeVar,
    overload,
    runtime_checkable,
)

from forestry.errors import InputError, LimitError, located, warn
from forestry.exact.signs import evident_sign
from forestry.exact.substitution import Replacements, substitution
from forestry.exact.values import ZERO, Exact, Value, ValueLike, exact, public, text, to_sympy
from forestry.limits import MAX_DENSE_ENTRIES
from forestry.model.labels import Label, Labels, Unlabelled, unlabelled
from forestry.model.vector import Vector
from forestry.notebook import Typeset

if TYPE_CHECKING:
    import numpy
    from numpy.typing import DTypeLike
    from pandas import DataFrame
    from sympy import Matrix
else:
    DataFrame = Matrix = object  # they are slow to import, and `typing.get_type_hints` needs names

# The non-zero entries of a row, by position.
Row: TypeAlias = Mapping[int, Exact]
Dense: TypeAlias = Sequence[Sequence[Exact]]
Converted = TypeVar("Converted")
# A vector in a product: by label, or in order.
Factor: TypeAlias = Mapping[Any, Any] | Sequence[Any]


def sparse(rows: Dense) -> list[Row]:
    return [{j: entry for j, entry in enumerate(row) if entry} for row in rows]


def transposed(rows: Sequence[Row], width: int | None = None) -> list[Row]:
    """The columns of a matrix, which is square unless its width is given."""
    columns: list[dict[int, Exact]] = [{} for _ in range(len(rows) if width is None else width)]
    for i, row in enumerate(rows):
        for j, entry in row.items():
            columns[j][i] = entry
    return list(columns)


def map_rows(convert: Callable[[Row], Converted], rows: Iterable[Row]) -> list[Converted]:
    """Convert each row. One that many vertices share is converted once, and stays shared."""
    held = list(rows)  # so that no row is freed, and its id given to another
    done = {key: convert(row) for key, row in {id(row): row for row in held}.items()}
    return [done[id(row)] for row in held]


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

    An entry is a `Fraction`, or a sympy expression if it has symbols. `M[i, :]` and `M[:, j]` are
    each a `Vector`. `@` multiplies exactly, and pairs columns with rows by their labels. Its other
    factor is one of our matrices or vectors, a dict by label, or a list in order. For anything more
    there is `to_sympy()`, and `numpy.array(M, dtype=float)` rounds.

    Matrices are equal if their labels and entries are, and one equals a sympy matrix with its
    entries. They come from `Digraph.laplacian` and the like, and are not made by hand.

    Attributes
    ----------
    shape
        The numbers of rows and of columns.
    row_labels, column_labels
        The labels, in order.
    T
        The transpose.

    Examples
    --------
    >>> from forestry import Digraph
    >>> L = Digraph.from_arcs([("ann", "bob", "1/2")]).laplacian()
    >>> L["bob", "ann"], L.shape, L.row_labels
    (Fraction(-1, 2), (2, 2), ('ann', 'bob'))
    >>> L["bob", :], L @ {"bob": 4, "ann": 0}
    (Vector({'ann': -1/2, 'bob': 1/2}), Vector({'ann': 0, 'bob': 2}))
    >>> L.to_sympy().rank()
    1
    """

    rows: Sequence[Row]
    row_labels: Labels
    column_labels: Labels
    name: str = field(default="M", kw_only=True)
    # The weights with symbols that must be positive for the entries to be the true answer.
    assumed: Sequence[Exact] = field(default=(), kw_only=True)

    SHOWN_AS = "Matrix"

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.row_labels), len(self.column_labels)

    @overload
    def __getitem__(self, labels: tuple[slice, Label] | tuple[Label, slice]) -> Vector: ...
    @overload
    def __getitem__(self, labels: tuple[Label, Label]) -> Value: ...
    def __getitem__(self, labels: tuple[Any, Any]) -> Any:
        if not isinstance(labels, tuple) or len(labels) != 2:
            raise InputError("an entry has two labels; write M[i, j], or M[i, :] for a row")
        i, j = _position(self.row_labels, labels[0]), _position(self.column_labels, labels[1])
        if i is not None and j is not None:
            return self._entry(i, j)
        if i is None and j is None:
            return self
        across = self.column_labels if j is None else self.row_labels
        return Vector(across, [x for row in self.part(i, j).dense() for x in row], of="label")

    def _entry(self, i: int, j: int) -> Value:
        return public(self._parts.entry(i, j))

    @property
    def T(self) -> LabelledMatrix:
        columns = transposed(self.rows, self.shape[1])
        return self._derived(
            columns, self.column_labels, self.row_labels, f"{self.name} transposed"
        )

    def _derived(
        self, rows: Sequence[Row], down: Labels, across: Labels, name: str
    ) -> LabelledMatrix:
        """Return a matrix that is made from this one, and so assumes what this one does."""
        return LabelledMatrix(rows, down, across, name=name, assumed=self.assumed)

    def __matmul__(self, other: LabelledMatrix | Factor) -> Any:
        if isinstance(other, LabelledMatrix):
            return self._times(other)
        if not isinstance(other, Mapping | list | tuple):
            return NotImplemented  # so numpy, pandas and sympy multiply in their own ways
        column = self._times(_as_column(other))
        return Vector(self.row_labels, [x for [x] in column.dense()], of="label")

    def __rmatmul__(self, other: Factor) -> Any:
        return self.T.__matmul__(other)

    def _times(self, other: LabelledMatrix) -> LabelledMatrix:
        if self.shape[1] != other.shape[0]:
            fewer, more = sorted((self.shape[1], other.shape[0]))
            raise InputError(
                f"a product would pair {fewer:,} entries with {more:,}; check the factors' sizes"
            )
        # Even labels that were made up are seen by their owner, so only a list goes in order.
        labels = other.row_labels
        with located("the product"):
            columns = self.column_labels.match(
                labels if isinstance(labels, Unlabelled) else [*labels]
            )
        below = dict(zip(columns, other.exact_rows(), strict=True))
        rows = [combination((x, below[j]) for j, x in row.items()) for row in self.exact_rows()]
        assumed = [*self.assumed, *other.assumed]
        return LabelledMatrix(rows, self.row_labels, other.column_labels, assumed=assumed)

    def exact_rows(self) -> Sequence[Row]:
        """The rows, for arithmetic. A matrix that has infinite or rounded entries refuses."""
        return self.rows

    def subs(self, old: Replacements, new: ValueLike | None = None) -> LabelledMatrix:
        """The matrix with values in the place of symbols, all at once.

        An answer in symbols holds where every weight is positive. Other values give a warning.

        Parameters
        ----------
        old, new
            A symbol or its name, and its value. Or `old` alone is a dict, or a list of such pairs.

        Examples
        --------
        >>> from forestry import Digraph
        >>> Digraph.from_arcs([(1, 2, "a*b")]).adjacency().subs({"a": 0.5})
        Matrix([[0, 0], [b/2, 0]])
        """
        put = substitution(old, new)
        rows = [{j: y for j, x in row.items() if (y := put(x))} for row in self.rows]
        weights = {weight: put(weight) for weight in self.assumed}
        if lost := [weight for weight, now in weights.items() if evident_sign(now) in (0, -1)]:
            warn(
                f"these values make the weight {text(lost[0])} no longer positive, so the formulas "
                "need not hold; make a digraph or a chain with those weights, and ask that",
                stacklevel=2,
            )
        left = list(weights.values())
        return LabelledMatrix(
            rows, self.row_labels, self.column_labels, name=self.name, assumed=left
        )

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
        return self._derived(rows, down, across, self.name)

    def times(self, factor: Exact, name: str) -> LabelledMatrix:
        """The matrix times a factor."""
        rows = map_rows(lambda row: {j: factor * x for j, x in row.items()}, self.rows)
        return self._derived(rows, self.row_labels, self.column_labels, name)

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

    def to_pandas(self) -> DataFrame:
        """A frame of the exact entries, with the labels. Its `astype(float)` rounds them."""
        import pandas

        sides = (self.row_labels, self.column_labels)
        index, columns = (pandas.Index(list(side), tupleize_cols=False) for side in sides)
        return pandas.DataFrame(self._numbers(), index, columns, dtype=object)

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
        if getattr(other, "is_Matrix", False):
            return _equal_in_sympy(self.to_sympy(), other)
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


def _position(labels: Labels, label: Any) -> int | None:
    """Return the position of the label, or None for the slice `:`."""
    if isinstance(label, Hashable) and not isinstance(label, slice):
        return labels.position(label)
    if not isinstance(label, slice) or label != slice(None):
        raise InputError("give one label or a colon, as in M[i, :]; for more, use M.to_pandas()")
    return None


def _as_column(vector: Factor) -> LabelledMatrix:
    """Return the values as a matrix of one column, with their labels if they have any."""
    if any(isinstance(item, list | tuple) for item in vector) and not isinstance(vector, Mapping):
        raise InputError("a list in a product must be a vector; for rows, use M.to_sympy()")
    if isinstance(vector, Vector):
        labels, values = vector.labels, vector.exact_entries()
    else:
        is_labelled = isinstance(vector, Mapping)
        labels = Labels(vector) if is_labelled else unlabelled(len(vector))
        with located("the vector in the product"):
            values = list(map(exact, vector.values() if isinstance(vector, Mapping) else vector))
    return LabelledMatrix(sparse([[x] for x in values]), labels, unlabelled(1))


def _equal_in_sympy(ours: Matrix, theirs: Matrix) -> bool:
    """Whether the entries are equal as values, though formulas may be written in different ways."""
    try:
        pairs = zip(ours, theirs, strict=False)
        return ours.shape == theirs.shape and all(a == b or exact(a) == exact(b) for a, b in pairs)
    except InputError:  # an entry such as √2 is none of ours
        return False


def require_dense(height: int, width: int, remedy: str = "take a part of the digraph") -> None:
    if height * width > MAX_DENSE_ENTRIES:
        raise LimitError(
            f"a {height:,} × {width:,} matrix has more than {MAX_DENSE_ENTRIES:,} entries to "
            f"write out; {remedy}"
        )
