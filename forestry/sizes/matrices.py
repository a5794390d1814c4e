"""Q_k, the resolvent and the group inverse, and which route each takes."""

from collections.abc import Sequence
from math import prod

from forestry.errors import InputError, LimitError, require_whole
from forestry.exact.signs import evident_sign
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ZERO, Exact, ValueLike, text
from forestry.forests.sizes import most_arcs
from forestry.limits import MAX_FORESTS
from forestry.methods import ROUTES, require_few_terms
from forestry.model.derived import GroupInverse, OutForestMatrix, Resolvent, parameter
from forestry.model.digraph import Digraph, require_digraph
from forestry.model.matrix import Row, sparse
from forestry.sizes.leaders import WITH_LEADERS, choices_of_all_sizes
from forestry.sizes.routes import (
    Size,
    by_size,
    group_inverse_from,
    laplacian_of,
    require_room_for_all_sizes,
    resolvent_from,
)

_BY_FORESTS = ("listing", "forests")
_BY_ALGEBRA = ROUTES.keys() - {*_BY_FORESTS, "solver"}
_FEW_VERTICES = 12  # with symbols, the recursion is the quicker on so few, since it hardly divides
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def out_forest_matrix(
    digraph: Digraph, arcs: int, method: str = "auto", *, max_forests: int = MAX_FORESTS
) -> OutForestMatrix:
    """Q_k, the matrix of the out-forests with k arcs, with their total weight σ_k.

    Its entry (i, j) is the weight of those in which the root of i is j. Q_k/σ_k is the J_k of
    Proposition 1.10. Q_0 is I, and for k = n − d it is f·J̄.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v.
    arcs
        The number k of arcs. No forest has more than n − d, so past that Q_k and σ_k are 0.
    method
        One of those of `forest_matrix`. "listing" and "forests" add up forests, "solver" solves
        sparse systems, and the others run the recursion on L. All give the same matrix.
    max_forests
        How many forests may be listed, or partial sums of them kept at once.

    Returns
    -------
    LabelledMatrix
        Q_k, indexed by label. Its member `sigma` is σ_k.

    Examples
    --------
    >>> from forestry import Digraph, out_forest_matrix
    >>> Q = out_forest_matrix(Digraph.from_arcs([(1, 2, "a"), (2, 3, "b")]), 1)
    >>> Q, Q.sigma
    (Matrix([[a + b, 0, 0], [a, b, 0], [0, b, a]]), a + b)
    """
    method, max_forests = _checked(digraph, method, max_forests, "recursion", "listing")
    arcs, labels = require_whole("the number of arcs", arcs, 0), digraph.vertices
    if arcs > most_arcs(digraph):
        sigma, Q = Size(ZERO, [{} for _ in labels])
    else:
        [(sigma, Q)] = by_size(digraph, [arcs], method, max_forests)
    name = f"Q{arcs}".translate(_SUBSCRIPTS)
    return OutForestMatrix(Q, labels, labels, digraph, arcs, sigma, name=name)


def resolvent(
    digraph: Digraph,
    alpha: ValueLike | None = None,
    method: str = "auto",
    *,
    max_forests: int = MAX_FORESTS,
) -> Resolvent:
    """(I + αL)⁻¹, which tends to J̄ as α grows (Proposition 1.8).

    By the matrix-forest theorem, its entry (i, j) is the share of all out-forests, of any size, in
    which the root of i is j. There the weight of each arc is multiplied by α.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v.
    alpha
        A number α ≥ 0, or a formula such as "t" or "(1-p)/p". By default it is the symbol `alpha`,
        or `alpha_1` if a weight has that name. A negative α is refused.
    method
        One of those of `forest_matrix`. "listing" and "forests" add up forests, "solver" solves
        sparse systems, and the others work on L alone. With a number for α, "auto" finds
        R[i, :] or R[:, j] of a large digraph without the rest.
    max_forests
        How many forests may be listed, or partial sums of them kept at once.

    Returns
    -------
    LabelledMatrix
        The resolvent, whose rows sum to 1. Its member `alpha` is α.

    Examples
    --------
    >>> from forestry import Digraph, resolvent
    >>> g = Digraph.from_arcs([("ann", "bob", 3)])
    >>> resolvent(g, "1/2")["bob", :]
    Vector({'ann': 3/5, 'bob': 2/5})
    >>> R = resolvent(g)
    >>> R["bob", "ann"], R.subs(R.alpha, 1)["bob", "ann"]
    (3*alpha/(3*alpha + 1), Fraction(3, 4))
    """
    require_digraph(digraph)
    value, labels = parameter("α", alpha, digraph), digraph.vertices
    if evident_sign(value) == -1:
        raise InputError(
            f"α = {text(value)} is negative, and I + αL need not have an inverse then; give α ≥ 0"
        )
    suits_recursion = bool(digraph.symbols) and len(labels) <= _FEW_VERTICES
    usual = "recursion" if suits_recursion or isinstance(value, Symbolic) else "solver"
    rows = _resolvent(digraph, value, *_checked(digraph, method, max_forests, usual, "forests"))
    return Resolvent(rows, labels, labels, digraph, value, name="(I + αL)⁻¹")


