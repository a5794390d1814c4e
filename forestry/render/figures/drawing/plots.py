"""Plots of a trajectory, of DeGroot's steps and of a chain's distribution, with their limits."""

from itertools import zip_longest

import numpy as np

from forestry.chains import distribution
from forestry.chains.distribution import Distribution
from forestry.dynamics.degroot import DeGroot
from forestry.dynamics.limit import Limit
from forestry.errors import InputError
from forestry.exact.symbolic import Symbolic
from forestry.render.figures.drawing import curves
from forestry.render.figures.drawing.chart import Leading, Panel, chart
from forestry.render.figures.legibility import require_few_curves
from forestry.render.figures.scene import Scene
from forestry.render.figures.typesetting import with_powers_of_ten, with_variables


def trajectory_scene(limit: Limit) -> Scene:
    """Plot x(t) until it has all but reached x(∞)."""
    limit.digraph.require_numbers("a plot")
    start, end = curves.floats(limit.start.numbers("a plot")), curves.floats(limit.entries)
    require_few_curves(len(limit), limit.of)
    times, paths = curves.continuous(limit.digraph, start, end)
    return chart([Panel(with_variables("x(t)"), "t", times, paths)], limit, _leaders(limit))


def degroot_scene(result: DeGroot) -> Scene:
    """Plot y(k). If the steps may cycle, the mean of y(1)…y(k) is below them, as in Theorem 2."""
    limit = result.cesaro_limit
    limit.start.numbers("a plot")
    require_few_curves(len(limit), limit.of)
    steps = np.reshape(curves.floats(x for y in result.steps for x in y.entries), (-1, len(limit)))
    times = [float(k) for k in range(len(steps))]
    tau = curves.short_text(result.tau)
    tau = tau if tau.startswith("≈") else f"= {tau}"
    above = [*with_variables("y(k), for τ "), *with_powers_of_ten(tau)]
    panels = [Panel(above, "k", times, steps.T.tolist(), discrete=True)]
    if not result.converges:
        means = np.vstack([steps[:1], steps[1:].cumsum(axis=0) / np.arange(1, len(steps))[:, None]])
        below = with_variables("the running mean of y(k)")
        panels.append(Panel(below, "k", times, means.T.tolist(), discrete=True))
    return chart(panels, limit, _leaders(limit), may_cycle=not result.converges)


def distribution_scene(now: Distribution) -> Scene:
    """Plot a distribution up to its step or time, and a limit until it is all but reached."""
    chain = now.chain
    chain.digraph.require_numbers("a plot")
    if any(isinstance(p, Symbolic) for p in now.start.values()):
        raise InputError(
            "a plot needs numbers, and the start has symbols; give them numbers with --set"
        )
    require_few_curves(len(now), now.of)
    limit = distribution.limit(chain, now.initial)
    start, end = curves.floats(now.initial.entries), curves.floats(limit.entries)
    if chain.time == "continuous":
        course = curves.continuous(chain.digraph, start, end, until=now.moment, as_row=True)
        panel = Panel(with_variables("p(t)"), "t", *course)
    else:
        course = curves.discrete(chain, start, end, int(now.moment or 0))
        panel = Panel(with_variables("p(k)"), "k", *course, discrete=True)
    lasting = sorted((v for v, p in enumerate(limit.entries) if p), key=lambda v: -end[v])
    leading = Leading(lasting, "where the chain ends up")
    return chart([panel], limit, leading, may_cycle=limit.is_only_a_mean)


def _leaders(limit: Limit) -> Leading:
    """Return the agents who decide the limits, taking one from each basic bicomponent in turn."""
    turns = zip_longest(*limit.digraph.condensation.basic)
    return Leading([v for turn in turns for v in turn if v is not None], "basic bicomponents")
