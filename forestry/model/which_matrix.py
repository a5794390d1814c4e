"""Which matrix of the model a square matrix is: A, P, L or −L. Its signs and row sums tell.

In all four, row i listens to column j, so the entry (i, j) is the arc j → i.
"""

from collections.abc import Callable
from enum import Enum
from fractions import Fraction

from forestry.errors import InputError
from forestry.exact.denominators import exact_sum
from forestry.exact.rationals import exact_decimal
from forestry.exact.rounding import Rounding, sum_text
from forestry.exact.signs import evident_sign, require_positive_symbols
from forestry.exact.values import ZERO, Exact, text
from forestry.model.matrix import LabelledMatrix, Row
from forestry.model.rounded import balanced

_MOST_PLACES = 20


class Kind(Enum):
    WEIGHTS = "a matrix of weights A"
    STOCHASTIC = "a stochastic matrix P"
    LAPLACIAN = "a Laplacian L"
    GENERATOR = "a generator −L"

    @property
    def is_balanced(self) -> bool:
        """Whether the diagonal only makes the rows sum to 0, and holds no weights."""
        return self in (Kind.LAPLACIAN, Kind.GENERATOR)


def square_weights(
    square: LabelledMatrix, rounding: Rounding | None
) -> tuple[Kind, list[Row], list[str]]:
    """The kind and the weights of a matrix that a program gave, and remarks on its rounding."""
    turned, (rows, remarks) = balanced(square.rows, rounding)
    if turned:
        raise InputError(
            "the columns sum to 0 rather than the rows, so this is a Laplacian or a generator "
            "transposed; give its transpose"
        )
    return *listening_weights(LabelledMatrix(rows, square.row_labels, square.row_labels)), remarks


def listening_weights(
    matrix: LabelledMatrix, place: Callable[[int], str] | None = None
) -> tuple[Kind, list[Row]]:
    """The kind of the matrix, and its weights a_ij. Only A and P have a diagonal of weights.

    `place` says where the row at a position came from, for messages.
    """
    sums = [exact_sum(row.values()) for row in matrix.rows]
    kind = _kind(matrix, set(sums))
    labels = matrix.row_labels
    weights: list[Row] = []
    for i, row in enumerate(matrix.rows):
        where = place(i) if place else f"row {labels[i]}"
        heard = {j: -entry for j, entry in row.items()} if kind is Kind.LAPLACIAN else dict(row)
        if kind.is_balanced:
            heard.pop(i, None)
        weights.append(heard)
        for j, weight in heard.items():
            if type(weight) is Fraction and weight.numerator > 0:
                continue
            try:
                require_positive_symbols(weight)
            except InputError as error:
                raise InputError(f"{where}, column {labels[j]}: {error}") from None
            if evident_sign(weight) == -1:
                raise InputError(
                    f"{where}: the entry {_in_full(row[j])} in column {labels[j]} gives a negative "
                    f"weight when this is read as {kind.value}; the model needs weights ≥ 0, "
                    "so check its sign"
                )
        if kind.is_balanced and (total := sums[i]):
            raise InputError(
                f"{where}: the signs are those of {kind.value}, whose rows sum to 0, but this row "
                f"sums to {sum_text(total)}; correct it (a diagonal of "
                f"{_in_full(row.get(i, ZERO) - total)} would fit), or give the weights A instead"
            )
    return kind, weights


def _in_full(entry: Exact) -> str:
    """An entry with every digit, so that it can be typed: as a decimal, if it is one."""
    decimal = exact_decimal(entry, _MOST_PLACES) if isinstance(entry, Fraction) else ""
    return decimal or text(entry)


def _kind(matrix: LabelledMatrix, sums: set[Exact]) -> Kind:
    """The kind that most signs speak for, so that a single slip is reported as a slip."""
    on: list[int | None] = []
    off: list[int | None] = []
    for i, row in enumerate(matrix.rows):
        for j, entry in row.items():
            (on if i == j else off).append(evident_sign(entry))
    if sums == {1} and -1 not in on + off:
        return Kind.STOCHASTIC
    if -1 in off and 1 in on and off.count(-1) + on.count(1) > off.count(1) + on.count(-1):
        return Kind.LAPLACIAN if off.count(-1) >= off.count(1) else Kind.WEIGHTS
    if on.count(-1) > on.count(1):
        return Kind.GENERATOR
    if sums == {0} and off:
        return _balanced_kind(off)
    return Kind.WEIGHTS


def _balanced_kind(off: list[int | None]) -> Kind:
    """L or −L, where the rows sum to 0 but entries such as 1 − p hide the signs."""
    if 1 in off or -1 in off:
        return Kind.GENERATOR if 1 in off else Kind.LAPLACIAN
    raise InputError(
        "the rows sum to 0, but the signs do not show whether this is L or −L; "
        "give the weights A instead, or numbers for the symbols with --set"
    )
