"""The routes to J̄, and which one `auto` takes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from math import comb, prod
from typing import TypeAlias

from forestry.core.bicomponents import Component
from forestry.core.forests import maximum_out_forests
from forestry.core.sums import Sums, add_up
from forestry.errors import InputError, LimitError, require_whole
from forestry.exact.counts import count_text
from forestry.exact.denominators import plain
from forestry.exact.sums import product
from forestry.exact.values import ONE, Exact, exact
from forestry.limits import MAX_ELIMINATED_TERMS, MAX_FORESTS
from forestry.model.digraph import Digraph, require_digraph
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.matrix import Row, require_dense, sparse
from forestry.progress import tracked
from forestry.solver.blocks import Solver, choice_counts

# The rows of J̄, and a way to f, which some routes find only at a cost.
Found: TypeAlias = tuple[Sequence[Row], Callable[[], Exact]]

_FEW_ARCS, _FEW_CHOICES = 200, 2_000


def add_up_each_forest(digraph: Digraph, count: int) -> Sums:
    """Have the core list the forests and add them up. `count` is only for showing progress."""
    A = [{j: plain(weight) for j, weight in row.items()} for row in digraph.heard]
    return add_up(tracked(maximum_out_forests(A), "listing forests", count), len(A))


def _by_listing(digraph: Digraph, max_forests: int) -> Found:
    n = len(digraph.vertices)
    require_dense(n, n, "use --method forests or solver")
    if (count := prod(choice_counts(digraph))) > max_forests:
        raise LimitError(
            f"there are {count_text(count)} forests to list, and --max-forests is {max_forests:,}; "
            "raise that, or use --method forests, which sums them without a list"
        )
    sums = add_up_each_forest(digraph, count)
    return sparse(sums.J), partial(exact, sums.f)


def _by_forests(digraph: Digraph, max_forests: int) -> Found:
    from forestry.forests.tally import tally_apart  # here, so that a large digraph starts sooner

    weights, factors = tally_apart(digraph, choices_by_component(digraph), max_forests)
    return factors, partial(product, weights, ONE)


def _by_solver(digraph: Digraph, max_forests: int) -> Found:
    solver = Solver(digraph)
    return solver.J(), solver.f


def _by_algebra(method: str, digraph: Digraph, max_forests: int) -> Found:
    # sympy takes long to import, so the algebra is loaded only when it is used.
    from forestry.algebra import matrices, minpoly, nullspace, recursion, resolvent

    route = {
        "nullspace": nullspace.by_nullspace,
        "resolvent": resolvent.by_resolvent,
        "minpoly": minpoly.by_minimal_polynomial,
        "recursion": recursion.by_recursion,
    }[method]
    J = route(matrices.operator(digraph.laplacian()))
    return sparse(matrices.entries(J)), Solver(digraph).f


ROUTES: dict[str, Callable[[Digraph, int], Found]] = {
    "listing": _by_listing,
    "forests": _by_forests,
    **{m: partial(_by_algebra, m) for m in ("nullspace", "resolvent", "minpoly", "recursion")},
    "solver": _by_solver,
}


def forest_matrix(
    digraph: Digraph, method: str = "auto", *, max_forests: int = MAX_FORESTS
) -> ForestMatrix:
    """J̄, the normalized matrix of maximum out-forests, equation (7).

    Its entry (i, j) is the share, by weight, of the maximum out-forests in which the root of i is
    j. By Proposition 1 it is the eigenprojection of L, so every method gives the same matrix.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v.
    method
        "listing" takes f_ij/f from every forest in turn. "forests" sums them in groups, and
        "solver" solves sparse systems, which suits large digraphs. "auto" chooses "forests" or
        "solver". "nullspace" takes the eigenprojection by its definition, and "resolvent",
        "minpoly" and "recursion" follow Propositions 1.8 to 1.10.
    max_forests
        How many forests may be listed, or partial sums of them kept at once.

    Returns
    -------
    ForestMatrix
        J̄, indexed by label, with f, (f_ij) and its two factors.

    Raises
    ------
    LimitError
        If the digraph is too large for the method.

    Examples
    --------
    >>> from forestry import Digraph, forest_matrix
    >>> g = Digraph.from_arcs([(1, 2, 1), (2, 1, 2), (2, 3, "1/2")])
    >>> J = forest_matrix(g)
    >>> J[3, 2], J.f
    (Fraction(2, 3), Fraction(3, 2))
    >>> forest_matrix(Digraph.from_arcs([(1, 2, "a"), (2, 1, "b")]))[1, 1]
    a/(a + b)
    """
    require_digraph(digraph)
    max_forests = require_whole("max_forests", max_forests, 0)
    if method == "auto":
        method = "forests" if _suits_forests(digraph, max_forests) else "solver"
    elif method not in ROUTES:
        raise InputError(f"there is no method {method!r}; choose auto, {', '.join(ROUTES)}")
    if method not in ("listing", "forests") and digraph.symbols:
        require_few_terms(digraph, max(choice_counts(digraph)))
    rows, find_f = ROUTES[method](digraph, max_forests)
    return ForestMatrix(rows, digraph.vertices, digraph.vertices, digraph, find_f, method)


def require_few_terms(digraph: Digraph, forest_count: int, total: str = "f") -> None:
    """Refuse an elimination in symbols at once, if its result can have too many terms."""
    if (terms := _most_terms(digraph, forest_count)) > MAX_ELIMINATED_TERMS:
        raise LimitError(
            f"{total} can have {count_text(terms)} terms, and algebra in symbols stops at "
            f"{MAX_ELIMINATED_TERMS:,}; give some symbols numbers with --set"
        )


def choices_by_component(digraph: Digraph) -> dict[Component, int]:
    """How many choices a forest has in each strong component, by determinants."""
    basic, nonbasic = digraph.condensation
    return dict(zip(basic + nonbasic, choice_counts(digraph), strict=True))


def _suits_forests(digraph: Digraph, max_forests: int) -> bool:
    """Whether `auto` sums forests: if they are few, or with symbols, if division is too dear."""
    if not digraph.symbols and digraph.arc_count > _FEW_ARCS:
        return False
    counts = choice_counts(digraph)
    visits = max(1, sum(count for count in counts if count > 1))
    if digraph.symbols:  # the tally hardly divides
        return visits <= max_forests or _most_terms(digraph, max(counts)) > MAX_ELIMINATED_TERMS
    return visits <= min(max_forests, _FEW_CHOICES)


def _most_terms(digraph: Digraph, forest_count: int) -> int:
    monomials = comb(len(digraph.symbols) + len(digraph.vertices), len(digraph.symbols))
    return min(forest_count, monomials)
