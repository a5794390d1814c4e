"""The probability of each state of a chain over time, with its limit."""

from collections.abc import Sequence
from itertools import count
from math import gcd, lcm

import numpy as np

from forestry.chains import distribution
from forestry.chains.distribution import Distribution
from forestry.chains.structure import Structure
from forestry.errors import InputError
from forestry.exact.symbolic import Symbolic
from forestry.limits import MAX_STEPS
from forestry.render.figures.drawing.chart import Panel, chart
from forestry.render.figures.drawing.curves import SETTLED, floats, flow, require_few
from forestry.render.figures.scene import Scene
from forestry.render.figures.typesetting import with_variables

_FEWEST_STEPS, _MOST_DRAWN = 10, 400


def distribution_scene(now: Distribution) -> Scene:
    """Up to its step or time. A limit has neither, and is drawn until it is all but reached."""
    chain = now.chain
    chain.digraph.require_numbers("a plot")
    if any(isinstance(p, Symbolic) for p in now.start.values()):
        raise InputError("a plot needs numbers, and the start has symbols; give them with --set")
    require_few(now)
    limit = distribution.limit(chain, now.initial)
    start, end = floats(now.initial.entries), floats(limit.entries)
    if chain.time == "continuous":
        course = flow(chain.digraph, start, end, until=now.moment, as_row=True)
        panel = Panel(with_variables("p(t)"), "t", *course)
    else:
        course = _steps(chain, start, end, int(now.moment or 0))
        panel = Panel(with_variables("p(k)"), "k", *course, discrete=True)
    return chart([panel], limit, may_cycle=limit.is_only_a_mean)


def _steps(
    chain: Structure, start: Sequence[float], end: Sequence[float], steps: int
) -> tuple[list[float], list[list[float]]]:
    """Of very many steps it takes some, at a stride that hides no cycle."""
    P, period = np.array(chain.matrix, dtype=float), lcm(*chain.periods or ())
    path = [np.array(start)]
    close = SETTLED * np.abs(path[0] - end).max() + 1e-12
    while len(path) <= (steps or MAX_STEPS):
        path.append(path[-1] @ P)
        may_stop = not steps and len(path) > max(_FEWEST_STEPS, 3 * period)
        if may_stop and np.abs(np.mean(path[-period:], axis=0) - end).max() <= close:
            break
    stride = next(k for k in count(len(path) // _MOST_DRAWN + 1) if gcd(k, period) == 1)
    drawn = [*range(0, len(path) - 1, stride), len(path) - 1]
    return [float(k) for k in drawn], np.array(path)[drawn].T.tolist()
