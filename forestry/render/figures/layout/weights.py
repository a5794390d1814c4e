"""Spots for weights. Each takes the clearest spot on its line or beside it."""

from collections.abc import Mapping, Sequence

import numpy as np

from forestry.render.figures.layout.boxes import Box, Point
from forestry.render.figures.layout.geometry import Arrow, Points, Reals, bounds, within
from forestry.render.figures.layout.routes import HEAD, Route, beside

_SHARES = np.array([0.5 + side * k / 30 for k in range(13) for side in (-1, 1)])
_WIDEST_ON_A_LINE = 20
_CLEARANCE = 15 + 15j  # round a weight beside its line, so that it seems no other line's
# What a spot costs, beside its distance from the middle of the line.
_OUT_OF_STYLE, _ON_THE_INSIDE, _OVER_A_LINE = 1, 0.25, 4


def spots_of(
    boxes: Sequence[Box],
    tips: Sequence[Point],
    routes: Mapping[Arrow, Route],
    sizes: Mapping[Arrow, Point],
    *,
    tangled: bool,
) -> tuple[dict[Arrow, Point], int] | None:
    """Return a centre for each weight and a count of doubts, or None if a weight has no room.

    A doubt is a weight that has another line under or near it, or stands out of style. The style is
    that short numbers stand on their lines, and longer weights beside them. Among `tangled` lines,
    a weight beside one is harder to assign, so more stay on them.
    """
    samples = {line: route.samples() for line, route in routes.items()}
    taken = [(box.at, box.size) for box in boxes] + [(tip, HEAD * (0.8 + 0.8j)) for tip in tips]
    widest = 2 * _WIDEST_ON_A_LINE if tangled else _WIDEST_ON_A_LINE
    aside = any(size.real > widest for size in sizes.values())
    middle = sum(box.at for box in boxes) / len(boxes)
    centres, doubts = {}, 0
    for line in filter(sizes.__contains__, routes):
        size, is_loop = sizes[line], line[0] == line[1]
        # Between a line and its opposite, or within a loop, a weight would belong to neither.
        inside = _OVER_A_LINE if line[::-1] in routes else _ON_THE_INSIDE
        spots, costs, off = _options(routes[line], size, middle, inside, aside=aside or is_loop)
        others, extents = np.transpose(taken)
        free = ~within(spots[:, None] - others, size + extents).any(axis=1)
        if not free.any():
            return None
        spots, costs, off = spots[free], costs[free], off[free, None]
        foreign = np.concatenate([[], *(points for key, points in samples.items() if key != line)])
        reach = bounds(spots)
        foreign = foreign[within(foreign - reach.at, reach.size + size + _CLEARANCE)]
        covered = within(spots[:, None] - foreign, size + off * _CLEARANCE).sum(axis=1)
        covered += (off * within(spots[:, None] - samples[line], size - 3 - 3j)).any(axis=1)
        costs += (covered > 0) * _OVER_A_LINE * (1 + off[:, 0]) + covered / 4
        best = np.argmin(costs.round(6))
        centres[line] = complex(spots[best])
        doubts += (2 if covered[best] else 0) + int(costs[best] >= _OUT_OF_STYLE)
        taken.append((centres[line], size + (10 + 9j) if aside else size))
    return centres, doubts


def _options(
    route: Route, size: Point, middle: Point, inside: float, *, aside: bool
) -> tuple[Points, Reals, Reals]:
    """Return spots on and beside the line, their costs, and a 1 for each spot off the line."""
    times = route.start + _SHARES * (route.end - route.start)
    on, left = route.at(times), -1j * np.exp(1j * np.angle(route.velocity(times)))
    # A bent line has its weight on the outside, and a straight one away from the figure's middle.
    outward = route.bulge if abs(route.bulge) > 1 else on[0] - middle - 1j
    step = beside(size, left if (outward / left[0]).real > -1e-6 else -left)
    costs = np.abs(_SHARES - _SHARES[0])
    on_cost, off_cost = (_OUT_OF_STYLE, 0) if aside else (0, _OUT_OF_STYLE)
    return (
        np.concatenate([on, on + step, on - step]),
        np.concatenate([costs + on_cost, costs + off_cost, costs + off_cost + inside]),
        np.repeat([0.0, 1.0, 1.0], len(on)),
    )
