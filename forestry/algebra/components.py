"""The components Z_kj of a rational matrix M, equation (6), with no eigenvalue ever computed.

The roots of one irreducible factor q of the minimal polynomial m cannot be told apart over ℚ, so
one formula serves them all: for each root λ of q,

    Z_j(λ) = Σ_a λ^a · p_ja(M),    a < deg q,

where the p_ja are rational polynomials. They are found modulo q^ν, where x = s + N splits into a
part with q(s) = 0 and a nilpotent part. There Z_0(λ) is Lagrange's q(s)/((s − λ)·q′(s)), and
Z_j(λ) = N^j·Z_0(λ)/j!. The Chinese remainder theorem then makes them 0 modulo the other factors.
"""

from typing import NamedTuple, TypeAlias

from flint import fmpq_poly

from forestry.algebra.matrices import DomainMatrix
from forestry.algebra.polynomials import flint_polynomial, minimal_polynomial
from forestry.algebra.stability import irreducible_factors
from forestry.limits import MAX_CLOSED_FORM_SIZE, MAX_SPECTRAL_SIZE
from forestry.progress import tracked

# A matrix that depends on a root λ: the polynomials p_a of Σ_a λ^a·p_a(M).
InLambda: TypeAlias = list[fmpq_poly]

X = fmpq_poly([0, 1])


class Conjugates(NamedTuple):
    """The eigenvalues that are the roots of q, with a matrix for each j below their index."""

    q: fmpq_poly
    matrices: list[InLambda]


class Spectrum(NamedTuple):
    minimal: fmpq_poly
    families: list[Conjugates]


def components(M: DomainMatrix) -> Spectrum:
    """Return the components Z_kj of M, or refuse if they are too large to be written out."""
    return components_modulo(flint_polynomial(minimal_polynomial(M)), MAX_CLOSED_FORM_SIZE)


def components_modulo(m: fmpq_poly, most_size: int = MAX_SPECTRAL_SIZE) -> Spectrum:
    """Return the components as polynomials, which serve any M whose minimal polynomial is m."""
    factors = irreducible_factors(m, most_size)
    found = tracked(factors, "finding the components", len(factors))
    return Spectrum(m, [Conjugates(q, _components_at(q, nu, m)) for q, nu in found])


def exponential(spectrum: Spectrum) -> Spectrum:
    """The matrices C_kj in e^(−Mt) = Σ C_kj·t^j·e^(−λ_k·t).

    They are (−1)^j·Z_kj, by (5). Equation (10) of the paper leaves this sign out.
    """
    families = [
        Conjugates(q, [[(-1) ** j * p for p in Z] for j, Z in enumerate(matrices)])
        for q, matrices in spectrum.families
    ]
    return Spectrum(spectrum.minimal, families)


def _components_at(q: fmpq_poly, nu: int, m: fmpq_poly) -> list[InLambda]:
    modulus = q**nu
    others = m / modulus
    s = X % modulus
    while residue := _at(q, s, modulus):  # Newton's method, which ends since q(s) is nilpotent
        s = (s - residue * _inverse(_at(q.derivative(), s, modulus), modulus)) % modulus
    # q(s)/(s − λ) = Σ_a λ^a·b_a(s), where b_a is q without its lowest a + 1 terms.
    scale = _inverse(others * _at(q.derivative(), s, modulus), modulus)
    Z = [_at(q.right_shift(a + 1), s, modulus) * scale % modulus for a in range(q.degree())]
    matrices = []
    for j in range(nu):
        matrices.append([p * others for p in Z])
        Z = [p * (X - s) / (j + 1) % modulus for p in Z]
    return matrices


def _at(polynomial: fmpq_poly, s: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    return polynomial(s) % modulus


def _inverse(polynomial: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    return (polynomial % modulus).xgcd(modulus)[1]
