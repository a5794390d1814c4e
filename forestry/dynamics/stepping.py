"""Steps y ↦ M·y in ball arithmetic, for a stochastic matrix M or its transpose.

No entry of M is negative, so a step adds only its own rounding to the error.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from flint import arb, arb_mat

from forestry.errors import LimitError
from forestry.exact.balls import ball
from forestry.limits import MAX_STEP_PRODUCTS
from forestry.model.matrix import Row
from forestry.progress import tracked
from forestry.solver.bands import filled

_DENSE_GAIN = 20  # a product in one of FLINT's matrices costs this many times less than one of ours


def enclosed_steps(M: Sequence[Row], start: Sequence[arb], steps: int) -> Iterator[Sequence[arb]]:
    """Yield the start, and the vector after each step."""
    dense = is_dense(M)
    products = len(M) ** 2 // _DENSE_GAIN if dense else sum(map(len, M)) + len(M)
    if (most := MAX_STEP_PRODUCTS // max(products, 1)) < steps:
        raise LimitError(f"so many steps of so large a matrix are too slow; ask for --steps {most}")
    matrix = ball_matrix(M) if dense else None
    rows = [] if dense else [[(j, ball(p)) for j, p in row.items()] for row in M]
    yield (y := start)
    for _ in tracked(range(steps), "stepping", steps):
        if matrix is None:
            y = [sum([p * y[j] for j, p in row], arb(0)) for row in rows]
        else:
            y = (matrix * arb_mat(len(y), 1, y)).entries()
        yield y


def is_dense(M: Sequence[Row]) -> bool:
    """Whether a step is quicker with all the zeros of M in it, as one of FLINT's matrices."""
    return len(M) ** 2 < _DENSE_GAIN * sum(map(len, M))


def ball_matrix(M: Sequence[Row]) -> arb_mat:
    rows, span = [{j: ball(p) for j, p in row.items()} for row in M], range(len(M))
    return filled(arb_mat(len(M), len(M)), rows, span, span)


def bits_of_a_step(P: Sequence[Row]) -> int:
    """About how many bits an exact step adds to a value. Each row may have its own denominator."""
    rows = ([p.denominator for p in row.values() if isinstance(p, Fraction)] for row in P)
    return sum(lower.bit_length() for lower in {max(row, default=1) for row in rows})
