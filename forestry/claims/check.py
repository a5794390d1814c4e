"""Is somebody's matrix J̄, and if not, where is it furthest off?"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from forestry.claims.outcome import Judged, Verdict
from forestry.errors import InputError, LimitError, located, require_whole
from forestry.exact.values import ZERO, Exact, Value, public
from forestry.limits import MAX_DECIMALS
from forestry.methods import forest_matrix
from forestry.model.arrays import MatrixLike, square_matrix
from forestry.model.digraph import Digraph, require_digraph
from forestry.model.labels import Label, Labels, Numbered
from forestry.model.matrix import Dense, LabelledMatrix


class Entry(NamedTuple):
    row: Label
    column: Label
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
        None if all agree.
    transposed
        Whether the matrix is not J̄, but its transpose is.
    reversed
        Whether the matrix is not J̄, but is J̄ of the digraph with its arcs turned round.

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

    @property
    def verdict(self) -> Verdict:
        return "fails" if self.wrong_count else "holds"


def check(digraph: Digraph, matrix: MatrixLike, digits: int | None = None) -> Comparison:
    """Hold a matrix of your own against the exact J̄ of equation (7).

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v.
    matrix
        Nested lists, a `LabelledMatrix`, or a matrix or frame of numpy, scipy, pandas or sympy. One
        with labels goes by them, and one without in the order of `digraph.vertices`.
    digits
        Allow half a unit in this decimal place. By default the entries must be exactly right.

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
    """
    require_digraph(digraph)
    tolerance = ZERO
    if digits is not None:
        digits = require_whole("the number of digits", digits, 0, MAX_DECIMALS)
        digraph.require_numbers("a comparison to some digits")
        tolerance = Fraction(1, 2 * 10**digits)
    with located("the matrix to check"):
        square = square_matrix(matrix)
        given = _in_order(square, digraph.vertices)
    J = forest_matrix(digraph).dense()
    wrong = _wrong_entries(given, J, tolerance)
    if not wrong:
        return Comparison(digraph.vertices, digits, 0, None, False, False)
    i, j = max(wrong, key=lambda at: _size(given[at[0]][at[1]] - J[at[0]][at[1]]))
    worst = Entry(digraph.vertices[i], digraph.vertices[j], public(given[i][j]), public(J[i][j]))
    transposed = not _wrong_entries(given, list(zip(*J, strict=True)), tolerance)
    try:
        turned = not _wrong_entries(given, forest_matrix(digraph.reversed()).dense(), tolerance)
    except LimitError:  # only a hint is lost
        turned = False
    is_made_up = isinstance(square.row_labels, Numbered)
    in_order = is_made_up and not _wrong_entries(square.dense(), J, tolerance)
    return Comparison(digraph.vertices, digits, len(wrong), worst, transposed, turned, in_order)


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
