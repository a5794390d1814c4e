"""DeGroot's steps y(k) = P·y(k − 1): exactly, or as far as they are to be rounded."""

from collections.abc import Iterator, Mapping, Sequence

from flint import fmpq, fmpq_mat

from forestry.dynamics.initial_state import Start
from forestry.dynamics.stepping import bits_of_a_step, enclosed_steps, is_dense
from forestry.errors import LimitError
from forestry.exact.balls import Balls, Question, ball, stand_ins
from forestry.exact.rationals import from_flint, to_flint
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ZERO, Exact, rational
from forestry.limits import MAX_DENSE_ENTRIES, MAX_RESULT_DIGITS
from forestry.model.matrix import Row, combination
from forestry.progress import tracked
from forestry.solver.bands import filled


def iterates(P: Sequence[Row], start: Start, steps: int, places: int | None) -> list[list[Exact]]:
    """Return y(0)…y(steps). With `places`, the values may be stand-ins for so many places."""
    if steps > (most := MAX_DENSE_ENTRIES // len(P)):
        raise LimitError(f"the steps have too many values to write; ask for --steps {most}")
    if any(isinstance(x, Symbolic) for x in start.entries):
        return list(_exactly(P, start, steps))
    if places is None:
        return list(_exactly(P, start, steps, ", or for decimals with --digits"))
    # A leader's value is known, and it would be in doubt at every step if it were a tie.
    leaders = {i: start.entries[i] for i, row in enumerate(P) if row.keys() == {i}}

    def enclose() -> list[Balls]:
        path = enclosed_steps(P, list(map(ball, start.entries)), steps)
        return [{i: x for i, x in enumerate(y) if i not in leaders} for y in path]

    def exactly() -> Iterator[Row]:
        return (dict(enumerate(y)) for y in _exactly(P, start, steps))

    size = sum(map(len, P)) + len(P) * steps
    rows = stand_ins(Question(enclose, exactly, size, steps * bits_of_a_step(P)), places)
    return [[leaders.get(i) or y.get(i, ZERO) for i in range(len(P))] for y in rows]


def _exactly(
    P: Sequence[Row], start: Start, steps: int, instead: str = ""
) -> Iterator[list[Exact]]:
    weights, Y, digits = _in_flint(P), _in_flint(start.X), 0
    n, width = len(P), len(start.multipliers)
    matrix = filled(fmpq_mat(n, n), weights, range(n), range(n)) if is_dense(P) else None
    yield start.combined(start.X)
    for k in tracked(range(steps), "stepping", steps):
        if matrix is None:
            Y = [combination((p, Y[j]) for j, p in row.items()) for row in weights]
        else:  # this takes one gcd for each agent, and not one for each arc
            product = matrix * filled(fmpq_mat(n, width), Y, range(n), range(width))
            Y = [{k: y for k, y in enumerate(row) if y} for row in product.tolist()]
        digits += sum(y.height_bits() for row in Y for y in row.values()) * 6 // 10
        if digits > MAX_RESULT_DIGITS:
            raise LimitError(
                f"the exact steps grow too long to write; ask for --steps {k}{instead}"
            )
        yield start.combined({j: from_flint(y) for j, y in row.items()} for row in Y)


def _in_flint(rows: Sequence[Row]) -> list[Mapping[int, fmpq]]:
    return [{j: to_flint(rational(entry)) for j, entry in row.items()} for row in rows]
