"""The out-forests of every size, held against the algebra.

The paper needs only the maximum ones, so a claim here that is out of reach holds up no verdict.
"""

from collections.abc import Sequence
from math import prod

from forestry.algebra.matrices import DomainMatrix, identity, scalar
from forestry.algebra.recursion import coefficients
from forestry.claims.case import Case, once
from forestry.claims.claim import Claims, Findings, unequal
from forestry.claims.proposition_1 import non_zero_entry
from forestry.errors import LimitError
from forestry.exact.values import ZERO, Exact
from forestry.limits import MAX_SIZED_BITS, MAX_SIZED_FORESTS, MAX_SIZED_SYMBOLIC_FORESTS
from forestry.model.matrix import Row
from forestry.sizes.leaders import choices_of_all_sizes
from forestry.sizes.routes import Size, bits_of_a_sum, by_size, group_inverse_from

claim = Claims[Case](are_extra=True)


@once
def sizes(case: Case) -> list[Size]:
    """Return σ_k and Q_k from the forests, for k from 0 to n − d."""
    most = MAX_SIZED_SYMBOLIC_FORESTS if case.digraph.symbols else MAX_SIZED_FORESTS // case.n**2
    if case.forest_count > most or prod(choices_of_all_sizes(case.digraph)) > most:
        raise LimitError(f"there are more than {most:,} out-forests of all sizes together")
    if bits_of_a_sum(case.digraph) > MAX_SIZED_BITS:
        raise LimitError(f"a sum over the forests can have more than {MAX_SIZED_BITS:,} bits")
    method = "listing" if case.digraph.symbols else "forests"
    return by_size(case.digraph, range(case.n - case.d + 1), method, case.max_forests)


@once
def sizes_as_matrices(case: Case) -> list[tuple[Exact, DomainMatrix]]:
    """Return the same for the algebra, and the zeros of one size more, which no forest has."""
    return [(sigma, _operator(case, Q)) for sigma, Q in (*sizes(case), Size(ZERO, []))]


@claim("sizes", "The recursion's σₖ and Qₖ add up the forests with k arcs")
def recursion_adds_up_forests(case: Case) -> Findings:
    pairs = zip(sizes_as_matrices(case), coefficients(case.L), strict=False)
    for k, ((weight, summed), (sigma, polynomial)) in enumerate(pairs):
        yield unequal(f"σ_{k} by the forests", weight, sigma, "that by the recursion")
        if not (difference := summed - polynomial.matrix()).is_zero_matrix:
            yield non_zero_entry(case, f"the forests' Q_{k} less the recursion's", difference)


@claim("matrix-forest", "(I + αL)⁻¹ = Σ αᵏQₖ / Σ αᵏσₖ, for all α ≥ 0")
def forests_give_the_resolvent(case: Case) -> Findings:
    """Compare each power of α in det(I + αL) = Σ αᵏσ_k, and in (I + αL)·Σ αᵏQ_k = Σ αᵏσ_k·I."""
    found, L = sizes_as_matrices(case), case.L
    # det(I + αL) is det(λI − L) with its coefficients in reverse, and every other sign turned.
    for k, coefficient in enumerate(reversed(case.in_L.characteristic)):
        sigma = found[k][0] if k < len(found) else ZERO
        yield unequal(f"σ_{k}", sigma, (-1) ** k * coefficient, "its coefficient in det(I + αL)")
    before, unit = L - L, identity(L)
    for k, (sigma, Q) in enumerate(found):
        if not (rest := Q + L * before - unit.mul(scalar(sigma, L.domain))).is_zero_matrix:
            yield non_zero_entry(case, f"the coefficient of α^{k} in (I + αL)·Q(α) − σ(α)·I", rest)
        before = Q


@claim("group-inverse", "The forests of the two largest sizes give the group inverse")
def forests_give_the_group_inverse(case: Case) -> Findings:
    """Check LG = I − Z and ZG = 0. Only the group inverse has both, since L + Z is invertible.

    Both are multiplied out, as formulas are slow to divide.
    """
    upper, lower = group_inverse_from(sizes(case))
    G, Z, L = _operator(case, upper), case.as_matrix(case.Z), case.L
    whole_Z = Z.mul(scalar(case.product_of_eigenvalues, L.domain))
    rest = L * G + (Z - identity(Z)).mul(scalar(lower, L.domain))
    yield non_zero_entry(case, "f²·(L·L# + J̄ − I)", rest)
    yield non_zero_entry(case, "f³·J̄·L#", whole_Z * G)


def _operator(case: Case, rows: Sequence[Row]) -> DomainMatrix:
    """Return the rows in the domain of L. Any that are missing are 0."""
    domain = case.L.domain
    held = {i: {j: scalar(x, domain) for j, x in row.items()} for i, row in enumerate(rows) if row}
    return DomainMatrix(held, case.L.shape, domain).to_dense()
