"""The components of L, and Theorem 1.

Every matrix here is a polynomial in L. Once m(L) = 0 has been checked on the matrix itself, an
identity of polynomials modulo m is an identity of matrices. The checks take the components as
given, and use nothing of how they were found.
"""

from math import prod

from flint import fmpq, fmpq_poly

from forestry.algebra.components import InLambda, Spectrum, exponential
from forestry.algebra.matrices import entries
from forestry.algebra.stability import polynomial_text, roots_have_positive_real_parts
from forestry.claims.case import Case
from forestry.claims.claim import Claims, Findings, Witness, differing_entry
from forestry.claims.proposition_1 import non_zero_entry

claim = Claims[Case]()


@claim("components", "The components of L satisfy (6), and the Z_k0 sum to I")
def components_resolve_the_identity(case: Case) -> Findings:
    """Check (6), by which (L − λ)^ν·Z_0 = 0. Only eigenprojections do that and sum to I."""
    case.require_numbers("the eigenvalues need not be rational functions of the weights")
    roots = prod((q for q, _ in case.spectrum.families), start=fmpq_poly([1]))
    if (repeated := roots.gcd(roots.derivative())) != 1:
        yield Witness(f"the roots of {polynomial_text(repeated)} are listed twice")
    yield _is_not_zero_at_L(case)
    yield _broken_chain(case.spectrum, 1, "(L − λI)·Z_j ≠ (j + 1)·Z_(j+1)")
    yield _sum_is_not_identity(case.spectrum, "the sum of the Z_k0")


@claim("theorem-1", "x(t) tends to J̄·x(0), whatever x(0) is")
def states_tend_to_the_forest_matrix(case: Case) -> Findings:
    """X(t) = Σ C_kj·t^j·e^(−λ_k·t) solves X′ = −LX with X(0) = I, so x(t) = X(t)·x(0)."""
    case.require_numbers("we find x(t) for numbers only (items 1.2, 1.3 and 1.6 imply the claim)")
    J, X = case.J, exponential(case.spectrum)
    yield _is_not_zero_at_L(case)
    yield _broken_chain(X, -1, "X′ ≠ −LX in the term t^j·e^(−λt)")
    yield _sum_is_not_identity(X, "X(0)")
    constant = fmpq_poly()
    for q, terms in X.families:
        if q.is_gen() and len(terms) == 1:
            constant += terms[0][0]
        elif not roots_have_positive_real_parts(q):
            yield Witness(f"a term does not decay, at a root of {polynomial_text(q)}")
    end = entries(case.in_L.at(constant.coeffs()))
    yield differing_entry(case.labels, the_forests=J, the_closed_form=end)


def _is_not_zero_at_L(case: Case) -> Witness | None:
    return non_zero_entry(case, "m(L)", case.in_L.at(case.spectrum.minimal.coeffs()))


def _broken_chain(spectrum: Spectrum, sign: int, failure: str) -> Witness | None:
    """Return a witness if (L − λI)·M_j ≠ sign·(j + 1)·M_(j+1), where 0 follows the last M_j."""
    for q, matrices in spectrum.families:
        following = [*matrices[1:], [fmpq_poly()] * q.degree()]
        for j, (M, after) in enumerate(zip(matrices, following, strict=True)):
            for p, times_lambda, p_after in zip(M, _times_root(q, M), after, strict=True):
                if (p.left_shift(1) - times_lambda - sign * (j + 1) * p_after) % spectrum.minimal:
                    return Witness(f"{failure}, for j = {j} and {polynomial_text(q)} = 0")
    return None


def _times_root(q: fmpq_poly, M: InLambda) -> InLambda:
    """λ·M, with the top power of λ brought down by q(λ) = 0."""
    return [lower - q[a] * M[-1] for a, lower in enumerate([fmpq_poly(), *M[:-1]])]


def _sum_is_not_identity(spectrum: Spectrum, name: str) -> Witness | None:
    """Return a witness unless the matrices with j = 0 sum to I over all the eigenvalues."""
    total = fmpq_poly()
    for q, matrices in spectrum.families:
        for power_sum, p in zip(_power_sums(q), matrices[0], strict=True):
            total += power_sum * p
    if total % spectrum.minimal != 1:
        return Witness(f"{name} is {polynomial_text(total, 'L')}, not I")
    return None


def _power_sums(q: fmpq_poly) -> list[fmpq]:
    """Σ λ^a over the roots of the monic q, for a below its degree, by Newton's identities."""
    degree = q.degree()
    sums = [fmpq(degree)]
    for a in range(1, degree):
        sums.append(-a * q[degree - a] - sum(q[degree - i] * sums[a - i] for i in range(1, a)))
    return sums
