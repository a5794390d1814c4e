"""The agents' paths over time, with their limits."""

import numpy as np

from forestry.dynamics.degroot import DeGroot
from forestry.dynamics.limit import Limit
from forestry.render.figures.drawing.chart import Panel, chart
from forestry.render.figures.drawing.curves import floats, flow, require_few, short
from forestry.render.figures.scene import Scene
from forestry.render.figures.typesetting import with_powers_of_ten, with_variables


def trajectory_scene(limit: Limit) -> Scene:
    """x(t), until it has all but reached x(∞)."""
    limit.digraph.require_numbers("a plot")
    start, end = floats(limit.start.numbers("a plot")), floats(limit.entries)
    require_few(limit)
    times, paths = flow(limit.digraph, start, end)
    return chart([Panel(with_variables("x(t)"), "t", times, paths)], limit)


def degroot_scene(result: DeGroot) -> Scene:
    """y(k) above, and below it the mean of y(1)…y(k), as in Theorem 2."""
    limit = result.cesaro_limit
    limit.start.numbers("a plot")
    require_few(limit)
    steps = np.array([floats(y.entries) for y in result.steps])
    means = np.vstack([steps[:1], steps[1:].cumsum(axis=0) / np.arange(1, len(steps))[:, None]])
    times = [float(k) for k in range(len(steps))]
    tau = short(result.tau)
    tau = tau if tau.startswith("≈") else f"= {tau}"
    above = [*with_variables("y(k), for τ "), *with_powers_of_ten(tau)]
    below = with_variables("the running mean of y(k)")
    panels = [
        Panel(above, "k", times, steps.T.tolist(), discrete=True),
        Panel(below, "k", times, means.T.tolist(), discrete=True),
    ]
    return chart(panels, limit, may_cycle=not result.converges)
