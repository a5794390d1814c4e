"""J̄ block by block.

In the order of the condensation L is block triangular. A basic block has one left null vector, its
stationary vector. Every other block is invertible, and L·x = 0 gives its part of x from the parts
upstream. The blocks' determinants are total weights of forests, by the matrix-tree theorem.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import chain
from random import Random
from typing import Any, NamedTuple, Protocol

from flint import fmpq, fmpz

from forestry.core.bicomponents import Component
from forestry.exact.rationals import from_flint, to_flint
from forestry.exact.sums import product, total
from forestry.exact.symbolic import Symbolic, require_room_for_formulas
from forestry.exact.values import ONE, ZERO, Exact, Scalar, rational
from forestry.limits import MAX_DENSE_ENTRIES, MAX_SOLVED_DIGITS, MAX_SOLVER_BYTES
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import unweighted
from forestry.model.forest_matrix import Factors
from forestry.model.matrix import Row, combination, map_rows
from forestry.progress import tracked
from forestry.solver.elimination import SparseRow
from forestry.solver.integers import digits_in
from forestry.solver.parts import SolvedFactors
from forestry.solver.refusals import OutOfReach
from forestry.solver.systems import Solution, System

_MOST_WITH_ANY_ANCHOR = 1_000
_BYTES_OF_AN_ARC, _BYTES_OF_A_VERTEX = 480, 2_300  # as measured, with the digraph's own
_ONLY_NUMBERS = "give every agent a number in x(0)"


class Field(NamedTuple):
    """The values that a solver works in."""

    inward: Callable[[Any], Scalar]
    outward: Callable[[Scalar], Exact]
    length: Callable[[Iterable[Scalar]], int] = lambda _: 0  # if these values can grow too long
    require_short: Callable[[int], None] = lambda _: None  # given the length of a whole result


class Block(Protocol):
    def solve(self, columns: Sequence[Sequence[Scalar]]) -> list[Solution]: ...
    def solve_left(self, right: Sequence[Scalar]) -> Solution: ...


class Solver:
    def __init__(self, digraph: Digraph) -> None:
        self.digraph = digraph
        self.basic, self.nonbasic = digraph.condensation
        _require_room(digraph)
        self.inward, self.outward, self._length, self._require_short = self._field()
        self.zero, self.one = self.inward(ZERO), self.inward(ONE)
        self.heard = list(map(self._inward, digraph.heard))

    def _field(self) -> Field:
        if self.digraph.symbols:
            return Field(unchanged, unchanged, _bytes_in, require_room_for_formulas)
        return Field(to_flint, partial(from_flint, denominators={}), digits_in, _require_few_digits)

    def suits_lifting(self) -> bool:
        """Whether the largest strong component is solved by lifting, which is quick."""
        return self._system(max(self.basic + self.nonbasic, key=len)).suits_lifting(1)

    def __reduce__(self) -> tuple[object, ...]:
        return Solver, (self.digraph,)

    def J(self) -> Factors:
        parts = self.absorption_row, self.absorption_column
        return SolvedFactors(len(self.heard), self.absorption, self.influence(), *parts)

    def influence(self) -> list[Row]:
        """π_K for each basic bicomponent K: the left null vector of its block, summing to 1."""
        return [
            {j: self.outward(share / whole) for j, share in sorted(shares.items())}
            for shares, whole in self._stationary
        ]

    def absorption(self) -> list[Row]:
        return self.spread(
            [{k: ONE} for k in range(len(self.basic))],
            "ask for less of J̄, with `matrix --row` or `--column`",
        )

    def absorption_column(self, k: int) -> list[Row]:
        return self.spread([{k: ONE} if other == k else {} for other in range(len(self.basic))])

    def absorption_row(self, i: int) -> Row:
        """Return row i of `absorption`, by passing a unit from i on to the components it hears."""
        held = {i: self.one}
        for component in tracked(self.nonbasic[::-1], "solving components", len(self.nonbasic)):
            if any(v in held for v in component):
                right = [held.get(v, self.zero) for v in component]
                y, scale = self._block(component).solve_left(right)
                passed = combination(zip(y, (self.heard[v] for v in component), strict=True))
                for j in passed.keys() - component:
                    held[j] = held.get(j, self.zero) + passed[j] / scale
        ends = (total((held[j] for j in K if j in held), self.zero) for K in self.basic)
        return {k: self.outward(share) for k, share in enumerate(ends) if share}

    def means(self, states: Sequence[Row]) -> list[Row]:
        """π_K·X for each K, where X has the rows `states`."""
        means: list[Row] = []
        for shares, whole in self._stationary:
            sums = combination((share, self._inward(states[j])) for j, share in shares.items())
            means.append({column: self.outward(x / whole) for column, x in sums.items()})
        return means

    def concentrations(self) -> list[Exact]:
        """‖π_K‖² for each K."""
        return [
            self.outward(sum(share * share for share in shares.values()) / (whole * whole))
            for shares, whole in self._stationary
        ]

    def spread(self, values: Sequence[Row], remedy: str = _ONLY_NUMBERS) -> list[Row]:
        """The rows of the X with LX = 0 that has these rows on the basic bicomponents.

        `remedy` tells a user how to ask for one column, where several are past a limit.
        """
        X: list[SparseRow] = [{} for _ in self.heard]
        for K, value in zip(self.basic, map(self._inward, values), strict=True):
            for i in K:
                X[i] = value
        try:
            return self._completed(X, [{}] * len(X))
        except OutOfReach as refusal:
            raise refusal.reworded(remedy) if refusal.is_for_columns else refusal from None

    def accumulated(self, sources: Sequence[Row]) -> list[Row]:
        """The X that is 0 on the basic bicomponents, and has LX = `sources` everywhere else."""
        return self._completed([{} for _ in self.heard], sources)

    def _completed(self, X: list[SparseRow], sources: Sequence[Row]) -> list[Row]:
        entries = held = 0
        for component in tracked(self.nonbasic, "solving components", len(self.nonbasic)):
            self._require_short(held)
            solved = self._solve_block(component, X, sources, held)
            for i, row in zip(component, solved, strict=True):
                X[i] = row
                entries, held = entries + len(row), held + self._length(row.values())
            if entries > MAX_DENSE_ENTRIES:
                cause = f"the result has over {MAX_DENSE_ENTRIES:,} non-zero entries"
                raise OutOfReach(cause, is_for_columns=True)
        return self._outward(X)

    def f(self) -> Exact:
        return self.outward(product(self._block_weights(), self.one))

    def block_weights(self) -> list[Exact]:
        """For each strong component, the total weight of what a forest can choose in it."""
        return [self.outward(weight) for weight in self._block_weights()]

    def _block_weights(self) -> Iterator[Scalar]:
        for shares, whole in self._stationary:
            # The minor weighs the trees from the anchor, and π_K is in proportion to the trees.
            anchor, *rest = shares
            yield self._system(rest).determinant() * whole / shares[anchor] if rest else self.one
        for component in tracked(self.nonbasic, "taking determinants", len(self.nonbasic)):
            yield self._system(component).determinant()

    @cached_property
    def _stationary(self) -> list[tuple[SparseRow, Scalar]]:
        """A multiple of π_K for each K, with its sum."""
        found, held = [], 0
        for K in tracked(self.basic, "solving components"):
            shares = self._left_null_vector(K, held)
            found.append((shares, total(shares.values(), self.zero)))
            held += self._length(shares.values())
        return found

    def _left_null_vector(self, K: Component, held: int) -> SparseRow:
        """Return a multiple of π_K. Its first item is the anchor's, which fixes the others."""
        if len(K) == 1:
            return {K[0]: self.one}
        anchor = self._anchor(K)
        rest = [v for v in K if v != anchor]
        right = [self.heard[anchor].get(j, self.zero) for j in rest]
        scaled, scale = self._block(rest, held).solve_left(right)
        return {anchor: scale, **dict(zip(rest, scaled, strict=True))}

    def _anchor(self, K: Component) -> int:
        """Return the vertex to leave out of K's system: in a large K, where a random walk ends.

        Any vertex gives the same π_K, but leaving out one of little influence would leave a block
        too near singular to lift.
        """
        vertex = K[0]
        if len(K) > _MOST_WITH_ANY_ANCHOR and not self.digraph.symbols:
            chance = Random(0)
            for _ in K:
                heard: Mapping[int, fmpq] = self.heard[vertex]
                whole = sum(heard.values())
                [vertex] = chance.choices(list(heard), [float(w / whole) for w in heard.values()])
        return vertex

    def _solve_block(
        self, component: Component, X: Sequence[SparseRow], sources: Sequence[Row], held: int
    ) -> list[SparseRow]:
        """Return the component's rows of X. The given X is solved upstream, and empty here."""

        def entering(i: int) -> SparseRow:
            heard = ((w, X[j]) for j, w in self.heard[i].items())
            return combination([(self.one, self._inward(sources[i])), *heard])

        inflow = list(map(entering, component))
        columns = list(dict.fromkeys(column for row in inflow for column in row))
        if not columns:
            return [{} for _ in component]
        right = [[row.get(column, self.zero) for row in inflow] for column in columns]
        solutions = list(zip(columns, self._block(component, held).solve(right), strict=True))
        return [
            {column: x[place] / scale for column, (x, scale) in solutions if x[place]}
            for place in range(len(component))
        ]

    def _block(self, vertices: Sequence[int], held: int = 0) -> Block:
        """The rows and columns of L that belong to `vertices`. `held` is as for a `System`."""
        return self._system(vertices, held)

    def _system(self, vertices: Sequence[int], held: int = 0) -> System:
        place = {v: k for k, v in enumerate(vertices)}
        rows = [{k: sum(self.heard[v].values())} for v, k in place.items()]
        for v, k in place.items():
            for j, weight in self.heard[v].items():
                if j in place:
                    rows[k][place[j]] = -weight
        return System(rows, self.one, held)

    def _inward(self, row: Row) -> SparseRow:
        return {j: self.inward(entry) for j, entry in row.items()}

    def _outward(self, rows: Sequence[SparseRow]) -> list[Row]:
        return map_rows(lambda row: {j: self.outward(x) for j, x in row.items()}, rows)


