"""f, (f_ij) and J̄ as equation (7) defines them: by adding up the maximum out-forests."""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from forestry.core.forests import OutForest
from forestry.core.trees import root_of
from forestry.core.weights import Weight


class Sums(NamedTuple):
    forest_count: int
    f: Weight  # the total weight of the forests
    F: list[list[Weight]]  # F[i][j] is f_ij: the weight of those in which the root of i is j

    @property
    def J(self) -> list[list[Weight]]:
        """J̄ = (f_ij / f)."""
        return [[f_ij / self.f if f_ij else f_ij for f_ij in row] for row in self.F]


def add_up(forests: Iterable[OutForest[int]], n: int) -> Sums:
    """Add up these forests on n vertices. The sums start from a `Fraction`, to divide exactly."""
    # For speed, the forests are first grouped by their map from each vertex to its root.
    alike: dict[frozenset[tuple[int, int]], Weight] = defaultdict(int)
    forest_count = 0
    for arcs, roots, weight in forests:
        forest_count += 1
        alike[frozenset(root_of(arcs, roots).items())] += weight
    f = Fraction(0)
    F = [[Fraction(0)] * n for _ in range(n)]
    for vertices_and_roots, weight in alike.items():
        f += weight
        for i, j in vertices_and_roots:
            F[i][j] += weight
    return Sums(forest_count, f, F)
