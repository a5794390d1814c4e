"""One digraph under test, with what each route says of it. Each result is found once, if needed."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, partial, wraps
from math import prod
from typing import TypeVar, cast

import networkx
from flint import fmpq_poly

from forestry.algebra.components import Spectrum, components_modulo
from forestry.algebra.matrices import (
    DomainMatrix,
    entries,
    identity,
    operator,
    require_modest,
    scalar,
)
from forestry.algebra.nullspace import by_nullspace
from forestry.algebra.polynomials import PolynomialsIn, flint_polynomial
from forestry.claims.claim import Findings, Holds, NotApplicable, compared
from forestry.core.bicomponents import Component
from forestry.core.sums import Sums
from forestry.errors import LimitError, require_whole
from forestry.exact.counts import counted
from forestry.exact.values import ONE, Exact, exact
from forestry.forests.tally import tally
from forestry.forests.ways import Choice, cheapest_first
from forestry.limits import (
    MAX_ELIMINATED_TERMS,
    MAX_FORESTS_FOR_TERMS,
    MAX_LISTED_ARCS,
    MAX_MULTIPLIED_SYMBOLS,
    MAX_MULTIPLIED_TERMS,
    MAX_SAMPLE,
    MAX_SAMPLE_OF_LONG,
)
from forestry.methods import add_up_each_forest, choices_by_component, require_few_terms
from forestry.model.digraph import Digraph
from forestry.model.digraph_operations import unweighted, with_plain_weights
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.matrix import Dense, Row, sparse

T = TypeVar("T")
AnyCase = TypeVar("AnyCase", bound="Case")


def once(find: Callable[[AnyCase], T]) -> Callable[[AnyCase], T]:
    """Make `find` remember its result, or its `LimitError`, which can be as slow to reach."""

    @wraps(find)
    def remembered(case: AnyCase) -> T:
        if (name := find.__name__) not in case.memory:
            try:
                case.memory[name] = find(case)
            except LimitError as limit:
                case.memory[name] = limit
        if isinstance(found := case.memory[name], LimitError):
            raise found
        return cast(T, found)

    return remembered


def fact(find: Callable[[AnyCase], T]) -> cached_property[T]:
    """Make `find` a property of a case, which runs `once`."""
    return cast("cached_property[T]", property(once(find)))  # `property` has no type parameter


class Case:
    def __init__(self, digraph: Digraph, max_forests: int) -> None:
        self.digraph, self.labels = digraph, digraph.vertices
        self.max_forests = require_whole("max_forests", max_forests, 0)
        self.n, self.d = len(digraph.vertices), digraph.dimension
        self.memory: dict[str, object] = {}

    def require_numbers(self, reason: str) -> None:
        if self.digraph.symbols:
            raise NotApplicable(f"{reason}; give the symbols numbers with --set")

    def with_plain_signs(self) -> "Case":
        """Return a more general case, in which no weight such as 1 − p hides a sign."""
        if not self.digraph.doubtful_weights():
            self.require_numbers("the formulas do not show their signs")
        return Case(with_plain_weights(self.digraph), self.max_forests)

    @property
    def has_short_formulas(self) -> bool:
        symbols = len(self.digraph.symbols)
        if not symbols:
            return True
        if symbols > MAX_MULTIPLIED_SYMBOLS or self.most_terms > MAX_MULTIPLIED_TERMS:
            return False
        return getattr(self.product_of_eigenvalues, "terms", 1) <= MAX_MULTIPLIED_TERMS

    def require_short_formulas(self) -> None:
        if not self.has_short_formulas:
            self.require_numbers(
                f"the check multiplies whole formulas, so it is for at most "
                f"{MAX_MULTIPLIED_SYMBOLS} symbols and {MAX_MULTIPLIED_TERMS} forests or terms of f"
            )

    def sample(self, items: Sequence[T]) -> Sequence[T]:
        """All the items if they are few, and otherwise some, evenly spaced up to the last."""
        size = min(len(items), MAX_SAMPLE if self.has_short_formulas else MAX_SAMPLE_OF_LONG)
        return [items[(k + 1) * len(items) // size - 1] for k in range(size)]

    def on_a_sample(self, tried: Sequence[int], things: str) -> Holds | None:
        """Return a `Holds` that says how many vertices were tried, or None if all were."""
        return Holds(f"tried on {len(tried)} of {self.n} {things}") if len(tried) < self.n else None

    def by_label(self, what: str, found: Sequence[Exact], expected: Sequence[Exact]) -> Findings:
        """Compare our answer for each vertex, which is described as `what` and then its label."""
        for label, ours, true in zip(self.labels, found, expected, strict=True):
            yield compared(f"{what} {label}", ours, true)

    def by_entry(self, name: str, found: Dense, expected: Dense) -> Findings:
        for label, *rows in zip(self.labels, found, expected, strict=True):
            yield from self.by_label(f"{name} in row {label} and column", *rows)

    # From the arcs alone

    @fact
    def graph(self) -> "networkx.DiGraph[int]":
        require_modest(self.digraph.adjacency())
        graph: networkx.DiGraph[int] = networkx.empty_graph(self.n, networkx.DiGraph)
        graph.add_edges_from((u, v) for u, v, _ in self.digraph.triples())
        return graph

    @fact
    def sources(self) -> list[list[int]]:
        """For each vertex, the numbers of the basic bicomponents from which it is reachable."""
        found: list[list[int]] = [[] for _ in range(self.n)]
        for k, K in enumerate(self.digraph.condensation.basic):
            for i in {K[0], *networkx.descendants(self.graph, K[0])}:
                found[i].append(k)
        return found

    # From the forests

    @fact
    def choices(self) -> dict[Component, int]:
        """Each strong component's number of choices, by determinants, before any is visited."""
        require_modest(self.digraph.laplacian())
        return choices_by_component(self.digraph)

    @fact
    def forest_count(self) -> int:
        return prod(self.choices.values())

    @fact
    def most_terms(self) -> int:
        """A bound on the terms of f: the number of forests, or near the limit, the true count."""
        if (
            self.digraph.symbols
            and MAX_ELIMINATED_TERMS < self.forest_count <= MAX_FORESTS_FOR_TERMS
        ):
            return int(getattr(self.tallied(cheapest_first).exact_f, "terms", 1))
        return self.forest_count

    @property
    def can_list(self) -> bool:
        return self.forest_count <= min(self.max_forests, MAX_LISTED_ARCS // self.n)

    def require_listing(self, count: int) -> None:
        if count > self.max_forests:
            raise LimitError(
                f"it must list {counted(count, 'forest')}, and --max-forests is "
                f"{self.max_forests:,}; raise that"
            )

    @fact
    def listed(self) -> Sums:
        """The core's sums, from every forest in turn."""
        return add_up_each_forest(self.digraph, self.forest_count)

    def tallied(self, choice: Choice) -> ForestMatrix:
        f, factors = tally(self.digraph, self.choices, self.max_forests, choice)
        return self._forest_matrix(f, factors)

    @fact
    def from_forests(self) -> ForestMatrix:
        """J̄ from every forest in turn if the forests are few, and otherwise from the tally."""
        require_few_terms(self.digraph, self.most_terms)
        if self.can_list:
            return self._forest_matrix(self.listed.f, sparse(self.listed.J))
        return self.tallied(cheapest_first)

    def _forest_matrix(self, f: Exact, rows: Sequence[Row]) -> ForestMatrix:
        labels = self.labels
        return ForestMatrix(rows, labels, labels, self.digraph, partial(exact, f), "forests")

    @fact
    def J(self) -> Dense:
        """The forests' J̄."""
        return self.from_forests.dense()

    # From the matrix L alone

    @fact
    def L(self) -> DomainMatrix:
        require_few_terms(self.digraph, self.most_terms)
        return operator(self.digraph.laplacian())

    @fact
    def in_L(self) -> PolynomialsIn:
        return PolynomialsIn(self.L)

    def P(self, tau: Fraction = ONE) -> DomainMatrix:
        """Return I − τL, equation (19)."""
        return identity(self.L) - self.L.mul(scalar(tau, self.L.domain))

    def as_matrix(self, rows: Dense) -> DomainMatrix:
        """The rows in the domain of L, so that the two can be multiplied."""
        domain = self.L.domain
        scalars = [[scalar(x, domain) for x in row] for row in rows]
        return DomainMatrix(scalars, (len(rows), len(rows[0])), domain)

    @fact
    def product_of_eigenvalues(self) -> Exact:
        """The product of the non-zero eigenvalues of L: by the matrix-forest theorem, f."""
        return _product_of_non_zero_roots(self.in_L.characteristic)

    @fact
    def count_by_algebra(self) -> Exact:
        """The number of maximum out-forests, which is f where every weight is 1."""
        plain = operator(unweighted(self.digraph).laplacian())
        return _product_of_non_zero_roots(PolynomialsIn(plain).characteristic)

    @fact
    def minimal(self) -> fmpq_poly:
        """The minimal polynomial of L, where the weights are numbers."""
        return flint_polynomial(self.in_L.minimal)

    @fact
    def Z(self) -> Dense:
        """The eigenprojection by the core's definition, with FLINT's arithmetic for numbers."""
        return entries(by_nullspace(self.L))

    @fact
    def spectrum(self) -> Spectrum:
        return components_modulo(self.minimal)

    @fact
    def J_operator(self) -> DomainMatrix:
        """The forests' J̄, in the domain of L, so that the two can be multiplied."""
        return operator(self.from_forests, symbolic=bool(self.digraph.symbols))


def _product_of_non_zero_roots(monic: Sequence[Exact]) -> Exact:
    """Return that product, which up to its sign is the lowest non-zero coefficient."""
    zeros, lowest = next((k, c) for k, c in enumerate(monic) if c)
    return -lowest if (len(monic) - 1 - zeros) % 2 else lowest
