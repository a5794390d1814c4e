"""Proposition 1, item by item. J̄ is always the forests' matrix, and never the algebra's."""

from functools import partial

from forestry.algebra.matrices import DomainMatrix, entries, trace, value
from forestry.algebra.minpoly import projection
from forestry.algebra.nullspace import index, rank
from forestry.algebra.polynomials import flint_polynomial
from forestry.algebra.recursion import recursion
from forestry.algebra.resolvent import by_resolvent
from forestry.algebra.stability import (
    irreducible_factors,
    polynomial_text,
    roots_have_positive_real_parts,
)
from forestry.claims.case import Case
from forestry.claims.claim import Claims, Findings, Witness, differing_entry, unequal
from forestry.core.certificate import Objection
from forestry.core.comparison import Difference, disagreement
from forestry.exact.signs import evident_sign, positive_point, value_at
from forestry.exact.values import ZERO, text

claim = Claims[Case]()


@claim("proposition-1.1", "L is singular, as L·1 = 0")
def laplacian_is_singular(case: Case) -> Witness | None:
    for vertex, row in zip(case.labels, case.digraph.laplacian().rows, strict=True):
        if total := sum(row.values(), ZERO):
            return Witness(f"row {vertex} of L sums to {text(total)}, not 0")
    return None


@claim("proposition-1.2", "Every non-zero eigenvalue of L has Re λ > 0")
def eigenvalues_lie_to_the_right(case: Case) -> Witness | None:
    if case.digraph.symbols:
        return _gershgorin(case)
    for q, _ in irreducible_factors(flint_polynomial(case.in_L.characteristic)):
        if not q.is_gen() and not roots_have_positive_real_parts(q):
            return Witness(f"the factor {polynomial_text(q)} has a root with Re λ ≤ 0")
    return None


def _gershgorin(case: Case) -> Witness | None:
    """Check by Gershgorin's discs: for all positive weights, each lies right of 0, touching it."""
    weights = set(case.digraph.weights())
    for i, row in enumerate(case.digraph.laplacian().rows):
        for j, entry in row.items():
            if j != i and -entry not in weights:
                u, v = case.labels.at((i, j))
                return Witness(f"entry ({u}, {v}) of L is {text(entry)}, not minus a weight")
    return laplacian_is_singular(case)


@claim("proposition-1.3", "ind L = 1")
def index_is_one(case: Case) -> Witness | None:
    return unequal("ind L", index(case.L), 1, "the claim")


@claim("proposition-1.4", "rank L = n − d, and rank J̄ = tr J̄ = d")
def ranks_follow_the_dimension(case: Case) -> Findings:
    J = case.J_operator
    yield unequal("rank L", rank(case.L), case.n - case.d, "n − d")
    yield unequal("rank J̄", rank(J), case.d, "d")
    yield unequal("tr J̄", value(trace(J)), case.d, "d")


@claim("proposition-1.5", "J̄ is row stochastic")
def rows_are_distributions(case: Case) -> Witness | None:
    for vertex, row in zip(case.labels, case.J, strict=True):
        if (total := sum(row, ZERO)) != 1:
            return Witness(f"row {vertex} sums to {text(total)}, not 1")
        for column, entry in zip(case.labels, row, strict=True):
            if evident_sign(entry) == -1:
                return Witness(f"entry ({vertex}, {column}) is {text(entry)}, below 0")
    hidden = any(evident_sign(entry) is None for row in case.J for entry in row)
    return rows_are_distributions(case.with_plain_signs()) if hidden else None


@claim("proposition-1.6", "J̄ is the eigenprojection of L")
def forests_give_the_eigenprojection(case: Case) -> Witness | None:
    """The core's own check. Where the forests are few, no library takes any part in it."""
    J, Z, name = case.J, case.Z, case.labels
    at = partial(value_at, point=positive_point(case.digraph.weights()) or {})
    # With symbols, Z is the core's own work already.
    known = None if case.can_list and not case.digraph.symbols else Z
    match disagreement(case.digraph.heard, J, Z=known, at=at):
        case Difference(i, j, by_forests, by_algebra):
            return Witness(
                f"entry ({name[i]}, {name[j]}) is {text(by_forests)} by the forests, "
                f"but {text(by_algebra)} by the null spaces"
            )
        case Objection(failure, entry):
            where = f" in row {name[entry[0]]}, column {name[entry[1]]}" if entry else ""
            return Witness(f"the certificate rejects Z = J̄: {failure}{where}")
    return differing_entry(name, the_forests=J, the_faster_null_spaces=Z)


@claim("proposition-1.7", "LJ̄ = J̄L = 0; N(J̄) = R(L) and R(J̄) = N(L)")
def products_vanish(case: Case) -> Findings:
    """The zero products give each inclusion, and the ranks make them equalities."""
    J, L = case.J_operator, case.L
    yield non_zero_entry(case, "LJ̄", L * J)
    yield non_zero_entry(case, "J̄L", J * L)
    yield unequal("rank J̄ + rank L", rank(J) + rank(L), case.n, "n")


@claim("proposition-1.8", "J̄ is the limit of (I + αL)⁻¹ as α → ∞")
def resolvent_tends_to_it(case: Case) -> Witness | None:
    return differing_entry(
        case.labels, the_forests=case.J, the_resolvent=entries(by_resolvent(case.L))
    )


@claim("proposition-1.9", "J̄ = C(0)/h(0), from the minimal polynomial")
def minimal_polynomial_gives_it(case: Case) -> Witness | None:
    return differing_entry(
        case.labels, the_forests=case.J, the_minimal_polynomial=entries(projection(case.in_L))
    )


@claim("proposition-1.10", "The recursion reaches J̄ in n − d steps")
def recursion_reaches_it(case: Case) -> Findings:
    J, (steps, reached) = case.J, recursion(case.L)
    yield differing_entry(case.labels, the_forests=J, the_recursion=entries(reached))
    yield unequal("the number of steps", steps, case.n - case.d, "n − d")


def non_zero_entry(case: Case, name: str, M: DomainMatrix) -> Witness | None:
    for i, row in zip(case.labels, entries(M), strict=True):
        for j, entry in zip(case.labels, row, strict=True):
            if entry:
                return Witness(f"entry ({i}, {j}) of {name} is {text(entry)}, not 0")
    return None
