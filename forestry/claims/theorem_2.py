"""Theorem 2, from the algebra of P = I − τL.

`degroot` supplies P, bound (20), a τ inside it and the period. Each is held against L before use.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import lcm, prod

from flint import fmpq_poly

from forestry.algebra.matrices import DomainMatrix, entries, operator, values
from forestry.algebra.stability import (
    irreducible_factors,
    polynomial_text,
    root_of_unity_order,
    roots_are_inside_unit_circle,
)
from forestry.claims.case import Case, once
from forestry.claims.claim import Claims, Findings, Witness, differing_entry, unequal
from forestry.dynamics.degroot import one_step, period, simple_tau, tau_bound
from forestry.exact.rationals import to_flint
from forestry.exact.signs import evident_sign
from forestry.exact.values import ZERO, rational, text

claim = Claims[Case]()

X = fmpq_poly([0, 1])


class Powers:
    """The spectrum of P = I − τL. Its minimal polynomial m is that of L, taken at (1 − λ)/τ."""

    def __init__(self, case: Case, tau: Fraction) -> None:
        self.case, self.tau = case, tau
        self.labelled = one_step(case.digraph, tau)
        self.m = case.minimal((1 - X) / to_flint(tau))
        factors = irreducible_factors(self.m)
        # The powers forget all that belongs to roots inside the circle.
        self.lasting = [(q, power) for q, power in factors if not roots_are_inside_unit_circle(q)]
        self.orders = sorted(root_of_unity_order(q) for q, _ in self.lasting)

    def at(self, polynomial: fmpq_poly) -> DomainMatrix:
        """Return p(P), as a polynomial in L, since other claims have found such values already."""
        return self.case.in_L.at(polynomial(1 - to_flint(self.tau) * X).coeffs())


@claim("theorem-2", "DeGroot's steps tend to J̄·y(0), in the mean")
def powers_tend_to_the_forest_matrix(case: Case) -> Findings:
    """Check two τ: bound (20), where P may be periodic, and one inside, where P must converge."""
    case.require_numbers("bound (20) on τ is a maximum of numbers")
    heaviest = max(map(rational, values(case.L.diagonal())))
    bound, inside = tau_bound(case.digraph), simple_tau(case.digraph)
    if bound != (1 / heaviest if heaviest else None):
        given = "missing" if bound is None else text(bound)
        yield Witness(f"bound (20) is {given}, but the largest entry of L is {text(heaviest)}")
    if inside <= 0 or inside * heaviest >= 1:
        yield Witness(f"τ = {text(inside)} is not strictly inside bound (20)")
    both = [_at_the_bound(case), Powers(case, inside)] if bound else [_at_the_bound(case)]
    for powers in both:
        for witness in filter(None, _check_powers(powers, strict=powers.tau != bound)):
            yield Witness(f"at τ = {text(powers.tau)}, {witness.detail}")


@claim("subsequences", "The limits of P^(js+i), for the period s, have the mean J̄")
def subsequences_have_the_mean(case: Case) -> Findings:
    """Find the limits with τ at bound (20), as polynomials in P.

    Write m = c·g, where c has the roots with λˢ = 1, and g must have its roots inside the circle.
    Then P^(js+i) tends to Pⁱ·u(P), for the u that is 1 modulo c and 0 modulo g.
    """
    case.require_numbers("bound (20) on τ is a maximum of numbers")
    powers = _at_the_bound(case)
    s = period(case.digraph, powers.labelled)
    yield _wrong_P(powers) or _unsettled(powers, s)
    c = prod((q for q, _ in powers.lasting), start=fmpq_poly([1]))
    g = powers.m / c
    u = g * g.xgcd(c)[1]
    mean = u * _sum_of_powers(s, c) / s % powers.m
    yield differing_entry(case.labels, the_forests=case.J, the_limits=entries(powers.at(mean)))


@once
def _at_the_bound(case: Case) -> Powers:
    return Powers(case, tau_bound(case.digraph) or simple_tau(case.digraph))


def _wrong_P(powers: Powers) -> Witness | None:
    case, P = powers.case, powers.labelled.dense()
    for vertex, row in zip(case.labels, P, strict=True):
        if sum(row, ZERO) != 1 or -1 in map(evident_sign, row):
            return Witness(f"row {vertex} of P is not stochastic")
    return differing_entry(case.labels, the_matrix_P=P, equation_19=entries(case.P(powers.tau)))


def _check_powers(powers: Powers, *, strict: bool) -> Iterator[Witness | None]:
    """Check P, and that the mean of its powers tends to J̄, or if `strict`, that the powers do.

    Let (λ − 1)·h(λ) annihilate P, with each root inside the unit circle or a simple root of unity.
    Then the mean tends to h(P)/h(1), and so do the powers if 1 is alone on the circle.
    """
    case, orders = powers.case, powers.orders
    yield _wrong_P(powers) or _unsettled(powers)
    if 1 not in orders:
        yield Witness("1 is not a root of the minimal polynomial of P")
    if strict and orders != [1]:
        yield Witness(f"P has eigenvalues of the orders {orders}, so its powers do not converge")
    h = powers.m / (X - 1)
    limit = powers.at(h / h(1))
    mean, stepped = entries(limit), entries(operator(powers.labelled) * limit)
    s = period(case.digraph, powers.labelled)
    yield differing_entry(case.labels, the_forests=case.J, the_mean_of_the_powers=mean)
    yield differing_entry(case.labels, the_mean=mean, one_more_step=stepped)
    yield unequal("the period", s, lcm(*orders), "the spectrum's")


def _unsettled(powers: Powers, s: int | None = None) -> Witness | None:
    """Return a witness if a lasting root is no simple root of unity whose order divides s."""
    for q, multiplicity in powers.lasting:
        order = root_of_unity_order(q)
        if multiplicity > 1 or not order or (s or order) % order:
            name = f"P^{s}" if s else "P"
            return Witness(f"the powers of {name} do not settle at a root of {polynomial_text(q)}")
    return None


def _sum_of_powers(s: int, modulus: fmpq_poly) -> fmpq_poly:
    """λ + λ² + … + λˢ, by doubling, since a period can be in the billions."""
    total, power = fmpq_poly(), fmpq_poly([1])
    for bit in f"{s:b}":
        total, power = total * (1 + power) % modulus, power * power % modulus
        if bit == "1":
            power *= X
            total += power
    return total
