"""Where a chain is, from a starting distribution p(0): after k steps, at time t, or in the end."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

from forestry.chains.cycling import keeps_cycling
from forestry.chains.exact_steps import after
from forestry.chains.long_run import LongRun
from forestry.chains.structure import Structure
from forestry.dynamics.decimals import state_at, time_and_places
from forestry.dynamics.initial_state import InitialState, values_in_order
from forestry.errors import InputError, located, require_whole, warn
from forestry.exact.rationals import decimal_text
from forestry.exact.rounding import Rounding, sum_text
from forestry.exact.signs import positive_point
from forestry.exact.sums import total
from forestry.exact.values import ONE, ZERO, Exact, Value, ValueLike, exact, rational
from forestry.limits import MAX_STEPS
from forestry.model.arcs import scaled
from forestry.model.labels import Label, Labels
from forestry.model.matrix import LabelledMatrix, Row, combination, transposed
from forestry.model.transitions import misses_by_rounding
from forestry.model.vector import Vector

USUAL_PLACES = 15
START_IS_SCALED = "the start misses 1 by rounding alone, and is scaled to sum to 1"
NOT_EXACT = "these are rounded decimals, and the result would look exact; use numpy.array on them"

# A state, or a probability for each.
Start: TypeAlias = Hashable | InitialState


@dataclass(frozen=True, eq=False, repr=False)
class Distribution(Vector):
    """The probability of each state, as `Chain.limit` and `Chain.distribution` give it.

    It is a `Vector`. `plot` draws its course from the start.

    Examples
    --------
    >>> from forestry import Chain
    >>> Chain.from_matrix([[0, 1], [1, 0]], ["a", "b"]).limit("a")["b"]
    Fraction(1, 2)
    """

    chain: LongRun
    start: Row
    moment: Fraction | None = None  # k or t, and None for the limit
    places: int | None = None  # where the entries are certified decimals, and not exact
    is_start_scaled: bool = False  # whether the start missed 1 by rounding

    def __getitem__(self, label: Label) -> Value | Decimal:
        value = super().__getitem__(label)
        return value if self.places is None else Decimal(decimal_text(value, self.places))

    def exact_entries(self) -> Sequence[Exact]:
        if self.places is not None:
            raise InputError(NOT_EXACT)
        return self.entries

    def texts(self) -> list[str]:
        if self.places is None:
            return super().texts()
        return [decimal_text(rational(x), self.places) for x in self.entries]

    @property
    def initial(self) -> Vector:
        return Vector(self.labels, _dense(self.start, self.chain), of="state")

    @cached_property
    def is_only_a_mean(self) -> bool:
        return self.moment is None and keeps_cycling(self.chain, self.start)


def limit(chain: LongRun, start: Start, find: Callable[[Row], Row] | None = None) -> Distribution:
    """`find` may take the place of the exact `ending`, if the start holds numbers alone."""
    first, is_scaled = starting(chain.vertices, start)
    if find and _has_numbers(first):
        found = find(first)
    else:
        found = ending(first, chain.absorption.rows, chain.stationary.rows)
    entries = _dense(found, chain)
    return Distribution(chain.vertices, entries, chain, first, None, None, is_scaled, of="state")


def ending(first: Row, absorption: Sequence[Row], stationary: Sequence[Row]) -> Row:
    """Return p(0)·J̄, from the two factors of J̄."""
    ends = combination((p, absorption[i]) for i, p in first.items())
    return combination((share, stationary[k]) for k, share in ends.items())


def distribution(
    chain: LongRun,
    start: Start,
    steps: int | None,
    at: ValueLike | None,
    digits: int,
    find: Callable[[LabelledMatrix, Row, int], Row] | None = None,
) -> Distribution:
    """`find` may take the place of the exact `after`, if the start holds numbers alone."""
    (first, is_scaled), labels = starting(chain.vertices, start), chain.vertices
    moment, places = moment_of(chain, steps, at, digits)
    if places is None:
        stepping = find if find and _has_numbers(first) else after
        entries = _dense(stepping(chain.matrix, first, int(moment)), chain)
    else:
        entries = list(map(Fraction, _at_time(chain, first, moment, places)))
    return Distribution(labels, entries, chain, first, moment, places, is_scaled, of="state")


def moment_of(
    chain: Structure, steps: int | None, at: ValueLike | None, digits: int
) -> tuple[Fraction, int | None]:
    """Return the number of steps and None, or the continuous time and its decimal places."""
    if chain.time == "discrete":
        if steps is None or at is not None:
            raise InputError("this chain moves in discrete time; ask for --steps K, and not --at")
        return Fraction(require_whole("the number of steps", steps, 0, MAX_STEPS)), None
    if at is None or steps is not None:
        raise InputError("this chain moves in continuous time; ask for --at T, and not --steps")
    return time_and_places(at, digits)


def starting(states: Labels, start: Any) -> tuple[Row, bool]:
    """Return p(0) by position, with 0 for states not named, and whether it had to be scaled."""
    if isinstance(start, Vector):
        start = dict(zip(start.labels, start.entries, strict=True))
    elif isinstance(start, LabelledMatrix) and len(start.rows) == 1:
        start = dict(zip(start.column_labels, start.dense()[0], strict=True))
    elif hasattr(start, "flat") and start.shape == (1, len(states)):  # numpy's row vector
        start = list(start.flat)
    with suppress(TypeError):  # what is not hashable is no label
        if (state := states.find(start)) is not None:
            return {state: ONE}, False
    with located("the start"):
        if isinstance(start, int | str) and not set(str(start)) & set(",;= "):
            start = [start] if len(states) == 1 else {start: 1}  # this refuses it by name
        first = {}
        for i, value in enumerate(values_in_order(states, start, default=0)):
            with located(str(states[i])):
                if probability := exact(value):
                    first[i] = probability
        if positive_point(first.values()) is None:
            raise InputError("a probability is negative; correct it")
        if (whole := total(first.values(), ZERO)) == 1:
            return first, False
        if not misses_by_rounding(first, Rounding.of_values(first.values())):
            raise InputError(
                f"the probabilities sum to {sum_text(whole)}, not 1; "
                "correct them, or name one state"
            )
    warn(START_IS_SCALED, stacklevel=4)
    return scaled(first), True


def _at_time(chain: LongRun, first: Row, time: Fraction, places: int) -> list[Decimal]:
    """p(0)·e^(Qt), as the path of x′ = −Lᵀx."""
    from forestry.algebra.matrices import flint_matrix, operator

    chain.digraph.require_numbers("a decimal value")
    L, states = chain.digraph.laplacian(), chain.vertices
    instead = "leave --at out, for the limit alone"
    turned = operator(LabelledMatrix(transposed(L.rows), states, states), instead=instead)
    with located("the start"):
        start = list(map(rational, _dense(first, chain)))
    return state_at(flint_matrix(turned), start, time, places)


def _has_numbers(row: Row) -> bool:
    return all(isinstance(p, Fraction) for p in row.values())


def _dense(row: Row, chain: LongRun) -> Sequence[Exact]:
    return [row.get(i, ZERO) for i in range(len(chain.vertices))]
