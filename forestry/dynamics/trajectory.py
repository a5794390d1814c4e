"""The whole path x(t) = e^(−Lt)·x(0), equation (9)."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

import sympy
from flint import fmpq_poly
from sympy.polys.matrices import DomainMatrix

from forestry.algebra.components import Spectrum, components, exponential
from forestry.algebra.matrices import entries, flint_matrix, operator
from forestry.algebra.polynomials import evaluate
from forestry.dynamics.closed_form import closed_form
from forestry.dynamics.decimals import state_at, time_and_places
from forestry.dynamics.initial_state import InitialState
from forestry.dynamics.limit import Limit, limit
from forestry.errors import LimitError
from forestry.exact.parsing import bit_length
from forestry.exact.rationals import from_flint
from forestry.exact.symbolic import symbol
from forestry.exact.values import ONE, ZERO, Exact, Value, ValueLike, public
from forestry.limits import MAX_COMPONENT_DIGITS
from forestry.model.digraph import Digraph, require_digraph
from forestry.model.labels import Label
from forestry.model.matrix import LabelledMatrix, Row, combination, require_dense, sparse
from forestry.notebook import Typeset

_Z = symbol("z")


class Component(NamedTuple):
    """Z_kj of equation (6). If the eigenvalue is z, put each root of `polynomial` in for z."""

    polynomial: Value  # the eigenvalue's minimal polynomial, in z
    eigenvalue: Value  # a number, or z
    j: int
    matrix: LabelledMatrix


@dataclass(frozen=True, eq=False)
class Trajectory(Typeset):
    """The solution of x′ = −Lx from one initial state, as `trajectory` gives it.

    Each formula is found when it is read. The method `at` gives decimals, and `plot` a figure.

    Attributes
    ----------
    closed_form
        x_i(t) by label, as sympy expressions in `Symbol("t")`.
    components
        The components Z_kj of L, equation (6). Each has an `eigenvalue`, its minimal `polynomial`
        in z, the index `j` and the `matrix`. Where the eigenvalue is not rational it is written
        z, and the matrix stands for one at each root of the polynomial.
    limit
        x(∞), as a `Limit`.

    Examples
    --------
    >>> from forestry import Digraph, trajectory
    >>> path = trajectory(Digraph.from_arcs([(1, 2, 3)]), [1, 0])
    >>> path.closed_form[2], path.limit[2]
    (1 - exp(-3*t), Fraction(1, 1))
    >>> [(Z.eigenvalue, Z.matrix) for Z in path.components]
    [(Fraction(0, 1), Matrix([[1, 0], [1, 0]])), (Fraction(3, 1), Matrix([[0, 0], [-1, 1]]))]
    """

    digraph: Digraph
    limit: Limit

    @cached_property
    def closed_form(self) -> dict[Label, sympy.Expr]:
        """x_i(t) by label, as sympy expressions in `Symbol("t")`."""
        formulas = closed_form(self._L, exponential(self._spectrum), self.limit.start)
        return dict(zip(self.digraph.vertices, formulas, strict=True))

    @cached_property
    def components(self) -> tuple[Component, ...]:
        n = len(self.digraph.vertices)
        require_dense(n * self._spectrum.minimal.degree(), n)
        found, digits = [], 0
        for q, matrices in self._spectrum.families:
            for j, Z in enumerate(matrices):
                parts = (sparse(entries(evaluate(p.coeffs(), self._L))) for p in Z)
                first = next(parts)  # the others are about as long
                digits += len(Z) * sum(_digits_in(x) for row in first for x in row.values())
                if digits > MAX_COMPONENT_DIGITS:
                    raise LimitError(
                        f"the components have more than {MAX_COMPONENT_DIGITS:,} digits; "
                        "round the weights, or do without the components"
                    )
                found.append(self._component(q, j, [first, *parts]))
        return tuple(found)

    def at(self, time: ValueLike, digits: int = 15) -> dict[Label, Decimal]:
        """x(time) in decimals, all of which are certified. x(0) must hold numbers alone.

        Parameters
        ----------
        time
            A number ≥ 0, or a text such as "1/3".
        digits
            The number of decimal places.

        Returns
        -------
        dict[Label, Decimal]
            By label, a value that is less than one unit in its last place from the truth.

        Examples
        --------
        >>> from forestry import Digraph, trajectory
        >>> trajectory(Digraph.from_arcs([(1, 2, 3)]), [1, 0]).at("1/3", digits=4)
        {1: Decimal('1.0000'), 2: Decimal('0.6321')}
        """
        T, digits = time_and_places(time, digits)
        x0 = self.limit.start.numbers("a decimal value")
        values = state_at(flint_matrix(self._L), x0, T, digits)
        return dict(zip(self.digraph.vertices, values, strict=True))

    def __reduce__(self) -> tuple[object, ...]:
        return Trajectory, (self.digraph, self.limit)  # FLINT's matrices cannot be pickled

    @cached_property
    def _L(self) -> DomainMatrix:
        return operator(self.digraph.laplacian())

    @cached_property
    def _spectrum(self) -> Spectrum:
        return components(self._L)

    def _component(self, q: fmpq_poly, j: int, parts: list[list[Row]]) -> Component:
        """Return Z_kj, given the matrices that are its coefficients as a polynomial in z."""
        powers = [ONE, *(_Z**a for a in range(1, q.degree() + 1))]
        rows = [combination(zip(powers, row, strict=False)) for row in zip(*parts, strict=True)]
        polynomial = sum((from_flint(c) * powers[a] for a, c in enumerate(q.coeffs())), ZERO)
        eigenvalue = from_flint(-q[0]) if q.degree() == 1 else _Z
        labels = self.digraph.vertices
        return Component(
            public(polynomial), public(eigenvalue), j, LabelledMatrix(rows, labels, labels)
        )


def _digits_in(number: Exact) -> int:
    """Estimate the digits of a fraction, above and below the line."""
    return 2 * bit_length(number) * 3 // 10


def trajectory(digraph: Digraph, x0: InitialState) -> Trajectory:
    """The whole path of agents who follow x′ = −Lx: x(t) = e^(−Lt)·x(0), equation (9).

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v. The weights must be numbers.
    x0
        A value for each agent: a sequence in the order of `digraph.vertices`, a mapping by label,
        or a text such as "0,6,*" or "ann=1,bob=1/2". "*" leaves a value free, as a symbol.

    Returns
    -------
    Trajectory
        x(t) as formulas, in certified decimals at any time, and in the limit.

    Examples
    --------
    >>> from forestry import Digraph, trajectory
    >>> trajectory(Digraph.from_arcs([(1, 2, 3)]), [1, 0]).closed_form
    {1: 1, 2: 1 - exp(-3*t)}
    """
    require_digraph(digraph)
    digraph.require_numbers("a trajectory")
    return Trajectory(digraph, limit(digraph, x0))
