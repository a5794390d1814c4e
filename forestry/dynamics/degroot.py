"""DeGroot's iterative pooling (Section VII): y(k) = P·y(k − 1), with P = I − τL."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import floor, lcm

from forestry.dynamics.given_steps import not_run_as_given
from forestry.dynamics.initial_state import InitialState, initial_state
from forestry.dynamics.iterates import iterates
from forestry.dynamics.limit import Limit, limit_from
from forestry.errors import InputError, located, require_whole, warn
from forestry.exact.signs import evident_sign
from forestry.exact.values import ONE, ZERO, Exact, ValueLike, rational, text
from forestry.limits import MAX_STEPS
from forestry.model.derived import Perron, parameter
from forestry.model.digraph import Digraph, require_digraph
from forestry.model.digraph_operations import period_of
from forestry.model.matrix import LabelledMatrix, combination
from forestry.model.vector import Vector
from forestry.notebook import Typeset


@dataclass(frozen=True)
class DeGroot(Typeset):
    """The steps y(k) = P·y(k − 1) and their long-run mean, as `degroot` gives them.

    Attributes
    ----------
    tau
        The step τ.
    perron
        The stochastic matrix P = I − τL, equation (19).
    steps
        y(0), y(1), …, each a `Vector`.
    period
        The least common multiple of the periods of the basic bicomponents in P.
    converges
        Whether the powers of P converge, which is when the period is 1.
    cesaro_limit
        The `Limit` of the running mean of the steps, which always exists.

    Examples
    --------
    >>> from forestry import Digraph, degroot
    >>> swap = degroot(Digraph.from_matrix([[0, 1], [1, 0]]), [0, 1], steps=2)
    >>> swap.steps
    (Vector({1: 0, 2: 1}), Vector({1: 1, 2: 0}), Vector({1: 0, 2: 1}))
    >>> swap.period, swap.converges, swap.cesaro_limit
    (2, False, Limit({1: 1/2, 2: 1/2}))
    """

    tau: Fraction
    tau_bound: Fraction | None  # bound (20); a digraph without arcs has none
    perron: LabelledMatrix
    period: int
    steps: tuple[Vector, ...]
    cesaro_limit: Limit
    caveats: tuple[str, ...] = ()

    @property
    def converges(self) -> bool:
        """Whether the powers of P converge. Their running mean always does."""
        return self.period == 1


def degroot(
    digraph: Digraph, x0: InitialState, tau: ValueLike | None = None, steps: int = 10
) -> DeGroot:
    """DeGroot's iterative pooling (Section VII): y(k) = P·y(k − 1), with P = I − τL.

    The steps may cycle for ever, but their running mean tends to J̄·y(0), by Theorem 2.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v. The weights must be numbers.
    x0
        A value for each agent: a sequence in the order of `digraph.vertices`, a mapping by label,
        or a text such as "0,6,*" or "ann=1,bob=1/2". "*" leaves a value free, as a symbol.
    tau
        The step τ > 0. By bound (20), τ times the total weight that any agent hears is at most 1.
        By default τ is 1 for a digraph that was given as a stochastic matrix or normalized, so
        that P is that matrix. For any other it is the largest unit fraction strictly inside (20).
        Rows of floats that only nearly sum to 1 give a warning; read them with `normalize=True`.
    steps
        How many steps to take.

    Returns
    -------
    DeGroot
        y(0)…y(steps), with P, its period and the Cesàro limit.

    Examples
    --------
    >>> from forestry import Digraph, degroot
    >>> result = degroot(Digraph.from_arcs([(1, 2), (2, 1)]), [0, 1])
    >>> result.tau, result.steps[1]
    (Fraction(1, 2), Vector({1: 1/2, 2: 1/2}))
    >>> degroot(Digraph.from_matrix([[0, 1], [1, 0]]), [0, 1]).converges
    False
    """
    return pooled(digraph, x0, tau, steps, None)


def pooled(
    digraph: Digraph, x0: InitialState, tau: ValueLike | None, steps: int, places: int | None
) -> DeGroot:
    """As `degroot`. With `places`, the steps are only stand-ins, to be rounded to so many."""
    require_digraph(digraph)
    digraph.require_numbers("DeGroot's model")
    steps = require_whole("the number of steps", steps, 0, MAX_STEPS)
    with located("τ"):
        step = _usual_tau(digraph) if tau is None else rational(tau)
    caveats = (
        *digraph.caveats,
        *_checked_step(digraph, step, is_chosen=tau is not None, stacklevel=4),
    )
    P, start = one_step(digraph, step), initial_state(digraph, x0)
    path = tuple(Vector(start.labels, y) for y in iterates(P.rows, start, steps, places))
    end = limit_from(digraph, start)
    return DeGroot(step, tau_bound(digraph), P, period(digraph, P), path, end, caveats)


def perron(digraph: Digraph, tau: ValueLike | None = None) -> Perron:
    """P = I − τL, equation (19): the stochastic matrix that `degroot` runs.

    Parameters
    ----------
    digraph
        An arc u → v means that u influences v. The weights may have symbols.
    tau
        The step τ > 0, within bound (20): a number or a formula. By default it is that of
        `degroot`. If symbols in the weights leave the bound open, the default is the symbol `tau`.

    Returns
    -------
    LabelledMatrix
        P, whose rows sum to 1. Its member `tau` is τ.

    Examples
    --------
    >>> from forestry import Digraph, perron
    >>> P = perron(Digraph.from_arcs([(1, 2, 3)]))
    >>> P, P.tau
    (Matrix([[1, 0], [3/4, 1/4]]), Fraction(1, 4))
    >>> perron(Digraph.from_arcs([(1, 2, "a")]))[2, 1]
    a*tau
    """
    require_digraph(digraph)
    if tau is None and (digraph.is_stochastic or not digraph.symbols):
        step: Exact = _usual_tau(digraph)
    else:
        step = parameter("τ", tau, digraph)
    caveats = _checked_step(digraph, step, is_chosen=tau is not None, stacklevel=3)
    rows, labels = one_step(digraph, step).rows, digraph.vertices
    return Perron(rows, labels, labels, digraph, step, name="P", caveats=caveats)


def _usual_tau(digraph: Digraph) -> Fraction:
    return ONE if digraph.is_stochastic else simple_tau(digraph)


def _checked_step(
    digraph: Digraph, tau: Exact, *, is_chosen: bool, stacklevel: int
) -> tuple[str, ...]:
    """Refuse a τ that is out of range, and return the caveats of P."""
    caveats = []
    # Who chooses a τ other than 1 does not expect to get the given matrix.
    if (tau == 1 or not is_chosen) and (mismatch := not_run_as_given(digraph)):
        warn(mismatch, stacklevel=stacklevel)
        caveats.append(mismatch)
    diagonal = {evident_sign(1 - tau * sum(row.values(), ZERO)) for row in digraph.heard}
    if evident_sign(tau) in (0, -1) or -1 in diagonal:
        if digraph.symbols:
            allowed = "τ > 0 that leaves no negative entry on its diagonal, bound (20)"
        elif bound := tau_bound(digraph):
            allowed = f"0 < τ ≤ {text(bound)}, bound (20)"
        else:
            allowed = "τ > 0"
        raise InputError(
            f"τ = {text(tau)} is out of range; P = I − τL pools opinions only for {allowed}"
        )
    if None in diagonal or evident_sign(tau) is None:
        caveats.append(
            "P is stochastic only where τ > 0 and no entry on its diagonal is negative, "
            "which is bound (20)"
        )
    return tuple(caveats)


def tau_bound(digraph: Digraph) -> Fraction | None:
    """The largest τ for which P is stochastic, equation (20)."""
    heaviest = max(rational(sum(row.values(), ZERO)) for row in digraph.heard)
    return 1 / heaviest if heaviest else None


def simple_tau(digraph: Digraph) -> Fraction:
    """The largest unit fraction strictly inside bound (20)."""
    bound = tau_bound(digraph)
    return Fraction(1, floor(1 / bound) + 1) if bound else ONE


def one_step(digraph: Digraph, tau: Exact) -> LabelledMatrix:
    """Return P = I − τL for any τ, unchecked."""
    L = digraph.laplacian()
    rows = [combination([(ONE, {i: ONE}), (-tau, row)]) for i, row in enumerate(L.rows)]
    return LabelledMatrix(rows, L.row_labels, L.column_labels, name="P")


def period(digraph: Digraph, P: LabelledMatrix) -> int:
    """Return the lcm of the basic bicomponents' periods. Cycles in other components fade away."""
    return lcm(*(period_of(K, P.rows) for K in digraph.condensation.basic))
