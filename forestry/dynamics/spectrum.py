"""The spectrum of L, as Section V gives it for the paper's example, and the rate of convergence."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import count
from math import comb

import sympy

from forestry.algebra.matrices import operator
from forestry.algebra.nullspace import rank
from forestry.algebra.polynomials import (
    Factors,
    PolynomialsIn,
    characteristic_polynomial,
    flint_polynomial,
    symbolic_factors,
)
from forestry.algebra.roots import Root, roots
from forestry.algebra.stability import irreducible_factors
from forestry.errors import LimitError, require_whole
from forestry.exact.counts import count_text
from forestry.exact.rationals import decimal_text, from_flint
from forestry.exact.values import Exact, Value, public, rational, to_sympy
from forestry.forests.sizes import most_arcs
from forestry.limits import MAX_DECIMALS, MAX_ELIMINATED_TERMS
from forestry.model.digraph import Digraph, require_digraph
from forestry.model.digraph_operations import unweighted
from forestry.notebook import Typeset

_USUAL_PLACES, _DIGITS_OF_A_RATE, _GUARD_PLACES = 15, 6, 20
_INSTEAD = "take a part of the digraph"


@dataclass(frozen=True)
class Eigenvalue:
    value: Value | None  # None if it has no short closed form
    re: Decimal
    im: Decimal
    multiplicity: int
    index: int
    geometric_multiplicity: int
    is_real: bool  # which `im` cannot show, once it is rounded


@dataclass(frozen=True, repr=False)
class Spectrum(Typeset):
    """The polynomials and the eigenvalues of L, as `spectrum` gives them.

    Attributes
    ----------
    characteristic, minimal
        det(λI − L) and the minimal polynomial, as sympy products of irreducible monic factors.
        With symbols, special values of them can lower the minimal polynomial.
    variable
        The sympy symbol of those: λ, unless a weight has that name.
    sigma
        σ_0, …, σ_(n−d), the coefficients of det(I + αL). σ_k is the total weight of the out-forests
        with k arcs, so the last is f.
    eigenvalues
        The distinct eigenvalues by their real parts, or None if the weights have symbols. Each has
        its exact `value`, or None if that has no short closed form; `re` and `im` as certified
        decimals; its `multiplicity`; its `index`, the size of its largest Jordan block; its
        `geometric_multiplicity`; and `is_real`.
    rate
        The least real part of an eigenvalue other than 0, as a certified decimal. It is None if
        there are symbols or no arcs.

    Examples
    --------
    >>> from forestry import example, spectrum
    >>> found = spectrum(example(), digits=2)
    >>> found.rate, found.eigenvalues[-1].multiplicity, found.eigenvalues[-1].index
    (Decimal('2.00'), 3, 3)
    """

    digraph: Digraph
    characteristic_factors: Factors
    minimal_factors: Factors
    exact_sigma: Sequence[Exact]
    eigenvalues: tuple[Eigenvalue, ...] | None

    @property
    def variable(self) -> sympy.Symbol:
        names = ("λ" + "_" * k for k in count())
        return sympy.Symbol(next(name for name in names if name not in self.digraph.symbols))

    @property
    def characteristic(self) -> sympy.Expr:
        return self._product(self.characteristic_factors)

    @property
    def minimal(self) -> sympy.Expr:
        return self._product(self.minimal_factors)

    @property
    def sigma(self) -> tuple[Value, ...]:
        return tuple(map(public, self.exact_sigma))

    @property
    def slowest(self) -> Eigenvalue | None:
        """An eigenvalue other than 0 whose real part is least."""
        return next((each for each in self.eigenvalues or () if each.value != 0), None)

    @property
    def rate(self) -> Decimal | None:
        return None if self.slowest is None else self.slowest.re

    def _product(self, factors: Factors) -> sympy.Expr:
        x = self.variable
        bases = [sympy.Add(*(to_sympy(c) * x**k for k, c in enumerate(q))) for q, _ in factors]
        return sympy.Mul(*(base**n for base, (_, n) in zip(bases, factors, strict=True)))

    def __repr__(self) -> str:
        return f"<Spectrum of a digraph of {len(self.digraph.vertices):,} vertices>"


def spectrum(digraph: Digraph, digits: int | None = None) -> Spectrum:
    """The characteristic and minimal polynomials of L, its eigenvalues, and how fast x(t) settles.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v. With symbols, only the polynomials are found.
    digits
        The number of decimal places. Each decimal is less than one unit in its last place from the
        truth. By default there are 15, or more if the rate needs them to show six digits.

    Returns
    -------
    Spectrum
        The polynomials in factors, the total weights σ_k, the eigenvalues and the rate.

    Examples
    --------
    >>> from forestry import Digraph, example, spectrum
    >>> spectrum(example()).minimal
    λ*(λ - 5)**3*(λ - 3)*(λ - 2)
    >>> ring = Digraph.from_arcs([(1, 2), (2, 3), (3, 1)])
    >>> [each.value for each in spectrum(ring).eigenvalues]
    [Fraction(0, 1), 3/2 - sqrt(3)*I/2, 3/2 + sqrt(3)*I/2]
    """
    require_digraph(digraph)
    if digits is not None:
        digits = require_whole("the number of digits", digits, 0, MAX_DECIMALS)
    in_L = PolynomialsIn(operator(digraph.laplacian(), instead=_INSTEAD))
    minimal: Factors
    if digraph.symbols:
        _require_few_terms(digraph)
        characteristic, eigenvalues = symbolic_factors(in_L.characteristic), None
        minimal = [(q, _index(in_L, q, multiplicity)) for q, multiplicity in characteristic]
    else:
        characteristic, minimal = map(_rational_factors, (in_L.characteristic, in_L.minimal))
        eigenvalues = _eigenvalues(in_L, characteristic, minimal, digits)
    sigma = [c * (-1) ** k for k, c in enumerate(reversed(in_L.characteristic))]
    return Spectrum(digraph, characteristic, minimal, sigma[: most_arcs(digraph) + 1], eigenvalues)


def _require_few_terms(digraph: Digraph) -> None:
    """The characteristic polynomial has at most a term for each out-forest, or each monomial."""
    coefficients = characteristic_polynomial(operator(unweighted(digraph).laplacian()))
    forests = int(sum(abs(rational(c)) for c in coefficients))
    symbols = len(digraph.symbols) + 1
    if (
        terms := min(forests, comb(symbols + len(digraph.vertices), symbols))
    ) > MAX_ELIMINATED_TERMS:
        raise LimitError(
            f"the characteristic polynomial can have {count_text(terms)} terms, and algebra in "
            f"symbols stops at {MAX_ELIMINATED_TERMS:,}; give some symbols numbers with --set"
        )


def _index(in_L: PolynomialsIn, q: Sequence[Exact], multiplicity: int) -> int:
    """Return the least power of q(L) whose null space is as large as any power's.

    In symbols that is far quicker than to evaluate a whole polynomial at L.
    """
    least_rank = in_L.M.shape[0] - multiplicity * (len(q) - 1)
    powers = range(1, multiplicity)
    return next((k for k in powers if rank(in_L.at(q) ** k) == least_rank), multiplicity)


def _rational_factors(polynomial: Sequence[Exact]) -> Factors:
    found = irreducible_factors(flint_polynomial(polynomial))
    return [(tuple(map(from_flint, q.coeffs())), power) for q, power in found]


def _eigenvalues(
    in_L: PolynomialsIn, characteristic: Factors, minimal: Factors, digits: int | None
) -> tuple[Eigenvalue, ...]:
    """Return the eigenvalues in order. Without `digits`, the places grow until the rate shows."""
    places = _USUAL_PLACES if digits is None else digits
    found = list(_roots_of(characteristic, places))
    while digits is None and (shown := _digits_of_the_rate(found, places)) < _DIGITS_OF_A_RATE:
        places += _DIGITS_OF_A_RATE - shown if shown else places
        found = list(_roots_of(characteristic, places))
    multiplicity, index = dict(characteristic), dict(minimal)
    geometric = {q: _eigenvector_count(in_L, q, multiplicity[q], index[q]) for q in index}

    def decimal(part: Fraction, more: int = 0) -> Decimal:
        return Decimal(decimal_text(part, places + more))

    # Equal real parts are found with different errors, so they are rounded before they are sorted.
    found.sort(
        key=lambda pair: (
            pair[1].closed_form != 0,
            decimal(pair[1].re, _GUARD_PLACES // 2),
            pair[1].im,
        )
    )
    return tuple(
        Eigenvalue(value, decimal(re), decimal(im), multiplicity[q], index[q], geometric[q], not im)
        for q, (value, re, im) in found
    )


def _roots_of(factors: Factors, places: int) -> Iterator[tuple[tuple[Exact, ...], Root]]:
    for q, _ in factors:
        for root in roots(flint_polynomial(q), places + _GUARD_PLACES):
            yield q, root


def _digits_of_the_rate(found: Sequence[tuple[object, Root]], places: int) -> int:
    """Return how many of the rate's first few digits show in so many places."""
    rate = min((root.re for _, root in found if root.closed_form != 0), default=Fraction(1))
    return sum(rate * 10**places >= 10**k for k in range(_DIGITS_OF_A_RATE))


def _eigenvector_count(
    in_L: PolynomialsIn, q: Sequence[Exact], multiplicity: int, index: int
) -> int:
    """Return the number of Jordan blocks at each root of q. Often their sizes settle it."""
    if index in (1, multiplicity):
        return multiplicity // index
    return (int(in_L.M.shape[0]) - rank(in_L.at(q))) // (len(q) - 1)
