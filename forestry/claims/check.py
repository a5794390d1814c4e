"""Is somebody's matrix J̄, or their vector x(∞), and if not, where is it furthest off?"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from operator import mul
from typing import Any, NamedTuple

from forestry.claims.outcome import Judged, Verdict
from forestry.dynamics.initial_state import InitialState, initial_state, values_in_order
from forestry.dynamics.limit import limit
from forestry.errors import InputError, LimitError, located, require_whole
from forestry.exact.values import ZERO, Exact, Value, exact, public
from forestry.limits import MAX_DECIMALS
from forestry.methods import forest_matrix
from forestry.model.arrays import MatrixLike, square_matrix
from forestry.model.digraph import Digraph, require_digraph
from forestry.model.labels import Label, Labels, Numbered
from forestry.model.matrix import Dense, LabelledMatrix
from forestry.model.vector import Vector


class Entry(NamedTuple):
    row: Label
    column: Label | None  # None in a vector
    given: Value
    expected: Value


@dataclass(frozen=True)
class Comparison(Judged):
    """How a matrix compares with J̄, as `check` gives it.

    It has no truth value, so that `assert` cannot pass by mistake. Compare its `verdict`.

    Attributes
    ----------
    verdict
        "holds" if every entry agrees, and otherwise "fails".
    worst
        The `row`, `column`, `given` and `expected` value of the entry that is furthest off, or
        None if all agree. In a vector, `column` is None.
    transposed
        Whether the matrix is not J̄, but its transpose is. Or whether the vector is J̄ᵀ·x(0).
    reversed
        Whether the matrix is not J̄, but is J̄ of the digraph with its arcs turned round. The same
        goes for a vector and x(∞).

    Examples
    --------
    >>> from forestry import Digraph, check
    >>> result = check(Digraph.from_arcs([("ann", "bob")]), [[1, 1], [0, 0]])
    >>> result.verdict, result.transposed
    ('fails', True)
    >>> result.worst
    Entry(row='ann', column='bob', given=Fraction(1, 1), expected=Fraction(0, 1))
    """

    vertices: Labels
    digits: int | None
    wrong_count: int
    worst: Entry | None
    transposed: bool
    reversed: bool
    holds_in_order: bool = False  # whether it fails only because of labels that a program made up
    is_a_vector: bool = False

    @property
    def verdict(self) -> Verdict:
        return "fails" if self.wrong_count else "holds"


def check(
    digraph: Digraph,
    matrix: MatrixLike | InitialState,
    digits: int | None = None,
    *,
    x0: InitialState | None = None,
) -> Comparison:
    """Hold a matrix of your own against the exact J̄ of equation (7), or a vector against x(∞).

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v.
    matrix
        Nested lists, a `LabelledMatrix`, or a matrix or frame of numpy, scipy, pandas or sympy. One
        with labels goes by them, and one without in the order of `digraph.vertices`. A complex
        array will do if its imaginary parts are 0, to the digits that are asked.
    digits
        Allow half a unit in this decimal place. By default the entries must be exactly right.
    x0
        An initial state, as for `limit`. With it, `matrix` is a vector, which is to be J̄·x(0).

    Returns
    -------
    Comparison
        The verdict, the worst entry, and whether a mistake of direction explains it.

    Examples
    --------
    >>> from forestry import Digraph, check
    >>> g = Digraph.from_arcs([(1, 2, 1), (2, 1, 2)])
    >>> rounded = [[0.333, 0.667], [0.333, 0.667]]
    >>> check(g, rounded).verdict, check(g, rounded, digits=3).verdict
    ('fails', 'holds')
    >>> check(g, [4, 4], x0=[0, 6]).verdict
    'holds'
    """
    require_digraph(digraph)
    tolerance = ZERO
    if digits is not None:
        digits = require_whole("the number of digits", digits, 0, MAX_DECIMALS)
        digraph.require_numbers("a comparison to some digits")
        tolerance = Fraction(1, 2 * 10**digits)
    real = _without_negligible_imaginary_parts(matrix, tolerance)
    if x0 is None:
        if isinstance(real, Vector) or getattr(real, "ndim", 2) == 1:
            raise InputError("this is a vector; to check that it is a limit, give x0 too")
        with located("the matrix to check"):
            square = square_matrix(real)
            given = _in_order(square, digraph.vertices)
        as_listed = square.dense() if isinstance(square.row_labels, Numbered) else given
        answer = _J
    else:
        given = as_listed = _column(real, digraph.vertices)
        if type(getattr(real, "index", None)).__name__ == "RangeIndex":  # which pandas made up
            as_listed = _column(list(real), digraph.vertices)
        answer = partial(_end, start=initial_state(digraph, x0))
    right, labels = answer(digraph), digraph.vertices
    result = Comparison(labels, digits, 0, None, False, False, is_a_vector=x0 is not None)
    if not (wrong := _wrong_entries(given, right, tolerance)):
        return result

    def fits(mistaken: Callable[[], Dense]) -> bool:
        try:
            return not _wrong_entries(given, mistaken(), tolerance)
        except LimitError:  # only a hint is lost
            return False

    i, j = max(wrong, key=lambda at: _size(given[at[0]][at[1]] - right[at[0]][at[1]]))
    column = labels[j] if x0 is None else None
    return replace(
        result,
        wrong_count=len(wrong),
        worst=Entry(labels[i], column, public(given[i][j]), public(right[i][j])),
        transposed=fits(lambda: answer(digraph, transposed=True)),
        reversed=fits(lambda: answer(digraph.reversed())),
        holds_in_order=not _wrong_entries(as_listed, right, tolerance),
    )


def _J(digraph: Digraph, *, transposed: bool = False) -> Dense:
    rows = forest_matrix(digraph).dense()
    return list(zip(*rows, strict=True)) if transposed else rows


def _end(digraph: Digraph, *, transposed: bool = False, start: Vector) -> Dense:
    """Return J̄·x(0) as a column, or J̄ᵀ·x(0)."""
    if transposed:
        return [[sum(map(mul, row, start.entries), ZERO)] for row in _J(digraph, transposed=True)]
    return [[x] for x in limit(digraph, dict(zip(start, start.entries, strict=True))).entries]


def _column(vector: Any, vertices: Labels) -> Dense:
    """Return the values as a column, in the order of the vertices."""
    if hasattr(vector, "strides") and 1 in vector.shape:  # numpy's row or column
        vector = list(vector.flat)
    with located("the vector to check"):
        return [[exact(value)] for value in values_in_order(vertices, vector)]


def _without_negligible_imaginary_parts(array: Any, tolerance: Fraction) -> Any:
    """An eigensolver leaves noise there. It counts as 0 if it is 0 to the digits that are asked."""
    is_complex = hasattr(array, "imag") and "complex" in str(getattr(array, "dtype", ""))
    return (
        array.real
        if is_complex and array.size and float(abs(array.imag).max()) <= tolerance
        else array
    )


def _in_order(matrix: LabelledMatrix, vertices: Labels) -> Dense:
    """The entries in the order of the vertices."""
    if (size := matrix.shape[0]) != len(vertices):
        raise InputError(
            f"it is {size} × {size}, but the digraph has {len(vertices)} vertices; "
            "give it a row and a column for each"
        )
    rows = matrix.dense()
    place = {i: k for k, i in enumerate(vertices.match(matrix.row_labels))}
    return [[rows[place[i]][place[j]] for j in range(size)] for i in range(size)]


def _wrong_entries(given: Dense, expected: Dense, tolerance: Fraction) -> list[tuple[int, int]]:
    return [
        (i, j)
        for i, (row, right) in enumerate(zip(given, expected, strict=True))
        for j, (a, b) in enumerate(zip(row, right, strict=True))
        if _size(a - b) > (False, tolerance)
    ]


def _size(error: Exact) -> tuple[bool, Fraction]:
    """A key by which an error with symbols is larger than any number."""
    return (False, abs(error)) if isinstance(error, Fraction) else (True, ZERO)
