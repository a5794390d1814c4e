"""One entry, row or column of J̄ for the price of one solve.

The whole of `absorption` takes d right-hand sides, and a row or a column of it takes one. The d
are cheaper together than apart, so whoever keeps asking is given the whole, if it is within reach.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from forestry.errors import LimitError
from forestry.exact.values import ZERO, Exact
from forestry.model.forest_matrix import Factors
from forestry.model.matrix import Row


@dataclass(frozen=True)
class SolvedFactors(Factors):
    """Factors whose `absorption` can be solved for a row or a column at a time."""

    find_row: Callable[[int], Row]
    find_column: Callable[[int], Sequence[Row]]  # `absorption`, with this column alone
    _columns: dict[int, Sequence[Exact]] = field(default_factory=dict)

    def entry(self, i: int, j: int) -> Exact:
        """Return J̄_ij. Rows and columns take turns, so a walk along either takes two solves."""
        if i in self._rows:
            return self._rows[i].get(j, ZERO)
        if (k := self._bicomponent_of.get(j)) is None:
            return ZERO
        if k in self._columns or (len(self._columns) < len(self._rows) and not self._has_whole()):
            return self._absorption_column(k)[i] * self.influence[k][j]
        return self.row(i).get(j, ZERO)

    def row(self, i: int) -> Row:
        if i not in self._rows:
            shares = self.absorption[i] if self._has_whole() else self.find_row(i)
            self._rows[i] = self.times_influence(shares)
        return self._rows[i]

    def column(self, j: int) -> Sequence[Exact]:
        if (k := self._bicomponent_of.get(j)) is None:
            return [ZERO] * self.height
        return [share * self.influence[k][j] for share in self._absorption_column(k)]

    def _absorption_column(self, k: int) -> Sequence[Exact]:
        if k not in self._columns:
            rows = self.absorption if self._has_whole() else self.find_column(k)
            self._columns[k] = [row.get(k, ZERO) for row in rows]
        return self._columns[k]

    @cached_property
    def _bicomponent_of(self) -> dict[int, int]:
        return {j: k for k, row in enumerate(self.influence) for j in row}

    def _has_whole(self) -> bool:
        """Whether all of `absorption` is known. After enough questions, this solves for it."""
        questions = len(self._rows) + len(self._columns)
        # Two columns are about one solve, and the more there are together, the less each costs.
        paid = len(self.influence) <= 2 + 8 * questions**2
        return "absorption" in vars(self) or (paid and self._is_within_reach)

    @cached_property
    def _is_within_reach(self) -> bool:
        try:
            return bool(self.absorption)
        except LimitError:
            return False
