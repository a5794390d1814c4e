"""A matrix of decimals that is a Laplacian, a generator or a stochastic matrix but for rounding.

No weight is ever adjusted. What changes is the diagonal, which holds no arc, and an entry that has
the wrong sign and is as small as the error of a float, which no arc can have as its weight.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from forestry.exact.rounding import Rounding
from forestry.exact.sums import total
from forestry.exact.values import ZERO
from forestry.model.matrix import Row, transposed

_NOISE = Fraction(1, 10**14)  # of the largest entry: some dozens of times the error of a double


class Mended(NamedTuple):
    rows: Sequence[Row]
    remarks: list[str]


def balanced(rows: Sequence[Row], rounding: Rounding | None) -> tuple[bool, Mended]:
    """Return whether the matrix is transposed, and its repaired rows, or columns if it is.

    It is transposed if its columns sum to 0 and its rows do not. Exact sums are tried first.
    """
    columns = transposed(rows)
    for allowed in (None, rounding):
        if _sum_to_zero(by_rows := _mended(rows, allowed, "row")):
            return False, by_rows
        if _sum_to_zero(by_columns := _mended(columns, allowed, "column")):
            return True, by_columns
    return False, by_rows


def _sum_to_zero(lines: Mended) -> bool:
    return not any(total(line.values(), ZERO) for line in lines.rows)


def _mended(rows: Sequence[Row], rounding: Rounding | None, line: str) -> Mended:
    """The rows as they were before they were rounded, as far as it matters to the model."""
    if rounding is None:
        return Mended(rows, [])
    numbers = [{j: x for j, x in row.items() if isinstance(x, Fraction)} for row in rows]
    if numbers != list(rows) or all(x >= 0 for row in numbers for x in row.values()):
        return Mended(rows, [])
    noise = _NOISE * max((abs(x) for row in numbers for x in row.values()), default=0)
    clear = [(i == j, x < 0) for i, r in enumerate(numbers) for j, x in r.items() if abs(x) > noise]
    signed, laplacian = any(negative for _, negative in clear), (False, True) in clear
    dropped = unbalanced = 0
    for i, row in enumerate(numbers):
        for j, x in list(row.items()):
            if abs(x) <= noise and (x < 0) != laplacian and (i != j or not signed):
                del row[j]
                dropped += 1
        excess = sum(row.values()) if signed else 0
        if excess and abs(excess) <= noise + sum(map(rounding.error, row.values())):
            unbalanced += 1
            if diagonal := row.pop(i, 0) - excess:
                row[i] = Fraction(diagonal)
    remarks = {
        f"a {line} misses the sum 0 by rounding alone, so the entries off the diagonal are read as "
        "written, and the diagonal follows from them": unbalanced,
        "an entry has the wrong sign by a float's error alone, and counts as 0": dropped,
    }
    return Mended(numbers, [f"{what} ({n:,} such in all)" for what, n in remarks.items() if n])