def _bytes_in(values: Iterable[Scalar]) -> int:
    return sum(x.size for x in values if isinstance(x, Symbolic))


def _require_few_digits(digits: int) -> None:
    if digits > MAX_SOLVED_DIGITS:
        cause = f"the result has over {MAX_SOLVED_DIGITS:,} digits"
        raise OutOfReach(cause, most_digits=MAX_SOLVED_DIGITS)


def _require_room(digraph: Digraph) -> None:
    largest = max(map(len, chain(*digraph.condensation)))
    if _BYTES_OF_AN_ARC * digraph.arc_count + _BYTES_OF_A_VERTEX * largest > MAX_SOLVER_BYTES:
        raise OutOfReach(
            f"{digraph.arc_count:,} arcs, with a strong component of {largest:,} vertices, would "
            f"take the solver more than {MAX_SOLVER_BYTES:,} bytes"
        )


def choice_counts(digraph: Digraph) -> list[int]:
    """How many choices a forest has in each strong component."""
    return [int(rational(count)) for count in Solver(unweighted(digraph)).block_weights()]


def forest_count(digraph: Digraph) -> int:
    """How many maximum out-forests there are."""
    return int(product(choice_counts(digraph), fmpz(1)))


def unchanged(value: Scalar) -> Scalar:
    return value
