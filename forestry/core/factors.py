"""Take any out-forest, with d roots, an n × d matrix H and a d × n matrix Π. Let the weights be
positive. If L·H = 0, Π·L = 0 and Π·H = I, then J̄ = H·Π.

Proof. By Chebotarev and Agaev's Proposition 1, J̄ projects onto the null space of L along its range.
So J̄² = J̄, J̄·H = H and Π·J̄ = Π, and hence E = J̄ − H·Π has E² = E. The trace of H·Π is d. That of J̄
is the number of roots of a maximum out-forest, which is at most d. So the trace of E is at most 0.
But the trace of a projection is its rank, so E = 0."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

Sparse = list[tuple[str, str, Fraction]]  # (row, column, value); values in one place add up
Forest = list[tuple[str, str]]  # (child, parent), from the roots down


def product(left: Sparse, right: Sparse) -> dict[tuple[str, str], Fraction]:
    rows, sums = defaultdict(list), defaultdict[tuple[str, str], Fraction](Fraction)
    for k, j, y in right:
        rows[k].append((j, y))
    for i, k, x in left:
        for j, y in rows[k]:
            sums[i, j] += x * y
    return {place: value for place, value in sums.items() if value != 0}


def faults(vertices: list[str], A: Sparse, forest: Forest, H: Sparse, Pi: Sparse) -> Iterator[str]:
    """Yield each condition that fails. The roots name the columns of H and the rows of Π."""
    if len(V := set(vertices)) != len(vertices):
        yield "two vertices have the same label"
    roots = V - {child for child, _ in forest}
    for name, matrix, rows, columns in (("A", A, V, V), ("H", H, V, roots), ("Π", Pi, roots, V)):
        for i, j, _ in matrix:
            if i not in rows or j not in columns:
                yield f"{name} has no place ({i!r}, {j!r}), given the vertices and the roots"
    yield from (f"the weight at ({i!r}, {j!r}) of A is not positive" for i, j, a in A if a <= 0)
    arcs, reached = {(i, j) for i, j, _ in A}, set(roots)
    for child, parent in forest:
        if (child, parent) not in arcs:
            yield f"the forest gives {child!r} the parent {parent!r}, but there is no such arc"
        if child in reached or parent not in reached:
            yield f"the forest has a cycle, a second parent or the wrong order at {child!r}"
        reached.add(child)
    L = [(i, i, a) for i, _, a in A] + [(i, j, -a) for i, j, a in A]
    yield from (f"L·H is not 0 at {place}" for place in product(L, H))
    yield from (f"Π·L is not 0 at {place}" for place in product(Pi, L))
    if product(Pi, H) != {(root, root): 1 for root in roots}:
        yield f"Π·H is not the identity of order d = {len(roots)}, the number of the forest's roots"
