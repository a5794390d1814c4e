"""Exact solutions and determinants of one block of a Laplacian.

Thin blocks are eliminated vertex by vertex. What stays is a dense core, which goes to FLINT. A
large block with few right-hand sides is tried by lifting first. Whichever way a solution was found,
it is put back into the system before it is returned.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import count, takewhile
from operator import mul
from random import Random
from typing import NamedTuple, cast

from flint import fmpq, fmpq_mat

from forestry.exact.sums import product
from forestry.exact.values import Scalar
from forestry.limits import (
    MAX_CORE_VERTICES,
    MAX_LIFTED_DIGITS,
    MAX_RESULT_DIGITS,
    MAX_SOLVED_DIGITS,
)
from forestry.model.matrix import transposed
from forestry.progress import announce
from forestry.solver.bands import filled
from forestry.solver.elimination import (
    Entries,
    SparseRow,
    Step,
    backward,
    cheap_order,
    eliminate,
    forward,
    put_in,
)
from forestry.solver.integers import WholeMatrix, common_denominator, digits_in
from forestry.solver.refusals import OutOfReach

_TINY = 3  # with no more vertices, any order of elimination is as good
_THIN = 4  # a vertex that touches no more entries than this leaves the block no denser
_WORTH_ELIMINATING = 100  # beyond this, FLINT's dense arithmetic is the quicker
_LARGE = 80  # lifting is the quicker with so many vertices that are not thin for each column
_SAMPLE = 24  # so many entries of a solution tell its denominator and its length


class Solution(NamedTuple):
    """x is `scaled`/`scale`. Keeping the two apart spares a long gcd for each entry."""

    scaled: list[Scalar]
    scale: Scalar


class System:
    """A square matrix with positive principal minors, as sparse rows.

    `held` is the number of digits that the caller holds already, which count against the limit.
    """

    def __init__(self, rows: Sequence[SparseRow], one: Scalar, held: int = 0) -> None:
        self.rows, self.one, self.held = rows, one, held
        self.numeric = isinstance(one, fmpq)

    def solve(self, columns: Sequence[Sequence[Scalar]]) -> list[Solution]:
        """The x with Mx = b, for each column b."""
        if self.suits_lifting(len(columns)):
            lifted = list(takewhile(bool, map(self._by_lifting, columns)))
            if len(lifted) == len(columns):
                return cast(list[Solution], lifted)
        solutions = self._by_elimination(columns)
        if not all(map(self._solves, solutions, columns)):
            raise ArithmeticError("a solution of a linear system does not satisfy it")
        return solutions

    def solve_left(self, right: Sequence[Scalar]) -> Solution:
        """The y with yM = b.

        The rows are made whole before they are turned. The weights that one agent hears tend to
        share a denominator, whereas a column has those of many agents.
        """
        multipliers = [common_denominator(row.values()) if self.numeric else 1 for row in self.rows]
        whole = [
            {j: entry * multiplier for j, entry in row.items()}
            for row, multiplier in zip(self.rows, multipliers, strict=True)
        ]
        [(y, scale)] = System(transposed(whole), self.one, self.held).solve([right])
        return Solution(list(map(mul, y, multipliers)), scale)

    def determinant(self) -> Scalar:
        if self.suits_lifting(1):
            # By Cramer's rule, the denominators of any solution divide the determinant.
            chance = Random(0)
            if x := self._by_lifting([fmpq(chance.randrange(1000)) for _ in self.rows]):
                return self._whole.determinant(common_denominator(v / x.scale for v in x.scaled))
        steps, core = self._eliminated(0)
        pivots = product((step.pivot for step in steps), self.one)
        return pivots * _dense(core).det() if core else pivots

    def _solves(self, solution: Solution, right: Sequence[Scalar]) -> bool:
        x, scale = solution
        return scale != 0 and all(
            sum(entry * x[j] for j, entry in row.items()) == scale * b
            for row, b in zip(self.rows, right, strict=True)
        )

    def _eliminated(self, columns: int) -> tuple[list[Step], Mapping[int, SparseRow]]:
        if (core := self._core_size) > MAX_CORE_VERTICES:
            most = f"{MAX_CORE_VERTICES:,}"
            raise self._refusal(
                columns, f"leaves a dense core of {core:,}, and the solver stops at {most}"
            )
        if not self._has_a_short_core(columns):
            raise self._refusal(columns, digits=MAX_RESULT_DIGITS)
        if not self.numeric:
            return eliminate(self.rows, self._order)
        to_come = count(len(self._order), -1)

        def short_pivot(v: int, row: Entries, _: Entries) -> fmpq:
            """Return the pivot, unless it is too long for each step to come to hold its like."""
            if digits_in([pivot := row.pop(v)]) * next(to_come) > MAX_SOLVED_DIGITS:
                raise self._refusal(1, digits=MAX_SOLVED_DIGITS)
            return pivot

        return eliminate(self.rows, self._order, short_pivot)

    def _refusal(
        self, columns: int, excess: str = "", digits: int = 0, *, one_fits: bool = True
    ) -> OutOfReach:
        """Say which limit so many columns pass: the `excess`, or else that on `digits`."""
        excess = excess or f"can make more than {digits:,} digits"
        cause = f"solving for {len(self.rows):,} vertices of one strong component {excess}"
        if columns > 1 and one_fits and self._takes_one_column():
            cause = f"with {columns:,} sources at once, {cause}"
            return OutOfReach(cause, is_for_columns=True, most_digits=digits)
        rounding = "round the weights to a digit or two, or " if self._rounding_helps() else ""
        return OutOfReach(cause, f"{rounding}take a part of the digraph", most_digits=digits)

    def _takes_one_column(self) -> bool:
        is_small = self._core_size <= MAX_CORE_VERTICES
        return self.suits_lifting(1) or (is_small and self._has_a_short_core(1))

    def _rounding_helps(self) -> bool:
        """Whether the weights are long, and the same arcs with short ones are within the limits."""
        if self._whole.digit_sizes:
            return False
        short = [dict.fromkeys(row, fmpq(99 * len(row))) for row in self.rows]
        return System(short, self.one)._takes_one_column()

    def _has_a_short_core(self, columns: int) -> bool:
        """Whether the dense arithmetic is within its limit, as it is if there is no core."""
        return not (self.numeric and self._core_size and self._digits * columns > MAX_RESULT_DIGITS)

    @property
    def _core_size(self) -> int:
        return len(self.rows) - len(self._order)

    @property
    def _digits(self) -> int:
        """About how many digits one solution has in all. The diagonal bounds the determinant."""
        diagonal: list[fmpq] = [row[i] for i, row in enumerate(self.rows)]
        bits: int = sum(entry.height_bits() for entry in diagonal)
        return bits * 3 // 10 * len(self.rows)

    @cached_property
    def _order(self) -> Sequence[int]:
        """The vertices that are eliminated one by one. The others are the core."""
        size = len(self.rows)
        if size <= _TINY:
            return range(size)
        if not self.numeric:
            return cheap_order(self.rows, size * size)
        if len(self._thin_order) == size:
            return self._thin_order
        return cheap_order(self.rows, _WORTH_ELIMINATING)

    @cached_property
    def _thin_order(self) -> list[int]:
        return cheap_order(self.rows, _THIN, _THIN)

    def _by_elimination(self, columns: Sequence[Sequence[Scalar]]) -> list[Solution]:
        steps, core = self._eliminated(len(columns))
        reduced: Iterable[list[Scalar]] = (forward(steps, column) for column in columns)
        if core:
            reduced = list(reduced)
            found = _dense(core).solve(fmpq_mat([[b[i] for b in reduced] for i in core]))
            put_in(found.tolist(), core, reduced)
        if not self.numeric or len(self.rows) <= _TINY:
            return [Solution(backward(steps, b), self.one) for b in reduced]
        # The vertices that went last lie all over the block, and are solved for first. Their common
        # denominator makes most other entries whole too, and whole numbers add without a gcd.
        early, late = steps[:-_SAMPLE], steps[-_SAMPLE:]
        sample = [*core, *(step.vertex for step in late)]
        begun, digits = [], self.held
        for b in reduced:
            begun.append(x := backward(late, b))
            own = digits_in(x[i] for i in sample) * len(x) // len(sample)
            if (digits := digits + own) > MAX_SOLVED_DIGITS:
                one_fits = self.held + own <= MAX_SOLVED_DIGITS
                raise self._refusal(len(columns), digits=MAX_SOLVED_DIGITS, one_fits=one_fits)
        scales = [common_denominator(x[i] for i in sample) for x in begun]
        return [
            Solution(backward(early, [scale * entry for entry in x]), fmpq(scale))
            for x, scale in zip(begun, scales, strict=True)
        ]

    def suits_lifting(self, columns: int) -> bool:
        size = len(self.rows)
        if not self.numeric or size < _LARGE or size - len(self._thin_order) < _LARGE * columns:
            return False
        return (
            self._whole.bound.bit_length() * 3 // 10 * size * columns <= MAX_LIFTED_DIGITS
            and bool(self._whole.digit_sizes)
            and max(map(len, self._whole.bands)) * size <= MAX_CORE_VERTICES**2
        )

    def _by_lifting(self, right: Sequence[fmpq]) -> Solution | None:
        """The solution, or None if lifting fails to find it."""
        from forestry.solver.lifting import lift

        matrix, scale = self._whole, common_denominator(right)
        whole = [int(b * scale * m) for b, m in zip(right, matrix.multipliers, strict=True)]
        found = lift(matrix, whole)
        guess = found and Solution(found[0], fmpq(found[1] * scale))
        return guess if guess and self._solves(guess, right) else None

    @cached_property
    def _whole(self) -> WholeMatrix:
        return WholeMatrix(self.rows)


def _dense(core: Mapping[int, SparseRow]) -> fmpq_mat:
    if len(core) > 300:
        announce(f"working on a dense core of {len(core):,} vertices")
    return filled(fmpq_mat(len(core), len(core)), core, list(core), list(core))
