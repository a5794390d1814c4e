"""The solver in ball arithmetic, for answers that are to be rounded.

Elimination never subtracts here, as in the method of Grassmann, Taksar and Heyman: a pivot is the
sum of the other weights in its row. What remains as a dense core goes to FLINT.

Even so, a ball that is used twice in one step counts its error twice, and over thousands of steps
that doubling would swamp it. So when a vertex goes, the weights in its row and its column are
replaced by their midpoints, and the forests bound what that changes. An entry of the block's
inverse is a ratio of two sums of forests, and a forest has at most one weight from each row. So if
one row's weights change by factors between 1/ρ and ρ, then every entry changes by a factor between
1/ρ² and ρ². The same goes for a solution, as long as its right-hand side has no negative entry, and
for the vertices that went before, whose values are positive sums of it. We multiply up those
factors as the *drift*, and count each weight as a change to one more row.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property

from flint import arb, arb_mat, ctx

from forestry.exact.balls import ball
from forestry.exact.values import Scalar
from forestry.limits import MAX_BALL_BITS
from forestry.model.matrix import transposed
from forestry.progress import announce
from forestry.solver.bands import filled
from forestry.solver.blocks import Field, Solver, unchanged
from forestry.solver.elimination import (
    SparseRow,
    Step,
    backward,
    cheap_order,
    eliminate,
    forward,
    put_in,
)
from forestry.solver.refusals import OutOfReach
from forestry.solver.systems import Solution

# A step of FLINT's dense arithmetic costs this many times less than one of ours.
_DENSE_GAIN, _LEAST_FILL, _MOST_FILL = 25, 100, 2_500
_COPIES_OF_A_CORE = 3


class BallSolver(Solver):
    """A `Solver` whose answers are balls, at the precision in force. Nothing may be negative."""

    def _field(self) -> Field:
        return Field(ball, unchanged)

    def _block(self, vertices: Sequence[int], held: int = 0) -> "BallSystem":
        place = {v: k for k, v in enumerate(vertices)}
        rows = [{place[j]: -w for j, w in self.heard[v].items() if j in place} for v in vertices]
        leaks = [sum(w for j, w in self.heard[v].items() if j not in place) for v in vertices]
        return BallSystem(rows, list(map(arb, leaks)))


class BallSystem:
    """A block of a Laplacian, given by its entries off the diagonal and the sums of its rows."""

    def __init__(self, rows: Sequence[SparseRow], leaks: Sequence[arb]) -> None:
        self.rows, self.leaks = rows, leaks
        self._log_of_drift = arb(0)

    def solve(self, columns: Sequence[Sequence[arb]]) -> list[Solution]:
        steps, core = self._eliminated
        return self._solutions(steps, core, columns, is_turned=False)

    def solve_left(self, right: Sequence[arb]) -> Solution:
        """The y with yM = b. The same steps serve, with their rows and columns exchanged."""
        steps, core = self._eliminated
        turned = [
            Step(v, pivot, _times(multipliers, pivot), _times(row, 1 / pivot))
            for v, pivot, row, multipliers in steps
        ]
        return self._solutions(turned, core, [right], is_turned=True)[0]

    @cached_property
    def _eliminated(self) -> tuple[list[Step], Mapping[int, SparseRow]]:
        """The steps and the core. One more vertex, the outside, makes every row sum to 0."""
        size = outside = len(self.rows)
        order = cheap_order(self.rows, min(max(size**2 // _DENSE_GAIN, _LEAST_FILL), _MOST_FILL))
        if (left := size - len(order)) ** 2 * ctx.prec * _COPIES_OF_A_CORE > MAX_BALL_BITS:
            raise OutOfReach(
                f"solving for {size:,} vertices of one strong component leaves a dense core of "
                f"{left:,}, which is too large to hold"
            )
        rows = [
            row if leak.is_zero() else {**row, outside: -leak}
            for row, leak in zip(self.rows, self.leaks, strict=True)
        ]
        steps, core = eliminate([*rows, {}], order, self._take_pivot)
        del core[outside]
        for i, row in core.items():
            row.pop(i, None)
            row[i] = -sum(row.values())
        return steps, core

    def _take_pivot(self, v: int, row: dict[int, arb], column: dict[int, arb]) -> arb:
        row.pop(v, None)
        for entries in (row, column):
            for j, weight in entries.items():
                entries[j] = weight.mid()
                self._log_of_drift += 2 * weight.rad() / weight.abs_lower()  # since log ρ ≤ ρ − 1
        return -sum(row.values())

    def _solutions(
        self,
        steps: Sequence[Step],
        core: Mapping[int, SparseRow],
        columns: Sequence[Sequence[arb]],
        *,
        is_turned: bool,
    ) -> list[Solution]:
        assert not any(b < 0 for column in columns for b in column)
        reduced = [forward(steps, [*column, arb(0)]) for column in columns]
        if core:
            announce(f"working on a dense core of {len(core):,} vertices")
            M = filled(arb_mat(len(core), len(core)), core, list(core), list(core))
            right = arb_mat([[b[i] for b in reduced] for i in core])
            # If the precision is too low, this gives balls that hold everything.
            found = (M.transpose() if is_turned else M).solve(right, nonstop=True, algorithm="lu")
            put_in(found.tolist(), core, reduced)
        drift = (arb(0, 1) * self._log_of_drift).exp()
        solutions = [[x * drift for x in backward(steps, [*b[:-1], arb(0)])[:-1]] for b in reduced]
        self._check(solutions[0], columns[0], is_turned=is_turned)
        return [Solution(x, arb(1)) for x in solutions]

    def _check(self, x: Sequence[arb], right: Sequence[arb], *, is_turned: bool) -> None:
        """Put one solution back into the system. That shows a fault of ours, and proves nothing."""
        lines = transposed(self.rows) if is_turned else self.rows
        for line, row, leak, own, b in zip(lines, self.rows, self.leaks, x, right, strict=True):
            others = sum(entry * x[j] for j, entry in line.items())
            if (miss := (leak - sum(row.values())) * own + others - b) > 0 or miss < 0:
                raise ArithmeticError("a solution of a linear system does not satisfy it")


def _times(row: SparseRow, factor: Scalar) -> SparseRow:
    return {j: entry * factor for j, entry in row.items()}
