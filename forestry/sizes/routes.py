"""The routes to σ_k and Q_k, and the formulas that make other matrices of them.

σ_k is the total weight of the out-forests with k arcs, and Q_k[i, j] the weight of those in which
the root of i is j. Every route is asked only for sizes up to m = n − d, in ascending order.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from itertools import islice
from math import prod
from typing import TYPE_CHECKING, NamedTuple

from forestry.core.sums import add_up
from forestry.errors import LimitError
from forestry.exact.coefficients import coefficients_in, digits_in, polynomial_at
from forestry.exact.denominators import common_denominator
from forestry.exact.parsing import bit_length
from forestry.exact.symbolic import symbol
from forestry.exact.values import ONE, ZERO, Exact, exact, rational
from forestry.forests.sizes import arcs_and_weights, most_arcs, with_roots
from forestry.limits import MAX_RESULT_DIGITS
from forestry.model.digraph import Digraph
from forestry.model.matrix import Row, combination, require_dense, sparse
from forestry.progress import tracked
from forestry.sizes.leaders import WITH_LEADERS

if TYPE_CHECKING:
    from sympy.polys.matrices import DomainMatrix

_ALPHA = "_α"  # no user's symbol can have this name
_IF_TOO_LARGE = "take a part of the digraph, or say --method listing if the forests are few"


class Size(NamedTuple):
    """The sums over the out-forests of one size."""

    sigma: Exact
    Q: Sequence[Row]


def by_size(digraph: Digraph, sizes: Sequence[int], method: str, max_forests: int) -> list[Size]:
    """Return the sums for each of the sizes. All methods of the algebra run the recursion."""
    require_dense(len(digraph.vertices), len(digraph.vertices))
    if method == "listing":
        return _by_listing(digraph, sizes, max_forests)
    if method in WITH_LEADERS:
        return _with_leaders(digraph, sizes, method, max_forests)
    return _by_recursion(digraph, sizes)


def _by_listing(digraph: Digraph, sizes: Sequence[int], max_forests: int) -> list[Size]:
    every = (forest for k in sizes for forest in arcs_and_weights(digraph, k))
    if any(islice(tracked(every, "counting forests"), max_forests, None)):
        instead = "leave --method out"
        if digraph.symbols:
            instead = "give some symbols numbers with --set"
        raise LimitError(
            f"there are more forests to list than --max-forests, which is {max_forests:,}; "
            f"raise that, or {instead}"
        )
    found = []
    for k in sizes:
        forests = with_roots(digraph, arcs_and_weights(digraph, k))
        sums = add_up(tracked(forests, "listing forests"), len(digraph.vertices))
        found.append(Size(exact(sums.f), sparse(sums.F)))
    return found


def _with_leaders(
    digraph: Digraph, sizes: Sequence[int], method: str, max_forests: int
) -> list[Size]:
    """Find Σ αᵏ·σ_k and Σ αᵏ·Q_k at one α from which their coefficients can be read."""
    alpha, coefficients_of = _telling_alpha(digraph)
    rows, find_f = WITH_LEADERS[method](digraph, alpha, max_forests)
    sigmas = coefficients_of(f := find_f())
    entries = [
        {j: coefficients_of(f * x) for j, x in row.items()}
        for row in tracked(rows, "sorting the forests by size", len(rows))
    ]
    return [
        Size(
            sigmas[k], [{j: c[k] for j, c in row.items() if k < len(c) and c[k]} for row in entries]
        )
        for k in sizes
    ]


def _telling_alpha(digraph: Digraph) -> tuple[Exact, Callable[[Exact], list[Exact]]]:
    """Return α, and the function that takes a sum Σ αᵏ·x_k over forests to the list of the x_k.

    With symbols in the weights, α is one more symbol. With numbers, a huge number is far quicker.
    The scale c makes each forest's weight whole, and α is more than c times all of them together.
    So the c·x_k are the digits of c times the sum, in the base α.
    """
    if digraph.symbols:
        return symbol(_ALPHA), partial(coefficients_in, _ALPHA)
    require_room_for_all_sizes(digraph, "leave --method out")
    scale = prod(rational(common_denominator(row.values())) for row in digraph.heard)
    base = 1 + int(scale * prod(rational(1 + sum(row.values())) for row in digraph.heard))

    def coefficients_of(value: Exact) -> list[Exact]:
        return [Fraction(digit, scale) for digit in digits_in(base, int(rational(scale * value)))]

    return Fraction(base), coefficients_of


def _by_recursion(digraph: Digraph, sizes: Sequence[int]) -> list[Size]:
    from forestry.algebra.matrices import entries
    from forestry.algebra.recursion import coefficients

    found = enumerate(islice(coefficients(laplacian_of(digraph)), sizes[-1] + 1))
    return [Size(sigma, sparse(entries(Q.matrix()))) for k, (sigma, Q) in found if k in sizes]


def laplacian_of(digraph: Digraph, instead: str = _IF_TOO_LARGE) -> DomainMatrix:
    """Return L for the algebra, which is loaded only now, since sympy takes long to import."""
    from forestry.algebra.matrices import operator

    return operator(digraph.laplacian(), instead=instead)


def bits_of_a_sum(digraph: Digraph) -> int:
    """Return about how many bits a sum over forests can have. Each vertex gives one factor."""
    rows = (row.values() for row in digraph.heard if row)
    return sum(bit_length(common_denominator(row) * (1 + sum(row))) for row in rows)


def require_room_for_all_sizes(digraph: Digraph, instead: str) -> None:
    """Refuse to hold every Q_k at once, if they can have too many digits."""
    sums = len(digraph.vertices) ** 2 * most_arcs(digraph)
    if sums * bits_of_a_sum(digraph) * 3 // 10 > MAX_RESULT_DIGITS:
        raise LimitError(
            f"the sums over the forests of all sizes can have more than {MAX_RESULT_DIGITS:,} "
            f"digits; {instead}"
        )


def resolvent_from(sizes: Sequence[Size], alpha: Exact) -> list[Row]:
    """Return Σ αᵏ·Q_k over Σ αᵏ·σ_k, from the sums of every size."""
    determinant = polynomial_at(alpha, [size.sigma for size in sizes])
    by_row = zip(*(size.Q for size in sizes), strict=True)
    return [
        {
            j: upper / determinant
            for j in sorted(set().union(*rows))
            if (upper := polynomial_at(alpha, [row.get(j, ZERO) for row in rows]))
        }
        for rows in tracked(by_row, "adding up the sizes", len(sizes[0].Q))
    ]


def group_inverse_from(sizes: Sequence[Size]) -> tuple[list[Row], Exact]:
    """Return the rows and the denominator of (f·Q_(m−1) − σ_(m−1)·Q_m)/f². The last size is m."""
    f, F = sizes[-1]
    if len(sizes) == 1:  # there is no arc, so L is 0
        return [{} for _ in F], ONE
    sigma, Q = sizes[-2]
    return [combination([(f, q), (-sigma, row)]) for q, row in zip(Q, F, strict=True)], f * f
