"""p(0)·Pᵏ and Pᵏ, exactly.

Each row of P is kept as integers or polynomials over its own denominator, so that a step takes no
gcd, and only one long product for each row.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import lcm
from typing import Any

from flint import fmpq, fmpq_mat, fmpz

from forestry.errors import LimitError
from forestry.exact.denominators import common_denominator, plain
from forestry.exact.parsing import bit_length
from forestry.exact.rationals import from_flint, to_flint
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ONE, Exact, rational
from forestry.limits import MAX_ELIMINATED_TERMS, MAX_RESULT_DIGITS
from forestry.model.matrix import LabelledMatrix, Row, combination, sparse
from forestry.progress import tracked


def after(P: LabelledMatrix, first: Row, steps: int) -> Row:
    """Return p(0)·Pᵏ."""
    in_symbols = _has_symbols([first, *P.rows])
    lowers, scale = _denominators(P, steps, len(P.rows))
    whole = plain if in_symbols else _integer
    rows: list[Any] = [
        {j: whole(x * lower) for j, x in row.items()}
        for row, lower in zip(P.rows, lowers, strict=True)
    ]
    factors = [whole(scale / lower) for lower in lowers]
    lower = common_denominator(first.values())
    now: Mapping[int, Any] = {i: whole(p * lower) for i, p in first.items()}
    for k in tracked(range(steps), "stepping", steps):
        now = combination((p * factors[i], rows[i]) for i, p in now.items())
        if in_symbols and max(getattr(p, "terms", 1) for p in now.values()) > MAX_ELIMINATED_TERMS:
            raise LimitError(f"the formulas grow too long; ask for --steps {k}, or use --set")
    if in_symbols:
        lower *= scale**steps
        return {j: p / lower for j, p in now.items()}
    denominator = _integer(lower) * _integer(scale) ** steps
    return {j: from_flint(fmpq(p, denominator)) for j, p in now.items()}


def exact_power(P: LabelledMatrix, steps: int) -> list[Row]:
    """Return the rows of Pᵏ. Numbers go by repeated squaring, and formulas a step at a time."""
    _denominators(P, steps, len(P.rows) ** 2)
    if _has_symbols(P.rows):
        return [after(P, {i: ONE}, steps) for i in range(len(P.rows))]
    found = fmpq_mat([[to_flint(rational(x)) for x in row] for row in P.dense()]) ** steps
    return sparse([list(map(from_flint, row)) for row in found.tolist()])


def _denominators(P: LabelledMatrix, steps: int, entries: int) -> tuple[list[Exact], Exact]:
    """Return the denominator of each row and of all, unless so many entries could be too long."""
    lowers = [_denominator(row) for row in P.rows]
    scale: Exact = ONE
    for lower in dict.fromkeys(lowers):
        scale *= common_denominator([scale / lower])
        if bit_length(scale) * steps * entries * 6 // 10 > MAX_RESULT_DIGITS:
            decimals = "" if _has_symbols(P.rows) else ", or for decimals with --digits"
            raise LimitError(
                f"{steps:,} exact steps can make more than {MAX_RESULT_DIGITS:,} digits; "
                f"ask for fewer{decimals}"
            )
    return lowers, scale


def _denominator(row: Row) -> Exact:
    numbers = [x.denominator for x in row.values() if isinstance(x, Fraction)]
    return Fraction(lcm(*numbers)) if len(numbers) == len(row) else common_denominator(row.values())


def _integer(number: Exact) -> fmpz:
    return fmpz(rational(number).numerator)


def _has_symbols(rows: Iterable[Row]) -> bool:
    return any(isinstance(x, Symbolic) for row in rows for x in row.values())
