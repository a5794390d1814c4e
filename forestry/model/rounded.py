"""A matrix of decimals that is a Laplacian, a generator or a stochastic matrix but for rounding.

No weight is ever adjusted. What changes is the diagonal, which holds no arc, and an entry that has
the wrong sign and is as small as the error of a float, which no arc can have as its weight.
"""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from forestry.exact.denominators import exact_sum, in_integers
from forestry.exact.rounding import Rounding
from forestry.exact.values import ZERO, rational
from forestry.model.matrix import Row, transposed

_NOISE = Fraction(1, 10**14)  # of the largest entry: some dozens of times the error of a double


class Mended(NamedTuple):
    rows: Sequence[Row]
    remarks: list[str]


def balanced(rows: Sequence[Row], rounding: Rounding | None) -> tuple[bool, Mended]:
    """Return whether the matrix is transposed, and its repaired rows, or columns if it is.

    It is transposed if its columns sum to 0 and its rows do not. Exact sums are tried first.
    """
    if not any(isinstance(x, Fraction) and x.numerator < 0 for row in rows for x in row.values()):
        rounding = None  # there is nothing to mend
    columns = transposed(rows)
    for allowed in (None, rounding):
        if _sum_to_zero(by_rows := _mended(rows, allowed, "row")):
            return False, by_rows
        if _sum_to_zero(by_columns := _mended(columns, allowed, "column")):
            return True, by_columns
    return False, by_rows


def _sum_to_zero(lines: Mended) -> bool:
    return not any(exact_sum(line.values()) for line in lines.rows)


def _mended(rows: Sequence[Row], rounding: Rounding | None, line: str) -> Mended:
    """The rows as they were before they were rounded, as far as it matters to the model."""
    if rounding is None:
        return Mended(rows, [])
    numbers = [{j: x for j, x in row.items() if isinstance(x, Fraction)} for row in rows]
    if numbers != list(rows):
        return Mended(rows, [])
    noise = _NOISE * max(_largest(row.values()) for row in numbers if row)
    tiny = [_no_larger(row, noise) for row in numbers]
    clear = {
        (i == j, x.numerator < 0)
        for i, row in enumerate(numbers)
        for j, x in row.items()
        if j not in tiny[i]
    }
    signed, laplacian = any(negative for _, negative in clear), (False, True) in clear
    dropped = unbalanced = 0
    for i, row in enumerate(numbers):
        for j in tiny[i]:
            if (row[j] < 0) != laplacian and (i != j or not signed):
                del row[j]
                dropped += 1
        excess = rational(exact_sum(row.values())) if signed else ZERO
        if excess and rounding.explains(abs(excess), row.values(), noise):
            unbalanced += 1
            if diagonal := row.pop(i, ZERO) - excess:
                row[i] = diagonal
    remarks = {
        f"a {line} misses the sum 0 by rounding alone, so the entries off the diagonal are read as "
        "written, and the diagonal follows from them": unbalanced,
        "an entry has the wrong sign by a float's error alone, and counts as 0": dropped,
    }
    return Mended(numbers, [f"{what} ({n:,} such in all)" for what, n in remarks.items() if n])


def _largest(numbers: Collection[Fraction]) -> Fraction:
    """The largest absolute value."""
    if found := in_integers(numbers):
        return Fraction(max(map(abs, found[0])), found[1])
    return max(map(abs, numbers))


def _no_larger(row: Mapping[int, Fraction], bound: Fraction) -> set[int]:
    """The positions of the entries whose absolute values are at most `bound`."""
    upper, lower = bound.as_integer_ratio()
    return {j for j, x in row.items() if abs(x.numerator) * lower <= upper * x.denominator}