def _resolvent(digraph: Digraph, alpha: Exact, method: str, max_forests: int) -> Sequence[Row]:
    is_number = not isinstance(alpha, Symbolic)
    # If the only symbols are in α, it is far quicker to find the sums by size, which are numbers.
    if method in WITH_LEADERS and (is_number or digraph.symbols):
        return WITH_LEADERS[method](digraph, alpha, max_forests)[0]
    instead = "leave --method out" if is_number else "give --alpha a number"
    if method in _BY_ALGEBRA:
        from forestry.algebra.matrices import entries
        from forestry.algebra.resolvent import inverse_at

        L = laplacian_of(digraph, instead)
        if is_number and not digraph.symbols:
            return sparse(entries(inverse_at(L, alpha)))
    require_room_for_all_sizes(digraph, instead)
    sizes = by_size(digraph, range(most_arcs(digraph) + 1), method, max_forests)
    return resolvent_from(sizes, alpha)


def group_inverse(
    digraph: Digraph, method: str = "auto", *, max_forests: int = MAX_FORESTS
) -> GroupInverse:
    """L#, the group inverse of L: the one G with LGL = L, GLG = G and LG = GL.

    It is (L + J̄)⁻¹ − J̄, and L·L# = I − J̄. By forests it is (Q_(m−1) − σ_(m−1)·J̄)/f, where
    m = n − d. It is not the Moore–Penrose inverse, though the two agree if L is symmetric.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v. For a Markov chain, give `chain.digraph`.
    method
        One of those of `forest_matrix`. "listing" and "forests" add up forests, "solver" solves
        sparse systems, and the others run the recursion on L. All give the same matrix.
    max_forests
        How many forests may be listed, or partial sums of them kept at once.

    Returns
    -------
    LabelledMatrix
        L#, whose rows sum to 0.

    Examples
    --------
    >>> from forestry import Digraph, group_inverse
    >>> group_inverse(Digraph.from_arcs([(1, 2, 1), (2, 1, 2)]))
    Matrix([[2/9, -2/9], [-1/9, 1/9]])
    """
    method, max_forests = _checked(digraph, method, max_forests, "recursion", "forests")
    if method in _BY_ALGEBRA:
        from forestry.algebra.group_inverse import group_inverse as by_algebra
        from forestry.algebra.matrices import entries

        rows = sparse(entries(by_algebra(laplacian_of(digraph))))
    else:
        last_two = range(most_arcs(digraph) + 1)[-2:]
        upper, lower = group_inverse_from(by_size(digraph, last_two, method, max_forests))
        rows = [{j: entry / lower for j, entry in row.items()} for row in upper]
    return GroupInverse(rows, digraph.vertices, digraph.vertices, digraph, name="L#")


def _checked(
    digraph: Digraph, method: str, max_forests: int, usual: str, for_long_formulas: str
) -> tuple[str, int]:
    """Return the method to take, and `max_forests`. The last arguments say what "auto" takes."""
    require_digraph(digraph)
    max_forests = require_whole("max_forests", max_forests, 0)
    if method not in ("auto", *ROUTES):
        raise InputError(f"there is no method {method!r}; choose auto, {', '.join(ROUTES)}")
    taken = usual if method == "auto" else method
    if digraph.symbols and taken not in _BY_FORESTS:
        counts = choices_of_all_sizes(digraph)
        # The solver takes one strong component at a time.
        count = max(counts) if taken == "solver" else prod(counts)
        try:
            require_few_terms(digraph, count, "det(I + αL)")
        except LimitError:
            if method != "auto":
                raise
            return for_long_formulas, max_forests
    return taken, max_forests
