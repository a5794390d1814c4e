"""The curves of a plot, in floating point, which decides nothing but where the ink goes."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, count
from math import gcd, lcm

import numpy as np
from flint import arb_mat

from forestry.chains.structure import Structure
from forestry.dynamics.degroot import tau_bound
from forestry.errors import LimitError
from forestry.escaping import visible
from forestry.exact.threads import precision
from forestry.exact.values import Exact, rational, text
from forestry.limits import MAX_PLOTTED_EXPONENT, MAX_STEPS
from forestry.model.digraph import Digraph
from forestry.model.vector import Vector
from forestry.render.figures.scene import Line, Run
from forestry.render.figures.typesetting import with_powers_of_ten

_SETTLED = 0.004  # a curve has settled within this share of its first distance from the limit
_SAMPLES, _FEWEST_STEPS, _MOST_DRAWN = 160, 10, 400


def continuous(
    digraph: Digraph,
    start: Sequence[float],
    end: Sequence[float],
    *,
    until: Fraction | None = None,
    as_row: bool = False,
) -> tuple[list[float], list[list[float]]]:
    """Return the times, and each entry's curve in e^(−Lt)·start, or `as_row` in start·e^(−Lt).

    The curves go on `until` a time, or else until they have all but reached `end`. The span doubles
    from a unit of time in which little happens, and rows are kept stochastic against rounding.
    """
    unit = tau_bound(digraph) or Fraction(1)
    doublings = int(until / unit).bit_length() if until else 200
    unit = until / 2**doublings if until else unit
    L = np.array([[float(rational(x) * unit) for x in row] for row in digraph.laplacian().dense()])
    with precision():
        step = np.array(arb_mat((-L / _SAMPLES).tolist()).exp().tolist(), dtype=float)
    for done in range(doublings + 1):
        steps = [step.T if as_row else step] * _SAMPLES
        path = np.array(list(accumulate(steps, lambda x, E: E @ x, initial=np.array(start))))
        gaps = np.abs(path - end).max(axis=1)
        [duration] = floats([unit * 2**done])
        if not until and gaps[-1] <= _SETTLED * gaps[0]:
            path = path[: (int(np.argmax(gaps <= _SETTLED * gaps[0])) or _SAMPLES) + 1]
            break
        step = step @ step
        step /= step.sum(axis=1, keepdims=True)
    return [duration * k / _SAMPLES for k in range(len(path))], path.T.tolist()


def discrete(
    chain: Structure, start: Sequence[float], end: Sequence[float], steps: int
) -> tuple[list[float], list[list[float]]]:
    """Return the step numbers, and a curve for each state's probability.

    If `steps` is 0, the curves go on until they have all but reached `end`. Of very many steps only
    some are kept, at a stride that hides no cycle.
    """
    P, period = np.array(chain.matrix, dtype=float), lcm(*chain.periods or ())
    path = [np.array(start)]
    close = _SETTLED * np.abs(path[0] - end).max() + 1e-12
    while len(path) <= (steps or MAX_STEPS):
        path.append(path[-1] @ P)
        may_stop = not steps and len(path) > max(_FEWEST_STEPS, 3 * period)
        if may_stop and np.abs(np.mean(path[-period:], axis=0) - end).max() <= close:
            break
    stride = next(k for k in count(len(path) // _MOST_DRAWN + 1) if gcd(k, period) == 1)
    drawn = [*range(0, len(path) - 1, stride), len(path) - 1]
    return [float(k) for k in drawn], np.array(path)[drawn].T.tolist()


def legend(limit: Vector, named: Sequence[int], word: str) -> tuple[list[Line], list[Line]]:
    """Return a line for each named curve, and one for all the others if there are any."""

    def line(name: str, value: Exact) -> Line:
        return [Run(f"{name} ({word} "), *with_powers_of_ten(short_text(value)), Run(")")]

    names = [line(visible(str(limit.labels[v])), limit.entries[v]) for v in named]
    rest = [value for v, value in enumerate(limit.entries) if v not in named]
    if not rest:
        return names, []
    more = f"and {len(rest):,} more"
    return names, [line(more, rest[0]) if len({*rest}) == 1 else more]


def short_text(value: Exact) -> str:
    written = text(value)
    return written if len(written) <= 12 else f"≈ {floats([value])[0]:.5g}"


def floats(values: Iterable[Exact]) -> list[float]:
    numbers = [rational(value) for value in values]
    largest = max(map(abs, numbers))
    most = MAX_PLOTTED_EXPONENT
    if largest and not Fraction(1, 10**most) < largest < 10**most:
        raise LimitError(f"a plot holds numbers from 10^-{most} to 10^{most}; change the unit")
    return [float(number) for number in numbers]
