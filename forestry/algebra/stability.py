"""Where the roots of a rational polynomial lie, decided without finding them."""

from flint import fmpq_poly

from forestry.errors import LimitError
from forestry.exact.rationals import from_flint
from forestry.exact.symbolic import symbol
from forestry.exact.values import ZERO, text
from forestry.limits import MAX_SPECTRAL_SIZE


def irreducible_factors(
    polynomial: fmpq_poly, most_size: int = MAX_SPECTRAL_SIZE
) -> list[tuple[fmpq_poly, int]]:
    """Monic factors and their multiplicities, by degree and then by the sum of their roots."""
    factors = [(q / q.leading_coefficient(), int(power)) for q, power in polynomial.factor()[1]]
    for q, _ in factors:
        bits = q.numer().height_bits()
        if q.degree() ** 2 * bits > most_size:
            raise LimitError(
                f"the eigenvalues are the roots of a polynomial of degree {q.degree()} with "
                f"{bits:,}-bit coefficients, too large to work with; `limit` needs no eigenvalues"
            )
    return sorted(factors, key=lambda pair: (pair[0].degree(), (-pair[0]).coeffs()[::-1]))


def roots_have_positive_real_parts(polynomial: fmpq_poly) -> bool:
    """Whether every root has Re λ > 0, by the Routh–Hurwitz test on p(−λ).

    >>> roots_have_positive_real_parts(fmpq_poly([2, -2, 1]))   # 1 ± i
    True
    >>> roots_have_positive_real_parts(fmpq_poly([1, 0, 1]))    # ± i
    False
    """
    descending = polynomial(fmpq_poly([0, -1])).coeffs()[::-1]
    upper, lower = descending[0::2], descending[1::2]
    while lower:
        if upper[0] * lower[0] <= 0:  # the first column of Routh's table must keep one strict sign
            return False
        ratio = upper[0] / lower[0]
        following = [a - ratio * b for a, b in zip(upper[1:], [*lower[1:], 0], strict=False)]
        upper, lower = lower, following
    return True


def roots_are_inside_unit_circle(polynomial: fmpq_poly) -> bool:
    """Whether all |z| < 1. z = (1 − w)/(1 + w) maps Re w > 0 onto that disc, and w = ∞ to −1."""
    degree = polynomial.degree()
    mapped = sum(
        c * fmpq_poly([1, -1]) ** k * fmpq_poly([1, 1]) ** (degree - k)
        for k, c in enumerate(polynomial.coeffs())
    )
    return fmpq_poly(mapped).degree() == degree and roots_have_positive_real_parts(mapped)


def root_of_unity_order(irreducible: fmpq_poly) -> int:
    """The order of the roots, if they are roots of unity; otherwise 0."""
    return int(irreducible.numer().is_cyclotomic())


def polynomial_text(polynomial: fmpq_poly, variable: str = "λ") -> str:
    x = symbol(variable)
    return text(sum((from_flint(c) * x**k for k, c in enumerate(polynomial.coeffs())), ZERO))
