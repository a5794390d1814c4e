"""The sign of an exact value, where every symbol stands for a positive number."""

import random
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import prod
from typing import TypeAlias

from flint import arb, fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from forestry.errors import InputError
from forestry.exact.factoring import factored
from forestry.exact.rationals import from_flint, midpoint, sign, to_flint
from forestry.exact.symbolic import Exact, Symbolic, common_ring
from forestry.exact.threads import precision

# A value as factors with their exponents. Whether those are in the denominator changes no sign.
Condition: TypeAlias = list[tuple[fmpq_mpoly, int]]

X = fmpq_poly([0, 1])

# The search starts with all symbols at each of these scales, and then on random rungs of a ladder.
_SCALES = (fmpq(1, 10**6), fmpq(1), fmpq(10**6))
_LADDER = [fmpq(3, 2) ** power for power in range(-12, 13)]
_RANDOM_COORDINATES = 200


def evident_sign(value: Exact) -> int | None:
    """-1, 0 or 1 if the coefficients show that the value always has that sign; otherwise None.

    >>> from forestry.exact.values import exact
    >>> [evident_sign(exact(text)) for text in ("-a/(1+b)", "0", "2*a", "1-p")]
    [-1, 0, 1, None]
    """
    if not isinstance(value, Symbolic):
        return sign(value.numerator)
    above, below = (set(map(sign, part.coeffs())) for part in (value.upper, value.lower))
    return above.pop() if len(above) == len(below) == 1 else None


def require_positive_symbols(value: Exact, among: Collection[str] | None = None) -> None:
    """Refuse a sympy symbol that cannot be positive. `among` limits the check to those names."""
    if not isinstance(value, Symbolic):
        return
    for name, variable in zip(value.ring.names, value.ring.variables, strict=True):
        if getattr(variable, "is_positive", None) is False and (among is None or name in among):
            raise InputError(
                f"the symbol {name} is declared so that it cannot be positive, but the symbols of "
                f"weights stand for positive numbers; write it in terms of a positive symbol"
            )


def positive_point(values: Iterable[Exact]) -> dict[str, Fraction] | None:
    """Positive numbers for the symbols that make all the values positive. Those not named are 1.

    None is certain for a single symbol. For several it means that a search along lines, which
    changes one symbol at a time, found nothing.
    """
    doubtful = [value for value in dict.fromkeys(values) if evident_sign(value) != 1]
    symbolic = [value for value in doubtful if isinstance(value, Symbolic)]
    if len(symbolic) < len(doubtful):
        return None
    if not symbolic:
        return {}
    ring = common_ring(symbolic)
    context = fmpq_mpoly_ctx.get(ring.context.names(), "deglex")
    conditions = [_condition(value.within(ring), context) for value in symbolic]
    for start in _starting_points(len(ring.names)):
        if point := _climb(conditions, start):
            return dict(zip(ring.names, map(from_flint, point), strict=True))
    return None


def value_at(value: Exact, point: Mapping[str, Fraction]) -> Fraction:
    if not isinstance(value, Symbolic):
        return value
    numbers = [to_flint(point.get(name, 1)) for name in value.ring.names]
    return from_flint(fmpq_mpoly(value.upper)(*numbers) / fmpq_mpoly(value.lower)(*numbers))


def _condition(value: Symbolic, context: fmpq_mpoly_ctx) -> Condition:
    constant, factors = factored(value)
    bases = [(context.from_dict(base.to_dict()), abs(power)) for base, power in factors]
    return [(context.constant(constant.numerator), 1), *bases]


def _starting_points(size: int) -> Iterator[list[fmpq]]:
    for scale in _SCALES:
        yield [scale] * size
    seeded = random.Random(size)
    for _ in range(_RANDOM_COORDINATES // size):
        yield seeded.choices(_LADDER, k=size)


def _climb(conditions: Sequence[Condition], point: list[fmpq]) -> list[fmpq] | None:
    """Return a point that meets all conditions, by moving one coordinate at a time, or None."""

    def met(at: list[fmpq]) -> int:
        return sum(prod(sign(base(*at)) ** k for base, k in each) == 1 for each in conditions)

    bases = [base for each in conditions for base, _ in each]
    while (before := met(point)) < len(conditions):
        for axis in range(len(point)):
            moves = ([*point[:axis], x, *point[axis + 1 :]] for x in _stops(bases, point, axis))
            point = max([point, *moves], key=met)
        if met(point) == before:
            return None
    return point


def _stops(bases: Iterable[fmpq_mpoly], point: list[fmpq], axis: int) -> list[fmpq]:
    """A positive number in each stretch of the axis on which no polynomial changes its sign."""
    others = {position: x for position, x in enumerate(point) if position != axis}
    product = X
    for line in filter(None, (base.subs(others) for base in bases if base.degrees()[axis])):
        product *= sum(c * X ** int(powers[axis]) for powers, c in line.terms())
    # FLINT keeps the balls of two roots apart only if the roots have the same multiplicity.
    simple = product / product.gcd(product.derivative())
    with precision():
        roots = sorted(_ends(z.real) for z, _ in simple.complex_roots() if z.imag.is_zero())
    roots = [(low, high) for low, high in roots if high >= 0]
    between = [(start + end) / 2 for (_, start), (end, _) in pairwise(roots)]
    return [*between, 2 * roots[-1][1] + 1]


def _ends(ball: arb) -> tuple[fmpq, fmpq]:
    middle, radius = midpoint(ball), midpoint(ball.rad())
    return middle - radius, middle + radius
