"""Where a chain is from every start at once: the matrix Pᵏ, or e^(Qt) in continuous time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from forestry.chains.distribution import NOT_EXACT, moment_of
from forestry.chains.exact_steps import exact_power
from forestry.chains.structure import Structure
from forestry.dynamics.decimals import states_at
from forestry.errors import InputError
from forestry.exact.rationals import decimal_text
from forestry.exact.substitution import Replacements
from forestry.exact.values import Value, ValueLike, rational, text
from forestry.model.matrix import LabelledMatrix, Row, require_dense, sparse, transposed


@dataclass(frozen=True, eq=False, repr=False)
class DecimalMatrix(LabelledMatrix):
    """A matrix of certified decimals. Each is within one unit of its last place."""

    places: int

    def _entry(self, i: int, j: int) -> Value:
        return Decimal(decimal_text(super()._entry(i, j), self.places))

    def exact_rows(self) -> Sequence[Row]:
        raise InputError(NOT_EXACT)

    def part(self, i: int | None, j: int | None) -> LabelledMatrix:
        if i is not None or j is not None:
            raise InputError(NOT_EXACT)
        return self

    @property
    def T(self) -> DecimalMatrix:
        return replace(self, rows=transposed(self.rows), name=super().T.name)

    def subs(self, old: Replacements, new: ValueLike | None = None) -> DecimalMatrix:
        return self

    def tolist(self) -> list[list[Value]]:
        return [list(map(Decimal, row)) for row in self.texts()]

    def to_sympy(self) -> Any:
        """The entries as sympy's `Float`s, since fractions would look exact."""
        import sympy

        return sympy.Matrix([list(map(sympy.Float, row)) for row in self.texts()])

    def texts(self) -> list[list[str]]:
        return [[decimal_text(rational(x), self.places) for x in row] for row in self.dense()]


def power(
    chain: Structure,
    steps: int | None,
    at: ValueLike | None,
    digits: int,
    find: Callable[[LabelledMatrix, int], Sequence[Row]] = exact_power,
) -> LabelledMatrix:
    moment, places = moment_of(chain, steps, at, digits)
    states = chain.vertices
    require_dense(len(states), len(states), "give a start with --start")
    if places is None:
        rows, assumed = find(chain.matrix, int(moment)), chain.digraph.symbolic_weights
        return LabelledMatrix(rows, states, states, name=f"P({moment})", assumed=assumed)
    from forestry.algebra.matrices import flint_matrix, identity, operator

    chain.digraph.require_numbers("a decimal value")
    L = operator(chain.digraph.laplacian(), instead="leave --at out, for the limit alone")
    decimals = states_at(flint_matrix(L), flint_matrix(identity(L)), moment, places)
    rows = sparse([list(map(Fraction, row)) for row in decimals])
    return DecimalMatrix(rows, states, states, places, name=f"P({text(moment)})")
